title: A portal frame worked two ways
units: kN, m
nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads:
  - {member: BC, uniform: 15}
  - {node: B, point: 20, direction: right}
method: [stiffness, force]
find: [B.dx]
