# A continuous beam. Change it, then run `derive solve` on this file.
title: Two-span beam
units: kN, m                  # or "kip, ft"; leave out for a problem in symbols alone

spans: [6, 4]                 # makes nodes A, B, C and members AB, BC; symbols such as L work too
members:
  AB: {EI: 2EI}               # members that are not listed have the rigidity EI
# hinges: [B]

supports:                     # fixed, pin, roller, guided, or a spring such as {ky: 5000}
  A: fixed
  B: roller
  C: roller

loads:                        # downward, unless `direction` says otherwise
  - {member: AB, uniform: 12}
  - {member: BC, point: 30, at: 1.5}              # 1.5 m from B
  # - {member: BC, linear: [0, 9], from: 1, to: 4}
  # - {node: C, moment: 20, direction: ccw}
  # - {node: B, settlement: 5 mm}

method: force                 # or slope-deflection, moment-distribution, stiffness, or a list of them
# redundants: [B.Fy, C.Fy]    # chosen for you otherwise
# find: [AB.dy at 3, C.rotation]
# values: {E: 200 GPa, I: 200e6 mm^4}
# detail: brief               # brief, normal or full
