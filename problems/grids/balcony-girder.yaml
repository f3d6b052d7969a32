title: Corner balcony girder
type: grid
nodes: {A: [0, 0], B: [L, 0], C: [L, L]}
members: [AB, BC]
GJ: EI/2
supports: {A: fixed, C: fixed}
loads:
  - {member: all, uniform: w}
find: [B.dz]
