"""The M/EI diagram by parts. Sagging is drawn upwards, and parts of one sign are stacked."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from derive.catalogue import gettext
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.force_diagrams import paint_diagram
from derive.figures.methods.beam_axis import STEPS, chain, draw_beam, letter, on_axis
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import AXIS, BEHIND, CURVE, DASHED, PALE, SHADE, THIN
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing
from derive.figures.toolkit.scene import Scene
from derive.methods.elastic_curve.areas import AreaPart, Areas
from derive.methods.elastic_curve.compatibility import OpenAreas
from derive.methods.elastic_curve.given import CURVATURE
from derive.notation import Notation
from derive.steps import MOMENT

HEIGHT = 78.0  # points from the lowest ordinate to the highest, and at most TALLEST of them on one side
TALLEST = 52.0
MOST_STACKED = 4  # panels
MOST_MEASURED = 8  # parts; the heights of more are left to the table


def by_parts(areas: Areas, n: Notation, with_moment: bool = False) -> Drawing:
    def paint(scene: Scene) -> None:
        _paint_named(scene, areas)
        finish(scene, areas)

    return draw_parts(areas, n, paint, with_moment)


@shows(lambda: gettext("The M/EI diagram by parts, for the loads and for each redundant."))
def with_redundants(areas: OpenAreas, n: Notation) -> list[Drawing]:
    """A panel for the loads and one for each redundant, each to its own height, a few to a figure."""

    def paint(state: Areas, is_last: bool, scene: Scene) -> None:
        _paint_named(scene, state, 0.6 if state.parts[0].redundant else 0.9)
        if is_last:
            finish(scene, state)
        name = state.parts[0].redundant
        ordinates.title(scene, n.name(name) if name else values.words(gettext("loads")), beside=True)

    states = [each for each in areas.states if each.parts]
    groups = (states[start : start + MOST_STACKED] for start in range(0, len(states), MOST_STACKED))
    return [draw_beam(areas.beam.beam, n, *(partial(paint, x, x is group[-1]) for x in group)) for group in groups]


def _paint_named(scene: Scene, areas: Areas, size: float = 1.0) -> None:
    stations = areas.beam.stations
    scene.line(*(on_axis(scene, each.x) for each in (stations[0], stations[-1])), pen=AXIS)
    for part, centroid in paint_parts(scene, areas, size):
        scene.circle(centroid, 1.3, 0.0, None)
        sides = (RIGHT, LEFT, UP, DOWN)
        scene.label(scene.n.name(part.named.name), *((centroid, side) for side in sides), size=scene.font_size - 0.5)


@shows(lambda: gettext("The M/EI diagram, divided into simple shapes."))
def draw_parts(areas: Areas, n: Notation, paint: Callable[[Scene], None], with_moment: bool) -> Drawing:
    """`with_moment` puts the moment diagram above, unless the parts already have its outline."""
    beam = areas.beam

    def paint_moment(scene: Scene) -> None:
        scene.n = replace(scene.n, settings=replace(n.settings, moment_side="compression"))
        paint_diagram(scene, beam.forces, "M", places=False, names=False)
        ordinates.title(scene, values.titled(n, "M", MOMENT), beside=True)

    def paint_titled(scene: Scene) -> None:
        paint(scene)
        ordinates.title(scene, "M/EI", beside=True)

    is_split = len({part.piece.left.index for part in areas.parts}) < len(areas.parts)
    differs = is_split or any(piece.rigidity != beam.scale for piece in beam.pieces) or beam.scale.is_number
    if with_moment and differs and any(piece.moment for piece in beam.pieces):
        return draw_beam(beam, n, paint_moment, paint_titled)
    return draw_beam(beam, n, paint)


def finish(scene: Scene, areas: Areas) -> None:
    """The letters of the stations, and the lengths between them."""
    for station in areas.beam.stations:
        letter(scene, station, on_axis(scene, station.x), DOWN, rank=2)
    chain(scene, (station.x for station in areas.beam.stations), scene.bounds().bottom - 8)


def paint_parts(scene: Scene, areas: Areas, size: float = 1.0) -> list[tuple[AreaPart, complex]]:
    """Returns each part with a point inside it, in line with its centroid."""
    bands: list[tuple[AreaPart, list[float], list[float]]] = []
    for piece in areas.lengths:
        stacks = {True: [0.0] * (STEPS + 1), False: [0.0] * (STEPS + 1)}
        for part in areas.between(piece.left, piece.right):
            is_up = scene.value(part.area.result) > 0
            outer = [base + own for base, own in zip(stacks[is_up], _ordinates(scene, part), strict=True)]
            bands.append((part, stacks[is_up], outer))
            stacks[is_up] = outer
    heights = [0.0, *(height for *_, outer in bands for height in outer)]
    gain = size * min(HEIGHT / (max(heights) - min(heights)), TALLEST / max(map(abs, heights))) if any(heights) else 0.0
    for station, portion in areas.portions.items():
        foot, rise = on_axis(scene, station.x), portion.piece.curvature(station.x - portion.piece.left.x)
        scene.line(foot, foot + UP * gain * scene.value(rise), pen=DASHED, layer=-1)
    centroids, labelled = [], set[tuple[int, int]]()
    for part, inner, outer in bands:
        start, end = (on_axis(scene, station.x) for station in (part.piece.left, part.piece.right))
        low, high = (
            [start + (end - start) * k / STEPS + UP * gain * y for k, y in enumerate(ys)] for ys in (inner, outer)
        )
        scene.shape(*high, *low[::-1], fill=SHADE + 0.04 if any(inner) else PALE, pen=None, layer=BEHIND, solid=False)
        scene.line(low[0], *high, low[-1], pen=THIN if any(inner) else CURVE, layer=-1, role="diagram")
        at = on_axis(scene, part.centroid)
        k = max(0, min(STEPS, round(STEPS * (at - start).real / ((end - start).real or 1.0))))
        centroids.append((part, complex(at.real, (low[k] + high[k]).imag / 2)))
        if len(bands) <= MOST_MEASURED:
            _height(scene, areas, part, inner, high, labelled)
    return centroids


def _ordinates(scene: Scene, part: AreaPart) -> list[float]:
    value, piece = scene.value, part.piece
    if part.shape is not None:
        outline = value.coefficients(part.shape.outline)
        steps = (min(k, STEPS - k) if part.shape.is_folded else k for k in range(STEPS + 1))
        return [ordinates.value_at(outline, k / STEPS) * value(part.height) for k in steps]
    moment, length = value.curve(part.moment or piece.moment), value(piece.length)
    xs = (length * min(max(k, 0.01), STEPS - 0.01) / STEPS for k in range(STEPS + 1))  # EI may vanish at an end
    return [ordinates.value_at(moment, x) / value(piece.rigidity, x) for x in xs]


def _height(
    scene: Scene,
    areas: Areas,
    part: AreaPart,
    inner: Sequence[float],
    outline: Sequence[complex],
    labelled: set[tuple[int, int]],
) -> None:
    """Labels a part at its peak. One that stands on another is named, since its height is not the whole ordinate."""
    if part.shape is None:
        return
    is_valued = any(scene.n.needs_values(each.area.result) for each in areas.parts)  # then none keeps its EI
    if not (
        text := values.signed(scene.n, scene.n.valued(part.height) if is_valued else part.height, CURVATURE, bare=True)
    ):
        return
    if part.redundant:
        name, (top, _slash, bottom) = scene.n.name(part.redundant), text.partition("/")
        if bottom and " " not in text:
            text = f"{top[:-1] if top in ('1', '-1') else top + ' '}{name}/{bottom}"
        else:
            text = rf"({text})\,{name}"
    k = round(STEPS * float(part.shape.peak))
    outward = UP if scene.value(part.height) > 0 else DOWN
    spots = [(outline[k], outward), (outline[k], outward + LEFT), (outline[k], outward + RIGHT)]
    if part.shape.outline.degree == 0:
        spots = [(outline[0], LEFT), (outline[-1], RIGHT), *spots][:: 1 if any(inner) else -1]
    if (place := (round(outline[k].real), round(outline[k].imag))) not in labelled or inner[k]:
        labelled.add(place)
        text = f"h_{{{part.number}}}={text}" if inner[k] else text
        scene.label(text, *spots, size=scene.font_size - 0.5, rank=1)
