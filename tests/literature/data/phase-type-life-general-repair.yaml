- name: exponential timers
  set: {F1: exponential(1), F2: exponential(1)}
  at: {p: 1/2, lambda12: 1/10, G1: exponential(2), G2: exponential(2)}
  values:
    mtsf: 2.03187250996016
    reliability_transform(1): 0.700344431687715
    reliability(2): 0.376866917057436
    point_availability(2): 0.771109305968432
    interval_reliability(2, 1): 0.442533454370063
    joint_availability(2, 1): 0.609040873755162
    availability: 0.765639589169001
    interval_reliability(inf, 1): 0.439005021562106
    joint_availability(inf, 1): 0.604612304920688
    decay_rate: 0.538447187191170
    1 - exp(-decay_rate): 0.416346145742266
    reliability(200) exp(200 decay_rate): 1.10633906259083
    probability(oo, 2): 0.378967019818897
    fraction(oo): 0.373482726423903
    quasi_stationary(oo): 0.561552812808830
    probability(ro, 2): 0.196071143074768
    fraction(ro): 0.196078431372549
    quasi_stationary(ro): 0.219223593595585
    probability(or, 2): 0.196071143074768
    fraction(or): 0.196078431372549
    quasi_stationary(or): 0.219223593595585
    probability(rw, 2): 0.114445347015784
    fraction(rw): 0.117180205415500
    probability(wr, 2): 0.114445347015784
    fraction(wr): 0.117180205415500
- name: exponential timers
  set: {F1: exponential(1), F2: exponential(1)}
  start: ro
  at: {p: 1/2, lambda12: 1/10, G1: exponential(2), G2: exponential(2)}
  values:
    mtsf: 1.63346613545817
- name: exponential timers
  set: {F1: exponential(1), F2: exponential(1)}
  start: or
  at: {p: 1/2, lambda12: 1/10, G1: exponential(2), G2: exponential(2)}
  values:
    mtsf: 1.63346613545817
- name: Erlang repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  at: {p: 1/3, lambda12: 1/10, G1: 'erlang(2, 4)', G2: 'erlang(3, 4)'}
  values:
    mtsf: 4.44854520840766
    reliability_transform(1): 0.842362851838006
    reliability(2): 0.651117896008712
    point_availability(2): 0.881534815255723
    interval_reliability(2, 1): 0.685773403130507
    joint_availability(2, 1): 0.785989646889184
    availability: 0.885877759422520
    interval_reliability(inf, 1): 0.694147646385345
    joint_availability(inf, 1): 0.791686997963645
    decay_rate: 0.227349557441865
    1 - exp(-decay_rate): 0.203357738617523
    reliability(200) exp(200 decay_rate): 0.984409801225267
    probability(oo, 2): 0.539540903157480
    fraction(oo): 0.549476733501887
    quasi_stationary(oo): 0.701009220864816
    probability(ro, 2): 0.168073778649872
    fraction(ro): 0.167516294587733
    quasi_stationary(ro): 0.171836614629277
    probability(or, 2): 0.173920133448370
    fraction(or): 0.168884731332900
    quasi_stationary(or): 0.127154164505907
    probability(rw, 2): 0.0399784122010195
    fraction(rw): 0.0394402226622887
    probability(wr, 2): 0.0784867725432579
    fraction(wr): 0.0746820179151916
- name: Erlang repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  start: ro
  at: {p: 1/3, lambda12: 1/10, G1: 'erlang(2, 4)', G2: 'erlang(3, 4)'}
  values:
    mtsf: 3.88777305848417
- name: Erlang repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  start: or
  at: {p: 1/3, lambda12: 1/10, G1: 'erlang(2, 4)', G2: 'erlang(3, 4)'}
  values:
    mtsf: 3.91444527362902
- name: deterministic repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  at: {p: 1/3, lambda12: 1/10, G1: deterministic(3/5), G2: deterministic(3/4)}
  values:
    mtsf: 4.26483139694158
    reliability_transform(1): 0.835328267897938
    availability: 0.897643951796519
    fraction(oo): 0.515692053669356
    fraction(ro): 0.200388577826338
    fraction(or): 0.181563320300825
    fraction(rw): 0.0406625657462102
    fraction(wr): 0.0616934824572706
    decay_rate: 0.235497612587687
    1 - exp(-decay_rate): 0.209822450513832
    reliability(200) exp(200 decay_rate): 0.973536295224053
    quasi_stationary(oo): 0.671447847402047
    quasi_stationary(ro): 0.201340794822899
    quasi_stationary(or): 0.127211357775054
    reliability(2): 0.635153907838570
    point_availability(2): 0.894690137300042
    probability(oo, 2): 0.501102032317016
    probability(ro, 2): 0.199545566305536
    probability(or, 2): 0.194042538677490
    probability(rw, 2): 0.0418938164987294
    probability(wr, 2): 0.0634160462012290
- name: deterministic repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  start: ro
  at: {p: 1/3, lambda12: 1/10, G1: deterministic(3/5), G2: deterministic(3/4)}
  values:
    mtsf: 3.62166960372315
- name: deterministic repair
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])'}
  start: or
  at: {p: 1/3, lambda12: 1/10, G1: deterministic(3/5), G2: deterministic(3/4)}
  values:
    mtsf: 3.77580556093347
- name: cyclic life with complex eigenvalues, uniform repair
  set: {F1: 'phase_type([1, 0, 0], [[-2, 2, 0], [0, -2, 2], [1, 0, -2]])', F2: 'hyperexponential([1/3,
      2/3], [1, 1/4])'}
  at: {p: 2/3, lambda12: 1/10, G1: 'uniform(1/4, 1)', G2: deterministic(1/2)}
  values:
    mtsf: 5.46307709929510
    reliability_transform(1): 0.865379154560306
    availability: 0.924394955247650
    fraction(oo): 0.623010950070146
    fraction(ro): 0.150082382954258
    fraction(or): 0.151301622223246
    fraction(rw): 0.0518237650847749
    fraction(wr): 0.0237812796675750
    decay_rate: 0.185402385556392
    1 - exp(-decay_rate): 0.169230073232810
    reliability(200) exp(200 decay_rate): 1.00084244455777
    quasi_stationary(oo): 0.743024350776883
    quasi_stationary(ro): 0.148291898603933
    quasi_stationary(or): 0.108683750619183
- name: cyclic life with complex eigenvalues, uniform repair
  set: {F1: 'phase_type([1, 0, 0], [[-2, 2, 0], [0, -2, 2], [1, 0, -2]])', F2: 'hyperexponential([1/3,
      2/3], [1, 1/4])'}
  start: ro
  at: {p: 2/3, lambda12: 1/10, G1: 'uniform(1/4, 1)', G2: deterministic(1/2)}
  values:
    mtsf: 4.44567543496002
- name: cyclic life with complex eigenvalues, uniform repair
  set: {F1: 'phase_type([1, 0, 0], [[-2, 2, 0], [0, -2, 2], [1, 0, -2]])', F2: 'hyperexponential([1/3,
      2/3], [1, 1/4])'}
  start: or
  at: {p: 2/3, lambda12: 1/10, G1: 'uniform(1/4, 1)', G2: deterministic(1/2)}
  values:
    mtsf: 5.29729905871264
