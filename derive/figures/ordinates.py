"""Ordinates plotted across members: any diagram, influence line or envelope."""

from __future__ import annotations

from collections.abc import Sequence

from derive.figures.canvas import BEHIND, CURVE, HAIR, PALE
from derive.figures.drawing import DOWN, LEFT, Pen, unit
from derive.figures.scene import Scene
from derive.model import Member

Samples = Sequence[tuple[float, float]]  # distances along a member, and the values there


def value_at(coefficients: Sequence[float], x: float) -> float:
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * x + coefficient
    return value


def sample(coefficients: Sequence[float], start: float, end: float, steps: int = 24) -> list[tuple[float, float]]:
    """Points on a polynomial, whose coefficients come from `scene.value.coefficients`."""
    steps = steps if len(coefficients) > 2 else 1
    return [(x, value_at(coefficients, x)) for x in (start + (end - start) * k / steps for k in range(steps + 1))]


def crossings(coefficients: Sequence[float], start: float, end: float) -> list[float]:
    """Where a polynomial changes sign strictly between the limits."""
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
    return 32.0 if scene.structure.kind == "beam" else max(11.0, min(26.0, 0.24 * scene.member_length))


def plot(
    scene: Scene, member: Member, samples: Samples, gain: float, pen: Pen = CURVE, fill: float | None = PALE
) -> None:
    """`gain` is the points towards the member's top side for a value of 1. A jump is two samples at one place."""
    top = scene.top(member) * gain
    curve = [scene.on(member, x) + top * value for x, value in samples]
    if fill is None:
        scene.line(*curve, pen=pen, layer=-1)
        return
    closed = [scene.on(member, samples[0][0]), *curve, scene.on(member, samples[-1][0])]
    scene.shape(*closed, fill=fill, pen=None, layer=BEHIND, solid=False)
    scene.line(*closed, pen=pen, layer=-1, role="diagram")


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
) -> None:
    """Labels the ordinate that reaches `offset` points towards the top side.

    `lean` is 1 to prefer the side towards the second node, or -1 the other. `rule` draws the ordinate too.
    """
    foot, along = scene.on(member, x), scene.along(member)
    tip = foot + scene.top(member) * offset
    outward = unit(tip - foot) if offset else scene.outside(member)
    if rule:
        scene.line(foot, tip, pen=HAIR, layer=-1)
    if lean:
        spots = [
            (tip - along * lean * 1.5, outward + along * lean),
            (tip, outward),
            (tip, -along * lean),
            (tip, outward - along * lean),
        ]
    else:
        spots = [(tip, outward), (tip, outward + along), (tip, outward - along)]
    if abs(offset) < 9:
        spots.append((foot, -outward + along * lean))
    scene.label(maths, *spots, size=scene.font_size - 0.5, rank=rank, optional=optional)


def title(scene: Scene, maths: str, beside: bool = False) -> None:
    """Under a frame; above the left end of a beam, or `beside` it."""
    bounds = scene.bounds()
    if scene.structure.kind != "beam":
        middle = (min(p.real for p in scene.nodes.values()) + max(p.real for p in scene.nodes.values())) / 2
        scene.label(maths, (complex(middle, bounds.bottom - 1), DOWN), size=9.5)
    elif beside:
        left = min(scene.nodes.values(), key=lambda point: point.real)
        scene.label(maths, (complex(min(bounds.left - 4, left.real - 24), left.imag), LEFT), size=9.5)
    else:
        scene.label(maths, (complex(bounds.centre.real, bounds.bottom), DOWN), size=9.5)
