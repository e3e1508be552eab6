name: Parallel pair with opportunistic replacement
about: >-
  When a repair ends, the other unit is replaced if it is older than its control limit L. With
  "by_age" at 1, a unit is also replaced on reaching the age S while both work. With "crews" at 2,
  a second crew comes while the system is down. For zero repair time, set G1 and G2 to
  deterministic(0). There is no closed form: use simulate.
source: >-
  M. J. P. Pijnenburg, "Reliability analysis of a repairable dependent parallel system", thesis,
  1992, chapter 6. Figures transcribed by a model from OCR text; the costs are rebuilt from the
  description, as their equations are not legible.

constants: {by_age: 0, crews: 1}
parameters:
  lambda12: {value: 0.1, about: rate of the common shock}
  p: {value: 0.5, range: probability, about: chance that unit 1 is repaired first}
  L[1..2]: {value: 3, about: control limit}
  S[1..2]: {value: 4, about: age of replacement}
  k0: {value: 10, about: cost of a call-out}
  k_repair: {value: 2000, about: cost of a failed unit}
  k_replace: {value: 1200, about: cost of a planned replacement}
  c_run: {value: 50, about: cost of a working unit per unit of time}
  c_repair: {value: 100, about: cost of a busy crew per unit of time}
  c_down: {value: 5000, about: cost per unit of time down}
timers:
  F[1..2]: weibull(3, 5)
  G[1..2]: lognormal(-0.5, 0.9)
  limit[i in 1..2]: deterministic(L[i])
  deadline[i in 1..2]: deterministic(S[i])

variables:
  unit[1..2]: [on, repair, wait]
  age[1..2]: [young, old, overdue]
  visit: [none, first, further, shock, survivor]      # what the crew is there for
initial: {unit1: on, unit2: on, age1: young, age2: young, visit: none}
states:
  up: unit1 == on or unit2 == on
  busy: visit != none
define:
  second: repair if crews == 2 else wait              # what becomes of a second failed unit

rules:
  - for: i in 1..2
    when: visit == none
    do: unit[i] = repair, age[i] = young, visit = first
    timer: F[i]
    event: [call, failure, "first_failure[i]"]
  - for: i in 1..2
    when: unit[i] == on and visit != none
    do: unit[i] = second, age[i] = young, visit = survivor
    timer: F[i]
    event: [failure, "second_failure[i]"]
  - for: i in 1..2
    when: unit[i] == on and visit != none
    do: unit[i] = second, age[i] = young, visit = survivor
    rate: lambda12
    event: [failure, "second_failure[i]"]
  - for: i in 1..2
    when: visit == none
    do: unit[i] = repair, unit[3 - i] = second, age1 = young, age2 = young, visit = shock
    rate: lambda12
    probability: p if i == 1 else 1 - p
    event: [call, common_cause]

  # A unit passes its control limit, and then its age of replacement.
  - for: i in 1..2
    when: unit[i] == on and age[i] == young
    do: age[i] = old
    timer: limit[i]
  - for: i in 1..2
    when: by_age == 1 and visit == none and age[i] != overdue
    do: unit[i] = repair, age[i] = young, visit = first
    timer: deadline[i]
    event: [call, replacement, "age_replacement[i]"]
  - for: i in 1..2
    when: by_age == 1 and visit != none and unit[i] == on and age[i] != overdue
    do: age[i] = overdue
    timer: deadline[i]

  # A repair ends.
  - for: i in 1..2
    when: unit[i] == repair and unit[3 - i] == on and age[3 - i] == young and visit == first
    do: unit[i] = on, visit = none
    timer: G[i]
    event: single_action[i]
  - for: i in 1..2
    when: unit[i] == repair and unit[3 - i] == on and age[3 - i] == young and visit != first
    do: unit[i] = on, visit = none
    timer: G[i]
    event: several_actions
  - for: i in 1..2
    when: unit[i] == repair and unit[3 - i] == on and age[3 - i] != young
    do: unit[i] = on, unit[3 - i] = repair, age[3 - i] = young, visit = further
    timer: G[i]
    event: [replacement, "opportunity[3 - i]"]
  - for: i in 1..2
    when: unit[i] == repair and unit[3 - i] != on
    do: unit[i] = on, unit[3 - i] = repair, visit = further
    timer: G[i]

measures:
  call_outs: frequency(call) + (crews - 1) failure_frequency
  maintenance_cost: >-
    k0 call_outs + k_repair (frequency(failure) + 2 frequency(common_cause))
    + k_replace frequency(replacement)
  running_cost: >-
    c_run (fraction(unit1 == on) + fraction(unit2 == on))
    + c_repair (fraction(unit1 == repair) + fraction(unit2 == repair)) + c_down unavailability
  cost: maintenance_cost + running_cost

published:
  - {source: Section 6.8, measure: mean(F1), value: 4.46}
  - {source: Section 6.8, measure: "lst(F1, 0, 2) - mean(F1)^2", value: 2.63}
  - {source: Section 6.8, measure: mean(G1), value: 0.91}
  - {source: Section 6.8, measure: "lst(G1, 0, 2) - mean(G1)^2", value: 1.03}
