"""A determinate structure by free bodies and equations of equilibrium, one unknown at a time where that can be."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from derive.errors import VerificationError
from derive.exact import Exact, InconsistentError, LinearSystem, total
from derive.mechanics.forces import Forces, Unknown
from derive.methods.case import Case
from derive.methods.statics.balance import BodyEquation, variables
from derive.methods.statics.bodies import candidate_equations
from derive.steps import Equation, Line, Linear, Step


@dataclass(frozen=True)
class Simultaneous:
    """Equations that are solved together. Each is a line that comes to zero."""

    balances: tuple[BodyEquation, ...]
    equations: tuple[Line, ...]
    results: tuple[Line, ...]

    @property
    def holds(self) -> bool:
        return not any(line.result for line in self.equations)


@dataclass(frozen=True)
class Statics(Step):
    identity = "statics/equations"
    weight = 4
    forces: Forces
    solved: tuple[Simultaneous, ...]
    is_complete: bool  # false if some force needed the equations of all the joints at once

    def stated_equations(self) -> Sequence[Equation]:
        names = {key: each.name for key, each in variables(self.forces.structure).items()}
        balances = (balance for each in self.solved for balance in each.balances)
        return [Equation(Linear({names[key]: c for key, c in b.coefficients.items()}, b.constant)) for b in balances]


def by_statics(case: Case) -> Statics:
    open_variables = variables(case.structure)
    equations = [(each, each.coefficients) for each in candidate_equations(case.loading)]
    values: dict[str, Exact] = {}
    solved = []
    while chosen := _next_equations(equations, values):
        rows = {index: {k: c for k, c in row.items() if k not in values} for index, (_, row) in enumerate(chosen)}
        right = {
            index: -each.constant - total(c * values[k] for k, c in row.items() if k in values)
            for index, (each, row) in enumerate(chosen)
        }
        named = {key: open_variables.pop(key) for key in list(open_variables) if any(key in r for r in rows.values())}
        values |= LinearSystem(named, rows).solve(right)
        balances = tuple(each for each, _ in chosen)
        results = tuple(each.line(values[key]) for key, each in named.items())
        solved.append(Simultaneous(balances, tuple(Line.of(None, b.written(values, named)) for b in balances), results))
    return Statics(_with_member_forces(case, values), tuple(solved), not open_variables)


def _next_equations(
    equations: list[tuple[BodyEquation, dict[str, Exact]]], known: Mapping[str, Exact]
) -> list[tuple[BodyEquation, dict[str, Exact]]]:
    """One equation with one unknown, else two with two, else all that it takes."""
    useful = [(pair, left) for pair in equations if (left := {k: c for k, c in pair[1].items() if k not in known})]
    for pair, left in useful:
        if len(left) == 1:
            return [pair]
    twos = [(pair, left) for pair, left in useful if len(left) == 2]
    for (first, row), (second, other) in combinations(twos, 2):
        if row.keys() == other.keys() and not LinearSystem(row, {0: row, 1: other}).free:
            return [first, second]
    system: LinearSystem[int, str] = LinearSystem(dict.fromkeys(key for _, left in useful for key in left))
    chosen = [pair for index, (pair, left) in enumerate(useful) if system.add(index, left) is not None]
    return [] if system.free else chosen


def _with_member_forces(case: Case, values: Mapping[str, Exact]) -> Forces:
    known: dict[Unknown, Exact] = dict(values.items())
    try:
        return case.equilibrium.completed(case.loading, known)
    except InconsistentError as error:
        raise VerificationError(f"the reactions found by statics do not balance at {error.args[0]}") from error
