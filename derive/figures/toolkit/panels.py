"""Several drawings as one."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.figures.toolkit.drawing import INCH, Bounds, Drawing


def together(drawings: Sequence[Drawing]) -> Drawing:
    """Each where it is."""
    return Drawing(
        tuple(stroke for each in drawings for stroke in each.strokes),
        tuple(text for each in drawings for text in each.texts),
        Bounds.around([corner for each in drawings for corner in each.bounds.corners]),
        description=" ".join(each.description for each in drawings if each.description),
        told=frozenset(label for each in drawings for label in each.told),
    )


def stack(drawings: Sequence[Drawing], gap: float = 8.0, centred: bool = False) -> Drawing:
    """From the top down. Unless they are `centred` they keep their x, so panels on one scale line up."""
    placed, y = [], 0.0
    for each in drawings:
        placed.append(each.moved(complex(-each.bounds.centre.real * centred, y - each.bounds.top)))
        y -= each.bounds.height + gap
    return together(placed)


def aligned(drawings: Sequence[Drawing]) -> list[Drawing]:
    """With the same left and right edges, so that they line up when each is centred on a line of its own."""
    whole = together(drawings).bounds
    return [replace(each, bounds=each.bounds._replace(left=whole.left, right=whole.right)) for each in drawings]


def row(drawings: Sequence[Drawing], gap: float = 14.0) -> Drawing:
    """From left to right, each keeping its y."""
    placed, x = [], 0.0
    for each in drawings:
        placed.append(each.moved(x - each.bounds.left))
        x += each.bounds.width + gap
    return together(placed)


def flow(drawings: Sequence[Drawing], width: float, gap: float = 14.0) -> Drawing:
    """In as few centred rows as fit `width` inches, evenly filled."""

    def rows_of(most: int) -> list[list[Drawing]]:
        rows: list[list[Drawing]] = [[]]
        for each in drawings:
            used = sum(other.bounds.width + gap for other in rows[-1])
            if rows[-1] and (len(rows[-1]) == most or used + each.bounds.width > width * INCH):
                rows.append([])
            rows[-1].append(each)
        return rows

    rows = min((rows_of(most) for most in range(1, len(drawings) + 1)), key=len, default=[])
    return stack([row(each, gap) for each in rows], gap * 0.75, centred=True)
