"""What labels must keep off, held in a grid of cells so that a look-up takes no longer in a large figure."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from derive.figures.toolkit.drawing import RIGHT, Drawing, Stroke, Text
from derive.figures.toolkit.lettering import extent

CELL = 20.0


class Box(NamedTuple):
    centre: complex
    half: complex  # half its width and height
    along: complex = RIGHT

    @classmethod
    def of(cls, text: Text) -> Box:
        return cls(text.centre, extent(text.maths, text.size) / 2, text.along)

    @classmethod
    def between(cls, start: complex, end: complex, margin: float) -> Box:
        length = abs(end - start)
        return cls((start + end) / 2, complex(length / 2, margin), (end - start) / length if length else RIGHT)

    @property
    def corners(self) -> list[complex]:
        half, flipped = self.half * self.along, self.half.conjugate() * self.along
        return [self.centre + half, self.centre - flipped, self.centre - half, self.centre + flipped]


class Obstacles:
    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[tuple[complex, complex, float, object]]] = defaultdict(list)

    def add_stroke(self, stroke: Stroke) -> None:
        points = stroke.points if stroke.fill is None else (*stroke.points, stroke.points[0])
        reach = stroke.pen.width / 2 if stroke.pen else 0.0
        for start, end in pairwise(points):
            self.add_line(start, end, reach, stroke)

    def add_text(self, text: Text) -> None:
        a, b, c, d = Box.of(text).corners
        for start, end in ((a, b), (b, c), (c, d), (d, a), (a, c), (b, d)):
            self.add_line(start, end, 0.0, text)

    def add_line(self, start: complex, end: complex, reach: float, owner: object = None) -> None:
        entry = (start, end, reach, owner)
        left, right = (start.real, end.real) if start.real < end.real else (end.real, start.real)
        bottom, top = (start.imag, end.imag) if start.imag < end.imag else (end.imag, start.imag)
        for i in range(int((left - reach) // CELL), int((right + reach) // CELL) + 1):
            for j in range(int((bottom - reach) // CELL), int((top + reach) // CELL) + 1):
                self._cells[i, j].append(entry)

    def hits(self, box: Box) -> Iterator[object]:
        """The owner of each line that enters the box, some of them more than once."""
        centre, half, along = box
        back = along.conjugate()
        wide = abs(along.real) * half.real + abs(along.imag) * half.imag
        tall = abs(along.imag) * half.real + abs(along.real) * half.imag
        for i in range(int((centre.real - wide) // CELL), int((centre.real + wide) // CELL) + 1):
            for j in range(int((centre.imag - tall) // CELL), int((centre.imag + tall) // CELL) + 1):
                for start, end, reach, owner in self._cells.get((i, j), ()):
                    middle, run = ((start + end) / 2 - centre) * back, (end - start) / 2 * back
                    w, h, dx, dy = half.real + reach, half.imag + reach, abs(run.real), abs(run.imag)
                    # The three axes that could separate a line from a box.
                    if (
                        abs(middle.real) < w + dx
                        and abs(middle.imag) < h + dy
                        and abs(middle.real * run.imag - middle.imag * run.real) <= w * dy + h * dx
                    ):
                        yield owner

    def is_free(self, box: Box) -> bool:
        return not any(True for _ in self.hits(box))


def overlaps(drawing: Drawing) -> list[tuple[Text, object]]:
    """Each label that covers another label or a solid stroke, with what it covers."""
    obstacles, found = Obstacles(), []
    for stroke in drawing.strokes:
        if stroke.solid:
            obstacles.add_stroke(stroke)
    for text in drawing.texts:
        found += [(text, other) for other in dict.fromkeys(obstacles.hits(Box.of(text)))]
        obstacles.add_text(text)
    return found
