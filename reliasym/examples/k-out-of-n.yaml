name: k-out-of-n system
about: >-
  Of n identical units, k must work. Units go on failing while the system is down.
  Each crew repairs one unit at a time.

constants: {n: 3, k: 2, crews: 1}
parameters:
  lambda: {value: 0.001, about: failure rate of a unit}
  mu: {value: 0.1, about: repair rate of a crew}

variables:
  failed: 0..n
initial: {failed: 0}
states:
  up: n - failed >= k
  busy: failed > 0

rules:
  - when: failed < n
    do: failed += 1
    rate: (n - failed) lambda
    event: failure
  - when: failed > 0
    do: failed -= 1
    rate: min(failed, crews) mu
    event: repair

published:
  - source: Textbook MTSF of 2-out-of-3
    measure: mtsf
    set: {n: 3, k: 2}
    formula: (5 lambda + mu) / (6 lambda^2)
  - source: Textbook availability of 2-out-of-3 with a crew for each unit
    measure: availability
    set: {n: 3, k: 2, crews: 3}
    formula: (mu^3 + 3 lambda mu^2) / (lambda + mu)^3
  - source: Rule of thumb for three replicas and one crew
    measure: mtsf
    set: {n: 3, k: 1, crews: 1}
    formula: mu^2 / (6 lambda^3)
    expect: approximates
