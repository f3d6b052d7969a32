"""The members that a load travels along, in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cmp_to_key
from itertools import pairwise

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact
from derive.model import DistributedLoad, Load, Member, NodeForce, PointLoad, Problem, Structure


@dataclass(frozen=True)
class Stringer:
    """A simple span of the deck over a member, from one of its `nodes` to the other."""

    nodes: tuple[str, ...]
    shares: tuple[Exact, ...] = (ZERO, ONE)  # of the span, at the member's first node and at its second


@dataclass(frozen=True)
class Leg:
    """A member of the path. `sense` is -1 if the path runs from its second node to its first."""

    member: Member
    sense: int
    offset: Exact  # the distance travelled before it
    stringer: Stringer | None = None  # between two of the problem's `panel_points`

    @property
    def deck(self) -> Stringer | None:
        """What passes the load to panel points. A bar always has one."""
        return self.stringer or (Stringer(self.member.nodes) if self.member.is_bar else None)

    def point(self, at: Exact, size: Exact) -> tuple[Load, ...]:
        """A downward force, as it reaches the structure."""
        if not (deck := self.deck):
            return (PointLoad(self.member.name, at, size),)
        far = self.share(at)
        return tuple(NodeForce(node, size * x) for node, x in zip(deck.nodes, (1 - far, far), strict=True) if x)

    def uniform(self, size: Exact, start: Exact = ZERO, end: Exact | None = None) -> tuple[Load, ...]:
        """A downward load per unit length, by default of the whole member."""
        end = self.member.length if end is None else end
        if not size:
            return ()
        if self.deck:
            return self.point((start + end) / 2, size * (end - start))
        return (DistributedLoad(self.member.name, start, end, size, size),)

    def share(self, at: Exact) -> Exact:
        """Of a load on the deck, that which its second panel point takes."""
        first, second = self.stringer.shares if self.stringer else (ZERO, ONE)
        return first + (second - first) * at / self.member.length

    @property
    def nodes(self) -> tuple[str, ...]:
        return self.member.nodes[:: self.sense]

    @property
    def origin(self) -> Exact:
        """The distance travelled at the member's first node."""
        return self.offset if self.sense > 0 else self.offset + self.member.length

    def distance(self, at: Exact) -> Exact:
        return self.origin + at * self.sense

    def at(self, distance: Exact) -> Exact:
        return (distance - self.origin) * self.sense


Path = tuple[Leg, ...]


def path_of(problem: Problem) -> Path:
    """Where a load can stand: on a girder with floor beams, from the first of them to the last."""
    legs = girder_of(problem)
    return _between_panel_points(legs, problem) if problem.panel_points else legs


def girder_of(problem: Problem) -> Path:
    """The members that the problem names, or else its deck from left to right."""
    structure = problem.structure
    members = [structure.member(name) for name in problem.path] or _deck(structure)
    legs = _chained(members)
    if not (legs or problem.influence or problem.moving) and problem.envelope and not problem.envelope.is_uniform:
        # Load cases say where they lie, so the members need not follow one another.
        return tuple(Leg(member, 1, ZERO) for member in members or structure.members)
    if not legs:
        raise InputError.of(
            "it is not clear which members the load travels along",
            "Name them end to end, in order, as in `path: [AB, BC]`.",
            "path" if problem.path else asking_key(problem),
        )
    return legs


def asking_key(problem: Problem) -> str:
    """The key of the file that calls for a path, to point a message at."""
    return "influence" if problem.influence else "moving" if problem.moving else "envelope"


def sagging(member: Member, structure: Structure) -> int:
    """-1 for a member typed from right to left, whose positive moment hogs."""
    return structure.assumptions.sign(member.along.x) or 1


def _between_panel_points(legs: Path, problem: Problem) -> Path:
    structure, named = problem.structure, problem.panel_points
    nodes = [legs[0].nodes[0], *(leg.nodes[1] for leg in legs)]
    if (astray := [node for node in named if node not in nodes]) and len(named) < len(structure.nodes):
        raise InputError.of(
            f"the panel point {astray[0]} is not on the path, which runs along {', '.join(nodes)}",
            "Name nodes of the path, or name the members that carry the floor beams in `path`.",
            "panel_points",
        )
    stops, found = [index for index, node in enumerate(nodes) if node in named], []
    for first, last in pairwise(stops):
        panel, ends = legs[first:last], (nodes[first], nodes[last])
        left, right = (structure.node(node).position.x for node in ends)
        start, end = panel[0].offset, panel[-1].offset + panel[-1].member.length
        for leg in panel:
            places = ZERO, leg.member.length
            if left == right:
                shares = tuple((leg.distance(at) - start) / (end - start) for at in places)
            else:
                shares = tuple((leg.member.point(at).x - left) / (right - left) for at in places)
            found.append(replace(leg, offset=leg.offset - legs[stops[0]].offset, stringer=Stringer(ends, shares)))
    return tuple(found)


def _deck(structure: Structure) -> list[Member]:
    """The flexural members that are not upright; in a truss, the chord at the level of the first support."""
    members = [member for member in structure.flexural if member.along.x]
    if not members and structure.restraints:
        level = structure.node(structure.restraints[0].node).position.y
        members = [bar for bar in structure.bars if bar.first.position.y == bar.second.position.y == level]

    def order(first: Member, second: Member) -> int:
        middles = [member.first.position.x + member.second.position.x for member in (first, second)]
        return structure.assumptions.sign(middles[0] - middles[1]) or 0

    return sorted(members, key=cmp_to_key(order))


def _chained(members: Sequence[Member]) -> Path:
    """Empty unless the members follow one another."""
    if not members:
        return ()
    first = members[0]
    is_backwards = first.first.name in members[1].nodes if len(members) > 1 else first.along.x.sign() == -1
    node, offset = first.nodes[is_backwards], ZERO
    legs = []
    for member in members:
        if node not in member.nodes:
            return ()
        legs.append(Leg(member, 1 if node == member.first.name else -1, offset))
        node, offset = member.far(node), offset + member.length
    return tuple(legs)
