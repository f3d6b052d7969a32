"""Distributed loads, as rows of arrows. Those that share a stretch of a member lie one above the other."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise, product

from derive.exact import Exact, symbol
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import BEHIND, HAIR, THIN, Canvas
from derive.figures.toolkit.drawing import DOWN, UP, Pen, dot, unit
from derive.figures.toolkit.scene import Scene
from derive.methods.statics.formula_loads import turned_about
from derive.model import DistributedLoad
from derive.model.datum import as_built
from derive.model.loads import FormulaLoad
from derive.steps import INTENSITY

HEIGHT = 16.0
TALLEST, LOWEST = 21.0, 8.0  # where loads vary: the height of the largest, and the least that has room for arrows
SPACING = 10.5
LABEL_ROOM = 13.0
STEPS = 60  # in the outline of a load that is a formula
WASH = 0.95
_SHAFT = Pen(0.5)


@dataclass(frozen=True)
class Band:
    """Its base runs from `start` to `end`. Where a height is positive, the arrows point in `direction`."""

    load: DistributedLoad
    start: complex
    end: complex
    side: complex  # from the base to the outline
    direction: complex
    heights: tuple[float, ...]  # at even steps from end to end
    lift: float  # from the member to the base
    note: str = ""  # follows its label

    @property
    def is_axial(self) -> bool:
        return abs(dot(self.side, self.direction)) < 0.9

    @property
    def reach(self) -> float:
        return self.lift + max(map(abs, self.heights))


def laid_out(scene: Scene, loads: Sequence[DistributedLoad], notes: Sequence[str] = ()) -> list[Band]:
    sizes = [_sizes(scene, load) for load in loads]
    largest = max((abs(size) for pair in sizes for size in pair), default=0.0)
    bands: list[Band] = []
    are_uniform, has_room_below = all(load.is_uniform for load in loads), _has_room_below(scene)
    for index, (load, own, run) in enumerate(zip(loads, sizes, _runs(scene, loads, sizes), strict=True)):
        if not any(own):
            continue
        member, direction = scene.structure.member(load.member), unit(scene.value.vector(load.direction))
        start, end, side = scene.on(member, load.start), scene.on(member, load.end), -direction
        peak = max(map(abs, run))
        share = peak / largest
        height = scene.zoom * (HEIGHT * (0.55 + 0.45 * share) if are_uniform else max(LOWEST, TALLEST * share))
        lift = 1.3 if member.is_prismatic else 3.4
        if abs(dot(direction, scene.top(member))) < 0.3:
            is_shared = any(
                other.member == load.member and other.direction.dot(member.top) for other in loads if other != load
            )
            side, height, lift = scene.outside(member) * (-1 if is_shared else 1), 3.0, 5.0
        elif scene.structure.kind == "beam":
            is_below = has_room_below and all(size * direction.imag >= 0 for size in run)
            side = side if (side.imag < 0) == is_below else -side
        if load.share != 1 and abs(dot(side, direction)) > 0.9:
            level = max(dot(start, side), dot(end, side)) + 4
            start, end = (point + side * (level - dot(point, side)) for point in (start, end))
        for other in bands:
            if (
                other.load.member == load.member
                and dot(other.side, side) > 0.3
                and _share_a_stretch(scene, load, other)
            ):
                raised = (
                    max(0.0, dot(other.start, side) - other.lift - dot(start, side)) if other.load.share != 1 else 0
                )
                lift = max(lift, math.ceil((other.reach + raised + LABEL_ROOM) / 4) * 4)
        heights = tuple(height * size / peak for size in own)
        note = notes[index] if notes else ""
        bands.append(Band(load, start + side * lift, end + side * lift, side, direction, heights, lift, note))
    return bands


def _has_room_below(scene: Scene) -> bool:
    """An upward load pushes from below, as soil does, unless supports stand there."""
    structure = as_built(scene.structure)
    return all(structure.restraint(each.node, "M") for each in structure.restraints if each.direction.y)


def _runs(scene: Scene, loads: Sequence[DistributedLoad], sizes: Sequence[list[float]]) -> list[list[float]]:
    """For each load, the sizes of all those that it runs into without a jump, and so must be drawn to scale with."""
    ends = []
    for load in loads:
        member = scene.structure.member(load.member)
        ends.append([scene.on(member, load.start), scene.on(member, load.end)])
    runs = list(range(len(loads)))
    for i, j in combinations(range(len(loads)), 2):
        meet = (
            abs(ends[i][a] - ends[j][b]) < 0.01 and sizes[i][a] and math.isclose(sizes[i][a], sizes[j][b])
            for a, b in product((0, -1), repeat=2)
        )
        if any(meet) and loads[i].direction == loads[j].direction:
            runs = [runs[i] if run == runs[j] else run for run in runs]
    return [[size for other, own in zip(runs, sizes, strict=True) if other == run for size in own] for run in runs]


def _sizes(scene: Scene, load: DistributedLoad) -> list[float]:
    value = scene.value
    if not isinstance(load, FormulaLoad):
        return [value(load.start_size), value(load.end_size)]
    shape, start, end = value.function(load.shape), value(load.start), value(load.end)
    return [value(load.start_size) * shape(start + (end - start) * k / STEPS) for k in range(STEPS + 1)]


def _height_at(heights: Sequence[float], share: float) -> float:
    place = share * (len(heights) - 1)
    k = min(int(place), len(heights) - 2)
    return heights[k] + (heights[k + 1] - heights[k]) * (place - k)


def band(
    canvas: Canvas,
    start: complex,
    end: complex,
    heights: Sequence[float],
    direction: complex = DOWN,
    side: complex = UP,
) -> None:
    """Arrows from a base line out to an outline through `heights`, reversed where the height is negative."""
    steps, shares = len(heights) - 1, [0.0]
    for k, (first, second) in enumerate(pairwise(heights)):
        shares += [(k + first / (first - second)) / steps] if first * second < 0 else []
        shares.append((k + 1) / steps)

    def base(share: float) -> complex:
        return start + (end - start) * share

    def height(share: float) -> float:
        return _height_at(heights, share)

    count = max(2, round(abs(end - start) / (SPACING * canvas.zoom)))
    shafts = [(base(k / count), height(k / count)) for k in range(count + 1) if abs(height(k / count)) > 4.5]
    # An arrow gives way to a support, a couple or a point load that is already there.
    off_base = 2.5 / max(0.4, abs(dot(side, unit(end - start) * 1j)))
    clear = [(foot, h) for foot, h in shafts if canvas.is_clear(foot + side * off_base, foot + side * (abs(h) - 1.5))]
    for foot, h in clear if 2 * len(clear) >= len(shafts) else shafts:
        head = foot + side * abs(h)
        canvas.arrow(*((head, foot) if dot(direction, side) * h < 0 else (foot, head)), _SHAFT, 3.9)
    outline = [base(share) + side * abs(height(share)) for share in shares]
    canvas.shape(start, *outline, end, fill=WASH, pen=None, layer=BEHIND, solid=False)
    canvas.line(start, *outline, end, pen=THIN, layer=-1)
    for a, b in pairwise(shares):  # keeps small labels from between the arrows
        canvas.obstacles.add_line(base(a) + side * abs(height(a)) / 2, base(b) + side * abs(height(b)) / 2, 0.5)


def draw_bands(scene: Scene, bands: Sequence[Band], bare: bool) -> None:
    labelled: list[tuple[complex, Exact]] = []
    runs: list[list[Band]] = []  # one label serves a uniform load that carries on over several members
    for each in bands:
        if each.is_axial:
            _axial(scene, each)
        else:
            band(scene, each.start, each.end, each.heights, each.direction, each.side)
            if each.lift > 5 or each.load.share != 1:
                scene.line(each.start, each.end, pen=HAIR)
        if runs and _carries_on(runs[-1][-1], each):
            runs[-1].append(each)
        else:
            runs.append([each])
    for run in runs:
        first, load = run[0], run[0].load
        start, end = (run[0].start, run[-1].end)
        if isinstance(load, FormulaLoad):
            _label_formula(scene, first, load, bare)
            continue
        if load.is_uniform:
            text = values.magnitude(scene.n, load.start_size, INTENSITY, bare=bare)[1] + first.note
            top = first.side * abs(first.heights[0])
            normal = unit(end - start) * 1j
            normal *= 1 if dot(normal, first.side) > 0 else -1
            shares = (0.5, 0.35, 0.65, 0.25, 0.75, 0.12, 0.88)
            scene.label(text, *((start + (end - start) * share + top, normal) for share in shares))
            continue
        for size, point, far, height in zip(
            (load.start_size, load.end_size), (start, end), (end, start), first.heights, strict=True
        ):
            if size and (point, size) not in labelled:  # two ramps may meet at one peak
                labelled.append((point, size))
                corner, inward = point + first.side * abs(height), unit(far - point)
                text = values.magnitude(scene.n, size, INTENSITY, bare=bare)[1] + first.note
                spots = [(corner - inward * 4, first.side + inward), (corner, first.side - inward), (corner, -inward)]
                scene.label(text, (corner, first.side), *spots)


def _label_formula(scene: Scene, each: Band, load: FormulaLoad, bare: bool) -> None:
    """Beside the curve, the highest part first. The arrows show the sense, unless that changes along the load."""
    if max(each.heights) <= 0:
        load = replace(load, start_size=-load.start_size)
    variable = "x"
    if "x" in load.start.symbols | load.end.symbols:
        variable, length = scene.n.dummy, turned_about(load)
        load = replace(load, shape=load.shape.subs({"x": length - symbol("x")})) if length else load
    text, along = scene.n.slashed.intensity(load, variable, bare), each.end - each.start
    text = re.sub(r"(?<=[\w}])(?=\\(sin|cos|exp|ln|arc))", r"\\,", text)  # TeX would set this space itself
    shares = sorted((0.5, 0.7, 0.3, 0.85, 0.15), key=lambda share: -round(abs(_height_at(each.heights, share)), 3))
    top = each.side * max(map(abs, each.heights))
    scene.label(text + each.note, *((each.start + along * share + top, each.side) for share in shares))


def _axial(scene: Scene, each: Band) -> None:
    """A load along the member: a chain of arrows beside it."""
    count = max(2, round(abs(each.end - each.start) / 14))
    step = (each.end - each.start) / count
    for k in range(count):
        size = _height_at(each.heights, (k + 0.5) / count)
        middle, half = each.start + step * (k + 0.5), each.direction * abs(step) * (0.18 + 0.08 * abs(size))
        scene.arrow(*((middle - half, middle + half) if size > 0 else (middle + half, middle - half)), _SHAFT, 3.9)


def _share_a_stretch(scene: Scene, load: DistributedLoad, other: Band) -> bool:
    value = scene.value
    return min(value(load.end), value(other.load.end)) > max(value(load.start), value(other.load.start)) + 1e-9


def _carries_on(first: Band, second: Band) -> bool:
    sizes = {first.load.start_size, first.load.end_size, second.load.start_size, second.load.end_size}
    is_straight = dot(unit(first.end - first.start), unit(second.end - second.start)) > 0.9999
    return (
        len(sizes) == 1
        and first.load.is_uniform
        and second.load.is_uniform
        and is_straight
        and abs(first.end - second.start) < 0.1
        and first.direction == second.direction
        and first.note == second.note
    )
