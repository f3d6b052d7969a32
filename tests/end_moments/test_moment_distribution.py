"""Distribution tables, redone here as a student would with a calculator."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction

import pytest

from derive.errors import NotApplicableError
from derive.methods.moment_distribution.steps import Combination, Distribution
from derive.model import End
from tests.support.solved import EI, L, P, shipped, solved, step_of, w

THREE_SPANS = shipped("three-spans-fixed-ends").read_text() + "\n"
PORTAL = "nodes: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}\nmembers: [AB, BC, CD]\nsupports: {A: fixed, D: fixed}\n"


def worked(source):
    return solved(source, "moment-distribution")


def tables(result):
    return [table for step in result.steps if isinstance(step, Distribution) for table in step.work.tables]


def keyed(number, places):
    digits = Decimal(number.numerator) / Decimal(number.denominator)
    return Fraction(digits.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP))


@pytest.mark.parametrize("name", ["three-spans-settling", "braced-frame", "two-storey-sway", "gable-under-snow"])
def test_a_calculator_gives_the_same_digits(name):
    for table in tables(worked(name)):
        assert [row.kind for row in table.rows] == ["FEM", *["Dist", "CO"] * (table.cycles - 1), "Dist"]
        for above, row in zip(table.rows, table.rows[1:], strict=False):
            for column in table.columns:
                if row.kind == "Dist" and column.stiffness:
                    beside = sum(above.entries.get(each.key, 0) for each in table.columns if each.joint is column.joint)
                    assert abs(row.entries.get(column.key, 0) + beside * table.shares[column.key]) < 10**-table.places
                    shares = [row.entries.get(each.key, 0) for each in table.columns if each.joint is column.joint]
                    assert sum(shares) == -beside
                elif row.kind == "CO" and column.target:
                    half = Fraction(above.entries.get(column.key, 0)) / 2
                    assert row.entries.get(column.target, 0) == keyed(half, table.places)
        assert all(sum(row.entries.get(key, 0) for row in table.rows) == total for key, total in table.sums.items())


def test_two_cycles():
    [table] = tables(worked(THREE_SPANS + "cycles: 2"))
    # FEM 0, 0, -240, 240, -250, 250; DF 0.5, 0.5 at B and 0.4, 0.6 at C
    assert list(table.sums.values()) == [60, 119, -119, 280, -280, 253]


def test_one_joint_at_a_time():
    [table] = tables(worked(THREE_SPANS + "release: one"))
    assert [row.joint.node for row in table.rows if row.joint][:4] == ["B", "C", "B", "C"]
    assert table.rows[3].entries == {End("BC", "C"): -20, End("CD", "C"): -30}  # of 240 - 250 + 60
    assert table.rows[-1].kind == "Dist"


def test_a_tighter_tolerance_comes_closer():
    result = worked(THREE_SPANS + "tolerance: 0.000001")
    [table], forces = tables(result), result.response.forces
    assert all(abs(float(forces.known[end] - total)) < 0.001 for end, total in table.sums.items())


def test_a_table_for_each_independent_load():
    loads = "loads: [{member: AB, uniform: w}, {member: BC, point: P, at: L/2}]"
    result = worked("spans: [L, L]\nsupports: {A: pin, B: roller, C: roller}\n" + loads)
    sums = {table.unit: table.sums[End("AB", "B")] for table in tables(result)}
    assert sums == {w * L**2: Fraction(1, 16), P * L: Fraction(3, 32)}


def test_factors_that_are_not_numbers():
    text = "spans: [a, b]\nsupports: {A: pin, B: roller, C: roller}\nloads: [{member: AB, uniform: w}]\n"
    with pytest.raises(NotApplicableError, match=r"depend on a, b.*values"):
        worked(text)
    [table] = tables(worked(text + "values: {a: 6, b: 2}"))
    assert (table.unit, table.shares[End("AB", "B")], table.sums[End("AB", "B")]) == (w, 0.25, 3.375)


@pytest.mark.parametrize(("load", "stiffness"), [("{member: BC, uniform: w}", 2), ("{member: BC, linear: [w, -w]}", 6)])
def test_the_symmetric_shortcuts(load, stiffness):
    table = tables(worked(PORTAL + f"loads: [{load}]\nsymmetry: true"))[0]
    assert [column.stiffness for column in table.columns] == [0, 4 * EI / L, stiffness * EI / L]


def test_holding_forces_and_their_removal():
    result = worked("sway-inclined-columns")
    held, swayed = (step.work for step in result.steps if isinstance(step, Distribution))
    assert held.holding[0].result == -40
    assert list(swayed.tables[0].rows[0].entries.values()) == [-50, 120, 120, -50]  # 3ψ : 6ψ for ψ = 0.25, -0.3
    assert float(swayed.holding[0].result) == pytest.approx(242 / 3, rel=1e-3)  # 1.1 × 220/3
    assert float(step_of(result, Combination).amounts.lines[0].result) == pytest.approx(60 / 121, rel=1e-3)


def test_the_answer_keeps_a_rigidity_that_the_table_has_put_in():
    result = worked("three-spans-settling")
    moment = result.derivations[0].working["table_end_moments"]["AB"]["B"]
    assert moment.subs(result.problem.values) == tables(result)[0].sums[End("AB", "B")]
    assert float(moment.subs({"EI": EI * 0})) == pytest.approx(50, abs=0.1)  # wL²/10, without the settlement


def test_one_free_joint_needs_one_cycle_and_no_rounding():
    [table] = tables(worked("symmetric-three-spans"))
    assert [row.kind for row in table.rows] == ["FEM", "Dist", "CO"]
    assert table.sums[End("AB", "A")] == -60 + Fraction(150) * 3 / 4 / 2


def test_a_symbolic_sway_is_measured_in_the_load():
    result = worked("column-and-beam-sway")
    [table], [amount] = tables(result), step_of(result, Combination).amounts.lines
    assert table.unit.symbols == {"H", "L"}
    assert amount.result.fraction == Fraction(7, 8)
    assert list(table.sums.values()) == [Fraction(each, 7) for each in (-5, -3, 3, 0)]
