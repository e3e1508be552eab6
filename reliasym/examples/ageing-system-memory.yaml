name: Ageing system, memory model
about: >-
  A parallel pair with common-cause failures is in series with a body, whose lives shorten from
  period to period. While the system is down, whatever still works stops ageing. The N-th failure
  of the body renews everything. Any timer can take a phase-type law by --set. With "renews" at 0
  the measures cover a single life cycle. The printed generator is not legible, so there is no
  claim.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, section 7.4.

constants: {N: 2, renews: 1}
parameters:
  lambda[i in 1..2]: {value: 1/(i + 1), about: failure rate of a unit}
  mu[i in 1..2]: {value: 2/i, about: repair rate of a unit}
  lambda12: {value: 0.1, about: rate of the common shock}
  p: {value: 1/3, range: probability, about: chance that unit 1 is repaired first}
  alpha[i in 1..N]: {value: i/2, about: failure rate of the body in a period}
  beta[i in 1..N]: {value: 2/i, about: repair rate of the body in a period}
timers:
  F[i in 1..2]: {law: "exponential(lambda[i])", pauses: true}
  G[i in 1..2]: exponential(mu[i])
  Fs[i in 1..N]: {law: "exponential(alpha[i])", pauses: true}
  Gs[i in 1..N]: exponential(beta[i])

variables:
  unit[1..2]: [good, repair, wait]
  body: [good, failed]
  period: 1..N
initial: {unit1: good, unit2: good, body: good, period: 1}
states:
  up: body == good and (unit1 == good or unit2 == good)

rules:
  - for: i in 1..2
    when: unit[i] == good and body == good
    do: unit[i] = repair if unit[3 - i] == good else wait
    timer: F[i]
  - for: i in 1..2
    when: unit[i] == repair
    do: unit[i] = good, unit[3 - i] = good if unit[3 - i] == good else repair
    timer: G[i]
  - for: i in 1..2
    when: unit1 == good and unit2 == good and body == good
    do: unit[i] = repair, unit[3 - i] = wait
    rate: lambda12
    probability: p if i == 1 else 1 - p
    restart: [F1, F2]
  - for: i in 1..2
    when: unit[i] == good and unit[3 - i] == repair and body == good
    do: unit[i] = wait
    rate: lambda12
    restart: F[i]
  - when: body == good and (unit1 == good or unit2 == good)
    do: body = failed
    timer: Fs[period]
  - when: body == failed and unit1 == good and unit2 == good and period < N
    do: body = good, period += 1
    timer: Gs[period]
  - when: body == failed and unit1 == good and unit2 == good and period == N and renews == 1
    do: body = good, period = 1
    timer: Gs[period]
    restart: all
