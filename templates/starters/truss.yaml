# A plane truss. Change it, then run `derive solve` on this file.
title: Braced panel
units: kN, m                  # or "kip, ft"; leave out for a problem in symbols alone
type: truss                   # every member is a pin-ended bar

nodes:                        # [x, y], with x to the right and y up; symbols such as L work too
  A: [0, 0]
  B: [4, 0]
  C: [4, 3]
  D: [0, 3]

members:                      # AB runs from A to B; {} means the rigidity EA
  AB: {}
  BC: {}
  CD: {}
  AD: {}
  AC: {EA: 2EA}
  BD: {EA: 2EA}

supports:
  A: pin
  B: roller

loads:                        # `direction` is down, up, left, right, or an angle from x
  - {node: D, point: 20, direction: right}
  - {node: C, point: 30}
  # - {member: AC, misfit: -2 mm}
  # - {member: CD, temperature: 30, alpha: 1.2e-5}

method: force                 # or stiffness
# redundants: [AC.N]          # chosen for you otherwise
# find: [C.dx]
# values: {E: 200 GPa, A: 500 mm^2}
# detail: brief               # brief, normal or full
