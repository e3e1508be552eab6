- name: overhaul model, exponential timers
  at: {p: 1/3, lambda12: 1/10, lambda1: 1/2, lambda2: 1/3, mu1: 2, mu2: 1, alpha1: 1/2, alpha2: 1,
    beta1: 2, beta2: 1}
  values:
    mtsf: 1.42357623058496
    reliability_transform(1): 0.595995319661819
    reliability(2): 0.244091771644001
    point_availability(2): 0.513229437147761
    interval_reliability(2, 1): 0.224845775356330
    joint_availability(2, 1): 0.299004097990708
    availability: 0.503162833994396
    interval_reliability(inf, 1): 0.220793897986439
    joint_availability(inf, 1): 0.293493915720270
    joint_availability(1, 2): 0.310594485472264
- name: overhaul model, exponential timers
  set: {renews: 0}
  at: {p: 1/3, lambda12: 1/10, lambda1: 1/2, lambda2: 1/3, mu1: 2, mu2: 1, alpha1: 1/2, alpha2: 1,
    beta1: 2, beta2: 1}
  values:
    point_availability(2): 0.415982490707635
    interval_reliability(2, 1): 0.177666831298163
    joint_availability(2, 1): 0.213903067492881
- name: overhaul model, Erlang timers
  set: {F1: 'erlang(2, 1)', F2: exponential(1/3), G1: 'erlang(2, 4)', G2: exponential(1), Fs1: 'erlang(2,
      1)', Gs1: exponential(2), Fs2: 'erlang(2, 2)', Gs2: exponential(1)}
  at: {p: 1/3, lambda12: 1/10}
  values:
    mtsf: 1.55252776845677
    reliability_transform(1): 0.678771268954415
    reliability(2): 0.273443966318398
    point_availability(2): 0.506962634350752
    interval_reliability(2, 1): 0.182606576707427
    joint_availability(2, 1): 0.266255387042649
    availability: 0.502278540021548
    interval_reliability(inf, 1): 0.197269829305409
    joint_availability(inf, 1): 0.276262523266807
    joint_availability(1, 2): 0.326288931343793
- name: overhaul model, Erlang timers
  set: {F1: 'erlang(2, 1)', F2: exponential(1/3), G1: 'erlang(2, 4)', G2: exponential(1), Fs1: 'erlang(2,
      1)', Gs1: exponential(2), Fs2: 'erlang(2, 2)', Gs2: exponential(1), renews: 0}
  at: {p: 1/3, lambda12: 1/10}
  values:
    point_availability(2): 0.451587601370979
    interval_reliability(2, 1): 0.153032115626619
    joint_availability(2, 1): 0.197962218708623
- name: memory model, exponential timers
  model: ageing-system-memory
  at: {p: 1/3, lambda12: 1/10, lambda1: 1/2, lambda2: 1/3, mu1: 2, mu2: 1, alpha1: 1/2, alpha2: 1,
    beta1: 2, beta2: 1}
  values:
    mtsf: 1.42357623058496
    reliability_transform(1): 0.595995319661819
    reliability(2): 0.244091771644001
    point_availability(2): 0.595074405515810
    interval_reliability(2, 1): 0.249318919450953
    joint_availability(2, 1): 0.367885716092768
    availability: 0.548527955399444
    interval_reliability(inf, 1): 0.229556948575252
    joint_availability(inf, 1): 0.338798979478285
    joint_availability(1, 2): 0.398135612728087
- name: memory model, exponential timers
  model: ageing-system-memory
  set: {renews: 0}
  at: {p: 1/3, lambda12: 1/10, lambda1: 1/2, lambda2: 1/3, mu1: 2, mu2: 1, alpha1: 1/2, alpha2: 1,
    beta1: 2, beta2: 1}
  values:
    point_availability(2): 0.518435244776529
    interval_reliability(2, 1): 0.212916305106034
    joint_availability(2, 1): 0.280492600943711
- name: memory model, Erlang timers
  model: ageing-system-memory
  set: {F1: 'erlang(2, 1)', F2: exponential(1/3), G1: 'erlang(2, 4)', G2: exponential(1), Fs1: 'erlang(2,
      1)', Gs1: exponential(2), Fs2: 'erlang(2, 2)', Gs2: exponential(1)}
  at: {p: 1/3, lambda12: 1/10}
  values:
    mtsf: 1.55252776845677
    reliability_transform(1): 0.678771268954415
    reliability(2): 0.273443966318398
    point_availability(2): 0.615303420903137
    interval_reliability(2, 1): 0.211862927831667
    joint_availability(2, 1): 0.360684141244983
    availability: 0.553117115927267
    interval_reliability(inf, 1): 0.202129590839030
    joint_availability(inf, 1): 0.330675483301726
    joint_availability(1, 2): 0.430022462600758
- name: memory model, Erlang timers
  model: ageing-system-memory
  set: {F1: 'erlang(2, 1)', F2: exponential(1/3), G1: 'erlang(2, 4)', G2: exponential(1), Fs1: 'erlang(2,
      1)', Gs1: exponential(2), Fs2: 'erlang(2, 2)', Gs2: exponential(1), renews: 0}
  at: {p: 1/3, lambda12: 1/10}
  values:
    point_availability(2): 0.576835366497608
    interval_reliability(2, 1): 0.191550476358105
    joint_availability(2, 1): 0.287964616459660
