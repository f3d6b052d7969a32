title: Symmetric portal, worked on one half
units: kN, m
nodes: {A: [0, 0], B: [0, 4], C: [9, 4], D: [9, 0]}
members: {AB: {}, BC: {EI: 3EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads:
  - {member: BC, point: 45, at: 3}
  - {member: BC, point: 45, at: 6}
method: moment-distribution
symmetry: true
