- name: two units, exponential life
  set: {n: 2}
  at: {b: 1/4, nu: 3, mu1: 2, mu2: 5/2, r: 100, d: 5, C1: 4, C2: 6, F: exponential(1/2)}
  values:
    mtsf: 6.10256410256410
    availability: 0.916795069337442
    mdt: 0.553846153846154
    failure_frequency: 0.150231124807396
    busy_fraction: 0.302773497688752
    fraction(vacation): 0.204160246533128
    frequency(repair1): 0.577812018489985
    frequency(repair2): 0.0346687211093991
    profit: 79.1602465331279
    reliability(1): 0.705714964241462
    point_availability(1): 0.854553012650691
    reliability(5): 0.406166832198539
    point_availability(5): 0.916053765395685
- name: two units, exponential life
  set: {n: 2}
  start: failed=0, away=0, job=0
  at: {b: 1/4, nu: 3, mu1: 2, mu2: 5/2, r: 100, d: 5, C1: 4, C2: 6, F: exponential(1/2)}
  values:
    mtsf: 8.11965811965812
- name: three units, Erlang-2 life
  set: {n: 3}
  at: {b: 1/5, nu: 4, mu1: 1, mu2: 3/2, mu3: 5/2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: 'erlang(2,
      3/2)'}
  values:
    mtsf: 4.34584142999651
    availability: 0.839268277537881
    mdt: 0.832289980791094
    failure_frequency: 0.193119857467638
    busy_fraction: 0.674236287804378
    fraction(vacation): 0.192015614751925
    frequency(repair1): 0.503506962206621
    frequency(repair2): 0.243401725789973
    frequency(repair3): 0.0211537710111047
    profit: 65.2620056111218
    reliability(2): 0.543028100988526
    point_availability(2): 0.839217281109951
    reliability(6): 0.251568088754838
    point_availability(6): 0.839552993949899
- name: three units, Erlang-2 life
  set: {n: 3}
  start: failed=0, away=0, job=0
  at: {b: 1/5, nu: 4, mu1: 1, mu2: 3/2, mu3: 5/2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: 'erlang(2,
      3/2)'}
  values:
    mtsf: 7.10161965527033
- name: three units, deterministic life
  set: {n: 3}
  at: {b: 1/5, nu: 4, mu1: 1, mu2: 3/2, mu3: 5/2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: deterministic(4/3)}
  values:
    mtsf: 5.92101722063089
    availability: 0.870755475447756
    mdt: 0.878844953748442
    failure_frequency: 0.147061804247713
    busy_fraction: 0.709928256783436
    fraction(vacation): 0.195985699409876
    frequency(repair1): 0.565146804910247
    frequency(repair2): 0.214736455430575
    frequency(repair3): 0.00405953729868095
    profit: 68.4900057568631
    reliability(2): 0.728426992953263
    reliability(6): 0.347796922674143
- name: three units, deterministic life
  set: {n: 3}
  start: failed=0, away=0, job=0
  at: {b: 1/5, nu: 4, mu1: 1, mu2: 3/2, mu3: 5/2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: deterministic(4/3)}
  values:
    mtsf: 8.32207882675756
- name: four units, uniform life
  set: {n: 4}
  at: {b: 1/3, nu: 2, mu1: 1, mu2: 3/2, mu3: 9/4, mu4: 3, r: 100, d: 5, C1: 4, C2: 6, C3: 9, C4: 13,
    F: 'uniform(1/2, 2)'}
  values:
    mtsf: 4.20820702819442
    availability: 0.864395676009884
    mdt: 0.660173442679545
    failure_frequency: 0.205407117620058
    busy_fraction: 0.546537161559554
    fraction(vacation): 0.446423011560178
    frequency(repair1): 0.145871266037317
    frequency(repair2): 0.339966447824529
    frequency(repair3): 0.345169444977431
    frequency(repair4): 0.0618388642810801
    profit: 59.9058536094411
- name: four units, uniform life
  set: {n: 4}
  start: failed=0, away=0, job=0
  at: {b: 1/3, nu: 2, mu1: 1, mu2: 3/2, mu3: 9/4, mu4: 3, r: 100, d: 5, C1: 4, C2: 6, C3: 9, C4: 13,
    F: 'uniform(1/2, 2)'}
  values:
    mtsf: 7.09771401301542
- name: three units, cold standby, gamma life (repeated eigenvalues)
  set: {n: 3}
  at: {b: 0, nu: 3, mu1: 2, mu2: 2, mu3: 2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: 'gamma(3/2,
      3/2)'}
  values:
    mtsf: 4.94399137876377
    availability: 0.892105963472649
    mdt: 0.597941509475857
    failure_frequency: 0.180442459366852
    busy_fraction: 0.446052981736324
    fraction(vacation): 0.297368654490883
    frequency(repair1): 0.616614169178380
    frequency(repair2): 0.222473373762492
    frequency(repair3): 0.0530184205317763
    profit: 69.9321336431904
- name: three units, cold standby, gamma life (repeated eigenvalues)
  set: {n: 3}
  start: failed=0, away=0, job=0
  at: {b: 0, nu: 3, mu1: 2, mu2: 2, mu3: 2, r: 100, d: 5, C1: 4, C2: 6, C3: 9, F: 'gamma(3/2,
      3/2)'}
  values:
    mtsf: 10.3671802049287
