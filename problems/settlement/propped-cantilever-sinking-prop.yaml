title: Propped cantilever whose prop sinks
spans: [L]
supports: {A: fixed, B: roller}
loads:
  - {node: B, settlement: delta}
redundants: [B.Fy]
