- name: exponential repair
  at: {lambda: 1/2, lambda12: 1/10, G: exponential(2)}
  values:
    mtsf: 4.18604651162791
    reliability_transform(1): 0.827338129496403
    reliability(2): 0.635745451838320
    point_availability(2): 0.882915657188818
    interval_reliability(2, 1): 0.682855993621667
    joint_availability(2, 1): 0.789574008584150
    availability: 0.878186968838527
    interval_reliability(inf, 1): 0.678683460153123
    joint_availability(inf, 1): 0.785193765038817
    decay_rate: 0.249218940641788
    1 - exp(-decay_rate): 0.220590689671776
    quasi_stationary(0): 0.701562118716424
    quasi_stationary(1): 0.298437881283576
    probability(0, 2): 0.574059892248653
    fraction(0): 0.566572237960340
    probability(1, 2): 0.308855764940165
    fraction(1): 0.311614730878187
    probability(2, 2): 0.117084342811182
    fraction(2): 0.121813031161473
    count(E0, 2): 1.02955199739787
    frequency(E0): 0.623229461756374
    count(E1, 2): 1.64727336155739
    frequency(E1): 0.810198300283286
    count(Ealpha, 2): 0.132317464104474
    frequency(Ealpha): 0.0566572237960340
    count(Ebeta, 2): 0.308865599219360
    frequency(Ebeta): 0.186968838526912
    count_variance(E1, 2): 1.06685177099510
    count_variance(Ealpha, 2): 0.122255609576830
    count_variance(Ebeta, 2): 0.311599099753050
    count_covariance(Ealpha, Ebeta, 2): -0.00803726920881395
    stationary_count_variance(E1, 1): 0.561833409320697
    stationary_count_variance(Ealpha, 1): 0.0541650077653995
    stationary_count_variance(Ebeta, 1): 0.182438368321348
    stationary_count_covariance(Ealpha, Ebeta, 1): -0.00479859133017785
- name: exponential repair
  start: 1
  at: {lambda: 1/2, lambda12: 1/10, G: exponential(2)}
  values:
    mtsf: 3.60465116279070
    reliability_transform(1): 0.737410071942446
    reliability(2): 0.541030334942207
    point_availability(2): 0.876641904326364
    interval_reliability(2, 1): 0.677286438875306
    joint_availability(2, 1): 0.783752653600825
- name: Erlang repair
  at: {lambda: 1/2, lambda12: 1/5, G: 'erlang(3, 4)'}
  values:
    mtsf: 2.65257247357545
    reliability_transform(1): 0.746839335330084
    reliability(2): 0.478067177495685
    point_availability(2): 0.792342977620942
    interval_reliability(2, 1): 0.522405532435001
    joint_availability(2, 1): 0.641607630435563
    availability: 0.791830972930549
    interval_reliability(inf, 1): 0.521806530888337
    joint_availability(inf, 1): 0.641210025327357
    decay_rate: 0.396821719006329
    1 - exp(-decay_rate): 0.327546099303769
    quasi_stationary(0): 0.606356561987343
    quasi_stationary(1): 0.393643438012657
    probability(0, 2): 0.386756226471464
    fraction(0): 0.383140156859975
    probability(1, 2): 0.405586751149478
    fraction(1): 0.408690816070574
    probability(2, 2): 0.207657022379058
    fraction(2): 0.208169027069451
    count(E0, 2): 0.627832674750968
    frequency(E0): 0.459768188231970
    count(E1, 2): 1.49060387489537
    frequency(E1): 0.745851759481372
    count(Ealpha, 2): 0.206846074713251
    frequency(Ealpha): 0.0766280313719950
    count(Ebeta, 2): 0.457184448994922
    frequency(Ebeta): 0.286083571249402
    count_variance(E1, 2): 0.763268987497215
    count_variance(Ealpha, 2): 0.172560324335357
    count_variance(Ebeta, 2): 0.437891062021841
    count_covariance(Ealpha, Ebeta, 2): -0.0364162665850545
    stationary_count_variance(E1, 1): 0.413635559060555
    stationary_count_variance(Ealpha, 1): 0.0709406825613370
    stationary_count_variance(Ebeta, 1): 0.262232172231332
    stationary_count_covariance(Ealpha, Ebeta, 1): -0.0168215195191775
- name: Erlang repair
  start: 1
  at: {lambda: 1/2, lambda12: 1/5, G: 'erlang(3, 4)'}
  values:
    mtsf: 2.18308696829054
    reliability_transform(1): 0.643046537726185
    reliability(2): 0.383927397785922
    point_availability(2): 0.792253312963141
    interval_reliability(2, 1): 0.522055691354018
    joint_availability(2, 1): 0.641561029671105
- name: hyperexponential repair
  at: {lambda: 3/5, lambda12: 1/4, G: 'hyperexponential([1/4, 3/4], [1, 3])'}
  values:
    mtsf: 2.37994075581221
    reliability_transform(1): 0.721926350766990
    reliability(2): 0.438579693859794
    point_availability(2): 0.803124825444520
    interval_reliability(2, 1): 0.509868370348695
    joint_availability(2, 1): 0.661884913591307
    availability: 0.780689765598641
    interval_reliability(inf, 1): 0.494701297776944
    joint_availability(inf, 1): 0.642833933852357
    decay_rate: 0.443934995716940
    1 - exp(-decay_rate): 0.358492879817588
    quasi_stationary(0): 0.676775007138433
    quasi_stationary(1): 0.323224992861567
    probability(0, 2): 0.489757914771293
    fraction(0): 0.468917087453037
    probability(1, 2): 0.313366910673227
    fraction(1): 0.311772678145604
    probability(2, 2): 0.196875174555480
    fraction(2): 0.219310234401359
    count(E0, 2): 1.21396664981782
    frequency(E0): 0.679929776806903
    count(E1, 2): 1.98432611409843
    frequency(E1): 0.944936553230667
    count(Ealpha, 2): 0.297277368111470
    frequency(Ealpha): 0.117229271863259
    count(Ebeta, 2): 0.456992553607390
    frequency(Ebeta): 0.265006776423764
    count_variance(E1, 2): 1.27069417214717
    count_variance(Ealpha, 2): 0.252244156691755
    count_variance(Ebeta, 2): 0.444043461081796
    count_covariance(Ealpha, Ebeta, 2): -0.0281716631921721
    stationary_count_variance(E1, 1): 0.679467818920042
    stationary_count_variance(Ealpha, 1): 0.107786032833927
    stationary_count_variance(Ebeta, 1): 0.251301806051702
    stationary_count_covariance(Ealpha, Ebeta, 1): -0.0129159783666044
- name: hyperexponential repair
  start: 1
  at: {lambda: 3/5, lambda12: 1/4, G: 'hyperexponential([1/4, 3/4], [1, 3])'}
  values:
    mtsf: 2.04242841327309
    reliability_transform(1): 0.640599632815938
    reliability(2): 0.368523880660503
    point_availability(2): 0.790251899710978
    interval_reliability(2, 1): 0.500884205973864
    joint_availability(2, 1): 0.650690611400861
- name: deterministic repair
  at: {lambda: 1/2, lambda12: 1/5, G: deterministic(3/4)}
  values:
    mtsf: 2.60252493634192
    reliability_transform(1): 0.741376182152506
    reliability(2): 0.468821986201626
    point_availability(2): 0.822374643164648
    interval_reliability(2, 1): 0.540043146066045
    joint_availability(2, 1): 0.673589079412403
    availability: 0.817411523369954
    interval_reliability(inf, 1): 0.537474781142016
    joint_availability(inf, 1): 0.669919772649765
    decay_rate: 0.400927887763980
    1 - exp(-decay_rate): 0.330301647257623
    quasi_stationary(0): 0.598144224472040
    quasi_stationary(1): 0.401855775527960
    probability(0, 2): 0.378483021956427
    fraction(0): 0.374333737856245
    probability(1, 2): 0.443891621208220
    fraction(1): 0.443077785513709
    probability(2, 2): 0.177625356835352
    fraction(2): 0.182588476630046
    count(E0, 2): 0.547921169330861
    frequency(E0): 0.449200485427494
    count(E1, 2): 1.49234259022620
    frequency(E1): 0.759354935287091
    count(Ealpha, 2): 0.194906357895739
    frequency(Ealpha): 0.0748667475712490
    count(Ebeta, 2): 0.500529799687122
    frequency(Ebeta): 0.310154449859596
    count_variance(E1, 2): 0.692142860178948
    count_variance(Ealpha, 2): 0.160924059358305
    count_variance(Ebeta, 2): 0.494276910378316
    count_covariance(Ealpha, Ebeta, 2): -0.0414759695956671
    stationary_count_variance(E1, 1): 0.363278304339408
    stationary_count_variance(Ealpha, 1): 0.0692617176793519
    stationary_count_variance(Ebeta, 1): 0.287035604275298
    stationary_count_covariance(Ealpha, Ebeta, 1): -0.0215798698779877
- name: deterministic repair
  start: 1
  at: {lambda: 1/2, lambda12: 1/5, G: deterministic(3/4)}
  values:
    mtsf: 2.12302992361030
    reliability_transform(1): 0.631027600735514
    reliability(2): 0.374269241026710
    point_availability(2): 0.811966622992898
- name: gamma repair
  at: {lambda: 1/2, lambda12: 1/5, G: 'gamma(3/2, 2)'}
  values:
    mtsf: 2.69847618875733
    reliability_transform(1): 0.751399511720298
    reliability(2): 0.486649892197406
    point_availability(2): 0.778728156831002
    interval_reliability(2, 1): 0.516704934262652
    joint_availability(2, 1): 0.626951242943486
    availability: 0.770843354702026
    interval_reliability(inf, 1): 0.510434726205389
    joint_availability(inf, 1): 0.620319116753725
    decay_rate: 0.392878039546491
    1 - exp(-decay_rate): 0.324888920581168
    quasi_stationary(0): 0.614243920907018
    quasi_stationary(1): 0.385756079092982
    probability(0, 2): 0.403830432293468
    fraction(0): 0.390365402479630
    probability(1, 2): 0.374897724537533
    fraction(1): 0.380477952222396
    probability(2, 2): 0.221271843168998
    fraction(2): 0.229156645297974
    count(E0, 2): 0.703127994711260
    frequency(E0): 0.468438482975556
    count(E1, 2): 1.50491554918052
    frequency(E1): 0.734773049531234
    count(Ealpha, 2): 0.216549593736299
    frequency(Ealpha): 0.0780730804959261
    count(Ebeta, 2): 0.426889829931730
    frequency(Ebeta): 0.266334566555677
    count_variance(E1, 2): 0.834569667745550
    count_variance(Ealpha, 2): 0.182048433058365
    count_variance(Ebeta, 2): 0.401179185004617
    count_covariance(Ealpha, Ebeta, 2): -0.0323487065975217
    stationary_count_variance(E1, 1): 0.457674159277298
    stationary_count_variance(Ealpha, 1): 0.0725727105833350
    stationary_count_variance(Ebeta, 1): 0.242636804846521
    stationary_count_covariance(Ealpha, Ebeta, 1): -0.0139400585194332
- name: gamma repair
  start: 1
  at: {lambda: 1/2, lambda12: 1/5, G: 'gamma(3/2, 2)'}
  values:
    mtsf: 2.23817142650880
    reliability_transform(1): 0.653078925784655
    reliability(2): 0.392825048124728
    point_availability(2): 0.770773944625101
    interval_reliability(2, 1): 0.510364252360106
    joint_availability(2, 1): 0.620268987597184
