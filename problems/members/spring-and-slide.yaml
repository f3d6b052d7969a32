title: A beam with a flexible splice and a sliding joint
units: kN, m
spans: [2, 3, 3]
EI: 12000
members:
  BC: {spring: {B: 6000}, slide: [C]}
supports: {A: fixed, D: fixed}
loads: [{member: ABC, uniform: 6}]
find: [B.dy]
