"""Rigid members, sliding ends and spring joints by the three displacement methods."""

from fractions import Fraction

import pytest

from derive.errors import InputError, VerificationError
from derive.exact import exact
from derive.methods.case import Case
from derive.methods.end_moments import fixed_end
from derive.methods.end_moments.steps import FixedEnd, SprungConstants, Sways
from derive.methods.moment_distribution.steps import Distribution, Factored
from derive.methods.slope_deflection.steps import Equilibrium
from derive.methods.solution.likely_mistakes import likely_mistakes
from derive.methods.stiffness.steps import Assembly, AxialForces, Displacements, RigidMembers
from derive.model import End
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities, printed_maths
from derive.reading import build_problem
from derive.solving import work
from tests.support.jointed import jointed
from tests.support.solved import EA, EI, L, P, h, solved, step_of, w

SLOPES, DISTRIBUTION, STIFFNESS = METHODS = ("slope-deflection", "moment-distribution", "stiffness")
STOREY = """
nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}
members: {AB: {}, BC: {EI: rigid}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{node: B, point: P, direction: right}]
"""
RAKED = """
nodes: {A: [0, 0], B: [3, 4], C: [9, 4], D: [9, 0]}
members: {AB: {}, BC: {EI: rigid}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{node: B, point: 20, direction: right}, {member: BC, uniform: 6}]
"""
SLIDING = """
spans: [L, L]
members: {AB: {slide: [B]}, BC: {}}
supports: [fixed, roller, fixed]
loads: [{member: AB, uniform: w}]
"""
SPRUNG = SLIDING.replace("slide: [B]", "spring: {B: 4EI/L}")
RODS = """
nodes: {A: [0, 0], B: [L, 0], C: [2L, 0], E: [L, h], F: [2L, h]}
members: {AB: {EI: rigid}, BC: {EI: rigid}, BE: {type: bar}, CF: {type: bar}}
supports: {A: pin, E: pin, F: pin}
loads: [{node: C, point: P}]
"""


def moment(worked, member, node):
    return worked.response.forces.known[End(member, node)]


def printed(worked, kind):
    page = Page(Notation.of(worked.problem), worked.problem)
    return " ".join(printed_maths(page.step(step) for step in worked.steps if isinstance(step, kind)))


@pytest.mark.parametrize("method", METHODS)
def test_the_columns_under_a_rigid_girder_each_take_12ei_over_h_cubed(method):
    worked = solved(STOREY, method)
    assert worked.response.translation("B").x == P * h**3 / (24 * EI)
    assert moment(worked, "AB", "B") == -P * h / 4 == -moment(worked, "BC", "B")


def test_a_rigid_girder_on_raked_legs_turns_its_joints_and_leaves_one_equation():
    worked = solved(RAKED, SLOPES)
    [sway] = step_of(worked, Sways).frame.kinematics.sways
    assert sway.turns == dict.fromkeys("BC", exact(-1) / 8)  # about the point where the legs meet, 8 above
    step = step_of(worked, Equilibrium)
    [equation] = step.stated_equations()
    # Each leg gives (4EI/L)(a² + ab + b²), with a = 1/4 and b = 3/8 its ends' rotations from the chord.
    legs = (Fraction(4, 5) + 1) * (Fraction(1, 16) + Fraction(3, 32) + Fraction(9, 64))
    assert list(equation.left.coefficients.values()) == [exact(legs)]
    assert equation.right.constant == 20 + exact(36) * 3 / 8
    assert step.sways[0].balance.body.centre.y == 12


def test_a_sliding_end_has_the_stiffness_ei_over_l_and_carries_over_minus_one():
    worked = solved(SLIDING, DISTRIBUTION)
    [guided] = step_of(worked, FixedEnd).members
    assert [line.result for line in guided.lines] == [-w * L**2 / 3, -w * L**2 / 6]
    [column] = [each for each in step_of(worked, Factored).plan.factors.columns if each.key == End("AB", "B")]
    assert (column.stiffness, column.factor, column.carry_over) == (EI / L, exact(1) / 5, -1)
    assert moment(worked, "BC", "B") == 2 * w * L**2 / 15


def test_without_the_modified_stiffness_a_sliding_end_has_a_sway_of_its_own():
    worked = solved(SLIDING + "modified: false", SLOPES)
    [sway] = step_of(worked, Sways).frame.kinematics.sways
    assert sway.slide == End("AB", "B") and moment(worked, "BC", "B") == 2 * w * L**2 / 15


def test_a_wrong_moment_for_a_sliding_end_is_caught(monkeypatch):
    right = fixed_end.guided_moment
    monkeypatch.setattr(fixed_end, "guided_moment", lambda member, end, *load: right(member, member.ends[0], *load))
    with pytest.raises(VerificationError):
        solved(SLIDING, SLOPES)


def test_an_exams_likely_mistakes_leave_no_shear_at_a_sliding_end():
    worked = solved(SLIDING, SLOPES)
    slips = likely_mistakes(Case.of(worked.problem), worked.response)
    assert slips and not any(slip.forces.end_shears(worked.problem.structure.member("AB"))[1] for slip in slips)


def test_a_spring_as_stiff_as_its_member_halves_the_stiffness_and_the_fixing_moment():
    worked = solved(SPRUNG, DISTRIBUTION)
    [constants] = step_of(worked, SprungConstants).members
    assert (constants.stiffnesses[1].result, constants.carry_overs[1].result) == (2 * EI / L, exact(1) / 2)
    assert step_of(worked, FixedEnd).members[0].lines[1].result == w * L**2 / 24


def test_a_spring_joins_two_rotations_in_the_stiffness_matrix():
    step = step_of(solved(SPRUNG, STIFFNESS), Assembly)
    assert step.stiffness.part((1, 2), (1, 2)).dense == [[8 * EI / L, -4 * EI / L], [-4 * EI / L, 8 * EI / L]]


def test_a_rigid_bar_on_rods_has_one_unknown():
    worked = solved(RODS, STIFFNESS)
    step = step_of(worked, RigidMembers)
    assert step.constraints.basis.columns == (1,)
    lifts = [step.constraints.basis.at(step.coordinates.translations(node)[1].code, 1) for node in "BC"]
    assert lifts == [L, 2 * L]
    assert [line.result for line in step_of(worked, Displacements).reduction] == [5 * EA * L**2 / h, -2 * P * L]
    moments = {line.name.index: line.result for line in step_of(worked, AxialForces).results if line.name.upper}
    assert moments["BC"] == P * L / 5  # the far rod takes 4P/5, and the rest of P hogs the bar


def strained(seed, family):
    """With bending alone, a settlement and a change of temperature."""
    mapping = jointed(seed, family)
    for own in mapping["members"].values():
        own.update({"EA": "rigid"} | ({} if "type" in own else {"GA": "rigid"}))
    mapping["values"] = {name: value for name, value in mapping["values"].items() if name not in ("EA", "GA")}
    metre, member = 1 if "units" in mapping else L, next(iter(mapping["members"]))
    heat = {"temperature": {"top": -10, "bottom": 10}, "alpha": Fraction(1, 10**5), "depth": metre * exact(1) / 2}
    for load in ({"node": "A", "settlement": metre * exact(1) / 100}, {"member": member, **heat}):
        try:
            Case.of(build_problem(mapping | {"loads": [*mapping["loads"], load]}))
        except InputError:  # rigid members have no room for it
            continue
        mapping["loads"].append(load)
    return build_problem(mapping).with_numbers()


@pytest.mark.parametrize(("family", "seed"), [(family, seed) for family in ("beam", "frame") for seed in range(20, 23)])
def test_they_agree_with_the_force_method_and_print_true_lines(family, seed):
    worked = work(strained(seed, family), ["force", *METHODS])
    force, *others = worked.derivations
    assert all(each.response.displacements == force.response.displacements for each in others)
    page = Page(Notation.of(worked.problem), worked.problem)
    blocks = [page.step(step) for step in others[seed % 3].steps]
    assert [str(each) for each in equalities(blocks, page.n) if not each.holds] == []


def test_the_held_frames_forces_have_names_of_their_own():
    text = printed(solved(STOREY.replace("{EI: rigid}", "{}").replace("h]", "L]"), DISTRIBUTION), Distribution)
    assert "V^{h}_{BA}" in text and "V'_{BA}" in text and "V_{BA}" not in text and "M_{AB}" not in text


def test_the_stiffnesses_have_the_fewest_figures_that_give_the_factors():
    text = "spans: [15, 18]\nsupports: [fixed, roller, fixed]\nloads: [{member: BC, uniform: 5}]\ndecimals: 1"
    table = printed(solved("units: kip, ft\n" + text, DISTRIBUTION), Factored)
    assert "0.2667/0.4889 = 0.5455" in table and "0.26667" not in table
