"""The peaks and points of contraflexure that every solution locates under its diagrams."""

from dataclasses import replace

import pytest

from derive.document import Table, Working
from derive.errors import VerificationError
from derive.methods.asked.key_points import key_points
from derive.methods.solution.standard_steps import Diagrams
from derive.notation import Notation
from derive.present.page import Page
from derive.solving import work
from derive.steps.claims import checked
from tests.support.beams import value
from tests.support.influence import TWO_SPANS, problem_of
from tests.support.solved import step_of

PROPPED = "spans: [L]; supports: {A: fixed, B: roller}; loads: [{member: AB, %s}]"
BOTH_LOADED = f"{TWO_SPANS}; loads: [{{member: AB, uniform: w}}, {{member: BC, uniform: w}}]"


def found(text):
    return list(key_points(work(problem_of(text)).response.forces, {}, at_joints=True))


def blocks(problem, method="force"):
    worked = work(problem, [method])
    return Page(Notation.of(worked.problem), worked.problem).step(step_of(worked, Diagrams)).blocks


def test_a_smooth_peak_and_a_point_of_contraflexure():
    [span] = found(PROPPED % "uniform: w")
    assert [(each.at, each.value) for each in span.peaks] == [(value("5L/8"), value("9w*L^2/128"))]
    assert [each.at for each in span.zeros] == [value("L/4")]


def test_a_peak_under_a_point_load():
    [left] = found(PROPPED % "point: P, at: L/2")
    assert [(each.at, each.value) for each in left.corners] == [(value("L/2"), value("5P*L/32"))]
    assert [each.at for each in left.zeros] == [value("3L/11")]


def test_both_sides_of_a_couple_are_peaks():
    sides = found("spans: [L]; supports: {A: pin, B: roller}; loads: [{member: AB, moment: M, at: L/4}]")
    assert [each.value for side in sides for each in side.corners] == [value("-M/4"), value("3M/4")]


def test_the_moment_over_a_support_is_found_once():
    assert [each.value for span in found(BOTH_LOADED) for each in span.corners] == [value("-w*L^2/8")]


@pytest.mark.parametrize(("detail", "worked", "tabled"), [("brief", 0, 2), ("normal", 1, 1), ("full", 2, 0)])
def test_the_detail_sets_how_many_lengths_are_worked(detail, worked, tabled):
    page = blocks(problem_of(BOTH_LOADED, detail=detail))
    assert sum(isinstance(block, Working) for block in page) == worked
    assert sum(len(block.rows) for block in page if isinstance(block, Table)) == tabled


def test_what_find_asks_for_is_not_worked_twice():
    page = blocks(problem_of(PROPPED % "uniform: w" + "; find: [max moment, contraflexure]"))
    assert not any(isinstance(block, Working | Table) for block in page)


def test_a_misplaced_zero_is_caught():
    [span] = found(PROPPED % "uniform: w")
    with pytest.raises(VerificationError):
        checked(replace(span, zeros=(replace(span.zeros[0], at=value("L/3")),)), "the diagram")
