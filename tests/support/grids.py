"""Grids for tests, and their solution by PyNiteFEA."""

from pathlib import Path

from derive.answer import exact_answer
from derive.reading import load_problem, read_problem
from derive.solving import work
from tests.support.reading import written

ROOT = Path(__file__).parents[2]
GRIDS = sorted([*ROOT.glob("problems/grids/*.yaml"), *ROOT.glob("tests/grid/hard/*.yaml")])
CROSS = {
    "type": "grid",
    "nodes": "{A: [-L1/2, 0], B: [L1/2, 0], C: [0, -L2/2], D: [0, L2/2], E: [0, 0]}",
    "members": "[AE, EB, CE, ED]",
    "supports": "{A: pin, B: roller, C: pin, D: roller}",
    "loads": "[{node: E, point: P}]",
}
BENT = {
    "type": "grid",
    "nodes": "{A: [0, 0], B: [a, 0], C: [a, b]}",
    "members": "[AB, BC]",
    "GJ": "GJ",
    "supports": "{A: fixed}",
    "loads": "[{node: C, point: P}]",
}


def worked(base, **changes):
    return work(read_problem(written(base, **changes), "p.yaml"))


def answer(base, **changes):
    return exact_answer(worked(base, **changes))


def shipped(name):
    return work(load_problem(next(path for path in GRIDS if path.stem == name)))


def by_pynite(nodes, members, supports, forces, uniform, ties=()):
    """Deflections, and reactions as (Fz, Mx, My). `members` maps a pair of nodes to its EI and GJ.

    `ties` join two nodes at one place in plan by a stiff vertical link, the first a little above the second.
    """
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    lifted = {}
    for upper, _ in ties:
        lifted[upper] = 1.0
    for _ in members:
        lifted |= {node: 1.0 for pair in members if not lifted.keys().isdisjoint(pair) for node in pair}
    for name, (x, y) in nodes.items():
        model.add_node(name, x, lifted.get(name, 0.0), -y)  # its Y is up
        kind = supports.get(name)
        model.def_support(name, True, bool(kind), True, kind == "fixed", True, kind == "fixed")
        if kind != "fixed":  # a trace of stiffness, so that a beam that nothing twists does not spin
            model.def_support_spring(name, "RX", 1e-9)
            model.def_support_spring(name, "RZ", 1e-9)
    for (first, second), (EI, GJ) in members.items():
        name = f"{first}-{second}"
        model.add_section(name, 1, EI, EI, GJ or 1e-9)
        model.add_member(name, first, second, "unit", name)
        if load := uniform.get((first, second)):
            model.add_member_dist_load(name, "FY", -load, -load)
    for upper, lower in ties:
        model.add_spring(f"{upper}-{lower}", upper, lower, 1e8)
    for name, force in forces.items():
        model.add_node_load(name, "FY", -force)
    model.analyze_linear(check_stability=False, sparse=False)
    case, solved = "Combo 1", model.nodes
    reactions = {n: (solved[n].RxnFY[case], solved[n].RxnMX[case], -solved[n].RxnMZ[case]) for n in supports}
    return {name: solved[name].DY[case] for name in nodes}, reactions
