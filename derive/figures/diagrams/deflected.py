"""The elastic curve, exaggerated, over the undeformed outline."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import exact
from derive.figures.diagrams import descriptions
from derive.figures.diagrams.ordinates import value_at
from derive.figures.structure import outline
from derive.figures.structure.supports import support
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import DASHED, THIN
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing, Pen, unit
from derive.figures.toolkit.proportions import Proportions
from derive.figures.toolkit.scene import Scene, draw
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.response import Response
from derive.model import Find, Member, symbols_in
from derive.notation import Notation
from derive.steps import dimension_of, displacement_name

STEEPEST = 0.42  # beyond this slope, right angles no longer look right
PENS = Pen(1.4), Pen(0.95)  # for a member that bends, and for a bar
STEPS = 32  # along a whole member


def shape(
    response: Response, n: Notation, width: float = TEXT_WIDTH, *, finds: Sequence[Find] = (), largest: bool = False
) -> Drawing:
    """`finds` are labelled with their values. `largest` labels the largest displacement, if it has a number."""

    def paint(scene: Scene) -> None:
        paint_shape(scene, response, finds, largest)

    return draw(response.structure, n, paint, loads=response.forces.loading.loads, width=width)


def elastic_curve(
    response: Response, member: Member, value: Proportions, steps: int = STEPS
) -> list[tuple[float, complex]]:
    """Distances along the member with the displacement there, from its strains and the movement of its two ends."""
    span, length = response.forces.loading.span(member), value(member.length)
    x, slope = 0.0, 0.0
    points = [(0.0, 0j)]  # along the member and towards its top, as if the first end were clamped
    for segment in response.forces.diagram(member) if not member.is_bar else ():
        axial, shear, moment = (value.curve(curve) for curve in (segment.N, segment.V, segment.M))
        rigidity, free = rigidity_of(member, segment, span.assumptions), value(span.curvature)
        per_axial, per_shear = (0.0 if each is None else 1 / value(each) for each in (member.EA, member.GA))
        constant = None if "x" in rigidity.symbols else value(rigidity)
        count = max(2, round(steps * (value(segment.end) - x) / length))
        step = (value(segment.end) - x) / count
        for _ in range(count):
            moved, turned = complex(0, slope * step), 0.0
            for share in (0.5 - 3**-0.5 / 2, 0.5 + 3**-0.5 / 2):  # Gauss points
                at = x + share * step
                elastic = 0.0 if member.is_rigid else value_at(moment, at) / (constant or value(rigidity, at))
                bend = (elastic + free) * step / 2
                strain = complex(value_at(axial, at) * per_axial, -value_at(shear, at) * per_shear)
                moved, turned = moved + strain * step / 2 + 1j * bend * step * (1 - share), turned + bend
            x, slope = x + step, slope + turned
            points.append((x, points[-1][1] + moved))
    if member.is_bar:
        points.append((length, 0j))
    first, second = (value.vector(response.end_translation(member, node)) for node in member.nodes)
    along, last = value.vector(member.along), points[-1][1]
    return [(x, first + (second - first) * x / length + (own - last * x / length) * along) for x, own in points]


def exaggeration(
    scene: Scene, curves: Sequence[Sequence[tuple[float, complex]]], farthest: float, steepest: float = STEEPEST
) -> float:
    """The points for a unit displacement that move nothing by more than `farthest` points."""
    most = max(abs(moved) for curve in curves for _, moved in curve)
    slope = max(abs(b - a) / (x2 - x1) for each in curves for (x1, a), (x2, b) in pairwise(each) if x2 > x1)
    gain = farthest / most if most else 0.0
    return min(gain, steepest * scene.scale / slope) if slope else gain


def bent_members(
    scene: Scene, response: Response, farthest: float, steepest: float = STEEPEST, pens: tuple[Pen, Pen] = PENS
) -> float:
    """The members before and after, moved by `farthest` points at most. Returns the points for a unit displacement."""
    members = scene.structure.members
    curves = {member.name: elastic_curve(response, member, scene.value) for member in members}
    gain = exaggeration(scene, list(curves.values()), farthest, steepest)
    scene.say(gettext("The deflected shape, exaggerated."), *descriptions.movements(members, list(curves.values())))
    outline.members(scene, DASHED)
    for member in members:
        points = (scene.on(member, x) + moved * gain for x, moved in curves[member.name])
        pen = pens[member.is_bar]
        scene.line(*points, pen=pen._replace(width=2 * pen.width) if member.is_rigid else pen, role="curve")
        for node in member.slides:
            ends = response.translation(node), response.end_translation(member, node)
            scene.line(*(scene.node(node) + scene.value.vector(moved) * gain for moved in ends), pen=THIN)
    return gain


def paint_shape(scene: Scene, response: Response, finds: Sequence[Find] = (), largest: bool = False) -> None:
    gain = bent_members(scene, response, min(17.0, max(8.0, 0.15 * scene.member_length)))
    places = [(find.node, find.member, find.at) for find in finds]
    sizes = [values.movement(scene.n, response.found(find), dimension_of(find.component)) for find in finds]
    for index, (find, size) in enumerate(zip(finds, sizes, strict=True)):
        # If one value is too long to write, all go by their names, lest that one seem to be unknown.
        text = scene.n.name(displacement_name(find)) + f"={size}" * all(sizes)
        _found(scene, response, find, text, gain, places[:index].count(places[index]))
    if largest and gain:
        _largest(scene, response, gain)
    moved_joints(scene, response, gain)


def moved_joints(scene: Scene, response: Response, gain: float) -> None:
    """The supports, hinges and names where the nodes have gone. A spring's base stays behind."""
    structure, value, before = scene.structure, scene.value, dict(scene.nodes)
    scene.nodes = {name: at + value.vector(response.translation(name)) * gain for name, at in before.items()}
    for node, restraints in structure.supports.items():
        gives = (
            -value.vector(each.direction) * value(response.forces.reaction(each)) / value(each.stiffness)
            for each in restraints
            if each.stiffness is not None
        )
        support(scene, node, sum(gives, 0j) * gain)
    outline.hinges(scene, 2.1)
    outline.node_names(scene, outline.QUIET)
    scene.nodes = before


def _found(scene: Scene, response: Response, find: Find, text: str, gain: float, row: int) -> None:
    """`row` counts the earlier labels of the same point, which this one is stacked beyond."""
    value = scene.value
    if find.member is not None:
        member = scene.structure.member(find.member)
        start, moved = scene.on(member, find.at), response.along(member, find.at)[0]
    else:
        start, moved = scene.node(find.node or ""), response.translation(find.node or "")
    end = start + value.vector(moved) * gain
    outward = unit(end - start) if abs(end - start) > 0.5 else 1j
    scene.circle(end, 1.6, 0.0, None)
    spots = [(end + side * 2, side) for side in (outward, 1j, -1j, 1 + 0j, -1 + 0j)]
    if row:
        side = 1j if outward.imag >= 0 else -1j
        spots.insert(0, (end + outward * 2 + side * (3 + 12 * row), outward if abs(outward.imag) > 0.4 else side))
    scene.label(text, *spots, size=scene.font_size - 0.5)


def _largest(scene: Scene, response: Response, gain: float) -> None:
    n, value = scene.n, scene.value
    if (
        not n.numeric
        or not symbols_in(list(response.end_rotations.values()) + list(response.displacements.values()))
        <= n.values.keys()
    ):
        return
    places = (
        (member, x, moved)
        for member in scene.structure.members
        for x, moved in elastic_curve(response, member, value, 400)
    )
    member, x, moved = max(places, key=lambda place: abs(place[2]))
    start = scene.on(member, x)
    scene.arrow(start, start + moved * gain, THIN, 4)
    text = values.movement(n, exact(Fraction(f"{abs(moved):.3g}")))
    scene.label(text or "", (start + moved * gain, moved), (start, -moved), size=scene.font_size - 0.5)
