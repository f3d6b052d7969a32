"""Every printed chain of equalities, table and matrix, and each displacement that a step arrives at."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property

from derive.errors import VerificationError
from derive.methods.shared import Check
from derive.steps import Derivation, Line, Step, parts_of
from derive.steps.derivation import Finding
from derive.verification.sampling import agree


def check_steps(steps: Iterable[Step]) -> None:
    """Asks each part of each step that has a `holds` property."""
    checked: set[int] = set()
    for step in steps:
        for part in parts_of(step, object):
            kind: type = type(part)
            if _can_hold(kind) and id(part) not in checked:
                checked.add(id(part))
                if not part.holds:  # type: ignore[attr-defined]
                    raise VerificationError(f"{_described(part)} in the step {step.template} does not hold")
        if isinstance(step, Check) and any(line.result for _, line in step.sums):
            raise VerificationError("a sum in the printed check of equilibrium is not zero")


def check_findings(derivation: Derivation) -> None:
    for step in derivation.steps:
        if isinstance(step, Finding) and not agree(step.value, derivation.response.found(step.find)):
            raise VerificationError(f"{step.find.name} by {derivation.method} is not that of the deflected structure")


@cache
def _can_hold(kind: type) -> bool:
    return isinstance(getattr(kind, "holds", None), property | cached_property)


def _described(part: object) -> str:
    if not isinstance(part, Line):
        return f"the {type(part).__name__}"
    return "a line" if part.name is None else f"the line for {part.name.letter}_{part.name.index}".rstrip("_")
