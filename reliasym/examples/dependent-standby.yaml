name: Three-unit warm standby with dependent times, as solved
about: >-
  One unit is online and the others wait in warm standby. Lives and repairs share a common shock
  (Marshall-Olkin), but the chain that is solved keeps only the marginal rates. The shock itself
  is in dependent-standby-shock.
source: >-
  A University of Pretoria thesis (author and title missing from the copy used), chapter 3.
  It names a related paper, DOI 10.1080/03610926.2015.1134576, which was not compared.
  Formulas transcribed by a model from OCR text.

constants: {n: 3, crews: 1}
parameters:
  lambda1: {value: 2, about: failure rate online}
  lambda2: {value: 3, about: failure rate in standby}
  lambda3: {value: 3, about: repair rate}
  lambda4: {value: 1, about: rate of the common shock}
define:
  a: lambda1 + lambda4
  b: lambda2 + lambda4
  c: lambda3 + lambda4

variables:
  failed: 0..n
initial: {failed: 0}
states:
  up: failed < n
  busy: failed > 0

rules:
  - {when: failed < n, do: failed += 1, rate: a + (n - 1 - failed) b}
  - {when: failed > 0, do: failed -= 1, rate: "min(failed, crews) c"}

published:
  - source: Eq. 3.4.4
    measure: reliability(t)
    formula: >-
      root_sum((r^2 + (2 a + b + 2 c) r + a^2 + a b + a c + c^2 + (a + 2 b) (r + a + c)
      + (a + b) (a + 2 b)) exp(r t) / (3 r^2 + 2 e2 r + e1), r, r^3 + e2 r^2 + e1 r + e0)
    where: &cubic
      e0: a (a^2 + 3 a b + 2 b^2)
      e1: 3 a^2 + 2 b^2 + c^2 + 6 a b + 2 b c + 2 c a
      e2: 3 a + 3 b + 2 c
  - source: Eq. 3.5.1
    measure: mtsf
    formula: e1 / e0
    where: *cubic
  - source: Eq. 3.6.5
    measure: probability(failed == 0, t)
    formula: >-
      c^3/Z + root_sum(c (a + 2 b) (r^2 + (a + 2 c) r + c^2) exp(r t)
      / (r (r + a + 2 b) (3 r^2 + 2 q2 r + q1)), r, r^3 + q2 r^2 + q1 r + Z)
    where: &chain
      Z: c^3 + (a + 2 b) (a^2 + c^2 + a b + b c + c a)
      q1: (a + 2 c) (a + 2 b + c) + (a + b) (2 a + 2 b + c) + c^2
      q2: 3 (a + b + c)
  - source: Eq. 3.6.6
    measure: probability(failed == 1, t)
    formula: >-
      (a + 2 b) (c^2/Z + root_sum((r^2 + (a + 2 c) r + c^2) exp(r t)
      / (r (3 r^2 + 2 q2 r + q1)), r, r^3 + q2 r^2 + q1 r + Z))
    where: *chain
  - source: Eq. 3.6.7
    measure: probability(failed == 2, t)
    formula: >-
      (a + b) (a + 2 b) (c/Z + root_sum((r + c) exp(r t)
      / (r (3 r^2 + 2 q2 r + q1)), r, r^3 + q2 r^2 + q1 r + Z))
    where: *chain
  - source: Eq. 3.6.8
    measure: probability(failed == 3, t)
    formula: >-
      a (a + b) (a + 2 b) (1/Z + root_sum(exp(r t)
      / (r (3 r^2 + 2 q2 r + q1)), r, r^3 + q2 r^2 + q1 r + Z))
    where: *chain
  - source: Eq. 3.7.1
    measure: availability
    formula: c (c^2 + (a + 2 b) (a + b + c)) / Z
    where: *chain
  - source: Eq. 3.8.1, at the true means
    measure: availability
    formula: >-
      Y1 (Y1^2 Y2^2 + Y4 (2 Y1 + Y2) (Y1 Y2 + Y2 Y4 + Y4 Y1)) / (Y1^3 Y2^2 + Y2^2 Y4^3
      + Y4 Y1 (Y4 + Y1) (2 Y4 Y1 + Y2^2 + 3 Y2 Y4) + 2 Y1^3 Y2 Y4)
    where: {Y1: 1/a, Y2: 1/b, Y4: 1/c}
  - source: Eq. 3.8.3, asymptotic variance of the estimated availability
    # The delta method for Eq. 3.8.1, with the dispersion matrix of Eq. 3.8.2.
    measure: >-
      delta_variance(availability, var(lambda1) = a^2, var(lambda2) = b^2, var(lambda3) = c^2,
      cov(lambda1, lambda2) = lambda4 a b / (a + b - lambda4),
      cov(lambda1, lambda3) = lambda4 a c / (a + c - lambda4),
      cov(lambda2, lambda3) = lambda4 b c / (b + c - lambda4))
    formula: U + 4 theta2^2 g2^2 / (2 - lambda4 theta2) + 4 W + 2 X
    where:
      theta1: 1/a
      theta2: 1/b
      theta3: 1/c
      g1: -a^2 diff(availability, lambda1)
      g2: -b^2 diff(availability, lambda2)
      g3: -c^2 diff(availability, lambda3)
      k12: lambda4 theta1^2 theta2^2 / (theta1 + theta2 - lambda4 theta1 theta2)
      k13: lambda4 theta1^2 theta3^2 / (theta1 + theta3 - lambda4 theta1 theta3)
      k23: lambda4 theta2^2 theta3^2 / (theta2 + theta3 - lambda4 theta2 theta3)
      U: theta1^2 g1^2 + theta3^2 g3^2
      W: k12 g1 g2 + k23 g2 g3
      X: k13 g1 g3
    expect: differs
    note: The derivative in the standby mean is counted once for each standby unit.
  - source: Eqs. 3.8.4 to 3.8.7, at the true means
    measure: reliability(t)
    formula: >-
      root_sum(((r^2 Y1^2 Y2 Y4^2 + Y1 Y4 (2 Y4 Y2 + Y4 Y1 + 2 Y1 Y2) + Y1 Y4^2 + Y1^2 Y2
      + Y2 Y4^2 + Y1 Y2 Y4) / (Y1^2 Y2 Y4^2) + (2 Y1 + Y2) (r Y1 Y4 + Y4 + Y1) / (Y1^2 Y2 Y4)
      + (Y1 + Y2) (2 Y1 + Y2) / (Y1 Y2)^2) exp(r t) / (3 r^2 + 2 h2 r + h1),
      r, r^3 + h2 r^2 + h1 r + h0)
    where:
      Y1: 1/a
      Y2: 1/b
      Y4: 1/c
      h3: Y1^3 Y2^2 Y4^2
      h2: Y1^2 Y2 Y4 (2 Y1 Y2 + 3 Y1 Y4 + 3 Y2 Y4) / h3
      h1: >-
        Y1 (Y1^2 Y2^2 + 3 Y2^2 Y4^2 + 2 Y1^2 Y4^2 + 6 Y1 Y2 Y4^2 + 2 Y1^2 Y2 Y4
        + 2 Y1 Y2^2 Y4) / h3
      h0: Y4^2 (2 Y1^2 + 3 Y1 Y2 + Y2^2) / h3
    expect: differs
    note: "Possibly the scan: the second term of Eq. 3.8.5 needs the root as a factor."

  # Estimates from 10,000 draws. Sampling error is far smaller than the gap.
  - {source: Table of section 3.9, measure: reliability(1.6), value: 0.00398, expect: differs}
  - {source: Table of section 3.9, measure: reliability(1.8), value: 0.00332, expect: differs}
  - {source: Table of section 3.9, measure: reliability(2.0), value: 0.00267, expect: differs}
  - {source: Table of section 3.9, measure: reliability(2.2), value: 0.00211, expect: differs}
  - {source: Table of section 3.9, measure: reliability(2.4), value: 0.00164, expect: differs}
  - {source: Table of section 3.9, measure: reliability(2.6), value: 0.00126, expect: differs}
  - {source: Table of section 3.9, measure: reliability(2.8), value: 0.00097, expect: differs}
  - {source: Table of section 3.9, measure: reliability(3.0), value: 0.00074, expect: differs}
  - {source: Table of section 3.9, measure: reliability(3.2), value: 0.00056, expect: differs}
