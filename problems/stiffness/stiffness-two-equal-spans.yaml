title: Two spans by the stiffness method
spans: [L, L]
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, uniform: w}
  - {member: BC, point: wL, at: L/2}
method: stiffness
find: [C.rotation, BC.dy at L/2]
