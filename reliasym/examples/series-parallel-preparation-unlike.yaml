name: Series-parallel system with preparation time and an unlike pair
about: >-
  The system of series-parallel-preparation with different units 2 and 3. A state's first digit
  is the failed unit; the second is 1 during a preparation. The source gives no order of repair
  after a stoppage, so the model ends there and serves for reliability and MTSF only.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 6.
  Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 0.1, about: failure rate of unit 1}
  lambda2: {value: 0.5, about: failure rate of unit 2}
  lambda3: {value: 0.2, about: failure rate of unit 3}
  mu2: {value: 2, about: repair rate of unit 2}
  mu3: {value: 1.5, about: repair rate of unit 3}
  nu: {value: 1, about: rate of completing a preparation}

states:
  up: [00, 01, 20, 21, 30, 31]
  down: [stopped]
initial: 01

transitions:
  - 00 -> 20: lambda2
  - 00 -> 30: lambda3
  - 00 -> stopped: lambda1
  - 01 -> 00: nu
  - 01 -> 21: lambda2
  - 01 -> 31: lambda3
  - 01 -> stopped: lambda1
  - 20 -> 01: mu2
  - 20 -> stopped: lambda1 + lambda3
  - 21 -> 20: nu
  - 21 -> stopped: lambda1 + lambda3
  - 30 -> 01: mu3
  - 30 -> stopped: lambda1 + lambda2
  - 31 -> 30: nu
  - 31 -> stopped: lambda1 + lambda2

published:
  - source: Eqs. 6.3.1 to 6.3.3 and 6.3.8, solved
    measure: reliability_transform(s)
    formula: (1/L + K2/b2 + K3/b3) / (1 - K2 mu2/b2 - K3 mu3/b3)
    where:
      L: s + lambda1 + lambda2 + lambda3
      b2: s + lambda1 + lambda3 + mu2
      b3: s + lambda1 + lambda2 + mu3
      W2: 1/(s + lambda1 + lambda3 + nu) - 1/(L + nu)
      W3: 1/(s + lambda1 + lambda2 + nu) - 1/(L + nu)
      K2: lambda2 (1/L - 1/(L + nu)) + nu W2
      K3: lambda3 (1/L - 1/(L + nu)) + nu W3
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      The numerator also needs W2 + W3, the time with one unit failed while the preparation
      goes on.
