title: Sunlit beam on a spring and a settling pier
units: kN, m
spans: [8, 3]
supports: {A: pin, B: {ky: 4000}}
loads:
  - {member: AB, uniform: 12}
  - {node: C, moment: 30}
  - {node: A, settlement: 10 mm}
  - {member: [AB, BC], temperature: {top: 30, bottom: 10}, depth: 0.5, alpha: 1.2e-5}
find: [C.dy]
values: {EI: 60000}
method: moment-area
