title: A wall, two spans and an overhang by the three-moment equation
units: kN, m
spans: [4, 6, 1.5]
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, point: 40, at: 1}
  - {member: BC, uniform: 15}
  - {node: D, point: 12}
method: three-moment
