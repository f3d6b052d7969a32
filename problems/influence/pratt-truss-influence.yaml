title: A Pratt truss under a two-axle vehicle
units: kN, m
type: truss
nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [16, 0], F: [4, 3], G: [8, 3], H: [12, 3]}
members: [AB, BC, CD, DE, AF, FG, GH, HE, BF, CG, DH, FC, HC]
supports: {A: pin, E: roller}
path: [AB, BC, CD, DE]
influence: [FG.N, FC.N]
moving: {axles: [60, 120], spacings: [3]}
