name: Parallel pair with common-cause failures and phase-type times
about: >-
  Two different units work in parallel with one repairer. A common-cause clock, F3, runs while
  the system is up and fails whatever is running. Any timer can take a phase-type law by --set.
  A state has a letter for each unit: o operating, r in repair, w waiting.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, chapter 4. Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 1/2, about: failure rate of unit 1}
  lambda2: {value: 1/3, about: failure rate of unit 2}
  lambda12: {value: 0.1, about: rate of the common cause}
  mu1: {value: 4, about: rate of a stage of repair of unit 1}
  mu2: {value: 3, about: rate of a stage of repair of unit 2}
  p: {value: 1/3, range: probability, about: chance that unit 1 is repaired first}
timers:
  F1: exponential(lambda1)
  F2: exponential(lambda2)
  F3: exponential(lambda12)
  G1: erlang(2, mu1)
  G2: erlang(2, mu2)

states:
  up: [oo, ro, or]
  down: [rw, wr]
initial: oo

transitions:
  - oo -> ro: {timer: F1}
  - oo -> or: {timer: F2}
  - oo -> rw: {timer: F3, probability: p}
  - oo -> wr: {timer: F3, probability: 1 - p}
  - ro -> oo: {timer: G1}
  - ro -> rw: {timer: F2}
  - ro -> rw: {timer: F3}
  - or -> oo: {timer: G2}
  - or -> wr: {timer: F1}
  - or -> wr: {timer: F3}
  - rw -> or: {timer: G1}
  - wr -> ro: {timer: G2}

published:
  - source: Section 4.2, an entry of the generator
    measure: jump_probability(oo, rw) / mean_sojourn(oo)
    set: &exponential {G1: exponential(mu1), G2: exponential(mu2)}
    formula: p lambda12
  - source: Section 4.2, an entry of the generator
    measure: jump_probability(ro, rw) / mean_sojourn(ro)
    set: *exponential
    formula: lambda2 + lambda12
  - source: Section 4.2, a diagonal entry of the generator
    measure: -1 / mean_sojourn(or)
    set: *exponential
    formula: -lambda1 - lambda12 - mu2
  - source: After Eq. 4.6, the common cause leaves the quasi-stationary law alone
    measure: diff(quasi_stationary(oo), lambda12)
    set: *exponential
    formula: 0
  - source: Section 4.3, the second central moment, for one exponential phase
    measure: time_to_failure_variance
    set: {lambda1: 0, lambda2: 0}
    formula: 2 / lambda12^2
    expect: differs
    note: Only the name is amiss. The formula gives the moments about zero.
