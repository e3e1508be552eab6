- name: like-pair
  at: {lambda1: 1/10, lambda2: 1/2, mu1: 3, mu2: 2, nu: 1}
  values:
    mtsf: 3.39604713036868
    reliability(2): 0.570463088915663
    reliability(10): 0.0468060196911770
    availability: 0.708718594181149
    point_availability(2): 0.768304492037740
    point_availability(10): 0.709156773078348
    busy_fraction: 0.277048942247180
    fraction(preparing): 0.577721837633732
    failure_frequency: 0.272740475383647
    fraction(00): 0.145229220119088
    fraction(01): 0.159752142130997
    fraction(10): 0.152490681125042
    fraction(11): 0.251246550806022
    fraction(20): 0.100934307982766
    fraction(21): 0.125623275403011
    fraction(30): 0.0101660454083362
    fraction(31): 0.0159752142130997
    fraction(40): 0.0134579077310355
    fraction(41): 0.0251246550806022
- name: like-pair
  start: 00
  at: {lambda1: 1/10, lambda2: 1/2, mu1: 3, mu2: 2, nu: 1}
  values:
    mtsf: 3.63359939186621
- name: like-pair-reliable
  at: {lambda1: 1/1000, lambda2: 1/50, mu1: 1/2, mu2: 1, nu: 4}
  values:
    mtsf: 569.529174728357
    reliability(10): 0.983242793830012
    reliability(500): 0.415681684555919
    availability: 0.997228703121737
    point_availability(10): 0.997242200240052
    point_availability(500): 0.997228703121737
    busy_fraction: 0.0411107649625787
    fraction(preparing): 0.0100283840648642
    failure_frequency: 0.00177006927165597
    fraction(00): 0.948860850972557
    fraction(01): 0.00972582372246871
    fraction(10): 0.0383434669878010
    fraction(11): 0.000298561438910642
    fraction(20): 0.000772840568534233
    fraction(21): 1.49280719455321e-6
    fraction(30): 0.00191717334939005
    fraction(31): 2.43145593061718e-6
    fraction(40): 7.72840568534233e-5
    fraction(41): 7.46403597276606e-8
- name: like-pair-reliable
  start: 00
  at: {lambda1: 1/1000, lambda2: 1/50, mu1: 1/2, mu2: 1, nu: 4}
  values:
    mtsf: 569.555600418869
- name: like-pair-all-rates-one
  at: {lambda1: 1, lambda2: 1, mu1: 1, mu2: 1, nu: 1}
  values:
    mtsf: 0.687500000000000
    reliability(1): 0.229605980213098
    reliability(2): 0.0425933956393458
    availability: 0.234482758620690
    point_availability(1): 0.331119203122905
    point_availability(2): 0.255263918449941
    busy_fraction: 0.496551724137931
    fraction(preparing): 0.496551724137931
    failure_frequency: 0.441379310344828
    fraction(00): 0.00689655172413793
    fraction(01): 0.0206896551724138
    fraction(10): 0.0551724137931034
    fraction(11): 0.151724137931034
    fraction(20): 0.206896551724138
    fraction(21): 0.151724137931034
    fraction(30): 0.0275862068965517
    fraction(31): 0.0206896551724138
    fraction(40): 0.206896551724138
    fraction(41): 0.151724137931034
- name: like-pair-all-rates-one
  start: 00
  at: {lambda1: 1, lambda2: 1, mu1: 1, mu2: 1, nu: 1}
  values:
    mtsf: 0.708333333333333
- name: unlike-pair
  model: series-parallel-preparation-unlike
  at: {lambda1: 1/10, lambda2: 1/2, lambda3: 1/5, mu2: 2, mu3: 3/2, nu: 1}
  values:
    mtsf: 5.16212959412828
    reliability(2): 0.693023746188110
    reliability(10): 0.140031465151080
- name: unlike-pair
  model: series-parallel-preparation-unlike
  start: 00
  at: {lambda1: 1/10, lambda2: 1/2, lambda3: 1/5, mu2: 2, mu3: 3/2, nu: 1}
  values:
    mtsf: 5.36810081977689
