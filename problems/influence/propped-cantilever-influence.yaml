title: Influence lines of a propped cantilever
spans: [L]
supports: {A: fixed, B: roller}
influence: [B.Fy, AB.M at 0]
