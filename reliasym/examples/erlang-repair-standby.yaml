name: Two-unit cold standby with Erlang-2 repair
about: >-
  A repair has two exponential phases. In state 0 both units are good. One has failed in states
  1 and 2, both in 3 and 4; the repair is in its first phase in 1 and 3.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 5.
  Formulas transcribed by a model from OCR text.

parameters:
  lambda: {value: 0.5, about: failure rate}
  mu: {value: 3, about: rate of each repair phase}

states:
  up: [0, 1, 2]
  down: [3, 4]
  busy: [1, 2, 3, 4]
initial: 0

transitions:
  - 0 -> 1: lambda
  - 1 -> 2: mu
  - 1 -> 3: lambda
  - 2 -> 0: mu
  - 2 -> 4: lambda
  - 3 -> 4: mu
  - 4 -> 1: mu

published:
  - source: Eqs. 5.4.4 to 5.4.7
    measure: reliability(t)
    formula: >-
      root_sum(((r + lambda + mu)^2 + lambda (r + lambda + mu) + lambda mu) exp(r t)
      / (3 r^2 + 2 b2 r + b1), r, r^3 + b2 r^2 + b1 r + b0)
    where:
      b0: lambda^2 (lambda + 2 mu)
      b1: 3 lambda^2 + 4 lambda mu + mu^2
      b2: 3 lambda + 2 mu
  - source: Eq. 5.5.1
    measure: mtsf
    formula: (2 lambda^2 + 4 lambda mu + mu^2) / (lambda^2 (lambda + 2 mu))
  - source: Eq. 5.6.6
    measure: probability(0, t)
    formula: >-
      mu^4/c0 + lambda mu^2 root_sum((r + mu)^2 exp(r t) / (r (r + lambda)
      (4 r^3 + 3 c3 r^2 + 2 c2 r + c1)), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: &quartic
      c0: mu (2 lambda^3 + 4 lambda^2 mu + 2 lambda mu^2 + mu^3)
      c1: lambda^3 + 8 lambda^2 mu + 9 lambda mu^2 + 4 mu^3
      c2: 3 lambda^2 + 10 lambda mu + 6 mu^2
      c3: 3 lambda + 4 mu
  - source: Eq. 5.6.7
    measure: probability(1, t)
    formula: >-
      lambda mu^2 (lambda + mu)/c0 + lambda root_sum((r + mu)^2 (r + lambda + mu) exp(r t)
      / (r (4 r^3 + 3 c3 r^2 + 2 c2 r + c1)), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: *quartic
  - source: Eq. 5.6.8
    measure: probability(2, t)
    formula: >-
      lambda mu^3/c0 + lambda mu root_sum((r + mu)^2 exp(r t)
      / (r (4 r^3 + 3 c3 r^2 + 2 c2 r + c1)), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: *quartic
  - source: Eq. 5.6.9
    measure: probability(3, t)
    formula: >-
      lambda^2 mu (lambda + mu)/c0 + lambda^2 root_sum((r + mu) (r + lambda + mu) exp(r t)
      / (r (4 r^3 + 3 c3 r^2 + 2 c2 r + c1)), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: *quartic
  - source: Eq. 5.6.10
    measure: probability(4, t)
    formula: >-
      lambda^2 mu (lambda + 2 mu)/c0 + lambda^2 mu root_sum((lambda + 2 (r + mu)) exp(r t)
      / (4 r^3 + 3 c3 r^2 + 2 c2 r + c1), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: *quartic
    expect: differs
    note: "Possibly the scan: each term needs the root as a divisor. Availability is not affected."
  - source: Eq. 5.6.11
    measure: point_availability(t)
    formula: >-
      mu^2 (lambda + mu)^2/c0 + lambda root_sum((r + mu)^2 (mu^2/(r + lambda) + r + lambda + 2 mu)
      exp(r t) / (r (4 r^3 + 3 c3 r^2 + 2 c2 r + c1)), r, r^4 + c3 r^3 + c2 r^2 + c1 r + c0)
    where: *quartic
  - source: Eq. 5.7.1
    measure: availability
    formula: mu (lambda + mu)^2 / (2 lambda^3 + 4 lambda^2 mu + 2 lambda mu^2 + mu^3)
  - source: Eqs. 5.8.1 and 5.8.2, at the true means
    measure: reliability(t)
    formula: >-
      root_sum(((2 x + y + r x y)^2 + y (4 x + y + r x y)) exp(r t)
      / ((x y)^2 (3 r^2 + 2 b2 r + b1)), r, r^3 + b2 r^2 + b1 r + b0)
    where:
      x: 1/lambda
      y: 2/mu
      b0: y (4 x + y) / (x^3 y^2)
      b1: x (2 x + y) (2 x + 3 y) / (x^3 y^2)
      b2: x^2 y (4 x + 3 y) / (x^3 y^2)
  - source: Eq. 5.9.1
    measure: availability
    formula: theta1 (theta1 + theta2)^2 / D
    where: &means
      theta1: 1/lambda
      theta2: 1/mu
      C: 3 theta1^3 + 6 theta1^2 theta2 + 4 theta1 theta2^2 + theta2^3
      D: theta1^3 + 2 theta1^2 theta2 + 4 theta1 theta2^2 + 2 theta2^3
  - source: Eq. 5.9.2, at the true means
    measure: availability
    formula: x (2 x + y)^2 / W
    where: &sample_means
      x: 1/lambda
      y: 2/mu
      W: 4 x^3 + 4 x^2 y + 4 x y^2 + y^3
  - source: Eq. 5.9.4, the slope in the mean life
    measure: -lambda^2 diff(availability, lambda)
    formula: 2 theta2^2 C / D^2
    where: *means
  - source: Eq. 5.9.5, the slope in the mean of a phase
    measure: -mu^2 diff(availability, mu)
    formula: -2 theta1 theta2 C / D^2
    where: *means
  - source: Eq. 5.9.6, asymptotic variance of the estimated availability
    measure: &variance delta_variance(availability, lambda, var(mu) = mu^2/2)
    formula: 6 theta1^2 theta2^4 C^2 / D^4
    where: *means
  - source: Eq. 5.9.7, squared, at the true means
    measure: *variance
    formula: 3 x^2 y^4 (24 x^3 + 24 x^2 y + 8 x y^2 + y^3)^2 / (2 W^4)
    where: *sample_means
