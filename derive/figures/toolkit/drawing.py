"""A figure as plain data: strokes and texts at points, which are complex numbers in printer's points with y up."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

INCH = 72.0
TEXT_WIDTH, HALF_WIDTH = 6.3, 3.1  # inches, for one figure on a line or two
RIGHT, UP, LEFT, DOWN = 1 + 0j, 1j, -1 + 0j, 0 - 1j


class Pen(NamedTuple):
    width: float
    grey: float = 0.0  # 0 is black and 1 is white
    dashes: tuple[float, ...] = ()


class Stroke(NamedTuple):
    """A line through `points`, closed if it has a `fill` (a grey). Labels keep off it if it is `solid`."""

    points: tuple[complex, ...]
    pen: Pen | None
    fill: float | None = None
    layer: int = 0  # higher layers cover lower ones
    solid: bool = True
    role: str = ""  # "arrow" runs from tail to tip, "couple" in its sense of turning


class Text(NamedTuple):
    """Maths whose ink is centred on `centre` and reads in the direction `along`."""

    maths: str
    centre: complex
    size: float
    along: complex = RIGHT
    grey: float = 0.0


class Bounds(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.bottom + self.top) / 2

    @property
    def corners(self) -> tuple[complex, complex]:
        return complex(self.left, self.bottom), complex(self.right, self.top)

    @classmethod
    def around(cls, points: list[complex], margin: float = 0.0) -> Bounds:
        xs, ys = [p.real for p in points] or [0.0], [p.imag for p in points] or [0.0]
        return cls(min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin)


class Fit(NamedTuple):
    """How a figure of the structure with these `nodes` is drawn at another scale, within half a line."""

    nodes: tuple[complex, ...]
    redrawn: Callable[[float], Drawing]
    is_tight: bool  # it has no room to grow


@dataclass(frozen=True)
class Drawing:
    strokes: tuple[Stroke, ...]
    texts: tuple[Text, ...]
    bounds: Bounds
    scale: float = field(default=0.0, compare=False, repr=False)  # points to a unit of length, where it was fitted
    fit: Fit | None = field(default=None, compare=False, repr=False)
    description: str = field(default="", compare=False, repr=False)  # for a reader who cannot see it
    told: frozenset[str] = field(default=frozenset(), compare=False, repr=False)  # labels that it puts in other words

    def __getstate__(self) -> dict[str, object]:
        """A function cannot go to another process, and the figure's scale is settled by then."""
        return self.__dict__ | {"fit": None}

    @property
    def width(self) -> float:
        """In inches."""
        return self.bounds.width / INCH

    @property
    def height(self) -> float:
        """In inches."""
        return self.bounds.height / INCH

    @cached_property
    def digest(self) -> str:
        """The same for equal drawings, in any process."""
        return hashlib.sha256(repr(self).encode()).hexdigest()[:16]

    def moved(self, shift: complex, factor: float = 1.0) -> Drawing:
        """Scaled about the origin, lettering and all, and then shifted."""

        def to(point: complex) -> complex:
            return rounded(point * factor + shift)

        strokes = (
            each._replace(
                points=tuple(map(to, each.points)), pen=each.pen and each.pen._replace(width=each.pen.width * factor)
            )
            for each in self.strokes
        )
        texts = (each._replace(centre=to(each.centre), size=each.size * factor) for each in self.texts)
        bounds = Bounds.around([to(corner) for corner in self.bounds.corners])
        return replace(self, strokes=tuple(strokes), texts=tuple(texts), bounds=bounds, fit=None)


def rounded(point: complex) -> complex:
    """To a 64th of a point, so that the last bits of a float do not change a digest."""
    return complex(round(point.real * 64) / 64, round(point.imag * 64) / 64)


def unit(vector: complex) -> complex:
    return vector / abs(vector) if abs(vector) > 1e-12 else RIGHT


def dot(first: complex, second: complex) -> float:
    return first.real * second.real + first.imag * second.imag
