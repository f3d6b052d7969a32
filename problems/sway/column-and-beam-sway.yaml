title: A column steadied by a beam
nodes: {A: [0, 0], B: [0, L], C: [L, L]}
members: [AB, BC]
supports: {A: fixed, C: roller}
loads:
  - {node: B, point: H, direction: right}
method: moment-distribution
