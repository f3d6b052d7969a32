"""The free body on one side of a section, with the forces at the cut in their positive senses."""

from __future__ import annotations

from derive.catalogue import gettext
from derive.exact import ZERO
from derive.figures.structure import descriptions, loads, outline
from derive.figures.structure.reactions import reactions
from derive.figures.toolkit import values
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import Bounds, Drawing, Pen
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, fitted
from derive.methods.asked.forces import ForcesAtCut
from derive.methods.asked.free_body import axial_name
from derive.methods.statics.sections import CutMoment
from derive.notation import Notation
from derive.steps import FORCE, Name, end_label

WIDE, TALL = 190.0, 85.0  # points that the body's members may take
ALONE = 95.0  # points, for a body that is only a length of one member


@shows(lambda: gettext("The free body on one side of the cut."))
def free_body(step: ForcesAtCut, n: Notation, width: float = 4.5) -> Drawing:
    body, structure = step.body, step.body.structure
    member, side = body.cut.member, body.side
    value = proportions(structure, body.forces.loading.loads)
    corners = [structure.node(node).position for node in body.nodes or [body.end]]
    extent = Bounds.around([value.vector(each) for each in (*corners, member.point(body.cut.at))])
    has_axial = "N" in step.components or any(each.N for each in body.forces.diagram(member))
    components = "N" if member.is_bar else "NVM" if has_axial else "VM"

    def at_scale(scale: float) -> Drawing:
        scene = Scene(structure, n, value, scale)
        scene.zoom, scene.font_size = 1.0, 9.0
        joint, cut, outward = scene.node(body.end), scene.on(member, body.cut.at), scene.along(member) * side
        outline.members(scene, only=body.members)
        scene.line(joint, cut, pen=outline.pen_of(scene, member))
        loads.loads(scene, body.loads)
        _face(
            scene,
            descriptions.where(n, member, body.cut.at),
            cut,
            outward,
            side,
            {each: n.name(Name(each, step.letter)) for each in components},
        )
        for node, bar in body.bars:
            pull = scene.along(bar) * (1 if node == bar.first.name else -1)
            scene.say(descriptions.pull(bar, n.name(axial_name(bar)), node, pull))
            scene.arrow(scene.node(node) + pull * 2, scene.node(node) + pull * 30)
            scene.label(n.name(axial_name(bar)), (scene.node(node) + pull * 30, pull))
        if not body.nodes:
            label = end_label(member, body.end)
            names = {each: axial_name(member) if each == "N" else Name(each, label) for each in components}
            _face(
                scene,
                descriptions.end_of(member, body.end),
                joint,
                -outward,
                -1,
                {each: n.name(name) for each, name in names.items()},
            )
        reactions(
            scene, body.forces, [each for node in body.nodes for each in structure.restraints_at(node)], names=True
        )
        outline.node_names(scene, only=body.nodes or [body.end])
        return scene.drawing()

    wide = WIDE if body.members else ALONE + 20 * len(body.loads)
    return fitted(at_scale, min(wide / max(extent.width, 1e-9), TALL / max(extent.height, 1e-9)), extent.width, width)


@shows(lambda: gettext("The free body on one side of the cut."))
def at_x(worked: CutMoment, moment: str, n: Notation, bare: bool, width: float = 3.0) -> Drawing:
    """With the known forces in their true directions. `moment` is the name of the one at the cut, such as m_1."""
    body, structure, forces = worked.body, worked.body.structure, worked.body.forces
    member, side = body.cut.member, body.side
    value = proportions(structure, forces.loading.loads).with_x(worked.near)
    ends = [(member, body.start), (member, body.cut.at), *((stub.member, stub.at) for stub in body.stubs)]
    corners = [*(structure.node(node).position for node in body.nodes), *(each.point(at) for each, at in ends)]
    extent = Bounds.around([value.vector(each) for each in corners])
    components = "NVM" if any(each.N for each in forces.diagram(member)) else "VM"
    names = {each: (each if moment[0].isupper() else each.lower()) + moment[1:] for each in components}

    def at_scale(scale: float) -> Drawing:
        scene = Scene(structure, n, value, scale)
        scene.zoom, scene.font_size = 1.0, 9.0
        start, cut, pen = scene.on(member, body.start), scene.on(member, body.cut.at), outline.pen_of(scene, member)
        outline.members(scene, only=body.members)
        scene.line(start, cut, pen=pen)
        for stub in body.stubs:
            scene.line(scene.span(stub.member)[stub.side < 0], scene.on(stub.member, stub.at), pen=pen)
        loads.loads(scene, body.loads, bare)
        _face(scene, descriptions.on_cut(member), cut, scene.along(member) * side, side, names)
        for node, bar in body.bars:
            far = forces.loading.span(bar).far_axial if node == bar.second.name else ZERO
            if force := forces.axial(bar) + far:
                pull = scene.along(bar) * (1 if node == bar.first.name else -1)
                sense, text = values.magnitude(n, force, FORCE, bare=bare)
                scene.force(scene.node(node), pull * sense, text, side=pull)
        reactions(scene, forces, [each for node in body.nodes for each in structure.restraints_at(node)], bare=bare)
        outline.node_names(scene, only=body.nodes)
        scene.settle()
        away = min(scene.top(member), -scene.top(member), key=lambda way: way.imag - 0.5 * way.real)
        clear = (gap for gap in range(14, 70, 4) if scene.is_clear(start + away * gap, cut + away * gap, 5))
        shift = away * next(clear, 14)
        scene.dimension(start + shift, cut + shift, scene.n.number((body.cut.at - body.start) * side), away)
        return scene.drawing()

    wide = WIDE if body.members else ALONE
    scale = min(wide / max(extent.width, 1e-9), (TALL if body.members else 60) / max(extent.height, 1e-9))
    return fitted(at_scale, scale, extent.width, width + 1.5 * (len(body.members) > 1))


def _face(scene: Scene, place: str, point: complex, outward: complex, side: int, names: dict[str, str]) -> None:
    """`side` is 1 on a face that looks towards the member's second node."""
    scene.say(descriptions.face(place, outward, {x: (-side if x == "M" else 1, name) for x, name in names.items()}))
    top = outward * side * 1j
    scene.line(point - top * 3, point + top * 3, pen=Pen(0.8))
    if "V" in names:
        middle, half = point + outward * 7, top * -11 * side
        scene.arrow(middle - half, middle + half)
        scene.label(names["V"], (middle - top * 11, -top), (middle + top * 11, top))
    if "M" in names:
        centre = point + outward * 7
        scene.couple(centre, side < 0, facing=outward, radius=13, sweep=115)
        corner = centre + outward * 9 + top * 10.5
        scene.label(names["M"], (corner, outward + top), (corner, top), (centre + outward * 13, outward))
    if "N" in names:
        near = point + outward * (23 if "M" in names else 3)
        scene.arrow(near, near + outward * 18)
        scene.label(names["N"], (near + outward * 18, outward), (near + outward * 12 - top * 2, -top))
