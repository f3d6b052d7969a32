title: Two spans and an overhang
units: kip, ft
spans: [24, 18, 6]
members: {AB: {EI: 2EI}}
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, uniform: 2}
  - {member: BC, point: 16, at: 9}
  - {node: D, point: 5}
method: moment-distribution
