title: Sag and spread of a roof truss
units: kip, ft
type: truss
nodes: {A: [0, 0], B: [12, 0], C: [24, 0], D: [12, 9]}
members: [AB, BC, AD, CD, BD]
supports: {A: pin, C: roller}
loads:
  - {node: B, point: 18}
  - {node: D, point: 8, direction: right}
find: [B.dy, C.dx]
values: {E: 29000 ksi, A: 2 in^2}
method: virtual-work
