title: Two joists on a girder
type: grid
units: kN, m
nodes: {A: [0, 0], B: [9, 0], C: [3, -3], D: [3, 3], E: [6, -3], F: [6, 3]}
members: {AB: {EI: 4EI}, CD: {}, EF: {}}
supports: {A: simple, B: simple, C: simple, D: simple, E: simple, F: simple}
loads:
  - {member: CD, uniform: 12}
  - {member: EF, point: 40, at: 1.5}
find: [CD.dz at middle]
values: {E: 200 GPa, I: 60e6 mm^4}
