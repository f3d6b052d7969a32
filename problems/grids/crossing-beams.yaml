title: Two beams that share a load
type: grid
nodes: {A: [-L1/2, 0], B: [L1/2, 0], C: [0, -L2/2], D: [0, L2/2], E: [0, 0]}
members: [AB, CD]
supports: {A: simple, B: simple, C: simple, D: simple}
loads:
  - {node: E, point: P}
find: [E.dz]
