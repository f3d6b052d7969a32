title: Three symmetric spans
units: kip, ft
spans: [20, 30, 20]
supports: {A: fixed, B: roller, C: roller, D: fixed}
loads:
  - {member: [AB, BC, CD], uniform: 1.8}
  - {member: BC, point: 20, at: 15}
method: moment-distribution
symmetry: true
