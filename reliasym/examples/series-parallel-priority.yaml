name: Series-parallel system with priority repair
about: >-
  Unit 1 is in series with the parallel units 2 and 3, and its repair interrupts theirs. Nothing
  fails while the system is down. A state has a digit for each unit: 0 good, 1 in repair, 2 waiting.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 4.
  Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 0.1, about: failure rate of unit 1}
  lambda2: {value: 0.25, about: failure rate of unit 2}
  lambda3: {value: 0.4, about: failure rate of unit 3}
  mu1: {value: 3, about: repair rate of unit 1}
  mu2: {value: 1.5, about: repair rate of unit 2}
  mu3: {value: 2, about: repair rate of unit 3}
  C1: {value: 50, about: cost of a stoppage by unit 1}
  C2: {value: 150, about: cost of a stoppage by the pair}

states:
  up: [000, 010, 001]
  down: [100, 120, 102, 012, 021]
initial: 000

transitions:
  - 000 -> 100: {rate: lambda1, event: unit1_stop}
  - 000 -> 010: lambda2
  - 000 -> 001: lambda3
  - 010 -> 120: {rate: lambda1, event: unit1_stop}
  - 010 -> 012: {rate: lambda3, event: pair_stop}
  - 010 -> 000: mu2
  - 001 -> 102: {rate: lambda1, event: unit1_stop}
  - 001 -> 021: {rate: lambda2, event: pair_stop}
  - 001 -> 000: mu3
  - 100 -> 000: mu1
  - 120 -> 010: mu1
  - 102 -> 001: mu1
  - 012 -> 001: mu2
  - 021 -> 010: mu3

measures:
  cost: C1 frequency(unit1_stop) + C2 frequency(pair_stop)

published:
  - source: Eqs. 4.3.7 to 4.3.9, determinants expanded
    measure: reliability_transform(s)
    formula: >-
      (u v + lambda2 v + lambda3 u)
      / ((s + lambda1 + lambda2 + lambda3) u v - lambda2 mu2 v - lambda3 mu3 u)
    where: {u: s + lambda1 + lambda3 + mu2, v: s + lambda1 + lambda2 + mu3}
  - source: Eq. 4.3.10
    measure: mtsf
    formula: >-
      ((L + mu2) (L + mu3) - lambda2 lambda3) / ((L + mu2 + mu3) (lambda1^2 + lambda1 lambda2
      + lambda1 lambda3 + lambda2 lambda3) + lambda1 mu2 mu3)
    where: {L: lambda1 + lambda2 + lambda3}
  - source: Eq. 4.3.11
    measure: mtsf
    set: &like_pair {lambda3: lambda2, mu3: mu2}
    formula: (lambda1 + 3 lambda2 + mu2) / (lambda1^2 + lambda1 (3 lambda2 + mu2) + 2 lambda2^2)
  - source: Eq. 4.3.12
    measure: mtsf
    set: &all_alike {lambda2: lambda1, lambda3: lambda1, mu2: mu1, mu3: mu1}
    formula: (4 lambda1 + mu1) / (lambda1 (6 lambda1 + mu1))
  - source: Eq. 4.4.18, transformed
    measure: probability_transform(021, s)
    formula: lambda2 probability_transform(000, s) / (s + mu3)
    expect: differs
    note: "Possibly the scan: state 000 stands for 001. Eq. 4.4.23 has it right."
  - source: Eq. 4.4.23
    measure: probability_transform(021, s)
    formula: lambda2 probability_transform(001, s) / (s + mu3)
  - source: Eqs. 4.5.4 to 4.5.17
    measure: availability
    formula: alpha (w0 + w2 + w3)
    where: &weights
      k: lambda1/mu1
      w0: lambda2 mu2 + lambda3 mu3 + mu2 mu3
      w2: lambda2 (mu3 + lambda2 + lambda3)
      w3: lambda3 (lambda2 + lambda3 + mu2)
      alpha: 1 / (w0 (1 + k) + w2 (1 + k + lambda3/mu2) + w3 (1 + k + lambda2/mu3))
  - {source: Section 4.5, measure: fraction(000), formula: alpha w0, where: *weights}
  - {source: Section 4.5, measure: fraction(010), formula: alpha w2, where: *weights}
  - {source: Section 4.5, measure: fraction(001), formula: alpha w3, where: *weights}
  - {source: Section 4.5, measure: fraction(100), formula: alpha k w0, where: *weights}
  - {source: Section 4.5, measure: fraction(120), formula: alpha k w2, where: *weights}
  - {source: Section 4.5, measure: fraction(102), formula: alpha k w3, where: *weights}
  - {source: Section 4.5, measure: fraction(012), formula: alpha lambda3 w2/mu2, where: *weights}
  - {source: Section 4.5, measure: fraction(021), formula: alpha lambda2 w3/mu3, where: *weights}
  - source: Eq. 4.5.18
    measure: frequency(unit1_stop)
    set: *like_pair
    formula: mu1 mu2 lambda1 (2 lambda2 + mu2) / D
    where: &like_total
      D: mu1 mu2 (lambda2 + mu2) + (lambda1 mu2 + lambda2 mu1) (2 lambda2 + mu2)
  - source: Eq. 4.5.19
    measure: frequency(pair_stop)
    set: *like_pair
    formula: 2 mu1 mu2 lambda2^2 / D
    where: *like_total
  - source: Eq. 4.5.20
    measure: failure_frequency
    set: *like_pair
    formula: mu1 mu2 (lambda1 (2 lambda2 + mu2) + 2 lambda2^2) / D
    where: *like_total
  - source: Eq. 4.5.28
    measure: failure_frequency
    set: {lambda3: lambda2, mu2: mu1, mu3: mu1}
    formula: >-
      mu1 (lambda1 (2 lambda2 + mu1) + 2 lambda2^2)
      / (mu1 (lambda2 + mu1) + (lambda1 + lambda2) (2 lambda2 + mu1))
  - source: Eq. 4.5.34
    measure: failure_frequency
    set: *all_alike
    formula: >-
      mu1 (lambda1 (2 lambda1 + mu1) + 2 lambda1^2)
      / (mu1 (lambda1 + mu1) + 2 lambda1 (2 lambda1 + mu1))
  - source: Section 4.7, cost
    measure: cost
    set: *all_alike
    formula: >-
      lambda1 mu1 ((2 lambda1 + mu1) C1 + 2 lambda1 C2) / (4 lambda1^2 + 3 mu1 lambda1 + mu1^2)
  - source: Section 4.7, cost at the repair rate given as optimal
    measure: cost
    set: *all_alike
    at: {lambda1: 0.5, mu1: 1.727, C1: 50, C2: 150}
    value: 37.6179
    note: The figure is right, but the cost has its maximum at this rate, as optimize shows.
