title: Three spans, released over the supports
units: kip, ft
spans: [20, 30, 20]
supports: {A: pin, B: roller, C: roller, D: roller}
loads:
  - {member: [AB, BC], uniform: 2}
  - {member: CD, point: 24, at: 10}
redundants: [hinge B, hinge C]
