title: A bracket of three bars
units: kip, ft
type: truss
nodes: {A: [8, 0], B: [0, 0], C: [0, 6], D: [0, -6]}
members: {AB: {}, AC: {}, AD: {EA: 2EA}}
supports: {B: pin, C: pin, D: pin}
loads:
  - {node: A, point: 30}
method: stiffness
find: [A.dx, A.dy]
values: {E: 29000 ksi, A: 1.5 in^2}
