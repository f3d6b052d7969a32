"""Ordinates plotted across members: any diagram, influence line or envelope."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from derive.exact import Exact, Polynomial
from derive.exact.floats import sign_changes
from derive.figures.toolkit.canvas import BEHIND, CURVE, HAIR, PALE
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Bounds, unit
from derive.figures.toolkit.proportions import Plotted, Proportions
from derive.figures.toolkit.scene import Scene
from derive.model import Member

Samples = Sequence[tuple[float, float]]  # distances along a member, and the values there


def value_at(coefficients: Plotted, x: float) -> float:
    if callable(coefficients):
        return coefficients(x)
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value


def sample(coefficients: Plotted, start: float, end: float, steps: int = 24) -> list[tuple[float, float]]:
    """Points on a curve that comes from `scene.value.curve`."""
    steps = 3 * steps if callable(coefficients) else steps if len(coefficients) > 2 else 1
    return [(x, value_at(coefficients, x)) for x in (start + (end - start) * k / steps for k in range(steps + 1))]


def sample_pieces(pieces: Iterable[tuple[Exact, Exact, Polynomial]], value: Proportions) -> Samples:
    """Points on curves that follow one another, each given with its limits."""
    return [point for a, b, curve in pieces for point in sample(value.curve(curve), value(a), value(b))]


def crossings(coefficients: Plotted, start: float, end: float) -> list[float]:
    """Where a curve changes sign strictly between the limits."""
    if callable(coefficients):
        return sign_changes(coefficients, start, end)
    if len(coefficients) < 2:
        return []
    turns = [start, *crossings([power * c for power, c in enumerate(coefficients)][1:], start, end), end]
    heights = [value_at(coefficients, x) for x in turns]
    noise = 1e-9 * max(map(abs, heights))
    found = []
    for k in range(len(turns) - 1):
        if heights[k] * heights[k + 1] < 0 and min(abs(heights[k]), abs(heights[k + 1])) > noise:
            low, high = turns[k], turns[k + 1]
            for _ in range(50):
                middle = (low + high) / 2
                low, high = (middle, high) if value_at(coefficients, middle) * heights[k] > 0 else (low, middle)
            found.append(low)
    return found


def usual_height(scene: Scene) -> float:
    """Points for the largest ordinate."""
    if scene.structure.kind == "beam":
        return 28.0
    box = Bounds.around(list(scene.nodes.values()))
    return max(11.0, min(26.0, 0.23 * min(scene.member_length, box.width or box.height, box.height or box.width)))


def plot(
    scene: Scene,
    member: Member,
    samples: Samples,
    gain: float,
    joins: tuple[complex | None, complex | None] = (None, None),
) -> None:
    """`gain` is the points towards the member's top side for a value of 1. A jump is two samples at one place.

    `joins` are where the curve carries on beyond each end; without them its outline drops to the member.
    """
    top = scene.top(member) * gain
    curve = [scene.on(member, x) + top * value for x, value in samples]
    feet = scene.on(member, samples[0][0]), scene.on(member, samples[-1][0])
    scene.shape(feet[0], *curve, feet[1], fill=PALE, pen=None, layer=BEHIND, solid=False)
    first, last = (foot if join is None else join for foot, join in zip(feet, joins, strict=True))
    scene.line(first, *curve, last, pen=CURVE, layer=-1, role="diagram")
    if joins[1] is not None:
        scene.line(feet[1], curve[-1], pen=HAIR, layer=-1)


def mark(
    scene: Scene,
    member: Member,
    x: float,
    offset: float,
    maths: str,
    lean: int = 0,
    rank: int = 0,
    optional: bool = False,
    rule: bool = False,
    behind: bool = False,
) -> None:
    """Labels the ordinate that reaches `offset` points towards the top side.

    `lean` is 1 to prefer the side towards the second node, or -1 the other. `rule` draws the ordinate too.
    `behind` prefers the other side of the member.
    """
    foot, along, frame = scene.on(member, x), scene.along(member), scene.structure
    tip = foot + scene.top(member) * offset
    outward = unit(tip - foot) if offset else scene.outside(member)
    if rule:
        scene.line(foot, tip, pen=HAIR, layer=-1)
    way, is_large = along * (lean or 1), len(frame.flexural) > 5 and frame.kind != "beam"
    # In a large frame, the direction of writing tells a column's value from a girder's at their joint.
    reading = UP if frame.kind == "beam" and scene.member_length < 36 else scene.reading(member) if is_large else RIGHT
    if len(maths) < 3:  # a lone 1 on its side looks like a minus sign
        reading = RIGHT
    if not lean:
        spots = [(tip, outward), (tip, outward + way), (tip, outward - way)]
    elif is_large:
        spots = [(tip + way * slide, outward + way) for slide in (0, 5, 10, 16)]
        spots += [(foot + way * slide, way - outward) for slide in (0, 6, 12, 19)]
    else:
        spots = [(tip - way * 1.5, outward + way), (tip, outward), (tip, -way), (tip, outward - way)]
    if abs(offset) > 10:
        spots += [(tip, way - outward)] + [(tip, -way - outward)] * (not lean)
    else:
        spots.append((foot, way * abs(lean) - outward))
    if behind and not is_large:
        spots.insert(0, (foot, way - outward))
    size = scene.font_size - 0.5
    scene.label(maths, *spots, size=size, along=reading, rank=rank, optional=optional, strict=is_large)


def title(scene: Scene, maths: str, beside: bool = False) -> None:
    """Under what has been drawn, or `beside` the left end of a beam."""
    bounds, nodes = scene.bounds(), Bounds.around(list(scene.nodes.values()))
    if beside and scene.structure.kind == "beam":
        scene.label(maths, (complex(min(bounds.left - 4, nodes.left - 24), nodes.top), LEFT), size=9.5)
    else:
        middle = (max(bounds.left, nodes.left) + min(bounds.right, nodes.right)) / 2
        scene.label(maths, (complex(middle, bounds.bottom - 2), DOWN), size=9.5)
