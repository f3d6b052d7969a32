title: Portal frame that sways under a vertical load
units: kip, ft
nodes: {A: [0, 0], B: [0, 12], C: [24, 12], D: [24, 0]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads:
  - {member: BC, point: 32, at: 6}
method: slope-deflection
