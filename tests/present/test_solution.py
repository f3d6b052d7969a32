"""The statement, the steps common to all methods and the box of answers, as blocks."""

from functools import cache

import pytest

from derive.cli.summary import summary
from derive.document import Box, Display, Insert, Paragraph, Section, Table, Working, blocks_of
from derive.methods.solution.classifying import classified_alone
from derive.notation import Notation
from derive.present.page import Page
from derive.present.solution.answers import answers
from derive.present.solution.outline import solution
from derive.present.solution.statement import statement
from derive.publish.typesetter import Typesetter
from derive.reading import read_problem
from derive.render.latex.gallery import Gallery
from derive.solving import work
from tests.present.solution_problems import PROBLEMS, SPAN, UNIFORM


@cache
def worked(name):
    return work(read_problem(PROBLEMS[name]))


def page_of(problem):
    return Page(Notation.of(problem), problem)


def words(blocks):
    return " ".join(block.text.plain for block in blocks if isinstance(block, Paragraph))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("settling", "The supports at B, D and C settle by 0.01, 0.01 and 0.02."),
        ("moving", "The support at B moves by 0.01 upwards, the support at A turns clockwise by 0.002"),
        ("heated", "Members AB and BC are cooled by 20"),
        ("bars", "Bars AC and BD are made 0.01 too short and bar CD is warmed by 20"),
        ("roof", "a force of 5 to the left at B and a force of 4 downwards at B."),
        ("wind", "a uniform load w normal to part of AB and BC, a force P downwards on each of AB and BC"),
        ("springs", "with a rotational spring of stiffness 50 at A and springs of stiffness 9 at B and C."),
        ("floating", "The beam shown is held by a horizontal spring of stiffness 5 at A"),
        ("sloping", "pinned at A and on a sloping roller at B."),
        ("stepped", "The flexural rigidity is EI in BC; in AB it varies as shown."),
        ("only tapered", "The flexural rigidity varies as shown, with x measured from A."),
    ],
)
def test_the_statement_says_what_the_file_gives(name, expected):
    page = page_of(read_problem(PROBLEMS[name]))
    assert expected in words(blocks_of(statement(page, drawn=False)))


@pytest.mark.parametrize("name", ["held", "pinned", "only stepped", "compared"])
def test_a_whole_solution_needs_no_template(name):
    blocks = blocks_of(solution(page_of(worked(name).problem), worked(name)))
    sections = [block for block in blocks if isinstance(block, Section)]
    assert [each.identity for each in sections] == [step.identity for step in worked(name).steps]
    assert isinstance(blocks[-1], Box)
    assert not any(isinstance(block, Insert) for block in (*blocks, *(b for each in sections for b in each.blocks)))


def test_methods_are_compared_in_a_table():
    page, solved = page_of(worked("compared").problem), worked("compared")
    [step] = [step for step in solved.steps if step.identity == "comparison"]
    [table] = [block for block in page.step(step).blocks if isinstance(block, Table)]
    assert [head.plain for head in table.header] == ["Quantity", "Force", "Moment distribution", "Stiffness"]
    assert ["B_y", "4.5", "4.5", "4.5"] in [[cell.plain for cell in row] for row in table.rows]  # 3wL/8


def test_a_mechanism_is_counted_and_described():
    problem = read_problem(SPAN + "supports: {A: roller, B: roller}\n" + UNIFORM)
    blocks = page_of(problem).step(classified_alone(problem).opening[0]).blocks
    assert Display("i = 3m + r - 3j = 3(1) + 2 - 3(2) = -1.") in blocks
    assert "the beam is unstable: A and B can move horizontally, with no member strained." in words(blocks)


def test_the_box_and_the_terminal_place_the_largest_deflection_alike():
    def last(name):
        [box] = answers(page_of(worked(name).problem), worked(name))
        return next(block for block in box.blocks if isinstance(block, Working)).chains

    assert last("tip")[-1].note.plain == "at B"
    assert "= 324/EI down at B" in summary(worked("tip"))  # wL⁴/8EI
    assert last("inside")[-1].note.plain.endswith(" from A")
    assert summary(worked("inside")).endswith(" from A")


def test_a_template_may_word_the_task_in_latex():
    typesetter = Typesetter.of(worked("tip").problem, Gallery("figures"))
    assert typesetter.render("shared/statement", task=r"Find \emph{it}.", drawn=False).endswith(r"Find \emph{it}.")
