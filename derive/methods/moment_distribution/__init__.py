"""Moment distribution: lock the joints, then release them in turn until each is in balance.

The tables are worked as by hand, in rounded decimals unless they close in fractions, and the page goes on from
their sums. The answer is their limit, which is exact.
"""

from __future__ import annotations

from collections.abc import Mapping

from derive.exact import ZERO, Exact
from derive.methods.case import Case
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Frame, unless_rigid
from derive.methods.end_moments.steps import fixed_end, opening
from derive.methods.moment_distribution.factors import Key
from derive.methods.moment_distribution.outcome import outcome
from derive.methods.moment_distribution.stages import Plan
from derive.methods.moment_distribution.states import imposed_terms
from derive.methods.moment_distribution.steps import Combination, Distribution, Factored
from derive.methods.moment_distribution.tabulation import Tabulation, tabulate, with_symbols
from derive.model import End
from derive.steps import Derivation, Step


def objection(case: Case) -> str | None:
    if reason := unless_rigid(case):
        return reason
    if missing := sorted(Plan(FixedEndMoments(Frame(case))).wanted - case.problem.values.keys()):
        return (
            f"a table needs numbers, but the distribution factors depend on {', '.join(missing)}. "
            f"Give `values`, as in `values: {{{', '.join(f'{name}: ...' for name in missing)}}}`"
        )
    return None


def derive(case: Case) -> Derivation:
    frame = Frame(case)
    plan = Plan(FixedEndMoments(frame))
    tables = tabulate(plan, plan.multiples)
    exact = _exact_multiples(plan, tables)
    last, response = outcome(plan, tables, exact)
    steps = opening(plan.fixed)
    if plan.factors.sums:
        steps.append(_factored(plan, tables))
    places = max((table.places for table in tables.stages[0].tables if table.unit == 1), default=0)
    steps += fixed_end(plan.fixed, dict(plan.stages[0].lines), imposed_terms(plan.fixed), places)
    if frame.members or plan.works:
        steps += _table_steps(plan, tables, exact)
    return Derivation("moment-distribution", (*steps, *last), response, _working(plan, tables))


def _factored(plan: Plan, tables: Tabulation) -> Factored:
    joints = (
        (*(line for each in plan.factors.at[joint] for line in each.lines), whole)
        for joint, whole in plan.factors.sums.items()
    )
    return Factored(plan, tuple(joints), tables.precision)


def _table_steps(plan: Plan, tables: Tabulation, exact: Mapping[Exact, Mapping[Key, Exact]]) -> list[Step]:
    first = next((each for each in tables.stages if each.tables), None)
    steps: list[Step] = [
        Distribution(plan, tables.precision, each, {} if plan.works else exact, each is first) for each in tables.stages
    ]
    if tables.amounts is not None:
        steps.append(Combination(plan, tables.precision, tables.amounts, tables.totals, exact))
    return steps


def _exact_multiples(plan: Plan, tables: Tabulation) -> dict[Exact, dict[Key, Exact]]:
    """The exact moments in the tables' units, if they split into those same units."""
    exactly = plan.exactly
    ends = {
        each.key: exactly.moments[each.key] * each.share
        if isinstance(each.key, End)
        else each.stiffness * (exactly.turns[each.joint] - each.joint.ground)
        for each in plan.factors.columns
    }
    parts = plan.multiples.split(ends)
    if not parts.keys() <= {each.unit for each in tables.totals}:
        return {}
    return {each.unit: {end: parts.get(each.unit, {}).get(end, ZERO) for end in ends} for each in tables.totals}


def _working(plan: Plan, tables: Tabulation) -> Mapping[str, object]:
    frame = plan.frame
    shares = {each.key: each.factor for each in plan.factors.columns if isinstance(each.key, End)}
    shares = {plan.fold.images[end]: share for end, share in shares.items() if plan.fold.sense} | shares
    by_node: dict[str, dict[str, Exact]] = {}
    for end, share in shares.items():
        by_node.setdefault(end.node, {})[end.member] = share
    moments = {**frame.static_moments, **with_symbols(plan, tables)}
    return {
        "distribution_factors": {node: by_node[node] for node in frame.nodes if node in by_node},
        "table_end_moments": {
            member.name: {end.node: moments[end] for end in member.ends if end in moments}
            for member in frame.structure.members
        },
    }
