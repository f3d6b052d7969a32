"""The blocks of the elastic curve's pages, and of the answers to `find`."""

from functools import cache

import pytest

from derive.catalogue import Catalogue, worded_by
from derive.document import Heading, Paragraph, Table, Working
from derive.figures.toolkit import values
from derive.notation import Notation
from derive.present.asked.conventions import conventions, notes
from derive.present.page import Page
from derive.reading import read_problem
from derive.solving import work
from tests.present.curve_problems import PROBLEMS

FOLDERS = ("asked/", "elastic_curve/", "conjugate_beam/", "moment_area/", "double_integration/")


@cache
def presented(name):
    worked = work(read_problem(PROBLEMS[name]))
    return Page(Notation.of(worked.problem), worked.problem), worked


def blocks(name, identity, kind):
    page, worked = presented(name)
    step = next(step for step in worked.steps if step.identity == identity)
    return [block for block in page.step(step).blocks if isinstance(block, kind)]


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_step_has_a_heading_or_is_a_note(name):
    page, worked = presented(name)
    sections = [page.step(step) for step in worked.steps if step.identity.startswith(FOLDERS)]
    assert sections
    assert all(isinstance(each.blocks[0], Heading) or len(each.blocks) == 1 for each in sections)


def test_a_cantilever_and_its_conjugate_swap_their_ends():
    [table] = blocks("triangular", "conjugate_beam/supports", Table)
    assert [(row[1].plain, row[4].plain) for row in table.rows] == [
        ("fixed end", "free end"),
        ("free end", "fixed end"),
    ]


def test_a_moving_support_loads_the_conjugate_beam():
    [table] = blocks("shifted", "conjugate_beam/supports", Table)
    assert table.rows[0][4].plain == "free end with a couple and a force"


def test_a_triangular_load_gives_a_cubic_spandrel():
    [table] = blocks("triangular", "elastic_curve/areas", Table)
    [[_, _, shape, _, _, area, centroid]] = table.rows
    assert shape.plain == "cubic spandrel"
    assert area.parts[0].source == r"\tfrac{1}{4}bh = -\frac{wL^{3}}{24EI}"
    assert centroid.parts[0].source == r"\frac{L}{5}"


def test_each_condition_is_used_once_under_its_number():
    working = blocks("central", "double_integration/constants", Working)[0]
    assert sorted(chain.number for chain in working.chains) == [1, 2, 3, 4]


def test_a_paper_and_the_answers_name_the_side_of_a_load():
    page, worked = presented("sheared")
    assert "Take the section p just beside its load, on the side of A." in [each.plain for each in conventions(page)]
    assert "There is no point of contraflexure in AB." in [each.plain for each in notes(page, worked)]


def test_a_sentence_is_reworded_whole():
    english = "The largest deflection occurs at the middle of {member}:"
    with worded_by(Catalogue({("", english): ("{member} sags most at midspan:",)})):
        paragraphs = blocks("overhang", "elastic_curve/largest", Paragraph)
    assert paragraphs[-1].text.plain == "AB sags most at midspan:"


def test_words_in_a_figure_may_change_their_order():
    assert values.words("tangent at {node}", node="A") == r"\mathrm{tangent\ at\ }A"
    assert values.words("{node} 100% tangent", node="A") == r"A\text{ 100\% tangent}"
