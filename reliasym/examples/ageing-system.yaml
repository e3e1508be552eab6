name: Ageing system, overhaul model
about: >-
  A parallel pair with common-cause failures is in series with a body, whose lives shorten from
  period to period. After a repair of the body both units are overhauled, and its N-th failure
  renews everything. Any timer can take a phase-type law by --set. With "renews" at 0 the
  measures cover a single life cycle. The other model of the chapter is ageing-system-memory.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, sections 7.2 and 7.3. Formulas transcribed by a model from OCR text.

constants: {N: 2, renews: 1}
parameters:
  lambda[i in 1..2]: {value: 1/(i + 1), about: failure rate of a unit}
  mu[i in 1..2]: {value: 2/i, about: repair rate of a unit}
  lambda12: {value: 0.1, about: rate of the common shock}
  p: {value: 1/3, range: probability, about: chance that unit 1 is repaired first}
  alpha[i in 1..N]: {value: i/2, about: failure rate of the body in a period}
  beta[i in 1..N]: {value: 2/i, about: repair rate of the body in a period}
timers:
  F[i in 1..2]: exponential(lambda[i])
  G[i in 1..2]: exponential(mu[i])
  Fs[i in 1..N]: exponential(alpha[i])
  Gs[i in 1..N]: exponential(beta[i])

variables:
  unit[1..2]: [on, repair, wait]
  body: [on, repair]
  period: 1..N
initial: {unit1: on, unit2: on, body: on, period: 1}
states:
  up: body == on and (unit1 == on or unit2 == on)

rules:
  - for: i in 1..2
    when: unit[i] == on
    do: unit[i] = repair if unit[3 - i] == on else wait
    timer: F[i]
  - for: i in 1..2
    when: unit[i] == repair
    do: unit[i] = on, unit[3 - i] = on if unit[3 - i] == on else repair
    timer: G[i]
  - for: i in 1..2
    when: unit1 == on and unit2 == on
    do: unit[i] = repair, unit[3 - i] = wait
    rate: lambda12
    probability: p if i == 1 else 1 - p
  - for: i in 1..2
    when: unit[i] == on and unit[3 - i] == repair
    do: unit[i] = wait
    rate: lambda12
  - when: body == on
    do: body = repair, unit1 = wait, unit2 = wait
    timer: Fs[period]
  - for: i in 1..2              # the overhaul
    when: body == repair and period < N
    do: body = on, period += 1, unit[i] = repair
    timer: Gs[period]
    probability: p if i == 1 else 1 - p
  - when: body == repair and period == N and renews == 1
    do: body = on, period = 1, unit1 = on, unit2 = on
    timer: Gs[period]

published:
  - source: Eq. 7.3, transformed, with the pair's reliability solved
    measure: reliability_transform(s)
    start: unit1=repair, unit2=on, body=on, period=1
    formula: (1 + mu1 R) / d1
    where:
      z: s + alpha1 + lambda12
      d1: z + lambda2 + mu1
      d2: z + lambda1 + mu2
      R: (1 + lambda1/d1 + lambda2/d2) / (z + lambda1 + lambda2 - lambda1 mu1/d1 - lambda2 mu2/d2)
  - source: The recursion after Eq. 7.11, worked out
    measure: joint_availability(1, 2)
    set: {renews: 0}
    value: 0.204045
    expect: differs
    note: >-
      The thesis prints the recursion alone; the figure is what it gives. Its third term needs the
      pair to be up at t, and has tau where t + tau belongs, which may be the scan's.
