title: Beam trussed with a king post
units: kN, m
nodes: {A: [0, 0], B: [4.8, 0], C: [9.6, 0], D: [4.8, -2]}
members: {AB: {}, BC: {}, AD: {type: bar}, CD: {type: bar}, BD: {type: bar}}
supports: {A: pin, C: roller}
loads:
  - {member: [AB, BC], uniform: 12}
redundants: [BD.N]
values: {E: 200 GPa, I: 40e6 mm^4, A: 500 mm^2}
