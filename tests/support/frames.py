"""Seeded axially rigid frames with every kind of joint, support, overhang and load."""

import random
import re

from derive.errors import InputError
from derive.methods.case import Case
from derive.model.datum import datums_of
from derive.reading import read_problem

FEET = ["fixed", "fixed", "pin", "pin", "roller", "guided", "{fix: [x, y], kr: 9000}", "{kx: 700, ky: 3000}"]
SLOPING = "{type: roller, angle: 45}"
MEMBER_LOADS = [
    "uniform: 4",
    "uniform: -3, direction: normal",
    "uniform: 3, from: 1, to: 2.5, direction: right",
    "linear: [0, 6], direction: normal",
    "linear: [7, 2]",
    "linear: [5, 2], from: 0.5, to: 3, direction: normal",
    "point: 9, at: 1, direction: normal",
    "point: 7, at: 2, direction: left",
    "moment: 8, at: 1.25",
    "moment: 5, at: 0",
    "uniform: 2, direction: along",
    "temperature: {top: 10, bottom: 40}, depth: 0.5, alpha: 1e-5",
    "misfit: 0.002",
]
NODE_LOADS = ["point: 5", "point: 11, direction: right", "moment: 6"]


def random_frame(seed, settings=""):
    """The first stable frame of the seed."""
    return _first_stable(random.Random(seed), _any_frame, settings)


def mirrored_frame(seed, settings=""):
    """A symmetric frame whose loads are symmetric or antisymmetric."""
    return _first_stable(random.Random(seed), _mirrored_frame, settings)


def _first_stable(chance, parts, settings):
    while True:
        nodes, members, supports, loads, finds = parts(chance)
        lines = [
            "units: kN, m",
            "nodes: {" + ", ".join(f"{name}: [{x}, {y}]" for name, (x, y) in nodes.items()) + "}",
            "members: {" + ", ".join(f"{name}: {{{section}}}" for name, section in members.items()) + "}",
            "supports: {" + ", ".join(f"{node}: {kind}" for node, kind in supports.items()) + "}",
            f"loads: [{', '.join(loads)}]",
            f"find: [{', '.join(finds)}]",
            "values: {EI: 20000}",
            settings,
        ]
        try:
            case = Case.of(read_problem("\n".join(lines)))
        except InputError:
            continue
        if not datums_of(case.structure):
            return case


def _any_frame(chance):
    bays, storeys = chance.randint(1, 2), chance.choice((0, 1, 1, 2))
    grid = {(i, j): "ABCDEFGHJ"[3 * j + i] for j in range(storeys + 1) for i in range(bays + 1)}
    nodes = {name: (6 * i, 4 * j) for (i, j), name in grid.items()}
    pairs = [(grid[i, j], grid[i, j + 1]) for i, j in grid if j < storeys]
    pairs += [(grid[i, j], grid[i + 1, j]) for i, j in grid if i < bays and (j or not storeys or chance.random() < 0.2)]
    if storeys and ("A", "B") not in pairs and chance.random() < 0.5:
        nodes["A"] = (-3, 0)
    left, right = grid[0, storeys], grid[1, storeys]
    if chance.random() < 0.3:
        nodes["R"] = (3, 4 * storeys + 4)
        pairs = [pair for pair in pairs if pair != (left, right) or chance.random() < 0.3] + [(left, "R"), ("R", right)]
    root = grid[bays, storeys]
    x, y = nodes[root]
    for start, tip, place in [(root, "S", (x + 3, y)), ("S", "T", (x + 6, y + 4)), ("S", "U", (x + 3, y + 3))]:
        if chance.random() < 0.5:
            break
        nodes[tip] = place
        pairs.append((start, tip))
    members = {}
    for pair in pairs:
        name = "".join(pair[:: chance.choice((1, 1, -1))])
        rigidity = chance.choice(["EI"] * 4 + ["2EI", "1.5EI", "[{to: 2, EI: 3EI}, {EI: EI}]"])
        members[name] = f"EI: {rigidity}" + chance.choice(
            [""] * 7 + [f", hinge: [{name[0]}]", f", hinge: [{', '.join(name)}]"]
        )
    supports = {grid[i, 0]: chance.choice([*FEET, SLOPING]) for i in range(bays + 1)}
    if chance.random() < 0.25:
        supports[root] = chance.choice(FEET)
    loads = [
        f"{{member: {name}, {kind}}}" for name in members for kind in chance.sample(MEMBER_LOADS, chance.randint(0, 2))
    ]
    loads += [f"{{node: {chance.choice(list(nodes))}, {kind}}}" for kind in NODE_LOADS if chance.random() < 0.7]
    loads += [
        f"{{node: {node}, {chance.choice(['settlement', 'rotation'])}: 0.004}}"
        for node in supports
        if chance.random() < 0.2
    ]
    components = ["dx", "dy", "rotation"]
    finds = [f"{chance.choice(list(nodes))}.{chance.choice(components)}"]
    finds.append(f"{chance.choice(list(members))}.{chance.choice(components)} at {chance.choice([0, 1, 1.5, 3])}")
    return nodes, members, supports, loads, finds


def _mirrored_frame(chance):
    nodes = {"A": (-6 - chance.choice((0, 3)), 0), "B": (-6, 4)}
    members, foot = {"AB": "EI: 2EI", "ab": "EI: 2EI"}, chance.choice(FEET)
    supports, sense = {"A": foot, "a": foot}, chance.choice((1, -1))
    if foot == "pin" and chance.random() < 0.5:
        supports["a"], members["Aa"] = "roller", ""
    loads = [f"{{node: B, point: 5, direction: right}}, {{node: b, point: {5 * sense}, direction: left}}"]
    loads += [f"{{member: AB, uniform: 3, direction: right}}, {{member: ab, uniform: {3 * sense}, direction: left}}"]
    loads += [f"{{node: A, settlement: 0.003}}, {{node: a, settlement: {0.003 * sense}}}"] * chance.randint(0, 1)
    if chance.random() < 0.4:
        members["Bb"] = chance.choice(["", "EI: [{to: 2, EI: 3EI}, {to: 10, EI: EI}, {EI: 3EI}]"])
        loads.append(f"{{member: Bb, linear: [4, {4 * sense}]}}")
    else:
        nodes["C"] = (0, chance.choice((4, 6.5)))
        hinge = chance.choice(["", "", "hinge: [C]"])
        members |= {"BC": hinge, "bC": hinge}
        loads.append(f"{{member: BC, point: 9, at: 2}}, {{member: bC, point: {9 * sense}, at: 2}}")
        if chance.random() < 0.6 and "Aa" not in members:
            nodes["D"], members["DC"], supports["D"] = (0, 0), "", chance.choice(FEET)
            loads += ["{member: DC, uniform: 2, direction: right}, {node: C, moment: 7}"] * (sense < 0)
    if chance.random() < 0.4:
        nodes["E"], members["EB"], members["eb"] = (-8, 4), "", ""
        loads.append(f"{{node: E, point: 6}}, {{node: e, point: {6 * sense}}}")
    nodes |= {name.lower(): (-x, y) for name, (x, y) in nodes.items() if x}
    image = str.maketrans("abe", "PQS")
    return (
        {name.translate(image): place for name, place in nodes.items()},
        {name.translate(image): section for name, section in members.items()},
        {name.translate(image): kind for name, kind in supports.items()},
        [re.sub(r"(?<=node: )\w+|(?<=member: )\w+", lambda name: name[0].translate(image), load) for load in loads],
        [],
    )
