title: Every load on one beam
units: kN, m
spans: [6, 5, 2]
supports: {A: guided, B: roller, C: {ky: 5000}, D: {fix: [y, rotation]}}
EI: 20000
loads:
  - {member: AB, uniform: 5}
  - {member: AB, linear: [0, 12], from: 1, to: 4}
  - {member: AB, point: 30, at: 5}
  - {member: BC, linear: [-6, 9]}
  - {member: BC, point: -20, at: 1.5}
  - {member: CD, point: 25, at: 1, direction: 240}
  - {member: CD, uniform: 3, direction: along}
  - {node: B, point: 15}
  - {node: B, point: 10, direction: right}
find: [BC.dy at 3]
