title: Three joists on two girders
type: grid
units: kN, m
nodes: {A: [0, 2], B: [8, 2], C: [0, 4], D: [8, 4], E: [2, 0], F: [2, 6], G: [4, 0], H: [4, 6], I: [6, 0], J: [6, 6]}
members: {"AB, CD": {EI: 3EI}, "EF, GH, IJ": {}}
supports: {A: fixed, "B, C, D, E, F, G, H, I, J": simple}
loads:
  - {member: [EF, GH, IJ], uniform: 5}
  - {member: GH, point: 20, at: 2}
