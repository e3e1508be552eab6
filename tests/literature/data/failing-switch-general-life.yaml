- name: erlang-life
  at: {lambda_b: 1/5, lambda_s: 1/2, mu: 2, mu_s: 3, d: 1, F: 'erlang(2, 1)'}
  values:
    mtsf: 5.42076776716807
    availability: 0.752653984362397
    busy_fraction: 0.355096375962389
    fraction(preparing): 0.357300278772124
    failure_frequency: 0.169285775185300
    reliability(2): 0.803235741835764
    reliability(10): 0.129434123730756
    point_availability(2): 0.903119517751008
    point_availability(10): 0.753637009015406
- name: exponential-life
  at: {lambda_b: 1/5, lambda_s: 1/2, mu: 2, mu_s: 3, d: 1, F: exponential(1/2)}
  values:
    mtsf: 5.15568289550889
    availability: 0.742453746864147
    busy_fraction: 0.353708748855637
    fraction(preparing): 0.357407019318797
    failure_frequency: 0.185975912972589
    reliability(2): 0.736498064761720
    reliability(10): 0.128110417547698
    point_availability(2): 0.876257742221939
    point_availability(10): 0.743900404790285
- name: deterministic-life
  at: {lambda_b: 1/5, lambda_s: 1/2, mu: 2, mu_s: 3, d: 1, F: deterministic(2)}
  values:
    mtsf: 5.73774174698240
    availability: 0.764818632988938
    busy_fraction: 0.356469299687844
    fraction(preparing): 0.357194669254781
    failure_frequency: 0.150861067251918
- name: uniform-life
  at: {lambda_b: 1/5, lambda_s: 1/2, mu: 2, mu_s: 3, d: 1, F: 'uniform(1, 3)'}
  values:
    mtsf: 5.68279213072615
    availability: 0.762637625778206
    busy_fraction: 0.356266755703959
    fraction(preparing): 0.357210249561234
    failure_frequency: 0.154199150092434
- name: perfect-switch
  at: {lambda_b: 1/5, lambda_s: 0, mu: 2, mu_s: 3, d: 1, F: 'erlang(2, 1)'}
  values:
    mtsf: 12.2173913043478
    availability: 0.957009345794393
    busy_fraction: 0.308411214953271
    fraction(preparing): 0.0
    failure_frequency: 0.0859813084112150
    reliability(2): 0.905722719790540
    reliability(10): 0.448251401493482
    point_availability(2): 0.965449786433984
    point_availability(10): 0.957009334062702
