name: Software rejuvenation on a fixed clock
about: >-
  A program first degrades and then crashes. A planned restart, T after the last start, is
  quicker than recovery from a crash.

parameters:
  alpha: {value: 0.004, about: rate of degrading}
  lambda: {value: 0.01, about: crash rate once degraded}
  mu: {value: 0.5, about: rate of recovery from a crash}
  rho: {value: 6, about: rate of completing a planned restart}
  T: {value: 100, about: time from a start to the planned restart}
timers:
  clock: deterministic(T)

states:
  up: [robust, degraded]
  down: [crashed, restarting]
initial: robust

transitions:
  - robust -> degraded: alpha
  - degraded -> crashed: {rate: lambda, event: crash}
  - robust -> restarting: {timer: clock, event: rejuvenation}
  - degraded -> restarting: {timer: clock, event: rejuvenation}
  - crashed -> robust: mu
  - restarting -> robust: rho

published:
  - source: Renewal-reward argument, as for age replacement
    measure: availability
    formula: U / (U + (1 - S)/mu + S/rho)
    where:
      S: (lambda exp(-alpha T) - alpha exp(-lambda T)) / (lambda - alpha)
      U: (lambda (1 - exp(-alpha T))/alpha - alpha (1 - exp(-lambda T))/lambda) / (lambda - alpha)
