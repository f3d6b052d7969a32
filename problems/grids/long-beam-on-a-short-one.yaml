title: A long beam resting on a short one
type: grid
nodes: {A: [-L, 0], B: [L, 0], C: [0, -L/2], D: [0, L/2], E: [0, 0]}
members: [AB, CD]
supports: {A: simple, B: simple, C: simple, D: simple}
loads:
  - {node: E, point: P}
