"""A beam as a row of stations, with one expression for M and one for EI on each piece between them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from derive.exact import ZERO, Exact, Polynomial, symbol
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.forces import Forces
from derive.mechanics.span import Segment, cut_at
from derive.model import Find, Member, Structure
from derive.model.lettering import spare_letters
from derive.steps import Dimension, Line, Name, Sense, displacement_name
from derive.steps.terms import Operand

LEFT, RIGHT = -1, 1


@dataclass(frozen=True)
class Station:
    """A node, or a lettered point within a member. The slope may jump at a hinge.

    `springs` and `slides` are the sides, LEFT or RIGHT, on which a member is joined to the node that way.
    """

    index: int
    name: str
    x: Exact
    is_node: bool
    is_hinge: bool = False
    springs: tuple[int, ...] = ()
    slides: tuple[int, ...] = ()

    @property
    def has_corner(self) -> bool:
        return self.is_hinge or bool(self.springs)

    def deflection_on(self, side: int) -> Name:
        """Of the member's end on that side, which is the node's unless it slides."""
        return replace(self.deflection, upper="-+"[side == RIGHT]) if side in self.slides else self.deflection

    @property
    def deflection(self) -> Name:
        return displacement_name(Find("dy", self.name))

    @property
    def sliding(self) -> Name:
        return displacement_name(Find("dx", self.name))


class CrossSection(NamedTuple):
    """Where a rotation is taken: at a station, and at a corner on its LEFT or RIGHT side. Elsewhere `side` is 0."""

    station: Station
    side: int
    label: str

    @property
    def rotation(self) -> Name:
        return Name("theta", self.label)


@dataclass(frozen=True)
class BeamSegment:
    """A length between two stations. Here x runs from the left one, which is `at` from the first node of `member`."""

    left: Station
    right: Station
    member: Member
    at: Exact
    moment: Polynomial
    rigidity: Exact
    free_curvature: Exact
    axial: Polynomial
    free_strain: Exact

    @property
    def length(self) -> Exact:
        return self.right.x - self.left.x

    @property
    def bending(self) -> Polynomial:
        """The moment, unless the member is too stiff for it to bend."""
        return Polynomial() if self.member.is_rigid else self.moment

    @property
    def is_tapered(self) -> bool:
        """Whether M/EI is anything but a polynomial."""
        return "x" in self.rigidity.symbols and bool(self.bending)

    @property
    def curvature(self) -> Polynomial:
        """Of a piece that is not tapered."""
        return self.bending / self.rigidity + self.free_curvature

    def along_member(self, x: Exact) -> Exact:
        return self.at + x * self.member.along.x

    def under_unit(self, forces: Forces) -> BeamSegment:
        sense = RIGHT if self.member.along.x == 1 else LEFT
        moment = forces.diagram(self.member)[0].M.shifted(self.at, sense) * sense
        return replace(self, moment=moment, free_curvature=ZERO, axial=Polynomial(), free_strain=ZERO)

    def runs_into(self, other: BeamSegment) -> bool:
        """Whether the same expressions hold on the next piece."""
        return (
            self.moment.shifted(self.length) == other.moment
            and (self.member is other.member or "x" not in self.rigidity.symbols)
            and self.member.is_rigid == other.member.is_rigid
            and self.rigidity.subs({"x": self.length + symbol("x")}) == other.rigidity
            and (self.free_curvature, self.member.GA) == (other.free_curvature, other.member.GA)
        )


@dataclass(frozen=True)
class Beam:
    """`structure` has the supports and hinges. Under a unit redundant the results are `bare` of units and senses."""

    structure: Structure
    forces: Forces
    pieces: tuple[BeamSegment, ...]
    bare: bool = False

    @classmethod
    def of(cls, forces: Forces, finds: Sequence[Find] = (), primary: Structure | None = None) -> Beam:
        """With a station at each of the `finds`. If the forces are a `primary` structure's, they only lend letters."""
        structure = primary or forces.structure
        asked = {structure.member(find.member).point(find.at).x: find.point for find in finds if find.member}
        points = [(find.member, find.at) for find in finds if not primary]
        letters = spare_letters(structure, forces.loading.loads, finds)
        members = in_order(structure)
        first = left_node(members[0])
        left = _node(structure, first, 0)
        pieces: list[BeamSegment] = []
        for member in members:
            segments = _cut(forces, member, [at for name, at in points if name == member.name])
            for segment in segments:
                x, node = left.x + segment.end - segment.start, member.far(left_node(member))
                if segment is segments[-1]:
                    right = _node(structure, node, left.index + 1)
                else:
                    right = Station(left.index + 1, asked.get(x) or next(letters), x, is_node=False)
                pieces.append(_piece(forces, member, segment, left, right))
                left = right
        return cls(structure, forces, tuple(pieces))

    def without_free_strains(self) -> Beam:
        return replace(self, pieces=tuple(replace(p, free_curvature=ZERO, free_strain=ZERO) for p in self.pieces))

    def under_unit(self, forces: Forces) -> Beam:
        """The same stations under a unit redundant, whose moment is one straight line on each member."""
        pieces = tuple(piece.under_unit(forces) for piece in self.pieces)
        return Beam(self.structure, forces, pieces, bare=True)

    @cached_property
    def stations(self) -> tuple[Station, ...]:
        return (self.pieces[0].left, *(piece.right for piece in self.pieces))

    @cached_property
    def segments(self) -> tuple[BeamSegment, ...]:
        """The pieces, joined wherever nothing changes between them."""
        joined = [self.pieces[0]]
        for piece in self.pieces[1:]:
            is_plain = not (piece.left.has_corner or piece.left.slides or piece.left.name in self.structure.supports)
            if is_plain and joined[-1].runs_into(piece):
                joined[-1] = replace(joined[-1], right=piece.right)
            else:
                joined.append(piece)
        return tuple(joined)

    @cached_property
    def scale(self) -> Exact:
        """The rigidity that is taken out of the equations: EI for spans of 2EI and EI."""
        piece = next((each for each in self.pieces if not each.member.is_rigid), self.pieces[0])
        first = piece.rigidity.subs({"x": ZERO}) or piece.rigidity.subs({"x": piece.length})
        return first / first.terms()[0][0] if first.symbols and first.size == 2 else first

    def is_end(self, station: Station) -> bool:
        return station.index in (0, len(self.pieces))

    def section(self, station: Station, side: int) -> CrossSection:
        if not station.has_corner:
            return CrossSection(station, 0, station.name)
        far = next(each.name for each in self.stations[station.index + side :: side] if each.is_node)
        return CrossSection(station, side, station.name + "," * (len(station.name + far) > 2) + far)

    def sections(self, station: Station) -> list[CrossSection]:
        return list(dict.fromkeys(self.section(station, side) for side in (LEFT, RIGHT)))

    def station(self, node: str) -> Station:
        return next(station for station in self.stations if station.name == node)

    def section_of(self, member: Member, at: Exact) -> CrossSection:
        """The section of a member `at` from its first node, where there is a station."""
        x = member.point(at).x
        station = next(station for station in self.stations if station.x == x)
        return self.section(station, RIGHT if station.name == left_node(member) else LEFT)

    def end_section(self, member: Member, node: str) -> CrossSection:
        return self.section(self.station(node), RIGHT if node == left_node(member) else LEFT)

    def line(self, name: Name, term: Operand, dimension: Dimension | None, sense: Sense | None = None) -> Line:
        return Line.of(name, term) if self.bare else Line.of(name, term, dimension=dimension, sense=sense)


def left_node(member: Member) -> str:
    return member.nodes[member.along.x != 1]


def in_order(structure: Structure) -> list[Member]:
    """From left to right. Following the members spares any comparison of symbolic positions."""
    starting = {left_node(member): member for member in structure.members}
    [node] = starting.keys() - {member.far(node) for node, member in starting.items()}
    members = []
    while node in starting:
        members.append(starting[node])
        node = members[-1].far(node)
    return members


def _node(structure: Structure, name: str, index: int) -> Station:
    sides = {RIGHT if left_node(member) == name else LEFT: member for member in structure.members_at(name)}
    is_inner = len(sides) == 2
    springs = tuple(side for side, member in sides.items() if is_inner and member.spring_at(name) is not None)
    slides = tuple(side for side, member in sides.items() if name in member.slides)
    is_hinge = is_inner and len(structure.rigid_at(name)) < 2
    return Station(index, name, structure.node(name).position.x, True, is_hinge, springs, slides)


def _cut(forces: Forces, member: Member, points: Sequence[Exact]) -> list[Segment]:
    """The member's diagram from left to right, with breaks at the points too."""
    segments = list(forces.diagram(member))
    for at in points:
        segments = cut_at(segments, at, forces.structure.assumptions)
    return segments if member.along.x == 1 else segments[::-1]


def _piece(forces: Forces, member: Member, segment: Segment, left: Station, right: Station) -> BeamSegment:
    span, sense = forces.loading.span(member), RIGHT if member.along.x == 1 else LEFT
    at = segment.start if sense == RIGHT else segment.end
    rigidity = rigidity_of(member, segment, span.assumptions).subs({"x": at + sense * symbol("x")})
    moment, axial = segment.M.shifted(at, sense) * sense, segment.N.shifted(at, sense)
    return BeamSegment(left, right, member, at, moment, rigidity, span.curvature * sense, axial, span.strain)
