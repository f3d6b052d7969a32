"""The members that a load travels along, in order."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cmp_to_key

from derive.errors import InputError
from derive.exact import ZERO, Exact
from derive.model import Member, Problem, Structure


@dataclass(frozen=True)
class Leg:
    """A member of the path. `sense` is -1 if the path runs from its second node to its first."""

    member: Member
    sense: int
    offset: Exact  # the distance travelled before it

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
    """The path that the problem names, or else its deck from left to right."""
    structure = problem.structure
    legs = _chained([structure.member(name) for name in problem.path] or _deck(structure))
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


def _deck(structure: Structure) -> list[Member]:
    """The flexural members that are not upright; in a truss, the chord at the level of the first support."""
    members = [member for member in structure.flexural if member.along.x]
    if not members:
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
