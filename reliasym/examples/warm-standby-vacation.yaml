name: Warm standby of n units with a repairer who takes vacations
about: >-
  One unit is online, with a life of any law F, and the other good ones wait in warm standby. The
  rate of a repair depends on how many units had failed when it began, and a vacation follows
  it. Time starts at a recovery from a stoppage.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 2.
  It names a related paper, DOI 10.1007/978-3-319-15536-4_19, which was not compared.
  Formulas transcribed by a model from OCR text.

constants: {n: 3}
parameters:
  b: {value: 0.2, about: failure rate in standby}
  mu[j in 1..n]: {value: (j^2 - j + 4)/4, about: rate of a repair begun with so many failed}
  nu: {value: 4, about: rate of ending a vacation}
  r: {value: 100, about: revenue per unit of time up}
  d: {value: 5, about: cost of a unit per unit of time}
  C[j in 1..n]: {value: (j^2 + j + 6)/2, about: cost of a repair begun with so many failed}
timers:
  F: {law: general, value: "erlang(2, 1.5)", about: life online}

variables:
  failed: 0..n
  away: 0..1
  job: 0..n                     # how many had failed when the repair began; 0 if there is none
initial: {failed: n - 1, away: 1, job: 0}
states:
  up: failed < n
  busy: job > 0
  vacation: away == 1

rules:
  - when: failed < n
    do: failed += 1, job = 1 if job + away == 0 else job
    timer: F
  - when: failed < n - 1
    do: failed += 1, job = 1 if job + away == 0 else job
    rate: (n - 1 - failed) b
  - when: job > 0
    do: failed -= 1, job = 0, away = 1
    rate: mu[job]
    event: repair[job]
  - when: away == 1
    do: away = 0, job = failed
    rate: nu

measures:
  profit: r availability - sum(C[j] frequency(repair[j]) for j in 1..n) - n d

published:
  - source: Eq. 2.3.8, as the mean stay in state (2, 1)
    measure: mean_sojourn(failed == 2 and job == 1)
    set: {n: 3}
    formula: (1 - lst(F, mu2)) / mu2
    expect: differs
    note: "Possibly the scan: the subscript i stands for j, as Eq. 2.3.10 shows."
  - source: Eqs. 2.4.1 and 2.5.1, read literally for two units
    measure: mtsf
    set: {n: 2}
    formula: mean(F)
    expect: differs
    note: >-
      The sum runs over the states before a failure of the online unit. Taken over the states
      after it, the result is right.
  - source: Eq. 2.6.1, for two units, with its other slips mended
    measure: availability
    set: {n: 2}
    formula: mtsf / (mtbf - B)
    where:
      M: "[[nu, -nu, 0, 0], [0, mu1, -mu1, 0], [-b, 0, b + nu, -nu], [0, -b, 0, b]]"
      B: entry(lst(F, M), 1, 1) (1/nu + 1/mu2) + entry(lst(F, M), 1, 2) / mu1
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: The term B, for a stoppage at the first failure of the online unit, is left out.
  - source: After Eq. 2.6.2, for two units
    measure: availability
    set: {n: 2}
    formula: mtsf / mtbf
  - source: Eq. 2.7.3, in the long run, for two units
    measure: frequency(repair1)
    set: {n: 2}
    formula: mu1 fraction(job == 1) + failure_frequency
    expect: differs
    note: The added term starts a repair at every recovery, where a vacation begins.
