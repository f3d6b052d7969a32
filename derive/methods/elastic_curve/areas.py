"""The M/EI diagram by parts: the fewest shapes whose areas and centroids are in the tables."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import compress
from typing import NamedTuple

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.curves import on_unit_base
from derive.methods.elastic_curve.beam import Beam, BeamSegment, Station
from derive.methods.elastic_curve.taper import piece_integral
from derive.steps import ANGLE, Line, Linear, Name, Named, Number, Step, Term, product_of


class Shape(NamedTuple):
    """`outline` has a base and a height of 1. `peak` is where along the base it is highest.

    If it `is_folded`, the outline serves as far as the middle, and the rest is its mirror image.
    """

    kind: str
    outline: Polynomial
    peak: Exact = ONE
    is_folded: bool = False

    @property
    def fullness(self) -> Exact:
        """The area over base times height."""
        return self.outline.integral(0, self.peak) * 2 if self.is_folded else self.outline.integral(0, 1)

    @property
    def centroid(self) -> Exact:
        return self.peak if self.is_folded else (self.outline * Polynomial.of(0, 1)).integral(0, 1) / self.fullness

    @property
    def mirrored(self) -> Shape:
        return _mirror_image(self)


@cache
def _mirror_image(shape: Shape) -> Shape:
    return Shape(shape.kind, shape.outline.shifted(1, -1), 1 - shape.peak)


RECTANGLE = Shape("rectangle", Polynomial.of(1), ONE / 2)
TRIANGLE = Shape("triangle", Polynomial.of(0, 1))
ISOSCELES = Shape("triangle", Polynomial.of(0, 2), ONE / 2, is_folded=True)
PARABOLA = Shape("parabola", Polynomial.of(0, 4, -4), ONE / 2)
HALF_PARABOLA = Shape("half parabola", Polynomial.of(0, 2, -1))
POWERS = (
    RECTANGLE,
    TRIANGLE,
    Shape("spandrel", Polynomial.of(0, 0, 1)),
    Shape("cubic spandrel", Polynomial.of(0, 0, 0, 1)),
)
HEAT = RECTANGLE._replace(kind="temperature")


@dataclass(frozen=True)
class AreaPart:
    """Where M/EI is no polynomial there is no `shape`: `integrals` give the area and centroid of `moment` over EI.

    The height and the area of a `redundant`'s part are for a unit value of it.
    """

    number: int
    piece: BeamSegment
    shape: Shape | None
    height: Exact
    area: Line
    centroid: Exact  # on the same axis as the stations
    moment: Polynomial | None = None
    integrals: tuple[Line, ...] = ()
    redundant: Name | None = None

    def form(self, size: Exact) -> Linear:
        return Linear.unknown(self.redundant) * size if self.redundant else Linear(constant=size)

    @property
    def named(self) -> Named:
        return self.area.named

    def moment_about(self, x: Exact, sense: int) -> Term:
        """The area times its distance from x, which lies to its right for `sense` 1 and to its left for -1."""
        return product_of(self.named, Number((x - self.centroid) * sense, guarded=True))


@dataclass(frozen=True)
class Portion:
    """The diagram between a station that lies within a shape and the nearby support that it is reached from."""

    support: Station
    piece: BeamSegment
    parts: tuple[AreaPart, ...]


@dataclass(frozen=True)
class Areas(Step):
    """`parts` make up the diagram, on its `lengths`. A station within one of those has a portion of its own."""

    identity = "elastic_curve/areas"
    weight = 4
    beam: Beam
    parts: tuple[AreaPart, ...]
    lengths: tuple[BeamSegment, ...]
    portions: Mapping[Station, Portion]

    def between(self, first: Station, second: Station) -> list[AreaPart]:
        if portion := self.portions.get(first) or self.portions.get(second):
            assert portion.support in (first, second)
            return list(portion.parts)
        low, high = sorted((first.index, second.index))
        return [part for part in self.parts if low <= part.piece.left.index < high]

    def cited_by(self, lines: Iterable[Line]) -> Areas:
        """Without the portions that none of the lines uses."""
        cited = {leaf.name for line in lines for leaf in line.stages[0].leaves() if isinstance(leaf, Named)}
        used = {at: x for at, x in self.portions.items() if any(part.area.name in cited for part in x.parts)}
        return replace(self, portions=used)

    @property
    def holds(self) -> bool:
        """The parts of each length and portion add up to its M/EI."""
        for piece in (*self.lengths, *(each.piece for each in self.portions.values())):
            parts = self.between(piece.left, piece.right)
            if parts and parts[0].shape is ISOSCELES:
                halves = [
                    each for each in self.beam.segments if piece.left.index <= each.left.index < piece.right.index
                ]
                if len(halves) != 2 or parts[0].height != _apex(*halves):
                    return False
                continue
            drawn = sum((part.shape.outline * part.height for part in parts if part.shape), Polynomial())
            wanted = Polynomial.of(piece.free_curvature) if _has_no_shapes(piece) else piece.curvature
            if drawn != on_unit_base(wanted, piece.length):
                return False
        return True


def by_parts(beam: Beam, before: int = 0) -> Areas:
    """A shape is left whole across the stations within it, where that makes fewer shapes in all.

    The parts are numbered on from those `before` them.
    """
    lengths: list[BeamSegment] = []
    parts: list[AreaPart] = []
    reached: dict[Station, BeamSegment] = {}
    for whole, apex in _wholes(beam):
        pieces = beam.pieces[whole.left.index : whole.right.index]
        inner = _within_triangle(whole, pieces) if apex else _from_supports(beam, whole, pieces)
        is_fewer = apex or (inner and _count(whole, *inner.values()) < _count(*pieces))
        for piece in [whole] if is_fewer else pieces:
            lengths.append(piece)
            parts += _parts(beam, piece, before + len(parts), apex)
        reached |= inner if is_fewer else {}
    portions, count = {}, before + len(parts)
    for station, piece in reached.items():
        own = tuple(_parts(beam, piece, count))
        portions[station] = Portion(piece.left if station is piece.right else piece.right, piece, own)
        count += len(own)
    return Areas(beam, tuple(parts), tuple(lengths), portions)


def between_supports(beam: Beam, before: int) -> Areas:
    """For work that stops only at supports and hinges, so that every shape is left whole."""
    wholes, parts = list(_wholes(beam)), list[AreaPart]()
    for whole, apex in wholes:
        parts += _parts(beam, whole, before + len(parts), apex)
    return Areas(beam, tuple(parts), tuple(whole for whole, _ in wholes), {})


def _wholes(beam: Beam) -> Iterator[tuple[BeamSegment, Exact]]:
    """The segments, but two that make a symmetric triangle between supports are one length, given with its height."""
    waiting = list(beam.segments)
    while waiting:
        first, apex = waiting.pop(0), ZERO
        is_plain = waiting and not (first.right.is_hinge or first.right.name in beam.structure.supports)
        if is_plain and _is_held(beam, first.left) and _is_held(beam, waiting[0].right):
            apex = _apex(first, waiting[0])
        yield (replace(first, right=waiting.pop(0).right) if apex else first), apex


def _apex(first: BeamSegment, second: BeamSegment) -> Exact:
    """The height of the symmetric triangle that two lengths make, or else zero."""
    if first.length != second.length or any(_has_no_shapes(each) or each.free_curvature for each in (first, second)):
        return ZERO
    rising = first.curvature
    is_triangle = rising.degree == 1 and not rising(0) and second.curvature == rising.shifted(first.length, -1)
    return rising(first.length) if is_triangle else ZERO


def _within_triangle(whole: BeamSegment, pieces: Sequence[BeamSegment]) -> dict[Station, BeamSegment]:
    """For each inner station, the smaller triangle that joins it to a support."""
    apex = next(each.right for each in pieces if (each.right.x - whole.left.x) * 2 == whole.length)
    return {
        x.left: replace(whole, right=x.left) if x.left.index <= apex.index else replace(x, right=whole.right)
        for x in pieces[1:]
    }


def _is_held(beam: Beam, station: Station) -> bool:
    return any(each.direction.y for each in beam.structure.restraints_at(station.name))


def _from_supports(beam: Beam, whole: BeamSegment, pieces: Sequence[BeamSegment]) -> dict[Station, BeamSegment]:
    """For each inner station, the simpler length that joins it to a support at either end. Empty without one."""
    held = [_is_held(beam, end) for end in (whole.left, whole.right)]
    if _has_no_shapes(whole) or not any(held):
        return {}
    sides = {x.left: (replace(whole, right=x.left), replace(x, right=whole.right)) for x in pieces[1:]}
    return {station: min(compress(pair, held), key=_count) for station, pair in sides.items()}


def _has_no_shapes(piece: BeamSegment) -> bool:
    return piece.is_tapered or not piece.bending.is_polynomial


def _count(*pieces: BeamSegment) -> int:
    return sum(len(_shapes(piece)) for piece in pieces)


def _shapes(piece: BeamSegment) -> list[tuple[Shape, Exact]]:
    bending = (
        [] if _has_no_shapes(piece) else _fewest_shapes(on_unit_base(piece.bending, piece.length) / piece.rigidity)
    )
    return bending + [(HEAT, piece.free_curvature)] * bool(piece.free_curvature)


def _parts(beam: Beam, piece: BeamSegment, before: int, apex: Exact = ZERO) -> list[AreaPart]:
    """Numbered on from those `before` them. With an `apex`, the piece is a symmetric triangle of that height."""
    moments = enumerate(_with_areas(piece) if _has_no_shapes(piece) else (), before + 1)
    parts = [_integrated(beam, piece, moment, number) for number, moment in moments]
    for number, (shape, height) in enumerate([(ISOSCELES, apex)] if apex else _shapes(piece), before + len(parts) + 1):
        area = beam.line(Name("A", str(number)), product_of(shape.fullness, piece.length, height), ANGLE)
        parts.append(AreaPart(number, piece, shape, height, area, piece.left.x + shape.centroid * piece.length))
    return parts


def _fewest_shapes(curve: Polynomial) -> list[tuple[Shape, Exact]]:
    splits = ([(shape, height) for shape, height in split if height] for split in _splits(curve))
    return min(splits, key=len)


def _splits(curve: Polynomial) -> Iterator[Iterable[tuple[Shape, Exact]]]:
    """The best known first: end moments with a simple span's parabola, then cantilever parts from either end."""
    first, last = curve(0), curve(1)
    if curve.degree <= 2:
        ends = [(RECTANGLE, first)] if first == last else [(TRIANGLE.mirrored, first), (TRIANGLE, last)]
        yield [*ends, (PARABOLA, -curve.coefficient(2) / 4)]
    if curve.degree < 2:
        return
    for shape, height in ((HALF_PARABOLA, last), (HALF_PARABOLA.mirrored, first)):
        if curve == shape.outline * height:
            yield [(shape, height)]
    powers = [*POWERS, *(Shape("general spandrel", Polynomial.of(*[0] * n, 1)) for n in range(4, curve.degree + 1))]
    yield zip(powers, curve.coefficients, strict=False)
    yield zip((shape.mirrored for shape in powers), curve.shifted(1, -1).coefficients, strict=False)


def _with_areas(piece: BeamSegment) -> list[Polynomial]:
    """The moment whole, or term by term if its area is zero, since it would then have no centroid."""
    if piece_integral(piece, (piece.moment,), piece.length).value:
        return [piece.moment]
    return piece.moment.parts()


def _integrated(beam: Beam, piece: BeamSegment, moment: Polynomial, number: int) -> AreaPart:
    area = beam.line(Name("A", str(number)), piece_integral(piece, (moment,), piece.length), ANGLE)
    first_moment = piece_integral(piece, (moment * Polynomial.of(0, 1),), piece.length)
    lines = area, Line.of(Name("Q", str(number)), first_moment)
    return AreaPart(number, piece, None, ZERO, area, piece.left.x + first_moment.value / area.result, moment, lines)
