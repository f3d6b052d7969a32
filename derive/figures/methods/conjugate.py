"""The conjugate beam: its supports under the real ones, its elastic load and its free bodies."""

from __future__ import annotations

from collections.abc import Sequence

from derive.catalogue import gettext
from derive.figures.methods import areas
from derive.figures.methods.beam_axis import chain, draw_beam, letter, on_axis
from derive.figures.structure import outline, supports
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import MEMBER
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from derive.figures.toolkit.scene import Scene
from derive.methods.conjugate_beam.reactions import ConjugateBody
from derive.methods.conjugate_beam.supports import ElasticLoad, Supports
from derive.methods.elastic_curve.beam import Beam
from derive.notation import Notation

BELOW = 52.0  # points from the real beam down to its conjugate
APART = 74.0  # between free bodies
ARROW = 22.0
MOST_DIMENSIONED = 9  # resultants


@shows(lambda: gettext("The real beam and its conjugate beam."))
def side_by_side(step: Supports, n: Notation) -> Drawing:
    beam = step.given.beam

    def paint(scene: Scene) -> None:
        outline.structure(scene)
        _paint_beam(scene, step, DOWN * BELOW)
        for each in beam.stations:
            if each.is_node:
                letter(scene, each, on_axis(scene, each.x) + DOWN * BELOW)
        left = complex(scene.bounds().left - 8, on_axis(scene, 0.0).imag)
        for text, drop in ((gettext("real"), 0.0), (gettext("conjugate"), BELOW)):
            scene.label(values.words(text), (left + DOWN * drop, LEFT), grey=0.25)

    return draw_beam(beam, n, paint)


@shows(lambda: gettext("The conjugate beam, loaded by these areas."))
def loaded(load: ElasticLoad, n: Notation, with_moment: bool = False) -> Drawing:
    """The parts of M/EI on the conjugate beam, each with its resultant."""

    def paint(scene: Scene) -> None:
        _paint_beam(scene, load.supports)
        for part, centroid in areas.paint_parts(scene, load.areas):
            way = UP if scene.value(part.area.result) > 0 else DOWN
            tail, tip = centroid - way * 6, centroid + way * 8
            scene.arrow(tail, tip, head=5)
            spots = [(point, side) for point in (centroid, tip) for side in (RIGHT, LEFT)]
            scene.label(n.name(part.named.name), *spots, (tip, way), size=scene.font_size - 0.5)
        areas.finish(scene, load.areas)

    return areas.draw_parts(load.areas, n, paint, with_moment)


@shows(lambda: gettext("The conjugate beam as a free body."))
def free_bodies(beam: Beam, bodies: Sequence[ConjugateBody], n: Notation) -> Drawing:
    """The resultants in their true directions, and the other forces in their positive senses."""
    parts = [part for body in bodies for part in body.parts]

    def paint(scene: Scene) -> None:
        for index, body in enumerate(bodies):
            _paint_body(scene, body, APART * index)
        if len(parts) <= MOST_DIMENSIONED and all(part.shape for part in parts):
            level = scene.bounds().bottom - 8
            for index, body in enumerate(bodies):
                loaded = (*(action.station.x for action in body.actions), *(part.centroid for part in body.parts))
                chain(scene, (body.first.x, *loaded, body.last.x), level, APART * index)

    return draw_beam(beam, n, paint)


def _paint_beam(scene: Scene, step: Supports, shift: complex = 0j) -> None:
    stations = step.given.beam.stations
    scene.line(*(on_axis(scene, each.x) + shift for each in (stations[0], stations[-1])), pen=MEMBER)
    for each in step.counterparts:
        at, outward = on_axis(scene, each.station.x) + shift, RIGHT if each.station.index else LEFT
        if each.kind == "fixed":
            supports.wall(scene, at, outward)
        elif each.kind == "guided":
            supports.slider(scene, at, outward)
        elif each.kind in ("simple", "prop", "propped hinge"):
            (supports.roller if each.station.index else supports.pin)(scene, at)
        elif each.kind in ("slide", "cut"):
            scene.shape(*(at + corner for corner in (-2 - 2j, 2 - 2j, 2 + 2j, -2 + 2j)), fill=1.0, pen=None, layer=2)
            for side in (LEFT, RIGHT) if each.kind == "slide" else ():
                scene.line(at + side * 2 + UP * 6, at + side * 2 + DOWN * 6, pen=Pen(1.2), layer=3)
        if each.kind in ("hinge", "propped hinge"):
            supports.hinge(scene, at)


def _paint_body(scene: Scene, body: ConjugateBody, shift: float) -> None:
    n, size = scene.n, scene.font_size - 0.5
    ends = {station: on_axis(scene, station.x) + shift for station in (body.first, body.last)}
    scene.line(*ends.values(), pen=MEMBER)
    for action in body.actions:
        at = on_axis(scene, action.station.x) + shift
        if action.is_couple:
            facing = LEFT if action.station is body.first else RIGHT
            scene.couple(at, action.sense > 0, n.name(action.name), facing=facing, sweep=140, radius=11)
        else:
            near, far = at + DOWN * 2, at + DOWN * (2 + ARROW)
            scene.arrow(*((far, near) if action.sense > 0 else (near, far)))
            scene.label(n.name(action.name), (far, DOWN), (far, LEFT), (far, RIGHT))
    for centroid in dict.fromkeys(part.centroid for part in body.parts):
        parts = [part for part in body.parts if part.centroid == centroid]
        at, is_up = on_axis(scene, centroid) + shift, sum(scene.value(part.area.result) for part in parts) > 0
        near, far = at + UP * 2, at + UP * (2 + ARROW)
        scene.arrow(*((near, far) if is_up else (far, near)), Pen(0.8))
        text = "".join("+-"[not is_up] + n.name(part.named.name) for part in parts).removeprefix("+")
        scene.label(text, (far, UP), (far + DOWN * 5, RIGHT), (far + DOWN * 5, LEFT), size=size)
    for station in dict.fromkeys((body.first, *(action.station for action in body.actions), body.last)):
        letter(scene, station, on_axis(scene, station.x) + shift)
