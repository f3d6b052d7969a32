"""The loads that bend a beam, as they are seen from left to right: forces downwards and couples clockwise."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TypeAlias, assert_never

from derive.exact import Exact, Polynomial
from derive.mechanics.span import intensity
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, Station, in_order
from derive.model import DistributedLoad, Member, MemberCouple, PointLoad


@dataclass(frozen=True)
class Concentrated:
    """`member` is empty for a load on a node."""

    member: str
    first: Station
    size: Exact
    is_couple: bool = False


@dataclass(frozen=True)
class Spread:
    """In the `intensity`, x runs from the `first` station."""

    member: str
    first: Station
    last: Station
    intensity: Polynomial

    @property
    def length(self) -> Exact:
        return self.last.x - self.first.x


BeamLoad: TypeAlias = Concentrated | Spread


def beam_loads(beam: Beam) -> list[BeamLoad]:
    loading, found = beam.forces.loading, list[BeamLoad]()
    for node in (each for each in beam.stations if each.is_node):
        sizes = (-loading.force(node.name).y, False), (loading.couple(node.name), True)
        found += [Concentrated("", node, size, is_couple) for size, is_couple in sizes if size]
    found += [load for member in in_order(beam.structure) for load in _on_member(beam, member)]
    return sorted(found, key=lambda load: load.first.index)


def _on_member(beam: Beam, member: Member) -> Iterator[BeamLoad]:
    def station(at: Exact) -> Station:
        return beam.section_of(member, at).station

    sense = RIGHT if member.along.x == 1 else LEFT
    for load in beam.forces.loading.span(member).forces:
        match load:
            case MemberCouple():
                yield Concentrated(member.name, station(load.at), load.size, is_couple=True)
            case PointLoad():
                if size := -load.size * load.direction.y:
                    yield Concentrated(member.name, station(load.at), size)
            case DistributedLoad():
                start, end = (load.start, load.end)[::sense]
                if down := intensity(load).shifted(start, sense) * -load.direction.y:
                    yield Spread(member.name, station(start), station(end), down)
            case _:
                assert_never(load)
