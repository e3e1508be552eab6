name: RAID-5 array
about: >-
  An array of n disks survives the loss of one. A second loss during the rebuild destroys the
  data, which is then restored from a backup.

parameters:
  n: {value: 8, about: number of disks}
  lambda: {value: 1e-5, about: failure rate of a disk}
  mu: {value: 0.1, about: rebuild rate}
  rho: {value: 0.02, about: rate of restoring from a backup}

states:
  up: [healthy, degraded]
  down: [lost]
initial: healthy

transitions:
  - healthy -> degraded: n lambda
  - degraded -> healthy: {rate: mu, event: rebuild}
  - degraded -> lost: (n - 1) lambda
  - lost -> healthy: {rate: rho, event: restore}

published:
  - source: Textbook MTTDL
    measure: mttdl
    formula: ((2 n - 1) lambda + mu) / (n (n - 1) lambda^2)
  - source: Rule of thumb
    measure: mttdl
    formula: mu / (n (n - 1) lambda^2)
    small: [lambda]
    expect: approximates
