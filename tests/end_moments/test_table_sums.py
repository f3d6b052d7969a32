"""The page goes on from the sums of the distribution table, while the answer stays exact."""

from fractions import Fraction

import pytest

from derive.document import Paragraph, Table, Working
from derive.exact import exact
from derive.methods.end_moments.finding import Found
from derive.methods.end_moments.statics import EndForces
from derive.methods.end_moments.steps import FixedEnd
from derive.methods.moment_distribution.steps import Combination, Distribution, Factored, FinalMoments
from derive.notation import Notation
from derive.present.page import Page
from derive.solving import work
from tests.support.frames import mirrored_frame, random_frame
from tests.support.solved import EI, L, P, latex, reaction, solved, step_of, w

METHOD = "moment-distribution"
# FEM 0, 0, -30, 30, 0, 0 and DF 1/2: the exact moments are 10, 20, -20, 20, -20, -10.
THREE_SPANS = "spans: [6, 6, 6]\nsupports: [fixed, roller, roller, fixed]\nloads: [{member: BC, uniform: 10}]\n"
CROSS = """
nodes: {O: [0, 0], A: [-4, 0], B: [4, 0], C: [0, -4]}
members: [AO, OB, CO]
supports: {A: fixed, B: fixed, C: fixed}
loads: [{node: O, couple: 10}]
"""


def blocks(worked, kind, block):
    page = Page(Notation.of(worked.problem), worked.problem)
    return [each for each in page.step(step_of(worked, kind)).blocks if isinstance(each, block)]


def results(lines):
    return [line.result for line in lines]


def test_one_cycle_is_followed_to_the_reactions_and_the_answer_stays_exact():
    worked = solved(THREE_SPANS + "cycles: 1\nfind: [B.rotation]", METHOD)
    assert results(step_of(worked, FinalMoments).from_table.lines) == [0, 15, -15, 15, -15, 0]
    reactions = {(x.name.letter, x.name.index): x.result for x in step_of(worked, EndForces).from_table.reactions}
    assert (reactions["A", "y"], reactions["B", "y"]) == (exact(-15) / 6, 30 + exact(15) / 6)
    assert step_of(worked, Found).from_table.value == 30 / (8 * EI / 6)
    assert (reaction(worked, "B.Fy"), step_of(worked, Found).value) == (35, 30 / EI)
    [_, closeness] = blocks(worked, FinalMoments, Paragraph)
    assert "50" in closeness.text.plain  # 10 at the walls, of 20
    notes = [chain.note.plain for chain in blocks(worked, EndForces, Working)[-1].chains]
    assert sum("exact: 35" in note for note in notes) == 2
    assert "These are the exact values" in latex(worked)


def test_an_exact_value_is_given_only_where_it_differs_and_in_the_table_s_terms():
    text = "spans: [a, a, b]\nsupports: [fixed, roller, roller, fixed]\nloads: [{member: BC, uniform: w}]\n"
    chains = blocks(solved(text + "values: {a: 6, b: 6}\ncycles: 1", METHOD), EndForces, Working)[-1].chains
    assert sum("exact: 3.5w" in chain.note.plain for chain in chains) == 2
    chains = blocks(solved(THREE_SPANS + "tolerance: 1e-5", METHOD), EndForces, Working)[-1].chains
    assert not any(chain.note for chain in chains)


def test_three_equal_members_share_out_the_whole_couple():
    [table] = step_of(solved(CROSS, METHOD), Distribution).work.tables
    assert sorted(filter(None, table.shares.values())) == [Fraction(n, 10000) for n in (3333, 3333, 3334)]
    assert sorted(table.rows[1].entries.values()) == [Fraction(n, 1000) for n in (3333, 3333, 3334)]


@pytest.mark.parametrize("setting", ["decimals: 0", "decimals: 1", "figures: 2", "figures: 7"])
def test_a_factor_follows_from_its_printed_ratio(setting):
    text = "spans: [15, 18]\nsupports: [fixed, roller, fixed]\nloads: [{member: BC, uniform: 5}]\n"
    [table] = blocks(solved(text + setting, METHOD), Factored, Table)
    for row, factor in zip(table.rows, (Fraction(6, 11), Fraction(5, 11)), strict=True):
        ratio, share = row[4].plain.split("=")
        top, bottom = map(Fraction, ratio.split("/"))
        unit = Fraction(1, 10 ** len(share.strip().partition(".")[2]))
        assert max(abs(top / bottom - Fraction(share)), abs(factor - Fraction(share))) <= unit


def test_a_table_that_closes_is_printed_in_fractions():
    text = "spans: [L, L]\nsupports: [fixed, roller, pin]\nloads: [{member: AB, uniform: w}]"
    [table] = blocks(solved(text, METHOD), Distribution, Table)
    rows = {label.plain: [cell.plain for cell in cells] for label, *cells in table.rows}
    assert (rows["DF"], rows["Sum"]) == (["0", "4/7", "3/7", "1"], ["-3/28", "1/28", "-1/28", "0"])


def test_a_table_that_goes_on_is_followed_in_decimals():
    text = "spans: [L, L, L]\nsupports: [fixed, roller, roller, fixed]\nloads: [{member: BC, uniform: w}]\n"
    [working] = blocks(solved(text + "cycles: 1", METHOD), FinalMoments, Working)
    # Half of 0.08333, with the odd digit going the same way on both sides.
    assert [working.chains[i].rights for i in (1, 4)] == [("0.04167wL^{2}",), ("-0.04167wL^{2}",)]


@pytest.mark.parametrize("seed", range(6))
def test_the_sums_of_any_frame_balance_and_lead_to_its_forces(seed):
    case = (
        mirrored_frame(seed, "symmetry: true\ntolerance: 1e-6") if seed % 2 else random_frame(seed, "tolerance: 1e-6")
    )
    worked = work(case.problem, [METHOD])
    for step in (each for each in worked.steps if isinstance(each, Combination)):
        for total in step.totals:
            for joint in (each for each in step.plan.factors.sums if not each.couple):
                assert sum(total.sums[each.key] for each in step.plan.factors.at[joint]) == 0
    forces, values = step_of(worked, EndForces), case.problem.values
    right, rough = (
        [float(x.subs(values)) for x in results(s.reactions)] for s in (forces, forces.from_table or forces)
    )
    assert rough == pytest.approx(right, abs=1e-4 * max(map(abs, right)))


def test_the_shears_of_the_simple_span_are_worked():
    loads = "loads: [{member: AB, linear: [0, w]}, {member: AB, point: P, at: L/4}]"
    first, second = step_of(solved("spans: [L]\nsupports: [fixed, fixed]\n" + loads, METHOD), EndForces).simple
    assert [term.value for term in first.stages[0].parts] == [w * L / 6, 3 * P / 4]
    assert [term.value for term in second.stages[0].parts] == [-w * L / 3, -P / 4]


@pytest.mark.parametrize(("method", "settled"), [(METHOD, {"S": -20}), ("slope-deflection", {})])
def test_the_causes_of_a_fixed_end_moment_stand_apart(method, settled):
    text = """
spans: [6, 6]
supports: [fixed, roller, roller]
EI: 12000
loads:
  - {member: AB, uniform: 10}
  - {member: AB, temperature: {top: 0, bottom: 20}, alpha: 1e-5, depth: 0.4}
  - {node: B, settlement: 0.01}
"""
    worked = solved(text, method)
    apart, values = step_of(worked, FixedEnd).members[0].apart[0], worked.problem.values
    causes = {"L": -30, "T": -6, **settled}  # wL²/12, EIαΔT/h and 6EIΔ/L²
    assert {cause: line.result.subs(values) for cause, line in apart.causes.items()} == causes
    assert apart.total.result.subs(values) == sum(causes.values())
    assert "found apart, and then added" in latex(worked)


def test_fixed_decimals_leave_a_symbol_s_coefficient_its_figures():
    text = "spans: [L, L]\nsupports: [fixed, roller, fixed]\nloads: [{member: AB, point: P, at: L/3}]\ndecimals: 0"
    simple = blocks(solved(text, METHOD), EndForces, Working)[0]
    assert simple.chains[0].rights[-1] == "0.66667P"


def test_the_stated_miss_covers_the_rounded_row_of_exact_moments():
    text = """
nodes: {A: [0, 0], B: [0, 15], C: [20, 15], D: [20, 5]}
members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: fixed}
loads: [{member: BC, point: 18, at: 8}, {member: AB, uniform: 0.6, direction: right}]
figures: 3
"""
    # The table prints the sum 26.89 over the exact 26.87, and 33.62 as the largest moment.
    assert step_of(solved(text, METHOD), FinalMoments).deviation == pytest.approx(0.02 / 33.62)
