title: Half of a fixed portal under a side load
nodes: {A: [0, 0], B: [0, h], C: [L/2, h]}
members: [AB, BC]
supports: {A: fixed, C: roller}
loads:
  - {node: B, point: H/2, direction: right}
redundants: [C.Fy]
