title: A rigid girder on a raking leg
units: kN, m
nodes: {A: [0, 0], B: [3, 4], C: [8, 4], D: [8, 0]}
members: {AB: {}, BC: {EI: rigid}, CD: {}}
supports: {A: fixed, D: pin}
loads:
  - {node: B, point: 18, direction: right}
  - {member: BC, uniform: 8}
method: slope-deflection
find: [C.dx]
