title: Frame with one sloping leg
units: kN, m
nodes: {A: [0, 0], B: [3, 4], C: [9, 4], D: [9, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads:
  - {node: B, point: 60}
method: moment-distribution
