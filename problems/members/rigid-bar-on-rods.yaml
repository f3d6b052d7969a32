title: A rigid bar hung from two rods
units: kN, m
nodes: {A: [0, 0], B: [1.5, 0], C: [3, 0], D: [4, 0], E: [1.5, 1], F: [3, 2]}
members:
  ABCD: {EI: rigid}
  BE: {type: bar, EA: 40000}
  CF: {type: bar, EA: 60000}
supports: {A: pin, E: pin, F: pin}
loads: [{node: D, point: 45}]
find: [D.dy]
