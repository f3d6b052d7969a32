"""Seeded continuous beams that the three-moment equation can work."""

import random

from tests.support.beams import NODES


def continuous_beam(seed):
    """Unbroken prismatic spans on unyielding supports, with walls, overhangs and free nodes, as text."""
    chance = random.Random(seed)
    kinds = [chance.choice(["fixed", "pin", None]), "roller", chance.choice(["roller", "roller", "fixed", None])]
    kinds += [chance.choice(["roller", "fixed"]), chance.choice(["roller", "fixed", None])]
    kinds[1] = "roller" if kinds[0] else "pin"
    kinds[3] = "fixed" if kinds.count(None) > 1 else kinds[3]
    supports = {node: kind for node, kind in zip(NODES, kinds, strict=False) if kind}
    is_uneven, members, loads = chance.random() < 0.5, [], []
    for index in range(4):
        name = NODES[index : index + 2][:: chance.choice((1, 1, -1))]
        members.append(f"{name}: {{EI: {'3EI' if is_uneven and index in (1, 2) else 'EI'}}}")
        own = ["uniform: 4", "uniform: 3, from: 1, to: 2.5", "linear: [2, 6]", "linear: [5, 0], from: 0.5, to: 3"]
        own += ["point: 9, at: 1", "point: 7, at: 2", "moment: 8, at: 1.5", "moment: 3, at: 0"]
        own += ["temperature: {top: -20, bottom: 20}, depth: 0.5, alpha: 1e-5"]
        loads += [f"{{member: {name}, {kind}}}" for kind in chance.sample(own, chance.randint(0, 2))]
    loads += [f"{{node: {chance.choice(NODES[:5])}, {kind}}}" for kind in ("point: 5", "moment: 6")]
    for node, kind in supports.items():
        moved = chance.choice(["settlement", "rotation"]) if kind == "fixed" else "settlement"
        loads += [f"{{node: {node}, {moved}: 0.002}}"] * (chance.random() < 0.3)
    return (
        "units: kN, m; nodes: {A: [0, 0], B: [3, 0], C: [7, 0], D: [12, 0], E: [16, 0]}; values: {EI: 20000}; "
        f"members: {{{', '.join(members)}}}; loads: [{', '.join(loads)}]; "
        f"supports: {{{', '.join(f'{node}: {kind}' for node, kind in supports.items())}}}"
    )
