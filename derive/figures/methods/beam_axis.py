"""What the figures of the elastic-curve methods share: places along a beam, its letters and its curve."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import pairwise

from derive.exact import Exact
from derive.figures.diagrams.ordinates import value_at
from derive.figures.toolkit.canvas import HAIR, THIN
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, extent_of, fitted
from derive.methods.elastic_curve.beam import Beam, BeamSegment, Station
from derive.methods.elastic_curve.curve import Curve
from derive.notation import Notation
from derive.steps import LENGTH

STEPS = 24  # along a piece


def draw_beam(beam: Beam, n: Notation, *painters: Callable[[Scene], None]) -> Drawing:
    """A panel for each painter, one above the other. The more pieces a beam has, the longer it is drawn."""
    value = proportions(beam.structure, beam.forces.loading.loads)
    length = extent_of(beam.structure, value).width

    def at_scale(scale: float) -> Drawing:
        scenes = [Scene(beam.structure, n, value, scale) for _ in painters]
        for paint, scene in zip(painters, scenes, strict=True):
            paint(scene)
        return stack([scene.drawing() for scene in scenes])

    return fitted(at_scale, (190 + 50 * len(beam.pieces)) / length, length, TEXT_WIDTH)


def on_axis(scene: Scene, x: Exact | float) -> complex:
    level = next(iter(scene.structure.nodes)).position.y
    return complex(scene.value(x) if isinstance(x, Exact) else x, scene.value(level)) * scene.scale


def letter(scene: Scene, station: Station, at: complex, side: complex = UP, rank: int = 1) -> None:
    sides = (side, side + LEFT, side + RIGHT, -side, LEFT, RIGHT, -side + LEFT, -side + RIGHT)
    scene.label(scene.n.label(station.name), *((at + each * 1.5, each) for each in sides), rank=rank)


def inner_points(scene: Scene, stations: Iterable[Station]) -> None:
    """Ticks and letters for the stations that are not nodes."""
    for station in stations:
        if not station.is_node:
            at = on_axis(scene, station.x)
            scene.line(at + 2.5 * UP, at + 2.5 * DOWN, pen=THIN)
            letter(scene, station, at, DOWN)


def chain(scene: Scene, xs: Iterable[Exact], level: float, shift: float = 0.0) -> None:
    """Dimension lines at the height `level` between places on the axis."""
    places = {round(scene.value(x) * scene.scale, 3): x for x in xs}
    ordered = sorted(places)
    for x in ordered:
        scene.line(complex(x + shift, level - 3), complex(x + shift, level + 5), pen=HAIR)
    for left, right in pairwise(ordered):
        n = scene.n if scene.n.printer.decimals is None else scene.n.guarded  # these are arms in the equations
        text = n.quantity(places[right] - places[left], LENGTH)
        scene.dimension(complex(left + shift, level), complex(right + shift, level), text, DOWN, scene.font_size - 0.5)


def curvature_at(scene: Scene, piece: BeamSegment, x: float) -> float:
    value = scene.value
    moment = value_at(value.curve(piece.bending), x)
    return moment / (value(piece.rigidity, x) or float("inf")) + value(piece.free_curvature)


def curve_points(scene: Scene, curve: Curve) -> list[tuple[float, float]]:
    """Places on the axis with their deflections. Each piece is bent from the chord between its stations."""
    value, points = scene.value, []
    for piece in curve.beam.pieces:
        start, step = value(piece.left.x), value(piece.length) / STEPS
        slope, offsets = 0.0, [0.0]
        for k in range(STEPS):
            turn = curvature_at(scene, piece, (k + 0.5) * step) * step
            offsets.append(offsets[-1] + (slope + turn / 2) * step)
            slope += turn
        if piece.member.GA is not None:
            moment, rigidity = value.curve(piece.moment), value(piece.member.GA)
            offsets = [
                own - (value_at(moment, k * step) - value_at(moment, 0)) / rigidity for k, own in enumerate(offsets)
            ]
        first, last = value(curve.deflection(piece.left, 1)), value(curve.deflection(piece.right, -1))
        gap = last - first - offsets[-1]
        points += [(start + k * step, first + own + gap * k / STEPS) for k, own in enumerate(offsets)]
    return points
