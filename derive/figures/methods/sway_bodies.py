"""The free bodies behind the equations of equilibrium, with the forces by name in their positive senses."""

from __future__ import annotations

import cmath
from collections.abc import Sequence
from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import ONE, ZERO
from derive.figures.methods.sway import holding_force
from derive.figures.structure import loads, outline
from derive.figures.structure.dimensions import length_text
from derive.figures.structure.exploded import end_arrows
from derive.figures.structure.reactions import reaction
from derive.figures.structure.supports import hinge
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import DASHED, MEMBER, widest_gap
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Bounds, Drawing, unit
from derive.figures.toolkit.panels import flow
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, fitted
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.end_moments.sway_bodies import HELD, SwayBody
from derive.model import End, NodeCouple, NodeForce, Reaction, Vector
from derive.notation import Notation
from derive.notation.expressions import joined
from derive.steps import Name, force_name

LEG = 62.0  # points, as are those below
STUB = 16.0  # of a leg, left on the part that it carries
GIRDER = 120.0
FURTHEST = 165.0  # from the joints to a centre that is drawn in its place


@shows(lambda: gettext("A joint as a free body, with its moments."))
def joint(frame: Frame, turning: Joint, n: Notation) -> Drawing:
    """The moments alone. An end moment is clockwise on its member, so it is anticlockwise on the joint."""
    scene, node = _scene(frame, n, 1.0), turning.node
    at, taken = scene.node(node), []
    for end in (*turning.ends, *(each.end for each in turning.hanging)):
        taken.append(outward := _leaving(scene, end))
        scene.line(at, at + outward * 22, pen=MEMBER)
        scene.couple(at + outward * 17, False, n.name(frame.name("M", end)), facing=outward, sweep=115)
    if turning.couple:
        loads.loads(scene, [NodeCouple(node, turning.couple)])
    if turning.spring:
        twist = n.name(turning.name)
        if turning.ground:
            twist = f"({joined([twist, scene.n.exact(-turning.ground)])})"
        facing = widest_gap(taken, DOWN)
        scene.couple(at + facing * 14, False, n.name(Name("k", "r")) + twist, facing=facing, sweep=115)
    if turning.is_hinge:
        hinge(scene, at)
    outline.node_names(scene, only=[node], rank=-1)
    return scene.drawing()


@shows(lambda: gettext("The columns as free bodies."))
def legs(frame: Frame, cuts: Sequence[End], n: Notation, upper: str = "") -> Drawing:
    return flow([_leg(frame, cut, n, upper) for cut in cuts], TEXT_WIDTH)


def _leg(frame: Frame, cut: End, n: Notation, upper: str) -> Drawing:
    member = frame.structure.member(cut.member)
    value = proportions(frame.structure, frame.loading.loads)
    length = LEG + 30 * abs(value(member.along.x))
    scene = _scene(frame, n, length / value(member.length))
    middle = sum(scene.span(member)) / 2
    scene.ends[member.name] = scene.node(member.first.name) - middle, scene.node(member.second.name) - middle
    outline.members(scene, only=[member])
    loads.loads(scene, frame.loading.span(member).forces)
    for end, point, sense in zip(member.ends, scene.span(member), (-1, 1), strict=True):
        end_arrows(scene, member, point, sense, _forces(frame, end, n, 1, upper), end.node)
    return scene.drawing()


@shows(lambda: gettext("The part of the frame that sways, as a free body."))
def part(frame: Frame, body: SwayBody, n: Notation, centre: str, holding: Name | None = None) -> Drawing:
    """One that slides is cut through its legs. One that turns ends at its joints, which put moments on its members."""
    structure, turns = frame.structure, body.centre is not None
    upper, tied = HELD if holding else "", [each for each in frame.tied if turns and each.node in body.sway.moves]
    nodes, members = list(body.sway.moves), list(body.members)
    hanging = [each for each in frame.hanging if each.root in nodes]
    for each in () if turns else hanging:
        nodes += each.body.nodes
        members += map(structure.member, each.body.members)
    acting = [load for load in frame.loading.loads if isinstance(load, NodeForce | NodeCouple) and load.node in nodes]
    if turns:
        acting = [load for load in acting if isinstance(load, NodeForce)]
        acting += [NodeCouple(each.node, each.moment) for each in tied if each.moment]
        for each in hanging:
            acting += [NodeForce(each.root, each.force.dot(way), way) for way in (Vector(ONE), Vector(ZERO, ONE))]
    value = proportions(structure, frame.loading.loads)
    reached = [*nodes, *(node for member in members for node in member.nodes)]  # a member may slide past a still node
    extent = Bounds.around([value.vector(structure.node(node).position) for node in reached])

    def at_scale(scale: float) -> Drawing:
        scene = _scene(frame, n, scale)
        outline.members(scene, only=members)
        carried = [load for each in members for load in frame.loading.span(each).forces]
        if turns:  # the couples find room beside the loads, and the forces then start beyond the couples
            loads.loads(scene, carried)
            # A joint that turns with a rigid member belongs to the part, so there the other members' moments act on it.
            own = [end for member in members for end in member.ends if frame.joint_of[end] not in tied]
            outer = [end for each in tied for end in each.ends if structure.member(end.member) not in members]
            for end in (end for end in own + outer if _has_moment(frame, end)):
                _end_moment(scene, end, end in own, n.name(frame.name("M", end, upper)))
        for cut in body.legs:
            member, at, outward = structure.member(cut.member), scene.node(cut.node), _leaving(scene, cut)
            forces = _forces(frame, cut, n, -1, upper)
            if turns:
                if "N" in forces:
                    scene.force(at, outward, forces["N"][1], side=outward)
                scene.force(at, outward * -1j, forces["V"][1])
            else:
                scene.line(at, at + outward * STUB, pen=MEMBER)
                end_arrows(scene, member, at + outward * STUB, 1 if cut == member.ends[0] else -1, forces)
        loads.loads(scene, acting if turns else [*acting, *carried])
        for each in (each for node in nodes for each in structure.restraints_at(node)):
            if not (turns and each.component == "M") or each in frame.springs:
                reaction(scene, each, 1, n.name(force_name(Reaction(each.node, each.component))))
        if holding:
            holding_force(scene, frame.kinematics, body.sway, holding)
        if body.centre is not None:
            _centre(scene, frame, body, scene.page(body.centre), centre)
        if not turns:
            outline.hinges(scene, only=nodes)
        outline.node_names(scene, only=nodes)
        return scene.drawing()

    usual = (GIRDER + 70 * max(0, len(body.members) - 1)) / max(extent.width, extent.height, 1e-9)
    return fitted(at_scale, usual if members else 1.0, extent.width, TEXT_WIDTH, 110)


def _end_moment(scene: Scene, end: End, is_own: bool, name: str) -> None:
    """Round the end of the member if there is room, and else on its clear side."""
    at, inward = scene.node(end.node), _leaving(scene, end)
    places = [(at, -inward if is_own else inward)]
    places += [(at + inward * far, inward * side) for far in (15, 26) for side in (-1j, 1j)]

    def is_clear(centre: complex, facing: complex) -> bool:
        arc = (centre + facing * cmath.rect(11, angle) for angle in (-1, -0.5, 0, 0.5, 1))
        return all(scene.is_clear(*chord, 1.5) for chord in pairwise(arc))

    centre, facing = next((place for place in places if is_clear(*place)), places[0])
    scene.couple(centre, is_own, name, facing=facing, sweep=115)


def _centre(scene: Scene, frame: Frame, body: SwayBody, centre: complex, name: str) -> None:
    """The lines of the forces that pass through it, with the shears' arms. They break off if it is far away."""
    held = [each.node for each in scene.structure.restraints if each.component != "M" and each.stiffness is None]
    levers = {cut.node: body.lever(frame, cut) for cut in body.legs}
    arms = {node: length_text(scene, each * (values.sign_of(scene.n, each) or 1)) for node, each in levers.items()}
    starts = {node: scene.node(node) for node in body.sway.moves if node in held or node in arms}
    if all(max(abs((centre - at).real) / 2, abs((centre - at).imag)) < FURTHEST for at in starts.values()):
        for node, start in starts.items():
            if node in arms:
                scene.dimension(start, centre, arms[node], RIGHT if start.real >= centre.real else LEFT)
            else:
                scene.line(start, centre, pen=DASHED)
        scene.circle(centre, 1.6, 0.0)
        scene.label(name, *((centre + side * 2, side) for side in (UP, RIGHT, LEFT, DOWN)))
        return
    for node, start in starts.items():
        way = unit(centre - start)
        scene.arrow(start, start + way * 58, DASHED, 4.5)
        text = values.words(gettext("to {point}"), point=name)
        if node in arms:
            text = values.words(gettext("{length} to {point}"), length=arms[node], point=name)
        scene.label(text, (start + way * 58, way))


def _scene(frame: Frame, n: Notation, scale: float) -> Scene:
    scene = Scene(frame.structure, n, proportions(frame.structure, frame.loading.loads), scale)
    scene.zoom, scene.font_size = 1.0, 9.0
    return scene


def _leaving(scene: Scene, end: End) -> complex:
    member = scene.structure.member(end.member)
    return scene.value.vector(member.along) * (1 if end == member.ends[0] else -1)


def _has_moment(frame: Frame, end: End) -> bool:
    return end not in frame.known or bool(frame.known[end])


def _forces(frame: Frame, end: End, n: Notation, turning: int, upper: str) -> dict[str, tuple[int, str]]:
    """`turning` is 1 on the member itself, and -1 on the other face of the cut."""
    member = frame.structure.member(end.member)
    axial = frame.name("N", end if frame.loading.span(member).far_axial else member.ends[0], upper)
    forces = {"V": (1, n.name(frame.name("V", end, upper)))}
    if frame.structure.kind != "beam":
        forces["N"] = 1, n.name(axial)
    return forces | ({"M": (turning, n.name(frame.name("M", end, upper)))} if _has_moment(frame, end) else {})
