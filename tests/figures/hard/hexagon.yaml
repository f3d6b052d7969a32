title: A ring pinched between two forces
nodes: {A: [0, 0], B: [4a, 0], C: [7a, 4a], D: [4a, 8a], E: [0, 8a], F: [-3a, 4a]}
members: [AB, BC, CD, DE, EF, FA]
supports: {A: pin, B: roller}
loads:
  - {node: F, point: P, direction: right}
  - {node: C, point: P, direction: left}
  - {member: EF, uniform: P/a}
