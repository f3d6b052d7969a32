"""Small problems that between them reach the sentences of the statement and of the steps common to all methods."""

SPAN = "nodes: {A: [0, 0], B: [6, 0]}\nmembers: [AB]\n"
SPANS = "nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}\nmembers: [AB, BC]\n"
THREE = "nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0]}\nsupports: {A: pin, B: roller, C: roller, D: roller}\n"
GABLE = "nodes: {A: [0, 0], B: [4, 3], C: [8, 0]}\nmembers: [AB, BC]\nsupports: {A: pin, C: pin}\n"
SIMPLE = "supports: {A: pin, B: roller}\n"
UNIFORM = "loads: [{member: AB, uniform: 2}]\n"
TRUSS = "type: truss\nnodes: {A: [0, 0], B: [4, 0], C: [4, 3], D: [0, 3]}\n"

PROBLEMS = {
    "settling": THREE + "members: [AB, BC, CD]\n"
    "loads: [{node: B, settlement: 0.01}, {node: C, settlement: 0.02}, {node: D, settlement: 0.01}]\n",
    "moving": SPANS + "supports: {A: fixed, B: roller, C: fixed}\n"
    "loads: [{node: B, settlement: -0.01}, {node: A, rotation: 0.002}, {node: C, rotation: -0.001}]\n",
    "heated": SPANS + "supports: {A: pin, B: roller, C: roller}\nEA: EA\nGA: GA\n"
    "loads: [{member: [AB, BC], temperature: -20, alpha: alpha}, {member: AB, misfit: 0.01},\n"
    "  {member: BC, temperature: {top: 10, bottom: 30}, depth: 0.5, alpha: 1e-5}]\n",
    "bars": TRUSS
    + "members: [AB, BC, CD, DA, AC, BD]\n"
    + SIMPLE
    + "loads: [{member: [AC, BD], misfit: -0.01}, {member: CD, temperature: 20, alpha: 1e-5}]\n",
    "roof": GABLE
    + "loads: [{member: [AB, BC], uniform: 2, direction: normal}, {member: AB, uniform: 3, projected: true},\n"
    "  {node: B, force: 5, direction: left}, {node: B, force: 4}]\n",
    "wind": GABLE
    + "loads: [{member: [AB, BC], uniform: w, to: 2, direction: normal}, {member: [AB, BC], point: P, at: 1},\n"
    "  {node: B, moment: -M}, {member: AB, moment: M, at: 2}]\n",
    "springs": SPANS + "supports: {A: {fix: [x, y], kr: 50}, B: {ky: 9}, C: {ky: 9}}\n"
    "loads: [{member: AB, linear: [0, 3]}, {member: BC, uniform: -2, to: 1},\n"
    "  {node: C, moment: -4}, {node: B, moment: 2}]\n",
    "floating": SPAN + "supports: {A: {kx: 5, ky: 9}, B: {ky: 9}}\n" + UNIFORM,
    "sloping": SPAN + "supports: {A: pin, B: {type: roller, angle: 45}}\n" + UNIFORM,
    "stepped": "nodes: {A: [0, 0], B: [4, 0], C: [8, 0]}\n"
    "members: {AB: {EI: [{to: 2, EI: 2EI}, {EI: EI}]}, BC: {EI: EI}}\n"
    "supports: {A: fixed, C: guided}\n" + UNIFORM,
    "only stepped": "nodes: {A: [0, 0], B: [4, 0]}\nmembers: {AB: {EI: [{to: 2, EI: 2EI}, {EI: EI}]}}\n"
    "supports: {A: fixed, B: roller}\n" + UNIFORM,
    "tapered": THREE + "members: {AB: {EI: EI*(1 + x/4)}, BC: {EI: EI*(2 + sin(x))}, CD: {EI: EI}}\n" + UNIFORM,
    "only tapered": "nodes: {A: [0, 0], B: [4, 0]}\nmembers: {AB: {EI: EI*(1 + x/4)}}\n"
    "supports: {A: fixed, B: roller}\n" + UNIFORM,
    "held": SPANS + "supports: {A: pin, B: pin, C: pin}\n" + UNIFORM,
    "pinned": SPAN + "supports: {A: pin, B: pin}\n" + UNIFORM + "statement: |\n  Find:\n  (a) all.\nvalues: {EI: 4}\n",
    "tip": SPAN + "supports: {A: fixed}\n" + UNIFORM + "find: [max deflection]\n",
    "inside": "nodes: {A: [0, 0], B: [L, 0]}\nmembers: [AB]\nsupports: {A: fixed, B: roller}\n"
    "loads: [{member: AB, uniform: w, to: L/2}]\nfind: [max deflection, max deflection in AB]\n",
    "compared": SPAN
    + "supports: {A: fixed, B: roller}\n"
    + UNIFORM
    + "method: [force, moment-distribution, stiffness]\n",
}
