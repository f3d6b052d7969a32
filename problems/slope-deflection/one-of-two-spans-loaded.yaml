title: One of two spans loaded
spans: [L, L]
supports: {A: fixed, B: roller, C: roller}
loads:
  - {member: AB, uniform: w}
method: slope-deflection
