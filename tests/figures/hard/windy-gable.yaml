title: Gable under wind, snow and its own weight
units: kN, m
nodes: {A: [0, 0], B: [0, 4], C: [6, 7], D: [12, 4], E: [12, 1]}
members: {AB: {}, BC: {EI: 2EI}, CD: {EI: 2EI}, DE: {}, BD: {type: bar}}
hinges: [C]
supports: {A: {fix: [x, y], kr: 3EI}, E: fixed}
values: {EI: 30000, EA: 200000}
loads:
  - {member: BC, uniform: 2, direction: normal}
  - {member: CD, uniform: -1.5, direction: normal}
  - {member: [BC, CD], uniform: 4, projected: true}
  - {member: AB, linear: [1, 3], direction: right}
  - {member: DE, point: 8, at: 1, direction: left}
  - {member: CD, point: 10, at: 2}
  - {node: D, moment: 12}
