title: Three bars under a sloping chord
units: kN, m
type: truss
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 4], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, CH]
supports: {A: pin, E: roller}
loads:
  - {node: B, point: 40}
  - {node: C, point: 20}
  - {node: D, point: 20}
find: [FG.N, FC.N, BC.N]
method: sections
