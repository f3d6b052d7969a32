"""The check on printed working, for solutions and theory alike: whatever can be wrong has a `holds` property."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Protocol, TypeVar, cast

from derive.errors import VerificationError
from derive.steps import Line, Step, parts_of

T = TypeVar("T")


class Claim(Protocol):
    @property
    def holds(self) -> bool: ...


def require_holding(steps: Iterable[Step]) -> None:
    seen: set[int] = set()
    for step in tuple(steps):  # all stay alive, so that no id is used twice
        checked(step, f"the step {step.identity}", seen)


def checked(working: T, place: str, seen: set[int] | None = None) -> T:
    """Working that only the page needs is checked as it is made."""
    for part in parts_of(working, object, set() if seen is None else seen):
        kind: type = type(part)
        if _can_hold(kind) and not cast(Claim, part).holds:
            raise VerificationError(f"{_described(part)} in {place} does not hold")
    return working


@cache
def _can_hold(kind: type) -> bool:
    return isinstance(getattr(kind, "holds", None), property | cached_property)


def _described(part: object) -> str:
    if not isinstance(part, Line):
        return f"the {type(part).__name__}"
    return "a line" if part.name is None else f"the line for {part.name.letter}_{part.name.index}".rstrip("_")
