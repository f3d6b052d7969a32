title: Fixed beam that is warmer on top
units: kip, ft
spans: [24]
EA: EA
supports: {A: fixed, B: fixed}
loads:
  - {member: AB, temperature: {top: 50, bottom: 10}, depth: 18 in, alpha: 6.5e-6}
values: {E: 29000 ksi, I: 800 in^4, A: 14.7 in^2}
