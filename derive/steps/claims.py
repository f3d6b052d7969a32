"""The check on printed working, for solutions and theory alike: whatever can be wrong has a `holds` property."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache, cached_property
from typing import Protocol, cast

from derive.errors import VerificationError
from derive.steps import Line, Step, parts_of


class Claim(Protocol):
    @property
    def holds(self) -> bool: ...


def require_holding(steps: Iterable[Step]) -> None:
    checked: set[int] = set()
    for step in steps:
        for part in parts_of(step, object):
            kind: type = type(part)
            if _can_hold(kind) and id(part) not in checked:
                checked.add(id(part))
                if not cast(Claim, part).holds:
                    raise VerificationError(f"{_described(part)} in the step {step.identity} does not hold")


@cache
def _can_hold(kind: type) -> bool:
    return isinstance(getattr(kind, "holds", None), property | cached_property)


def _described(part: object) -> str:
    if not isinstance(part, Line):
        return f"the {type(part).__name__}"
    return "a line" if part.name is None else f"the line for {part.name.letter}_{part.name.index}".rstrip("_")
