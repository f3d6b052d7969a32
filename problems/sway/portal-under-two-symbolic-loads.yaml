title: Portal under wind and a floor load
nodes: {A: [0, 0], B: [0, L], C: [2L, L], D: [2L, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: pin}
loads:
  - {member: BC, uniform: w}
  - {node: B, point: P, direction: right}
method: moment-distribution
find: [B.dx]
