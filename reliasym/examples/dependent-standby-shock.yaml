name: Three-unit warm standby with dependent times, with the shock kept
about: >-
  The system of dependent-standby under its joint law. A shock fails every good unit and ends a
  repair in progress; the source does not say what it does during a repair, so this is one
  reading. A state is the number of failed units.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 3.
  Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 2, about: failure rate online}
  lambda2: {value: 3, about: failure rate in standby}
  lambda3: {value: 3, about: repair rate}
  lambda4: {value: 1, about: rate of the common shock}

states:
  up: [0, 1, 2]
  down: [3]
initial: 0

transitions:
  - 0 -> 1: lambda1 + 2 lambda2
  - 0 -> 3: lambda4
  - 1 -> 0: lambda3
  - 1 -> 2: lambda1 + lambda2 + lambda4
  - 2 -> 1: lambda3
  - 2 -> 3: lambda1
  - 3 -> 2: lambda3 + lambda4

published:
  - source: Eq. 3.3.1, the rate out of state 0
    measure: 1 / mean_sojourn(0)
    formula: lambda1 + 2 lambda2 + 3 lambda4
    expect: differs
    note: Adding the three marginal rates counts the one shock three times.
