"""Problems that reach the rarer sentences of slope-deflection and moment distribution."""

PORTAL = "nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\nmembers: [AB, BC, CD]\n"
FIXED = "supports: {A: fixed, D: fixed}\n"
PUSHED = "loads: [{node: B, point: 10, direction: right}]\n"
GABLE = "nodes: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}\nmembers: [AB, BC, CD, DE]\n"
THREE = "spans: [4, 5, 3]\nsupports: {A: fixed, B: roller, C: roller, D: fixed}\nloads: [{member: AB, uniform: 6}]\n"

PROBLEMS = {
    "antisymmetric": "nodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0], E: [12, 4], F: [12, 0]}\n"
    "members: [AB, BC, CD, CE, EF]\nsupports: {A: fixed, D: fixed, F: fixed}\n"
    "loads: [{node: B, point: 10, direction: right}, {node: E, point: 10, direction: right}]\nsymmetry: true",
    "antisymmetric portal": PORTAL + FIXED + "loads: [{node: [B, C], couple: 10}]\nsymmetry: true",
    "gable": GABLE + "supports: {A: fixed, E: pin}\n" + PUSHED,
    "inclined on a spring": "nodes: {A: [0, 0], B: [3, 4], C: [9, 4]}\nmembers: [AB, BC]\nEI: 2000\n"
    "supports: {A: fixed, C: {type: roller, kx: 100}}\n" + PUSHED,
    "settling portal": PORTAL + FIXED + "EI: 2000\nloads: [{node: D, settlement: 0.01}, {node: B, couple: 5}]",
    "settling braced": PORTAL + "supports: {A: fixed, C: pin, D: fixed}\nEI: 2000\n"
    "loads: [{node: A, settlement: 0.01}]\nfind: [B.dx, A.dx]",
    "turning supports": "spans: [4, 5]\nEI: 2000\nsupports: {A: fixed, B: {type: roller, kr: 500}, C: fixed}\n"
    "loads: [{node: [A, B], rotation: 0.01}, {node: B, couple: 4}]",
    "couple": THREE.replace("6}]", "6}, {node: B, couple: 4}]") + "cycles: 2",
    "many cycles": THREE + "cycles: 40",
    "two loads": "spans: [L, L]\nsupports: {A: fixed, B: roller, C: fixed}\n"
    "loads: [{member: AB, uniform: w}, {member: BC, point: P, at: L/2}]",
    "no carry-over": "spans: [4, 5]\nsupports: {A: pin, B: roller, C: roller}\nloads: [{member: AB, uniform: 6}]",
    "overhang": "spans: [4, 2]\nsupports: {A: fixed, B: roller}\nloads: [{node: C, point: 6}]\nvalues: {EI: 2000}\n"
    "find: [C.dy, A.dy, AB.rotation at 1, AB.dy at 1]",
    "held at both ends": "spans: [4, 5]\nsupports: {A: pin, B: roller, C: pin}\n"
    "loads: [{node: B, point: 6, direction: right}, {member: AB, uniform: 6}]",
    "equal spans": f"spans: {[4] * 9}\nsupports: {{A: fixed, {', '.join(f'{x}: roller' for x in 'BCDEFGHIJ')}}}\n"
    "loads: [{member: [AB, BC, CD, DE, EF, FG, GH, HI], uniform: 6}]",
    "pinned triangle": "nodes: {A: [0, 0], B: [3, 4], C: [9, 0]}\nmembers: [AB, BC]\nsupports: {A: fixed, C: fixed}\n"
    + PUSHED,
    "spring under a beam": "spans: [4, 5]\nEI: 2000\nsupports: {A: fixed, B: {ky: 500}, C: pin}\n"
    "loads: [{member: AB, uniform: 6}]",
    "stepped": "spans: [L, L]\nmembers: {AB: {}, BC: {EI: EI (1 + x/L)}}\nsupports: {A: fixed, B: roller, C: roller}\n"
    "loads: [{member: AB, uniform: w}]\nfind: [B.rotation]\nvalues: {L: 4, w: 6, EI: 2000}",
    "ring": "nodes: {A: [0, 0], B: [4, 3], C: [8, 0], D: [4, 1]}\nmembers: [AB, BC, AD, DC]\n"
    "supports: {A: pin, C: roller}\nloads: [{node: B, point: 10}]",
    "gable, symmetric": GABLE + "supports: {A: fixed, E: fixed}\nloads: [{node: C, point: 10}]",
    "gable, antisymmetric": GABLE + "supports: {A: fixed, E: fixed}\nloads: [{node: C, point: 10, direction: right}]",
    "tapered to a wall": "spans: [4, 4]\nmembers: {AB: {}, BC: {EI: EI (1 + x/4)}}\n"
    "supports: {A: fixed, B: roller, C: fixed}\nloads: [{member: AB, uniform: 6}]",
}
