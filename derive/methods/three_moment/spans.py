"""A beam as spans between supports, and the sagging moment on each side of each support."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from derive.exact import Exact
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, BeamSegment, Station
from derive.methods.statics.balance import Axis, FreeBody, balance
from derive.steps import MOMENT, Line, Linear, Name, Named, Step, Term, sum_of
from derive.steps.elimination import Variable


@dataclass(frozen=True)
class Length:
    """A span, or an overhang."""

    beam: Beam
    left: Station
    right: Station

    @property
    def pieces(self) -> tuple[BeamSegment, ...]:
        return self.beam.pieces[self.left.index : self.right.index]

    @property
    def length(self) -> Exact:
        return self.right.x - self.left.x

    @property
    def is_overhang(self) -> bool:
        return not (is_support(self.beam, self.left) and is_support(self.beam, self.right))

    @property
    def label(self) -> str:
        return self.label_from(self.left)

    @property
    def is_prismatic(self) -> bool:
        rigidity = self.pieces[0].rigidity
        return "x" not in rigidity.symbols and all(
            x.rigidity == rigidity and not x.member.is_rigid for x in self.pieces
        )

    @property
    def ratio(self) -> Exact:
        """Its EI over the beam's `scale`."""
        return self.pieces[0].rigidity / self.beam.scale

    @property
    def named(self) -> Named:
        return Named(Name("L"), self.length, self.label)

    @property
    def body(self) -> FreeBody:
        """Cut just short of the supports."""
        stations = self.beam.stations[self.left.index : self.right.index + 1]
        nodes = tuple(each.name for each in stations if each.is_node and not is_support(self.beam, each))
        return FreeBody("part", nodes, tuple(dict.fromkeys(piece.member.name for piece in self.pieces)))

    def label_from(self, near: Station) -> str:
        names = near.name, (self.right if near == self.left else self.left).name
        return ("" if len("".join(names)) == 2 else ",").join(names)

    def loads(self, axis: Axis, about: Station) -> tuple[Term, ...]:
        """Its loads' upward forces, or their clockwise moments."""
        return balance(self.beam.forces.loading, self.body, axis, about.name).loads


@dataclass(frozen=True)
class Side:
    """The moment just beside a support, where `length` ends. A `line` gives it if statics can."""

    length: Length | None
    name: Name
    form: Linear
    line: Line | None = None


@dataclass(frozen=True)
class Support:
    station: Station
    is_wall: bool
    couple: Exact  # that is applied to its node
    left: Side
    right: Side

    def side(self, side: int) -> Side:
        return self.left if side == LEFT else self.right


@dataclass(frozen=True)
class Spans(Step):
    identity = "three_moment/spans"
    beam: Beam
    spans: tuple[Length, ...]
    supports: tuple[Support, ...]

    @property
    def variables(self) -> list[Variable]:
        names = (name for each in self.supports for x in (each.left, each.right) for name in x.form.coefficients)
        return [Variable(name, MOMENT) for name in dict.fromkeys(names)]

    def moments(self, values: Mapping[Name, Exact]) -> tuple[Line, ...]:
        """Over every support, but for those that are plainly zero."""
        sides = (x for each in self.supports for x in (each.left, each.right) if x.length and x.form)
        found = {side.name: side.form(values) for side in sides}
        return tuple(Line.of(name, value, dimension=MOMENT) for name, value in found.items())

    def ends(self, span: Length) -> tuple[Side, Side]:
        index = next(index for index, each in enumerate(self.supports) if each.station == span.left)
        return self.supports[index].right, self.supports[index + 1].left


def is_support(beam: Beam, station: Station) -> bool:
    return beam.structure.restraint(station.name, "Fy") is not None


def spans_of(beam: Beam) -> list[Length]:
    return [Length(beam, *ends) for ends in pairwise(each for each in beam.stations if is_support(beam, each))]


def support_moments(beam: Beam) -> Spans:
    held = [each for each in beam.stations if is_support(beam, each)]
    ends = pairwise([beam.stations[0], *held, beam.stations[-1]])
    lengths = [Length(beam, left, right) if left != right else None for left, right in ends]
    supports = (_support(beam, station, *beside) for station, beside in zip(held, pairwise(lengths), strict=True))
    return Spans(beam, tuple(spans_of(beam)), tuple(supports))


def _support(beam: Beam, station: Station, before: Length | None, after: Length | None) -> Support:
    """Across a support the moment rises by the couple on it, and at a wall by the fixing moment too."""
    is_wall = beam.structure.restraint(station.name, "M") is not None
    couple = beam.forces.loading.couple(station.name)
    # At a wall on the left end, the sagging moment is the clockwise reaction itself.
    jumps = bool(couple) or (is_wall and before is not None)
    names = (Name("M", station.name, mark * jumps) for mark in "-+")
    left, right = (_side(station, *each) for each in zip((before, after), names, (LEFT, RIGHT), strict=True))
    if not is_wall and right.form.coefficients:
        right = _across(right, left, couple)
    elif not is_wall and left.form.coefficients:
        left = _across(left, right, -couple)
    return Support(station, is_wall, couple, left, right)


def _side(station: Station, length: Length | None, name: Name, side: int) -> Side:
    if length is None or length.pieces[-1 if side == LEFT else 0].member.is_pinned(station.name):
        return Side(length, name, Linear())
    if not length.is_overhang:
        return Side(length, name, Linear.unknown(name))
    moments = length.loads("moment", station)
    line = Line.of(name, sum_of(each if side == LEFT else -each for each in moments), dimension=MOMENT)
    return Side(length, name, Linear(constant=line.result), line)


def _across(side: Side, other: Side, rise: Exact) -> Side:
    """The moment of `side`, from that on the `other` side of a support which lets the beam turn."""
    if other.form.coefficients or not rise:
        return replace(side, form=other.form + rise)
    line = Line.of(side.name, sum_of([Named(other.name, other.form.constant), rise]), dimension=MOMENT)
    return replace(side, form=other.form + rise, line=line)
