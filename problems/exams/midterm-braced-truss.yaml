title: Cross-braced panel
units: kN, m
type: truss
nodes: {A: [0, 0], B: [4a, 0], C: [4a, 3a], D: [0, 3a]}
members: [AB, BC, CD, AD, AC, BD]
supports: {A: pin, B: roller}
loads:
  - {node: D, point: H, direction: right}
  - {node: C, point: P}
method: force
redundants: [AC.N]
values: {a: 1, H: 20, P: 30}
vary:
  a: [1, 1.5, 2]
  H: {from: 16, to: 48, step: 4}
  P: {from: 10, to: 60, step: 10}
