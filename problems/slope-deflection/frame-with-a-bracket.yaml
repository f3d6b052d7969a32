title: Frame with a hanging bracket
units: kN, m
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [8, 4], E: [8, 2.5]}
members: [AB, BC, CD, DE]
supports: {A: fixed, C: pin}
loads:
  - {member: BC, uniform: 12}
  - {node: E, point: 10}
  - {node: E, point: 4, direction: right}
method: slope-deflection
find: [E.dy, BC.dy at 3]
values: {E: 200 GPa, I: 80e6 mm^4}
