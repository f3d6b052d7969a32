"""Choosing sections: the cuts through a bar, the simpler side of each, and the order to take them in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations
from typing import NamedTuple, TypeAlias

from derive.methods.trusses.isolating import Isolation, isolation
from derive.methods.trusses.truss import Truss, in_order, reached
from derive.model import Member

MOST_CUT = 4  # bars, as in a K-truss
MOST_DETOURS = 3  # free bodies that lead up to the one with a bar in it; with more, the joints are as quick
Names: TypeAlias = frozenset[str]


@dataclass(frozen=True)
class Side:
    """The joints on one side of a cut through the named `bars`."""

    nodes: tuple[str, ...]
    bars: tuple[str, ...]

    @property
    def is_joint(self) -> bool:
        return len(self.nodes) == 1


class Move(NamedTuple):
    side: Side
    bar: str


class Cutter:
    """Bars go by name. It is geometry that decides here, so a plan is made before any force is found."""

    def __init__(self, truss: Truss) -> None:
        self.truss, self.structure = truss, truss.structure
        self.sides, self._isolation, self._route = cache(self._sides), cache(self._isolated), cache(self._shortest)

    @property
    def known(self) -> Names:
        return frozenset(bar.name for bar in self.structure.bars if not self.truss.open_bars([bar]))

    def isolation(self, side: Side, bar: str, known: Names) -> Isolation | None:
        """If it can be, without the other cut bars, even those that are known: a slip in them then goes no further."""
        others = tuple(each for each in side.bars if each != bar)
        unknown = tuple(each for each in others if each not in known)
        if way := self._isolation(bar, others, side.is_joint):
            return way
        # Failing that, moments about a joint may still keep one of the known forces out.
        joints = {node.position for node in self.structure.nodes}
        ways = (self._isolation(bar, (*unknown, x), False) for x in others if x in known and not side.is_joint)
        at_joints = (way for way in ways if way and way.meeting and way.given in joints)
        return next(at_joints, None) or self._isolation(bar, unknown, side.is_joint)

    def plan(self, wanted: Sequence[str]) -> list[Move]:
        """A bar that no short run of cuts and joints leads to is left out."""
        moves: list[Move] = []
        for bar in wanted:
            known = frozenset(move.bar for move in moves)
            if bar not in known:
                moves += self.best(self.sides(bar), wanted, known) or ()
        for bar in wanted:
            known = frozenset(move.bar for move in moves)
            if bar not in known:
                moves += next(filter(None, (self._route(bar, known, depth) for depth in range(MOST_DETOURS + 1))), ())
        return moves

    def best(self, sides: Sequence[Side], wanted: Sequence[str], known: Names) -> list[Move]:
        """The moves on the one of `sides` that gives most of the wanted bars."""
        return max((self._given_by(side, wanted, known) for side in sides), key=len, default=[])

    def sections(self) -> list[Side]:
        """Through any of the bars that are still open, the simplest first."""
        sides = (side for bar in self.truss.open_bars(self.structure.bars) for side in self.sides(bar.name))
        return sorted((side for side in dict.fromkeys(sides) if not side.is_joint), key=self._effort)

    def _given_by(self, side: Side, wanted: Sequence[str], known: Names) -> list[Move]:
        sought = (bar for bar in wanted if bar in side.bars and bar not in known)
        bar = next((bar for bar in sought if self.isolation(side, bar, known)), None)
        return [] if bar is None else [Move(side, bar), *self._given_by(side, wanted, known | {bar})]

    def _shortest(self, bar: str, known: Names, depth: int) -> tuple[Move, ...]:
        """The moves that end with `bar`, after up to `depth` rounds of others that are cut with it."""
        routes = []
        for side in self.sides(bar):
            others = [each for each in side.bars if each != bar and each not in known]
            for first in (some for count in range(3 if depth else 1) for some in combinations(others, count)):
                if self.isolation(side, bar, known | set(first)):
                    legs = [self._route(each, known, depth - 1) for each in first]
                    if all(legs):
                        routes.append((*dict.fromkeys(move for leg in legs for move in leg), Move(side, bar)))
        return min(routes, key=lambda route: len(route) + len({move.side for move in route}), default=())

    def _isolated(self, bar: str, others: tuple[str, ...], at_joint: bool) -> Isolation | None:
        member = self.structure.member
        return isolation(member(bar), list(map(member, others)), self.structure.assumptions, at_joint)

    def _sides(self, name: str) -> list[Side]:
        """The simplest first. One is of no use if it holds a reaction that only the bars' forces can give."""
        structure, bar = self.structure, self.structure.member(name)
        sides = [Side((node,), tuple(each.name for each in structure.members_at(node))) for node in bar.nodes]
        sides += [side for side in dict.fromkeys(self._parted(bar, (bar,))) if not side.is_joint]
        usable = (side for side in sides if self.truss.external.issuperset(self.truss.open_reactions(side.nodes)))
        return sorted(usable, key=self._effort)

    def _parted(self, bar: Member, cut: tuple[Member, ...]) -> Iterator[Side]:
        """A cut must cross every path between the bar's ends, so each bar of the shortest one left is tried."""
        structure, node = self.structure, bar.second.name
        near = reached(structure, bar.first.name, cut)
        if node not in near:
            far, names = reached(structure, node, cut), sorted(each.name for each in cut)
            is_clean = all(any(end in part for end in each.nodes) for each in cut for part in (near, far))
            if is_clean and min(len(near), len(far)) > 1:
                yield from (Side(in_order(structure, part), tuple(names)) for part in (near, far))
        while len(cut) < MOST_CUT and (crossed := near.get(node)):
            yield from self._parted(bar, (*cut, crossed))
            node = crossed.far(node)

    def _effort(self, side: Side) -> tuple[int, bool, bool, int, int]:
        reactions = len(self.truss.open_reactions(side.nodes))
        supports = sum(node in self.structure.supports for node in side.nodes)
        forces = supports + sum(bool(self.truss.loading.force(node)) for node in side.nodes)
        is_crowded_joint = side.is_joint and len(side.bars) > 2  # a cut through two bars is as good as any section
        sloping = sum(bool(bar.along.x and bar.along.y) for bar in map(self.structure.member, side.bars))
        return len(side.bars), is_crowded_joint, bool(reactions), sloping, 3 * forces + reactions + len(side.nodes)
