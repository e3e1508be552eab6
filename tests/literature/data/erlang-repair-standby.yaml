- name: fast-repair
  at: {lambda: 1/2, mu: 3}
  values:
    mtsf: 9.53846153846154
    availability: 0.936305732484076
    busy_fraction: 0.312101910828025
    failure_frequency: 0.124203821656051
    fraction(0): 0.687898089171975
    fraction(1): 0.133757961783439
    fraction(2): 0.114649681528662
    fraction(3): 0.0222929936305732
    fraction(4): 0.0414012738853503
    reliability(2): 0.835371587572061
    point_availability(2): 0.940539059927543
    reliability(10): 0.350057844818083
    point_availability(10): 0.936305743340989
    probability(0, 2): 0.698518812655254
    probability(1, 2): 0.131282086794391
    probability(2, 2): 0.110738160477898
    probability(3, 2): 0.0214030043713201
    probability(4, 2): 0.0380579357011367
    delta_variance(availability, lambda, var(mu) = mu^2/2): 0.0175605729193444
- name: slow-repair
  at: {lambda: 3, mu: 2}
  values:
    mtsf: 0.730158730158730
    availability: 0.316455696202532
    busy_fraction: 0.949367088607595
    failure_frequency: 0.797468354430380
    fraction(0): 0.0506329113924051
    fraction(1): 0.189873417721519
    fraction(2): 0.0759493670886076
    fraction(3): 0.284810126582278
    fraction(4): 0.398734177215190
    reliability(1): 0.237051481100857
    point_availability(1): 0.388788991316752
    reliability(2): 0.0384519011092078
    point_availability(2): 0.319828795478317
    probability(0, 1): 0.104870026392822
    probability(1, 1): 0.198849447142286
    probability(2, 1): 0.0850695177816448
    probability(3, 1): 0.291896405911712
    probability(4, 1): 0.319314602771535
    delta_variance(availability, lambda, var(mu) = mu^2/2): 0.118614323292421
- name: equal-rates
  at: {lambda: 1, mu: 1}
  values:
    mtsf: 2.33333333333333
    availability: 0.444444444444444
    busy_fraction: 0.888888888888889
    failure_frequency: 0.333333333333333
    fraction(0): 0.111111111111111
    fraction(1): 0.222222222222222
    fraction(2): 0.111111111111111
    fraction(3): 0.222222222222222
    fraction(4): 0.333333333333333
    reliability(2): 0.451112667379499
    point_availability(2): 0.571731523402837
    reliability(5): 0.0907656798774557
    point_availability(5): 0.450976959171477
    probability(0, 2): 0.222816569660261
    probability(1, 2): 0.231365754050354
    probability(2, 2): 0.117549199692223
    probability(3, 2): 0.205030486115871
    probability(4, 2): 0.223237990481292
    delta_variance(availability, lambda, var(mu) = mu^2/2): 0.179240969364426
- name: sample-at-lam-3-mu-2
  at: {lambda: 3, mu: 2}
  values:
    mtsf: 0.730158730158730
    reliability(1): 0.237051481100857
    availability: 0.316455696202532
    sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)): 0.344404302081756
    availability - 1.959963984540054 sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)/50): 0.220993448327014
    availability + 1.959963984540054 sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)/50): 0.411917944078049
- name: sample-at-lam-3-mu-8
  at: {lambda: 3, mu: 8}
  values:
    mtsf: 1.04093567251462
    reliability(1): 0.385673703603051
    availability: 0.781906300484653
    sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)): 0.345558964916581
    availability - 1.959963984540054 sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)/50): 0.686124002281412
    availability + 1.959963984540054 sqrt(delta_variance(availability, lambda, var(mu) = mu^2/2)/50): 0.877688598687894
