"""What follows from a distribution: exactly for the answer, and from the tables' sums for the page."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from derive.exact import Exact, exact, total
from derive.mechanics.response import Response
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.reworked import Reworked, Sums
from derive.methods.end_moments.steps import closing
from derive.methods.moment_distribution.factors import Key
from derive.methods.moment_distribution.precision import NOTHING
from derive.methods.moment_distribution.stages import Plan, Result
from derive.methods.moment_distribution.steps import FinalMoments, Movements
from derive.methods.moment_distribution.tabulation import Distributed, Tabulation
from derive.steps import ANGLE, LENGTH, MOMENT, Line, Name, Named, Number, Term, sense_of, sum_of


def outcome(
    plan: Plan, tables: Tabulation, beside: Mapping[Exact, Mapping[Key, Exact]]
) -> tuple[list[Reworked], Response]:
    """`beside` holds the exact moments in the tables' units."""
    exactly, deviation = plan.exactly, _deviation(tables, beside)
    steps, response = _steps(plan, exactly, deviation)
    if not (plan.factors.sums or plan.works):
        return steps, response
    solved = tables.amounts
    amounts = [Named(name, solved.solution[name]) for name in solved.unknowns] if solved else []
    distributed = {joint: _distributed(plan, tables, amounts, joint) for joint in plan.factors.sums}
    turns = {joint: line.result / plan.factors.sums[joint].result for joint, line in distributed.items()}
    sways = [amount.value * stage.size for amount, stage in zip(amounts, plan.stages[1:], strict=True)]
    shown = tuple(line for line in distributed.values() if line.stages[0].parts)
    by_hand, _ = _steps(plan, Result(dict(tables.moments), plan.all_turns(turns), sways), deviation, shown)
    values = plan.multiples.values
    is_exact = all(moment == exactly.moments[end].subs(values) for end, moment in tables.moments.items())
    sums: Sums = "valued" if plan.wanted else "exact" if is_exact else "rounded"
    return [replace(step, from_table=own, sums=sums) for step, own in zip(steps, by_hand, strict=True)], response


def _steps(
    plan: Plan, result: Result, deviation: float | None, distributed: tuple[Line, ...] | None = None
) -> tuple[list[Reworked], Response]:
    frame = plan.frame
    moments = {end: result.moments[end] for end in frame.open_ends}
    steps, response = closing(plan.fixed, moments, result.turns, result.sways, is_rounded=distributed is not None)
    if (result.turns or result.sways) and len(steps) > 1:
        steps.insert(1, replace(_movements(plan, result), distributed=distributed or ()))
    if moments:
        lines = (Line.of(frame.name("M", end), value, dimension=MOMENT) for end, value in moments.items())
        steps.insert(0, FinalMoments(plan, tuple(lines), bool(plan.factors.sums or plan.works), deviation))
    return steps, response


def _deviation(tables: Tabulation, beside: Mapping[Exact, Mapping[Key, Exact]]) -> float | None:
    shares = []
    for each in tables.totals if beside else ():
        moments = {key: float(value) for key, value in beside[each.unit].items()}
        miss, largest = max(abs(each.sums[key] - moments[key]) for key in moments), max(map(abs, moments.values()))
        if miss and not largest:
            return None
        shares.append(miss and miss / largest)
        # The bound must also hold for a reader who has only the table's rounded row of exact moments.
        written = {key: tables.precision.written(value, each.places) for key, value in beside[each.unit].items()}
        if most := max(map(abs, written.values())):
            shares.append(float(max(abs(each.sums[key] - written[key]) for key in written) / most))
    return max(shares, default=None)


def _distributed(plan: Plan, tables: Tabulation, amounts: Sequence[Named], joint: Joint) -> Line:
    """All the joint's entries in the rows of distribution, those of each assumed sway times its multiple."""
    keys = [each.key for each in plan.factors.at[joint]]

    def within(stage: Distributed) -> Number:
        rows = ((table.unit, row) for table in stage.tables for row in table.rows if row.kind == "Dist")
        parts = (unit * exact(sum((row.entries.get(key, 0) for key in keys), NOTHING)) for unit, row in rows)
        return Number(total(parts), guarded=True)

    held, *swayed = map(within, tables.stages)
    term = sum_of([held, *(amount * moment for amount, moment in zip(amounts, swayed, strict=True))])
    return Line.of(Name("M", joint.name.index, "d"), term, dimension=MOMENT)


def _movements(plan: Plan, result: Result) -> Movements:
    turns = []
    for joint, turn in result.turns.items():
        stage: Term = Number(turn)
        if whole := plan.factors.sums.get(joint):
            stage = Named(Name("M", joint.name.index, "d"), turn * whole.result) / whole.named
        turns.append(Line(joint.name, (stage,), turn, ANGLE, "turn"))
    sways = []
    for name, size, each, work in zip(plan.frame.sway_names, result.sways, plan.stages[1:], plan.works, strict=True):
        term = Named(Name("c", name.index), size / each.size) * Named(Name("Delta", name.index, "'"), each.size)
        sways.append(Line(name, (term,), size, LENGTH, sense_of(work.sway.freedom.component)))
    return Movements(tuple(turns), tuple(sways))
