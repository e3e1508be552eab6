name: Warm standby with a failing switch and a general life
about: >-
  Two like units and a switch that can fail at any time share one repair facility, which needs a
  preparation after mending the switch. The online unit has a life of any law F. In Uj a unit is
  online and the rest is in condition j; in Dj the online unit has failed too.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 7,
  model 1. Formulas transcribed by a model from OCR text.

parameters:
  lambda_b: {value: 0.2, about: failure rate in standby}
  lambda_s: {value: 0.5, about: failure rate of the switch}
  mu: {value: 2, about: repair rate of a unit}
  mu_s: {value: 3, about: repair rate of the switch}
  d: {value: 1, about: rate of completing a preparation}
timers:
  F: {law: general, value: "erlang(2, 1)", about: life online}

# j   offline unit   switch   facility
# 0   good           good     idle
# 1   failed         good     repairs the unit
# 2   failed         good     prepares
# 3   failed         failed   prepares
# 4   failed         failed   repairs the switch
# 5   failed         failed   repairs the unit
# 6   good           good     prepares
# 7   good           failed   repairs the switch
# 8   good           failed   prepares
states:
  up: [U0, U1, U2, U3, U4, U5, U6, U7, U8]
  down: [D1, D2, D3, D4, D5, D7, D8]
  busy: [U1, U4, U5, U7, D1, D4, D5, D7]
  preparing: [U2, U3, U6, U8, D2, D3, D8]
initial: U0

transitions:
  - U0 -> U1: lambda_b
  - U0 -> U7: lambda_s
  - U0 -> U1: {timer: F}
  - U1 -> U0: mu
  - U1 -> U5: lambda_s
  - U1 -> D1: {timer: F}
  - U2 -> U1: d
  - U2 -> U3: lambda_s
  - U2 -> D2: {timer: F}
  - U3 -> U4: d
  - U3 -> D3: {timer: F}
  - U4 -> U2: mu_s
  - U4 -> D4: {timer: F}
  - U5 -> U7: mu
  - U5 -> D5: {timer: F}
  - U6 -> U0: d
  - U6 -> U2: lambda_b
  - U6 -> U8: lambda_s
  - U6 -> U2: {timer: F}
  - U7 -> U6: mu_s
  - U7 -> U4: lambda_b
  - U7 -> D7: {timer: F}
  - U8 -> U7: d
  - U8 -> U3: lambda_b
  - U8 -> D8: {timer: F}
  - D1 -> U1: mu
  - D1 -> D5: lambda_s
  - D2 -> D1: d
  - D2 -> D3: lambda_s
  - D3 -> D4: d
  - D4 -> D2: mu_s
  - D5 -> D7: mu
  - D7 -> U2: mu_s
  - D7 -> D4: lambda_b
  - D8 -> D7: d
  - D8 -> D3: lambda_b

published:
  - source: Section 7.2.5, MTSF
    measure: mtsf
    formula: >-
      mean(F) ((1 - V10 + V00) (1 - V26 + V16) - (V00 - V20) (V06 - V16))
      / ((1 - V10) (1 - V26) - V16 V20)
    where: &kernels
      M: >-
        [[lambda_b + lambda_s, -lambda_b, 0, 0, 0, 0, 0, -lambda_s, 0],
        [-mu, mu + lambda_s, 0, 0, 0, -lambda_s, 0, 0, 0],
        [0, -d, d + lambda_s, -lambda_s, 0, 0, 0, 0, 0],
        [0, 0, 0, d, -d, 0, 0, 0, 0],
        [0, 0, -mu_s, 0, mu_s, 0, 0, 0, 0],
        [0, 0, 0, 0, 0, mu, 0, -mu, 0],
        [-d, 0, -lambda_b, 0, 0, 0, d + lambda_b + lambda_s, 0, -lambda_s],
        [0, 0, 0, 0, -lambda_b, 0, -mu_s, mu_s + lambda_b, 0],
        [0, 0, 0, -lambda_b, 0, 0, 0, -d, d + lambda_b]]
      V00: entry(lst(F, M), 1, 1)
      V06: entry(lst(F, M), 1, 7)
      V10: entry(lst(F, M), 2, 1)
      V16: entry(lst(F, M), 2, 7)
      V20: entry(lst(F, M), 3, 1)
      V26: entry(lst(F, M), 3, 7)
      # The chance that a stoppage in D7, D1 or D8 ends in condition 6: the true values.
      x7: mu_s / (mu_s + lambda_b mu/(mu + lambda_s))
      x1: x7 lambda_s/(mu + lambda_s)
      x8: (d x7 + lambda_b x1) / (d + lambda_b)
      U06: >-
        V06 + x1 sum(entry(lst(F, M), 1, k) for k in 2..5) + x8 entry(lst(F, M), 1, 9)
        + x7 (entry(lst(F, M), 1, 6) + entry(lst(F, M), 1, 8))
      U00: 1 - U06
      U16: >-
        V16 + x1 sum(entry(lst(F, M), 2, k) for k in 2..5) + x8 entry(lst(F, M), 2, 9)
        + x7 (entry(lst(F, M), 2, 6) + entry(lst(F, M), 2, 8))
      U10: 1 - U16
      U26: >-
        V26 + x1 sum(entry(lst(F, M), 3, k) for k in 2..5) + x8 entry(lst(F, M), 3, 9)
        + x7 (entry(lst(F, M), 3, 6) + entry(lst(F, M), 3, 8))
      U20: 1 - U26
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      Possibly the scan: the second bracket has V16 where V06 belongs. A stray index i is read
      as 1.
  - source: Section 7.2.4, the numerator of the availability
    measure: availability
    formula: >-
      availability ((1 - U10 + U00) (1 - U26 + U16) - (U00 - U20) (U06 - U16)) / (U16 + U20)
    where: *kernels
    small: []
    expect: differs
    note: >-
      Possibly the scan: the second bracket has U16 where U06 belongs. A stray index i is read
      as 1. The printed denominator is right, and is entered by its value.
  - source: Section 7.2.6, availability
    measure: availability
    set: {lambda_s: 0}
    formula: mean(F) / (mean(F) + (lambda_b + mu lst(F, mu + lambda_b)) / (mu (mu + lambda_b)))
  - source: Section 7.2.6, MTSF
    measure: mtsf
    set: {lambda_s: 0}
    formula: >-
      mean(F) (mu + lambda_b) (1 - lst(F, mu + lambda_b)) / (lambda_b + mu lst(F, mu + lambda_b))
    expect: differs
    note: The minus should be a plus.
