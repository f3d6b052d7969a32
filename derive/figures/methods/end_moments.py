"""Small sketches of a member with its ends held, to stand beside its fixed-end moments."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import ZERO, Exact
from derive.figures.structure import loads as load_symbols
from derive.figures.structure import outline, supports
from derive.figures.toolkit.canvas import DASHED, MEMBER, Canvas
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen
from derive.figures.toolkit.proportions import positions, proportions
from derive.figures.toolkit.scene import Scene
from derive.model import Load, Member, Node, Structure, Vector
from derive.notation import Notation
from derive.steps import LENGTH, Name

SPAN = 96.0  # points
OFFSET = 13.0


@shows(lambda: gettext("One member with its ends held, under its loads."))
def held_member(member: Member, loads: Sequence[Load], held: Sequence[bool], n: Notation) -> Drawing:
    """The member laid from left to right under `loads`, each end built in if it is `held`, and else pinned."""
    first, second = Node(member.first.name, Vector()), Node(member.second.name, Vector(member.length, ZERO))
    level = replace(member, first=first, second=second, hinges=(), slides=(), springs=())
    structure = Structure((first, second), (level,), (), n.assumptions)
    value = proportions(structure, loads)
    scene = Scene(structure, n, value, SPAN / value(member.length))
    scene.font_size, scene.zoom = 8.0, 0.72
    outline.members(scene)
    _ends(scene, member, scene.span(level), held, n)
    load_symbols.loads(scene, loads)
    inner = {at for _, at in positions(structure, loads) if at and at != member.length}
    stops = [ZERO, *sorted(inner, key=value), member.length]
    for start, end in pairwise(stops):
        below = DOWN * 19
        scene.dimension(
            scene.on(level, start) + below, scene.on(level, end) + below, scene.n.quantity(end - start, LENGTH), DOWN
        )
    return scene.drawing()


@shows(lambda: gettext("One member, bent by the movement of its held ends."))
def moved_member(
    member: Member, chord: Exact, turns: Sequence[Exact], held: Sequence[bool], offset: Name, n: Notation
) -> Drawing:
    """The same, bent by the rotation of its `chord` and the `turns` of its supports."""
    canvas = Canvas(0.72)
    canvas.font_size = 8.0
    fall, *senses = (0 if not each else n.assumptions.sign(each) or 1 for each in (chord, *turns))
    drop, slopes = fall * OFFSET, [sense * 2.2 * OFFSET for sense in senses]
    for end in (0, 1):
        if not held[end]:  # the cubic has no curvature there
            slopes[end] = (3 * drop - slopes[1 - end]) / 2

    def at(t: float) -> complex:
        sag = drop * t * t * (3 - 2 * t) + slopes[0] * t * (1 - t) ** 2 - slopes[1] * t * t * (1 - t)
        return complex(SPAN * t, -sag)

    canvas.line(0j, SPAN + 0j, pen=DASHED)
    canvas.line(*(at(k / 24) for k in range(25)), pen=Pen(MEMBER.width * 0.86))
    _ends(canvas, member, (at(0), at(1)), held, n)
    if drop:
        canvas.dimension(SPAN + 20 + 0j, at(1) + 20, n.name(offset), RIGHT)
    for end, turn in enumerate(turns):
        if turn:
            canvas.label(r"\theta", (at(0.15 + 0.7 * end) + UP * 5, UP))
    return canvas.drawing()


def _ends(canvas: Canvas, member: Member, points: Sequence[complex], held: Sequence[bool], n: Notation) -> None:
    for node, point, is_held, outward in zip(member.nodes, points, held, (LEFT, RIGHT), strict=True):
        if node in member.slides:
            supports.slider(canvas, point, outward)
        elif is_held:
            supports.wall(canvas, point, outward)
        else:
            supports.pin(canvas, point)
        if member.spring_at(node):
            supports.coil(canvas, point - outward * 6, outward)
        canvas.label(
            n.label(node), (point + outward * (9 if node in member.slides else 4 if is_held else 2), outward), rank=-1
        )
