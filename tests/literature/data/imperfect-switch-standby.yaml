- name: table-cell-alpha-0.1-beta-0.25
  at: {p: 1, F1: exponential(1/10), F2: exponential(1/10), L1: exponential(1/4), L2: exponential(1/4),
    G1: exponential(7/10), G2: exponential(7/10), H1: exponential(3/10), H2: exponential(3/10),
    J: exponential(4/5)}
  values:
    mtsf: 23.3333333333333
    availability: 0.884927066450567
    busy_fraction: 0.523500810372771
    fraction(busy_as_counted): 0.408427876823339
    mean_sojourn(S0): 2.85714285714286
    jump_probability(S0, S2): 0.285714285714286
    jump_probability(S0, S6): 0.0
    jump_probability(S0, S4): 0.714285714285714
    mean_sojourn(S1): 2.85714285714286
    jump_probability(S1, S3): 0.285714285714286
    jump_probability(S1, S7): 0.0
    jump_probability(S1, S5): 0.714285714285714
    mean_sojourn(S2): 1.25000000000000
    jump_probability(S2, S0): 0.875000000000000
    jump_probability(S2, S8): 0.125000000000000
    mean_sojourn(S3): 1.25000000000000
    jump_probability(S3, S1): 0.875000000000000
    jump_probability(S3, S9): 0.125000000000000
    mean_sojourn(S4): 2.50000000000000
    jump_probability(S4, S0): 0.750000000000000
    jump_probability(S4, S10): 0.250000000000000
    mean_sojourn(S5): 2.50000000000000
    jump_probability(S5, S1): 0.750000000000000
    jump_probability(S5, S11): 0.250000000000000
- name: table-cell-alpha-0.1-beta-0.25
  model: imperfect-switch-standby-described
  set: {F1: exponential(1/10), F2: exponential(1/10), L1: exponential(1/4), L2: exponential(1/4),
    G1: exponential(7/10), G2: exponential(7/10), H1: exponential(3/10), H2: exponential(3/10),
    J: exponential(4/5), swaps: 0}
  at: {p: 1}
  values:
    mtsf: 23.3333333333333
    availability: 0.884927066450567
    busy_fraction: 0.523500810372771
    fraction(busy_as_counted): 0.408427876823339
- name: exponential-dissimilar
  at: {p: 9/10, F1: exponential(1/10), F2: exponential(1/5), L1: exponential(1/20), L2: exponential(2/25),
    G1: exponential(7/10), G2: exponential(1/2), H1: exponential(3/10), H2: exponential(2/5),
    J: exponential(4/5)}
  values:
    mtsf: 27.3913043478261
    availability: 0.909497487590690
    busy_fraction: 0.358504906871770
    fraction(busy_as_counted): 0.283918600495298
    mean_sojourn(S0): 5.55555555555556
    jump_probability(S0, S2): 0.500000000000000
    jump_probability(S0, S6): 0.0555555555555556
    jump_probability(S0, S4): 0.444444444444444
    mean_sojourn(S1): 4.00000000000000
    jump_probability(S1, S3): 0.720000000000000
    jump_probability(S1, S7): 0.0800000000000000
    jump_probability(S1, S5): 0.200000000000000
    mean_sojourn(S2): 1.11111111111111
    jump_probability(S2, S0): 0.777777777777778
    jump_probability(S2, S8): 0.222222222222222
    mean_sojourn(S3): 1.66666666666667
    jump_probability(S3, S1): 0.833333333333333
    jump_probability(S3, S9): 0.166666666666667
    mean_sojourn(S4): 2.00000000000000
    jump_probability(S4, S0): 0.800000000000000
    jump_probability(S4, S10): 0.200000000000000
    mean_sojourn(S5): 2.00000000000000
    jump_probability(S5, S1): 0.600000000000000
    jump_probability(S5, S11): 0.400000000000000
- name: exponential-dissimilar
  model: imperfect-switch-standby-described
  set: {F1: exponential(1/10), F2: exponential(1/5), L1: exponential(1/20), L2: exponential(2/25),
    G1: exponential(7/10), G2: exponential(1/2), H1: exponential(3/10), H2: exponential(2/5),
    J: exponential(4/5), swaps: 0}
  at: {p: 9/10}
  values:
    mtsf: 24.9800266311585
    availability: 0.913306498951359
    busy_fraction: 0.347335248920746
    fraction(busy_as_counted): 0.275863522854628
- name: erlang-dissimilar
  at: {p: 9/10, F1: 'erlang(3, 3/10)', F2: 'erlang(2, 2/5)', L1: 'erlang(2, 1/10)', L2: 'erlang(2,
      4/25)', G1: 'erlang(2, 7/5)', G2: 'erlang(3, 3/2)', H1: 'erlang(2, 3/5)', H2: 'erlang(2,
      4/5)', J: 'erlang(2, 8/5)'}
  values:
    mtsf: 59.8920136487579
    availability: 0.969174539666013
    busy_fraction: 0.302020775619499
    fraction(busy_as_counted): 0.285557558431425
    mean_sojourn(S0): 7.22356623940023
    jump_probability(S0, S2): 0.510155767024846
    jump_probability(S0, S6): 0.0566839741138718
    jump_probability(S0, S4): 0.433160258861282
    mean_sojourn(S1): 4.64000000000000
    jump_probability(S1, S3): 0.806400000000000
    jump_probability(S1, S7): 0.0896000000000000
    jump_probability(S1, S5): 0.104000000000000
    mean_sojourn(S2): 1.30315500685871
    jump_probability(S2, S0): 0.873799725651578
    jump_probability(S2, S8): 0.126200274348422
    mean_sojourn(S3): 1.96244855967078
    jump_probability(S3, S1): 0.964506172839506
    jump_probability(S3, S9): 0.0354938271604938
    mean_sojourn(S4): 2.39396216105457
    jump_probability(S4, S0): 0.935455228468001
    jump_probability(S4, S10): 0.0645447715319992
    mean_sojourn(S5): 2.48000000000000
    jump_probability(S5, S1): 0.648000000000000
    jump_probability(S5, S11): 0.352000000000000
- name: erlang-dissimilar
  model: imperfect-switch-standby-described
  at: {p: 9/10}
  values:
    mtsf: 34.0093320712320
    availability: 0.955950303412952
    busy_fraction: 0.320986386461244
    fraction(busy_as_counted): 0.292869728004722
- name: erlang-dissimilar
  model: imperfect-switch-standby-described
  set: {swaps: 0}
  at: {p: 9/10}
  values:
    mtsf: 32.4949187288979
    availability: 0.952386500741736
    busy_fraction: 0.313925893798894
    fraction(busy_as_counted): 0.282185502886326
- name: weibull-as-solved
  at: {p: 9/10, F1: 'weibull(2, 10)', F2: 'weibull(3, 6)', L1: 'weibull(2, 20)', L2: 'weibull(2,
      12)', G1: 'weibull(2, 3/2)', G2: 'weibull(3/2, 2)', H1: 'weibull(2, 3)', H2: 'weibull(2,
      5/2)', J: 'weibull(2, 5/4)'}
  values:
    mtsf: 89.4507231720884
    availability: 0.985750831315902
    busy_fraction: 0.224912930487290
    fraction(busy_as_counted): 0.220059438857731
    mean_sojourn(S0): 6.80818382684966
    jump_probability(S0, S2): 0.531147540983607
    jump_probability(S0, S6): 0.0590163934426230
    jump_probability(S0, S4): 0.409836065573770
    mean_sojourn(S1): 5.18491053429518
    jump_probability(S1, S3): 0.831008288475035
    jump_probability(S1, S7): 0.0923342542750039
    jump_probability(S1, S5): 0.0766574572499608
    mean_sojourn(S2): 1.31791496454129
    jump_probability(S2, S0): 0.979929885722123
    jump_probability(S2, S8): 0.0200701142778770
    mean_sojourn(S3): 1.75492705384118
    jump_probability(S3, S1): 0.955349009655656
    jump_probability(S3, S9): 0.0446509903443443
    mean_sojourn(S4): 2.14941601288712
    jump_probability(S4, S0): 0.941176470588235
    jump_probability(S4, S10): 0.0588235294117647
    mean_sojourn(S5): 2.50149848981455
    jump_probability(S5, S1): 0.868648699918970
    jump_probability(S5, S11): 0.131351300081030
- name: weibull-simulated
  at: {p: 9/10, F1: 'weibull(2, 10)', F2: 'weibull(3, 6)', L1: 'weibull(2, 20)', L2: 'weibull(2,
      12)', G1: 'weibull(2, 3/2)', G2: 'weibull(3/2, 2)', H1: 'weibull(2, 3)', H2: 'weibull(2,
      5/2)', J: 'weibull(2, 5/4)'}
  simulated:
    mtsf: 89.3566586761514 +- 0.27
    availability: 0.985801271174384 +- 6.5e-05
    busy_fraction: 0.224666880175243 +- 0.00026
    fraction(busy_as_counted): 0.219834263194186 +- 0.00025
- name: weibull-simulated
  model: imperfect-switch-standby-weibull
  at: {p: 9/10}
  simulated:
    mtsf: 41.2206525173250 +- 0.12
    availability: 0.968546608887659 +- 0.0001
    busy_fraction: 0.250868553292954 +- 0.00026
    fraction(busy_as_counted): 0.231265944468621 +- 0.00025
- name: weibull-simulated
  model: imperfect-switch-standby-weibull
  set: {swaps: 0}
  at: {p: 9/10}
  simulated:
    mtsf: 37.1864694957215 +- 0.1
    availability: 0.965341418593659 +- 0.00011
    busy_fraction: 0.289201022345879 +- 0.00023
    fraction(busy_as_counted): 0.269567717118802 +- 0.00021
