"""The equations and cuts that give a primary structure's forces."""

from dataclasses import replace
from itertools import repeat
from random import Random

import pytest

from derive.errors import VerificationError
from derive.exact import symbol
from derive.mechanics.primary import Primary
from derive.methods.case import Case
from derive.methods.force.shapes import shape_of
from derive.methods.force.steps import States
from derive.methods.statics import of_case
from derive.methods.statics.sections import moment_at_cut
from derive.methods.unit_load.tables import SegmentTable
from derive.methods.unit_load.work import simplest_origins
from derive.model import JointMoment, Reaction, SectionForce
from derive.notation import Notation
from derive.notation.terms import TermPrinter
from derive.reading import build_problem
from tests.support.solved import L, P, h, solved, step_of, w
from tests.support.structures import beam, can_stand, frame, truss

x = symbol("x")
TWO_SPANS = "spans: [L, L]\nsupports: [pin, roller, roller]\nloads: [{member: AB, uniform: w}]\nredundants: [hinge B]"


def found(step, state):
    worked = of_case(step.segments.states[state], step.removed, "", state > 0, 60)
    assert worked.is_complete
    return {line.name.letter + line.name.index: line.result for group in worked.solved for line in group.results}


def test_a_hinge_over_a_support_gives_each_span_its_own_equation():
    step = step_of(solved(TWO_SPANS), States)
    assert found(step, 0) == {"Ax": 0, "Ay": w * L / 2, "By": w * L / 2, "Cy": 0}
    assert found(step, 1) == {"Ax": 0, "Ay": 1 / L, "By": -2 / L, "Cy": 1 / L}


def test_a_portal_cut_through_is_two_cantilevers():
    step = step_of(
        solved(
            "nodes: {A: [0, 0], B: [0, h], C: [L, h], D: [L, 0]}\nmembers: [AB, BC, CD]\n"
            "supports: {A: fixed, D: fixed}\nloads: [{node: B, point: P, direction: right}]\n"
            "redundants: [BC.N at L/2, BC.V at L/2, BC.M at L/2]"
        ),
        States,
    )
    assert found(step, 0) == {"Ax": -P, "Ay": 0, "MA": -P * h, "Dx": 0, "Dy": 0, "MD": 0}
    assert found(step, 1) == {"Ax": -1, "Ay": 0, "MA": -h, "Dx": 1, "Dy": 0, "MD": h}


def test_the_cut_holds_the_reaction_and_the_load_before_it():
    step = step_of(solved(TWO_SPANS), States)
    cut = moment_at_cut(step.loaded, step.removed, step.segments.rows[0], 0)
    assert [term.value for term in cut.term.parts] == [w * L * x / 2, -w * x**2 / 2]


def test_a_wrong_reaction_or_moment_is_refused():
    step = step_of(solved(TWO_SPANS), States)
    wrong = replace(step.loaded, known={**step.loaded.known, "A.Fy": w * L})
    with pytest.raises(VerificationError):
        of_case(wrong, step.removed, "", False, 60)
    with pytest.raises(VerificationError):
        moment_at_cut(wrong, step.removed, step.segments.rows[0], 0)


@pytest.mark.parametrize("seed", range(30))
def test_any_releases_give_the_forces_of_the_joints_equations(seed):
    random = Random(seed)
    mapping = next(filter(can_stand, map(random.choice((beam, frame, frame, truss)), repeat(random))))
    case = Case.of(build_problem(mapping))
    structure, primary = case.structure, Primary(case.equilibrium)
    choices = [[Reaction(each.node, each.component)] for each in structure.restraints]
    choices += [[JointMoment(node.name)] for node in structure.nodes]
    choices += [[SectionForce(bar.name, "N")] for bar in structure.bars]
    for member in structure.flexural:
        at = member.length * random.randint(0, 2) / 2
        choices.append([SectionForce(member.name, each, at) for each in random.choice(("NVM", "NVM", "V", "M", "N"))])
    random.shuffle(choices)
    choices += [[SectionForce(member.name, each, member.length / 2) for each in "NVM"] for member in structure.flexural]
    for force in (force for choice in choices for force in choice):
        primary.release(force)
    assert primary.is_determinate
    states = (primary.under(case.loading), *map(primary.under_unit, primary.releases[:3]))
    table = SegmentTable(states, simplest_origins(states))
    for index, forces in enumerate(states):
        assert of_case(forces, primary.releases, "", index > 0, 60).holds
        assert all(cut.holds for row in table.rows if (cut := moment_at_cut(forces, primary.releases, row, index)))
    # By Maxwell's theorem, the gaps of two unit cases are reciprocal.
    gaps = {release: shape_of(unit, primary).gaps for release, unit in zip(primary.releases, states[1:], strict=False)}
    assert all(gaps[first][second] == gaps[second][first] for first in gaps for second in gaps)


def test_a_released_bar_enters_a_joint_with_its_unit_force():
    step = step_of(solved("braced-panel"), States)
    worked = of_case(step.segments.states[1], step.removed, "", True, 60)
    assert list(worked.given.values()) == [1]
    written = [TermPrinter(Notation()).term(line.stages[0]) for group in worked.solved for line in group.equations]
    assert any(r"(1)\left(\frac{3}{5}\right)" in each for each in written), written
