title: Tip of a bracket
nodes: {A: [0, 0], B: [0, h], C: [L, h]}
members: {AB: {EI: 2EI}, BC: {}}
supports: {A: fixed}
loads:
  - {member: BC, uniform: w}
find: [C.dy, C.dx]
method: virtual-work
