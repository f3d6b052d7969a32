"""Load cases and factored combinations. Expected values are closed forms, or the factored loads solved directly."""

import random
from dataclasses import replace
from functools import cache

import pytest

from derive.answer import exact_answer
from derive.cli.summary import summary
from derive.document import Table, blocks_of
from derive.errors import InputError, VerificationError
from derive.exact import exact, symbol
from derive.methods.solution import combining
from derive.notation import Notation
from derive.present.page import Page
from derive.present.proofreading import equalities
from derive.present.solution.statement import statement
from derive.publish.exam.variants import judge
from derive.reading import build_problem, read_problem
from derive.solving import work
from tests.support.exams import exam_of, sheet_of
from tests.support.loadings import factored, with_combinations
from tests.support.solved import L, w

TWO_SPANS = """units: kN, m
spans: [6, 6]
supports: {A: pin, B: roller, C: roller}
loads:
  - {member: [AB, BC], uniform: 10, case: dead}
  - {member: AB, uniform: 40, case: live}
"""
FACTORED = TWO_SPANS + "combinations: {heavy: 1.4 dead, mixed: 0.9 dead + 1.5 live}\n"
SPAN = "spans: [L]\nsupports: {A: pin, B: roller}\nloads:\n"


@cache
def worked(text):
    return work(read_problem(text))


def page_of(solution):
    return Page(Notation.of(solution.problem), solution.problem)


def governing(solution):
    return {f"{x.name.letter}_{x.name.index}{x.name.upper}": (x.result, name) for x, name in solution.governing.answers}


@pytest.mark.parametrize(
    ("typed", "factors"),
    [
        ("1.2dead + 1.6 x live", {"dead": exact(6) / 5, "live": exact(8) / 5}),
        ("dead + 0.5(3 live - dead)", {"dead": exact(1) / 2, "live": exact(3) / 2}),
        ("{live: -2, dead: 0}", {"live": -2}),
        ("gamma dead", {"dead": symbol("gamma")}),
    ],
)
def test_spellings_of_a_sum(typed, factors):
    [combination] = read_problem(f"{TWO_SPANS}combinations:\n  U: {typed}\n").combinations
    assert dict(combination.factors) == factors


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ("1.2 daed", "Did you mean `dead`"),
        ("dead + 1.6 S", "no load has the case `S`"),
        ("dead live", "one load case with its factor"),
        ("dead + 3", "one load case with its factor"),
        ("dead +", "cannot be read"),
        ("dead - dead", "holds no load"),
    ],
)
def test_a_faulty_sum_is_refused_at_its_line(typed, said):
    with pytest.raises(InputError, match=f"(?s):8: .*{said}"):
        read_problem(f"{TWO_SPANS}combinations:\n  U: {typed}\n")


def test_what_no_combination_takes_is_warned_of():
    problem = read_problem(TWO_SPANS + "  - {node: B, moment: 3}\ncombinations: {U: 2 dead, V: dead + dead}\n")
    assert [(each.line, each.cause.partition(", so")[0]) for each in problem.warnings] == [
        (6, "the load case `live` is in no combination"),
        (7, "this load has no `case`"),
        (8, "the combination `V` is the same as `U`"),
    ]


def test_cases_and_sums_in_the_answer():
    """C takes 3wL/8 from both spans loaded, and -wL/16 from AB alone."""
    answer = exact_answer(worked(FACTORED))
    trees = [answer, *answer["cases"].values(), *answer["combinations"].values()]
    assert [float(each["reactions"]["C"]["Fy"]) for each in trees] == [7.5, 22.5, -15, 31.5, -2.25]


def test_a_peak_comes_from_the_combinations_own_diagram():
    """It is R²/2w, which is less than the sum of the cases' peaks."""
    answer, reaction = exact_answer(worked(FACTORED)), exact(3 * 9 * 6) / 8 + exact(7 * 60 * 6) / 16
    peak = answer["combinations"]["mixed"]["extremes"]["AB"]
    assert (peak["M_max"], peak["M_max_at"]) == (reaction**2 / (2 * 69), reaction / 69)


def test_each_sense_has_its_governing_combination():
    found = governing(worked(FACTORED))
    assert (found["C_y,d"], found["C_y,r"]) == ((exact(63) / 2, "heavy"), (exact(-9) / 4, "mixed"))
    assert found["B_y,d"] == (exact(585) / 2, "mixed")
    assert "C_y = 2.25 kN down (governs)" in summary(worked(FACTORED))


def test_the_page_has_the_factors_the_sums_and_the_marked_table():
    solution = worked(FACTORED)
    page = page_of(solution)
    stated = " ".join(each.text.plain for each in blocks_of(statement(page, solution, drawn=False)))
    assert "The load case live is a uniform load of 40 kN/m on AB." in stated
    sums, table = (page.step(step) for step in solution.closing[-2:])
    assert any("(0.9)(22.5) + (1.5)(-15)" in str(x) for each in sums.blocks for x in getattr(each, "chains", ()))
    assert all(each.holds for each in equalities([sums, table], page.n))
    [rows] = [each.rows for each in table.blocks if isinstance(each, Table)]
    assert [cell.plain for cell in rows[2]][1:] == ["22.5", "-15", "star 31.5", "star -2.25", "heavy and mixed"]


def test_symbols_decide_what_they_can():
    loads = SPAN + "  - {member: AB, uniform: w, case: G}\n  - {member: AB, uniform: q, case: Q}\n"
    decided = worked(loads + "combinations: [G + Q, 2G + 3Q]\n")
    assert governing(decided)["M_AB,dmax"] == ((2 * w + 3 * symbol("q")) * L**2 / 8, "2")
    undecided = worked(loads + "combinations: [3G, 2G + 3Q]\n")
    assert [row.governing for row in undecided.governing.rows] == [None] * 3
    assert "leave open which combination governs" in summary(undecided)


def test_a_shear_has_both_sides_if_any_case_loads_the_section():
    loads = SPAN + "  - {member: AB, uniform: w, case: G}\n  - {member: AB, point: w*L, at: L/2, case: Q}\n"
    solution = worked(loads + "combinations: [G + 3Q]\nfind: [AB.V at L/2, AB.M at L/2]\n")
    found = {(x.name.letter, x.name.upper): x.result for x in solution.governing.combinations[0].results}
    assert (found["V", "-"], found["V", "+"], found["M", ""]) == (3 * w * L / 2, -3 * w * L / 2, 7 * w * L**2 / 8)


def test_the_largest_deflection_of_a_combination_is_found_in_each_member():
    """The hinge makes each span a simple one."""
    text = TWO_SPANS + "hinges: [B]\ncombinations: [dead + live/4]\nfind: [max deflection]\n"
    found, unit = governing(worked(text)), -5 * 6**4 / (384 * symbol("EI"))
    assert [found[f"Delta_{name},dmax"][0] for name in ("AB", "BC")] == [20 * unit, 10 * unit]


def test_a_wrong_factor_is_caught(monkeypatch):
    right = combining.combined

    def unfactored(combination, *others, **named):
        return right(replace(combination, factors=(("dead", exact(1)),)), *others, **named)

    monkeypatch.setattr(combining, "combined", unfactored)
    with pytest.raises(VerificationError, match="under `heavy`"):
        work(read_problem(FACTORED))


def test_a_wrong_governing_combination_is_caught(monkeypatch):
    monkeypatch.setattr(combining, "_governing", lambda *_: (0,))
    with pytest.raises(VerificationError, match="Governing"):
        work(read_problem(FACTORED))


def test_an_exam_asks_for_the_governing_values_and_keys_them(tmp_path):
    sheet = sheet_of(tmp_path, "parts: [reactions, combinations]", FACTORED.replace("live", "Q&A"))
    keyed = {each.label: each.number for each in sheet.results}
    assert (keyed["C_y"], keyed["C_y,d"], keyed["C_y,r"]) == (7.5, 31.5, -2.25)
    assert "governing values" in sheet.statement
    assert r"Q\&A" in sheet.statement


def test_no_uplift_covers_the_combinations(tmp_path):
    """C takes 22.5 from the dead load and -15 from the live."""
    text = TWO_SPANS + "combinations: [dead + k live]\nvary: {k: [1, 2]}\n"
    [question] = exam_of(tmp_path, "require: no uplift", text).questions
    assert [judge(question, {"k": exact(k)}).fault for k in (1, 2)] == ["", "fail `no uplift`"]


@pytest.mark.parametrize("seed", range(1, 4))
def test_a_random_combination_is_its_factored_loads_solved_directly(seed):
    mapping = with_combinations(random.Random(seed))
    found = exact_answer(work(build_problem(mapping)))["combinations"]["II"]
    direct = exact_answer(work(build_problem(factored(mapping, "II"))))
    assert found == {key: direct[key] for key in ("reactions", "end_moments", "axial", "displacements", "extremes")}
