"""Finds a free place for a label: at one of its spots, else close by, else further off with a leader line."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import NamedTuple, TypeAlias

from derive.figures.toolkit.drawing import RIGHT, Text, unit
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.obstacles import Box, Obstacles

Spot: TypeAlias = tuple[complex, complex]  # a point, and the direction from it in which the label lies
GAP = 2.6
CLEARANCE = 1.5 + 1.1j
BETWEEN_LABELS = 3.2 + 1.4j
_EIGHTH = cmath.rect(1, math.pi / 4)


class Label(NamedTuple):
    maths: str
    spots: tuple[Spot, ...]
    size: float
    along: complex = RIGHT
    grey: float = 0.0
    rank: int = 0  # lower ranks choose first
    optional: bool = False  # left out rather than moved far
    strict: bool = False  # never turned about a spot, where that would make it seem to belong to something else


class Placed(NamedTuple):
    text: Text
    leader: tuple[complex, complex] | None = None


def place(label: Label, obstacles: Obstacles) -> Placed | None:
    half = extent(label.maths, label.size) / 2

    def at(point: complex, direction: complex) -> Text | None:
        local = direction / label.along
        centre = point + complex(_side(local.real) * half.real, _side(local.imag) * half.imag) * label.along
        if not obstacles.is_free(Box(centre, half + CLEARANCE, label.along)):
            return None
        if any(isinstance(other, Text) for other in obstacles.hits(Box(centre, half + BETWEEN_LABELS, label.along))):
            return None
        return Text(label.maths, centre, label.size, label.along, label.grey)

    for point, direction in _close_by(label):
        if text := at(point, direction):
            return Placed(text)
    if label.optional:
        return None
    if label.along.real and label.along.imag:  # away from its member, a slope means nothing
        label = label._replace(along=RIGHT)
    origin, facing = label.spots[0]
    for length, direction, most_crossed in _further_off(unit(facing)):
        start, end = origin + direction, origin + direction * length
        if text := at(end + direction * 1.5, direction):
            crossed = list(obstacles.hits(Box.between(start, end, 0.6)))
            lines = {id(other) for other in obstacles.hits(Box.between(start + direction * 3, end, 0.3))}
            if most_crossed is None:
                return Placed(text, None if any(isinstance(other, Text) for other in crossed) else (start, end))
            if len(lines) <= most_crossed and not any(isinstance(other, Text) for other in crossed):
                return Placed(text, (start, end))
    return None


def _side(component: float) -> float:
    """Where the label's middle lies, in half-widths from its anchor, so that it clears a line across the direction."""
    return max(-1.0, min(1.0, component * 3))


def _close_by(label: Label) -> Iterator[Spot]:
    for index, turn, gap in _order(len(label.spots), label.optional):
        if turn and label.strict:
            continue
        point, facing = label.spots[index]
        direction = unit(facing) * _EIGHTH**turn
        yield point + direction * (GAP + gap), direction


@cache
def _order(spots: int, optional: bool) -> list[tuple[int, int, float]]:
    """Each spot's index with eighths of a turn and an extra gap, the least departure from the first spot first."""
    moves = [(0, gap) for gap in (0, 1.2, 2.6, 4.5)] + [(turn, gap) for gap in (0, 2.0) for turn in (1, -1)]
    if not optional:
        moves += [(0, 7.0), (1, 4.5), (-1, 4.5), (2, 0), (-2, 0), (2, 3.0), (-2, 3.0)]
    tries = [(index, turn, gap) for index in range(spots) for turn, gap in moves]
    return sorted(tries, key=lambda each: 1.3 * each[0] ** 0.7 + 4.5 * abs(each[1]) + each[2])


def _further_off(facing: complex) -> Iterator[tuple[float, complex, int | None]]:
    """Lengths and directions of a leader, with how many lines it may cross. It never ends, so a place is found."""
    directions = [facing * cmath.rect(1, math.pi / 8 * k) for k in sorted(range(-7, 9), key=abs)]
    for most_crossed, lengths in ((0, (11, 17, 24)), (1, (11, 17, 24, 33)), (4, (17, 24, 33, 44, 58, 75))):
        for length in lengths:
            yield from ((length, direction, most_crossed) for direction in directions)
    for length in count(20, 12):
        yield from ((length, direction, None) for direction in directions)
