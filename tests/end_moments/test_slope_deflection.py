"""The steps of slope-deflection, against the standard results for single members and small frames."""

from fractions import Fraction

import pytest

from derive.errors import NotApplicableError
from derive.exact import exact, symbol
from derive.methods.end_moments.steps import FixedEnd, MemberConstants, Overhangs, Sways
from derive.methods.slope_deflection.steps import Solving
from derive.model import End, Vector
from tests.support.solved import EI, L, P, a, b, h, solved, step_of, w

M, f = symbol("M"), symbol("f")
PORTAL = "nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nmembers: [AB, BC, CD]\nsupports: {A: fixed, D: fixed}\n"
GABLE = (
    "nodes: {A: [0, 0], B: [0, h], C: [L/2, h + f], D: [L, h], E: [L, 0]}\nmembers: [AB, BC, CD, DE]\n"
    "supports: {A: pin, E: pin}\n"
)


def worked(text):
    return solved(text, "slope-deflection")


def fixed_ends(load, supports="A: fixed, B: fixed", span="L"):
    step = step_of(worked(f"spans: [{span}]\nsupports: {{{supports}}}\nloads: [{{member: AB, {load}}}]"), FixedEnd)
    return [line.result for line in step.members[0].lines]


@pytest.mark.parametrize(
    ("load", "both", "first", "second"),
    [
        ("uniform: w", [-w * L**2 / 12, w * L**2 / 12], -w * L**2 / 8, w * L**2 / 8),
        ("point: P, at: L/2", [-P * L / 8, P * L / 8], -3 * P * L / 16, 3 * P * L / 16),
        ("point: P, at: L/3", [-4 * P * L / 27, 2 * P * L / 27], -5 * P * L / 27, 4 * P * L / 27),
        ("linear: [0, w]", [-w * L**2 / 30, w * L**2 / 20], -7 * w * L**2 / 120, w * L**2 / 15),
        ("uniform: w, to: L/2", [-11 * w * L**2 / 192, 5 * w * L**2 / 192], -9 * w * L**2 / 128, 7 * w * L**2 / 128),
        ("moment: M, at: L/2", [M / 4, M / 4], M / 8, M / 8),
    ],
)
def test_fixed_end_moments(load, both, first, second):
    assert fixed_ends(load) == both
    assert fixed_ends(load, "A: fixed, B: roller") == [first]
    assert fixed_ends(load, "A: roller, B: fixed") == [second]


def test_point_load_anywhere():
    assert fixed_ends("point: P, at: a", span="a + b") == [-P * a * b**2 / (a + b) ** 2, P * a**2 * b / (a + b) ** 2]


def test_stiffness_matrix_of_a_portal():
    solving = step_of(worked(PORTAL + "loads: [{node: B, point: P, direction: right}]"), Solving)
    joint, cross = 4 / h + 4 / L, -6 / h**2
    rows = [[joint, 2 / L, cross], [2 / L, joint, cross], [cross, cross, 24 / h**3]]
    assert solving.elimination.matrix == [[EI * entry for entry in row] for row in rows]
    assert solving.elimination.right == [0, 0, P]


def test_rigidity_is_taken_out_where_lengths_are_numbers():
    solving = step_of(
        worked("spans: [5, 4]\nsupports: {A: fixed, B: roller, C: fixed}\nloads: [{node: B, moment: M}]"), Solving
    )
    assert (solving.scale, solving.elimination.matrix) == (EI, [[exact(Fraction(9, 5))]])


def test_the_modified_equation_saves_the_pinned_ends():
    text = "spans: [L, L]\nsupports: {A: pin, B: roller, C: roller}\nloads: [{member: AB, uniform: w}]\n"
    assert step_of(worked(text), Solving).elimination.matrix == [[6 * EI / L]]
    assert len(step_of(worked(text + "modified: false"), Solving).elimination.unknowns) == 3


def test_a_couple_at_a_pinned_end_carries_over():
    forces = worked("spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{node: B, moment: M}]").response.forces
    assert (forces.known[End("AB", "A")], forces.known[End("AB", "B")]) == (M / 2, M)


def test_symmetry_rules_out_sway():
    motion = step_of(worked(PORTAL + "loads: [{member: BC, uniform: w}]"), Sways).frame.kinematics
    assert (motion.possible, motion.sways, motion.symmetry) == (1, (), 1)


def test_a_gable_sways_in_two_ways():
    result = worked(GABLE + "loads: [{node: B, point: P, direction: right}]")
    first, second = step_of(result, Sways).frame.kinematics.sways
    assert first.chords == {"AB": 1 / h, "BC": -1 / (2 * f), "CD": 1 / (2 * f)}
    assert second.of("C") == Vector(exact(Fraction(1, 2)), -L / (4 * f))


def test_chords_of_inclined_columns():
    [sway] = step_of(worked("sway-inclined-columns"), Sways).frame.kinematics.sways
    assert sway.chords == {"AB": Fraction(1, 4), "BC": Fraction(-3, 10), "CD": Fraction(1, 4)}


def test_a_bent_overhang():
    result = worked(
        "nodes: {A: [0, 0], B: [0, h], C: [L, h]}\nmembers: [AB, BC]\nsupports: {A: fixed}\n"
        "loads: [{node: C, point: P}]\nfind: [C.dy, C.dx]"
    )
    assert [lines[0].result for lines in step_of(result, Overhangs).lines] == [-P * L, -P * L]
    down, across = (line.result for line in result.found.values())
    assert (down, across) == (-P * L**2 * (L + 3 * h) / (3 * EI), P * L * h**2 / (2 * EI))


def test_constants_of_a_stepped_member():
    text = "spans: [2]\nmembers: {AB: {EI: [{to: 1, EI: 2EI}, {EI: EI}]}}\nsupports: {A: fixed, B: fixed}\n"
    [constants] = step_of(worked(text + "loads: [{member: AB, uniform: 1}]"), MemberConstants).members
    # f_AA = (7/12)/2 + 1/12, f_AB = -(1/6)/2 - 1/6, f_BB = (1/12)/2 + 7/12
    assert [line.result * EI * 8 for line in constants.flexibilities] == [3, -2, 5]
    assert [line.result * 11 / EI for line in constants.stiffnesses] == [40, 24]
    assert [line.result for line in constants.carry_overs] == [Fraction(2, 5), Fraction(2, 3)]


@pytest.mark.parametrize("method", ["slope-deflection", "moment-distribution"])
@pytest.mark.parametrize(("members", "reason"), [("{EA: EA}", "EA"), ("{GA: GA}", "GA"), ("{type: bar}", "bars")])
def test_members_that_do_more_than_bend(method, members, reason):
    text = PORTAL.replace("[AB, BC, CD]", f"{{AB: {{}}, BC: {members}, CD: {{}}}}") + "loads: [{node: B, point: P}]"
    with pytest.raises(NotApplicableError, match=rf"(?s){reason}.*\(BC\).*force"):
        solved(text, method)
