"""The right sides of the constraints are worked out, and A and D₀ are shown."""

from derive.document import Figures
from derive.exact import exact, symbol
from derive.methods.stiffness.steps import FixedEndForces, RigidMembers
from derive.notation import Notation
from derive.present.page import Page
from tests.support.solved import L, latex, solved, step_of

WARMED = """
units: kN, m
spans: [6, 4]
EI: 60000
supports: [fixed, roller, roller]
loads: [{member: AB, temperature: {top: 35, bottom: 5}, depth: 0.5, alpha: 1e-5}]
"""


def test_the_growth_of_a_warmed_member_comes_from_its_mean_temperature():
    worked = solved(WARMED, "stiffness")
    assert [line.result for line in step_of(worked, RigidMembers).growth] == [20, exact(12) / 10_000]
    assert r"\frac{35 + 5}{2}" in latex(worked)


def test_a_member_that_stretches_has_its_mean_temperature_with_its_fixed_end_forces():
    [element] = step_of(solved(WARMED + "EA: 1e6", "stiffness"), FixedEndForces).elements
    assert (element.fixed.lines[0].name.letter, element.fixed.lines[0].result) == ("T", 20)


def test_misfit_adds_to_the_growth():
    loads = "loads: [{member: AB, temperature: T, alpha: alpha}, {member: AB, misfit: e}]"
    [line] = step_of(
        solved(f"spans: [L, L]\nsupports: [fixed, roller, roller]\n{loads}", "stiffness"), RigidMembers
    ).growth
    assert line.result == symbol("alpha") * symbol("T") * L + symbol("e")


def test_the_basis_and_the_offset_are_shown():
    worked = solved(WARMED, "stiffness")
    section = Page(Notation.of(worked.problem), worked.problem).step(step_of(worked, RigidMembers))
    [figures] = [block for block in section.blocks if isinstance(block, Figures)]
    basis, offset = (["".join(row) for row in panel.content.formula[1].cells] for panel in figures.panels)
    assert basis == ["00", "10", "00", "01", *["00"] * 5]  # only the rotations of B and C are unknown
    assert offset == ["0.0012", "0", "0.0012", *["0"] * 6]
