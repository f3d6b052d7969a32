title: Envelopes of two unequal spans
units: kN, m
spans: [8, 6]
supports: {A: pin, B: roller, C: roller}
envelope: {dead: 10, live: 15, factors: {dead: 1.2, live: 1.6}}
