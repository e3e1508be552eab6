name: Parallel pair with common-cause failures and general repair
about: >-
  Two like units work in parallel, and a common shock fails whatever is running. One repairer.
  A state is the number of failed units. The published formulas start in state 1.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, chapter 3. Formulas transcribed by a model from OCR text.

parameters:
  lambda: {value: 0.5, about: failure rate of a unit}
  lambda12: {value: 0.2, about: rate of the common shock}
timers:
  G: {law: general, value: "erlang(3, 4)", about: repair time}

states:
  up: [0, 1]
  down: [2]
  busy: [1, 2]
initial: 0

transitions:
  - 0 -> 1: {rate: 2 lambda, event: E1}
  - 0 -> 2: {rate: lambda12, event: Ealpha}
  - 1 -> 0: {timer: G, event: E0}
  - 1 -> 2: {rate: lambda + lambda12, event: Ebeta}
  - 2 -> 1: {timer: G, event: E1}

published:
  - source: Eq. 3.19
    measure: availability_transform(s)
    start: 1
    formula: (b + s - lambda g) / (((b + s + lambda12 g) (1 - lst(G, s)) + s g) (a + s))
    where: &transformed
      a: lambda + lambda12
      b: 2 lambda + lambda12
      g: lst(G, a + s)
  - source: Eq. 3.20
    measure: availability
    formula: (b - lambda g) / (a D)
    where: &stationary
      a: lambda + lambda12
      b: 2 lambda + lambda12
      g: lst(G, a)
      D: mean(G) b + g (1 + lambda12 mean(G))
  - source: Eq. 3.23
    measure: fraction(1)
    formula: b (1 - g) / (a D)
    where: *stationary
  - source: Eq. 3.42
    measure: reliability_transform(s)
    start: 1
    formula: (b + s - lambda g) / ((a + s) (lambda12 + s + 2 lambda (1 - g)))
    where: *transformed
  - source: Section 3.6, the equation of the pole
    measure: decay_rate
    formula: 2 lambda + lambda12 - 2 lambda lst(G, lambda + lambda12 - decay_rate)
  - source: After Eq. 3.52
    measure: frequency(E1)
    formula: b / D
    where: *stationary
  - source: After Eq. 3.56, system failures
    measure: failure_frequency
    formula: (b - 2 lambda g) / D
    where: *stationary
  - source: After Eq. 3.56, failures of the survivor
    measure: frequency(Ebeta)
    formula: b (1 - g) / D
    where: *stationary
