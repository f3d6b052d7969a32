"""Each member as a free body, with the forces that the joints put on its ends."""

from __future__ import annotations

from dataclasses import replace

from derive.figures import loads, outline, values
from derive.figures.drawing import INCH, UP, Drawing, dot
from derive.figures.panels import flow
from derive.figures.proportions import proportions
from derive.figures.scene import TALLEST, Scene, extent_of, fitted
from derive.mechanics.forces import Forces
from derive.model import Member, MemberLoad
from derive.notation import Notation
from derive.steps import FORCE, MOMENT, Name

CUT_BACK = 52.0  # points from a joint to the end of a member, to hold its forces
SHORTEST = 62.0


def exploded(forces: Forces, n: Notation, width: float) -> Drawing:
    """In their places if the frame fits the page that way, and else in rows."""
    structure = forces.structure
    value = proportions(structure, forces.loading.loads)
    lengths = [value(member.length) for member in structure.members]
    extent, scale = extent_of(structure, value), (SHORTEST + 2 * CUT_BACK) / min(lengths)
    if structure.kind == "frame" and extent.height * scale <= TALLEST * 0.9:
        scene = Scene(structure, n, value, scale)
        for member in structure.members:
            (start, end), back = scene.span(member), scene.along(member) * CUT_BACK
            scene.ends[member.name] = start + back, end - back
        if extent.width * scale < width * INCH:
            _paint(scene, forces, list(structure.members))
            if (drawing := scene.drawing()).width <= width:
                return drawing
    panels = []
    for member, length in zip(structure.members, lengths, strict=True):
        along = value.vector(member.along)

        def at_scale(size: float, member: Member = member, along: complex = along) -> Drawing:
            scene = Scene(structure, n, value, SHORTEST / min(lengths))
            scene.ends[member.name] = -along * size / 2, along * size / 2
            _paint(scene, forces, [member])
            return scene.drawing()

        size = SHORTEST + (12 + 30 * abs(along.real)) * length / max(lengths)
        if len(lengths) < 3 and structure.kind == "beam":
            size *= 1.3
        panels.append(fitted(at_scale, size, max(abs(along.real), 0.1), width, 0))
    return flow(panels, width, 12)


def _paint(scene: Scene, forces: Forces, members: list[Member]) -> None:
    outline.members(scene, only=members)
    names = {member.name for member in members}
    loads.loads(scene, [load for load in forces.loading.loads if isinstance(load, MemberLoad) and load.member in names])
    for member in members:
        for node, point, sense in zip(member.nodes, scene.span(member), (-1, 1), strict=True):
            _end(scene, forces, member, node, point, sense)


def _end(scene: Scene, forces: Forces, member: Member, node: str, point: complex, sense: int) -> None:
    """`sense` is -1 at the first node and 1 at the second."""
    n, outward, top = scene.n, scene.along(member) * sense, scene.top(member)
    force = forces.end_force(member, node)
    far = member.far(node)
    name = Name("M", node + far if len(node + far) == 2 else f"{node},{far}")
    under = -scene.reading(member) * 1j
    reach = 2.0
    if shear := n.valued(force.dot(member.top) * -sense):
        sign, text = values.magnitude(n, shear, FORCE, replace(name, letter="V"))
        middle, half = point + outward * 5, top * 11 * sign * -sense
        scene.arrow(middle - half, middle + half)
        tip = middle + under * 11
        scene.label(
            text,
            *(
                [(tip, under), (tip, under - outward)]
                if abs(outward.real) > 0.5
                else [(tip, under), (middle - under * 11, -under)]
            ),
        )
        reach = 9.0
    if moment := n.valued(forces.end_moment(member, node)):
        sign, text = values.magnitude(n, moment, MOMENT, name)
        centre = point + outward * (reach - 5)
        scene.couple(centre, sign > 0, facing=outward, radius=13, sweep=115)
        corner = centre + outward * 9 - under * 10.5
        scene.label(text, (corner, outward - under), (corner, -under), (centre + outward * 13, outward))
        reach += 11
    if axial := n.valued(force.dot(member.along) * sense):
        sign, text = values.magnitude(n, axial, FORCE, replace(name, letter="N"))
        near, tip = point + outward * reach, point + outward * (reach + 18)
        scene.arrow(*((near, tip) if sign > 0 else (tip, near)))
        spots = [(tip - outward * 5 + under * 2, under), (tip, outward), (tip - outward * 5 - under * 2, -under)]
        scene.label(
            text, *(spots if abs(dot(outward, UP)) > 0.5 else [(near + outward * 4 + under, under + outward), *spots])
        )
    inside = point - outward * 4
    scene.label(n.label(node), (inside + under, under), (inside - under, -under), (point, outward), rank=-1)
