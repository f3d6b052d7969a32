"""Influence lines point by point: the structure is solved afresh for the unit load at each station."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from derive.exact import ZERO, Exact, symbol
from derive.methods.influence.analysis import Reanalysis, SolvedLoading
from derive.methods.influence.lines import InfluenceLine, LinePiece, Reach, sections_in, whole_members
from derive.model import ForceRequest, Member
from derive.steps import Name

MOST_QUARTERED = 6  # members; a longer path has its stations at the middles only


@dataclass(frozen=True)
class LoadStation:
    """`ordinates` has for each line one value, or where it jumps two: as the load arrives, and as it leaves."""

    member: Member
    at: Exact
    solution: SolvedLoading
    ordinates: tuple[tuple[Exact, ...], ...]
    expected: tuple[tuple[Exact, ...], ...] | None  # read off the exact lines that are plotted through them

    @property
    def holds(self) -> bool:
        return self.expected in (None, self.ordinates)

    @property
    def node(self) -> str | None:
        return self.member.nodes[bool(self.at)] if self.at in (ZERO, self.member.length) else None


def stations(analysis: Reanalysis, lines: Sequence[InfluenceLine]) -> tuple[LoadStation, ...]:
    reaches = list(_between_stations(analysis, lines))
    found = []
    for index in range(len(reaches) + 1):
        sides = [(reaches[i], reaches[i].limits[i < index]) for i in (index - 1, index) if 0 <= i < len(reaches)]
        member, at = sides[0][0].member, sides[0][1]
        solved = tuple(_distinct([analysis.ordinate(line.force, *side) for side in sides]) for line in lines)
        read = tuple(_distinct([_read(analysis, line, *side) for side in sides]) for line in lines)
        found.append(
            LoadStation(member, at, analysis.under_unit(member, at), solved, read if analysis.is_closed else None)
        )
    return tuple(found)


def sampled(analysis: Reanalysis, force: ForceRequest, name: Name) -> InfluenceLine:
    """The line as a curve through many solutions, for a rigidity whose integrals have no closed form."""
    pieces = []
    for whole in whole_members(analysis.path):
        breaks = [stretch.start for stretch in whole.member.stretches] + sections_in(whole.member, [force])
        for reach in whole.cut(breaks, analysis.assumptions):
            curve = reach.fitted(partial(analysis.ordinate, force, reach), analysis.assumptions)
            pieces.append(LinePiece(reach.leg, reach.start, reach.end, curve(symbol("x")), curve, True))
    return InfluenceLine(force, name, tuple(pieces), analysis.tips(force))


def _between_stations(analysis: Reanalysis, lines: Sequence[InfluenceLine]) -> Iterator[Reach]:
    """A line of straight pieces needs only its corners."""
    assumptions = analysis.assumptions
    for whole in whole_members(analysis.path):
        member = whole.member
        if whole.leg.stringer:
            yield whole
            continue
        pieces = [piece for line in lines for piece in line.pieces if piece.leg is whole.leg]
        corners = [piece.start for piece in pieces] + sections_in(member, [line.force for line in lines])
        count = 1 if member.is_bar else 4 if analysis.releases and len(analysis.path) <= MOST_QUARTERED else 2
        regular = [member.length * k / count for k in range(1, count)]
        placed = [at for at in regular if all(assumptions.sign(at - corner) for corner in corners)]
        yield from whole.cut(corners + placed, assumptions)


def _read(analysis: Reanalysis, line: InfluenceLine, reach: Reach, at: Exact) -> Exact:
    *others, last = [piece for piece in line.pieces if piece.leg is reach.leg][:: reach.leg.sense]
    before = (
        piece for piece in others if reach.end != last.end and analysis.assumptions.compare(reach.end, piece.end) <= 0
    )
    return next(before, last).at(at)


def _distinct(values: list[Exact]) -> tuple[Exact, ...]:
    return (values[0],) if values[0] == values[-1] else tuple(values)
