title: A strip footing under two columns
spans: [a, 3a, a]
loads:
  - {node: [B, C], point: P}
  - {member: all, uniform: 2P/(5a), direction: up}
