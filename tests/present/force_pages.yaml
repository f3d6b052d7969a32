# Problems that reach the rarer sentences of statics, unit loads, the force method and grids.
# Each `says` what its page must hold, which follows from the problem as it is written here.
settling spring:
  says: ["measured at the spring's base, equals the movement of the support", "Removing the spring at B leaves"]
  problem: {spans: [L], supports: {A: fixed, B: {ky: k}}, loads: [{node: B, settlement: d}]}
settling prop:
  says: ["In the real beam the deflection at B equals the movement of the support:", "It may act on the primary"]
  problem: {spans: [L], supports: [fixed, roller], loads: [{node: B, settlement: d}], find: [B.rotation, A.dy]}
hinge in a span:
  says: ["Putting a hinge in AB leaves", "the kink at the cut in AB is zero", "Each integral is read from the table"]
  problem:
    {spans: [6], supports: [fixed, roller], loads: [{member: AB, uniform: 4}], redundants: [AB.M at 2],
     coefficients: products, find: [AB.dy at 3]}
many settling supports:
  says: ["and s_i is that of the ground.", "The first two unit cases are drawn", "settlement included, is not"]
  problem:
    spans: [4, 4, 4, 4, 4, 4, 4, 4]
    supports: [pin, roller, roller, roller, roller, roller, roller, roller, roller]
    redundants: [B.Fy, C.Fy, D.Fy, E.Fy, F.Fy, G.Fy, H.Fy]
    loads: [{node: B, settlement: d}]
pulled between walls:
  says: ["The axial redundant", "Members that do not stretch leave"]
  problem: {spans: [2, 4], supports: {A: fixed, C: fixed}, loads: [{node: B, point: 6, direction: right}]}
antisymmetric portal:
  says: ["its loading is antisymmetric", "Antisymmetry gives", "virtual work is used"]
  problem:
    {nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}, members: [AB, BC, CD], supports: {A: fixed, D: fixed},
     loads: [{node: [B, C], moment: 10}], coefficients: moment-area}
heated frame:
  says: ["Temperature, misfit and support movement", "movement across the roller at C", "rises on its two faces"]
  problem:
    {nodes: {A: [0, 0], B: [0, 4], C: [3, 4]}, members: [AB, BC], EI: 2000, EA: 90000, GA: 50000, redundants: [C.R],
     supports: {A: fixed, C: {type: roller, angle: 45}}, find: [B.dx],
     loads: [{member: BC, temperature: {top: 10, bottom: 40}, depth: 0.5, alpha: 1.2e-5}, {member: AB, misfit: 0.002},
             {node: A, rotation: 0.002}]}
unloaded:
  says: ["With no load, it carries no force."]
  problem: {spans: [L], supports: [fixed, roller]}
hinged at a support:
  says: ["The hinge at B carries no moment", "The unit load does no work on any strain"]
  problem:
    {spans: [2, 2, 2], supports: {A: fixed, D: roller}, hinges: [B], loads: [{member: AB, uniform: 3}], find: [D.dy]}
grid with every load:
  says: ["an upward force P at B", "a uniform load w upwards on part of AB", "a couple M about x at B", "Slope at"]
  problem:
    {type: grid, nodes: {A: [0, 0], B: [4, 0], C: [4, 2]}, members: [AB, BC], GJ: GJ, supports: {A: fixed},
     find: [C.rx, C.ry, C.twist, BC.rotation at 1, AB.T, AB.M at 1], coefficients: products,
     loads: [{node: B, point: P, direction: up}, {member: AB, uniform: w, to: 2, direction: up},
             {node: B, moment: M, about: x}, {member: BC, moment: M, at: 1}]}
grid on springs:
  says: ["held by a rotational spring", "The supports at A and C rise by", "a load varying linearly", "and then"]
  problem:
    {type: grid, units: "kN, m", nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}, coefficients: moment-area,
     members: {AB: {EI: [{to: 1, EI: 3000}, {to: 2, EI: 2000}, {EI: 1000}]}, BC: {EI: 1000}},
     supports: {A: {type: simple, kr: 500}, B: {kz: 300}, C: simple}, find: [B.dz],
     loads: [{node: [A, C], settlement: 2 mm, direction: up}, {member: AB, linear: [0, 3]}, {member: [AB, BC], point: 5, at: 1},
             {member: BC, linear: [1, 2], direction: up}, {member: BC, uniform: 2, direction: up}]}
settling grid:
  says: ["It carries no force of its own.", "the twist across the cut in AB is zero", "The support at C settles by"]
  problem:
    {type: grid, nodes: {A: [0, 0], B: [4, 0], C: [4, 2]}, members: {AB: {GJ: GJ}, BC: {}}, redundants: [AB.T],
     supports: {A: fixed, C: simple}, loads: [{node: C, settlement: d}], values: {EI: 2000, GJ: 1000}}
grid with an end moment released:
  says: ["the end moment of AB at A", "Putting a hinge in AB at A", "the fixing torque at D"]
  problem:
    {type: grid, nodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [4, 6]}, members: [AB, BC, CD], GJ: 0.5EI,
     supports: {A: fixed, D: fork}, redundants: [AB.M at A, D.T], moment_side: compression,
     loads: [{node: C, point: 8, direction: up}, {node: C, torque: 3}, {node: A, settlement: d}]}
beam resting on a beam:
  says: ["Find the force between the beams and the reactions", "A contact force F pushes the upper beam up"]
  problem:
    {type: grid, nodes: {A: [0, 0], B: [4, 0], E: [2, 0], C: [2, 3]}, members: [AB, EC],
     supports: {A: simple, B: simple, C: simple}, loads: [{member: EC, point: P, at: 1}]}
loaded spring:
  says: ["the deflection at B, measured at the spring's base, is zero:"]
  problem: {spans: [4], supports: {A: fixed, B: {ky: 500}}, EI: 2000, loads: [{member: AB, uniform: 3}]}
three hinges:
  says: ["For the whole frame:", "Solved together, these give"]
  problem:
    {nodes: {A: [0, 0], B: [3, 4], C: [7, 1]}, members: [AB, BC], hinges: [B], supports: {A: pin, C: pin},
     loads: [{member: AB, point: 6, at: 2}]}
complex truss:
  says: ["At joint D:", "Solved together, these give"]
  problem:
    {type: truss, nodes: {A: [0, 0], B: [8, 0], C: [4, 9], D: [2, 1], E: [5, 2], F: [4, 5]},
     members: [AB, BC, CA, DE, EF, FD, AD, BE, CF], supports: {A: pin, B: roller}, loads: [{node: F, point: 6}]}
pinned at both ends:
  says: ["Statics gives its reactions and moments under the loads.", "is indeterminate too, but zero"]
  problem: {spans: [4], supports: [pin, pin], loads: [{member: AB, uniform: 3}], method: force}
antisymmetric spans:
  says: ["Antisymmetry gives"]
  problem:
    {spans: [4, 4], supports: [pin, roller, roller], loads: [{member: AB, uniform: 3}, {member: BC, uniform: -3}]}
rigid grid without torsion:
  says: ["Torsional stiffness is neglected.", "Each member has two unknown end moments."]
  problem:
    {type: grid, nodes: {A: [0, 0], B: [4, 0], E: [2, 0], C: [2, 3], D: [2, -3]}, members: [AB, CD], rigid: [E],
     supports: {A: simple, B: simple, C: simple, D: simple}, loads: [{node: E, point: 8}], coefficients: products}
