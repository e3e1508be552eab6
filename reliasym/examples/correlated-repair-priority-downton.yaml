name: Three units with correlated lives and repairs, correlation kept
about: >-
  The system of correlated-repair-priority under Downton's law: a life and the next repair have
  the same geometric number of exponential stages. An interrupted repair repeats its stages.
  Counting stops at the constant "stages", and one slower stage stands for the rest, so lives
  and repairs keep their exact laws; with 1 this is the model as solved. It is too large for a
  formula: use simulate.
source: >-
  Gupta, Chaudhary and Jaiswal, a cost-benefit analysis of three non-identical units (title
  missing from the copy used).

constants: {stages: 30}
parameters:
  lambda1: {value: 0.02, about: rate of a stage of life of A}
  lambda2: {value: 0.1, about: rate of a stage of life of B}
  lambda3: {value: 0.3, about: rate of a stage of life of C}
  mu1: {value: 0.3, about: rate of a stage of repair of A}
  mu2: {value: 0.1, about: rate of a stage of repair of B}
  mu3: {value: 0.4, about: rate of a stage of repair of C}
  r1: {value: 0.3, range: probability, about: correlation for A}
  r2: {value: 0.4, range: probability, about: correlation for B}
  r3: {value: 0.6, range: probability, about: correlation for C}
  K0: {value: 60, about: revenue per unit of time up}
  K1: {value: 40, about: cost per unit of time repairing}
  K2: {value: 20, about: fixed cost per unit of time}

variables:
  failed[1..3]: 0..1
  worn[1..3]: 1..stages         # the stage of life that a unit has reached
  job: 0..3                     # the unit in repair, or 0
  left: 0..stages               # the stages left of that repair
initial: {failed1: 0, failed2: 0, failed3: 0, worn1: 1, worn2: 1, worn3: 1, job: 0, left: 0}
states:
  up: failed1 + failed2 + failed3 < 3
  busy: job > 0
define:
  pace: mu[job] (1 - r[job]) if left == stages else mu[job]
  next: 0 if job == 3 else 3 - job if failed[3 - job] == 1 else 3 failed3

rules:
  - for: i in 1..3
    when: failed[i] == 0 and (i < 3 or failed1 + failed2 > 0) and worn[i] < stages
    do: worn[i] += 1
    rate: lambda[i] r[i]
  - for: i in 1..2              # A or B fails, and takes the repairer
    when: failed1 + failed2 == 0
    do: failed[i] = 1, job = i, left = worn[i]
    rate: lambda[i] (1 - r[i])
  - for: i in 1..3              # a unit fails, and waits
    when: failed[i] == 0 and failed1 + failed2 > 0
    do: failed[i] = 1
    rate: lambda[i] (1 - r[i])
  - when: left > 1
    do: left -= 1
    rate: pace
  - when: left == 1
    do: failed[job] = 0, worn[job] = 1, job = next, left = worn[next] if next > 0 else 0
    rate: pace

measures:
  profit: K0 availability - K1 busy_fraction - K2
