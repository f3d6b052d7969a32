"""Displacement diagrams, and a frame with the props that hold it against sway."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.structure import loads as load_symbols
from derive.figures.structure import outline
from derive.figures.structure.supports import hinge, support
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import DASHED, THIN
from derive.figures.toolkit.description import sentence, shows, spoken
from derive.figures.toolkit.description import way as in_words
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, UP, Drawing, Pen, dot, unit
from derive.figures.toolkit.scene import Scene, draw
from derive.mechanics.sway import Kinematics, Movement, Sway
from derive.model import End, Load, Structure
from derive.notation import Notation
from derive.steps import Name

ARROWS = {RIGHT: r"{\rightarrow}", LEFT: r"{\leftarrow}", UP: r"{\uparrow}", DOWN: r"{\downarrow}"}
LONGEST = 3  # terms in a label
REACH = 0.24  # of a usual member's length: how far the joint that moves most is drawn to move


@shows(lambda: gettext("The frame as a linkage, before and after it sways."))
def displaced(
    structure: Structure, movement: Movement, n: Notation, name: Name | None = None, width: float = 3.1
) -> Drawing:
    """The linkage before and after, with each moving joint's arrow. A sway's arrows are multiples of its `name`."""
    stiff = {node for each in structure.members if each.is_rigid for node in each.nodes if each.turns_with(node)}
    kept = (each for each in structure.restraints if each.component != "M" or each.node in stiff)
    structure = replace(structure, restraints=tuple(kept))

    def paint(scene: Scene) -> None:
        before, moves = scene.nodes, _moves(scene, movement)
        shortest = min(abs(end - start) for start, end in map(scene.span, structure.members))
        slid = {end: scene.value.vector(move) for end, move in movement.ends.items()}
        largest = max(map(abs, [*moves.values(), *slid.values()]), default=1) or 1
        gain = min(REACH * scene.member_length, 0.4 * shortest, 26) / largest
        outline.members(scene, DASHED)
        scene.nodes = after = {node: at + moves.get(node, 0) * gain for node, at in before.items()}
        slid = {end: before[end.node] + move * gain for end, move in slid.items()}
        for member in structure.members:
            scene.line(
                *(slid.get(end, after[end.node]) for end in member.ends), pen=Pen(3.2 if member.is_rigid else 1.3)
            )
        for node, restraints in structure.supports.items():
            on_springs = any(each.stiffness for each in restraints)
            support(scene, node, (after[node] - before[node]) * on_springs)
        for node in movement.nodes:
            if node not in stiff or not all(each.is_rigid for each in structure.members_at(node)):
                hinge(scene, after[node], 1.6)
        for end, at in slid.items():
            hinge(scene, at, 1.6)
            if movement.at(end) != movement.of(end.node) and abs(at - before[end.node]) > 1:
                share = movement.at(end).dot(structure.member(end.member).top)
                start = at - scene.value.vector(structure.member(end.member).top * share) * gain
                if share:
                    _component(scene, _end(end), start, at, _size(scene, share, name), False)
        for node in movement.moves:
            corner = complex(after[node].real, before[node].imag)
            move = movement.of(node)
            for share, start, stop in ((move.x, before[node], corner), (move.y, corner, after[node])):
                if share:
                    _component(scene, node, start, stop, _size(scene, share, name), bool(move.x and move.y))
        outline.node_names(scene)

    return draw(structure, n, paint, width=width, size=0.9, margin=50)


@shows(lambda: gettext("The loaded frame, held against sway."))
def held(
    structure: Structure,
    loads: Sequence[Load],
    motion: Kinematics,
    names: Sequence[Name],
    n: Notation,
    width: float = 4.0,
) -> Drawing:
    """The loads, and a holding force in the positive sense of each sway."""

    def paint(scene: Scene) -> None:
        outline.structure(scene)
        load_symbols.loads(scene, loads)
        for sway, name in zip(motion.sways, names, strict=True):
            holding_force(scene, motion, sway, name)

    return draw(structure, n, paint, loads=loads, width=width, size=0.85, margin=70)


def holding_force(scene: Scene, motion: Kinematics, sway: Sway, name: Name) -> None:
    if sway.slide:
        member = scene.structure.member(sway.slide.member)
        at = scene.on(member, scene.value(member.length) * (0.06 if sway.slide == member.ends[0] else 0.94))
        across = scene.value.vector(sway.at(sway.slide))
        scene.force(at, across, scene.n.name(name), pen=Pen(1.4))
        return
    node, direction = _propped(scene, motion, sway), RIGHT if sway.freedom.component == "dx" else UP
    scene.force(scene.node(node), direction, scene.n.name(name), side=direction, pen=Pen(1.4))


def _propped(scene: Scene, motion: Kinematics, sway: Sway) -> str:
    """Of the joints that always move sideways with the sway's own, the furthest right: it is clear of the wind load."""
    own, movements = sway.freedom.node, (motion.imposed, *motion.sways)
    if sway.freedom.component == "dy":
        return own
    alike = (node for node in sway.moves if all(each.of(node).x == each.of(own).x for each in movements))
    return max(alike, key=lambda node: (round(scene.node(node).real, 2), scene.node(node).imag))


def _moves(scene: Scene, movement: Movement) -> dict[str, complex]:
    """An overhang goes with the joint that it hangs from."""
    moves = {node: scene.value.vector(move) for node, move in movement.moves.items()}
    waiting = list(moves)
    for node in waiting:
        for member in scene.structure.members_at(node):
            far = member.far(node)
            if far not in moves and far not in movement.nodes:
                moves[far] = moves[node]
                waiting.append(far)
    return moves


def _end(end: End) -> str:
    return sentence(gettext("The end {node} of {member}"), node=end.node, member=end.member)


def _component(scene: Scene, mover: str, start: complex, end: complex, size: str, is_one_of_two: bool) -> None:
    step, middle = unit(end - start), (start + end) / 2
    message = gettext("{node} moves {way} by {size}.") if size else gettext("{node} moves {way}.")
    said = sentence(message, node=mover, way=in_words(step), size=spoken(size))
    if size and is_one_of_two:
        size += ARROWS[max(ARROWS, key=lambda way: dot(way, step))]
    if abs(end - start) > 4:
        scene.arrow(start, end - step * 1.2, THIN, 4.5)
    side = max(step * 1j, step * -1j, key=lambda way: way.imag + way.real / 10)
    spots = [(middle + side * 2, side), (middle - side * 2, -side), (end + step * 2, step), (start - step * 2, -step)]
    with scene.telling(said):
        scene.label(size, *spots, optional=scene.is_crowded)


def _size(scene: Scene, share: Exact, name: Name | None) -> str:
    """Nothing if it is too long to read."""
    n, size = scene.n, share * (values.sign_of(scene.n, share) or 1)
    if share.size > LONGEST:
        return ""
    return (values.movement(n, size) or "") if name is None else n.printer(size, n.name(name))
