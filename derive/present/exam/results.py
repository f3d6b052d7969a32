"""The answers that a paper asks for, as numbers with units: for the marker's table, the likely mistakes and Moodle."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, Exact, exact, symbol
from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.solution.likely_mistakes import Slip, likely_mistakes
from derive.methods.solution.results import bar_results, besides, end_moment_results, reaction_results
from derive.methods.solution.worked import Worked
from derive.model import Problem
from derive.model.exam import DIAGRAMS
from derive.notation import Notation, letters
from derive.notation.givens import in_given_unit
from derive.notation.notation import MILLIMETRES, RIGIDITY_DIMENSIONS
from derive.notation.plain import plain_text
from derive.present.exam.parts import FORCES
from derive.steps import LENGTH, Dimension, Line, Name


@dataclass(frozen=True)
class Result:
    """`name`, `unit` and `printed` are maths. The unit takes in a symbolic factor: 0.375 in wL, or 96 in kN·m³/EI."""

    label: str  # in plain text, and different for each result of a problem
    name: str
    unit: str
    printed: str
    number: float | None  # None for a sum of symbolic terms
    text: str  # for a spreadsheet

    @property
    def heading(self) -> str:
        return f"{self.label} ({plain_text(self.unit)})" if self.unit else self.label


@dataclass(frozen=True)
class Wrong:
    slip: Slip
    results: tuple[Result, ...]


def asked_lines(worked: Worked, kinds: Collection[str]) -> list[Line]:
    marked = [line for step in worked.asked for line in step.marked]
    if worked.problem.grid:
        return [*worked.usual_results, *besides(worked.usual_results, marked)]
    lines = [Line.of(Name("i"), exact(worked.classification.static))] if "degree" in kinds else []
    if worked.is_loaded:
        lines += _force_lines(worked.response.forces, _force_kinds(kinds))
        if "reactions" in kinds and "three-moment" in worked.problem.methods:
            lines += worked.support_moments
        if "displacements" in kinds:
            lines += [*worked.found.values(), *besides(lines, marked)]
        lines += worked.peaks if {"diagrams", "moment diagram"} & set(kinds) else ()
    if "combinations" in kinds and worked.governing:
        lines += [line for line, _ in worked.governing.answers]
    return [*lines, *worked.supplement.results]


def results_of(lines: Sequence[Line], n: Notation) -> tuple[Result, ...]:
    results, seen = [], Counter[str]()
    for line in lines:
        result = _result(n.name(line.name) if line.name else "", line, n)
        seen[result.label] += 1
        results.append(replace(result, label=result.label + f" #{seen[result.label]}" * (seen[result.label] > 1)))
    return tuple(results)


def data_of(problem: Problem, n: Notation) -> tuple[Result, ...]:
    """The values that vary, in the units that the paper gives them in."""
    results = []
    for name in problem.vary:
        value, powers = problem.given[name], problem.dimensions.get(name)
        dimension = Dimension(*powers) if powers else None
        value, unit = in_given_unit(n, value, dimension, problem.given_units.get(name))
        results.append(_numeric(letters.symbol(name), value, unit, n.guarded))
    return tuple(results)


def wrong_answers(worked: Worked, kinds: Collection[str], n: Notation) -> list[Wrong]:
    """For each likely mistake that changes them, the forces that the paper asks for."""
    if not worked.problem.loads:
        return []
    asked = _force_kinds(kinds)
    right = results_of(_force_lines(worked.response.forces, asked), n)
    slips = likely_mistakes(Case.of(worked.problem), worked.response) if right else []
    wrongs = (Wrong(slip, results_of(_force_lines(slip.forces, asked), n)) for slip in slips)
    return [each for each in wrongs if [one.printed for one in each.results] != [one.printed for one in right]]


def telling(right: Sequence[Result], wrongs: Sequence[Wrong]) -> list[Result]:
    """The results that some slip changes, without those that only repeat another, as M_BC does M_BA at a joint."""
    kept: dict[tuple[str, ...], Result] = {}
    for result in right:
        made = [each.text for wrong in wrongs for each in wrong.results if each.label == result.label]
        if set(made) - {result.text}:
            kept.setdefault(tuple(text.removeprefix("-") for text in (result.text, *made)), result)
    return list(kept.values())


def _force_kinds(kinds: Collection[str]) -> list[str]:
    """A diagram is marked by the forces that it is drawn from."""
    asked = [kind for kind in FORCES if kind in kinds]
    return asked or (["end moments", "reactions"] if set(DIAGRAMS) & set(kinds) else [])


def _force_lines(forces: Forces, kinds: Collection[str]) -> list[Line]:
    by_kind = {"end moments": end_moment_results, "bar forces": bar_results, "reactions": reaction_results}
    return [line for kind, results in by_kind.items() if kind in kinds for line in results(forces)]


def _result(name: str, line: Line, n: Notation) -> Result:
    value, dimension = line.result.subs(n.values), line.dimension
    if value.is_number:
        if dimension == LENGTH and line.sense and n.units and (small := MILLIMETRES.get(n.units.length)):
            return _numeric(name, value * small[1], rf"\mathrm{{{small[0]}}}", n)
        return _numeric(name, value, n.unit(dimension), n)
    factor = _symbolic_factor(value)
    if factor is None:
        return Result(_label(name), name, "", n.slashed.exact(value), None, str(value))
    unit = n.slashed.exact(factor)
    for rigidity, its_own in RIGIDITY_DIMENSIONS.items():
        if factor * symbol(rigidity) == 1 and dimension:
            unit = f"{n.unit(replace(dimension * its_own, angle=0)) or 1}/{rigidity}"
    return _numeric(name, value / factor, unit, n)


def _symbolic_factor(value: Exact) -> Exact | None:
    """The product of powers of symbols that the value is a multiple of, if there is one."""
    factor = ONE
    for part, sense in ((value.numerator, 1), (value.denominator, -1)):
        for atom, power in part.terms()[0][1].items():
            factor *= ONE if atom.function else symbol(atom.name) ** (power * sense)
    return factor if (value / factor).is_number else None


def _numeric(name: str, value: Exact, unit: str, n: Notation) -> Result:
    return Result(_label(name), name, unit, n.decimal.exact(value), float(value), f"{float(value):.6g}")


def _label(name: str) -> str:
    return re.sub(r"\s+", " ", plain_text(name))
