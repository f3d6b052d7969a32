title: Trimmer on two joists
type: grid
units: kN, m
nodes: {A: [0, 0], B: [0, 5], C: [3, 0], D: [3, 5], E: [0, 2], F: [3, 2]}
members: [AB, CD, EF]
supports: {A: pin, B: roller, C: pin, D: roller}
loads:
  - {member: EF, point: 12, at: 1}
find: [EF.dy at 1]
