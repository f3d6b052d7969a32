"""The hand calculation: a table for each stage, the holding forces that they give, and their sum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.errors import InputError
from derive.exact import ONE, Exact, InconsistentError, exact, total
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.sway_bodies import BodyBalance
from derive.methods.moment_distribution.factors import Factors, Key
from derive.methods.moment_distribution.multiples import Multiples
from derive.methods.moment_distribution.precision import NOTHING, Precision, places_for
from derive.methods.moment_distribution.stages import Plan, Stage
from derive.methods.moment_distribution.table import DistributionTable, distribute
from derive.model import End, symbols_in
from derive.steps import FORCE, Equation, Line, Linear, Name, sense_of
from derive.steps.elimination import Elimination, Variable, solve_equations

MOST_TIGHTENED = 4
SLACK = 5  # times the tolerance: how far the sum of the tables may lie from the exact moments


@dataclass(frozen=True)
class Distributed:
    """A stage's tables, one for each unit, and the holding force along each sway."""

    stage: Stage
    tables: tuple[DistributionTable, ...]
    holding: tuple[Line, ...]
    balances: tuple[BodyBalance | None, ...]


@dataclass(frozen=True)
class Addend:
    """A table's sums times `amount`, rounded."""

    number: int  # of the stage
    amount: Exact
    entries: Mapping[Key, Fraction]


@dataclass(frozen=True)
class Total:
    """The end moments' multiples of one unit."""

    unit: Exact
    places: int
    addends: tuple[Addend, ...]
    sums: Mapping[Key, Fraction]

    @property
    def holds(self) -> bool:
        return all(sum(each.entries[key] for each in self.addends) == value for key, value in self.sums.items())


@dataclass(frozen=True)
class Tabulation:
    precision: Precision
    stages: tuple[Distributed, ...]
    amounts: Elimination | None  # of the assumed sways
    totals: tuple[Total, ...]
    moments: Mapping[End, Exact]


def tabulate(plan: Plan, multiples: Multiples) -> Tabulation:
    """Where the sum is a small difference of large tables, they are carried further than the tolerance asks."""
    settings = plan.frame.case.settings
    if closed := _in_fractions(plan, multiples):
        return closed
    for tightened in range(MOST_TIGHTENED + 1):
        precision = Precision(settings, multiples, tightened)
        try:
            result = _tabulated(plan, precision, [_distributed(plan, stage, precision) for stage in plan.stages])
        except InconsistentError:  # rounding has wiped out a sway's stiffness
            continue
        if settings.cycles or tightened == MOST_TIGHTENED or _is_close(plan, result):
            return result
    raise InputError.of(
        "the tables stop too early to show any resistance to sway", "Raise `cycles` or `figures`.", "cycles"
    )


def _in_fractions(plan: Plan, multiples: Multiples) -> Tabulation | None:
    """For a problem in symbols whose tables all come to an end, at the exact moments."""
    case = plan.frame.case
    if case.problem.is_numeric or plan.wanted or case.settings.decimals is not None:
        return None
    precision, stages = Precision(case.settings, multiples, in_fractions=True), []
    for stage in plan.stages:
        stages.append(_distributed(plan, stage, precision))
        if not all(table.closes for table in stages[-1].tables):
            return None
    result = _tabulated(plan, precision, stages)
    return result if result.moments == plan.exactly.moments else None


def with_symbols(plan: Plan, printed: Tabulation) -> Mapping[End, Exact]:
    """The tables' sums in terms of the problem's symbols, as every other answer is given.

    If the printed tables use EI's value, they are worked again in multiples of EI to find how the sums depend on it.
    """
    values = plan.multiples.values
    needed = {name: value for name, value in values.items() if name in plan.wanted}
    if symbols_in(plan.exactly.moments).isdisjoint(values.keys() - needed.keys()):
        return printed.moments
    general = tabulate(plan, replace(plan.multiples, values=needed)).moments
    return {end: moment + general[end] - general[end].subs(values) for end, moment in printed.moments.items()}


def _is_close(plan: Plan, result: Tabulation) -> bool:
    exactly, multiples = plan.exactly.moments, result.precision.multiples
    sizes = multiples.split(exactly)
    errors = multiples.split({end: result.moments[end] - value for end, value in exactly.items()})
    return all(
        _largest(errors[unit]) <= SLACK * result.precision.settings.tolerance * _largest(sizes[unit])
        for unit in errors.keys() & sizes.keys()
    )


def _largest(numbers: Mapping[End, Exact]) -> float:
    return max(abs(float(value)) for value in numbers.values())


def _tabulated(plan: Plan, precision: Precision, stages: Sequence[Distributed]) -> Tabulation:
    count = len(plan.works)
    names = [Name("c", str(number) * (count > 1)) for number in range(1, count + 1)]
    equations = []
    for held, *swayed in zip(*(each.holding for each in stages), strict=True):
        row = {name: c for name, line in zip(names, swayed, strict=True) if (c := _printed(line.result, precision))}
        equations.append(Equation(Linear(row, _printed(held.result, precision))))
    if not all(equation.left.coefficients for equation in equations):
        raise InconsistentError
    solved = solve_equations(equations, [Variable(name) for name in names]) if names else None
    amounts = [ONE, *(solved.solution[name] for name in names if solved)]
    totals = _totals(plan.factors, stages, amounts, precision)
    return Tabulation(precision, tuple(stages), solved, totals, _moments(plan, totals))


def _printed(value: Exact, precision: Precision) -> Exact:
    if precision.in_fractions:
        return value
    parts = precision.multiples.split({0: value})
    return total(unit * exact(_to_figures(number[0], precision)) for unit, number in parts.items())


def _to_figures(number: Exact, precision: Precision) -> Fraction:
    return precision.written(number, places_for(abs(float(number)), precision.factor_places + 1))


def _distributed(plan: Plan, stage: Stage, precision: Precision) -> Distributed:
    given: dict[Key | Joint, Exact] = {}
    for part in (stage.state.moments, stage.state.couples):
        given.update(part.items())
    tables = []
    for unit, numbers in precision.multiples.split(given).items():
        moments = {key: value for key, value in numbers.items() if not isinstance(key, Joint)}
        couples = {key: value for key, value in numbers.items() if isinstance(key, Joint)}
        tables.append(distribute(plan.factors, unit, moments, couples, precision))
    sums, holding = _moments(plan, tables), []
    for number, work in enumerate(plan.works, 1):
        name = Name("R", f"{number}{',' * (len(plan.works) > 9)}{stage.number}")
        name = name if len(plan.works) > 1 else Name("R", upper="'" * stage.number)
        sense = sense_of(work.sway.freedom.component)
        holding.append(Line.of(name, plan.holding(stage, work, sums), dimension=FORCE, sense=sense))
    balances = plan.balances(stage, sums)
    forces = (each.holding(force) if each else force for each, force in zip(balances, holding, strict=True))
    return Distributed(stage, tuple(tables), tuple(forces), balances)


def _moments(plan: Plan, tables: Sequence[DistributionTable | Total]) -> dict[End, Exact]:
    keys = (column.key for column in plan.factors.columns)
    return plan.whole({key: total(table.unit * exact(table.sums[key]) for table in tables) for key in keys})


def _totals(
    factors: Factors, stages: Sequence[Distributed], amounts: Sequence[Exact], precision: Precision
) -> tuple[Total, ...]:
    parts: dict[Exact, list[tuple[int, Fraction, DistributionTable]]] = {}
    for each, amount in zip(stages, amounts, strict=True):
        for table in each.tables:
            split = precision.multiples.split({0: amount * table.unit}) if each.stage.number else {table.unit: {0: ONE}}
            for unit, number in split.items():
                printed = _to_figures(number[0], precision)
                parts.setdefault(unit, []).append((each.stage.number, printed, table))
    return tuple(_total(factors, unit, terms, precision) for unit, terms in parts.items())


def _total(
    factors: Factors, unit: Exact, terms: Sequence[tuple[int, Fraction, DistributionTable]], precision: Precision
) -> Total:
    largest = max(abs(amount * value) for _, amount, table in terms for value in table.sums.values())
    number, _, first = terms[0]
    places = precision.places(float(largest))
    if not number:  # the held frame's moments keep their digits
        places = first.places if len(terms) == 1 else max(places, first.places)
    addends = []
    for number, amount, table in terms:
        entries = {key: precision.written(amount * value, places) for key, value in table.sums.items()}
        for joint in factors.sums:
            entries |= precision.apportioned(
                {each.key: amount * table.sums[each.key] for each in factors.at[joint]}, places
            )
        addends.append(Addend(number, exact(amount), entries))
    return Total(
        unit, places, tuple(addends), {key: sum((each.entries[key] for each in addends), NOTHING) for key in first.sums}
    )
