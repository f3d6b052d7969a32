title: Continuous beam with a settling support
units: kN, m
spans: [6, L, 6]
supports: {A: fixed, B: roller, C: roller, D: roller}
loads:
  - {member: [AB, BC], uniform: w}
  - {member: CD, point: P, at: 3}
  - {node: B, settlement: delta}
method: moment-distribution
values: {L: 6, w: 12, P: 40, delta: 4 mm, E: 200 GPa, I: 120e6 mm^4}
vary:
  L: [4, 6]
  w: {from: 9, to: 24, step: 3}
  P: {from: 32, to: 80, step: 8}
  delta: [4 mm, 6 mm, 8 mm, 10 mm]
