title: A patch of load on a girder with floor beams
units: kN, m
spans: [5, 5, 5]
supports: {A: pin, D: roller}
panel_points: [A, B, C, D]
influence: [AB.V]
moving: {uniform: 16, length: 6}
