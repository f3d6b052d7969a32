title: Influence lines of a compound beam
units: kN, m
spans: [8, 2, 6]
hinges: [C]
supports: {A: pin, B: roller, D: roller}
influence: [B.Fy, AB.V at 4, AB.M at 4, BC.M at 0]
