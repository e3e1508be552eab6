name: Three parallel units with two-phase repair
about: >-
  A failed unit passes through two phases of repair, each with a server and a queue of its own.
  The system is up while one unit works. S10 repeats S7, as in the source.
source: >-
  S. K. Singh, Kanti Sahu and Anil Kumar Tiwari, a stochastic analysis of three parallel units
  (title missing from the copy used). Formulas transcribed by a model from OCR text.

parameters:
  lambda: {value: 0.1, about: failure rate of a unit}
  mu1: {value: 0.5, about: rate of the first phase}
  mu2: {value: 0.8, about: rate of the second phase}
  C1: {value: 100, about: revenue per unit of time up}
  C2: {value: 20, about: cost per unit of time in the first phase}
  C3: {value: 30, about: cost per unit of time in the second phase}

states:
  up: [S0, S1, S2, S3, S4, S7, S10]
  down: [S5, S6, S8, S9]
  phase1: [S1, S3, S4, S5, S6, S8]
  phase2: [S2, S4, S6, S7, S8, S9, S10]
initial: S0

transitions:                    # units at the first phase, and at the second
  - S0 -> S1: 3 lambda          # 0, 0
  - S1 -> S2: mu1               # 1, 0
  - S1 -> S3: 2 lambda
  - S2 -> S0: mu2               # 0, 1
  - S2 -> S4: 2 lambda
  - S3 -> S4: mu1               # 2, 0
  - S3 -> S5: lambda
  - S4 -> S1: mu2               # 1, 1
  - S4 -> S6: lambda
  - S4 -> S7: mu1
  - S5 -> S6: mu1               # 3, 0
  - S6 -> S3: mu2               # 2, 1
  - S6 -> S8: mu1
  - S7 -> S2: mu2               # 0, 2
  - S7 -> S8: lambda
  - S8 -> S4: mu2               # 1, 2
  - S8 -> S9: mu1
  - S9 -> S10: mu2              # 0, 3
  - S10 -> S2: mu2              # 0, 2
  - S10 -> S8: lambda

measures:
  profit: C1 availability - C2 fraction(phase1) - C3 fraction(phase2)

published:
  - source: Eq. 1
    measure: jump_probability(S1, S2)
    formula: mu1 / (2 lambda + mu1)
  - source: Eq. 1
    measure: jump_probability(S4, S6)
    formula: lambda / (lambda + mu1 + mu2)
  - source: Eq. 1
    measure: jump_probability(S6, S3)
    formula: mu2 / (mu1 + mu2)
  - source: Eq. 12, with the numerator of Eq. 13 mended
    measure: mtsf
    formula: >-
      N1 / (1 - p12 p20 - p12 p24 p41 - p24 p47 p72 - p13 p34 p41 - p13 p20 p34 p72)
    where: &steps
      m0: 1/(3 lambda)
      m1: 1/(2 lambda + mu1)
      m2: 1/(2 lambda + mu2)
      m3: 1/(lambda + mu1)
      m4: 1/(lambda + mu1 + mu2)
      m5: 1/mu1
      m6: 1/(mu1 + mu2)
      m7: 1/(lambda + mu2)
      m8: 1/(mu1 + mu2)
      m9: 1/mu2
      m10: 1/(lambda + mu2)
      p12: mu1 m1
      p13: 2 lambda m1
      p20: mu2 m2
      p24: 2 lambda m2
      p34: mu1 m3
      p35: lambda m3
      p41: mu2 m4
      p46: lambda m4
      p47: mu1 m4
      p72: mu2 m7
      p78: lambda m7
      p89: mu1 m8
      p10_2: mu2 m10
      p10_8: lambda m10
      k: 1 - p24 p47 p72
      g: p12 p24 + p13 p34
      z: 1 - p89 p10_8
      N1: (k - g p41) m0 + k m1 + (p12 + p13 p34 p47 p72) m2 + p13 k m3 + g m4 + g p47 m7
      N2: >-
        m0 (z (k - g p41 - p13 p35 p89 p10_2) - (1 - p72) p89 p10_2 (p12 p24 + p13)) + m1 z k
        + m2 (p13 p34 p47 p72 z - p12 p89 p10_8) + m3 p13 z + m4 z g + m7 z g p47
        + m8 p34 p89 (1 - p72)
      N3: >-
        m1 (z k - p24 p89 p10_2 (p46 - p47 p78)) + m3 p13 k z + m4 g z + m5 p13 p35 z
        + m6 p13 p34 p46 z + m8 (p12 p47 p78 (p24 + p34) + p12 p46 p89)
      N4: >-
        m2 z (p12 + p13 p34 p47 p72) + m4 z g + m6 p13 z + m7 p24 p47 (1 - p10_8)
        + m8 (p12 p47 p78 (p34 + p24) + p12 p46 p89) + m9 p89 (p12 p24 p46 + p13 (1 - p72))
        + m10 p89 (p12 p24 (p78 - p46) - p13 (1 - p72))
    expect: differs
    note: "Possibly the scan: the last term needs the factor p47, which Eq. 13 has."
  - source: Eq. 12, the probability of ever failing, with its denominator mended
    measure: reaches(down)
    formula: >-
      (p12 p24 p46 + p12 p24 p47 p78 + p13 p35 + p13 p34 p47 p78 - p13 p24 p35 p47 p72)
      / (1 - p12 p20 - p12 p24 p41 - p24 p47 p72 - p13 p34 p41 - p13 p20 p34 p47 p72)
    where: *steps
    expect: differs
    note: The numerator also needs p13 p34 p46.
  - source: Eqs. 28 and 43, as a ratio
    measure: fraction(phase1) / availability
    formula: N3 / N2
    where: *steps
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      The common denominator, Eq. 29, is not fully legible, and the ratio does without it. The
      recursions omit the moves from S6 to S3 and from S8 to S4.
  - source: Eqs. 43 and 44, as a ratio
    measure: fraction(phase1) / fraction(phase2)
    formula: N3 / N4
    where: *steps
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: Every unit passes through both phases, so the ratio must be mu2/mu1.
  - source: Eq. 48, asymptotic variance of the estimated availability, worked out
    measure: delta_variance(availability, lambda, mu1, mu2)
    value: 0.0126547
    note: The paper gives the rule alone. The figure is that rule, applied to the true availability.
