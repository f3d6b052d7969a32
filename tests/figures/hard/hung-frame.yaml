title: A frame held from every side
nodes: {A: [0, h], B: [a, h], C: [L, h], D: [a, 0], E: [a, 2h], F: [L, 0]}
members: {BA: {}, BC: {}, BD: {hinge: [B]}, EB: {}, CF: {}}
supports: {A: pin, D: {fix: [x]}, E: fixed, F: {kx: k}}
assume: [a < b, b < L]
loads:
  - {member: BC, point: P, at: b - a}
  - {member: BA, uniform: w}
  - {member: CF, moment: M, at: h/2, direction: ccw}
