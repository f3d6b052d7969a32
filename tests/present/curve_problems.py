"""Small problems that between them reach every sentence of the elastic curve's pages and of `find`."""

CURVES = "method: [conjugate-beam, moment-area, double-integration]\n"
HEAT = "{member: AB, temperature: {top: 0, bottom: T}, depth: d, alpha: alpha}"
PROBLEMS = {
    "unbent": CURVES + "spans: [L]\nsupports: [pin, roller]\nloads: [{node: A, point: P}]\nfind: [B.dx, B.dy]",
    "warmed": CURVES + f"spans: [L]\nsupports: [fixed, free]\nloads: [{HEAT}]\nfind: [AB.dx at L/2, AB.dy at L/2]",
    "sliding": CURVES
    + """spans: [4]
EA: 100
EI: 100
supports: {A: pin, B: {type: roller, angle: 45}}
loads: [{member: AB, point: 6, at: 1}]
find: [B.dy, AB.rotation at 1, B.Fx]""",
    "shifted": CURVES
    + """spans: [L]
supports: [fixed, free]
loads: [{node: A, settlement: a, direction: right}, {node: A, rotation: b}, {node: A, settlement: h}]""",
    "guided": CURVES + "spans: [L]\nsupports: {A: guided, B: {ky: EI/L^3}}\nloads: [{member: AB, uniform: w}]",
    "hinged": CURVES
    + """spans: [2, 2, 2]
nodes: [N1, N2, N3, N4]
hinges: [N2]
EI: 100
supports: {N1: fixed, N3: roller}
loads: [{node: N4, point: 3}, {member: N2-N3, linear: [0, 6]}]
find: [N4.dy]""",
    "two peaks": CURVES
    + "spans: [6]\nsupports: [pin, roller]\nloads: [{member: AB, moment: 6, at: 3}]\nfind: [contraflexure]",
    "many loads": CURVES + "spans: [5]\nsupports: [pin, roller]\nloads: [{member: AB, point: 1, at: [1, 2, 3, 4]}]",
    "central": CURVES + "spans: [L]\nsupports: [pin, roller]\nloads: [{member: AB, point: P, at: L/2}]",
    "overhang": CURVES
    + """spans: [6, 1]
supports: [pin, roller, free]
loads: [{member: AB, uniform: 2}]
find: [A.rotation]
detail: full""",
    "propped": "spans: [4, 4]\nsupports: [pin, roller, roller]\nloads: [{node: C, moment: 8}]\nfind: [max deflection]",
    "triangular": CURVES + "spans: [L]\nsupports: [fixed, free]\nloads: [{member: AB, linear: [w, 0]}]",
    "tapered": CURVES + "spans: [2]\nEI: 10*(1 + x)\nsupports: [pin, roller]\nloads: [{member: AB, uniform: 3}]",
    "no closed form": CURVES + "spans: [1]\nEI: 1 + x + x^5\nsupports: [fixed, free]\nloads: [{node: B, point: 3}]",
    "stepped": CURVES
    + "spans: [L, L]\nmembers: {AB: {EI: 2EI}}\nsupports: [fixed, free, free]\nloads: [{node: C, point: P}]",
    "open": """spans: [L]
supports: [pin, roller]
loads: [{member: AB, uniform: w}, {node: B, moment: M}]
method: moment-area
find: [max moment, contraflexure in AB, max deflection in AB]""",
    "valued": """spans: [L]
supports: [pin, roller]
loads: [{member: AB, uniform: w}, {node: B, moment: M}]
values: {L: 4, w: 3, M: 2, EI: 100}
method: double-integration
find: [max moment in AB, contraflexure, max deflection in AB]""",
    "sheared": f"""spans: [4]
EI: 100
GA: 500
supports: [pin, roller]
loads: [{{member: AB, point: 6, at: 1}}, {HEAT}]
values: {{T: 10, d: 1, alpha: 0.001}}
find: [max deflection, max deflection in AB, max moment, contraflexure, contraflexure in AB, AB.V at 1]""",
    "spring redundant": """spans: [L, L]
supports: {A: pin, B: {ky: EI/L^3}, C: {ky: EI/L^3}}
loads: [{member: AB, uniform: w}]
redundants: [B.Fy]
coefficients: conjugate-beam""",
    "five redundants": """spans: [1, 1, 1, 1, 1]
supports: [fixed, roller, roller, roller, roller, roller]
loads: [{node: B, settlement: 1}]
method: force
coefficients: moment-area
find: [AB.V at 0.5, BC.M at 0.5, CD.N at 0, contraflexure in BC]""",
    "frame": """nodes: {A: [0, 0], B: [0, 4], C: [4, 7]}
members: [AB, BC]
supports: {A: fixed}
loads: [{member: BC, uniform: 2}, {member: BC, moment: 40, at: 1}]
find: [max deflection in AB, max deflection in BC, max moment, contraflexure, AB.M at 2, BC.N, AB.N at 0]""",
    "tied": """nodes: {A: [0, 0], B: [4, 0], C: [0, 3]}
members: {AB: {EI: 10*(1 + x)}, BC: {type: bar, EA: 100}}
supports: {A: pin, C: pin}
loads: [{member: AB, point: 2, at: 1}]
find: [AB.M at 3, BC.N, BC.N at 1, max deflection in AB]""",
    "ring": """nodes: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}
members: [AB, BC, CD, DA]
supports: {A: pin, D: roller}
loads: [{member: BC, uniform: w}]
method: slope-deflection
find: [BC.M at L/2, max moment in BC]""",
}
