"""The small sketches in the rows of the reference tables."""

from __future__ import annotations

from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import ZERO, Exact
from derive.figures.diagrams.deflected import elastic_curve
from derive.figures.diagrams.ordinates import sample
from derive.figures.structure import loads, outline
from derive.figures.structure.supports import supports
from derive.figures.toolkit.canvas import BEHIND, HAIR, PALE, THIN, Canvas
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, UP, Drawing, Pen
from derive.figures.toolkit.proportions import Proportions, positions, proportions
from derive.figures.toolkit.scene import Scene
from derive.mechanics.response import Response
from derive.methods.theory.fixed_ends import with_b
from derive.methods.theory.product_table import Diagram
from derive.methods.theory.specimens import beam
from derive.model.loads import Movement
from derive.notation import Notation

SPAN = 100.0
ZOOM = 0.72
SAG = 7.0
BASE, HEIGHT = 46.0, 15.0


@shows(lambda: gettext("A loaded span."))
def span(response: Response, n: Notation, bent: bool = False, point: Exact | None = None) -> Drawing:
    """A loaded span. `bent` adds its elastic curve, with C at `point`. Only the parts of the span are dimensioned."""
    structure, acting = response.structure, response.forces.loading.loads
    [member], value = structure.members, proportions(structure, acting)
    scene = Scene(structure, n, value, SPAN / value(member.length))
    scene.zoom, scene.font_size = ZOOM, 8.0
    outline.members(scene)
    supports(scene)
    if bent or any(isinstance(load, Movement) for load in acting):
        curve = elastic_curve(response, member, value)
        gain = SAG / max(abs(moved) for _, moved in curve)
        scene.line(*(scene.on(member, x) + moved * gain for x, moved in curve), pen=Pen(0.6, 0.0, (2.2, 1.4)))
        if point is not None and point != member.length:
            moved = scene.on(member, point) + value.vector(response.along(member, point)[0]) * gain
            scene.circle(moved, 1.3, 0.0, None)
            scene.label("C", (moved, DOWN), size=7.5)
    loads.loads(scene, acting)
    places = structure.assumptions.sorted([ZERO, member.length, *(at for _, at in positions(structure, acting))])
    if len(places) > 2 and not (bent and places[1] * 2 == member.length):
        level = DOWN * (23 if bent else 15)
        for at in places:
            scene.line(scene.on(member, at) + level + 2.5j, scene.on(member, at) + level - 2.5j, pen=HAIR)
        for start, end in pairwise(places):
            text = scene.n.exact(with_b(end - start))
            scene.dimension(scene.on(member, start) + level, scene.on(member, end) + level, text, DOWN, 7.5)
    scene.line(-16 + 0j, SPAN + 16 + 0j, pen=Pen(0.0, 1.0), layer=BEHIND - 1, solid=False)  # one width for all rows
    return scene.drawing()


@shows(lambda: gettext("The shape of a moment diagram."))
def diagram(shape: Diagram, n: Notation) -> Drawing:
    """A moment diagram with the ordinates that name it."""
    structure = beam("pin", "roller")
    value, canvas = Proportions(structure), Canvas()
    points = [
        point
        for part in shape.segments
        for point in sample(value.coefficients(part.M), value(part.start), value(part.end), 16)
    ]
    if len(shape.marks) > 1:  # a trapezoid, whose two symbols must not look equal
        points = [(points[0][0], 0.5), (points[-1][0], 1.0)]
    scale, gain = BASE / points[-1][0], HEIGHT / max(height for _, height in points)
    canvas.shape(0j, *(complex(x * scale, y * gain) for x, y in points), BASE + 0j, fill=PALE, pen=THIN, layer=BEHIND)
    canvas.line(0j, BASE + 0j, pen=Pen(1.0))
    for at in shape.marks:
        x, height = min(points, key=lambda point: abs(point[0] - value(at)))
        maths, foot = n.exact(shape.segments[0].M(at)), complex(value(at) * scale, 0)
        if 0 < value(at) < points[-1][0]:
            canvas.line(foot, foot + UP * HEIGHT, pen=HAIR)
            canvas.label(maths, (foot + UP * HEIGHT, UP), size=8)
        else:
            canvas.label(maths, (foot + UP * height * gain / 2, complex(1 if x else -1)), size=8)
    canvas.line(-15 + 0j, BASE + 15 + 0j, pen=Pen(0.0, 1.0), layer=BEHIND - 1, solid=False)  # one width for all rows
    return canvas.drawing()
