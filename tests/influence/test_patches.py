"""Moving patches, lane loads and floor beams, against closed forms and against loads stepped along the beam."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest

from derive.errors import InputError
from derive.exact import ZERO, exact, symbol
from derive.methods.influence.steps import Crossing
from derive.model import DistributedLoad, MovingLoad, NodeForce
from derive.solving import work
from tests.support.influence import SIMPLE, TWO_SPANS, answer_of, checked, directly, problem_of
from tests.support.solved import latex

L, P, a, c, w = map(symbol, "LPacw")
GIRDER = "spans: [4, 4, 4, 4]; supports: {A: pin, E: roller}; panel_points: [A, B, C, D, E]"


def covered(position):
    return [(part["member"], part["from"], part["to"]) for part in position["uniform"]]


def test_the_section_divides_the_patch_as_it_does_the_span():
    problem = problem_of(
        f"{SIMPLE}; influence: [AB.M at a]; moving: {{uniform: w, length: c}}; values: {{L: 20, a: 8, c: 5}}"
    )
    result = checked(problem)
    best, rear = result.answer["moving"]["AB.M at a"]["max"], a - a * c / L
    assert best["value"] == w * c * a * (L - a) / L * (1 - c / (2 * L))
    assert covered(best) == [("AB", rear, rear + c)]
    cover = next(step for step in result.steps if isinstance(step, Crossing)).positions[0].cover
    assert [curve(rear) for curve in cover.balance] == [rear * (L - a) / L] * 2
    shear = w * c * (L - rear - c / 2) / L - w * (a - rear)
    assert result.answer["coincident"]["moving"]["AB.M at a"]["max"] == {"V_left": shear, "V_right": shear}
    greatest = result.answer["absolute_moment"]["sagging"]
    assert (greatest["x"], greatest["M"]) == (L / 2, w * c * (2 * L - c) / 8)


def test_a_patch_stops_at_the_jump_of_a_shear_line():
    answer = answer_of(f"{SIMPLE}; influence: [AB.V at L/4]; moving: {{uniform: w, length: L/2}}")
    most, least = answer["moving"]["AB.V at L/4"].values()
    assert (most["value"], covered(most)) == (w * L / 4, [("AB", L / 4, 3 * L / 4)])
    assert (least["value"], covered(least)) == (-w * L / 32, [("AB", ZERO, L / 4)])
    assert answer["coincident"]["moving"]["AB.V at L/4"]["max"] == {"M": w * L**2 / 16}


def test_a_patch_longer_than_the_span_covers_it():
    answer = answer_of(f"{SIMPLE}; influence: [A.Fy]; moving: {{uniform: w, length: 2L}}")
    assert answer["moving"]["A.Fy"]["max"]["value"] == w * L / 2
    assert answer["absolute_moment"]["sagging"]["M"] == w * L**2 / 8


def test_a_load_of_any_length_is_patterned():
    sagging, hogging = answer_of(f"{TWO_SPANS}; moving: {{uniform: w}}")["absolute_moment"].values()
    assert (sagging["x"], sagging["M"], covered(sagging)) == (7 * L / 16, 49 * w * L**2 / 512, [("AB", ZERO, L)])
    assert (hogging["M"], hogging["V_left"]) == (-w * L**2 / 8, -5 * w * L / 8)


def test_a_lane_load_adds_to_its_axle():
    answer = answer_of(f"{SIMPLE}; influence: [AB.V at L/4]; moving: {{axles: [P], uniform: w}}")
    assert answer["moving"]["AB.V at L/4"]["max"]["value"] == 3 * P / 4 + 9 * w * L / 32
    assert answer["absolute_moment"]["sagging"]["M"] == P * L / 4 + w * L**2 / 8


def test_a_heavy_lane_load_moves_the_peak_from_the_resultant_rule():
    # Under the first axle, M = (20/20)(22 - x)x - (10)(4) + x(20 - x), which is level at x = 10.5.
    found = answer_of("spans: [20]; supports: [pin, roller]; moving: {axles: [10, 10], spacings: [4], uniform: 2}")
    greatest = found["absolute_moment"]["sagging"]
    assert (greatest["x"] in (exact(21) / 2, exact(19) / 2), greatest["M"]) == (True, exact(361) / 2)


def test_a_patch_on_a_truss_has_equal_ordinates_at_its_ends():
    truss = (
        "type: truss; nodes: {A: [0, 0], B: [4, 0], C: [12, 0], D: [4, 3]}; members: [AB, BC, AD, DC, BD]; "
        "supports: {A: pin, C: roller}; influence: [BD.N]; moving: {uniform: 2, length: 3}"
    )
    best = answer_of(truss)["moving"]["BD.N"]["max"]
    assert (best["value"], covered(best)) == (exact(21) / 4, [("AB", 3, 4), ("BC", 0, 2)])


@pytest.mark.parametrize("way", ["equations", "points", "muller-breslau", "sketch"])
def test_a_panel_shear_runs_straight_across_its_panel(way):
    answer = answer_of(problem_of(f"{GIRDER}; influence: [BC.V, BC.M at 2]", influence_by=way))
    x = symbol("x")
    assert answer["influence"]["BC.V"][1]["ordinate"] == (3 * x - 4) / 16
    assert answer["influence_summary"]["BC.V"]["positive_area"] == exact(8) / 3
    assert answer["influence"]["BC.M at 2"][1]["ordinate"] == (20 + x) / 8


def test_a_panel_shear_has_the_moments_at_both_ends_of_its_panel():
    # With the load at C, the reaction at A is half of it.
    beside = answer_of(f"{GIRDER}; influence: [BC.V]; moving: P")["coincident"]["moving"]["BC.V"]
    assert beside["max"] == {"M": 2 * P, "M_end": 4 * P}


def test_a_stringer_carries_the_load_over_a_support():
    # A load over the pier reaches the middles of the spans, each of which gives the pier 11/16 of it.
    girder = "spans: [4, 4, 4, 4]; supports: {A: pin, C: roller, E: roller}; panel_points: [B, D]"
    answer = answer_of(f"{girder}; influence: [C.Fy]; moving: 32")
    assert [(each["member"], each["ordinate"]) for each in answer["influence"]["C.Fy"]] == [
        ("BC", exact(11) / 16),
        ("CD", exact(11) / 16),
    ]
    assert answer["absolute_moment"]["sagging"]["M"] == 13 * 32 * 8 // 64


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{SIMPLE}; moving: {{length: 5}}", "needs `uniform`"),
        (f"{SIMPLE}; moving: {{uniform: 2, length: 5, axles: [3]}}", "where the axles stand"),
        (f"{SIMPLE}; moving: {{uniform: w, length: c}}", "symbols that have no values"),
        (f"{SIMPLE}; moving: P; panel_points: [A]", "two panel points"),
        (f"{GIRDER}; moving: 5; path: [AB, BC]".replace("A, B, C, D, E", "A, D"), "not on the path"),
    ],
)
def test_what_is_refused(text, said):
    with pytest.raises(InputError, match=said):
        answer_of(text)


def test_the_page_sets_the_ordinates_equal():
    text = latex(
        work(
            problem_of("spans: [20]; supports: [pin, roller]; influence: [AB.M at 8]; moving: {uniform: 10, length: 5}")
        )
    )
    assert all(each in text for each in ("0.6x", "6 - 0.4x", "x = 6", "3.6 + 4.8", "8.75"))


def patch_at(structure, points, rear, length):
    """On a level beam whose members run from left to right; with `points`, through simple spans between them."""
    places = {node.name: node.position.x for node in structure.nodes}
    for first, second in pairwise(points) if points else (m.nodes for m in structure.members):
        origin, span = places[first], places[second] - places[first]
        start, end = (min(max(at - origin, ZERO, key=float), span, key=float) for at in (rear, rear + length))
        if start != end and points:
            far = (end**2 - start**2) / (2 * span)
            yield from (NodeForce(first, end - start - far), NodeForce(second, far))
        elif start != end:
            yield DistributedLoad(first + second, start, end, exact(1), exact(1))


@pytest.mark.parametrize("seed", range(3))
def test_no_position_of_a_patch_is_worse_than_the_critical_one(seed):
    chance = random.Random(seed)
    spans = [chance.randint(3, 9) for _ in range(3)]
    supports = chance.choice(["{A: pin, B: roller, D: roller}", "{A: fixed, C: roller}", "{B: pin, C: roller}"])
    points, length = chance.choice([(), (), tuple("ABCD"), tuple("ACD")]), exact(chance.randint(2, 12))
    problem = problem_of(f"spans: {spans}; supports: {supports}; influence: [BC.V at 1, BC.M at 2]")
    problem = replace(problem, panel_points=points, moving=MovingLoad((), (), exact(1), length))
    answer, rears = answer_of(problem), (-length + (sum(spans) + length) * k / 16 for k in range(1, 16))
    solved = [directly(problem, patch_at(problem.structure, points, rear, length)) for rear in rears]
    for force in problem.influence:
        most, least = (float(each["value"]) for each in answer["moving"][force.name].values())
        values = [0.0, *(float(each.value(force)) for each in solved)]
        assert least - 1e-9 <= min(values) <= least + (most - least) / 5
        assert most - (most - least) / 5 <= max(values) <= most + 1e-9
