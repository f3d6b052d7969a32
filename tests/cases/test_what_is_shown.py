"""The cases on the problem's figure, the loadings in a key, and the peaks in a table."""

import pytest

from derive.document import Table
from derive.figures.structure import overview
from derive.notation import Notation
from derive.present.page import Page
from derive.reading import read_problem
from tests.cases.test_worked_once import OVERHANG, TWO_SPANS, worked
from tests.support.exams import sheet_of


def test_the_figure_names_the_case_of_each_load():
    problem = read_problem(TWO_SPANS)
    labels = [each.maths for each in overview.problem(problem, Notation.of(problem)).texts]
    assert [sum(rf"(\mathrm{{{name}}})" in each for each in labels) for name in "GQ"] == [1, 2]


@pytest.mark.parametrize(("part", "unwanted"), [("combinations", "Largest moment"), ("reactions", "Load case G")])
def test_a_key_leaves_out_the_loadings_that_no_part_asks_about(tmp_path, part, unwanted):
    sheet = sheet_of(tmp_path, f"parts: [{part}]", OVERHANG)
    assert unwanted not in [heading for step in sheet.steps for heading in step.headings]
    assert sheet.key.count("A prime marks") == 1
    assert sum(share.points for share in sheet.shares) == sheet.question.points


def test_a_pattern_is_not_called_a_load_case():
    solution = worked(TWO_SPANS)
    blocks = Page(Notation.of(solution.problem), solution.problem).step(solution.supplement.steps[2]).blocks
    words = " ".join(each.text.plain for each in blocks if hasattr(each, "text"))
    assert ("pattern" in words, "case" in words) == (True, False)


def test_a_table_of_peaks_also_has_those_that_a_later_step_finds():
    """Under each column 100 × 1²/2, and midway 100 × 3²/2 - 300 × 2."""
    loads = "[{node: [B, C], point: 300}, {member: ABCD, uniform: 100, direction: up}]"
    solution = worked(f"units: kN, m\nspans: [1, 4, 1]\nloads: {loads}\nfind: [max moment, contraflexure]\n")
    section = Page(Notation.of(solution.problem), solution.problem).step(solution.closing[0])
    [table] = [each for each in section.blocks if isinstance(each, Table)]
    assert table.rows[0][4].plain == "-150, 50"
