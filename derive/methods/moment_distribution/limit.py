"""Where a distribution would end if it went on for ever.

If x is all that is ever distributed at a joint, an end there gains DF·x and carries C·DF·x over. Every joint is in
balance at last, which gives one equation for each x.
"""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, solve_square, total
from derive.methods.end_moments.frame import Joint
from derive.methods.moment_distribution.factors import Factors, Key
from derive.methods.moment_distribution.states import State


@dataclass(frozen=True)
class Limit:
    moments: dict[Key, Exact]
    turns: dict[Joint, Exact]


def limit(factors: Factors, state: State) -> Limit:
    index = {joint: number for number, joint in enumerate(factors.sums)}
    joint_of = {column.key: column.joint for column in factors.columns}
    rows = [{number: ONE} for number in index.values()]
    for column in factors.columns:
        if column.target is not None and joint_of[column.target] in index:
            row, source = rows[index[joint_of[column.target]]], index[column.joint]
            row[source] = row.get(source, ZERO) + column.carry_over * column.factor
    right = [
        state.couples.get(joint, ZERO) - total(state.moments[each.key] for each in factors.at[joint]) for joint in index
    ]
    distributed = dict(zip(index, solve_square(rows, right), strict=True))
    moments = dict(state.moments)
    for column in factors.columns:
        if column.joint in distributed:
            gained = column.factor * distributed[column.joint]
            moments[column.key] += gained
            if column.target is not None:
                moments[column.target] += column.carry_over * gained
    return Limit(moments, {joint: value / factors.sums[joint].result for joint, value in distributed.items()})
