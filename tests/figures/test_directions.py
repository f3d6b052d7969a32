"""Arrows point the way their forces act."""

import pytest

from derive.exact import ONE
from derive.figures.structure import free_body, overview
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP
from derive.mechanics.primary import Primary
from derive.model import JointMoment, SectionForce
from derive.steps import Name
from tests.support.figures import direction, is_clockwise, labels, nearest, strokes

CANTILEVER = ("spans: [L]", "supports: {A: fixed}")


def test_reactions_of_a_propped_cantilever(propped):
    drawing = free_body.whole(propped.forces, propped.n)
    assert direction(nearest(drawing, "arrow", "5wL/8")) == direction(nearest(drawing, "arrow", "3wL/8")) == UP
    assert not is_clockwise(nearest(drawing, "couple", "wL^{2}/8"))


def test_named_reactions_take_their_positive_senses(propped):
    drawing = free_body.whole(propped.forces, propped.n, names=True)
    assert direction(nearest(drawing, "arrow", "A_{x}")) == RIGHT
    assert is_clockwise(nearest(drawing, "couple", "M_{A}"))


def test_an_overhang_lifts_the_far_support(solve):
    it = solve("spans: [L, L/2]", "supports: {A: pin, B: roller}", "loads: [{node: C, point: P}]")
    drawing = free_body.whole(it.forces, it.n)
    assert direction(nearest(drawing, "arrow", "P/2")) == DOWN
    assert direction(nearest(drawing, "arrow", "3P/2")) == UP


@pytest.mark.parametrize(
    ("load", "expected"),
    [
        ("{node: B, point: P}", DOWN),
        ("{node: B, point: -P}", UP),
        ("{node: B, point: P, direction: left}", LEFT),
        ("{member: AB, point: -P, at: L/2, direction: along}", LEFT),
        ("{member: AB, point: P, at: L/2, direction: 225}", (DOWN + LEFT) / 2**0.5),
        ("{member: AB, uniform: P}", DOWN),
        ("{member: AB, uniform: -P}", UP),
        ("{member: AB, uniform: P, direction: 30}", complex(3**0.5, 1) / 2),
        ("{member: AB, uniform: P, direction: up}", UP),
        ("{member: AB, linear: [0, -P], direction: along}", LEFT),
        ("{node: A, settlement: -P}", UP),
    ],
)
def test_a_load_is_drawn_its_true_way_with_its_size(solve, load, expected):
    it = solve(*CANTILEVER, f"loads: [{load}]")
    drawing = overview.loaded(it.problem.structure, it.problem.loads, it.n)
    arrows = strokes(drawing, "arrow")
    assert arrows and all(direction(arrow) == pytest.approx(expected, abs=0.01) for arrow in arrows)
    assert "P" in labels(drawing)


def test_a_linear_load_turns_round_where_it_changes_sign(solve):
    it = solve(*CANTILEVER, "loads: [{member: AB, linear: [-w, w]}]")
    arrows = sorted(strokes(overview.problem(it.problem, it.n), "arrow"), key=lambda points: points[0].real)
    assert (direction(arrows[0]), direction(arrows[-1])) == (UP, DOWN)


@pytest.mark.parametrize(("couple", "clockwise"), [("M", True), ("-M", False), ("M, direction: ccw", False)])
def test_couples_turn_their_true_way(solve, couple, clockwise):
    it = solve(*CANTILEVER, f"loads: [{{node: B, moment: {couple}}}, {{member: AB, at: L/2, moment: {couple}}}]")
    assert list(map(is_clockwise, strokes(overview.problem(it.problem, it.n), "couple"))) == [clockwise] * 2


def test_a_member_is_in_equilibrium_as_drawn(solve):
    it = solve(*CANTILEVER, "loads: [{node: B, point: P}, {node: B, point: Q, direction: left}]")
    drawing = free_body.members(it.forces, it.n)
    arrows = sorted(strokes(drawing, "arrow"), key=lambda points: points[0].real)
    assert list(map(direction, arrows)) == [RIGHT, UP, DOWN, LEFT]
    assert not is_clockwise(nearest(drawing, "couple", "PL"))


def released(it, acting):
    forces = Primary(it.case.equilibrium, acting).under_unit(next(iter(acting)))
    return free_body.primary(forces, list(acting), it.n, acting, reactions=False)


def left_to_right(drawing, role):
    return sorted(strokes(drawing, role), key=lambda points: sum(point.real for point in points) / len(points))


def test_a_unit_moment_at_a_hinge_sags_both_spans(solve):
    it = solve("spans: [L, L]", "supports: {A: pin, B: roller, C: roller}")
    assert list(map(is_clockwise, left_to_right(released(it, {JointMoment("B"): ONE}), "couple"))) == [False, True]


def test_the_forces_at_a_cut_are_positive_on_both_faces(solve):
    it = solve("spans: [L]", "EA: EA", "supports: {A: fixed, B: fixed}")
    middle = it.problem.structure.member("AB").length / 2
    drawing = released(it, {SectionForce("AB", kind, middle): Name(kind) for kind in "NVM"})
    assert list(map(direction, left_to_right(drawing, "arrow"))) == [DOWN, RIGHT, LEFT, UP]
    assert list(map(is_clockwise, left_to_right(drawing, "couple"))) == [False, True]


def test_bars_pull_away_from_a_joint(solve):
    it = solve(
        "type: truss",
        "nodes: {A: [0, 0], B: [L, 0], C: [L, L]}",
        "members: [AB, BC, AC]",
        "supports: {A: pin, C: pin}",
        "loads: [{node: B, point: P}]",
    )
    drawing = free_body.joint(it.forces, "B", it.n)
    assert [direction(nearest(drawing, "arrow", label)) for label in ("N_{AB}", "N_{BC}", "P")] == [LEFT, UP, DOWN]
