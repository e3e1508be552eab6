name: Warm standby of two different units with an imperfect switch, as described
about: >-
  The system of imperfect-switch-standby, with the online unit going on ageing when the standby
  fails or returns. With these Erlang laws the MTSF is 34.0, against 59.9 as solved.
source: >-
  G. S. Mokaddis, G. S. Khalil and H. Alhajri, "Reliability Analysis of a two Dissimilar Unit
  Warm Standby Redundant System with Imperfect Switch".

constants: {swaps: 1}           # 0: a repaired unit always goes to standby
parameters:
  p: {value: 0.9, range: probability, about: chance that the switch works}
timers:
  F1: {law: "erlang(3, 0.3)", about: life of unit 1 online}
  F2: {law: "erlang(2, 0.4)", about: life of unit 2 online}
  L1: {law: "erlang(2, 0.1)", about: life of unit 1 in standby}
  L2: {law: "erlang(2, 0.16)", about: life of unit 2 in standby}
  G1: {law: "erlang(2, 1.4)", about: repair of unit 1 after failing online}
  G2: {law: "erlang(3, 1.5)", about: repair of unit 2 after failing online}
  H1: {law: "erlang(2, 0.6)", about: repair of unit 1 after failing in standby}
  H2: {law: "erlang(2, 0.8)", about: repair of unit 2 after failing in standby}
  J: {law: "erlang(2, 1.6)", about: repair of the switch}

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
  - S0 -> S4: {timer: L2}
  - S1 -> S3: {timer: F2, probability: p}
  - S1 -> S7: {timer: F2, probability: 1 - p}
  - S1 -> S5: {timer: L1}
  # One is online, the other in repair.
  - S2 -> S0: {timer: G1, probability: swaps}
  - S2 -> S1: {timer: G1, probability: 1 - swaps}
  - S2 -> S8: {timer: F2}
  - S3 -> S1: {timer: G2, probability: swaps}
  - S3 -> S0: {timer: G2, probability: 1 - swaps}
  - S3 -> S9: {timer: F1}
  - S4 -> S0: {timer: H2}
  - S4 -> S10: {timer: F1}
  - S5 -> S1: {timer: H1}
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
