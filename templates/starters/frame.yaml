# A plane frame. Change it, then run `derive solve` on this file.
title: Portal frame
units: kN, m                  # or "kip, ft"; leave out for a problem in symbols alone

nodes:                        # [x, y], with x to the right and y up; symbols such as h work too
  A: [0, 0]
  B: [0, 4]
  C: [6, 4]
  D: [6, 0]

members:                      # AB runs from A to B; {} means the rigidity EI
  AB: {}
  BC: {EI: 2EI}
  CD: {}
  # AC: {type: bar}
# hinges: [C]

supports:                     # fixed, pin, roller, guided, or {type: roller, angle: 30}
  A: fixed
  D: pin

loads:                        # `direction` is down, up, left, right, normal, along, or an angle from x
  - {member: BC, uniform: 10}
  - {node: B, point: 15, direction: right}
  # - {member: AB, uniform: 3, direction: right}
  # - {member: BC, temperature: {top: 0, bottom: 20}, depth: 0.4, alpha: 1.2e-5}

method: slope-deflection      # or force, moment-distribution, stiffness, or a list of them
# find: [B.dx]
# values: {E: 200 GPa, I: 300e6 mm^4}
# detail: brief               # brief, normal or full
