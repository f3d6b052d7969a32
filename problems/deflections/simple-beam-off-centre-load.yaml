title: Largest deflection under an off-centre load
spans: [L]
supports: {A: pin, B: roller}
loads:
  - {member: AB, point: P, at: 2L/3}
method: double-integration
