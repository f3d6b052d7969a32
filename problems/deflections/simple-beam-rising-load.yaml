title: Simple beam under a triangular load
spans: [L]
supports: {A: pin, B: roller}
loads:
  - {member: AB, linear: [0, w]}
find: [AB.dy at L/2]
method: double-integration
