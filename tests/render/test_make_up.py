import re

import pytest

from derive.document import Chain, Figures, MakeUp, Paragraph, Section, Table, Text, Working, _, maths
from derive.figures.toolkit.drawing import HALF_WIDTH
from derive.model.book import Item
from derive.notation import Notation
from derive.present.book import items
from derive.present.page import Page
from derive.present.solution.outline import steps
from derive.reading import read_problem
from derive.render.latex.gallery import Gallery
from derive.render.latex.working import Row, working
from derive.render.latex.writer import Writer
from derive.solving import work

KNEE = """
nodes: {A: [0, 0], B: [0, 3], C: [7, 3]}
members: [AB, BC]
supports: {A: pin, C: roller}
loads: [{member: BC, uniform: 4}, {node: B, point: 5, direction: right}]
"""
OFF_CENTRE = "{spans: [L], supports: [pin, roller], loads: [{member: AB, point: P, at: a}]}"


def presented(source):
    worked = work(read_problem(source))
    return Page(Notation.of(worked.problem), worked.problem), worked


def written(*blocks):
    return Writer(Gallery("f"), str).blocks(blocks)


def test_the_diagrams_of_a_frame_share_a_scale_and_still_stand_in_pairs():
    page, worked = presented(KNEE)
    [figures] = (block for step in worked.closing for block in page.step(step).blocks if isinstance(block, Figures))
    drawings = [panel.content for panel in figures.panels]
    assert len(drawings) == 5 and max(each.width for each in drawings) <= HALF_WIDTH
    assert [each.scale for each in drawings] == pytest.approx([drawings[0].scale] * 5, rel=0.025)


def test_values_that_figures_are_drawn_for_are_stated_without_the_diagrams_and_in_a_caption():
    page, worked = presented(OFF_CENTRE)

    def said(contents):
        return " ".join(each.plain for each in contents if isinstance(each, Text))

    assert "drawn for a = 0.4 and L = 1" in said(steps(page, items.without(worked, ["diagrams"])))
    assert "drawn for" not in said(steps(page, worked))
    figure = Item("figure", worked.problem, page.settings, show="moment")
    assert items.figure_note(page, figure, worked).plain.startswith("(Drawn for a = 0.4 and L = 1")


def test_the_last_step_that_prints_anything_is_held_to_the_answers():
    page, worked = presented(OFF_CENTRE)
    assert list(steps(page, worked))[-1] == MakeUp("no break")
    last = Section("last", [Table([_("Bar")], [[maths("1")]])])
    assert r"\nobreak" in written(last, Section("silent", []), MakeUp("no break"))
    assert r"\nobreak" not in written(last)


def test_a_bar_table_for_three_redundants_stays_in_one_piece():
    header, row = [_("Bar"), *[maths("n_1")] * 15], [_("AB"), *[maths("-0.7071")] * 15]
    assert written(Table(header, [row] * 30, rules=[29], summed=range(7, 16))).count(r"\grid") == 1
    assert written(Table(header, [row] * 30, rules=[29])).count(r"\grid") > 1


def test_short_lines_share_rows_around_a_long_one_and_keep_their_order():
    rows = [Row(name, ("1" * (70 if name == "d" else 3),), "") for name in "abcdefg"]
    lines = [line for line in working(rows).splitlines() if line.startswith(r"\work")]
    assert ["".join(re.findall(r"\{([a-g])\}", line)) for line in lines] == ["abc", "d", "efg"]


@pytest.mark.parametrize(("lead", "digits", "is_run_on"), [("Hence", 3, True), ("Hence", 70, False), ("So:", 3, False)])
def test_only_a_short_line_that_ends_its_sentence_stands_beside_it(lead, digits, is_run_on):
    latex = written(Paragraph(Text((lead,))), Working([Chain("x", ("1" * digits,))]))
    assert "1" * digits in latex and ("working" not in latex) == is_run_on
