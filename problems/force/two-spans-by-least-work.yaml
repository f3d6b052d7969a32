title: Two spans by least work
units: kN, m
spans: [6, 3]
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, uniform: 14}
redundants: [A.M, hinge B]
method: castigliano
