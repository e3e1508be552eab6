- name: paper-r1-0.1-mu1-0.25
  at: {lambda1: 1/50, lambda2: 1/10, lambda3: 3/10, mu1: 1/4, mu2: 1/10, mu3: 2/5, r1: 1/10, r2: 2/5,
    r3: 3/5, K0: 60, K1: 40, K2: 20}
  values:
    mtsf: 124.920605322256
    availability: 0.885889647294036
    busy_fraction: 0.660881486204599
    profit: 6.71811938945820
    jump_probability(S0, S1): 0.230769230769231
    jump_probability(S0, S2): 0.769230769230769
    jump_probability(S1, S0): 0.555555555555556
    jump_probability(S2, S0): 0.303030303030303
    jump_probability(S4, S7): 0.789473684210526
    jump_probability(S6, S7): 0.769230769230769
    jump_probability(S7, S0): 0.672268907563025
    jump_probability(S7, S4): 0.0756302521008403
    jump_probability(S7, S6): 0.252100840336134
    mean_sojourn(S0): 12.8205128205128
    mean_sojourn(S1): 2.46913580246914
    mean_sojourn(S2): 5.05050505050505
    mean_sojourn(S4): 3.50877192982456
    mean_sojourn(S6): 12.8205128205128
    mean_sojourn(S7): 4.20168067226891
- name: paper-r1-0.1-mu1-0.25
  set: {G1: general, G2: general}
  at: {lambda1: 1/50, lambda2: 1/10, lambda3: 3/10, mu1: 1/4, mu2: 1/10, mu3: 2/5, r1: 1/10, r2: 2/5,
    r3: 3/5, K0: 60, K1: 40, K2: 20, G1: exponential(9/40), G2: exponential(3/50)}
  values:
    regeneration_probability(S1, S2): 0.0966183574879227
    regeneration_probability(S1, S7): 0.233918128654971
    regeneration_probability(S1, S6): 0.113907958301551
    regeneration_probability(S2, S1): 0.0303030303030303
    regeneration_probability(S2, S7): 0.466200466200466
    regeneration_probability(S2, S4): 0.200466200466200
    regeneration_probability(S4, S6): 0.210526315789474
    regeneration_probability(S6, S4): 0.230769230769231
    mean_regeneration_time(S1) - regeneration_probability(S1, S6)/u: 3.93818685199311
    mean_regeneration_time(S2) - regeneration_probability(S2, S4)/v: 13.3255633255633
- name: paper-r1-0.3-mu1-0.3
  at: {lambda1: 1/50, lambda2: 1/10, lambda3: 3/10, mu1: 3/10, mu2: 1/10, mu3: 2/5, r1: 3/10,
    r2: 2/5, r3: 3/5, K0: 60, K1: 40, K2: 20}
  values:
    mtsf: 153.166948749589
    availability: 0.905103625322851
    busy_fraction: 0.651850581388578
    profit: 8.23219426382792
    jump_probability(S0, S1): 0.189189189189189
    jump_probability(S0, S2): 0.810810810810811
    jump_probability(S1, S0): 0.538461538461538
    jump_probability(S2, S0): 0.309278350515464
    jump_probability(S4, S7): 0.777777777777778
    jump_probability(S6, S7): 0.810810810810811
    jump_probability(S7, S0): 0.683760683760684
    jump_probability(S7, S4): 0.0598290598290598
    jump_probability(S7, S6): 0.256410256410256
    mean_sojourn(S0): 13.5135135135135
    mean_sojourn(S1): 2.56410256410256
    mean_sojourn(S2): 5.15463917525773
    mean_sojourn(S4): 3.70370370370370
    mean_sojourn(S6): 13.5135135135135
    mean_sojourn(S7): 4.27350427350427
- name: paper-r1-0.3-mu1-0.3
  set: {G1: general, G2: general}
  at: {lambda1: 1/50, lambda2: 1/10, lambda3: 3/10, mu1: 3/10, mu2: 1/10, mu3: 2/5, r1: 3/10,
    r2: 2/5, r3: 3/5, K0: 60, K1: 40, K2: 20, G1: exponential(21/100), G2: exponential(3/50)}
  values:
    regeneration_probability(S1, S2): 0.0979020979020979
    regeneration_probability(S1, S7): 0.239316239316239
    regeneration_probability(S1, S6): 0.124320124320124
    regeneration_probability(S2, S1): 0.0240549828178694
    regeneration_probability(S2, S7): 0.501532460295347
    regeneration_probability(S2, S4): 0.165134206371320
    regeneration_probability(S4, S6): 0.222222222222222
    regeneration_probability(S6, S4): 0.189189189189189
    mean_regeneration_time(S1) - regeneration_probability(S1, S6)/u: 4.16990416990417
    mean_regeneration_time(S2) - regeneration_probability(S2, S4)/v: 13.9144298938113
- name: strong-correlation
  at: {lambda1: 1/2, lambda2: 2/5, lambda3: 3/10, mu1: 2, mu2: 3/2, mu3: 2, r1: 4/5, r2: 7/10,
    r3: 1/2, K0: 60, K1: 40, K2: 20}
  values:
    mtsf: 67.9701357926529
    availability: 0.958456051710115
    busy_fraction: 0.430814087723167
    profit: 20.2747995936802
    jump_probability(S0, S1): 0.454545454545455
    jump_probability(S0, S2): 0.545454545454545
    jump_probability(S1, S0): 0.597014925373134
    jump_probability(S2, S0): 0.642857142857143
    jump_probability(S4, S7): 0.769230769230769
    jump_probability(S6, S7): 0.818181818181818
    jump_probability(S7, S0): 0.819672131147541
    jump_probability(S7, S4): 0.0819672131147541
    jump_probability(S7, S6): 0.0983606557377049
    mean_sojourn(S0): 4.54545454545455
    mean_sojourn(S1): 1.49253731343284
    mean_sojourn(S2): 1.42857142857143
    mean_sojourn(S4): 1.92307692307692
    mean_sojourn(S6): 1.81818181818182
    mean_sojourn(S7): 0.819672131147541
- name: strong-correlation
  set: {G1: general, G2: general}
  at: {lambda1: 1/2, lambda2: 2/5, lambda3: 3/10, mu1: 2, mu2: 3/2, mu3: 2, r1: 4/5, r2: 7/10,
    r3: 1/2, K0: 60, K1: 40, K2: 20, G1: exponential(2/5), G2: exponential(9/20)}
  values:
    regeneration_probability(S1, S2): 0.130257801899593
    regeneration_probability(S1, S7): 0.172215843857635
    regeneration_probability(S1, S6): 0.100511428869638
    regeneration_probability(S2, S1): 0.107142857142857
    regeneration_probability(S2, S7): 0.175324675324675
    regeneration_probability(S2, S4): 0.0746753246753247
    regeneration_probability(S4, S6): 0.230769230769231
    regeneration_probability(S6, S4): 0.181818181818182
    mean_regeneration_time(S1) - regeneration_probability(S1, S6)/u: 2.24872142782591
    mean_regeneration_time(S2) - regeneration_probability(S2, S4)/v: 2.05627705627706
