title: Cantilever propped by a spring
spans: [L]
supports: {A: fixed, B: {ky: k}}
loads:
  - {member: AB, uniform: w}
redundants: [B.Fy]
