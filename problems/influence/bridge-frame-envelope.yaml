title: A deck built into its pier
units: kN, m
nodes: {A: [0, 4], B: [8, 4], C: [14, 4], D: [8, 0]}
members: {AB: {EI: 2EI}, BC: {EI: 2EI}, DB: {}}
supports: {A: pin, C: roller, D: pin}
path: [AB, BC]
influence: [AB.M at 4, DB.M at 4]
envelope: {dead: 12, live: 10, factors: {dead: 1.2, live: 1.6}}
