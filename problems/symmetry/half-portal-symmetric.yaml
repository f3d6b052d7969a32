title: Half of a pinned portal under a roof load
nodes: {A: [0, 0], B: [0, h], C: [L/2, h]}
members: [AB, BC]
supports: {A: pin, C: guided}
loads:
  - {member: BC, uniform: w}
