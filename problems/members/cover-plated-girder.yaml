title: Girder with cover plates over the middle support
units: kip, ft
spans: [30, 30]
members:
  AB: {EI: [{to: 24, EI: EI}, {EI: 2EI}]}
  BC: {EI: [{to: 6, EI: 2EI}, {EI: EI}]}
supports: {A: pin, B: roller, C: roller}
loads:
  - {member: [AB, BC], uniform: 2}
  - {member: AB, point: 20, at: 12}
