title: Propped cantilever whose depth doubles towards the wall
spans: [L]
members: {AB: {EI: EI*(2 - x/L)^3}}
supports: {A: fixed, B: roller}
loads:
  - {member: AB, uniform: w}
