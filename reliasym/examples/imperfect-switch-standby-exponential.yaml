name: Warm standby of two like units with an imperfect switch and exponential times
about: >-
  The special case of imperfect-switch-standby behind the paper's tables. Both units are good
  in S0. A unit that failed online is in repair in S1 and S4, one that failed in standby in S2
  and S5, and the switch in S3.
source: >-
  G. S. Mokaddis, G. S. Khalil and H. Alhajri, "Reliability Analysis of a two Dissimilar Unit
  Warm Standby Redundant System with Imperfect Switch". Formulas transcribed by a model from
  OCR text.

parameters:
  alpha: {value: 0.1, about: failure rate online}
  beta: {value: 0.25, about: failure rate in standby}
  gamma: {value: 0.7, about: repair rate after failing online}
  theta: {value: 0.3, about: repair rate after failing in standby}
  delta: {value: 0.8, about: repair rate of the switch}
  p: {value: 0.9, range: probability, about: chance that the switch works}

states:
  up: [S0, S1, S2]
  down: [S3, S4, S5]
  busy: [S1, S2, S3, S4, S5]
initial: S0

transitions:
  - S0 -> S1: p alpha
  - S0 -> S2: beta
  - S0 -> S3: (1 - p) alpha
  - S1 -> S0: gamma
  - S1 -> S4: alpha
  - S2 -> S0: theta
  - S2 -> S5: alpha
  - S3 -> S1: delta
  - S4 -> S1: p gamma
  - S4 -> S3: (1 - p) gamma
  - S5 -> S1: p theta
  - S5 -> S3: (1 - p) theta

published:
  - source: Section 7.3, MTSF
    measure: mtsf
    formula: >-
      (1 + p alpha/(alpha + gamma) + beta/(alpha + theta)) / (alpha + beta)
      / (1 - (p alpha gamma/(alpha + gamma) + beta theta/(alpha + theta)) / (alpha + beta))
  - source: Section 7.3, availability
    measure: availability
    formula: >-
      (1 + beta/(alpha + beta)) / (alpha + beta) / (p alpha/(alpha + beta)^2 + 1/(alpha + gamma)
      + q alpha (1 + gamma/(alpha + beta)) / (delta (alpha + gamma))
      + beta (q alpha + delta) (gamma - theta)
      / (delta (alpha + beta) (alpha + gamma) (alpha + theta)))
    where: {q: 1 - p}
    expect: differs
    note: >-
      The numerator needs beta/(alpha + theta). The denominator leaves out the time with both
      units failed, and gives S0 another weight.

  # The two tables of section 7.5. Their digits are cut, not rounded.
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.1, beta: 0.15}, value: 30.00000}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.2, beta: 0.15}, value: 14.57446}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.15}, value: 9.39393}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.4, beta: 0.15}, value: 6.82584}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.15}, value: 5.31034}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.6, beta: 0.15}, value: 4.31972}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.15}, value: 3.62637}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.8, beta: 0.15}, value: 3.11651}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.9, beta: 0.15}, value: 2.72727}
  - source: Table by alpha
    measure: mtsf
    at: {p: 1, alpha: 0.1, beta: 0.25}
    value: 33.33333
    expect: differs
    note: "Possibly the scan: one digit differs."
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.2, beta: 0.25}, value: 11.92307}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.25}, value: 7.98449}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.4, beta: 0.25}, value: 5.96846}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.25}, value: 4.74285}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.6, beta: 0.25}, value: 3.92100}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.25}, value: 3.33333}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.8, beta: 0.25}, value: 2.89342}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.9, beta: 0.25}, value: 2.55255}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.1, beta: 0.45}, value: 18.00000}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.2, beta: 0.45}, value: 9.45544}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.45}, value: 6.50793}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.4, beta: 0.45}, value: 4.98387}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.45}, value: 4.04255}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.6, beta: 0.45}, value: 3.40000}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.45}, value: 2.93233}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.8, beta: 0.45}, value: 2.57636}
  - {source: Table by alpha, measure: mtsf, at: {p: 1, alpha: 0.9, beta: 0.45}, value: 2.29629}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.05}, value: 12.02898}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.10}, value: 10.47619}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.15}, value: 9.39393}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.20}, value: 8.59649}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.25}, value: 7.98449}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.30}, value: 7.50000}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.35}, value: 7.10691}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.40}, value: 6.78160}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.3, beta: 0.45}, value: 6.50793}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.05}, value: 6.17391}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.10}, value: 5.69230}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.15}, value: 5.31034}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.20}, value: 5.00000}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.25}, value: 4.74285}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.30}, value: 4.52631}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.35}, value: 4.34146}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.40}, value: 4.18181}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.5, beta: 0.45}, value: 4.04255}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.05}, value: 4.02597}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.10}, value: 3.80952}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.15}, value: 3.62637}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.20}, value: 3.46938}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.25}, value: 3.33333}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.30}, value: 3.21428}
  - source: Table by beta
    measure: mtsf
    at: {p: 1, alpha: 0.7, beta: 0.35}
    value: 3.10926
    expect: differs
    note: "Possibly the scan: one digit differs."
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.40}, value: 3.01587}
  - {source: Table by beta, measure: mtsf, at: {p: 1, alpha: 0.7, beta: 0.45}, value: 2.93233}
