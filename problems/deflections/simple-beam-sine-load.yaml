title: A simple beam under a sinusoidal load
spans: [L]
supports: {A: pin, B: roller}
loads:
  - {member: AB, distributed: w*sin(pi*x/L)}
method: double-integration
find: [A.rotation, max deflection]
