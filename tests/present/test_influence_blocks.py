"""The blocks that present influence lines, envelopes and moving loads."""

import pytest

from derive.catalogue import Catalogue, worded_by
from derive.document import Heading, Paragraph, Table, blocks_of
from derive.notation import Notation
from derive.present.influence import answers, task
from derive.present.page import Page
from derive.solving import work
from tests.support.influence import BRACED_TRUSS, GABLE, SIMPLE, TWO_SPANS, problem_of

FIVE_SPANS = "spans: [4, 4, 4, 4, 4]; supports: {A: pin, B: roller, C: roller, D: roller, E: roller, F: roller}"


def page_of(text):
    problem = problem_of(text)
    return Page(Notation.of(problem), problem)


def blocks(text):
    page = page_of(text)
    return [block for step in work(page.problem).supplement.steps for block in page.step(step).blocks]


def words(contents):
    return " ".join(block.text.plain for block in blocks_of(contents) if isinstance(block, Heading | Paragraph))


def test_the_parts_of_the_question_stand_alone():
    page = page_of(f"{SIMPLE}; influence: [A.Fy]; envelope: {{dead: w, live: w}}; moving: P")
    assert words(task.moving_load(page)).startswith("A point load of P moves from A to B. Find its critical")
    parts = task.lines(page), task.envelope(page), task.moving_load(page, True), task.combination(page)
    assert words(task.task(page)) == " ".join(map(words, parts))


def test_the_table_of_points_has_both_sides_of_a_jump():
    # Left of a section at L/4 the shear is -x/L, and right of it 1 - x/L.
    found = blocks(f"{SIMPLE}; influence: [AB.V at L/4]; influence_by: points")
    table = next(block for block in found if isinstance(block, Table))
    assert [row[-1].plain for row in table.rows] == ["0", "-1/4; 3/4", "1/2", "0"]


def test_a_loading_is_headed_in_the_wording_in_force():
    worked = work(problem_of(f"{SIMPLE}; influence: [A.Fy]"))
    with worded_by(Catalogue({("", "Peaks of the influence lines"): ("Crests",)})):
        assert answers.heading(worked.problem, worked.supplement.loadings[0]).plain == "Crests"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        (f"{SIMPLE}; influence: [AB.V at L/4]; moving: P", "on the negative side of the jump"),
        (f"{SIMPLE}; influence: [A.Fy]; influence_by: muller-breslau", "With the movement at A made one"),
        (f"{SIMPLE}; influence: [AB.M at 0]", "The line is zero all along the path."),
        (f"{TWO_SPANS}; influence: [B.Fy]; influence_by: sketch", "it has to bend, and the line is curved"),
        (f"{GABLE}; influence: [A.M]; influence_by: muller-breslau", "turn it clockwise with a unit moment"),
        (f"{BRACED_TRUSS}; influence: [BF.N]; envelope: {{live: 3}}", "Whole panels are patterned"),
        (f"{FIVE_SPANS}; influence: [B.Fy]", "The 4 equations have the same left sides"),
    ],
)
def test_each_case_has_its_sentence(text, said):
    assert said in words(blocks(text))
