"""The elastic curve of a beam: its coordinates, its tangents and deviations, and its largest deflection."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace

from derive.catalogue import gettext
from derive.figures.methods.beam_axis import curve_points, draw_beam, inner_points, letter, on_axis
from derive.figures.structure import outline
from derive.figures.structure.free_body import paint_whole
from derive.figures.structure.supports import hinge, support
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import DASHED, HAIR, THIN
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from derive.figures.toolkit.scene import Scene
from derive.methods.asked.largest_deflection import LargestDeflection
from derive.methods.elastic_curve.beam import Beam, CrossSection
from derive.methods.elastic_curve.curve import Curve
from derive.methods.moment_area.tangents import Deviation, Tangents
from derive.notation import Notation
from derive.steps import LENGTH, Line, Name

CURVE = Pen(1.4)
TANGENT = Pen(0.6)


@shows(lambda: gettext("The beam as a free body, with the origin of x marked."))
def coordinates(beam: Beam, n: Notation, names: bool = False, has_one_origin: bool = False) -> Drawing:
    """The free body, with the origin of x on each segment. Reactions that are not yet known go by their `names`."""
    segments = [replace(beam.pieces[0], right=beam.stations[-1])] if has_one_origin else beam.segments

    def paint(scene: Scene) -> None:
        paint_whole(scene, beam.forces, names)
        inner_points(scene, beam.stations)
        level = scene.bounds().bottom - 7
        for number, segment in enumerate(segments, 1):
            start, end = (complex(on_axis(scene, each.x).real, level) for each in (segment.left, segment.right))
            tip = start + min(34.0, 0.6 * abs(end - start))
            scene.line(start + 4 * DOWN, start + 6 * UP, pen=THIN)
            scene.arrow(start, tip, THIN, 4.5)
            scene.label(f"x_{{{number}}}" if len(segments) > 1 else "x", (tip, RIGHT), ((start + tip) / 2, DOWN))

    return draw_beam(beam, n, paint)


def tangents(work: Tangents, lines: Iterable[Line], n: Notation, bases: Iterable[CrossSection] = ()) -> Drawing:
    """The deviations among `lines`, each with its tangent. The tangents at `bases` are drawn in any case."""
    names = [line.name for line in lines]
    return deviated(
        work.curve, {name: each for name, each in work.deviations.items() if name in names}, n, bases, names
    )


@shows(lambda: gettext("The elastic curve with its tangents and the deviations from them."))
def deviated(
    curve: Curve,
    deviations: Mapping[Name, Deviation],
    n: Notation,
    bases: Iterable[CrossSection] = (),
    names: Collection[Name | None] = (),
) -> Drawing:
    """A point's deflection is marked beside its deviation if it is among the `names`."""
    reaches = {base: [base.station] for base in bases}
    for each in deviations.values():
        reaches.setdefault(each.base, [each.base.station]).append(each.point)

    def paint(scene: Scene) -> None:
        value = scene.value

        def on_tangent(base: CrossSection, x: float) -> float:
            return value(curve.deflection(base.station)) - value(curve.rotation(base)) * (x - value(base.station.x))

        ends = [on_tangent(base, value(each.x)) for base, stations in reaches.items() for each in stations]
        gain = _paint_curve(scene, curve, ends, 62.0)
        for base, stations in reaches.items():
            xs = [value(each.x) for each in stations]
            beyond = (30 if len(xs) == 1 else 8) / scene.scale
            tips = (on_axis(scene, x) + UP * gain * on_tangent(base, x) for x in (min(xs) - beyond, max(xs) + beyond))
            scene.line(*tips, pen=TANGENT)
            farthest = max(xs, key=lambda x: abs(x - xs[0]))
            places = (xs[0] + (farthest - xs[0]) * share for share in (0.75, 0.55, 0.9, 0.35))
            points = [on_axis(scene, x) + UP * gain * on_tangent(base, x) for x in places]
            lean = -value(curve.rotation(base)) * gain / scene.scale
            along = complex(1, lean) / abs(complex(1, lean))
            text = values.words(gettext("tangent at {node}"), node=n.label(base.station.name))
            spots = [(point, along * side) for point in points for side in (DOWN, UP)]
            scene.label(text, *spots, size=scene.font_size - 1.5, along=along, grey=0.25, rank=4, optional=True)
        for name, each in deviations.items():
            foot, rise = on_axis(scene, each.point.x), value(curve.deflection(each.point)) * gain
            start = foot + UP * gain * on_tangent(each.base, value(each.point.x))
            side = RIGHT if each.point.index > each.base.station.index else LEFT
            is_clear = each.point.name not in curve.beam.structure.supports or start.imag > foot.imag + rise
            _gap(scene, start, foot + UP * rise, n.name(name), side, 0 if is_clear else 15)
            if each.point.deflection in names and abs(rise) > 1 and abs(start - foot) > 1:
                aside = 30 if curve.beam.is_end(each.point) else 0 if (start - foot).imag * rise > rise**2 else -5
                side = side if aside >= 0 else -side
                _gap(scene, foot, foot + UP * rise, n.name(each.point.deflection), side, abs(aside))

    return draw_beam(curve.beam, n, paint)


@shows(lambda: gettext("The elastic curve, with its largest deflection marked."))
def largest(step: LargestDeflection, n: Notation) -> Drawing:
    """The curve with its farthest point marked, and dimensioned if it lies between stations."""
    best, curve = step.best, step.curve

    def paint(scene: Scene) -> None:
        shown = scene.n if step.is_exact and not step.is_valued else scene.n.decimal
        gain = _paint_curve(scene, curve, [], 30.0)
        origin, foot = (on_axis(scene, best.segment.left.x + x) for x in (0, best.x))
        tip = foot + UP * gain * scene.value(best.value)
        outward = UP if tip.imag > foot.imag else DOWN
        if abs(tip - foot) > 1:
            scene.arrow(foot, tip, THIN, 4.5)
        size = values.movement(shown, best.value * (values.sign_of(n, best.value) or 1))
        name = n.name(step.answer.named.name)
        scene.label(
            f"{name}={size}" if size else name, (tip + outward, outward), (tip, RIGHT), (tip, LEFT), (foot, -outward)
        )
        if best.station is None and (text := values.signed(shown, best.x, LENGTH)):
            bounds = scene.bounds()
            level = bounds.top + 6 if outward == DOWN else bounds.bottom - 6
            for point, gap in ((origin, 18), (foot, 2)):
                near = max((point.imag - outward.imag * gap - level) * outward.imag, 4)
                scene.line(*(complex(point.real, level) + outward * each for each in (-3, near)), pen=HAIR)
            scene.dimension(complex(origin.real, level), complex(foot.real, level), text, -outward)

    return draw_beam(curve.beam, n, paint)


def _paint_curve(scene: Scene, curve: Curve, others: list[float], height: float) -> float:
    """The curve on its supports, `height` points tall together with the `others`. Returns the magnification."""
    points = curve_points(scene, curve)
    heights = [0.0, *others, *(rise for _, rise in points)]
    gain = height / (max(heights) - min(heights)) if any(heights) else 0.0
    gain = min(gain, 40 / max(abs(rise) for _, rise in points)) if any(rise for _, rise in points) else gain
    outline.members(scene, DASHED)
    scene.line(*(on_axis(scene, x) + UP * gain * rise for x, rise in points), pen=CURVE, role="curve")
    for station in curve.beam.stations:
        at = on_axis(scene, station.x) + UP * gain * scene.value(curve.deflection(station))
        if station.name in scene.structure.supports:
            before, scene.nodes[station.name] = scene.nodes[station.name], at
            support(scene, station.name)
            scene.nodes[station.name] = before
        if station.is_hinge:
            hinge(scene, at, 2.1)
        elif station.name not in scene.structure.supports:
            scene.circle(at, 1.5, 0.0, None)
        letter(scene, station, at, rank=2)
    return gain


def _gap(scene: Scene, start: complex, end: complex, maths: str, side: complex, aside: float) -> None:
    """An arrow from one height to another, moved `aside` on extension lines."""
    shift = side * aside
    for point in (start, end) if aside > 6 else ():
        scene.line(point + side * 3, point + shift + side * 3, pen=HAIR)
    if abs(end - start) > 1:
        scene.arrow(start + shift, end + shift, THIN, 4.5)
    middles = (start + (end - start) * share + shift for share in (0.5, 0.25, 0.75))
    scene.label(maths, *((middle, each) for middle in middles for each in (side, -side)))
