name: Warm standby of two different units with an imperfect switch, as solved
about: >-
  All nine times have general laws. The solution makes the online unit new whenever the standby
  fails or returns, which the restarts below express. The variants -described and -weibull let it
  go on ageing, and -exponential has the paper's tables.
source: >-
  G. S. Mokaddis, G. S. Khalil and H. Alhajri, "Reliability Analysis of a two Dissimilar Unit
  Warm Standby Redundant System with Imperfect Switch". Formulas transcribed by a model from
  OCR text.

parameters:
  p: {value: 0.9, range: probability, about: chance that the switch works}
timers:
  F1: {law: general, value: "erlang(3, 0.3)", about: life of unit 1 online}
  F2: {law: general, value: "erlang(2, 0.4)", about: life of unit 2 online}
  L1: {law: general, value: "erlang(2, 0.1)", about: life of unit 1 in standby}
  L2: {law: general, value: "erlang(2, 0.16)", about: life of unit 2 in standby}
  G1: {law: general, value: "erlang(2, 1.4)", about: repair of unit 1 after failing online}
  G2: {law: general, value: "erlang(3, 1.5)", about: repair of unit 2 after failing online}
  H1: {law: general, value: "erlang(2, 0.6)", about: repair of unit 1 after failing in standby}
  H2: {law: general, value: "erlang(2, 0.8)", about: repair of unit 2 after failing in standby}
  J: {law: general, value: "erlang(2, 1.6)", about: repair of the switch}

states:
  up: [S0, S1, S2, S3, S4, S5]
  down: [S6, S7, S8, S9, S10, S11]
  busy: [S2, S3, S4, S5, S6, S7, S8, S9, S10, S11]
  busy_as_counted: [S2, S3, S4, S5, S6, S7]     # in section 6 of the paper
initial: S0

transitions:
  # Both units are good.
  - S0 -> S2: {timer: F1, probability: p}
  - S0 -> S6: {timer: F1, probability: 1 - p}
  - S0 -> S4: {timer: L2, restart: [F1]}
  - S1 -> S3: {timer: F2, probability: p}
  - S1 -> S7: {timer: F2, probability: 1 - p}
  - S1 -> S5: {timer: L1, restart: [F2]}
  # One is online, the other in repair.
  - S2 -> S0: {timer: G1}
  - S2 -> S8: {timer: F2}
  - S3 -> S1: {timer: G2}
  - S3 -> S9: {timer: F1}
  - S4 -> S0: {timer: H2, restart: [F1]}
  - S4 -> S10: {timer: F1}
  - S5 -> S1: {timer: H1, restart: [F2]}
  - S5 -> S11: {timer: F2}
  # The switch is in repair.
  - S6 -> S2: {timer: J}
  - S7 -> S3: {timer: J}
  # Both units have failed.
  - S8 -> S3: {timer: G1, probability: p}
  - S8 -> S7: {timer: G1, probability: 1 - p}
  - S9 -> S2: {timer: G2, probability: p}
  - S9 -> S6: {timer: G2, probability: 1 - p}
  - S10 -> S2: {timer: H2, probability: p}
  - S10 -> S6: {timer: H2, probability: 1 - p}
  - S11 -> S3: {timer: H1, probability: p}
  - S11 -> S7: {timer: H1, probability: 1 - p}

published:
  - source: Section 3, p02
    measure: jump_probability(S0, S2)
    formula: p integral(sf(L2, x) pdf(F1, x), x, 0, inf)
  - source: Section 3, p23 through S8
    measure: regeneration_probability(S2, S3)
    formula: p integral(cdf(F2, x) pdf(G1, x), x, 0, inf)
  - source: Section 3, mu2
    measure: mean_sojourn(S2)
    formula: integral(sf(G1, x) sf(F2, x), x, 0, inf)
  - source: Eq. 3.27
    measure: mean_sojourn(S3)
    formula: integral(sf(G2, x) sf(F2, x), x, 0, inf)
    expect: differs
    note: "Possibly the scan: F2 stands for F1."
  - source: Eqs. 4.7 to 4.9, at s = 0
    measure: reaches(down)
    formula: (p06 + p04 (1 - p40)) / (1 - p04 (1 - p40))
    where: &steps
      p02: p integral(sf(L2, x) pdf(F1, x), x, 0, inf)
      p04: integral(sf(F1, x) pdf(L2, x), x, 0, inf)
      p06: (1 - p) integral(sf(L2, x) pdf(F1, x), x, 0, inf)
      p13: p integral(sf(L1, x) pdf(F2, x), x, 0, inf)
      p15: integral(sf(F2, x) pdf(L1, x), x, 0, inf)
      p31: integral(sf(F1, x) pdf(G2, x), x, 0, inf)
      p40: integral(sf(F1, x) pdf(H2, x), x, 0, inf)
      p51: integral(sf(F2, x) pdf(H1, x), x, 0, inf)
      mu4: integral(sf(F1, x) sf(H2, x), x, 0, inf)
      m04: integral(x sf(F1, x) pdf(L2, x), x, 0, inf)
      m06: (1 - p) integral(x sf(L2, x) pdf(F1, x), x, 0, inf)
      m13: p integral(x sf(L1, x) pdf(F2, x), x, 0, inf)
      m15: integral(x sf(F2, x) pdf(L1, x), x, 0, inf)
      m31: integral(x sf(F1, x) pdf(G2, x), x, 0, inf)
      m51: integral(x sf(F2, x) pdf(H1, x), x, 0, inf)
      Z: 1 - p13 p31 - p15 p51
    expect: differs
    note: The branch through S2 is left out.
  - source: Eqs. 4.10 to 4.12
    measure: mtsf
    formula: >-
      (p02 (m13 p31 + p13 m31 + m15 p51 + p15 m51) + (m04 + p04 mu4 + m06) Z) / (Z (1 - p04 p40))
    where: *steps
    expect: differs
    note: S1, S3 and S5 cannot be reached before a failure, so they cannot appear.
  - source: Eqs. 5.15 to 5.29
    measure: availability_transform(s)
    formula: (M0 I0 - M1 I1 + M2 I2 - M3 I3 + M4 I4 - M5 I5) / (I0 - q20 I2 - q40 I4)
    where:
      M0: integral(exp(-s x) sf(F1, x) sf(L2, x), x, 0, inf)
      M1: integral(exp(-s x) sf(F2, x) sf(L1, x), x, 0, inf)
      M2: integral(exp(-s x) sf(F2, x) sf(G1, x), x, 0, inf)
      M3: integral(exp(-s x) sf(F1, x) sf(G2, x), x, 0, inf)
      M4: integral(exp(-s x) sf(F1, x) sf(H2, x), x, 0, inf)
      M5: integral(exp(-s x) sf(F2, x) sf(H1, x), x, 0, inf)
      q04: integral(exp(-s x) sf(F1, x) pdf(L2, x), x, 0, inf)
      q15: integral(exp(-s x) sf(F2, x) pdf(L1, x), x, 0, inf)
      q20: integral(exp(-s x) sf(F2, x) pdf(G1, x), x, 0, inf)
      q31: integral(exp(-s x) sf(F1, x) pdf(G2, x), x, 0, inf)
      q40: integral(exp(-s x) sf(F1, x) pdf(H2, x), x, 0, inf)
      q51: integral(exp(-s x) sf(F2, x) pdf(H1, x), x, 0, inf)
      switch: p + (1 - p) lst(J, s)
      a: -switch integral(exp(-s x) sf(L2, x) pdf(F1, x), x, 0, inf)
      b: -switch integral(exp(-s x) sf(L1, x) pdf(F2, x), x, 0, inf)
      c: -switch (lst(G1, s) - q20)
      d: -switch (lst(G2, s) - q31)
      e: -switch (lst(H2, s) - q40)
      f: -switch (lst(H1, s) - q51)
      K: 1 + b q31 + q15 (q31 f - q51)
      u: a + q04 e
      l: 1 - q15 q51
      I0: 1 - b q31 + q15 (q31 f - q51) - c d l
      I1: -q31 c u
      I2: -K u
      I3: -c l u
      I4: q31 K - c q04 d l
      I5: -q51 q31 c u
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      I0 needs + b q31. In I4, q31 stands for q04, and in I5, q51 for q15; these two may be the
      scan's.
  - source: Eqs. 6.1 to 6.13, the states counted as busy
    measure: busy_fraction
    formula: fraction(busy_as_counted)
    small: []
    expect: differs
    note: The repairer also works in S8 to S11, where both units have failed.
  - source: Section 7.2, MTSF
    measure: mtsf
    set: &alike {F2: F1, L2: L1, G2: G1, H2: H1}
    formula: (mu0 + p01 mu1 + p02 mu2) / (1 - p01 p10 - p01 p20)
    where: &renumbered          # 0 both good, 1 repair G, 2 repair H, 3 switch in repair
      p01: p integral(sf(L1, x) pdf(F1, x), x, 0, inf)
      p02: integral(sf(F1, x) pdf(L1, x), x, 0, inf)
      p03: (1 - p) integral(sf(L1, x) pdf(F1, x), x, 0, inf)
      p10: integral(sf(F1, x) pdf(G1, x), x, 0, inf)
      p11: p (1 - p10)
      p13: (1 - p) (1 - p10)
      p20: integral(sf(F1, x) pdf(H1, x), x, 0, inf)
      p21: p (1 - p20)
      p23: (1 - p) (1 - p20)
      mu0: integral(sf(F1, x) sf(L1, x), x, 0, inf)
      mu1: integral(sf(F1, x) sf(G1, x), x, 0, inf)
      mu2: integral(sf(F1, x) sf(H1, x), x, 0, inf)
    expect: differs
    note: "Possibly the scan: the last p01 stands for p02."
  - source: Section 7.2, availability
    measure: availability
    set: *alike
    formula: >-
      ((1 - p11 - p11) mu0 + (p01 + p02 (p21 + p23) + p03) mu1 + p02 (1 - p11 - p11) mu2)
      / (p10 mu0 + (1 - p02 p20) mean(G1) + p02 p10 mean(H1)
      + (p13 + p02 p10 p23 + p10 p03 - p02 p20 p13) mean(J))
    where: *renumbered
    expect: differs
    note: >-
      Possibly the scan: the second p11 of each bracket stands for p13. In the denominator, mu1
      and mu2 are read as whole repair times, which is the reading that can be right.
  - source: Section 7.4, MTSF with a cold standby
    measure: mtsf
    set: {L1: exponential(0), L2: exponential(0)}
    formula: (p (m13 p31 + p m13) + (1 - p) (1 - p p31)) / (1 - p p31)
    where:
      m13: p mean(F2)
      p31: integral(sf(F1, x) pdf(G2, x), x, 0, inf)
    expect: differs
    note: It follows from Eq. 4.11.
