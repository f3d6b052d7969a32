title: Frame with an inclined leg and axial strain
units: kip, ft
nodes: {A: [0, 0], B: [9, 12], C: [29, 12]}
members: [AB, BC]
EA: EA
supports: {A: fixed, C: fixed}
loads:
  - {member: BC, uniform: 1.5}
  - {node: B, point: 8, direction: right}
method: stiffness
find: [B.dy]
values: {E: 29000 ksi, I: 510 in^4, A: 14.7 in^2}
