"""A section of a member, and the loads on either side of it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from derive.exact import Assumptions, Exact
from derive.mechanics.loading import Loading
from derive.model import DistributedLoad, Member, MemberLoad
from derive.model.loads import FormulaLoad


def order(first: Exact, second: Exact, assumptions: Assumptions) -> int:
    """The sign of first - second. It is zero also where only the values make them equal."""
    sign = assumptions.sign(first - second)
    return assumptions.compare(first, second) if sign is None else sign


@dataclass(frozen=True)
class Cut:
    """The section `at` from the member's first node. A load that stands on it is beyond it, unless it is `after`."""

    member: Member
    at: Exact
    after: bool = False
    near: Exact | None = None  # where `at` is the variable x: a point between the same two loads

    @property
    def place(self) -> Exact:
        return self.at if self.near is None else self.near

    def loads_on(self, side: int, loading: Loading, loads: Iterable[MemberLoad] | None = None) -> Iterator[MemberLoad]:
        """The share of the member's loads, or of `loads`, on the `side` of its first node (1) or its second (-1)."""
        chosen = loading.span(self.member).forces if loads is None else loads
        return filter(None, (self._share_of(load, side, loading.structure.assumptions) for load in chosen))

    def _share_of(self, load: MemberLoad, side: int, assumptions: Assumptions) -> MemberLoad | None:
        if not isinstance(load, DistributedLoad):
            is_before = order(load.at, self.place, assumptions) < self.after
            return load if is_before == (side > 0) else None
        if order(load.end, self.place, assumptions) <= 0:
            return load if side > 0 else None
        if order(load.start, self.place, assumptions) >= 0:
            return load if side < 0 else None
        load = replace(load, cut=side) if isinstance(load, FormulaLoad) else load
        size = load.start_size + (load.end_size - load.start_size) * (self.at - load.start) / (load.end - load.start)
        return replace(load, end=self.at, end_size=size) if side > 0 else replace(load, start=self.at, start_size=size)


@dataclass(frozen=True)
class Stub:
    """A member on one `side` of a release. The released forces on its face are among its `loads`."""

    member: Member
    at: Exact
    side: int
    loads: tuple[MemberLoad, ...]
