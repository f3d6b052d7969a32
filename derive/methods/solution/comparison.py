"""The results of several methods, side by side."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.methods.solution.results import bar_results, end_moment_results, found_results, reaction_results
from derive.model import Find
from derive.model.grid import GridFind
from derive.steps import Derivation, Line, Step
from derive.steps.derivation import Finding


@dataclass(frozen=True)
class Comparison(Step):
    identity = "comparison"
    weight = 0
    methods: tuple[str, ...]
    rows: tuple[tuple[Line, ...], ...]  # one quantity, as each method found it

    @property
    def holds(self) -> bool:
        return all(line.result == row[0].result for row in self.rows for line in row[1:])


def comparison(derivations: Sequence[Derivation]) -> Step:
    finds = list(dict.fromkeys(step.find for each in derivations for step in each.steps if isinstance(step, Finding)))
    rows = zip(*(_results(each, finds) for each in derivations), strict=True)
    return Comparison(tuple(each.method for each in derivations), tuple(row for row in rows if _is_told(row)))


def _results(derivation: Derivation, finds: Sequence[Find | GridFind]) -> list[Line]:
    forces, found = derivation.response.forces, found_results(derivation, finds)
    return [*reaction_results(forces), *end_moment_results(forces), *bar_results(forces), *found.values()]


def _is_told(row: Sequence[Line]) -> bool:
    """A force that every method finds to be zero is left out."""
    dimension = row[0].dimension
    return any(line.result for line in row) or (dimension is not None and not dimension.force)
