"""The blocks of statics, unit loads, the force method and grids."""

from pathlib import Path

import pytest
import yaml

from derive.document import Heading, Paragraph, Table, Working, blocks_of, maths
from derive.methods.force.steps import Compatibility, States
from derive.methods.unit_load.finding import UnitLoad
from derive.notation import Notation
from derive.present.exam import marking
from derive.present.grid.description import description, task
from derive.present.page import Page
from derive.reading import load_problem
from derive.solving import work
from tests.support.exams import sheet_of

CASES = yaml.safe_load(Path(__file__).with_name("force_pages.yaml").read_text())


def solved(folder, problem):
    (folder / "problem.yaml").write_text(yaml.safe_dump(problem, sort_keys=False))
    worked = work(load_problem(folder / "problem.yaml"))
    return worked, Page(Notation.of(worked.problem), worked.problem)


@pytest.mark.parametrize("name", CASES)
def test_the_page_says_what_is_special_about_the_problem(name, tmp_path):
    worked, page = solved(tmp_path, CASES[name]["problem"])
    blocks = [block for step in worked.steps for block in page.step(step).blocks]
    if page.is_grid:
        blocks += blocks_of([*description(page), *task(page, worked)])
    words = " ".join(block.text.plain for block in blocks if isinstance(block, Heading | Paragraph))
    assert [said for said in CASES[name]["says"] if said not in words] == []


def test_a_propped_cantilever_is_tabled_from_its_free_end(tmp_path):
    problem = {"spans": ["L"], "supports": ["fixed", "roller"], "loads": [{"member": "AB", "uniform": "w"}]}
    worked, page = solved(tmp_path, problem | {"detail": "brief"})  # where no cut gives the moments
    blocks = {type(step): page.step(step).blocks for step in worked.steps}
    [table] = (block for block in blocks[States] if isinstance(block, Table))
    [[*place, loaded, unit]] = table.rows
    assert [cell.plain for cell in place] == ["AB", "B", "0 to L"]
    # At x from the prop, the load gives -wx²/2 and a unit upward force gives x.
    assert (loaded, unit) == (maths(r"-\frac{wx^{2}}{2}"), maths("x"))
    [working] = (block for block in blocks[Compatibility] if isinstance(block, Working))
    assert r"-\frac{wL^{4}}{8EI}" in str(working.chains[0])


def test_a_grid_s_unit_load_earns_points_in_an_exam(tmp_path):
    problem = """type: grid
nodes: {A: [0, 0], B: [4, 0], C: [4, 2]}
members: [AB, BC]
GJ: GJ
supports: {A: fixed}
loads: [{node: C, point: P}]
find: [C.dz]
"""
    sheet = sheet_of(tmp_path, problem=problem)
    credits = marking.scheme(sheet.parts, sheet.question.marks, sheet.worked, sheet.steps)
    assert any(each.points for each in credits if isinstance(each.printed.step, UnitLoad))
    assert sum(each.points for each in credits) == sheet.question.points
