"""The elastic curve that a method arrives at: a line of working for every displacement of every station."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from derive.exact import Exact
from derive.mechanics.loading import Freedom
from derive.mechanics.response import Response
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, CrossSection, Station
from derive.methods.elastic_curve.given import Given
from derive.model import End
from derive.steps import Line, Name, Named


@dataclass(frozen=True)
class Curve:
    """`lines` also holds whatever the displacements were worked from."""

    beam: Beam
    lines: Mapping[Name, Line]

    def deflection(self, station: Station, side: int = 0) -> Exact:
        """Where members slide past a node, that of the end on one `side`."""
        return (
            self.lines.get(station.deflection_on(side)) or self.lines[station.deflection_on(station.slides[0])]
        ).result

    def rotation(self, section: CrossSection) -> Exact:
        return self.lines[section.rotation].result

    @property
    def holds(self) -> bool:
        """Each station follows from the one before it by M/EI, where that is a polynomial and shear strain is nil."""
        for piece in (each for each in self.beam.pieces if not each.is_tapered and each.member.GA is None):
            slope = piece.curvature.antiderivative() - self.rotation(self.beam.section(piece.left, RIGHT))
            rise = self.deflection(piece.right, LEFT) - self.deflection(piece.left, RIGHT)
            turn = self.rotation(self.beam.section(piece.right, LEFT))
            if slope(piece.length) != -turn or slope.integral(0, piece.length) != rise:
                return False
        return True

    def response(self, given: Given) -> Response:
        beam, structure = self.beam, self.beam.structure
        turned = {
            end: self.rotation(beam.end_section(member, end.node))
            for member in structure.members
            for end in member.ends
        }
        moved = {}
        for node in (each.name for each in structure.nodes):
            moved[Freedom(node, "dx")] = given.slidings[beam.station(node)].result
            moved[Freedom(node, "dy")] = self.deflection(beam.station(node))
            if structure.turns(node):
                rigid = [each for each in structure.rigid_at(node) if each.turns_with(node)]
                moved[Freedom(node, "rotation")] = (
                    turned[End(rigid[0].name, node)] if rigid else given.turns[node].result
                )
        for end in structure.slides:
            station = beam.station(end.node)
            slip = self.deflection(station, station.slides[0]) - self.deflection(station)
            moved[Freedom.slip(end)] = slip * structure.member(end.member).top.y
        return Response(beam.forces, moved, turned)


def by_name(lines: Iterable[Line]) -> dict[Name, Line]:
    return {line.named.name: line for line in lines}


class Ledger:
    """Hands out each line once, after the lines that it cites."""

    def __init__(self, lines: Mapping[Name, Line], printed: Iterable[Line] = ()) -> None:
        self._waiting = dict(lines)
        for line in printed:
            self._waiting.pop(line.named.name, None)

    def leading_to(self, *names: Name) -> tuple[Line, ...]:
        lines: list[Line] = []
        for name in names:
            if line := self._waiting.pop(name, None):
                cited = (leaf.name for stage in line.stages for leaf in stage.leaves() if isinstance(leaf, Named))
                lines += [*self.leading_to(*cited), line]
        return tuple(lines)
