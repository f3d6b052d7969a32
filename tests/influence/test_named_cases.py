"""Envelopes whose dead and live loads are load cases."""

import random
from itertools import compress, product

import pytest

from derive.errors import InputError
from derive.exact import symbol
from derive.model.combinations import scaled
from tests.support.influence import TWO_SPANS, answer_of, directly, problem_of

L, P, w = map(symbol, "LPw")
ENVELOPE = "envelope: {dead: dead, live: live}"


def extremes(answer, kind):
    pairs = zip(answer["design_values"], answer["coincident"]["design_values"], strict=True)
    return [(each["member"], each["x"], each["value"], beside) for each, beside in pairs if each["kind"] == kind]


def test_point_loads_are_patterned_span_by_span():
    loads = "loads: [{member: AB, point: P, at: L/2, case: live}, {member: BC, point: P, at: L/2, case: live}]"
    answer = answer_of(f"{TWO_SPANS}; {loads}; envelope: {{live: live}}")
    assert extremes(answer, "span")[0] == (
        "AB",
        L / 2,
        13 * P * L / 64,
        {"V_left": 13 * P / 32, "V_right": -19 * P / 32},
    )
    assert extremes(answer, "end") == [("AB", L, -3 * P * L / 16, {"V_left": -11 * P / 16, "V_right": 11 * P / 16})]
    assert [case["live"] for case in answer["load_cases"]] == [["AB"], ["BC"], ["AB", "BC"]]


def test_a_name_that_is_no_case_is_a_symbol():
    loads = "loads: [{member: AB, uniform: w, case: dead}, {member: BC, uniform: w, case: dead}]"
    answer = answer_of(f"{TWO_SPANS}; {loads}; envelope: {{dead: dead, live: w}}")
    assert extremes(answer, "span")[0][:3] == ("AB", 13 * L / 32, 169 * w * L**2 / 1024)


def test_a_settlement_is_part_of_its_case():
    loads = "loads: [{node: B, settlement: d, case: dead}, {member: AB, uniform: w, case: live}]"
    answer = answer_of(f"{TWO_SPANS}; {loads}; {ENVELOPE}; influence: [B.Fy]")
    assert answer["design_totals"]["B.Fy"]["min"]["total"] == -6 * symbol("EI") * symbol("d") / L**3


def test_a_misspelt_case_is_told_the_cases():
    with pytest.raises(InputError, match="The cases are `dead`"):
        problem_of(f"{TWO_SPANS}; loads: [{{member: AB, uniform: w, case: dead}}]; {ENVELOPE}")


def test_the_floors_of_a_frame_need_no_path():
    frame = (
        "nodes: {A: [0, 0], B: [0, 3], C: [0, 6], D: [4, 6], E: [4, 3]}; members: [AB, BC, CD, BE]; "
        "supports: {A: fixed}; envelope: {live: live}; "
        "loads: [{member: CD, uniform: 1, case: live}, {member: BE, uniform: 2, case: live}]"
    )
    assert ("AB", 0, -24, {"V_right": 0}) in extremes(answer_of(frame), "end")


@pytest.mark.parametrize("seed", range(2))
def test_the_envelope_is_the_worst_of_all_patterns(seed):
    chance, members = random.Random(seed), ("AB", "BC", "CD")
    kinds = (
        "uniform: {}",
        "point: {}, at: 1.3",
        "point: -{}, at: 2",
        "couple: {}, at: 2.5",
        "uniform: {}, from: 1, to: 3",
    )
    loads = ", ".join(
        f"{{member: {member}, {chance.choice(kinds).format(chance.randint(2, 9))}, case: {case}}}"
        for member, case in product(members, ("dead", "live", "live"))
    )
    beam = f"spans: {[chance.randint(4, 8) for _ in members]}; supports: [pin, roller, roller, roller]"
    factors = "factors: {dead: 1.2, live: 1.5}"
    problem = problem_of(
        f"{beam}; loads: [{loads}]; influence: [B.Fy]; envelope: {{dead: dead, live: live, {factors}}}"
    )
    answer, envelope = answer_of(problem), problem.envelope
    dead = [scaled(load, envelope.dead_factor) for load in problem.loads_of("dead")]
    live = [scaled(load, envelope.live_factor) for load in problem.loads_of("live")]
    patterns = (set(compress(members, on)) for on in product((0, 1), repeat=3))
    solved = [directly(problem, [*dead, *(load for load in live if load.member in on)]) for on in patterns]
    for member, component in product(problem.structure.members, "MV"):
        for row in answer["envelope"][member.name]:
            values = sorted((each.inside(member, component, row["x"]) for each in solved), key=float)
            assert (row[f"{component}_min"], row[f"{component}_max"]) == (values[0], values[-1])
    most = max((each.value(problem.influence[0]) for each in solved), key=float)
    assert answer["design_totals"]["B.Fy"]["max"]["total"] == most
