title: Two equal spans by Müller-Breslau
spans: [L, L]
supports: {A: pin, B: roller, C: roller}
influence: [B.Fy, AB.M at L/2, AB.V at L]
influence_by: muller-breslau
