"""Named groups of loads, and factored sums of them."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.exact import Exact
from derive.model.loads import Load

SIZES = ("size", "start_size", "end_size", "top", "bottom")


@dataclass(frozen=True)
class LoadCase:
    name: str  # the user's text
    places: tuple[int, ...]  # of its loads, among the problem's


@dataclass(frozen=True)
class Combination:
    name: str  # the user's text
    factors: tuple[tuple[str, Exact], ...]  # by the name of the case, and none of them zero


def scaled(load: Load, factor: Exact) -> Load:
    return replace(load, **{name: getattr(load, name) * factor for name in SIZES if hasattr(load, name)})
