"""What several loadings share is worked once, and each combination has its own largest moment."""

from functools import cache

import pytest

from derive.document import Section, blocks_of
from derive.exact import exact
from derive.methods.elastic_curve.varying_loads import hogging
from derive.methods.solution.citing import with_loadings
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities
from derive.present.solution import outline
from derive.reading import read_problem
from derive.solving import work

OVERHANG = """units: kN, m
spans: [6, 2]
supports: {A: pin, B: roller}
loads:
  - {member: AB, point: 20, at: 3, case: G}
  - {node: C, point: 25, case: Q}
combinations: [G, G + Q]
find: [C.dy, max moment, max moment in AB]
"""
TWO_SPANS = """units: kN, m
spans: [6, 6]
supports: [pin, roller, roller]
loads:
  - {member: all, uniform: 10, case: G}
  - {member: all, point: 40, at: middle, case: Q}
envelope: {dead: G, live: Q}
"""
FORMULA = """units: kN, m
nodes: {A: [0, 0], B: [2, 0], C: [5, 0]}
members: [AB, MEMBER]
supports: {A: pin, C: roller}
loads: [{member: MEMBER, distributed: 4 x^2}, {member: MEMBER, point: 5, at: 1}]
find: [B.dy]
method: double-integration
"""


@cache
def worked(text):
    return work(read_problem(text))


def flattened(blocks):
    for block in blocks:
        yield from flattened(block.blocks) if isinstance(block, Section) else [block]


def printed(solution):
    """The page's words and its lines of working."""
    blocks = list(flattened(blocks_of(outline.steps(Page(Notation.of(solution.problem), solution.problem), solution))))
    words = " ".join(each.text.plain for each in blocks if hasattr(each, "text"))
    return words, [str(chain) for each in blocks for chain in getattr(each, "chains", ())]


def test_each_combination_has_its_largest_moment_and_one_governs():
    """PL/4 = 30 at midspan, and 25 × 2 over the support."""
    table = worked(OVERHANG).governing
    rows = [row for row in table.rows if row.is_by_size]
    assert [([line.result for line in row.lines], row.governing) for row in rows] == [([30, -50], (1,))] * 2
    answers = {line.name: line.result for line, _ in table.answers}
    assert len(answers) == len(table.answers)
    assert [value for name, value in answers.items() if name.index == "d"] == [exact(-50)]


@pytest.mark.parametrize("together", [True, False])
def test_a_unit_load_is_worked_once(together):
    words, _ = printed(with_loadings(worked(OVERHANG), together, by_case=True))
    assert words.count("A prime marks") == 1
    assert words.count("are those found above") == 1 + together
    assert ("All the loads together, unfactored" in words) == together


def test_an_envelope_works_only_what_is_new():
    """P at a quarter of the 12 m primary beam moves its middle by 11PL³/768EI."""
    words, lines = printed(worked(TWO_SPANS))
    assert words.count("Take as the redundant") == 1
    assert sum(line.startswith("d_") and r"\int" in line for line in lines) == 1
    assert "Take the dead load alone" not in words
    assert any(r"\int" in line and str(11 * 40 * 12**3 // 768) in line for line in lines)


def test_an_envelope_cites_only_a_flexibility_that_was_worked():
    solutions = worked(TWO_SPANS), worked(TWO_SPANS + "method: slope-deflection\n")
    assert [each.supplement.steps[1].is_flexibility_known for each in solutions] == [True, False]


@pytest.mark.parametrize("member", ["BC", "CB"])
def test_double_integration_shows_the_integral_of_a_varying_load(member):
    solution = worked(FORMULA.replace("MEMBER", member))
    page = Page(Notation.of(solution.problem), solution.problem)
    steps = {step.identity.partition("/")[2]: step for step in solution.steps}
    beam = steps["moments"].beam
    first, *loaded = beam.segments
    assert hogging(beam, first) is None
    for segment in loaded:  # the load is minus the second derivative of the moment
        assert hogging(beam, segment).factors[0] == -segment.moment.derivative().derivative()
    section = page.step(steps["moments"])
    assert sum(r"\int" in str(x) for each in section.blocks for x in getattr(each, "chains", ())) == len(loaded) == 2
    assert all(each.holds for each in equalities([section], page.n))


def test_the_constant_that_a_sine_leaves_is_explained():
    text = "spans: [L]\nsupports: [pin, roller]\nloads: [{member: AB, distributed: w sin(pi x/L)}]\n"
    solution = worked(text + "find: [A.rotation]\nmethod: double-integration\n")
    [step] = [each for each in solution.steps if each.identity == "double_integration/integrals"]
    assert "taken from" in Page(Notation.of(solution.problem), solution.problem).step(step).blocks[1].text.plain
