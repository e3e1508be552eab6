name: Two-unit cold standby
about: One unit works while a spare, which cannot fail, waits. One repairer.

parameters:
  lambda: {value: 0.01, about: failure rate of the working unit}
  mu: {value: 0.1, about: repair rate}

states:
  up: [both, one]
  down: [none]
  busy: [one, none]
initial: both

transitions:
  - both -> one: lambda
  - one -> none: lambda
  - one -> both: {rate: mu, event: repair}
  - none -> one: {rate: mu, event: repair}

published:
  - source: Textbook MTSF
    measure: mtsf
    formula: (2 lambda + mu) / lambda^2
  - source: Textbook availability
    measure: availability
    formula: mu (lambda + mu) / (lambda^2 + lambda mu + mu^2)
  - source: Rule of thumb
    measure: mtsf
    formula: mu / lambda^2
    expect: approximates
