"""The schematic figures of the theory: a conjugate beam, a joint cut free, and a member's freedoms."""

from __future__ import annotations

import cmath
from collections.abc import Sequence

from derive.catalogue import gettext
from derive.figures.diagrams.force_diagrams import paint_diagram
from derive.figures.structure import loads, outline
from derive.figures.structure.bands import band
from derive.figures.structure.supports import hinge
from derive.figures.toolkit.canvas import BAR, DASHED, MEMBER, THIN, Canvas
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Freedom
from derive.methods.theory.end_stiffness import Triangle
from derive.model import Vector
from derive.notation import Notation

SPAN = 130.0
PEAK = 24.0


@shows(lambda: gettext("The conjugate beam of a member with end moments."))
def conjugate(triangles: Sequence[Triangle], n: Notation, slope: str = "", deflection: str = "") -> Drawing:
    """The conjugate beam cut free, under the M/EI of each end moment. Positive M/EI acts upwards.

    `slope` labels the force at A and `deflection` the couple at B. A single triangle leaves B a force of its own.
    """
    canvas, end = Canvas(), SPAN + 0j
    canvas.line(0j, end, pen=MEMBER)
    for each in triangles:
        side, is_first = (UP, True) if each.area.sign() == 1 else (DOWN, False)
        band(canvas, side * 1.3, end + side * 1.3, (PEAK, 0) if is_first else (0, PEAK), side, side)
        corner = (0j if is_first else end) + side * (PEAK + 2)
        canvas.label(f"{n.name(each.moment)}/EI", (corner + (6 if is_first else -6), side))
    if slope:
        canvas.arrow(DOWN * 3, DOWN * 24)
        canvas.label(slope, (DOWN * 18, LEFT))
    if len(triangles) == 1:
        canvas.arrow(end + DOWN * 24, end + DOWN * 3)
        canvas.label(r"\theta_{B}", (end + DOWN * 18, LEFT))
    if deflection:
        canvas.couple(end, True, deflection, facing=RIGHT, radius=13, sweep=130)
    canvas.label("A", (LEFT * 2, LEFT), grey=outline.QUIET)
    canvas.label("B", (end + UP * 2 - 4, UP), grey=outline.QUIET)
    return canvas.drawing()


@shows(lambda: gettext("A span under a unit load, above its moment diagram."))
def unit_state(forces: Forces, n: Notation) -> Drawing:
    """A span under a unit load, above its moment diagram."""
    structure, acting = forces.structure, forces.loading.loads
    value = proportions(structure, acting)
    body, plot = (Scene(structure, n, value, SPAN / value(structure.members[0].length)) for _ in range(2))
    outline.structure(body)
    loads.loads(body, acting, bare=True)
    paint_diagram(plot, forces, "M", places=False, names=False)
    return stack([body.drawing(), plot.drawing()], 4)


@shows(lambda: gettext("A joint as a free body, with its moments."))
def joint(arms: Sequence[tuple[Vector, str]], name: str, couple: str) -> Drawing:
    """Each arm is a direction and its member's clockwise end moment, which acts the other way on the joint."""
    canvas = Canvas()
    for along, maths in arms:
        direction = complex(float(along.x), float(along.y))
        canvas.line(0j, direction * 27, pen=MEMBER)
        canvas.couple(direction * 25, False, maths, facing=direction, radius=11, sweep=150)
    canvas.couple(0j, True, couple, facing=UP, radius=13, sweep=140)
    canvas.label(name, (2 - 2j, DOWN + RIGHT))
    return canvas.drawing()


@shows(lambda: gettext("A member, with an arrow for each degree of freedom."))
def freedoms(numbered: Sequence[Freedom], letter: str, slope: float = 0.0, is_bar: bool = False) -> Drawing:
    """A member with an arrow for each freedom, along x and y. A `slope` is in radians, and gets its angle marked."""
    canvas, along = Canvas(), cmath.rect(1, slope)
    ends = dict(zip(dict.fromkeys(each.node for each in numbered), (0j, along * SPAN * 0.85), strict=True))
    canvas.line(*ends.values(), pen=BAR if is_bar else MEMBER)
    if slope:
        canvas.line(0j, RIGHT * 48, pen=DASHED)
        canvas.line(*(cmath.rect(36, slope * k / 8) for k in range(9)), pen=THIN)
        canvas.label(r"\varphi", (cmath.rect(37, slope / 2), RIGHT))
    for number, (node, component, *_) in enumerate(numbered, 1):
        at, maths, sense = ends[node], f"{letter}_{{{number}}}", 1 if ends[node] else -1
        if component == "rotation":
            facing = (UP if sense < 0 else DOWN) + RIGHT * sense * 0.3
            canvas.couple(at, False, maths, facing=facing if len(numbered) > 4 else RIGHT * sense, sweep=100, radius=15)
        else:
            direction = RIGHT if component == "dx" else UP
            near, far = at + direction * sense * 4, at + direction * sense * 28
            canvas.arrow(*((near, far) if sense > 0 else (far, near)))
            canvas.label(maths, (far, direction * sense))
    for node, at in ends.items():
        if is_bar:
            hinge(canvas, at, 2.0)
        inward = -along if at else along
        canvas.label(node, (at + inward * 15 + UP * 2, UP), grey=outline.QUIET, rank=1)
    return canvas.drawing()
