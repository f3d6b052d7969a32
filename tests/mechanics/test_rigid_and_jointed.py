"""Rigid members, sliding joints and spring joints, against closed forms."""

from dataclasses import replace

import pytest

from derive.errors import InputError, VerificationError
from derive.exact import symbol
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Freedom
from derive.methods.case import Case
from derive.methods.force.steps import Coefficients, MomentSharing
from derive.methods.solution.rigid_movement import RigidMovement, rigid_movement
from derive.methods.statics import Statics
from derive.model import End
from derive.reading import read_problem
from derive.steps import Name
from derive.verification.balance import check_slides
from derive.verification.plain import check_plain_numbers
from tests.support.solved import EA, EI, L, P, a, h, latex, reaction, solved, step_of, w

k = symbol("k")
RODS = """
nodes: {A: [0, 0], B: [a, 0], C: [2a, 0], D: [3a, 0], E: [a, h], F: [2a, h]}
members: {ABCD: {EI: rigid}, BE: bar, CF: bar}
supports: {A: pin, E: pin, F: pin}
loads: [{node: D, point: P}]
find: [D.dy]
"""
SHEAR_FRAME = """
nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0], E: [2L, h], F: [2L, 0]}
members: {AB: {}, BCE: rigid, CD: {}, EF: {}}
supports: {A: fixed, D: fixed, F: fixed}
loads: [{node: B, point: P, direction: right}]
find: [B.dx]
"""
ON_THREE = "spans: [L, L]\nEI: rigid\nsupports: [pin, roller, roller]\nloads: [{member: ABC, uniform: w}]\n"
SLIDING = """
spans: [L, L]
members: {AB: {slide: B}}
supports: {A: fixed, C: roller}
loads: [{member: ABC, uniform: w}]
find: [B.dy, AB.dy at end]
"""
SPRUNG = "spans: [L]\nmembers: {AB: {spring: {A: k}}}\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"


def found(worked):
    return [line.result for line in worked.found.values()]


def test_rods_stretch_in_proportion_to_their_distance_from_the_pin():
    worked = solved(RODS)
    assert [line.result for line in worked.bar_forces] == [3 * P / 5, 6 * P / 5]
    assert found(worked) == [-9 * P * h / (5 * EA)]
    assert step_of(worked, Coefficients).effects == {"axial"}
    step = step_of(worked, RigidMovement)
    assert [tie.geometry.coefficients for tie in step.ties] == [{Name("theta", "AB"): arm} for arm in (a, 2 * a)]
    assert step.proportions[0].right.coefficients == {Name("delta", "BE"): 2}
    assert step.solved.solution == {Name("theta", "AB"): 3 * P * h / (5 * EA * a)}
    assert [tie.place for tie in step.spare] == ["CF"]


def test_rod_forces_that_balance_but_do_not_fit_fail_the_geometry():
    response = solved(RODS).response
    forces = Forces(response.forces.loading, {**response.forces.known, "BE.N": P, "CF.N": P})
    assert not rigid_movement(replace(response, forces=forces), Case.of(read_problem(RODS)).equilibrium).holds


def test_a_rigid_girder_shares_the_sway_between_its_columns():
    worked = solved(SHEAR_FRAME)
    assert found(worked) == [P * h**3 / (36 * EI)]
    assert [reaction(worked, f"{node}.M") for node in "ADF"] == [-P * h / 6] * 3
    assert [reaction(worked, f"{node}.Fy") for node in "ADF"] == [-P * h / (4 * L), 0, P * h / (4 * L)]
    assert (worked.classification.unbent, worked.classification.kinematic) == (1, 1)
    assert [each.name for each in step_of(worked, RigidMovement).unknowns] == [Name("Delta", "Bx")]


def test_a_rigid_beam_on_three_supports_is_the_stated_limit_of_equal_ei():
    worked = solved(ON_THREE)
    assert reaction(worked, "B.Fy") == 5 * w * L / 4
    assert [line.result for line in step_of(worked, MomentSharing).integrals] == [-5 * w * L**4 / 24, L**3 / 6]
    assert "equal, very large" in latex(worked)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (ON_THREE.replace("member: ABC, uniform: w", "node: B, settlement: s"), "must bend AB, BC"),
        (ON_THREE + "influence: [B.Fy]", "leaves the moments in AB, BC undetermined"),
        (SLIDING.replace(", C: roller", ""), "B, C can move vertically while B can slide"),
    ],
)
def test_what_cannot_be_worked_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        solved(text)


def test_a_rigid_link_makes_two_cantilevers_share_a_load():
    worked = solved("""
nodes: {A: [0, 0], B: [L, 0], C: [0, h], D: [L, h]}
members: {AB: {}, CD: {EI: 2EI}, BD: {type: bar, EA: ∞}}
supports: {A: fixed, C: fixed}
loads: [{node: B, point: P}]
""")
    assert [line.result for line in worked.bar_forces] == [2 * P / 3]
    [relation] = step_of(worked, RigidMovement).relations
    assert (*relation.left.coefficients, *relation.right.coefficients) == (Name("Delta", "Dy"), Name("Delta", "By"))


def test_a_slide_gives_statics_an_equation_and_its_sides_move_apart():
    worked = solved(SLIDING, "virtual-work")
    statics = step_of(worked, Statics)
    assert statics.is_complete and "B" in [each.balances[0].body.slide for each in statics.solved]
    assert (reaction(worked, "A.Fy"), reaction(worked, "A.M")) == (w * L, 0)
    # M = w(Lx - x²/2) in AB, and w(L² - x²)/2 in BC.
    assert found(worked) == [-13 * w * L**4 / (24 * EI), w * L**4 / (8 * EI)]
    forces = worked.response.forces
    with pytest.raises(VerificationError, match="sliding joint B"):
        check_slides(Forces(forces.loading, {**forces.known, End("AB", "A"): w * L**2}))


def test_a_spring_joint_lets_go_a_part_of_the_fixing_moment():
    worked = solved(SPRUNG)
    moment = -w * L**2 / 8 / (1 + 3 * EI / (k * L))
    assert reaction(worked, "A.M") == moment
    response = worked.response
    assert (response.displacements[Freedom("A", "rotation")], response.rotation("A")) == (0, -moment / k)
    with pytest.raises(VerificationError, match="spring of AB at A"):
        check_plain_numbers(replace(response, end_rotations={**response.end_rotations, End("AB", "A"): moment / k}))


def test_a_rigid_member_that_bends_is_caught():
    response = solved(RODS).response
    with pytest.raises(VerificationError, match="rigid CD bends"):
        check_plain_numbers(replace(response, end_rotations={**response.end_rotations, End("CD", "D"): P / EA}))
