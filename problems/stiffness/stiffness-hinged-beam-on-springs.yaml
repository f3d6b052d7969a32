title: Hinged beam on an elastic support
units: kN, m
spans: [4, 2, 5]
hinges: [B]
EI: 20000
supports: {A: fixed, C: {ky: 4000}, D: roller}
loads:
  - {member: [BC, CD], uniform: 12}
  - {node: B, point: 30}
  - {node: D, settlement: 10 mm}
method: stiffness
find: [B.dy]
