name: Series-parallel system with preparation time
about: >-
  Unit 1 is in series with a pair of like units, and its repair interrupts theirs. The facility
  needs a preparation after every repair. A state's first digit says what has failed (1 one of
  the pair, 2 both, 3 unit 1, 4 unit 1 and one of the pair); the second is 1 during a preparation.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 6.
  Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 0.1, about: failure rate of unit 1}
  lambda2: {value: 0.5, about: failure rate of a unit of the pair}
  mu1: {value: 3, about: repair rate of unit 1}
  mu2: {value: 2, about: repair rate of a unit of the pair}
  nu: {value: 1, about: rate of completing a preparation}

states:
  up: [00, 01, 10, 11]
  down: [20, 21, 30, 31, 40, 41]
  busy: [10, 20, 30, 40]
  preparing: [01, 11, 21, 31, 41]
initial: 01

transitions:
  - 00 -> 10: 2 lambda2
  - 00 -> 30: lambda1
  - 01 -> 00: nu
  - 01 -> 11: 2 lambda2
  - 01 -> 31: lambda1
  - 10 -> 01: mu2
  - 10 -> 20: lambda2
  - 10 -> 40: lambda1
  - 11 -> 10: nu
  - 11 -> 21: lambda2
  - 11 -> 41: lambda1
  - 20 -> 11: mu2
  - 21 -> 20: nu
  - 30 -> 01: mu1
  - 31 -> 30: nu
  - 40 -> 11: mu1
  - 41 -> 40: nu

published:
  - source: Eqs. 6.3.1 to 6.3.5, solved for a like pair
    measure: mtsf
    formula: (1/(lambda1 + 2 lambda2) + 2 K/b) / (1 - 2 K mu2/b)
    where:
      b: lambda1 + lambda2 + mu2
      e: 1/(lambda1 + 2 lambda2 + nu)
      K: lambda2 (1/(lambda1 + 2 lambda2) - e) + nu (1/(lambda1 + lambda2 + nu) - e)
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: The time with one unit failed while the preparation goes on is left out.
  - source: Eqs. 6.4.2 to 6.4.5, solved
    measure: mtsf
    formula: (exp(nu)/q0 + (2 lambda2 (1 + nu/b)/(q1 + nu) + nu (1 + 2 lambda2/b)/q0)/(q0 + nu)) / D
    where:
      q0: lambda1 + 2 lambda2
      q1: lambda1 + lambda2
      b: q1 + mu2
      D: 1 - 2 lambda2 nu mu2 (1/(q1 + nu) + 1/q0) / (b (q0 + nu))
    expect: differs
    note: >-
      Possibly the scan: nu has left the bracket of an exponent in Eq. 6.4.4. With 1/(q0 + nu)
      as the first term, the result is right.
  - source: Eq. 6.6.1
    measure: fraction(00)
    formula: nu fraction(01) / (lambda1 + 2 lambda2)
  - source: Eq. 6.6.2
    measure: fraction(01)
    formula: (mu1 fraction(30) + mu2 fraction(10)) / (lambda1 + 2 lambda2)
    expect: differs
    note: The rate out of state 01 also includes nu.
  - source: Eq. 6.6.3
    measure: fraction(10)
    formula: nu fraction(11) / (lambda1 + lambda2 + mu2)
    expect: differs
    note: The flow from state 00 is left out.
  - source: Eq. 6.6.4
    measure: fraction(11)
    formula: >-
      (mu1 fraction(40) + mu2 fraction(20) + 2 lambda2 fraction(01)) / (lambda1 + lambda2 + nu)
  - source: Eq. 6.6.5
    measure: fraction(20)
    formula: (lambda2 fraction(10) + nu fraction(21)) / mu2
  - source: Eq. 6.6.6
    measure: fraction(21)
    formula: lambda2 fraction(11) / nu
  - source: Eq. 6.6.7
    measure: fraction(30)
    formula: (lambda1 fraction(10) + nu fraction(31)) / mu1
    expect: differs
    note: "Possibly the scan: state 10 stands for 00."
  - source: Eq. 6.6.8
    measure: fraction(31)
    formula: lambda1 fraction(01) / nu
  - source: Eq. 6.6.9
    measure: fraction(40)
    formula: lambda1 fraction(00) / mu1
    expect: differs
    note: State 40 is entered from 10 and from 41.
  - source: Eq. 6.6.10
    measure: fraction(41)
    formula: lambda1 fraction(11) / nu
