"""Chains of dimension lines: one below the figure, one beside it, and one along an inclined member with loads."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise

from derive.exact import ZERO, Exact
from derive.figures.toolkit.canvas import HAIR
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, dot, unit
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.scene import Scene
from derive.model import DistributedLoad, Load, Member
from derive.steps import LENGTH

NEAR_ENOUGH = 45.0


def dimensions(scene: Scene, points: Iterable[tuple[str, Exact]] = (), loads: Iterable[Load] = ()) -> None:
    """Draw these last. `points` are places within members: a member's name and the distance along it.

    The ends of a projected load among `loads` are dimensioned on the projection that its intensity refers to.
    """
    spread = [load for load in loads if isinstance(load, DistributedLoad) and load.share != 1]
    projected = {(load.member, at): load.direction for load in spread for at in (load.start, load.end)}
    xs = [(node.position.x, scene.node(node.name)) for node in scene.structure.nodes]
    ys = [(node.position.y, scene.node(node.name)) for node in scene.structure.nodes]
    inclined: dict[str, list[Exact]] = {}
    heights = []
    for name, at in points:
        member = scene.structure.member(name)
        if not at or at == member.length:
            continue
        across = projected.get((name, at), member.top)
        if across.x and across.y:
            inclined.setdefault(name, []).append(at)
        elif across.y:
            xs.append((member.point(at).x, scene.on(member, at)))
        else:
            ys.append((member.point(at).y, scene.on(member, at)))
            heights.append(ys[-1][1].real)
    for name, places in inclined.items():
        dimension_along(scene, scene.structure.member(name), places)
    bounds = scene.bounds()
    nodes = [point.real for point in scene.nodes.values()]
    is_left = bool(heights) and sum(heights) / len(heights) < (min(nodes) + max(nodes)) / 2
    _chain(scene, xs, DOWN, -bounds.bottom + 8)
    _chain(scene, ys, LEFT if is_left else RIGHT, (-bounds.left if is_left else bounds.right) + 12)


def _chain(scene: Scene, stations: list[tuple[Exact, complex]], outward: complex, level: float) -> None:
    """`level` is how far the line lies from the origin in the direction `outward`."""
    nearest: dict[float, tuple[Exact, complex]] = {}
    for place, point in sorted(stations, key=lambda station: dot(station[1], outward)):
        nearest[round(scene.value(place) * scene.scale, 3)] = place, point
    ordered = [nearest[key] for key in sorted(nearest)]
    if len(ordered) < 2:
        return
    steps = [b - a for (a, _), (b, _) in pairwise(ordered)]
    if outward != DOWN:
        level += max(0.0, max(extent(length_text(scene, step), scene.font_size).real for step in steps) / 2 - 9)
    feet = [point + outward * (level - dot(point, outward)) for _, point in ordered]
    for (_, point), foot in zip(ordered, feet, strict=True):
        scene.line(foot + outward * 3, foot - outward * extension_line(scene, foot, point), pen=HAIR)
    first = 0
    while first < len(steps):
        last = first + 1
        while last < len(steps) and steps[last] == steps[first]:
            last += 1
        text = length_text(scene, steps[first])
        spare = abs(feet[first + 1] - feet[first]) - extent(text, scene.font_size).real
        if (last - first > 3 and spare < 19) or (last - first > 1 and spare < 3):
            # Equal steps that are too short for their labels share one, as in 10 × 3 m.
            scene.line(feet[first], feet[last], pen=HAIR)
            scene.arrowhead(feet[first], unit(feet[first] - feet[last]), 3.8, HAIR.grey)
            scene.arrowhead(feet[last], unit(feet[last] - feet[first]), 3.8, HAIR.grey)
            text = f"({text})" if steps[first].size > 2 and not steps[first].is_number else text
            scene.label(rf"{last - first}\times {text}", ((feet[first] + feet[last]) / 2 + outward * 3, outward))
        else:
            for k in range(first, last):
                scene.dimension(feet[k], feet[k + 1], text, outward)
        first = last


def extension_line(scene: Scene, foot: complex, point: complex) -> float:
    """How far an extension line runs: nearly to its point, or hardly at all if the structure is in the way."""
    distance, inward, length = abs(point - foot), unit(point - foot), 4.0
    while length < distance - 7 and scene.is_clear(foot + inward * length, foot + inward * (length + 6), 1.5):
        length += 3
    return length if distance - length < NEAR_ENOUGH else min(length, 7.0)


def dimension_along(scene: Scene, member: Member, places: list[Exact]) -> None:
    side = -scene.outside(member)
    ordered = sorted({ZERO, *places}, key=scene.value)
    for at in ordered:
        scene.line(scene.on(member, at) + side * 4, scene.on(member, at) + side * 18, pen=HAIR)
    for start, end in pairwise(ordered):
        scene.dimension(
            scene.on(member, start) + side * 15,
            scene.on(member, end) + side * 15,
            length_text(scene, end - start),
            side,
        )


def length_text(scene: Scene, length: Exact) -> str:
    n = scene.n
    return n.decimal.quantity(length, LENGTH) if length.is_number and n.units else n.quantity(length, LENGTH)
