name: Parallel pair with phase-type lives and general repair
about: >-
  Two different units work in parallel with one repairer, and the survivor goes on ageing during
  a repair. A common shock fails whatever is running. A state has a letter for each unit:
  o operating, r in repair, w waiting.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, chapter 5. Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 1, about: rate of a stage of life of unit 1}
  lambda2: {value: 0.5, about: rate of a stage of life of unit 2}
  lambda12: {value: 0.1, about: rate of the common shock}
  p: {value: 1/3, range: probability, about: chance that unit 1 is repaired first}
timers:
  F1: erlang(2, lambda1)
  F2: erlang(2, lambda2)
  G1: {law: general, value: deterministic(0.6), about: repair time of unit 1}
  G2: {law: general, value: deterministic(0.75), about: repair time of unit 2}

states:
  up: [oo, ro, or]
  down: [rw, wr]
initial: oo

transitions:
  - oo -> ro: {timer: F1}
  - oo -> or: {timer: F2}
  - oo -> rw: {rate: lambda12, probability: p}
  - oo -> wr: {rate: lambda12, probability: 1 - p}
  - ro -> oo: {timer: G1}
  - ro -> rw: {timer: F2}
  - ro -> rw: lambda12
  - or -> oo: {timer: G2}
  - or -> wr: {timer: F1}
  - or -> wr: lambda12
  - rw -> or: {timer: G1}
  - wr -> ro: {timer: G2}

published:
  - source: Eqs. 5.1 and 5.9, the shock only shifts the transform
    measure: diff(reliability_transform(s), lambda12)
    formula: diff(reliability_transform(s), s)
  - source: After Eq. 5.70, the coefficient of the exponential tail
    measure: reliability(t) exp(decay_rate t)
    set: {F1: exponential(1), F2: exponential(1), G1: exponential(2), G2: exponential(2)}
    at: {t: 30}
    value: 1.00
    expect: differs
    note: >-
      The thesis offers this as a numerical finding, without proof. The coefficient does tend
      to 1 as repairs become fast.
