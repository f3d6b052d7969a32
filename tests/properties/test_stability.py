"""Derive's verdict on stability against the rank of a matrix that is built here, in floats, from rigid-body motion."""

import math
from itertools import combinations
from random import Random

import numpy
import pytest

from derive.errors import InputError
from derive.methods.case import Case
from derive.reading import build_problem
from derive.solving import work
from tests.support.structures import FAMILIES

ANGLES = (20, 40, 36, 10, 25, 50, 22.5, 37.3)


def mechanisms(points, members, supports):
    """Each member is a rigid body with three freedoms, and each node has three more. `members` give their hinges."""
    columns = {name: 3 * index for index, name in enumerate([*points, *members])}
    rows, turning = [], set()

    def row(*entries):
        rows.append(numpy.zeros(3 * len(columns)))
        for name, offset, value in entries:
            rows[-1][columns[name] + offset] += value

    for ends, hinges in members.items():
        for node in ends:
            x, y = points[node]
            row((ends, 0, 1), (ends, 2, -y), (node, 0, -1))
            row((ends, 1, 1), (ends, 2, x), (node, 1, -1))
            if node not in hinges:
                row((ends, 2, 1), (node, 2, -1))
                turning.add(node)
    for node in points.keys() - turning:
        row((node, 2, 1))
    for node, support in supports.items():
        for offset, way in enumerate(("x", "y", "rotation")):
            if way in support.get("fix", ()) or f"k{way[0]}" in support:
                row((node, offset, 1))
        if "angle" in support:
            slope = math.radians(support["angle"])
            row((node, 0, -math.sin(slope)), (node, 1, math.cos(slope)))
    return 3 * len(columns) - numpy.linalg.matrix_rank(numpy.array(rows), tol=1e-9)


def is_stable(keys):
    try:
        Case.of(build_problem({key: keys[key] for key in ("nodes", "members", "supports")}))
    except InputError as error:
        assert "is unstable" in str(error)
        return False
    return True


def on_a_circle(random):
    """Chords of a circle run at half the sums of their ends' angles, so rollers often line up in disguise."""
    step = random.choice(ANGLES)
    angles = dict(zip("ABC", sorted(2 * step * n for n in random.sample(range(4), 3)), strict=True))
    slopes = [(first + second) / 2 for first, second in combinations(angles.values(), 2)]
    hinge = random.choice(([], ["B"]))
    supports = {"A": {"fix": ["x", "y"]}, "C": {"type": "roller", "angle": random.choice(slopes)}}
    if hinge:
        supports["B"] = {"type": "roller", "angle": random.choice(slopes)}
    keys = {
        "nodes": {name: [f"5*cos({angle:g} deg)", f"5*sin({angle:g} deg)"] for name, angle in angles.items()},
        "members": {"A-B": {}, "B-C": {"hinge": hinge} if hinge else {}},
        "supports": {
            node: each | ({"angle": f"{each['angle']:g}"} if "angle" in each else {}) for node, each in supports.items()
        },
    }
    points = {
        name: (5 * math.cos(math.radians(each)), 5 * math.sin(math.radians(each))) for name, each in angles.items()
    }
    return keys, mechanisms(points, {("A", "B"): [], ("B", "C"): hinge}, supports)


def ordinary(random):
    keys = random.choice(list(FAMILIES.values()))(random)
    one = {"L": keys["nodes"]["A"][0] * 0 + 1}
    points = {name: [float(each.subs(one)) for each in place] for name, place in keys["nodes"].items()}
    members = {
        tuple(name.split("-")): name.split("-") if own.get("type") == "bar" else own.get("hinge", [])
        for name, own in keys["members"].items()
    }
    return keys, mechanisms(points, members, keys["supports"])


@pytest.mark.parametrize(("draw", "count"), [(on_a_circle, 40), (ordinary, 150)])
def test_the_verdict_is_that_of_the_numerical_rank(draw, count):
    verdicts = []
    for seed in range(count):
        keys, free = draw(Random(seed))
        assert is_stable(keys) == (free == 0), keys
        verdicts.append(free == 0)
    assert 4 < sum(verdicts) < count - 4


@pytest.mark.parametrize(
    ("place", "angle"),
    [
        (["5*cos(40 deg)", "5*sin(40 deg)"], 20),
        (["5*cos(2*theta)", "5*sin(2*theta)"], "theta"),
        (["5 - sqrt(3 + 2*sqrt(2))", "1 + sqrt(2)"], 45),
        (["5 - sqrt(2) + 1", 1], 22.5),
    ],
)
def test_a_roller_that_points_at_the_pin(place, angle):
    supports = {"A": "pin", "B": {"type": "roller", "angle": angle}}
    assert not is_stable({"nodes": {"A": [5, 0], "B": place}, "members": ["AB"], "supports": supports})


def warnings_of(x, *loads):
    supports = {"A": "pin", "B": {"type": "roller", "angle": -60}}
    keys = {"nodes": {"A": [0, 0], "B": [x, 2]}, "members": ["AB"], "supports": supports, "loads": list(loads)}
    return [each.cause for each in work(build_problem(keys)).warnings]


def test_a_near_mechanism_is_named():
    # The roller's arm about A is 2 cos 30° - 3.464 sin 30°, and the load's is 3.464.
    assert 3.464 / (2 * math.cos(math.pi / 6) - 1.732) == pytest.approx(68000, abs=500)
    [cause] = warnings_of("3.464", {"node": "B", "point": "P"})
    assert "nearly a mechanism" in cause
    assert "68,000 times" in cause
    assert warnings_of("3", {"node": "B", "point": "P"}) == []


def test_large_forces_from_a_settlement_are_no_near_mechanism():
    loads = [{"node": "B", "settlement": 1}, {"member": "AB", "point": "0.001", "at": 1}]
    keys = {"spans": [4], "EI": 10**6, "supports": ["fixed", "roller"], "loads": loads}
    assert work(build_problem(keys)).warnings == ()


def test_a_near_mechanism_is_named_under_a_moving_load():
    keys = {"nodes": {"A": [0, 0], "B": [2, "1.155"], "C": [4, "2.309"]}, "members": ["AB", "BC"], "hinges": ["B"]}
    [warning] = work(build_problem(keys | {"supports": {"A": "pin", "C": "pin"}, "moving": 10})).warnings
    assert "nearly a mechanism" in warning.cause


@pytest.mark.parametrize(("direction", "reaction"), [([4, 3], -3), ("down", 5)])
def test_values_that_put_two_members_in_line(direction, reaction):
    """The straight beam between two pins is loaded at its middle, so each takes half."""
    keys = {"nodes": {"A": [0, 0], "B": [4, 3], "C": [8, "h"]}, "members": ["AB", "BC"], "values": {"h": 6}}
    keys |= {"supports": {"A": "pin", "C": "pin"}, "loads": [{"node": "B", "point": 10, "direction": direction}]}
    worked = work(build_problem(keys))
    assert [worked.response.forces.reactions_at(node)["Fy"] for node in "AC"] == [reaction, reaction]
    assert "in line" in worked.warnings[0].cause
