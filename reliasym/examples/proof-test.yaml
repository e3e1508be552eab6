name: 1oo2 safety function with proof tests
about: >-
  Either of two channels can trip the plant. Their failures stay hidden until a proof test,
  held every T, renews both.

parameters:
  lambda: {value: 2e-6, about: rate of dangerous undetected failures of a channel}
  T: {value: 8760, about: proof-test interval}
timers:
  test: deterministic(T)

states:
  up: [both, one]
  down: [none]
initial: both

transitions:
  - both -> one: 2 lambda
  - one -> none: lambda
  - both -> both: {timer: test, event: proof_test}
  - one -> both: {timer: test, event: proof_test}
  - none -> both: {timer: test, event: proof_test}

measures:
  pfd: unavailability           # the average probability of failure on demand

published:
  - source: Average over one test interval
    measure: pfd
    formula: integral((1 - exp(-lambda x))^2, x, 0, T) / T
  - source: Rule of thumb
    measure: pfd
    formula: (lambda T)^2 / 3
    small: [lambda]
    expect: approximates
