title: Ring on three supports
type: grid
nodes: {A: [0, 0], B: [L, 0], C: [L, L], D: [0, L]}
members: [AB, BC, CD, DA]
GJ: GJ
supports: {A: simple, B: simple, D: simple}
loads:
  - {node: C, point: P}
find: [C.deflection]
