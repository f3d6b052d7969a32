title: Three bars meeting at a joint
type: truss
nodes: {A: [0, 0], B: [-L, L], C: [0, L], D: [L, L]}
members: [AB, AC, AD]
supports: {B: pin, C: pin, D: pin}
loads:
  - {node: A, point: P}
  - {node: A, point: P, direction: right}
method: stiffness
find: [A.dx, A.dy]
