"""The blocks of slope-deflection and moment distribution."""

from fractions import Fraction

import pytest

from derive.document import Heading, Paragraph, Table
from derive.notation import Notation
from derive.present.moment_distribution.tables import entry
from derive.present.page import Page
from tests.present.moment_problems import PROBLEMS
from tests.support.solved import solved

SLOPES, DISTRIBUTION = "slope-deflection", "moment-distribution"


def blocks(text, method):
    worked = solved(text, method)
    page = Page(Notation.of(worked.problem), worked.problem)
    return [block for step in worked.derivations[0].steps for block in page.step(step).blocks]


@pytest.mark.parametrize("method", [SLOPES, DISTRIBUTION])
@pytest.mark.parametrize("name", PROBLEMS)
def test_every_problem_reaches_its_reactions(name, method):
    headings = [block.text.plain for block in blocks(PROBLEMS[name], method) if isinstance(block, Heading)]
    assert sum(heading.endswith("reactions") for heading in headings) == 1


@pytest.mark.parametrize(
    ("name", "method", "words"),
    [
        ("antisymmetric", DISTRIBUTION, "belongs half to each side"),
        ("inclined on a spring", SLOPES, "A spring pulls back with k times its stretch"),
        ("settling portal", SLOPES, "less any clockwise couple on the joint"),
        ("many cycles", DISTRIBUTION, "after 40 cycles at most"),
    ],
)
def test_a_sentence_fits_its_case(name, method, words):
    assert any(words in block.text.plain for block in blocks(PROBLEMS[name], method) if isinstance(block, Paragraph))


def test_a_couple_spans_its_joint_and_is_shared_between_equal_spans():
    text = "spans: [4, 4]\nsupports: {A: fixed, B: roller, C: fixed}\nloads: [{node: B, couple: 8}]"
    [table] = [block for block in blocks(text, DISTRIBUTION) if isinstance(block, Table) and block.groups]
    rows = {label.plain: [cell.plain and float(cell.plain) for cell in cells] for label, *cells in table.rows}
    assert [(heading.plain, span) for heading, span in table.groups] == [("Joint", 1), ("A", 1), ("B", 2), ("C", 1)]
    assert [table.rows[index][0].plain for index in table.spanning] == ["Couple"]
    assert (rows["Couple"], rows["DF"], rows["Sum"]) == (["", 8, ""], [0, 0.5, 0.5, 0], [2, 4, 4, 2])


@pytest.mark.parametrize(
    ("value", "places", "full", "trimmed"), [("-1/2", 2, "-0.50", "-0.5"), (20, 1, "20.0", "20"), ("-1/9", 0, "0", "0")]
)
def test_decimals_keep_their_zeros_unless_trimmed(value, places, full, trimmed):
    assert [entry(Fraction(value), places, each) for each in (False, True)] == [full, trimmed]
