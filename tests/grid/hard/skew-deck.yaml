title: Skew deck
type: grid
units: kN, m
nodes: {A: [0, 0], B: [10, 0], C: [3, 4], D: [13, 4], E: [4, 0], F: [7, 4]}
members: {AB: {}, DC: {EI: 2EI}, EF: {}}
EI: 40000
GJ: 0.6EI
supports: {A: fixed, B: simple, C: fork, D: {kz: 3000}}
loads:
  - {member: AB, linear: [2, 12], from: 1, to: 9}
  - {member: EF, point: 30, at: 2}
  - {member: DC, moment: 15, at: 2}
  - {node: F, moment: 20, about: x}
  - {node: B, settlement: 4 mm}
find: [F.dz, E.rx, EF.dz at 3, DC.rotation at 1]
