"""Envelopes against every one of the 2^n patterns, each solved by the stiffness method."""

from dataclasses import replace
from fractions import Fraction
from itertools import product

import pytest

from derive.errors import InputError
from derive.exact import ZERO, exact, symbol
from derive.mechanics.extremes import moment_extremes
from derive.methods.influence.path import path_of, sagging
from derive.model import DistributedLoad, Envelope, NodeForce
from derive.solving import work
from tests.support.beams import random_beam
from tests.support.influence import BRACED_TRUSS, GABLE, TWO_SPANS, answer_of, directly, problem_of
from tests.support.solved import L

LOADS = Envelope(exact(5), exact(8), exact(Fraction(6, 5)), exact(Fraction(8, 5)))
STRUCTURES = [
    "spans: [2, 6, 8, 3]; supports: {B: pin, C: roller, D: roller}",
    "spans: [8, 2, 6, 7]; hinges: [C]; supports: {A: fixed, B: roller, D: roller, E: roller}",
    "spans: [10, 2, 10]; supports: {A: pin, B: roller, C: roller, D: roller}",
    GABLE,
]


def every_pattern(problem):
    members = [leg.member for leg in path_of(problem)]
    for sizes in product((exact(6), exact(Fraction(94, 5))), repeat=len(members)):
        loads = []
        for member, size in zip(members, sizes, strict=True):
            at_nodes = [NodeForce(node, size * member.length / 2) for node in member.nodes]
            loads += at_nodes if member.is_bar else [DistributedLoad(member.name, ZERO, member.length, size, size)]
        yield directly(problem, loads)


def assert_bounds_every_pattern(problem):
    problem = replace(problem, envelope=LOADS, loads=(), finds=())
    structure, answer, patterns = problem.structure, answer_of(problem), list(every_pattern(problem))

    def number(value):
        return float(value.subs(problem.values))

    for member in structure.flexural:
        rows = answer["envelope"][member.name]
        assert [row["x"] for row in rows] == [member.length * k / 10 for k in range(11)]
        for row, component in product(rows, "MV"):
            values = [forces.inside(member, component, row["x"]) for forces in patterns]
            assert row[f"{component}_max"] == max(values, key=number)
            assert row[f"{component}_min"] == min(values, key=number)
    peaks = {each["member"]: each["value"] for each in answer["design_values"] if each["kind"] == "span"}
    for member in (leg.member for leg in path_of(problem)):
        sag = sagging(member, structure)
        extremes = [moment_extremes(forces.diagram(member), structure.assumptions)[sag < 0] for forces in patterns]
        greatest = max(number(extreme.value) * sag for extreme in extremes)
        assert number(peaks.get(member.name, ZERO)) * sag == pytest.approx(max(greatest, 0), rel=1e-13)


@pytest.mark.parametrize("text", STRUCTURES)
def test_overhangs_hinges_and_frames(text):
    assert_bounds_every_pattern(problem_of(f"{text}; envelope: {{live: 1}}"))


@pytest.mark.parametrize("seed", range(8))
def test_seeded_beams(seed):
    assert_bounds_every_pattern(random_beam(seed, range(4)).problem)


def test_bars_of_a_truss():
    problem = replace(problem_of(f"{BRACED_TRUSS}; envelope: {{live: 1}}"), envelope=LOADS)
    patterns = list(every_pattern(problem))
    found = {(each["member"], each["extreme"]): each["value"] for each in answer_of(problem)["design_values"]}
    for bar in problem.structure.bars:
        forces = [ZERO, *(each.axial(bar) for each in patterns)]
        assert found.get((bar.name, "max"), 0) == max(forces, key=float)
        assert found.get((bar.name, "min"), 0) == min(forces, key=float)


def test_symbolic_loads_on_two_spans():
    g, q = symbol("g"), symbol("q")
    answer = answer_of(f"{TWO_SPANS}; envelope: {{dead: g, live: q}}")
    cases = {case["case"]: case["live"] for case in answer["load_cases"]}
    span, _, support, *_ = answer["design_values"]
    reaction = 3 * g * L / 8 + 7 * q * L / 16
    assert (span["x"], span["value"]) == (reaction / (g + q), reaction**2 / (2 * (g + q)))
    assert (support["value"], cases[support["case"]], cases[span["case"]]) == (
        -(g + q) * L**2 / 8,
        ["AB", "BC"],
        ["AB"],
    )
    assert len(cases) == 3


def test_twelve_spans_need_thirteen_cases():
    supports = ", ".join(f"{node}: roller" for node in "BCDEFGHIJKLM")
    answer = answer_of(f"spans: {[6] * 12}; supports: {{A: pin, {supports}}}; envelope: {{dead: 5, live: 8}}")
    assert len(answer["load_cases"]) == 2 + 11
    assert answer["load_cases"][0]["live"] == ["AB", "CD", "EF", "GH", "IJ", "KL"]


def test_open_proportions_ask_for_values():
    text = "spans: [a, b]; supports: {A: pin, B: roller, C: roller}; envelope: {dead: 5, live: 8}"
    with pytest.raises(InputError, match=r":3: which spans to load(.|\n)*`values`"):
        work(problem_of(text))
