"""A determinate structure by free bodies and equations of equilibrium, one unknown at a time where that can be."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, takewhile

from derive.errors import VerificationError
from derive.exact import ZERO, Exact, InconsistentError, LinearSystem, total
from derive.mechanics.forces import Forces, Unknown
from derive.mechanics.primary import terms_of, value_of
from derive.methods.case import Case
from derive.methods.statics.balance import BodyEquation, variables
from derive.methods.statics.bodies import Parts
from derive.model import Redundant
from derive.steps import Equation, Line, Linear, Step
from derive.steps.elimination import Variable
from derive.steps.terms import Sum

MOST_TOGETHER = 4  # equations of a primary structure; more are too many to solve by hand


@dataclass(frozen=True)
class Simultaneous:
    """Equations that are solved together. Each is a line that comes to zero."""

    balances: tuple[BodyEquation, ...]
    equations: tuple[Line, ...]
    results: tuple[Line, ...]

    @property
    def holds(self) -> bool:
        return not any(line.result for line in self.equations)

    @property
    def is_idle(self) -> bool:
        """Whether it gives a reaction that has nothing to balance."""
        if len(self.results) != 1 or self.results[0].result or self.results[0].sense == "axial":
            return False
        return not isinstance(self.equations[0].stages[0], Sum)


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


@dataclass(frozen=True)
class CaseStatics:
    """Working within another step, for `forces` that were found with the joints' equations. It must arrive at them."""

    forces: Forces
    solved: tuple[Simultaneous, ...]
    is_complete: bool
    names: Mapping[str, Variable]
    given: Mapping[str, Exact]  # the released forces

    @property
    def holds(self) -> bool:
        values = {each.name: self.forces.known.get(key, ZERO) for key, each in self.names.items()}
        results = (line for each in self.solved for line in each.results)
        return all(each.holds for each in self.solved) and all(x.result == values[x.named.name] for x in results)


def by_statics(case: Case) -> Statics:
    unknown, values = variables(case.structure), dict[str, Exact]()
    solved = tuple(solving(Parts(case.loading).equations(), unknown, values))
    return Statics(_with_member_forces(case, values), solved, len(values) == len(unknown))


def of_case(forces: Forces, releases: Sequence[Redundant], mark: str, is_unit: bool, most: int) -> CaseStatics:
    """The first `most` equations of a primary structure. Only a page needs them, so they are checked here.

    Among bars, idle reactions take no room and are not counted.
    """
    structure, names = forces.structure, {}
    for key, each in variables(structure).items():
        name = replace(each.name, upper=mark)
        if is_unit and each.sense == "axial":  # its small letter makes a prime needless
            name = replace(name, letter="n", upper=mark.strip("'"))
        names[key] = replace(each, name=name)
    released = {key for each in releases for key in terms_of(structure, each)}
    given = {key: forces.known.get(key, ZERO) for key in names if key in released}
    parts = Parts(forces.loading, {each: value_of(forces, each) for each in releases})
    groups = solving(parts.equations(), names, dict(given))
    taken: list[Simultaneous] = []
    for group in takewhile(lambda group: len(group.results) <= MOST_TOGETHER, groups):
        if (most := most - (not (structure.bars and group.is_idle))) < 0:
            break
        taken.append(group)
    solved = tuple(taken)
    is_complete = len(given) + sum(len(group.results) for group in solved) == len(names)
    step = CaseStatics(forces, solved, is_complete, names, given)
    if not step.holds:
        raise VerificationError("the free bodies of the primary structure do not give its forces")
    return step


def solving(
    tried: Iterable[BodyEquation], unknown: Mapping[str, Variable], values: dict[str, Exact]
) -> Iterator[Simultaneous]:
    """Adds each force to `values` as it is found, for as long as the equations give any."""
    equations = [(each, each.coefficients) for each in tried]
    while chosen := _next_equations(equations, values):
        rows = {index: {k: c for k, c in row.items() if k not in values} for index, (_, row) in enumerate(chosen)}
        right = {
            index: -each.constant - total(c * values[k] for k, c in row.items() if k in values)
            for index, (each, row) in enumerate(chosen)
        }
        named = {key: each for key, each in unknown.items() if any(key in row for row in rows.values())}
        values |= LinearSystem(named, rows).solve(right)
        balances = tuple(each for each, _ in chosen)
        results = tuple(each.line(values[key]) for key, each in named.items())
        yield Simultaneous(balances, tuple(Line.of(None, b.written(values, named)) for b in balances), results)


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
