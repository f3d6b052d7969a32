title: Fixed beam that is stiffest at mid-span
units: kN, m
spans: [8]
members: {AB: {EI: EI*(1 + sin(pi*x/8))}}
supports: {A: fixed, B: fixed}
loads:
  - {member: AB, point: 60, at: 3}
