"""A grid's moments come from cuts, and its primary structure's reactions from equations."""

from dataclasses import replace

import pytest

from derive.exact import symbol
from derive.methods.statics.grid import grid_cut
from derive.methods.unit_load.tables import SegmentTable
from derive.reading import load_problem
from derive.solving import work
from tests.support.grids import BENT, CROSS, GRIDS, worked
from tests.support.solved import latex

P, a, b, x = map(symbol, "Pabx")


def test_a_cut_through_a_bent_cantilever_gives_its_moment_and_torque():
    forces = worked(BENT).response.forces
    row = SegmentTable((forces,), {"AB": "B", "BC": "C"}).rows[0]
    cut = grid_cut(forces, row, 0)
    assert (cut.bending.value, cut.twist.value**2) == (-P * x, (P * b) ** 2)
    assert cut.holds
    assert not replace(cut, torque=-cut.torque).holds


@pytest.mark.parametrize("path", GRIDS, ids=lambda path: path.stem)
def test_cuts_from_either_end_agree_with_the_diagrams(path):
    forces = work(load_problem(path)).response.forces
    for end in (0, 1):
        table = SegmentTable((forces,), {member.name: member.nodes[end] for member in forces.structure.members})
        assert all(cut.holds for row in table.rows if (cut := grid_cut(forces, row, 0)))


def test_the_primary_structure_is_worked_by_equations_and_a_cut():
    page = latex(worked(CROSS))
    assert "R^{(0)}_{A} + R^{(0)}_{B} - P" in page
    assert "take moments about the cut" in page
    assert "take moments about the cut" not in latex(worked(CROSS, detail="brief"))
