- name: section 4.2, exponential timers
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: exponential(2),
    G2: exponential(3)}
  at: {p: 1/3}
  values:
    mtsf: 5.30699025098527
    reliability_transform(1): 0.854995456879864
    reliability(2): 0.698050368997453
    point_availability(2): 0.921284840815154
    interval_reliability(2, 1): 0.755874323523553
    joint_availability(2, 1): 0.854465976224404
    availability: 0.919062741395588
    interval_reliability(inf, 1): 0.753847413072673
    joint_availability(inf, 1): 0.852368127450929
    decay_rate: 0.193356168757314
    1 - exp(-decay_rate): 0.175811628291938
    reliability(200) exp(200 decay_rate): 1.02768942107860
    probability(oo, 2): 0.660311344440897
    fraction(oo): 0.656596000343318
    quasi_stationary(oo): 0.756965267792855
    probability(ro, 2): 0.174404246910720
    fraction(ro): 0.174577289503047
    quasi_stationary(ro): 0.168967184077551
    probability(or, 2): 0.0865692494635370
    fraction(or): 0.0878894515492232
    quasi_stationary(or): 0.0740675481295939
    probability(rw, 2): 0.0469743957418910
    fraction(rw): 0.0487683460647155
    probability(wr, 2): 0.0317407634429549
    fraction(wr): 0.0321689125396962
- name: section 4.2, exponential timers
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: exponential(2),
    G2: exponential(3)}
  start: ro
  at: {p: 1/3}
  values:
    mtsf: 4.77286869943995
- name: section 4.2, exponential timers
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: exponential(2),
    G2: exponential(3)}
  start: or
  at: {p: 1/3}
  values:
    mtsf: 4.70026965359884
- name: section 4.4, phase-type repair
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: 'erlang(2, 4)',
    G2: 'hyperexponential([1/4, 3/4], [1, 3])'}
  at: {p: 1/3}
  values:
    mtsf: 5.02500206344910
    reliability_transform(1): 0.849327053585313
    reliability(2): 0.685136791057123
    point_availability(2): 0.908061721038459
    interval_reliability(2, 1): 0.735504541031228
    joint_availability(2, 1): 0.832038974991354
    availability: 0.899305111047950
    interval_reliability(inf, 1): 0.727842851300918
    joint_availability(inf, 1): 0.823749989155699
    decay_rate: 0.205171128944130
    1 - exp(-decay_rate): 0.185492081395841
    reliability(200) exp(200 decay_rate): 1.03329205983051
    probability(oo, 2): 0.623307877936157
    fraction(oo): 0.612305442231434
    quasi_stationary(oo): 0.733399167166928
    probability(ro, 2): 0.175677925635447
    fraction(ro): 0.177157856351563
    quasi_stationary(ro): 0.168775724834438
    probability(or, 2): 0.109075917466855
    fraction(or): 0.109841812464953
    quasi_stationary(or): 0.0978251079986343
    probability(rw, 2): 0.0394230131220307
    fraction(rw): 0.0394863200573534
    probability(wr, 2): 0.0525152658395101
    fraction(wr): 0.0612085688946969
- name: section 4.4, phase-type repair
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: 'erlang(2, 4)',
    G2: 'hyperexponential([1/4, 3/4], [1, 3])'}
  start: ro
  at: {p: 1/3}
  values:
    mtsf: 4.51975972150303
- name: section 4.4, phase-type repair
  set: {F1: exponential(1/2), F2: exponential(1/3), F3: exponential(1/10), G1: 'erlang(2, 4)',
    G2: 'hyperexponential([1/4, 3/4], [1, 3])'}
  start: or
  at: {p: 1/3}
  values:
    mtsf: 4.29036619540295
- name: section 4.6, phase-type lives, exponential common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: exponential(1/10),
    G1: 'erlang(2, 4)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  at: {p: 1/2}
  values:
    mtsf: 4.32246630943202
    reliability_transform(1): 0.842370085124246
    reliability(2): 0.648793260543469
    point_availability(2): 0.848901889208631
    interval_reliability(2, 1): 0.651084654079820
    joint_availability(2, 1): 0.738604646441184
    availability: 0.833966949081179
    interval_reliability(inf, 1): 0.644557467468010
    joint_availability(inf, 1): 0.728629042599955
    decay_rate: 0.235827380972790
    1 - exp(-decay_rate): 0.210082983128199
    reliability(200) exp(200 decay_rate): 0.986986697899670
    probability(oo, 2): 0.513224489756533
    fraction(oo): 0.505318117181732
    quasi_stationary(oo): 0.692064576491899
    probability(ro, 2): 0.150283054731148
    fraction(ro): 0.154936141118711
    quasi_stationary(ro): 0.169523996884204
    probability(or, 2): 0.185394344720950
    fraction(or): 0.173712690780735
    quasi_stationary(or): 0.138411426623897
    probability(rw, 2): 0.0404481008611334
    fraction(rw): 0.0406894011752375
    probability(wr, 2): 0.110650009930236
    fraction(wr): 0.125343649743584
- name: section 4.6, phase-type lives, exponential common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: exponential(1/10),
    G1: 'erlang(2, 4)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  start: ro
  at: {p: 1/2}
  values:
    mtsf: 3.79373807149803
- name: section 4.6, phase-type lives, exponential common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: exponential(1/10),
    G1: 'erlang(2, 4)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  start: or
  at: {p: 1/2}
  values:
    mtsf: 3.64515789474134
- name: section 4.6, phase-type common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: 'erlang(2, 1/2)',
    G1: 'erlang(3, 6)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  at: {p: 1/4}
  values:
    mtsf: 2.89422061304787
    reliability_transform(1): 0.830677568318450
    reliability(2): 0.581787140927932
    point_availability(2): 0.804532561739799
    interval_reliability(2, 1): 0.533805120279680
    joint_availability(2, 1): 0.652625645209085
    availability: 0.768467124462187
    interval_reliability(inf, 1): 0.507964618608846
    joint_availability(inf, 1): 0.622603746381891
    decay_rate: 0.636067386345808
    1 - exp(-decay_rate): 0.470629855812843
    probability(oo, 2): 0.471702651913451
    fraction(oo): 0.436716204162952
    quasi_stationary(oo): 0.691438220659074
    probability(ro, 2): 0.156660099197717
    fraction(ro): 0.159467880277466
    quasi_stationary(ro): 0.170387645978706
    probability(or, 2): 0.176169810628632
    fraction(or): 0.172283040021769
    quasi_stationary(or): 0.138174133362220
    probability(rw, 2): 0.0430676780285314
    fraction(rw): 0.0447361466598596
    probability(wr, 2): 0.152399760231669
    fraction(wr): 0.186796728877954
- name: section 4.6, phase-type common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: 'erlang(2, 1/2)',
    G1: 'erlang(3, 6)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  start: ro
  at: {p: 1/4}
  values:
    mtsf: 2.52567178215369
- name: section 4.6, phase-type common cause
  set: {F1: 'erlang(2, 1)', F2: 'hyperexponential([1/3, 2/3], [1, 1/4])', F3: 'erlang(2, 1/2)',
    G1: 'erlang(3, 6)', G2: 'phase_type([1, 0], [[-3, 2], [0, -1]])'}
  start: or
  at: {p: 1/4}
  values:
    mtsf: 2.50743393065262
