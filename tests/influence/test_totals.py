"""Design values at the forces asked for, against closed forms and against loads placed by trial."""

import re
from dataclasses import replace
from fractions import Fraction

import pytest

from derive.cli.summary import summary
from derive.exact import ONE, exact, symbol
from derive.figures.methods.envelopes import envelope
from derive.methods.influence.path import path_of
from derive.methods.influence.steps import Envelopes
from derive.model import Envelope, MovingLoad
from derive.notation import Notation
from derive.solving import work
from tests.support.influence import (
    BRACED_TRUSS,
    GABLE,
    SIMPLE,
    TWO_SPANS,
    answer_of,
    beam_with_lines,
    directly,
    downward,
    problem_of,
)
from tests.support.solved import L, P, a, latex

g, q = symbol("g"), symbol("q")
SPAN = "units: kN, m; spans: [12]; supports: [pin, roller]; influence: [AB.V at 8, AB.M at 8]"
ALL_THREE = f"{SPAN}; envelope: {{dead: 2, live: 5}}; moving: 10"
FACTORED = f"{SPAN}; envelope: {{dead: 2, live: 5, factors: {{dead: 1.2, live: 1.5}}}}; moving: 10"


def terms(extreme):
    return [extreme[key] for key in ("dead", "live", "moving", "total")]


def thirds(*numbers):
    return [Fraction(each, 3) for each in numbers]


def page_of(text, **settings):
    page = re.sub(r"\\(sum|rare|equal)break ?", "", latex(work(problem_of(text, **settings))))
    return " ".join(page.split()).split(r"\begin{answers}")


def test_dead_live_and_moving_load_on_a_simple_span():
    shear, moment = answer_of(ALL_THREE)["design_totals"].values()
    assert (terms(shear["max"]), terms(shear["min"])) == (thirds(-12, 10, 10, 8), thirds(-12, -40, -20, -72))
    assert (terms(moment["max"]), terms(moment["min"])) == (thirds(96, 240, 80, 416), [32, 0, 0, 32])


def test_the_moving_load_takes_the_live_factor_in_the_total_alone():
    answer = answer_of(FACTORED)
    assert terms(answer["design_totals"]["AB.V at 8"]["max"]) == [Fraction(-24, 5), 5, 5, Fraction(26, 5)]
    assert answer["moving"]["AB.V at 8"]["max"]["value"] == Fraction(10, 3)
    assert r"live-load factor $\gamma_{L} = 1.5$" in page_of(FACTORED)[0]


@pytest.mark.parametrize("way", ["equations", "points", "muller-breslau", "sketch"])
def test_symbols(way):
    text = f"{SIMPLE}; influence: [AB.V at a, A.Fy]; envelope: {{dead: g, live: q}}; moving: P"
    shear, reaction = answer_of(problem_of(text, influence_by=way))["design_totals"].values()
    assert terms(shear["max"])[:3] == [g * (L / 2 - a), q * (L - a) ** 2 / (2 * L), P * (L - a) / L]
    assert shear["min"]["total"] == g * (L / 2 - a) - q * a**2 / (2 * L) - P * a / L
    assert (reaction["max"]["total"], reaction["min"]["total"]) == ((g + q) * L / 2 + P, g * L / 2)


def test_live_load_on_part_of_a_continuous_span():
    # The line at 0.9L is x/10 - 9x(L² - x²)/40L² up to the section, so it is negative as far as x = L√5/3.
    [moment] = answer_of(f"{TWO_SPANS}; influence: [AB.M at 0.9L]; envelope: {{live: q}}")["design_totals"].values()
    assert moment["min"]["total"] == -q * L**2 * (Fraction(5, 288) + Fraction(9, 160))


def test_a_diagonal_is_loaded_as_far_as_its_neutral_point():
    truss = (
        "type: truss; nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}; "
        "members: [AB, BC, CD, AE, EF, FD, BE, CF, CE]; supports: {A: pin, D: roller}"
    )
    worked = work(problem_of(f"{truss}; influence: [CE.N]; envelope: {{dead: 2, live: 3}}"))
    # A triangle 6 long and (1/3)(5/3) high.
    assert [line.result for line in worked.answers if line.name.index == "CE"] == [5, -5]


def test_a_moving_load_alone_has_both_extremes_boxed():
    worked = work(problem_of(f"{SPAN}; moving: 9"))
    assert [line.result for line in worked.answers[:4]] == [3, -6, 24, 0]
    assert terms(worked.supplement.answer["design_totals"]["AB.M at 8"]["max"]) == [0, 0, 24, 24]


@pytest.mark.parametrize(
    "problem",
    [
        *(beam_with_lines(seed) for seed in (0, 2, 3)),
        problem_of(f"{GABLE}; influence: [A.M, E.Fx, DC.V at 2, DC.M at 1, BC.N at 2]"),
        problem_of(f"{BRACED_TRUSS}; influence: [BF.N, CB.N, D.Fy]"),
    ],
)
def test_against_loads_placed_by_trial(problem):
    """Each half unit of length carries the live load if that makes the force worse."""
    loads = Envelope(exact(2), exact(5), exact(Fraction(6, 5)), exact(Fraction(3, 2)))
    problem = replace(problem, envelope=loads, moving=MovingLoad((exact(4),)))
    totals, cells = answer_of(problem)["design_totals"], []
    for member in (leg.member for leg in path_of(problem)):
        count = round(2 * float(member.length))
        for k in range(count):
            at = member.length * Fraction(2 * k + 1, 2 * count)
            cells.append((float(member.length) / count, directly(problem, downward(member, at, ONE))))
    for force in problem.influence:
        ordinates = [(width, float(forces.value(force).subs(problem.values))) for width, forces in cells]
        size = max(0.5, *(abs(height) for _, height in ordinates))
        for word, sense in (("max", 1), ("min", -1)):
            dead, live, moving, total = (float(each.subs(problem.values)) for each in terms(totals[force.name][word]))
            adverse = sum(width * height for width, height in ordinates if height * sense > 0)
            assert dead == pytest.approx(2.4 * sum(width * height for width, height in ordinates), abs=0.1 * size)
            assert live == pytest.approx(7.5 * adverse, abs=0.3 * size)
            assert moving * sense >= 6 * max(0, *(height * sense for _, height in ordinates)) - 1e-9
            assert total == pytest.approx(dead + live + moving)


def test_the_box_has_the_terms_and_the_total_and_no_value_for_whole_spans():
    working, box = page_of(ALL_THREE)
    assert r"V^{\mathrm{max}}_{a}}{{} = -4 + 3.3333 + 3.3333 = 2.667" in box
    assert "a,W" in working
    assert "a,W" not in box
    assert "whole spans, without the moving load" in box


def test_a_total_in_unlike_symbols_is_boxed_once():
    _, box = page_of(f"{SIMPLE}; influence: [A.Fy]; envelope: {{dead: g, live: q}}; moving: P")
    assert r"{{} = \frac{gL}{2} + \frac{qL}{2} + P}" in box


def test_open_signs_box_no_extreme():
    worked = work(problem_of(f"{TWO_SPANS}; influence: [AB.M at a]; envelope: {{live: q}}"))
    assert worked.supplement.answer["design_totals"] == {}
    assert not [line for line in worked.answers if line.name.index.startswith("b")]
    assert "its design values need numbers" in latex(worked)


def test_the_shear_envelope_of_a_simple_span_is_open_at_its_middle():
    worked = work(problem_of("spans: [8]; supports: [pin, roller]; envelope: {live: 3}"))
    [step] = [each for each in worked.steps if isinstance(each, Envelopes)]
    assert step.partly_loaded[0].beyond(exact(4)) == 3  # wL/8
    drawing = envelope(step, "V", Notation.of(worked.problem))
    upper, lower = (each.points for each in drawing.strokes if each.role == "envelope")
    gaps = [abs(high - low) for high, low in zip(upper, lower, strict=True)]
    assert min(gaps) == pytest.approx(gaps[0] / 2, abs=0.05)  # 2(wL/8) against wL/2


def test_given_loads_are_kept_apart_from_an_envelope():
    text = "units: kN, m; spans: [6, 6]; supports: [pin, roller, roller]; loads: [{member: all, uniform: 5}]"
    text += "; envelope: {live: 8}"
    working, box = page_of(text)
    assert "no dead load" not in working
    assert "as a separate loading" in working
    assert re.search(r"given loads alone.*B_\{y\}.*Live load on whole spans.*M\^", box)
    assert "Live load on whole spans\n    M^max_AB" in summary(work(problem_of(text)))
