- name: erlang-timers
  at: {lambda: 1/2, lambda_b: 1/5, lambda_s: 1/3, G: 'erlang(2, 4)', H: 'erlang(3, 9)', K: 'erlang(2,
      2)'}
  values:
    mtsf: 5.73486998528038
    availability: 0.828203794082530
    busy_fraction: 0.353214288464842
    fraction(preparing): 0.274373166940594
    failure_frequency: 0.186290391644150
    reliability(2): 0.750455909895662
    reliability(10): 0.164278947248540
    point_availability(2): 0.901275387100536
    point_availability(10): 0.828423554060622
- name: exponential-timers
  at: {lambda: 1/2, lambda_b: 1/5, lambda_s: 1/2, G: exponential(2), H: exponential(3), K: exponential(1)}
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
- name: deterministic-timers
  at: {lambda: 1/2, lambda_b: 1/5, lambda_s: 1/3, G: deterministic(1/2), H: deterministic(1/3),
    K: deterministic(1)}
  values:
    mtsf: 5.56404393434591
    availability: 0.855565946945887
    busy_fraction: 0.362205974771684
    fraction(preparing): 0.281032482121332
    failure_frequency: 0.200599560726440
- name: mixed-timers
  at: {lambda: 1/2, lambda_b: 1/5, lambda_s: 1/3, G: 'uniform(1/4, 3/4)', H: 'erlang(3, 9)', K: deterministic(1)}
  values:
    mtsf: 5.61293509671738
    availability: 0.851838586793251
    busy_fraction: 0.361230805630257
    fraction(preparing): 0.280599333554628
    failure_frequency: 0.197840524002504
- name: perfect-switch
  at: {lambda: 1/2, lambda_b: 1/5, lambda_s: 0, G: 'erlang(2, 4)', H: 'erlang(3, 9)', K: 'erlang(2,
      2)'}
  values:
    mtsf: 8.80672268907563
    availability: 0.950730914997293
    busy_fraction: 0.306984298863021
    fraction(preparing): 0.0
    failure_frequency: 0.128857606930157
    reliability(2): 0.816021187682902
    reliability(10): 0.320055062384719
    point_availability(2): 0.951529845253871
    point_availability(10): 0.950730915002136
