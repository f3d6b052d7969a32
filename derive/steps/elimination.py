"""Solving simultaneous equations, with the arithmetic shown where a person would do it by hand."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from derive.exact import ZERO, Exact, solve_square
from derive.steps.equations import Equation, Linear
from derive.steps.line import Dimension, Line, Sense
from derive.steps.names import Name
from derive.steps.terms import Negative, Number, Operand, Term, sum_of

MOST_SHOWN = 4  # equations
LONGEST_SHOWN = 5  # terms in a coefficient; the arithmetic of longer ones teaches nothing


@dataclass(frozen=True)
class Variable:
    """An unknown, with what its result is printed with."""

    name: Name
    dimension: Dimension | None = None
    sense: Sense | None = None

    def line(self, *stages: Operand) -> Line:
        return Line.of(self.name, *stages, dimension=self.dimension, sense=self.sense)


@dataclass(frozen=True)
class Elimination:
    """Equations with their solution, and the way it was found."""

    equations: tuple[Equation, ...]  # collected
    unknowns: tuple[Name, ...]
    way: Literal["division", "determinants", "reduction", "matrix"]
    reduced: tuple[Equation, ...]  # for "reduction": two equations left once the first unknown is eliminated
    lines: tuple[Line, ...]  # one for each unknown, in the order they are found

    @property
    def solution(self) -> dict[Name, Exact]:
        return {line.name: line.result for line in self.lines if line.name is not None}

    @property
    def holds(self) -> bool:
        solution = self.solution
        return all(equation.holds(solution) for equation in self.equations + self.reduced)

    @property
    def matrix(self) -> list[list[Exact]]:
        return [[each.left.coefficients.get(name, ZERO) for name in self.unknowns] for each in self.equations]

    @property
    def right(self) -> list[Exact]:
        return [equation.right.constant for equation in self.equations]


def solve_equations(equations: Sequence[Equation], variables: Sequence[Variable]) -> Elimination:
    """Solve as many equations as there are variables."""
    rows = tuple(equation.collected for equation in equations)
    names = tuple(variable.name for variable in variables)
    longest = max(
        (_length(c) for row in rows for c in (*row.left.coefficients.values(), row.right.constant)), default=0
    )
    blocks = _blocks(rows) if len(rows) <= MOST_SHOWN else [list(rows)]
    reduced: tuple[Equation, ...] = ()
    way: Literal["division", "determinants", "reduction", "matrix"]
    found: dict[Name, Term] = {}
    if all(len(row.left.coefficients) == 1 for row in rows):
        way, found = "division", dict(_isolated(row, next(iter(row.left.coefficients)), {}) for row in rows)
    elif max(map(len, blocks)) == 2 and longest <= LONGEST_SHOWN:
        way = "determinants"
        for block in blocks:
            own = [name for name in names if any(name in row.left.coefficients for row in block)]
            found |= _by_determinants(block, own) if len(block) == 2 else dict([_isolated(block[0], own[0], {})])
    elif len(rows) == 3 and longest <= 2 and (pivot := rows[0].left.coefficients.get(names[0])):
        reduced = tuple(_without(names[0], row, rows[0] * (1 / pivot)) for row in rows[1:])
        way, found = "reduction", _by_determinants(reduced, names[1:])
        found.update([_isolated(rows[0], names[0], found)])
    else:
        columns = {name: column for column, name in enumerate(names)}
        matrix = [{columns[name]: c for name, c in row.left.coefficients.items()} for row in rows]
        values = solve_square(matrix, [row.right.constant for row in rows])
        way, found = "matrix", {name: Number(value) for name, value in zip(names, values, strict=True)}
    by_name = {variable.name: variable for variable in variables}
    lines = tuple(replace(by_name[name].line(term), guarded=True) for name, term in found.items())
    return Elimination(rows, names, way, reduced, lines)


def _length(value: Exact) -> int:
    """In terms. What only holds rigidities will be printed as one number, or nearly so."""
    return min(value.size, 2) if all(name[:2] in ("EI", "EA", "GA", "GJ") for name in value.symbols) else value.size


def _blocks(rows: Sequence[Equation]) -> list[list[Equation]]:
    """Groups of equations that share no unknown with the others."""
    blocks: list[list[Equation]] = []
    for row in rows:
        names = row.left.coefficients.keys()
        linked = [block for block in blocks if any(names & each.left.coefficients.keys() for each in block)]
        blocks = [block for block in blocks if block not in linked]
        blocks.append([*(each for block in linked for each in block), row])
    return blocks


def _guarded(value: Exact) -> Number:
    return Number(value, guarded=True)


def _without(name: Name, row: Equation, pivot_row: Equation) -> Equation:
    multiple = pivot_row * row.left.coefficients.get(name, ZERO)
    return Equation(row.left - multiple.left, row.right - multiple.right)


def _isolated(row: Equation, name: Name, found: Mapping[Name, Term]) -> tuple[Name, Term]:
    others = Linear({other: c for other, c in row.left.coefficients.items() if other != name})
    moved = (Negative(_guarded(c) * _guarded(found[other].value)) for other, c in others.coefficients.items())
    top, coefficient = sum_of([_guarded(row.right.constant), *moved]), row.left.coefficients[name]
    return name, top if coefficient == 1 or not top.value else top / _guarded(coefficient)


def _by_determinants(rows: Sequence[Equation], names: Sequence[Name]) -> dict[Name, Term]:
    """Cramer's rule, unless one equation holds a single unknown."""
    for row, other in (rows, rows[::-1]):
        if len(row.left.coefficients) == 1:
            [name] = row.left.coefficients
            found = dict([_isolated(row, name, {})])
            return found | dict([_isolated(other, names[name == names[0]], found)])
    (a, b), (c, d) = ([_guarded(row.left.coefficients[name]) for name in names] for row in rows)
    e, f = (_guarded(row.right.constant) for row in rows)
    determinant = a * d - (b**2 if b == c else b * c)
    return {names[0]: sum_of([e * d, -b * f]) / determinant, names[1]: sum_of([a * f, -e * c]) / determinant}
