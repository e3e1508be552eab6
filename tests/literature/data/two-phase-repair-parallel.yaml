- name: moderate
  at: {lambda: 1/10, mu1: 1/2, mu2: 4/5, C1: 100, C2: 20, C3: 30}
  values:
    mtsf: 62.0434782608696
    availability: 0.957748536232060
    fraction(phase1): 0.423318036299010
    fraction(phase2): 0.264573772686881
    profit: 79.3712797166194
    delta_variance(availability, lambda, mu1, mu2): 0.0126546702990827
    jump_probability(S0, S1): 1.00000000000000
    jump_probability(S1, S2): 0.714285714285714
    jump_probability(S1, S3): 0.285714285714286
    jump_probability(S2, S0): 0.800000000000000
    jump_probability(S2, S4): 0.200000000000000
    jump_probability(S3, S4): 0.833333333333333
    jump_probability(S3, S5): 0.166666666666667
    jump_probability(S4, S1): 0.571428571428571
    jump_probability(S4, S6): 0.0714285714285714
    jump_probability(S4, S7): 0.357142857142857
    jump_probability(S5, S6): 1.00000000000000
    jump_probability(S6, S3): 0.615384615384615
    jump_probability(S6, S8): 0.384615384615385
    jump_probability(S7, S2): 0.888888888888889
    jump_probability(S7, S8): 0.111111111111111
    jump_probability(S8, S4): 0.615384615384615
    jump_probability(S8, S9): 0.384615384615385
    jump_probability(S9, S10): 1.00000000000000
    jump_probability(S10, S2): 0.888888888888889
    jump_probability(S10, S8): 0.111111111111111
    mean_sojourn(S0): 3.33333333333333
    mean_sojourn(S1): 1.42857142857143
    mean_sojourn(S2): 1.00000000000000
    mean_sojourn(S3): 1.66666666666667
    mean_sojourn(S4): 0.714285714285714
    mean_sojourn(S5): 2.00000000000000
    mean_sojourn(S6): 0.769230769230769
    mean_sojourn(S7): 1.11111111111111
    mean_sojourn(S8): 0.769230769230769
    mean_sojourn(S9): 1.25000000000000
    mean_sojourn(S10): 1.11111111111111
- name: phases-swapped
  at: {lambda: 1/10, mu1: 4/5, mu2: 1/2, C1: 100, C2: 20, C3: 30}
  values:
    mtsf: 62.0434782608696
    availability: 0.957748536232060
    fraction(phase1): 0.264573772686881
    fraction(phase2): 0.423318036299010
    profit: 77.7838370804981
    delta_variance(availability, lambda, mu1, mu2): 0.0126546702990827
    jump_probability(S0, S1): 1.00000000000000
    jump_probability(S1, S2): 0.800000000000000
    jump_probability(S1, S3): 0.200000000000000
    jump_probability(S2, S0): 0.714285714285714
    jump_probability(S2, S4): 0.285714285714286
    jump_probability(S3, S4): 0.888888888888889
    jump_probability(S3, S5): 0.111111111111111
    jump_probability(S4, S1): 0.357142857142857
    jump_probability(S4, S6): 0.0714285714285714
    jump_probability(S4, S7): 0.571428571428571
    jump_probability(S5, S6): 1.00000000000000
    jump_probability(S6, S3): 0.384615384615385
    jump_probability(S6, S8): 0.615384615384615
    jump_probability(S7, S2): 0.833333333333333
    jump_probability(S7, S8): 0.166666666666667
    jump_probability(S8, S4): 0.384615384615385
    jump_probability(S8, S9): 0.615384615384615
    jump_probability(S9, S10): 1.00000000000000
    jump_probability(S10, S2): 0.833333333333333
    jump_probability(S10, S8): 0.166666666666667
    mean_sojourn(S0): 3.33333333333333
    mean_sojourn(S1): 1.00000000000000
    mean_sojourn(S2): 1.42857142857143
    mean_sojourn(S3): 1.11111111111111
    mean_sojourn(S4): 0.714285714285714
    mean_sojourn(S5): 1.25000000000000
    mean_sojourn(S6): 0.769230769230769
    mean_sojourn(S7): 1.66666666666667
    mean_sojourn(S8): 0.769230769230769
    mean_sojourn(S9): 2.00000000000000
    mean_sojourn(S10): 1.66666666666667
- name: equal-rates
  at: {lambda: 1, mu1: 1, mu2: 1, C1: 100, C2: 20, C3: 30}
  values:
    mtsf: 2.15053763440860
    availability: 0.510204081632653
    fraction(phase1): 0.673469387755102
    fraction(phase2): 0.673469387755102
    profit: 17.3469387755102
    delta_variance(availability, lambda, mu1, mu2): 0.163213960030884
    jump_probability(S0, S1): 1.00000000000000
    jump_probability(S1, S2): 0.333333333333333
    jump_probability(S1, S3): 0.666666666666667
    jump_probability(S2, S0): 0.333333333333333
    jump_probability(S2, S4): 0.666666666666667
    jump_probability(S3, S4): 0.500000000000000
    jump_probability(S3, S5): 0.500000000000000
    jump_probability(S4, S1): 0.333333333333333
    jump_probability(S4, S6): 0.333333333333333
    jump_probability(S4, S7): 0.333333333333333
    jump_probability(S5, S6): 1.00000000000000
    jump_probability(S6, S3): 0.500000000000000
    jump_probability(S6, S8): 0.500000000000000
    jump_probability(S7, S2): 0.500000000000000
    jump_probability(S7, S8): 0.500000000000000
    jump_probability(S8, S4): 0.500000000000000
    jump_probability(S8, S9): 0.500000000000000
    jump_probability(S9, S10): 1.00000000000000
    jump_probability(S10, S2): 0.500000000000000
    jump_probability(S10, S8): 0.500000000000000
    mean_sojourn(S0): 0.333333333333333
    mean_sojourn(S1): 0.333333333333333
    mean_sojourn(S2): 0.333333333333333
    mean_sojourn(S3): 0.500000000000000
    mean_sojourn(S4): 0.333333333333333
    mean_sojourn(S5): 1.00000000000000
    mean_sojourn(S6): 0.500000000000000
    mean_sojourn(S7): 0.500000000000000
    mean_sojourn(S8): 0.500000000000000
    mean_sojourn(S9): 1.00000000000000
    mean_sojourn(S10): 0.500000000000000
- name: highly-reliable
  at: {lambda: 1/1000, mu1: 2, mu2: 1/3, C1: 1000, C2: 150, C3: 50}
  values:
    mtsf: 15715129.6099163
    availability: 0.999999807780738
    fraction(phase1): 0.00149474077077377
    fraction(phase2): 0.00896844462464260
    profit: 999.327174433890
    delta_variance(availability, lambda, mu1, mu2): 6.20065256496753e-13
    jump_probability(S0, S1): 1.00000000000000
    jump_probability(S1, S2): 0.999000999000999
    jump_probability(S1, S3): 0.000999000999000999
    jump_probability(S2, S0): 0.994035785288270
    jump_probability(S2, S4): 0.00596421471172962
    jump_probability(S3, S4): 0.999500249875062
    jump_probability(S3, S5): 0.000499750124937531
    jump_probability(S4, S1): 0.142795944595174
    jump_probability(S4, S6): 0.000428387833785521
    jump_probability(S4, S7): 0.856775667571041
    jump_probability(S5, S6): 1.00000000000000
    jump_probability(S6, S3): 0.142857142857143
    jump_probability(S6, S8): 0.857142857142857
    jump_probability(S7, S2): 0.997008973080758
    jump_probability(S7, S8): 0.00299102691924227
    jump_probability(S8, S4): 0.142857142857143
    jump_probability(S8, S9): 0.857142857142857
    jump_probability(S9, S10): 1.00000000000000
    jump_probability(S10, S2): 0.997008973080758
    jump_probability(S10, S8): 0.00299102691924227
    mean_sojourn(S0): 333.333333333333
    mean_sojourn(S1): 0.499500499500500
    mean_sojourn(S2): 2.98210735586481
    mean_sojourn(S3): 0.499750124937531
    mean_sojourn(S4): 0.428387833785520
    mean_sojourn(S5): 0.500000000000000
    mean_sojourn(S6): 0.428571428571429
    mean_sojourn(S7): 2.99102691924227
    mean_sojourn(S8): 0.428571428571429
    mean_sojourn(S9): 3.00000000000000
    mean_sojourn(S10): 2.99102691924227
