"""Seeded determinate beams with every kind of support, load and member."""

import random

from derive.errors import InputError
from derive.methods.case import Case
from derive.model.datum import datums_of
from derive.reading import read_problem
from derive.reading.quantities.measures import parse_quantity
from derive.solving import work

METHODS = ["double-integration", "moment-area", "conjugate-beam"]
SIMPLE = "spans: [L]; supports: {A: pin, B: roller}; "
CANTILEVER = "spans: [L]; supports: {A: fixed}; "
NODES = "ABCDEF"
ENDS = ["fixed", "pin", "roller", "guided", "{fix: [x, y], kr: 900}", "{ky: 300}", "{type: roller, angle: 30}", None]
INNER = ["roller", "pin", "{ky: 500}", "{fix: [rotation]}", "fixed", None, None]


def beam(text):
    """A problem from keys that are parted by semicolons."""
    return read_problem(text.replace("; ", "\n"))


def random_beam(seed, redundants=range(1)):
    """The first stable beam of the seed whose degree of indeterminacy is among `redundants`."""
    chance = random.Random(seed)
    count = chance.randint(1, 4)
    while True:
        try:
            case = Case.of(read_problem(_text(chance, count)))
        except InputError:
            continue
        held = any(each.component == "Fx" for each in case.structure.restraints)
        if case.classification.static in redundants and held and not datums_of(case.structure):
            return case


def _text(chance, count):
    xs = [0]
    for _ in range(count):
        xs.append(xs[-1] + chance.randint(3, 7))
    nodes = NODES[: count + 1]
    kinds = {node: chance.choice(ENDS if node in (nodes[0], nodes[-1]) else INNER) for node in nodes}
    supports = {node: kind for node, kind in kinds.items() if kind}
    members, loads, finds = [], [], []
    for index in range(count):
        name = nodes[index : index + 2][:: chance.choice((1, 1, -1))]
        length = xs[index + 1] - xs[index]
        rigidity = chance.choice(["EI", "EI", "2EI", f"[{{to: 2, EI: 3EI}}, {{to: {length}, EI: EI}}]"])
        extra = chance.choice(["", "", "", ", EA: 5000", f", hinge: [{name[0]}]", f", hinge: [{name[1]}]"])
        members.append(f"{name}: {{EI: {rigidity}{extra}}}")
        kinds = [
            "uniform: 4",
            "uniform: 3, from: 1, to: 2.5",
            "linear: [0, 6]",
            "linear: [5, 2], from: 0.5, to: 3",
            "point: 9, at: 1",
            "point: 7, at: 2, direction: 240",
            "moment: 8, at: 1.5",
            "uniform: 2, direction: along",
            "temperature: {top: 10, bottom: 40}, depth: 0.5, alpha: 1e-5",
        ]
        loads += [f"{{member: {name}, {kind}}}" for kind in chance.sample(kinds, chance.randint(0, 2))]
        finds.append(f"{name}.{chance.choice(['dy', 'rotation', 'dx'])} at {chance.choice([0, 1, 1.25, length])}")
    loads.append(f"{{node: {chance.choice(nodes)}, {chance.choice(['point: 5', 'moment: 6'])}}}")
    for node in supports:
        loads += [f"{{node: {node}, {chance.choice(['settlement', 'rotation'])}: 0.01}}"] * (chance.random() < 0.2)
    return "\n".join(
        [
            "units: kN, m",
            "nodes: {" + ", ".join(f"{node}: [{x + 1}, 2]" for node, x in zip(nodes, xs, strict=True)) + "}",
            "members: {" + ", ".join(members) + "}",
            "supports: {" + ", ".join(f"{node}: {kind}" for node, kind in supports.items()) + "}",
            f"loads: [{', '.join(loads)}]",
            f"find: [{', '.join(finds[: chance.randint(0, 2)])}]",
            "values: {EI: 20000}",
        ]
    )


def worked(text, method):
    return work(beam(text), [method])


def value(text):
    """A closed form, as a problem file would spell it."""
    return parse_quantity(text).value
