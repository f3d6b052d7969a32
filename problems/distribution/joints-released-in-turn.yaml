title: Three spans, one joint at a time
units: kip, ft
spans: [20, 24, 16]
supports: {A: fixed, B: roller, C: roller, D: pin}
loads:
  - {member: AB, uniform: 1.5}
  - {member: BC, point: 30, at: 8}
  - {member: CD, linear: [3, 0]}
method: moment-distribution
release: one
