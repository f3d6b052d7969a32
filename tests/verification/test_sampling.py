from derive.mechanics.loading import Loading
from derive.model import symbols_in
from derive.reading import read_problem
from derive.solving import work
from derive.verification import agreement
from derive.verification.sampling import sample

THREE_LOADS = """
spans: [L]
supports: {A: fixed, B: fixed}
loads: [{member: AB, point: P, at: [a, b, c]}]
"""


def sampled(text):
    problem = read_problem(text)
    return {name: float(value) for name, value in sample(Loading(problem.structure, problem.loads)).items()}


def test_values_keep_the_assumed_order_and_are_the_same_each_time():
    values = sampled(THREE_LOADS + "assume: [c < a, a < b]")
    assert 0 < values["c"] < values["a"] < values["b"] < values["L"]
    assert values == sampled(THREE_LOADS + "assume: [c < a, a < b]")


def test_values_keep_an_order_that_only_the_given_values_settle():
    values = sampled(THREE_LOADS + "values: {a: 3, b: 1, c: 2, L: 4}")
    assert values["b"] < values["c"] < values["a"] < values["L"]


def test_the_distance_along_a_tapered_member_gets_no_value():
    assert sampled("spans: [L]\nEI: EI*(1 + x/L)\nsupports: {A: fixed}\nloads: [{node: B, point: 1}]").keys() == {
        "L",
        "EI",
    }


def test_long_results_are_checked_with_numbers_alone(monkeypatch):
    seen, second_opinion = [], agreement._second_opinion
    monkeypatch.setattr(agreement, "_second_opinion", lambda case, m: seen.append(case) or second_opinion(case, m))
    gable = "nodes: {A: [0, 0], B: [0, h], C: [L, h + f], D: [2L, h], E: [2L, 0]}\nmembers: [AB, BC, CD, DE]\n"
    work(read_problem(gable + "supports: {A: fixed, E: fixed}\nloads: [{member: BC, uniform: w}]"), ["force"])
    assert [symbols_in(case.structure.members) for case in seen] == [frozenset()]
