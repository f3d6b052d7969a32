"""Taking EI out of a set of equations, as people do."""

from __future__ import annotations

from collections.abc import Sequence

from derive.exact import ONE, Exact, symbol
from derive.model import Problem


def common_rigidity(problem: Problem, coefficients: Sequence[Exact], power: int = 1) -> Exact:
    """The rigidity symbol that every coefficient is a multiple of (divided by, for `power` -1), or else one."""
    for name in sorted(problem.rigidities, key=lambda name: (name not in ("EI", "EA"), name)):
        inverse = symbol(name) ** -power
        if coefficients and all(name not in (value * inverse).symbols for value in coefficients):
            return symbol(name)
    return ONE
