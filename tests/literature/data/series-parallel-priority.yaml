- name: all rates distinct
  at: {lambda1: 1/10, lambda2: 1/4, lambda3: 2/5, mu1: 3, mu2: 3/2, mu3: 2, C1: 50, C2: 150}
  values:
    mtsf: 5.83233532934132
    availability: 0.923182867713580
    fraction(000): 0.676487665239876
    fraction(010): 0.107346845082974
    fraction(001): 0.139348357390729
    fraction(100): 0.0225495888413292
    fraction(120): 0.00357822816943248
    fraction(102): 0.00464494524635763
    fraction(012): 0.0286258253554598
    fraction(021): 0.0174185446738411
    frequency(unit1_stop): 0.0923182867713580
    frequency(pair_stop): 0.0777758273808720
    failure_frequency: 0.170094114152230
    cost: 16.2822884456987
    reliability(2): 0.724034760761672
    point_availability(2): 0.928448255045245
    lambda1 point_availability(2): 0.0928448255045245
    lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.0761163257904706
    lambda1 point_availability(2) + lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.168961151294995
    C1 count(unit1_stop, 2) + C2 count(pair_stop, 2): 27.6940386128924
    reliability(10): 0.176699390579436
    point_availability(10): 0.923182941361640
    lambda1 point_availability(10): 0.0923182941361640
    lambda3 probability(010, 10) + lambda2 probability(001, 10): 0.0777758103080959
    lambda1 point_availability(10) + lambda3 probability(010, 10) + lambda2 probability(001, 10): 0.170094104444260
    C1 count(unit1_stop, 10) + C2 count(pair_stop, 10): 157.809801465871
- name: identical pair (case 1)
  at: {lambda1: 1/5, lambda2: 1/2, lambda3: 1/2, mu1: 4, mu2: 3/2, mu3: 3/2, C1: 80, C2: 30}
  values:
    mtsf: 2.80701754385965
    availability: 0.845070422535211
    fraction(000): 0.507042253521127
    fraction(010): 0.169014084507042
    fraction(001): 0.169014084507042
    fraction(100): 0.0253521126760563
    fraction(120): 0.00845070422535211
    fraction(102): 0.00845070422535211
    fraction(012): 0.0563380281690141
    fraction(021): 0.0563380281690141
    frequency(unit1_stop): 0.169014084507042
    frequency(pair_stop): 0.169014084507042
    failure_frequency: 0.338028169014085
    cost: 18.5915492957746
    reliability(2): 0.501694661879632
    point_availability(2): 0.857903151329657
    lambda1 point_availability(2): 0.171580630265931
    lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.166143173376041
    lambda1 point_availability(2) + lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.337723803641972
    C1 count(unit1_stop, 2) + C2 count(pair_stop, 2): 37.0337041799402
- name: identical pair, one repair rate (case 2)
  at: {lambda1: 1/20, lambda2: 1/3, lambda3: 1/3, mu1: 2, mu2: 2, mu3: 2, C1: 50, C2: 150}
  values:
    mtsf: 8.13936249073388
    availability: 0.937500000000000
    fraction(000): 0.703125000000000
    fraction(010): 0.117187500000000
    fraction(001): 0.117187500000000
    fraction(100): 0.0175781250000000
    fraction(120): 0.00292968750000000
    fraction(102): 0.00292968750000000
    fraction(012): 0.0195312500000000
    fraction(021): 0.0195312500000000
    frequency(unit1_stop): 0.0468750000000000
    frequency(pair_stop): 0.0781250000000000
    failure_frequency: 0.125000000000000
    cost: 14.0625000000000
    reliability(2): 0.797916959948373
    point_availability(2): 0.940476365706159
    lambda1 point_availability(2): 0.0470238182853079
    lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.0770514145198795
    lambda1 point_availability(2) + lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.124075232805187
    C1 count(unit1_stop, 2) + C2 count(pair_stop, 2): 23.6664436977502
- name: section 4.7 at the printed mu (case 3)
  at: {lambda1: 1/2, lambda2: 1/2, lambda3: 1/2, mu1: 1727/1000, mu2: 1727/1000, mu3: 1727/1000,
    C1: 50, C2: 150}
  values:
    mtsf: 1.57689866723080
    availability: 0.716492959334273
    fraction(000): 0.453752600209127
    fraction(010): 0.131370179562573
    fraction(001): 0.131370179562573
    fraction(100): 0.131370179562573
    fraction(120): 0.0380342152757884
    fraction(102): 0.0380342152757884
    fraction(012): 0.0380342152757884
    fraction(021): 0.0380342152757884
    frequency(unit1_stop): 0.358246479667137
    frequency(pair_stop): 0.131370179562573
    failure_frequency: 0.489616659229710
    cost: 37.6178509177428
    reliability(2): 0.280322134656485
    point_availability(2): 0.722940580349461
    lambda1 point_availability(2): 0.361470290174731
    lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.127845470242289
    lambda1 point_availability(2) + lambda3 probability(010, 2) + lambda2 probability(001, 2): 0.489315760417019
    C1 count(unit1_stop, 2) + C2 count(pair_stop, 2): 72.0259608182532
- name: section 4.7 at the maximum
  set: {lambda2: lambda1, lambda3: lambda1, mu2: mu1, mu3: mu1}
  at: {lambda1: 1/2, mu1: 1.72664991614216, C1: 50, C2: 150}
  values:
    cost: 37.6178511530114
    diff(diff(cost, mu1), mu1): -3.84029373916586
- name: section 4.7 with very fast repair
  at: {lambda1: 1/2, lambda2: 1/2, lambda3: 1/2, mu1: 1e15, mu2: 1e15, mu3: 1e15, C1: 50, C2: 150}
  values:
    cost: 25.0000000000000
