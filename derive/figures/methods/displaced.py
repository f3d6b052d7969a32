"""A structure with one movement imposed on it, or one unit load: its shape, the movement, and what holds it there."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import replace

from derive.catalogue import gettext
from derive.exact import exact
from derive.figures.diagrams.deflected import bent_members, moved_joints
from derive.figures.structure import loads, outline
from derive.figures.structure.overview import loaded
from derive.figures.structure.supports import ground_of, support, wall
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import HAIR, THIN
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing, Pen, unit
from derive.figures.toolkit.scene import Scene, draw
from derive.mechanics.loading import Freedom
from derive.mechanics.response import Response, chord_rotation
from derive.model import Find, Load, Member, NodeCouple, Restraint, Settlement, Structure, SupportRotation
from derive.notation import Notation
from derive.steps import Name

STEEPEST = 0.36
FARTHEST = 18.0  # points
TANGENT = 46.0


def paint_curves(scene: Scene, response: Response) -> float:
    """The members before and after, with the supports. Returns the points drawn for a unit of displacement."""
    structure, value = scene.structure, scene.value
    gain = bent_members(scene, response, FARTHEST, STEEPEST, (Pen(1.5), Pen(1.1)))
    before = scene.nodes
    scene.nodes = {name: at + value.vector(response.translation(name)) * gain for name, at in before.items()}
    for node, held in structure.supports.items():
        turn = response.rotation(node)
        if turn and len(held) == 3 and not any(each.stiffness for each in held):
            wall(scene, scene.node(node), ground_of(scene, node) * _turned(scene, value(turn), gain))
        else:
            support(scene, node)
    outline.hinges(scene, 2.1)
    scene.nodes = before
    return gain


@shows(lambda: gettext("One member, with the forces that bend it."))
def member(
    response: Response, n: Notation, width: float = 3.0, *, labels: Mapping[str, str] | None = None, shears: bool = True
) -> Drawing:
    """One level member, with its reactions at their true values and in their true senses.

    `labels`, such as {"A.M": "M_{AB}"}, draws just the reactions it names, in their positive senses.
    """
    acting = response.forces.loading.loads

    def paint(scene: Scene) -> None:
        gain = paint_curves(scene, response)
        moved = {name: at + scene.value.vector(response.translation(name)) * gain for name, at in scene.nodes.items()}
        for load in acting:
            if isinstance(load, SupportRotation):
                text = values.magnitude(scene.n, load.size, None)[1]
                _angle(scene, moved[load.node], scene.leaving(load.node)[0], scene.value(load.size), gain, text)
            elif isinstance(load, Settlement):
                _shift(scene, load.node, moved[load.node], n.exact(load.size))
        loads.loads(scene, [load for load in acting if not isinstance(load, Settlement | SupportRotation)])
        scene.nodes = moved
        for restraint in sorted(scene.structure.restraints, key=lambda each: each.component != "M"):
            size = response.forces.reaction(restraint)
            if labels is None and size and (shears or restraint.component == "M"):
                _reaction(scene, restraint, *values.magnitude(scene.n, size, None))
            elif labels and restraint.name in labels:
                _reaction(scene, restraint, 1, labels[restraint.name])
        for node, at in moved.items():
            inward = scene.leaving(node)[0]
            spots = [(at + inward * 3 + side * 3, side + inward) for side in (UP, DOWN)]
            scene.label(n.label(node), *spots, (at + UP * 14, UP), grey=outline.QUIET, rank=1)

    return draw(response.structure, n, paint, loads=acting, width=width, size=0.62, margin=60)


@shows(lambda: gettext("Members that meet at a joint, which a couple turns."))
def joint(response: Response, n: Notation, node: str, width: float = 3.3) -> Drawing:
    """A frame whose one free joint is turned by a couple, with each member's rigidity and length."""
    structure = response.structure

    def paint(scene: Scene) -> None:
        gain, at = paint_curves(scene, response), scene.node(node)
        for load in response.forces.loading.loads:
            if isinstance(load, NodeCouple):
                scene.couple(at, True, n.exact(load.size), facing=UP + RIGHT / 2, radius=13, sweep=130)
        if turn := response.rotation(node):
            _angle(scene, at, LEFT, scene.value(turn), gain, n.name(Name("theta", node)))
        for each in structure.members:
            side = DOWN if each.along.x.sign() == -1 else UP if each.along.x else RIGHT
            text = rf"{scene.n.exact(each.EI)},\ {scene.n.exact(each.length)}"
            scene.label(text, (scene.on(each, each.length * 3 / 5) + side * 2, side), size=scene.font_size - 0.5)
        outline.node_names(scene)

    return draw(structure, n, paint, loads=response.forces.loading.loads, width=width, size=0.8)


@shows(lambda: gettext("The structure, with its unit loads numbered."))
def coordinates(structure: Structure, units: Sequence[Load], n: Notation) -> Drawing:
    """The dimensioned structure, with each unit load's arrow labelled by its number."""
    numbered = tuple(replace(load, size=exact(number)) for number, load in enumerate(units, 1))  # type: ignore[arg-type]
    return loaded(structure, numbered, n, TEXT_WIDTH, bare=True, lengths=True)


@shows(lambda: gettext("The structure under one unit load."))
def reciprocal(response: Response, load: Load, other: Find, maths: str, n: Notation, width: float = 3.1) -> Drawing:
    """The shape under a unit load, with `maths` at the displacement `other`."""
    structure = response.structure

    def paint(scene: Scene) -> None:
        gain = paint_curves(scene, response)
        loads.loads(scene, [load], bare=True)
        if other.node is None:
            owner = structure.member(other.member or "")
            start, moved = scene.on(owner, other.at), response.along(owner, other.at)[0]
        else:
            owner = structure.turning_member(other.node) or structure.members_at(other.node)[0]
            start, moved = scene.node(other.node), response.translation(other.node)
        end = start + scene.value.vector(moved) * gain
        if other.component == "rotation":
            _angle(scene, end, _inward(scene, owner, other), scene.value(response.found(other)), gain, maths)
        else:
            along = complex((end - start).real, 0) if other.component == "dx" else complex(0, (end - start).imag)
            if abs(along) > 5:
                scene.arrow(start, start + along, THIN, 4)
            scene.circle(end, 1.6, 0.0, None)
            scene.label(maths, *((end + side * 2, side) for side in (unit(along), UP, DOWN, RIGHT, LEFT)))
        outline.node_names(scene, outline.QUIET)

    return draw(structure, n, paint, loads=[load], width=width, size=0.85, margin=40)


@shows(lambda: gettext("How the rigid members move."))
def rigid_bodies(
    response: Response, moves: Mapping[Freedom, Name], angles: Mapping[Member, Name], n: Notation
) -> Drawing:
    """The displaced structure, with the joints' `moves` and the members' `angles` named."""

    def paint(scene: Scene) -> None:
        gain = bent_members(scene, response, FARTHEST * (0.75 if scene.structure.springs else 2), STEEPEST)
        for freedom, name in moves.items():
            start, moved = scene.node(freedom.node), scene.value.vector(response.translation(freedom.node)) * gain
            corner = start + moved.real
            tail, tip = (start, corner) if freedom.component == "dx" else (corner, start + moved)
            side = unit(tip - tail) * 1j
            if abs(tip - tail) > 3:
                scene.arrow(tail, tip, THIN, 4)
                spots = [
                    (tip + unit(tip - tail) * 3, unit(tip - tail)),
                    *(((tail + tip) / 2, s) for s in (side, -side)),
                ]
                scene.label(n.name(name), *spots, size=scene.font_size - 0.5)
        for member, name in angles.items():
            ends = [scene.value.vector(response.end_translation(member, node)) * gain for node in member.nodes]
            end, turn = abs(ends[1]) < abs(ends[0]), scene.value(chord_rotation(member, response.displacements))
            along = scene.along(member) * (-1 if end else 1)
            _angle(scene, scene.span(member)[end] + ends[end], along, turn, gain, n.name(name))
        moved_joints(scene, response, gain)

    return draw(response.structure, n, paint, loads=response.forces.loading.loads, width=4.5)


def _inward(scene: Scene, owner: Member, find: Find) -> complex:
    is_at_the_end = find.node == owner.second.name or (find.node is None and find.at == owner.length)
    return scene.along(owner) * (-1 if is_at_the_end else 1)


def _turned(scene: Scene, clockwise: float, gain: float) -> complex:
    return unit(complex(1, -clockwise * gain / scene.scale))


def _angle(scene: Scene, at: complex, along: complex, clockwise: float, gain: float, maths: str) -> None:
    """The tangent, and the arc between it and the member's first direction."""
    turn, reach = cmath.phase(_turned(scene, clockwise, gain)), min(TANGENT, 0.4 * scene.member_length)
    tangent = along * cmath.rect(1, turn)
    scene.line(at + along * reach, at, at + tangent * reach, pen=HAIR)
    scene.line(*(at + along * cmath.rect(reach * 0.8, turn * k / 6) for k in range(7)), pen=THIN)
    away = along * (1j if turn > 0 else -1j)
    scene.label(maths, (at + along * reach * 0.8, -away), (at + tangent * reach * 0.8, away), rank=-1)


def _shift(scene: Scene, node: str, end: complex, maths: str) -> None:
    start, inward = scene.node(node), scene.leaving(node)[0]
    is_wall = scene.structure.restraint(node, "M") is not None
    is_axial = abs((end - start).real) > abs((end - start).imag)
    offset = UP * 17 if is_axial else inward * 13 * is_wall
    if is_axial:
        for point in (start, end):
            scene.line(point + UP * (13.5 if point == end else 2), point + UP * 20, pen=HAIR)
    scene.arrow(start + offset, end + offset, THIN, 4)
    scene.label(maths, ((start + end) / 2 + offset, UP if is_axial else inward if is_wall else -inward), rank=-1)


def _reaction(scene: Scene, restraint: Restraint, sense: int, maths: str) -> None:
    at, outward = scene.node(restraint.node), -scene.leaving(restraint.node)[0]
    if restraint.component == "M":
        scene.couple(at + outward * 3, sense > 0, maths, facing=outward, radius=14, sweep=120)
    else:
        direction = scene.value.vector(restraint.direction) * sense
        side = DOWN if restraint.component == "Fy" else outward
        is_wall = scene.structure.restraint(restraint.node, "M") is not None
        near = at + side * ((16 if is_wall else 19) if side == DOWN else 6)
        far = near + side * 16
        scene.arrow(*((near, far) if direction == side else (far, near)))
        scene.label(maths, ((near + far) / 2, -outward if side == DOWN else UP), (far, side))
