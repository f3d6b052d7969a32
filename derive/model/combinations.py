"""Named groups of loads, and factored sums of them."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact


@dataclass(frozen=True)
class LoadCase:
    name: str  # the user's text
    places: tuple[int, ...]  # of its loads, among the problem's


@dataclass(frozen=True)
class Combination:
    name: str  # the user's text
    factors: tuple[tuple[str, Exact], ...]  # by the name of the case, and none of them zero
