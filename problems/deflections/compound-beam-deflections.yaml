title: Compound beam with an overhang
units: kN, m
spans: [4, 6, 2]
hinges: [B]
supports: {A: fixed, C: roller}
loads:
  - {member: BC, point: 60, at: 3}
  - {member: CD, uniform: 15}
find: [B.dy, D.dy]
values: {E: 200 GPa, I: 300e6 mm^4}
method: conjugate-beam
