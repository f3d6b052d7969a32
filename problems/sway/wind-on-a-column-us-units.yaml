title: Portal frame with wind on one column
units: kip, ft
nodes: {A: [0, 0], B: [0, 16], C: [24, 16], D: [24, 0]}
members: {AB: {}, BC: {EI: 3EI}, CD: {}}
supports: {A: fixed, D: pin}
loads:
  - {member: AB, uniform: 0.6, direction: right}
method: moment-distribution
