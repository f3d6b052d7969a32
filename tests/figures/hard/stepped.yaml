title: A stepped span and a tapered one, named from right to left
units: kN, m
nodes: {A: [0, 0], B: [8, 0], C: [14, 0]}
members:
  AB: {EI: [{EI: 3EI, to: 2}, {EI: EI, to: 6}, {EI: 2EI}]}
  CB: {EI: EI*(1 + x/6)}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: [AB, CB], uniform: 10}
