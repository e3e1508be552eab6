name: Warm standby with a failing switch and general repair times
about: >-
  Two like units and a switch that can fail at any time share one repair facility, which needs a
  preparation after mending the switch. The source names the states E0 to E9; the others occur
  only while a timer is under way. It stops at renewal equations, so the claims are their
  coefficients at s = 0.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 7,
  model 2. Formulas transcribed by a model from OCR text.

parameters:
  lambda: {value: 1/2, about: failure rate online}
  lambda_b: {value: 1/5, about: failure rate in standby}
  lambda_s: {value: 1/3, about: failure rate of the switch}
timers:
  G: {law: general, value: "erlang(2, 4)", about: repair time of a unit}
  H: {law: general, value: "erlang(3, 9)", about: repair time of the switch}
  K: {law: general, value: "erlang(2, 2)", about: preparation time}

states:
  up: [E0, E1, E2, E3, E4, E5, G1, P2, P5]
  down: [E6, E7, E8, E9, G0, P8, P9]
  busy: [E2, E3, E5, E6, E8, E9, G0, G1]
  preparing: [E1, E4, E7, P2, P5, P8, P9]
initial: E0

transitions:
  - E0 -> E3: lambda + lambda_b
  - E0 -> E2: lambda_s
  # A unit is in repair.
  - E3 -> E0: {timer: G}
  - E3 -> E6: lambda
  - E3 -> G1: lambda_s
  - G1 -> E2: {timer: G}
  - G1 -> G0: lambda
  - E6 -> E3: {timer: G}
  - E6 -> G0: lambda_s
  - G0 -> E8: {timer: G}
  # The switch is in repair.
  - E2 -> E1: {timer: H}
  - E2 -> E8: lambda
  - E2 -> E5: lambda_b
  - E5 -> E4: {timer: H}
  - E5 -> E9: lambda
  - E8 -> E4: {timer: H}
  - E8 -> E9: lambda_b
  - E9 -> E7: {timer: H}
  # The facility prepares.
  - E1 -> E0: {timer: K}
  - E1 -> E4: lambda + lambda_b
  - E1 -> P2: lambda_s
  - E4 -> E3: {timer: K}
  - E4 -> E7: lambda
  - E4 -> P5: lambda_s
  - P2 -> E2: {timer: K}
  - P2 -> P8: lambda
  - P2 -> P5: lambda_b
  - P5 -> E5: {timer: K}
  - P5 -> P9: lambda
  - E7 -> E6: {timer: K}
  - E7 -> P9: lambda_s
  - P8 -> E8: {timer: K}
  - P8 -> P9: lambda_b
  - P9 -> E9: {timer: K}

published:
  - source: Eqs. 7.3.1 and 7.3.11
    measure: regeneration_probability(E0, E2)
    formula: lambda / (lambda + lambda_b + lambda_s)
    expect: differs
    note: The rate of this move is lambda_s, and the move to E3 is left out.
  - source: Eq. 7.3.2
    measure: regeneration_probability(E1, E2)
    formula: lst(K, lambda + lambda_b) - lst(K, lambda + lambda_b + lambda_s)
  - source: Eq. 7.3.2
    measure: regeneration_probability(E1, E3)
    formula: lst(K, lambda + lambda_s) - lst(K, lambda + lambda_b + lambda_s)
    expect: differs
    note: "Possibly the scan: the term for a failure of the online unit has the index 9 for 3."
  - source: Eq. 7.3.3
    measure: regeneration_probability(E2, E4)
    formula: lst(H, lambda) + lst(H, lambda_b) - 2 lst(H, lambda + lambda_b)
  - source: Eq. 7.3.3
    measure: regeneration_probability(E2, E7)
    formula: 1 - lst(H, lambda) - lst(H, lambda_b) + lst(H, lambda + lambda_b)
  - source: Eq. 7.3.4
    measure: regeneration_probability(E3, E8)
    formula: 1 - lst(G, lambda) - lst(G, lambda_s) + lst(G, lambda + lambda_s)
  - source: Eqs. 7.3.4 and 7.3.14, the time up during a repair, with a perfect switch
    measure: mean_sojourn(E3)
    set: {lambda_s: 0}
    formula: (1 - lst(H, lambda)) / lambda
    expect: differs
    note: The repair time of the switch stands for that of a unit.
  - source: Eq. 7.3.5
    measure: regeneration_probability(E4, E9)
    formula: >-
      lst(K, lambda_s) - lst(K, lambda + lambda_s) - lst(K, 2 lambda_s)
      + lst(K, lambda + 2 lambda_s)
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: The integrand has one factor exp(-lambda_s t) too many.
  - source: Eq. 7.3.6
    measure: regeneration_probability(E5, E7)
    formula: 1 - lst(H, lambda)
  - source: Eq. 7.3.7
    measure: regeneration_probability(E6, E9)
    formula: lst(G, lambda_s)
    expect: differs
    note: "Possibly the scan: the index 9 stands for 3."
  - source: Eq. 7.3.8
    measure: regeneration_probability(E7, E6)
    formula: lst(K, lambda_s)
  - source: Eq. 7.3.9
    measure: regeneration_probability(E8, E4)
    formula: lst(H, lambda_b)
