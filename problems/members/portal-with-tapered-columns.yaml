title: Portal frame with tapered columns
units: kN, m
nodes: {A: [0, 0], B: [0, 5], C: [12, 5], D: [12, 0]}
members:
  AB: {EI: EI*(1 + x/5)^2}
  BC: {EI: 4EI}
  CD: {EI: EI*(2 - x/5)^2}
supports: {A: pin, D: pin}
loads:
  - {member: BC, uniform: 15}
