title: A propped cantilever under a parabolic load
spans: [L]
supports: {A: fixed, B: roller}
loads:
  - {member: AB, distributed: 4*w*x*(L - x)/L^2}
method: force
