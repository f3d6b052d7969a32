title: Tip of a stepped cantilever
units: kip, ft
spans: [10, 8]
members: {AB: {EI: 2EI}}
supports: {A: fixed}
loads:
  - {member: AB, uniform: 1.5}
  - {node: C, point: 6}
find: [C.rotation, C.dy]
values: {E: 29000 ksi, I: 800 in^4}
method: moment-area
