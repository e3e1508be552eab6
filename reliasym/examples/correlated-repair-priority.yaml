name: Three units with correlated lives and repairs, as solved
about: >-
  Units A and B work in parallel, and the cold spare C runs whenever one of them is out. Their
  repairs interrupt that of C. Each life and the next repair have Downton's bivariate law, but
  the solution averages over the life at every step, so the correlation only rescales the rates.
  It is kept in correlated-repair-priority-downton.
source: >-
  Gupta, Chaudhary and Jaiswal, a cost-benefit analysis of three non-identical units (title
  missing from the copy used). Formulas transcribed by a model from OCR text.

parameters:
  lambda1: {value: 0.02, about: failure parameter of A}
  lambda2: {value: 0.1, about: failure parameter of B}
  lambda3: {value: 0.3, about: failure parameter of C}
  mu1: {value: 0.3, about: repair parameter of A}
  mu2: {value: 0.1, about: repair parameter of B}
  mu3: {value: 0.4, about: repair parameter of C}
  r1: {value: 0.3, range: probability, about: correlation for A}
  r2: {value: 0.4, range: probability, about: correlation for B}
  r3: {value: 0.6, range: probability, about: correlation for C}
  K0: {value: 60, about: revenue per unit of time up}
  K1: {value: 40, about: cost per unit of time repairing}
  K2: {value: 20, about: fixed cost per unit of time}
define:
  a: lambda1 (1 - r1)
  b: lambda2 (1 - r2)
  c: lambda3 (1 - r3)
  u: mu1 (1 - r1)
  v: mu2 (1 - r2)
  w: mu3 (1 - r3)
timers:
  G1: exponential(u)
  G2: exponential(v)
  G3: exponential(w)

states:
  up: [S0, S1, S2, S3, S4, S5, S6, S7]
  down: [S8, S9]
  busy: [S1, S2, S3, S4, S5, S6, S7, S8, S9]
initial: S0

transitions:
  - S0 -> S1: a
  - S0 -> S2: b
  - S1 -> S0: {timer: G1}       # A in repair
  - S1 -> S3: b
  - S1 -> S4: c
  - S2 -> S0: {timer: G2}       # B in repair
  - S2 -> S5: a
  - S2 -> S6: c
  - S3 -> S2: {timer: G1}       # A in repair, B waiting
  - S3 -> S8: c
  - S4 -> S7: {timer: G1}       # A in repair, C waiting
  - S4 -> S8: b
  - S5 -> S1: {timer: G2}       # B in repair, A waiting
  - S5 -> S9: c
  - S6 -> S7: {timer: G2}       # B in repair, C waiting
  - S6 -> S9: a
  - S7 -> S0: {timer: G3}       # C in repair
  - S7 -> S4: a
  - S7 -> S6: b
  - S8 -> S6: {timer: G1}
  - S9 -> S4: {timer: G2}

measures:
  profit: K0 availability - K1 busy_fraction - K2

published:
  - source: Eq. 4.1
    measure: jump_probability(S0, S1)
    formula: a / (a + b)
  - source: Eq. 4.26
    measure: jump_probability(S1, S0)
    formula: z (1 - r1) / (1 - r1 z)
    where: {z: mu1 / (mu1 + b + c)}
  - source: Eq. 5.1
    measure: mean_sojourn(S0)
    formula: 1 / (a + b)
  - source: Eq. 6.8
    measure: mtsf
    formula: >-
      (((1 - p12 p21) psi0 + w1 psi1 + w2 psi2) E7 + (p74 psi4 + p76 psi6 + psi7) T7)
      / ((1 - p12 p21 - w1 p10 - w2 p20) E7 - p70 T7)
    where: &steps
      # Most of the paper's sections 4 and 5 is missing from the copy: these are the true values.
      psi0: 1/(a + b)
      psi1: 1/(u + b + c)
      psi2: 1/(v + a + c)
      psi4: 1/(u + b)
      psi6: 1/(v + a)
      psi7: 1/(w + a + b)
      p01: a psi0
      p02: b psi0
      p10: u psi1
      p20: v psi2
      p47: u psi4
      p46: b psi4
      p67: v psi6
      p64: a psi6
      p70: w psi7
      p74: a psi7
      p76: b psi7
      p12: u/(u + c) - p10
      p17: p47 - p10
      p16: 1 - p10 - p12 - p17
      p21: v/(v + c) - p20
      p27: p67 - p20
      p24: 1 - p20 - p21 - p27
      # As printed.
      w1: p01 + p02 p21
      w2: p02 + p01 p12
      E7: 1 - p47 p74 - p67 p76
      T7: p01 (p12 p27 + p17) + p02 (p21 p17 + p27)
      K: 1 - p67 p76 - p64 (p47 p76 + p46) - p74 (p67 p46 + p47)
      n1: 1/u
      n2: 1/v
      W1: psi4 + 1/(u + c) - psi1
      W2: psi6 + 1/(v + c) - psi2
      C0: (1 - p12 p21) K
      C1: w1 K
      C2: w2 K
      C4: >-
        w2 ((1 - p67 p76) p24 - p27 (p76 p64 + p74))
        + (p02 + p02 p21) ((p16 + p17 p76) p64 + p74 (p17 + p16 p67))
      C6: >-
        w1 ((1 - p47 p74) p16 - p17 (p74 p46 + p76))
        + w2 ((p24 + p27 p74) p46 + p76 (p27 + p24 p47))
      C7: (1 - p46 p64) (p01 p12 + p02 p21)
      D2: C0 psi0 + (C1 + C4) n1 + (C2 + C6) n2 + C7 psi7
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      Up time in S3 to S6 during a repair already under way is left out. With W1 and W2 for psi1
      and psi2 in the numerator, the formula is right.
  - source: Eq. 6.9
    measure: availability
    formula: (C0 psi0 + C1 W1 + C2 W2 + C4 psi4 + C6 psi6 + C7 psi7) / D2
    where: *steps
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: >-
      The form is right, and the difference lies in the cofactors C4, C6 and C7. A sign in C6
      may be the scan's.
  - source: Eq. 6.10
    measure: busy_fraction
    formula: ((C1 + C4) n1 + (C2 + C6) n2 + C7 psi7) / D2
    where: *steps
    small: []                   # offered as exact, so no limit excuses it
    expect: differs
    note: It has the cofactors of Eq. 6.9.

  # The six printed break-even values of lambda1. We have not found why they differ.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.1, mu1: 0.25, lambda1: 0.016}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.04313.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.1, mu1: 0.30, lambda1: 0.017}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.04697.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.1, mu1: 0.35, lambda1: 0.0177}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.05023.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.3, mu1: 0.25, lambda1: 0.019}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.04872.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.3, mu1: 0.30, lambda1: 0.0202}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.05359.
  - source: Section 8, break-even point
    measure: profit
    at: {r1: 0.3, mu1: 0.35, lambda1: 0.0212}
    value: 0
    expect: differs
    note: The profit is zero at lambda1 = 0.05776.
