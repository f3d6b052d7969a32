"""Each check can fail: a fault is put into a right solution, and must be caught by the check that is meant for it."""

import subprocess
import sys
from dataclasses import dataclass, replace

import pytest

from derive.errors import VerificationError
from derive.exact import ONE, exact
from derive.mechanics import flexibility
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Freedom
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.solution.standard_steps import Check
from derive.methods.solution.worked import Supplement
from derive.methods.stiffness import members
from derive.model import End
from derive.reading import read_problem
from derive.solving import work
from derive.steps import Line, Name, Number, Step, parts_of
from derive.steps.derivation import Finding
from derive.steps.elimination import Elimination
from derive.verification import verify
from tests.support.solved import EI, L, P, step_of, w

PROPPED = "spans: [L]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: w}]\nfind: [B.rotation]"
HINGED = "spans: [L, L]\nhinges: [B]\nsupports: {A: fixed, C: fixed}\nloads: [{member: AB, uniform: w}]"
LONG = "spans: [a, b, c, d]\nsupports: [fixed, roller, roller, roller, roller]\nloads: [{member: AB, uniform: w}]"
WALLS = "spans: [L, L]\nsupports: {A: fixed, C: fixed}\nloads: [{node: B, point: P, direction: right}]"


@dataclass(frozen=True)
class Extra(Step):
    identity = "extra"
    content: object


def worked_by(text, *methods):
    return work(read_problem(text), methods)


def with_response(worked, index=0, **changes):
    derivations = list(worked.derivations)
    derivations[index] = replace(derivations[index], response=replace(derivations[index].response, **changes))
    return replace(worked, derivations=tuple(derivations))


def with_forces(worked, added, index=0):
    forces = worked.derivations[index].response.forces
    known = {**forces.known, **{key: forces.known.get(key, 0) + value for key, value in added.items()}}
    return with_response(worked, index, forces=Forces(forces.loading, known))


def with_step(worked, step):
    [derivation] = worked.derivations
    return replace(worked, derivations=(replace(derivation, steps=(*derivation.steps, step)),))


def assert_caught(worked, words):
    with pytest.raises(VerificationError, match=words) as caught:
        verify(Case.of(worked.problem), worked)
    assert "bug in Derive" in str(caught.value)


@pytest.mark.parametrize(("key", "words"), [("A.Fx", "horizontal"), ("A.Fy", "vertical"), ("A.M", "moments")])
def test_a_wrong_reaction_upsets_the_whole(key, words):
    assert_caught(with_forces(worked_by(PROPPED, "force"), {key: w}), f"{words}.* on the whole structure")


@pytest.mark.parametrize("key", ["AB.N", End("AB", "A")])
def test_a_wrong_member_force_upsets_a_joint(key):
    assert_caught(with_forces(worked_by(PROPPED, "force"), {key: w}), "on joint A")


def test_a_moment_at_a_hinge():
    """It is in equilibrium, as if the hinge were not there."""
    constant = {"A.M": w, End("AB", "A"): w, End("AB", "B"): -w, End("BC", "B"): w, End("BC", "C"): -w, "C.M": -w}
    assert_caught(with_forces(worked_by(HINGED, "stiffness"), constant), "not zero at the hinge B")


@pytest.mark.parametrize(("text", "span"), [(PROPPED, L), (LONG, read_problem(LONG).structure.members[0].length)])
@pytest.mark.parametrize(("method", "second"), [("force", "stiffness"), ("stiffness", "force")])
def test_forces_that_balance_but_do_not_fit(text, span, method, second):
    balanced = {"B.Fy": w, "A.Fy": -w, "A.M": w * span, End("AB", "A"): w * span}
    assert_caught(with_forces(worked_by(text, method), balanced), f"{method} and {second} disagree")


def test_open_axial_forces_that_are_shared_wrongly():
    thrust = {"A.Fx": -w, "C.Fx": w, "AB.N": w, "BC.N": w}
    assert_caught(with_forces(worked_by(WALLS, "force"), thrust), "disagree on A.Fx")


def test_a_wrong_displacement():
    worked = worked_by(HINGED, "force")
    moved = {**worked.response.displacements, Freedom("B", "dy"): w}
    assert_caught(with_response(worked, displacements=moved), "disagree on B.dy")


def test_a_wrong_rotation_at_a_hinge():
    worked = worked_by(HINGED, "force")
    turned = {**worked.response.end_rotations, End("BC", "B"): w}
    assert_caught(with_response(worked, end_rotations=turned), "the rotation of BC at B")


def test_a_later_method_that_disagrees():
    worked = worked_by(PROPPED, "force", "stiffness", "slope-deflection")
    assert_caught(with_forces(worked, {"B.Fy": w}, index=2), "force and slope-deflection disagree on B.Fy")


def test_a_broken_chain_of_equalities():
    broken = Extra({"nested": [Line.of(Name("M", "AB"), Number(w) * L, w * L + 1)]})
    worked = worked_by(PROPPED, "force")
    assert_caught(with_step(worked, broken), "the line for M_AB")
    assert_caught(replace(worked, supplement=Supplement((broken,))), "the line for M_AB")


def test_a_solution_that_does_not_satisfy_its_equations():
    worked = worked_by(PROPPED, "force")
    elimination = next(parts_of(worked.steps, Elimination))
    wrong = replace(elimination, lines=(Line.of(elimination.unknowns[0], ONE),))
    assert_caught(with_step(worked, Extra(wrong)), "the Elimination")


def test_a_matrix_product_that_does_not_hold():
    worked = worked_by(PROPPED, "stiffness")
    step = next(step for step in worked.steps if step.identity == "stiffness/displacements")
    assert_caught(with_step(worked, replace(step, equations=replace(step.equations, vector={1: w}))), "the MatrixSum")


def test_a_printed_check_that_does_not_come_to_zero():
    worked = worked_by(PROPPED, "force")
    assert_caught(replace(worked, closing=(Check("B", (("y", Line.of(None, w)),)),)), "printed check")


def test_a_wrong_requested_displacement():
    worked = worked_by(PROPPED, "force")
    assert_caught(with_step(worked, replace(step_of(worked, Finding), value=w)), "B.rotation by force")


def test_a_fault_in_the_shared_integrals_is_caught_by_the_closed_forms(monkeypatch):
    monkeypatch.setattr(flexibility, "rigidity_of", lambda member, *_: 2 * member.EI)
    with pytest.raises(VerificationError, match="disagree"):
        worked_by(HINGED, "force")


def test_a_fault_in_the_member_matrix_is_caught_by_the_integrals(monkeypatch):
    right = members._prismatic
    monkeypatch.setattr(members, "_prismatic", lambda member, phi: right(member, phi + exact(1) / 1000))
    with pytest.raises(VerificationError, match="stiffness and force disagree"):
        worked_by(PROPPED, "stiffness")


def test_the_command_stops_and_writes_nothing(tmp_path):

    file = tmp_path / "beam.yaml"
    file.write_text(PROPPED)
    fault = "import derive.methods.stiffness.members as m; r = m._prismatic; m._prismatic = lambda e, p: r(e, p + 1)"
    for options in (["--json"], ["-o", str(tmp_path / "out")]):
        command = [sys.executable, "-c", f"{fault}; from derive.cli import main; main()", "solve", str(file), *options]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        assert (done.returncode, done.stdout) == (1, "")
        assert "bug in Derive" in done.stderr and "Traceback" not in done.stderr
    assert [path for path in tmp_path.rglob("*") if path.is_file()] == [file]


def test_a_member_without_a_stiffness_matrix_is_checked_by_its_strains():
    """A cantilever of uniform strength has a constant curvature PL/EI."""
    text = "spans: [L]\nEI: EI*(1 - x/L)\nsupports: {A: fixed}\nloads: [{node: B, point: P}]"
    worked = worked_by(text, "virtual-work")
    assert worked.response.translation("B").y == -P * L**3 / (2 * EI)
    moved = {**worked.response.displacements, Freedom("B", "dy"): w}
    assert_caught(with_response(worked, displacements=moved), "disagree on B.dy")
    assert "no stiffness matrix" in method_named("stiffness").objection(Case.of(worked.problem))
