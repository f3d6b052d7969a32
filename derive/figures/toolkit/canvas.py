"""A page to draw on, in points. It remembers what is where, so that arrows and labels can find room."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import pairwise, product

from derive.catalogue import gettext
from derive.figures.toolkit.description import sentence, spoken, turn, way
from derive.figures.toolkit.drawing import DOWN, RIGHT, UP, Bounds, Drawing, Pen, Stroke, Text, dot, rounded, unit
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.obstacles import Box, Obstacles
from derive.figures.toolkit.placing import Label, Spot, place

MEMBER = Pen(1.9)
BAR = Pen(1.05)
AXIS = Pen(1.2)  # a member under its diagram
FORCE_PEN = Pen(0.95)
CURVE = Pen(0.8)
THIN = Pen(0.55)
HAIR = Pen(0.35, 0.3)
DASHED = Pen(0.6, 0.45, (3.0, 2.2))
WHITE, PALE, SHADE = 1.0, 0.91, 0.8
BEHIND, IN_FRONT = -2, 2  # layers
FONT_SIZE = 9.0
ARROW = 23.0


class Canvas:
    def __init__(self, zoom: float = 1.0) -> None:
        self.zoom = zoom  # below 1 in a crowded figure, for smaller symbols and lettering
        self.font_size = max(7.0, round(FONT_SIZE * (1 + zoom)) / 2)
        self.obstacles = Obstacles()
        self._strokes: list[Stroke] = []
        self._texts: list[Text] = []
        self._waiting: list[Label] = []
        self._said: list[str] = []
        self._told: set[str] = set()
        self._is_telling = False

    def say(self, *sentences: str) -> None:
        """Adds to the figure's description."""
        if not self._is_telling:
            self._said += sentences

    @contextmanager
    def telling(self, *sentences: str) -> Iterator[None]:
        """The sentences stand for all that is drawn within, whose arrows and labels then say nothing of their own."""
        self.say(*sentences)
        before, self._is_telling = self._is_telling, True
        try:
            yield
        finally:
            self._is_telling = before

    def place_of(self, point: complex) -> str:
        """The name of what stands at a point, if it has one."""
        return ""

    def _say_arrow(self, point: complex, maths: str, sense: str) -> None:
        if maths and (place := self.place_of(point)):
            message = gettext("An arrow {label} points {way} at {place}.")
            self.say(sentence(message, label=spoken(maths), way=sense, place=place))
        elif maths:
            self.say(sentence(gettext("An arrow {label} points {way}."), label=spoken(maths), way=sense))

    def add(self, stroke: Stroke) -> None:
        stroke = Stroke(tuple(map(rounded, stroke.points)), *stroke[1:])
        self._strokes.append(stroke)
        if stroke.solid:
            self.obstacles.add_stroke(stroke)

    def line(self, *points: complex, pen: Pen = THIN, layer: int = 0, solid: bool = True, role: str = "") -> None:
        """Straight lines through the points; many close ones make a curve."""
        self.add(Stroke(points, pen, None, layer, solid, role))

    def shape(
        self, *points: complex, fill: float = PALE, pen: Pen | None = THIN, layer: int = 0, solid: bool = True
    ) -> None:
        self.add(Stroke(points, pen, fill, layer, solid))

    def circle(
        self, centre: complex, radius: float, fill: float = WHITE, pen: Pen | None = THIN, layer: int = IN_FRONT
    ) -> None:
        sides = 14 if radius < 3 else 32
        points = (centre + cmath.rect(radius, math.tau * k / sides) for k in range(sides))
        self.shape(*points, fill=fill, pen=pen, layer=layer)

    def arrowhead(self, tip: complex, direction: complex, length: float, grey: float = 0.0) -> None:
        base, side = tip - direction * length, direction * 0.3j * length
        self.shape(tip, base + side, base + direction * length * 0.14, base - side, fill=grey, pen=None, layer=1)

    def arrow(self, tail: complex, tip: complex, pen: Pen = FORCE_PEN, head: float = 6.0) -> list[Spot]:
        """Returns spots for its label, those at the tail first."""
        direction = unit(tip - tail)
        head = min(head * (1 + self.zoom) / 2, abs(tip - tail))
        self.line(tail, tip - direction * head * 0.7, pen=pen, layer=1, role="arrow")
        self.arrowhead(tip, direction, head, pen.grey)
        return _spots_around(tip, tail)

    def force(
        self,
        point: complex,
        direction: complex,
        maths: str = "",
        *,
        side: complex | None = None,
        length: float = ARROW,
        pen: Pen = FORCE_PEN,
    ) -> None:
        """An arrow that pushes on the point, or pulls if only that side is free.

        Given a `side`, it lies there whichever way it points, beyond anything in the way, such as a support.
        """
        self._say_arrow(point, maths, way(direction))
        direction, length = unit(direction), length * self.zoom
        outward, start = self._room_for_arrow(point, direction, side, length)
        end = start + outward * length
        self.arrow(*((start, end) if dot(outward, direction) > 0 else (end, start)), pen)
        self.label(maths, *_spots_around(start, end))

    def _room_for_arrow(
        self, point: complex, direction: complex, side: complex | None, length: float
    ) -> tuple[complex, complex]:
        """The side of the point that an arrow lies on, and its nearer end."""
        first = direction if side is not None and dot(side, direction) > 0 else -direction
        near, far = (2.0,), tuple(range(5, 36, 3))
        order = [(first, near), (-first, near), (first, far), (-first, far)]
        for outward, gaps in order if side is None else [order[0], order[2], order[1], order[3]]:
            for gap in gaps:
                start = point + outward * gap
                if self.is_clear(start + outward * (3.5 if gap == 2 else -1.5), start + outward * length, 1.2):
                    return outward, start
        # Members run both ways along its line, so it goes beside them.
        aside = max(direction * 1j, direction * -1j, key=lambda d: dot(d, DOWN + 0.1)) * 5.5
        for shift in (aside, -aside):
            for outward, gap in product((first, -first), (5, 9, 13)):
                start = point + shift + outward * gap
                if self.is_clear(start, start + outward * length, 1.2):
                    return outward, start
        return first, point + first * 2 + aside * (not self.is_clear(point + first * 6, point + first * 7, 0.2))

    def couple(
        self,
        centre: complex,
        clockwise: bool,
        maths: str = "",
        *,
        facing: complex = UP,
        radius: float = 11.0,
        sweep: float = 200.0,
        pen: Pen = FORCE_PEN,
        fit: bool = False,
    ) -> None:
        """An arc of `sweep` degrees whose middle lies towards `facing`, or with `fit`, wherever it crosses least."""
        self._say_arrow(centre, maths, turn(clockwise))
        radius, facing, head = radius * self.zoom, unit(facing), 5.4 * (1 + self.zoom) / 2
        if fit:
            facing, radius = self._room_for_arc(centre, facing, radius, math.radians(sweep))
        half = math.radians(sweep) / 2 * (-1 if clockwise else 1)

        def at(share: float) -> complex:
            return centre + facing * cmath.rect(radius, half * share)

        neck = 1 - head / radius / abs(half)
        shaft = (at(-1 + (neck + 1 + 0.25 * (1 - neck)) * k / 16) for k in range(17))
        self.line(*shaft, pen=pen, layer=1, role="couple")
        self.arrowhead(at(1), unit(at(1) - at(neck)), head, pen.grey)
        shares = sorted(
            (0.0, 0.5, -0.5, 0.9, -0.9), key=lambda share: abs(share) - 0.05 * (at(share) - centre).imag / radius
        )
        self.label(maths, *((at(share), at(share) - centre) for share in shares))

    def _room_for_arc(self, centre: complex, facing: complex, radius: float, sweep: float) -> tuple[complex, float]:
        def cost(turn: int, growth: int) -> float:
            middle = facing * cmath.rect(radius + growth, turn * math.pi / 4)
            points = [centre + middle * cmath.rect(1, sweep * (k / 6 - 0.5)) for k in range(7)]
            crossed = {id(hit) for pair in pairwise(points) for hit in self.obstacles.hits(Box.between(*pair, 2.4))}
            return min(len(crossed), 6) + 0.12 * abs(turn) + 0.19 * growth

        turn, growth = (0, 0) if cost(0, 0) == 0 else min(product(range(-3, 5), (0, 3, 7)), key=lambda way: cost(*way))
        return facing * cmath.rect(1, turn * math.pi / 4), radius + growth

    def dimension(
        self, start: complex, end: complex, maths: str, side: complex = UP, size: float | None = None
    ) -> None:
        """A dimension line with its text in a gap at the middle, or towards `side` where that does not fit."""
        if self._is_telling:
            self._told.add(maths)
        size = size or self.font_size
        along, middle, length = unit(end - start), (start + end) / 2, abs(end - start)
        ink = extent(maths, size)
        gap = abs(along.real) * ink.real / 2 + abs(along.imag) * ink.imag / 2 + 2.5
        if length > 2 * gap + 13 and self.obstacles.is_free(Box(middle, ink / 2 + 1 + 1j)):
            self.line(start, middle - along * gap, pen=HAIR)
            self.line(middle + along * gap, end, pen=HAIR)
            self.write(Text(maths, middle, size))
        else:
            self.line(start, end, pen=HAIR)
            self.label(maths, (middle, side), (middle, -side), size=size)
        if length > 9:
            self.arrowhead(start, -along, 3.8, HAIR.grey)
            self.arrowhead(end, along, 3.8, HAIR.grey)

    def label(
        self,
        maths: str,
        *spots: Spot,
        size: float | None = None,
        along: complex = RIGHT,
        grey: float = 0.0,
        rank: int = 0,
        optional: bool = False,
        strict: bool = False,
    ) -> None:
        """Lower ranks choose their places first. An `optional` label is left out if there is no room near a spot.

        A `strict` one keeps to the directions of its spots, or else takes a leader line.
        """
        if self._is_telling:
            self._told.add(maths)
        if maths:
            self._waiting.append(Label(maths, spots, size or self.font_size, along, grey, rank, optional, strict))

    def write(self, text: Text) -> None:
        """Text exactly where it says, such as a number within a circle."""
        text = text._replace(
            centre=rounded(text.centre), along=complex(round(text.along.real, 4), round(text.along.imag, 4))
        )
        self._texts.append(text)
        self.obstacles.add_text(text)

    def settle(self) -> None:
        """Places the labels asked for so far. Whatever is drawn later has to keep off them."""
        waiting, self._waiting = self._waiting, []
        for label in sorted(waiting, key=lambda label: label.rank):
            if placed := place(label, self.obstacles):
                if placed.leader:
                    self.line(*placed.leader, pen=HAIR)
                self.write(placed.text)

    def is_clear(self, start: complex, end: complex, margin: float = 1.0) -> bool:
        return self.obstacles.is_free(Box.between(start, end, margin))

    def bounds(self) -> Bounds:
        """Of everything so far, with the labels placed."""
        self.settle()
        points = [point for stroke in self._strokes for point in stroke.points]
        points += [corner for text in self._texts for corner in Box.of(text).corners]
        return Bounds.around([rounded(corner) for corner in Bounds.around(points, 1.5).corners])

    def drawing(self) -> Drawing:
        bounds = self.bounds()
        strokes = tuple(sorted(self._strokes, key=lambda stroke: stroke.layer))
        said = " ".join(filter(None, dict.fromkeys(self._said)))
        return Drawing(strokes, tuple(self._texts), bounds, description=said, told=frozenset(self._told))


def widest_gap(taken: Iterable[complex], prefer: complex = UP) -> complex:
    """The direction furthest from all those `taken`; of equally good ones, the nearest to `prefer`."""
    angles = sorted(cmath.phase(direction) for direction in taken)
    if not angles:
        return prefer
    gaps = [
        (b - a, cmath.rect(1, (a + b) / 2)) for a, b in zip(angles, [*angles[1:], angles[0] + math.tau], strict=True)
    ]
    return max(gaps, key=lambda gap: gap[0] + 0.01 * dot(gap[1], prefer))[1]


def _spots_around(near: complex, far: complex) -> list[Spot]:
    outward = unit(far - near)
    side = max(outward * 1j, outward * -1j, key=lambda d: dot(d, UP + 0.5))
    beside = far - outward * 4 + side, far - outward * 4 - side
    return [
        (far, outward),
        (beside[0], side),
        (beside[1], -side),
        (far - outward * 12, side + outward),
        (far - outward * 12, outward - side),
    ]
