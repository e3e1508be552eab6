- name: parameters of section 3.9
  at: {lambda1: 2, lambda2: 3, lambda3: 3, lambda4: 1}
  values:
    mtsf: 0.878787878787879
    availability: 0.703465982028241
    fraction(failed == 0): 0.0821566110397946
    fraction(failed == 1): 0.225930680359435
    fraction(failed == 2): 0.395378690629012
    fraction(failed == 3): 0.296534017971759
    reliability(0.5): 0.633376764959718
    point_availability(0.5): 0.782143624145118
    probability(failed == 0, 0.5): 0.113165766280776
    probability(failed == 1, 0.5): 0.275337590773411
    probability(failed == 2, 0.5): 0.393640267090931
    probability(failed == 3, 0.5): 0.217856375854882
    reliability(1.6): 0.135728062516922
    point_availability(1.6): 0.704299473934309
    reliability(1.8): 0.102437186083270
    point_availability(1.8): 0.703827880582746
    reliability(2): 0.0773116613983036
    point_availability(2): 0.703623111000640
    reliability(2.2): 0.0583488400195163
    point_availability(2.2): 0.703534203411052
    reliability(2.4): 0.0440371711510778
    point_availability(2.4): 0.703495601894742
    reliability(2.6): 0.0332358347978094
    point_availability(2.6): 0.703478842151676
    reliability(2.8): 0.0250838253484300
    point_availability(2.8): 0.703471565534454
    reliability(3): 0.0189313220898875
    point_availability(3): 0.703468406230292
    reliability(3.2): 0.0142878907427145
    point_availability(3.2): 0.703467034548846
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^2, var(lambda3) = c^2,
      cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4 a
      c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 0.146740830969507
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^3/(2 b - lambda4), var(lambda3)
      = c^2, cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4
      a c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 0.144645462575724
- name: parameters of section 3.9
  model: dependent-standby-shock
  at: {lambda1: 2, lambda2: 3, lambda3: 3, lambda4: 1}
  values:
    mtsf: 0.934959349593496
- name: independent units (lam4 = 0)
  at: {lambda1: 1/2, lambda2: 1/5, lambda3: 2, lambda4: 0}
  values:
    mtsf: 26.1269841269841
    availability: 0.976091081593928
    fraction(failed == 0): 0.607210626185958
    fraction(failed == 1): 0.273244781783681
    fraction(failed == 2): 0.0956356736242884
    fraction(failed == 3): 0.0239089184060721
    reliability(2): 0.951670890675104
    point_availability(2): 0.981596304141884
    probability(failed == 0, 2): 0.625582931844983
    probability(failed == 1, 2): 0.270375368411065
    probability(failed == 2, 2): 0.0856380038858364
    probability(failed == 3, 2): 0.0184036958581162
    reliability(10): 0.694865410488518
    point_availability(10): 0.976091640190000
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^2, var(lambda3) = c^2,
      cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4 a
      c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 0.00578188634152063
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^3/(2 b - lambda4), var(lambda3)
      = c^2, cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4
      a c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 0.00570417542667878
- name: independent units (lam4 = 0)
  model: dependent-standby-shock
  at: {lambda1: 1/2, lambda2: 1/5, lambda3: 2, lambda4: 0}
  values:
    mtsf: 26.1269841269841
- name: fast repair, weak dependence
  at: {lambda1: 1/10, lambda2: 1/40, lambda3: 3/2, lambda4: 1/50}
  values:
    mtsf: 695.442520442520
    availability: 0.998974300276924
    fraction(failed == 0): 0.866296414885917
    fraction(failed == 1): 0.119685688898712
    fraction(failed == 2): 0.0129921964922944
    fraction(failed == 3): 0.00102569972307588
    reliability(2): 0.998692120008130
    point_availability(2): 0.999396778080491
    probability(failed == 0, 2): 0.875050513894612
    probability(failed == 1, 2): 0.113956870986489
    probability(failed == 2, 2): 0.0103893931993906
    probability(failed == 3, 2): 0.000603221919508889
    reliability(100): 0.867375999603741
    point_availability(100): 0.998974300276924
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^2, var(lambda3) = c^2,
      cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4 a
      c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 1.43247330403926e-5
    ? delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^3/(2 b - lambda4), var(lambda3)
      = c^2, cov(lambda1, lambda2) = lambda4 a b/(a + b - lambda4), cov(lambda1, lambda3) = lambda4
      a c/(a + c - lambda4), cov(lambda2, lambda3) = lambda4 b c/(b + c - lambda4))
    : 1.41707479588418e-5
- name: fast repair, weak dependence
  model: dependent-standby-shock
  at: {lambda1: 1/10, lambda2: 1/40, lambda3: 3/2, lambda4: 1/50}
  values:
    mtsf: 53.0318042207471
- name: five units, two repairers (no published counterpart)
  set: {n: 5, crews: 2}
  at: {lambda1: 1, lambda2: 1/3, lambda3: 5/4, lambda4: 1/6}
  values:
    mtsf: 11.7711827646038
    availability: 0.952960280905205
    fraction(failed == 0): 0.120715866170435
    fraction(failed == 1): 0.269835465557443
    fraction(failed == 2): 0.253962791112887
    fraction(failed == 3): 0.194206840262796
    fraction(failed == 4): 0.114239317801645
    fraction(failed == 5): 0.0470397190947949
    reliability(2): 0.915038219307724
    point_availability(2): 0.968250278680782
    probability(failed == 0, 2): 0.141025810277173
    probability(failed == 1, 2): 0.298068252477012
    probability(failed == 2, 2): 0.260931635323529
    probability(failed == 3, 2): 0.178029402621652
    probability(failed == 4, 2): 0.0901951779814164
    probability(failed == 5, 2): 0.0317497213192178
    reliability(10): 0.435039545006364
    point_availability(10): 0.952962992512602
