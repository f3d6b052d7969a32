"""Points within members go by letters that the statement gives, and the task credits each method with its own work."""

import pytest

from derive.document import blocks_of
from derive.methods.elastic_curve.beam import Beam
from derive.notation import Notation
from derive.present.page import Page
from derive.present.solution.statement import statement
from derive.solving import work
from tests.support.influence import problem_of

SIMPLE = "spans: [6]; supports: {A: pin, B: roller}; loads: [{member: AB, point: 12, at: 2}]"


def task(text, method):
    worked = work(problem_of(text), [method])
    page = Page(Notation.of(worked.problem), worked.problem)
    return " ".join(block.text.plain for block in blocks_of(statement(page, worked, drawn=False)))


def test_an_asked_point_has_one_letter_everywhere():
    problem = problem_of(f"{SIMPLE}; find: [AB.dy at 3, AB.M at 3, AB.rotation at 6]")
    assert [each.point for each in (*problem.finds, *problem.find_forces)] == ["C", "BA", "C"]
    stations = Beam.of(work(problem).response.forces, problem.finds).stations
    assert [(each.name, each.x) for each in stations] == [("A", 0), ("D", 2), ("C", 3), ("B", 6)]


def test_a_spare_letter_is_no_node_in_another_case():
    text = "nodes: [a, b]; spans: [6]; supports: {a: pin, b: roller}; loads: [{member: ab, point: 12, at: 2}]"
    assert [each.name for each in Beam.of(work(problem_of(text)).response.forces).stations] == ["a", "c", "b"]


@pytest.mark.parametrize("method", ["double-integration", "moment-area", "conjugate-beam", "virtual-work"])
def test_a_deflection_method_is_not_said_to_find_the_reactions(method):
    before, _, after = task(f"{SIMPLE}; find: [AB.dy at 3]", method).partition("Then use")
    assert "Find the reactions" in before
    assert "to find the vertical displacement at C (the middle of AB)" in after
    assert "reactions" not in after
