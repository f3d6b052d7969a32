title: Portal frame under wind
units: kN, m
nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: pin}
loads:
  - {member: BC, uniform: w}
  - {node: B, point: H, direction: right}
method: slope-deflection
values: {L: 6, h: 4, w: 12, H: 20}
vary:
  L: [5, 6, 8]
  h: [3, 4, 5]
  w: {from: 9, to: 24, step: 3}
  H: {from: 10, to: 30, step: 5}
