"""Load cases worked one by one, their factored sums, and the combination that governs each result."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from derive.exact import ZERO, Assumptions, Exact, total
from derive.mechanics.extremes import Extreme, largest, moment_extremes
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.response import Response
from derive.methods.asked.answering import Answering, Searching
from derive.methods.asked.forces import ForcesAtCut, force_steps
from derive.methods.case import Case
from derive.methods.solution.results import bar_results, end_moment_results, found_results, reaction_results
from derive.model import Problem, Reaction
from derive.model.combinations import Combination, scaled
from derive.steps import MOMENT, Derivation, Line, Name, Number, Step, end_moment_name, force_name
from derive.steps.sums import added, times

K = TypeVar("K")


@dataclass(frozen=True)
class Loaded(Step):
    """The structure under a load case or a combination. Each of them has the same `results`, in the same order."""

    name: str
    response: Response
    results: tuple[Line, ...]

    @cached_property
    def extremes(self) -> dict[str, tuple[Extreme | None, Extreme | None]]:
        return extremes_of(self.response.forces)


@dataclass(frozen=True)
class CaseWorked(Loaded):
    """`problem` has the case's loads alone, and `asked` are the steps for the forces of its `find`.

    `repeats` are the places of the derivation's steps whose part without loads has been worked earlier.
    """

    identity = "combinations/case"
    weight = 4
    problem: Problem
    derivation: Derivation
    asked: tuple[Answering, ...]
    repeats: frozenset[int] = frozenset()


@dataclass(frozen=True)
class Combined(Loaded):
    """Its `results` are written as factored sums. `searches` are made on its own diagrams."""

    identity = "combinations/sum"
    combination: Combination
    is_first: bool
    searches: tuple[Searching, ...] = ()


@dataclass(frozen=True)
class Row:
    """One result under each combination; None where symbols leave it open.

    `governing` has the combinations that give its largest size in each sense, with the larger size first.
    """

    lines: tuple[Line | None, ...]
    senses: tuple[int, ...]  # a member's largest moment counts only while positive, and its least while negative
    governing: tuple[int, ...] | None  # None if symbols leave that open
    is_by_size: bool = False  # each line is a largest moment of either sense, so only one governs

    @property
    def line(self) -> Line:
        return next(filter(None, self.lines))


@dataclass(frozen=True)
class Governing(Step):
    """The first `rows` are those of the cases' results. The others are extremes, which cannot be summed."""

    identity = "combinations/governing"
    cases: tuple[Loaded, ...]
    combinations: tuple[Loaded, ...]
    rows: tuple[Row, ...]

    @property
    def answers(self) -> list[tuple[Line, str]]:
        """Each design value with its combination. The mark d is for design, and r for the reverse of that."""
        found = []
        for row in self.rows:
            for mark, place in zip("dr", row.governing or (), strict=False):
                line = row.lines[place]
                assert line and line.name
                name = replace(line.name, index=f"{line.name.index},{mark}".lstrip(","))
                found.append((replace(line, name=name), self.combinations[place].name))
        return found

    @property
    def holds(self) -> bool:
        """No combination gives a result beyond those that are said to govern it."""
        for row in (each for each in self.rows if each.governing is not None):
            sense = self.cases[0].response.structure.assumptions.sense
            values = [line.result for line in row.lines if line]
            bounds = [ZERO, *(values[place] for place in row.governing or ())]
            if any(all(sense(value - bound) == way for bound in bounds) for value in values for way in row.senses):
                return False
        return True


def extremes_of(forces: Forces) -> dict[str, tuple[Extreme | None, Extreme | None]]:
    """The largest and least moment of each flexural member."""
    structure = forces.structure
    return {each.name: moment_extremes(forces.diagram(each), structure.assumptions) for each in structure.flexural}


def alone(case: Case, name: str) -> Problem:
    """The problem under one of its load cases."""
    problem = replace(case.problem, searches=(), largest_deflection=False, influence=(), envelope=None, moving=None)
    return replace(problem, loads=problem.loads_of(name), cases=(), combinations=())


def case_worked(name: str, case: Case, derivation: Derivation) -> CaseWorked:
    forces, problem = derivation.response.forces, case.problem
    asked = tuple(force_steps(forces, problem.find_forces, not case.classification.static))
    lines = [*reaction_results(forces), *end_moment_results(forces), *bar_results(forces)]
    lines += found_results(derivation, problem.finds).values()
    usual = {line.name for line in lines}
    lines += {line.name: line for step in asked for line in _answers(step) if line.name not in usual}.values()
    return CaseWorked(name, derivation.response, tuple(lines), problem, derivation, asked)


def without_repeats(cases: Sequence[CaseWorked]) -> list[CaseWorked]:
    """Less the results that are zero in every case, or repeat another at the same joint or section."""
    columns = list(zip(*(each.results for each in cases), strict=True))
    values = {column[0].name: [line.result for line in column] for column in columns}
    structure, repeats = cases[0].response.structure, set[Name | None]()
    for node in (each.name for each in structure.nodes):
        names = [end_moment_name(member, node) for member in structure.rigid_at(node)]
        if len(names) == 2 and values[names[0]] == [-value for value in values[names[1]]]:
            repeats.add(names[1])
        elif len(names) == 1 and values[names[0]] == values.get(force_name(Reaction(node, "M"))):
            repeats.add(names[0])
    for name in [each for each in values if each and each.upper == "-"]:
        if values[name] == values[after := replace(name, upper="+")]:
            repeats.add(after)
            whole = replace(name, upper="")
            columns = [tuple(replace(x, name=whole) if x.name == name else x for x in column) for column in columns]
    kept = [column for column in columns if column[0].name not in repeats and any(line.result for line in column)]
    return [replace(each, results=tuple(column[index] for column in kept)) for index, each in enumerate(cases)]


def combined(combination: Combination, cases: Sequence[CaseWorked], is_first: bool) -> Combined:
    by_name = {each.name: each for each in cases}
    parts = [(factor, by_name[name]) for name, factor in combination.factors]

    def summed(values: Sequence[Mapping[K, Exact]]) -> dict[K, Exact]:
        keys = dict.fromkeys(key for each in values for key in each)
        return {key: total(f * each.get(key, ZERO) for (f, _), each in zip(parts, values, strict=True)) for key in keys}

    responses = [each.response for _, each in parts]
    loads = tuple(scaled(load, factor) for factor, each in parts for load in each.problem.loads)
    forces = Forces(Loading(responses[0].structure, loads), summed([each.forces.known for each in responses]))
    displacements = summed([each.displacements for each in responses])
    response = Response(forces, displacements, summed([each.end_rotations for each in responses]))
    sums = []
    for index, line in enumerate(cases[0].results):
        values = ((factor, each.results[index].result) for factor, each in parts)
        term = added(times(factor, Number(value)) for factor, value in values if value)
        sums.append(Line.of(line.name, term, dimension=line.dimension, sense=line.sense))
    return Combined(combination.name, response, tuple(sums), combination, is_first)


def governing(cases: Sequence[CaseWorked], combinations: Sequence[Combined]) -> Governing:
    assumptions = cases[0].response.structure.assumptions

    def row(lines: Sequence[Line | None], senses: tuple[int, ...] = (1, -1)) -> Row:
        return Row(tuple(line and line.alone for line in lines), senses, _governing(lines, senses, assumptions))

    rows = [row(lines) for lines in zip(*(each.results for each in combinations), strict=True)]
    rows += [row(lines, (sense,)) for lines, sense in _peaks(combinations)] if combinations else ()
    for column in zip(*(each.searches for each in combinations), strict=True):
        if any(each.found for each in column):
            found = row([next(iter(each.found.values()), None) for each in column])
            rows.append(_by_size(found, rows, assumptions) if column[0].search.kind == "max moment" else found)
    return Governing(tuple(cases), tuple(combinations), tuple(rows))


def _by_size(row: Row, others: Sequence[Row], assumptions: Assumptions) -> Row:
    """A member's largest sagging moment may have taken the name already."""
    lines, first = row.lines, row.governing and row.governing[:1]
    if any(each.line.name == row.line.name for each in others):
        lines = tuple(line and replace(line, name=replace(line.named.name, upper="abs")) for line in lines)
    senses = (assumptions.sense(line.result) for place in first or () if (line := lines[place]))
    return Row(lines, tuple(filter(None, senses)), first, is_by_size=True)


def _answers(step: Answering) -> Iterator[Line]:
    """Both sides of a section, since another case may have a load standing on it."""
    if not isinstance(step, ForcesAtCut):
        yield from step.marked
        return
    for force in step.forces:
        for side, line in (("-", force.before), ("+", force.after or force.before)):
            yield replace(line.alone, name=Name(force.component, step.letter, side))


def _peaks(combinations: Sequence[Combined]) -> Iterator[tuple[Sequence[Line | None], int]]:
    """A member's largest or least moment, unless it is an end moment in every combination."""
    for member in combinations[0].response.structure.flexural:
        for side, (word, sense) in enumerate((("max", 1), ("min", -1))):
            peaks = [each.extremes[member.name][side] for each in combinations]
            if any(peak and peak.at and peak.at != member.length for peak in peaks):
                name = Name("M", member.name, word)
                yield [Line.of(name, peak.value, dimension=MOMENT) if peak else None for peak in peaks], sense


def _governing(row: Sequence[Line | None], senses: Sequence[int], assumptions: Assumptions) -> tuple[int, ...] | None:
    values = [line.result for line in row if line]
    if len(values) < len(row):
        return None
    if len(values) == 1:
        return (0,) if values[0] else ()
    sizes = []
    for sense in senses:
        if rivals := [Extreme(ZERO, each) for each in values if assumptions.sense(each) not in (0, -sense)]:
            best = largest(rivals, assumptions, sense)
            if best is None or assumptions.sense(best.value) is None:
                return None
            sizes.append(best.value)
    if len(sizes) == 2 and assumptions.sense(total(sizes)) == -1:
        sizes.reverse()
    return tuple(map(values.index, sizes))
