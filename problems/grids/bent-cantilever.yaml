title: Cantilever bent in plan
type: grid
nodes: {A: [0, 0], B: [a, 0], C: [a, b]}
members: [AB, BC]
GJ: GJ
supports: {A: fixed}
loads:
  - {node: C, point: P}
find: [C.dz]
