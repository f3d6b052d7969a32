"""The stiffness method's figure: numbered members, and a numbered arrow for each degree of freedom."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import get_args

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.structure import outline
from derive.figures.toolkit.canvas import IN_FRONT, THIN, WHITE
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing, Pen, Text, dot, unit
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.obstacles import Box
from derive.figures.toolkit.scene import Scene, draw
from derive.mechanics.sway import Movement
from derive.methods.stiffness.coordinates import Axis, Coordinate, Coordinates
from derive.model import End, Structure, Vector
from derive.notation import Notation

FREE, HELD = Pen(0.95), Pen(0.7, 0.5)
OUTLINE = Pen(1.9, 0.72)
SHARES = (0.5, 0.36, 0.64, 0.28, 0.72)  # of a member's length: places for its number
MOST_ARROWS = 75  # beyond this, each node has its code numbers in a list


@shows(lambda: gettext("The structure, with an arrow and a number for each degree of freedom."))
def numbering(structure: Structure, coordinates: Coordinates, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    def paint(scene: Scene) -> None:
        is_roomy = not scene.is_crowded and len(coordinates.all) <= MOST_ARROWS
        if is_roomy:
            _numbered_members(scene)
        else:
            outline.members(scene, OUTLINE)
        outline.hinges(scene)
        at_nodes: dict[str, list[Coordinate]] = {node.name: [] for node in structure.nodes}
        for each in coordinates.all:
            at_nodes[each.node].append(each)
        for node, own in at_nodes.items():
            if not any(member.is_pinned(node) for member in structure.members_at(node)):
                scene.circle(scene.node(node), 1.7, 0.0, None)
            (_arrows if is_roomy else _listed)(scene, node, own)
        if is_roomy:
            for node in at_nodes:
                sides = (DOWN, DOWN + LEFT, DOWN + RIGHT, LEFT, UP + LEFT, RIGHT)
                spots = [(scene.node(node) + unit(side) * gap, side) for gap in (3, 7, 15) for side in sides]
                scene.label(scene.n.label(node), *spots, rank=1)

    return draw(structure, n, paint, width=width, size=1.1, margin=70, least=92)


def moved(structure: Structure, coordinates: Coordinates, mode: Mapping[int, Exact]) -> Movement:
    """The translations among these displacements, to be drawn."""
    moves, ends = dict[str, Vector](), dict[End, Vector]()
    for code, share in mode.items():
        if (each := coordinates[code]).axis in ("x", "y"):
            moves[each.node] = moves.get(each.node, Vector()) + each.direction * share
    for end in structure.slides:
        member = structure.member(end.member)
        slide = coordinates.slide(member, end.node)
        ends[end] = member.along * moves.get(end.node, Vector()).dot(member.along)
        ends[end] += member.top * (mode.get(slide.code, 0) if slide else 0)
    return Movement([node.name for node in structure.nodes], moves, {}, ends=ends)


def has_arrows(drawing: Drawing) -> bool:
    return any(stroke.role == "arrow" for stroke in drawing.strokes)


def _arrows(scene: Scene, node: str, own: Sequence[Coordinate]) -> None:
    at = scene.node(node)
    turning = [each for each in own if each.axis == "rotation"]
    leaving = dict(zip((m.name for m in scene.structure.members_at(node)), scene.leaving(node), strict=True))
    for each in own:
        pen, number = HELD if each.is_held else FREE, str(each.code)
        if each.axis == "slide":
            start, direction = at + leaving[each.member or ""] * 21, scene.value.vector(each.direction)
            scene.arrow(start, start + direction * 20, pen, 5.5)
            scene.label(number, (start + direction * 20, direction))
        elif each.axis != "rotation":
            direction = scene.value.vector(each.direction)
            tip, side = at + direction * 24, max(direction * 1j, direction * -1j, key=lambda d: dot(d, UP + 0.5))
            scene.arrow(at + direction * 2.5, tip, pen, 5.5)
            beside = [(tip - direction * 2 + s * 2, s) for s in (side, -side)]
            scene.label(number, (tip, direction), *beside, grey=pen.grey * 0.7)
        elif len(turning) == 1:
            _arc(scene, at, UP + LEFT * 0.6, 170, each, pen)
        else:
            rigid = [leaving[member.name] for member in scene.structure.members_at(node) if member.turns_with(node)]
            facing = leaving[each.member] if each.member else rigid[0] if rigid else scene.open_side(node)
            _arc(scene, at, facing, 75 if len(turning) > 2 else 115, each, pen, radius=14)


def _arc(
    scene: Scene, at: complex, facing: complex, sweep: float, coordinate: Coordinate, pen: Pen, radius: float = 11
) -> None:
    scene.couple(at, False, facing=facing, radius=radius, sweep=sweep, pen=pen)
    sides = (unit(facing * turn) for turn in (1 + 0.3j, 1 + 0.7j, 1 - 0.7j, 1 + 1.5j, 1 - 1.5j))
    spots = [(at + side * (radius * scene.zoom + 1), side) for side in sides]
    scene.label(str(coordinate.code), *spots, grey=pen.grey * 0.7)


def _listed(scene: Scene, node: str, own: Sequence[Coordinate]) -> None:
    """In the order x, y, rotation."""
    codes = ",".join(str(each.code) for each in sorted(own, key=lambda each: get_args(Axis).index(each.axis)))
    sides = (scene.open_side(node, UP + RIGHT), UP + RIGHT, UP + LEFT, DOWN + RIGHT, DOWN + LEFT, UP, DOWN)
    spots = [(scene.node(node) + unit(side) * 2, side) for side in sides]
    scene.label(f"{scene.n.label(node)}({codes})", *spots, size=7.0, optional=True)


def _numbered_members(scene: Scene) -> None:
    """Each with its number in a box, and with an arrowhead after it that points to the second node."""
    size = scene.font_size - 1
    boxes: list[Box] = []
    for number, member in enumerate(scene.structure.members, 1):
        start, end = scene.span(member)
        half = extent(str(number), size) / 2 + 2.2 + 2.2j
        if abs(end - start) < 4 * half.real:
            scene.line(start, end, pen=OUTLINE)
            continue
        others = [scene.span(other) for other in scene.structure.members if other is not member]
        centres = [start + (end - start) * share for share in SHARES]
        centre = next((c for c in centres if _is_apart(c, abs(half), others, boxes)), centres[0])
        boxes.append(Box(centre, half))
        along = scene.along(member)
        gap = along / max(abs(along.real) / half.real, abs(along.imag) / half.imag)
        scene.line(start, centre - gap, pen=OUTLINE)
        scene.line(centre + gap, end, pen=OUTLINE)
        corners = (half, -half.conjugate(), -half, half.conjugate())
        scene.shape(*(centre + corner for corner in corners), fill=WHITE, pen=THIN, layer=IN_FRONT, solid=False)
        scene.write(Text(str(number), centre, size))
        if abs(end - start) > 90:
            scene.arrowhead(centre + gap + along * 7, along, 5.5, HELD.grey)


def _is_apart(point: complex, radius: float, spans: Sequence[tuple[complex, complex]], boxes: Sequence[Box]) -> bool:
    def distance(start: complex, end: complex) -> float:
        share = min(1.0, max(0.0, dot(point - start, end - start) / abs(end - start) ** 2))
        return abs(start + (end - start) * share - point)

    return all(distance(*span) > radius for span in spans) and all(abs(b.centre - point) > 2 * radius for b in boxes)
