name: Two-unit cold standby with general repair
about: >-
  One unit works while a spare, which cannot fail, waits. A repair takes a time of any law G,
  and goes on undisturbed if the second unit fails.

parameters:
  lambda: {value: 0.01, about: failure rate of the working unit}
timers:
  G: {law: general, value: deterministic(10)}

states:
  up: [both, one]
  down: [none]
  busy: [one, none]
initial: both

transitions:
  - both -> one: lambda
  - one -> none: lambda
  - one -> both: {timer: G, event: repair}
  - none -> one: {timer: G, event: repair}

published:
  - source: Textbook MTSF
    measure: mtsf
    formula: (2 - lst(G, lambda)) / (lambda (1 - lst(G, lambda)))
  - source: Textbook availability
    measure: availability
    formula: 1 / (lst(G, lambda) + lambda mean(G))
  - source: Exponential repair
    measure: mtsf
    set: {G: exponential(0.1)}
    at: {lambda: 0.01}
    value: 1200.0
