"""Moving loads against closed forms, and against a train that is stepped across."""

from dataclasses import replace
from fractions import Fraction

import pytest

from derive.errors import InputError
from derive.exact import exact, sqrt
from derive.methods.case import Case
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.path import path_of, sagging
from derive.model import MovingLoad
from derive.solving import work
from tests.support.influence import SIMPLE, TWO_SPANS, answer_of, beam_with_lines, downward, problem_of
from tests.support.solved import L, P, a


def test_one_load_on_a_simple_span():
    answer = answer_of(f"{SIMPLE}; influence: [AB.M at a, AB.V at a]; moving: P")
    moment, shear = answer["moving"].values()
    assert moment["max"]["value"] == P * a * (L - a) / L
    assert (shear["max"]["value"], shear["min"]["value"]) == (P * (L - a) / L, -P * a / L)
    greatest = answer["absolute_moment"]["sagging"]
    assert [greatest[key] for key in ("M", "x", "V_left", "V_right")] == [P * L / 4, L / 2, P / 2, -P / 2]
    assert "hogging" not in answer["absolute_moment"]


@pytest.mark.parametrize(("gap", "expected"), [("L/4", P * (L - L / 8) ** 2 / (2 * L)), ("0.7L", P * L / 4)])
def test_two_equal_loads_or_one_alone(gap, expected):
    answer = answer_of(f"{SIMPLE}; moving: {{axles: [P, P], spacings: [{gap}]}}")
    assert answer["absolute_moment"]["sagging"]["M"] == expected


def test_truck_straddles_the_middle_with_its_resultant():
    truck = "spans: [60]; supports: {A: pin, B: roller}; moving: {axles: [8, 32, 32], spacings: [14, 14]}"
    answer = answer_of(f"{truck}; influence: [A.Fy, B.Fy]")
    offset = Fraction((32 - 8) * 14, 72) / 2
    greatest = answer["absolute_moment"]["sagging"]
    assert (greatest["M"], greatest["x"]) == (72 * (30 - offset) ** 2 / 60 - 8 * 14, 30 + offset)
    left, right = (each["max"] for each in answer["moving"].values())
    assert left["value"] == right["value"] == 32 + Fraction(32 * 46 + 8 * 32, 60)
    assert (left["direction"], right["direction"]) == ("forward", "backward")


def test_one_load_on_two_spans():
    moments = answer_of(f"{TWO_SPANS}; moving: P")["absolute_moment"]
    assert moments["hogging"]["M"] == -P * L / (6 * sqrt(exact(3)))
    # Under the load at x = tL the moment is PL(t - 5t²/4 + t⁴/4), which is level where t³ - 5t/2 + 1 = 0.
    t = (moments["sagging"]["x"] / L).fraction
    assert abs(t**3 - 5 * t / 2 + 1) < 1e-18
    assert moments["sagging"]["M"] == P * L * (t - 5 * t**2 / 4 + t**4 / 4)


def test_axles_on_both_tips_at_once():
    text = "spans: [2, 6, 2]; supports: {B: pin, C: roller}; influence: [BC.M at 3]"
    answer = answer_of(f"{text}; moving: {{axles: [10, 10], spacings: [10]}}")
    assert answer["moving"]["BC.M at 3"]["min"]["value"] == -20


def test_shear_at_a_free_end():
    answer = answer_of("spans: [L]; supports: {A: fixed}; influence: [AB.V at L]; moving: P")
    assert answer["moving"]["AB.V at L"]["max"]["value"] == P


def test_a_fitted_line_that_is_level_at_a_wall():
    text = "spans: [4]; EI: 2 + sqrt(1 + x^3); supports: {A: fixed, B: roller}; influence: [B.Fy]; moving: 10"
    [extremes] = answer_of(text)["moving"].values()
    assert (extremes["min"]["value"], extremes["max"]["value"]) == (0, 10)


def assert_nothing_worse_on_a_grid(problem, steps=24):
    """No position beats the extremes, and the positions reported do give the absolute moments."""
    problem = replace(problem, moving=MovingLoad((exact(3), exact(7), exact(5)), (exact(2), exact(3))))
    answer, analysis, path = answer_of(problem), Reanalysis(Case.of(problem)), path_of(problem)
    structure, length = problem.structure, path[-1].offset + path[-1].member.length

    def number(value):
        return float(value.subs(problem.values))

    limits = {"sagging": 0.0, "hogging": 0.0}
    for word, each in answer["absolute_moment"].items():
        member = structure.member(each["member"])
        placed = [
            (structure.member(axle["member"]), axle["x"], problem.moving.axles[axle["axle"] - 1])
            for axle in each["axles"]
        ]
        forces = analysis.under(load for axle in placed for load in downward(*axle))
        assert forces.inside(member, "M", each["x"]) == each["M"]
        limits[word] = number(each["M"]) * sagging(member, structure)
    for k in range(steps):
        for behind in ((0, 2, 5), (5, 3, 0)):
            lead = (length + 5) * Fraction(100 * k + 37, 100 * steps)
            placed = [
                (leg.member, leg.at(lead - gap), size)
                for gap, size in zip(behind, problem.moving.axles, strict=True)
                for leg in path
                if 0 < number(lead - gap - leg.offset) < number(leg.member.length)
            ]
            forces = analysis.under(load for axle in placed for load in downward(*axle))
            for force in problem.influence:
                least, most = (number(answer["moving"][force.name][word]["value"]) for word in ("min", "max"))
                assert least - 1e-9 <= number(forces.value(force)) <= most + 1e-9
            for member in (leg.member for leg in path if not leg.member.is_bar):
                for segment in forces.diagram(member):
                    for at in (segment.start, segment.end):
                        moment = number(segment.M(at)) * sagging(member, structure)
                        assert limits["hogging"] - 1e-9 <= moment <= limits["sagging"] + 1e-9


@pytest.mark.parametrize("seed", range(6))
def test_seeded_beams(seed):
    assert_nothing_worse_on_a_grid(beam_with_lines(seed))


def test_open_spacing_asks_for_values():
    with pytest.raises(InputError, match=r":3: the critical position(.|\n)*`values`"):
        work(problem_of(f"{SIMPLE}; moving: {{axles: [P, P], spacings: [2]}}"))
