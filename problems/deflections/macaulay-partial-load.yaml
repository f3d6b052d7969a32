title: Macaulay's brackets for a partial load and a couple
units: kN, m
spans: [8]
supports: {A: pin, B: roller}
loads:
  - {member: AB, uniform: 6, from: 1, to: 4}
  - {member: AB, moment: 12, at: 6}
find: [AB.dy at 5]
values: {EI: 12000}
method: macaulay
