"""Each derived constant and its intermediate steps, against the closed forms of any textbook."""

from dataclasses import replace

import pytest

from derive.errors import InputError, VerificationError
from derive.exact import ONE, ZERO, exact, symbol
from derive.methods import theory
from derive.methods.theory import derive_theory
from derive.methods.theory.specimens import beam, solved
from derive.model import Member, Node, Settlement, Stretch, SupportRotation, Vector
from derive.steps import Line, Name

L, EI, EA, M, w, turn, sway, c, s = map(symbol, ["L", "EI", "EA", "M", "w", "theta_A", "Delta", "c", "s"])
NAMES = [Name("theta", "A"), Name("theta", "B"), Name("psi"), Name("FEM", "AB"), Name("FEM", "BA")]


def step_of(topic):
    [step] = derive_theory(topic).steps
    return step


def results(lines):
    return [line.result for line in lines]


def coefficients(form):
    return [form.coefficients.get(name, ZERO) for name in NAMES]


@pytest.mark.parametrize("route", ["conjugate", "force"])
def test_end_stiffness(route):
    step = step_of("end-stiffness")
    assert results(getattr(step.fixed, route).results) == [4 * EI * turn / L, 2 * EI * turn / L]
    assert results(getattr(step.pinned, route).results) == [3 * EI * turn / L]
    assert results(step.constants) == [4 * EI / L, ONE / 2, 3 * EI / L]


def test_the_triangles_and_flexibilities_on_the_way():
    step = step_of("end-stiffness")
    assert [(t.area, t.centroid) for t in step.fixed.triangles] == [(L / EI / 2, L / 3), (-L / EI / 2, 2 * L / 3)]
    assert results(step.flexibility) == [L / EI / 3, -L / EI / 6, L / EI / 3]


@pytest.mark.parametrize("route", ["conjugate", "force"])
def test_sway_stiffness(route):
    step = step_of("sway-stiffness")
    assert results(getattr(step.fixed, route).results) == [-6 * EI * sway / L**2] * 2
    assert results(getattr(step.pinned, route).results) == [-3 * EI * sway / L**2]
    assert results(step.rigid) == [sway / L] * 2
    assert results(step.constants) == [12 * EI * sway / L**3, 3 * EI * sway / L**3]


def test_slope_deflection_equation():
    near, far = step_of("slope-deflection-equation").relations
    assert near.factor == far.factor == 2 * EI / L
    assert coefficients(near.bracket + near.rest) == [2, 1, -3, 1, 0]
    assert coefficients(far.bracket + far.rest) == [1, 2, -3, 0, 1]


def test_modified_equation():
    step = step_of("modified-slope-deflection")
    assert coefficients(step.far_rotation.right) == [-ONE / 2, 0, 3 * ONE / 2, 0, -L / EI / 4]
    assert coefficients(step.modified.form) == [3 * EI / L, 0, -3 * EI / L, 1, -ONE / 2]
    assert step.example.result == -w * L**2 / 8


def test_distribution_factors():
    shares = step_of("distribution-factors").shares
    assert [share.stiffness.result * L / EI for share in shares] == [4 * 2, 3, 4 * exact(5) / 4]
    assert [share.factor.result * 16 for share in shares] == [8, 3, 5]
    assert [share.carried.result for share in shares] == [M / 4, 0, 5 * M / 32]


def test_symmetric_stiffness():
    step = step_of("symmetric-stiffness")
    assert results([step.symmetric.stiffness, step.antisymmetric.stiffness]) == [2 * EI / L, 6 * EI / L]


def test_bar_matrix():
    step = step_of("bar-stiffness")
    assert step.matrix == ((EA / L, -EA / L), (-EA / L, EA / L))
    assert step.transformed.over(EA / L) == tuple(tuple(a * b for b in (c, s, -c, -s)) for a in (c, s, -c, -s))


BENDING = [
    [12, 6 * L, -12, 6 * L],
    [6 * L, 4 * L**2, -6 * L, 2 * L**2],
    [-12, -6 * L, 12, -6 * L],
    [6 * L, 2 * L**2, -6 * L, 4 * L**2],
]


def test_beam_matrix():
    assert [[entry * L**3 / EI for entry in row] for row in step_of("beam-stiffness").matrix] == BENDING


def test_frame_matrix():
    matrix, bending = step_of("frame-stiffness").matrix, (1, 2, 4, 5)
    assert [[matrix[i][j] * L**3 / EI for j in bending] for i in bending] == BENDING
    assert matrix[0] == tuple(-entry for entry in matrix[3]) == (EA / L, 0, 0, -EA / L, 0, 0)


def test_the_transformed_matrix_gives_the_reactions_of_an_inclined_member():
    length, values = 5 * L, {"c": exact(4) / 5, "s": exact(3) / 5, "L": 5 * L}
    member = Member(
        "AB", Node("A", Vector()), Node("B", Vector(4 * L, 3 * L)), length, (Stretch(ZERO, length, EI),), EA
    )
    moves = [
        move
        for node in "AB"
        for move in (
            Settlement(node, ONE, Vector(ONE)),
            Settlement(node, ONE, Vector(ZERO, ONE)),
            SupportRotation(node, -ONE),
        )
    ]
    for move, row in zip(moves, step_of("frame-stiffness").transformed.matrix, strict=True):
        forces = solved(beam("fixed", "fixed", member), move).forces
        held = [forces.reaction(each) * (-1 if each.component == "M" else 1) for each in forces.structure.restraints]
        assert [entry.subs(values) for entry in row] == held


def test_a_misspelt_topic_is_named():
    with pytest.raises(InputError, match="Did you mean maxwell"):
        derive_theory("maxwel")


def test_a_false_line_is_not_handed_out(monkeypatch):
    wrong = replace(step_of("end-stiffness"), constants=(Line.of(None, 4 * EI / L, 3 * EI / L),))
    monkeypatch.setitem(theory._GENERAL, "end-stiffness", lambda: wrong)
    with pytest.raises(VerificationError):
        derive_theory("end-stiffness")
