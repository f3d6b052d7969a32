"""Influence lines against closed forms, and against the stiffness method with a unit load."""

from dataclasses import replace
from fractions import Fraction
from functools import cache

import pytest

from derive.errors import InputError
from derive.exact import ONE, exact, sqrt, symbol
from derive.methods.case import Case
from derive.methods.influence import supplement
from derive.methods.influence.steps import ByCompatibility, Plotted, Points
from derive.reading import build_problem
from derive.solving import work
from derive.steps import lines_in, parts_of
from tests.support.influence import (
    BRACED_TRUSS,
    GABLE,
    SIMPLE,
    TWO_SPANS,
    answer_of,
    beam_with_lines,
    checked,
    directly,
    downward,
    problem_of,
)
from tests.support.solved import EI, L, a, b

x = symbol("x")
WAYS = ["equations", "points", "muller-breslau"]
STRUCTURES = [
    f"{GABLE}; influence: [A.M, E.Fx, BC.N at 2, DC.V at 5, DC.M at 1, AB.M at 4, DE.N]",
    f"{BRACED_TRUSS}; influence: [BF.N, CB.N, AE.N, D.Fy]",
    "nodes: {A: [0, 0], B: [4, 3], C: [8, 6]}; members: [AB, BC]; supports: {A: pin, B: roller, C: pin}; "
    "influence: [A.Fx, A.Fy, AB.N at 1]",
    "nodes: {A: [0, 0], B: [4, 0], C: [6, 0], D: [0, 3]}; members: {AB: {GA: 50}, BC: {}, DB: {type: bar, EA: 40}}; "
    "EI: 100; supports: {A: fixed, D: pin}; influence: [DB.N, AB.V at 1, A.M]",
    "spans: [5, 5]; supports: {A: fixed, B: roller, C: fixed}; redundants: [AB.M at 2]; influence: [AB.V at 3, C.M]",
]


def steps_of(problem, kind):
    return list(parts_of(supplement(Case.of(problem)).steps, kind))


def ordinates(text, way="equations"):
    [pieces] = answer_of(problem_of(text, influence_by=way))["influence"].values()
    return [piece["ordinate"] for piece in pieces]


def assert_matches_direct_solutions(problem, ways):
    structure = problem.structure
    solved = cache(lambda name, at: directly(problem, downward(structure.member(name), at)))
    for way in ways:
        result = checked(replace(problem, settings=replace(problem.settings, influence_by=way)))
        assert all(line.holds for line in lines_in(result.steps))
        assert all(station.holds for step in parts_of(result.steps, Points) for station in step.stations)
        for force in problem.influence:
            for piece in result.answer["influence"][force.name]:
                at = (piece["from"] * 3 + piece["to"] * 4) / 7
                assert piece["ordinate"].subs({"x": at}) == solved(piece["member"], at).value(force), (way, force)


@pytest.mark.parametrize("seed", range(12))
def test_lines_of_seeded_beams(seed):
    assert_matches_direct_solutions(beam_with_lines(seed), WAYS)


@pytest.mark.parametrize("text", STRUCTURES)
def test_lines_of_frames_and_trusses(text):
    assert_matches_direct_solutions(problem_of(text), WAYS)


@pytest.mark.parametrize("way", WAYS)
def test_middle_reaction_of_two_equal_spans(way):
    first, second = ordinates(f"{TWO_SPANS}; influence: [B.Fy]", way)
    assert first == x * (3 * L**2 - x**2) / (2 * L**3)
    assert second == first.subs({"x": L - x})


@pytest.mark.parametrize("way", WAYS)
def test_shear_on_each_side_of_a_support(way):
    overhang = "spans: [L, a]; supports: {A: pin, B: roller}"
    assert ordinates(f"{overhang}; influence: [AB.V at L]", way) == [-x / L, -x / L]
    assert ordinates(f"{overhang}; influence: [BC.V at 0]", way) == [0, 1]
    assert ordinates(f"{overhang}; influence: [AB.V at 0]", way) == [1 - x / L, -x / L]


@pytest.mark.parametrize("way", WAYS)
def test_section_at_a_symbolic_distance(way):
    assert ordinates(f"{SIMPLE}; influence: [AB.M at a]", way) == [x * (L - a) / L, a * (L - x) / L]


def test_peaks_and_areas_are_exact():
    summary = answer_of(f"{TWO_SPANS}; influence: [BC.M at 0, AB.M at L/2]")["influence_summary"]
    support, span = summary.values()
    root = sqrt(exact(3))
    assert support["min"] == {"member": "AB", "x": L / root, "ordinate": -L / (6 * root)}
    assert support["negative_area"] == -(L**2) / 8
    assert (span["positive_area"], span["negative_area"]) == (3 * L**2 / 32, -(L**2) / 32)
    assert span["load_for_min"] == [{"member": "BC", "from": 0, "to": L}]


def test_line_that_changes_sign_within_a_span():
    # M = x(1 - c/L) + cM_B/L left of the section c, with M_B = -x(L² - x²)/4L², is zero at x² = L²(5 - 4L/c).
    [summary] = answer_of(f"{TWO_SPANS}; influence: [AB.M at 0.9L]")["influence_summary"].values()
    assert summary["load_for_min"][0] == {"member": "AB", "from": 0, "to": L * sqrt(exact(5)) / 3}


def test_unequal_symbolic_spans():
    text = "spans: [a, b]; supports: {A: pin, B: roller, C: roller}; influence: [BC.M at 0]"
    assert ordinates(text)[0] == -x * (a**2 - x**2) / (2 * a * (a + b))


def test_force_method_shows_its_load_terms():
    [step] = steps_of(problem_of(f"{TWO_SPANS}; influence: [A.Fy]"), ByCompatibility)
    assert step.matrix == ((L**3 / (6 * EI),),)
    assert step.travelled[0].movements == (-x * (3 * L**2 - x**2) / (12 * EI),)


def test_table_has_both_sides_of_a_jump():
    [step] = steps_of(problem_of(f"{SIMPLE}; influence: [AB.V at L/4]", influence_by="points"), Points)
    assert [station.ordinates[0] for station in step.stations] == [(0,), (-ONE / 4, ONE * 3 / 4), (ONE / 2,), (0,)]


def test_released_structure_and_its_scaling():
    problem = problem_of(f"{TWO_SPANS}; influence: [BC.M at 0]", influence_by="muller-breslau")
    [step] = steps_of(problem, Plotted)
    assert step.released.opening.value == 2 * L / (3 * EI)
    assert step.released.shape[0].displacement.y == -x * (L**2 - x**2) / (6 * L * EI)


@pytest.mark.parametrize(
    ("rigidity", "way"), [("1 + x/4", "equations"), ("1 + x/4", "muller-breslau"), ("2 + sqrt(1 + x^3)", "points")]
)
def test_varying_rigidity(rigidity, way):
    text = f"spans: [4]; EI: {rigidity}; supports: {{A: fixed, B: roller}}; influence: [B.Fy]"
    stiffness = {"1": lambda s: 1 + s / 4, "2": lambda s: 2 + (1 + s**3) ** 0.5}[rigidity[0]]

    def integral(moment, end):
        return sum(moment(s) * (4 - s) / stiffness(s) for s in (end * (k + 0.5) / 4000 for k in range(4000))) * end

    answer = answer_of(problem_of(text, influence_by=way))
    flexibility = integral(lambda s: 4 - s, 4)
    ordinate = answer["influence"]["B.Fy"][0]["ordinate"].subs({"x": exact(Fraction(5, 2))})
    assert float(ordinate) == pytest.approx(integral(lambda s: 2.5 - s, 2.5) / flexibility, rel=1e-5)
    area = answer["influence_summary"]["B.Fy"]["positive_area"]
    assert float(area) == pytest.approx(integral(lambda s: (4 - s) ** 2 / 2, 4) / flexibility, rel=1e-5)


def test_two_decks_need_a_path():
    text = (
        "nodes: {A: [0, 0], B: [0, 3], C: [4, 3], D: [4, 0]}; members: [AB, BC, CD, DA]; supports: {A: pin, D: roller}"
    )
    with pytest.raises(InputError, match=r":4: it is not clear which members(.|\n)*path:"):
        work(problem_of(f"{text}; influence: [A.Fy]"))


def test_a_sloping_beam_between_two_pins_shares_a_vertical_load_as_a_level_one_does():
    keys = {"nodes": {"A": [0, 0], "B": [8, 6]}, "members": ["AB"], "supports": {"A": "pin", "B": "pin"}}
    [piece] = work(build_problem(keys | {"influence": ["A.Fy"]})).supplement.answer["influence"]["A.Fy"]
    assert piece["ordinate"] == 1 - symbol("x") / 10
