title: An overhanging beam under factored loads
units: kN, m
spans: [5, 2]
supports: {A: pin, B: roller}
loads:
  - {member: [AB, BC], uniform: 4, case: dead}
  - {member: AB, uniform: 6, case: floor}
  - {node: C, point: 18, case: hoist}
combinations:
  span: 1.35 dead + 1.5 floor
  uplift: 0.9 dead + 1.5 hoist
