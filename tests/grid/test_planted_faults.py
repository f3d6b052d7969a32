"""Faults planted in a grid's working, each of which one of the checks must catch."""

from dataclasses import replace

import pytest

from derive.errors import VerificationError
from derive.exact import ONE
from derive.mechanics import flexibility
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import GridEquilibrium, Grillage
from derive.mechanics.primary import Primary
from derive.mechanics.response import response_to
from derive.methods import force
from derive.methods.case import Case
from derive.methods.statics import grid as statics
from derive.methods.unit_load import finding, work
from derive.model.grid import GridCouple
from derive.reading import read_problem
from derive.steps import Derivation
from derive.verification.agreement import check_second_method
from derive.verification.plain import check_plain_numbers
from tests.support.grids import BENT, shipped, worked
from tests.support.reading import written

PROPPED = BENT | {"supports": "{A: fixed, C: simple}", "loads": "[{node: B, point: P}]"}


def test_torsion_left_out_of_the_coefficients(monkeypatch):
    monkeypatch.setattr(work, "_axial", lambda *_: [])
    with pytest.raises(VerificationError, match="do not fit together"):
        worked(PROPPED)
    with pytest.raises(VerificationError, match="the step grid/finding does not hold"):
        worked(BENT, find="[C.dz]")


def test_a_released_settlement_that_is_forgotten(monkeypatch):
    monkeypatch.setattr(force, "prescribed", lambda *_: 0 * ONE)
    with pytest.raises(VerificationError, match="do not fit together"):
        worked(PROPPED, loads="[{node: C, settlement: s}]")


def test_a_unit_couple_about_the_wrong_axis(monkeypatch):
    monkeypatch.setattr(finding, "GridCouple", lambda node, size, axis: GridCouple(node, size, -axis))
    with pytest.raises(VerificationError, match=r"C\.rx by virtual-work"):
        worked(BENT, find="[C.rx]")


def test_a_free_body_without_its_loads(monkeypatch):
    monkeypatch.setattr(statics, "resultants", lambda *_: [])
    with pytest.raises(VerificationError, match="GridBody in the step grid/statics does not hold"):
        worked(BENT)


@pytest.mark.parametrize("base", [BENT, PROPPED])
def test_wrong_curvatures_throughout_are_caught_by_the_second_solve(base, monkeypatch):
    """The forces balance and the strains fit together, since the fault is in every integral alike."""

    def doubled(member, segment, assumptions, right=flexibility.rigidity_of):
        return 2 * right(member, segment, assumptions)

    monkeypatch.setattr(work, "rigidity_of", doubled)
    monkeypatch.setattr(flexibility, "rigidity_of", doubled)
    with pytest.raises(VerificationError, match="and stiffness disagree on"):
        worked(base)


def test_a_wrong_sign_in_the_joints_equations_is_caught_by_each_check(monkeypatch):
    right = GridEquilibrium.__init__

    def twisted(self, grillage):
        right(self, grillage)
        self.columns["AB.N"] = {freedom: -entry for freedom, entry in self.columns["AB.N"].items()}

    monkeypatch.setattr(GridEquilibrium, "__init__", twisted)
    case = Case.of(read_problem(written(BENT)))
    response = response_to(Primary(case.equilibrium).under(case.loading), case.equilibrium)
    with pytest.raises(VerificationError, match=r"stiffness disagree on AB\.T"):
        check_second_method(case, [Derivation("force", (), response)])
    with pytest.raises(VerificationError, match="in plain numbers, the moments about x on joint A"):
        check_plain_numbers(response)


@pytest.mark.parametrize("name", ["skew-deck", "crossing-beams"])
def test_any_one_wrong_result_is_caught(name):
    solution = shipped(name)
    case, right = Case.of(solution.problem), solution.response
    assert isinstance(right.structure, Grillage)
    for key in right.structure.unknowns.values():
        known = {**right.forces.known, key: right.forces.known.get(key, 0) + ONE / 1000}
        wrong = replace(right, forces=Forces(right.forces.loading, known))
        with pytest.raises(VerificationError, match="in plain numbers"):
            check_plain_numbers(wrong)
    for freedom in (each for each in right.displacements if name == "skew-deck" or each.component == "dy"):
        wrong = replace(right, displacements={**right.displacements, freedom: right.displacements[freedom] + 1})
        with pytest.raises(VerificationError, match="stiffness disagree on"):
            check_second_method(case, [Derivation("force", (), wrong)])
