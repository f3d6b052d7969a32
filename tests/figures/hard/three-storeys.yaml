title: Three storeys and two bays
units: kN, m
nodes: {
  A: [0, 0], B: [6, 0], C: [11, 0], D: [0, 4], E: [6, 4], F: [11, 4], G: [0, 7.5], H: [6, 7.5], I: [11, 7.5],
  J: [0, 11], K: [6, 11], L: [11, 11]}
members: [
  AD, BE, CF, DG, EH, FI, GJ, HK, IL, DE, EF, GH, HI, JK, KL]
supports: {A: fixed, B: fixed, C: pin}
loads:
  - {member: [DE, EF, GH, HI, JK], uniform: 18}
  - {member: KL, point: 45, at: 2}
  - {node: D, point: 12, direction: right}
  - {node: G, point: 12, direction: right}
  - {node: J, point: 6, direction: right}
