title: A truck on a simple span
units: kip, ft
spans: [60]
supports: {A: pin, B: roller}
influence: [A.Fy, AB.V at 20, AB.M at 20]
moving: {axles: [8, 32, 32], spacings: [14, 14]}
