title: Loads anywhere
spans: [L]
supports: {A: fixed, B: roller}
assume: [a < b, b < c]
loads:
  - {member: AB, point: P, at: a}
  - {member: AB, uniform: w, from: b, to: c}
  - {node: B, settlement: Delta}
