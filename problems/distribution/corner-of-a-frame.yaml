title: The corner of a frame
nodes: {A: [0, 0], B: [0, L], C: [2L, L]}
members: [AB, BC]
supports: {A: fixed, C: fixed}
loads:
  - {member: BC, uniform: w}
method: moment-distribution
