"""Seeded grids, skew and irregular, against PyNiteFEA."""

from itertools import pairwise, product
from random import Random

import pytest

from derive.answer import exact_answer
from derive.reading import build_problem
from derive.solving import work
from tests.support.grids import by_pynite


def lattice(random):
    """Two or three beams each way, as rows of nodes. A shear of 3 in 4 keeps the skew lengths rational."""
    xs, ys = ([0, *sorted(random.sample(range(4, 24, 4), random.randint(2, 3))), 28] for _ in range(2))
    skew = random.choice([0, 0.75, -0.75])
    places = {f"N{i}{j}": (x + skew * y, y) for (i, x), (j, y) in product(enumerate(xs), enumerate(ys))}
    girders = [[f"N{i}{j}" for i in range(len(xs))] for j in range(1, len(ys) - 1)]
    joists = [[f"N{i}{j}" for j in range(len(ys))] for i in range(1, len(xs) - 1)]
    return {node: places[node] for beam in girders + joists for node in beam}, girders, joists


@pytest.mark.parametrize("seed", range(10))
def test_deflections_and_reactions(seed):
    random, is_rigid = Random(seed), seed % 2
    nodes, girders, joists = lattice(random)
    pairs = [pair for beam in girders + joists for pair in pairwise(beam)]
    members = {pair: (random.randint(1, 9) * 100, random.randint(1, 9) * 50 * is_rigid) for pair in pairs}
    supports = {beam[end]: random.choice(["simple", "simple", "fixed"]) for beam in girders + joists for end in (0, -1)}
    inner = [node for node in nodes if node not in supports]
    forces = {node: random.randint(1, 20) for node in random.sample(inner, 2)}
    uniform = {pair: random.randint(1, 5) for pair in random.sample(pairs, 3)}
    typed = {(a, b) if random.random() < 0.7 else (b, a): each for (a, b), each in members.items()}
    problem = {
        "type": "grid",
        "nodes": {name: list(place) for name, place in nodes.items()},
        "members": {"-".join(pair): {"EI": EI, "GJ": GJ} for pair, (EI, GJ) in typed.items()},
        "supports": supports,
        "loads": [{"node": node, "point": size} for node, size in forces.items()]
        + [{"member": "-".join(pair), "uniform": size} for pair, size in uniform.items()],
    }
    found = exact_answer(work(build_problem(problem)))

    ties = [] if is_rigid else [(f"{node}u", node) for node in inner]
    on_joists = {pair for beam in joists for pair in pairwise(beam)}

    def lifted(pair):
        return tuple(f"{node}u" if ties and pair in on_joists and node in inner else node for node in pair)

    members, uniform = ({lifted(pair): value for pair, value in each.items()} for each in (members, uniform))
    places = nodes | {upper: nodes[lower] for upper, lower in ties}
    deflections, reactions = by_pynite(places, members, supports, forces, uniform, ties)
    for node in nodes:
        assert float(found["displacements"][node]["dz"]) == pytest.approx(deflections[node], rel=1e-5, abs=1e-6)
    for node, expected in reactions.items():
        own = [float(found["reactions"][node].get(name, 0)) for name in ("Fz", "Mx", "My")]
        assert own == pytest.approx(expected, rel=1e-5, abs=1e-4)
