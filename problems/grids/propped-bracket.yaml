title: Propped bracket
type: grid
units: kip, ft
nodes: {A: [0, 0], B: [12, 0], C: [12, 8]}
members: [AB, BC]
GJ: GJ
supports: {A: fixed, C: simple}
loads:
  - {member: AB, uniform: 1.5}
  - {node: B, point: 6}
find: [B.dz]
values: {E: 29000 ksi, I: 300 in^4, G: 11200 ksi, J: 600 in^4}
