title: Three hangers, one of them heated
type: truss
nodes: {A: [0, 0], B: [-4L/3, L], C: [0, L], D: [4L/3, L]}
members: [AB, AC, AD]
supports: {B: pin, C: pin, D: pin}
loads:
  - {node: A, point: P}
  - {member: AC, temperature: T, alpha: alpha}
redundants: [AC.N]
