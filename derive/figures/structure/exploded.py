"""Each member as a free body, with the forces that the joints put on its ends."""

from __future__ import annotations

from collections.abc import Mapping

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.structure import descriptions, loads, outline
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import Canvas
from derive.figures.toolkit.description import sentence, series, spoken
from derive.figures.toolkit.drawing import DOWN, INCH, UP, Drawing
from derive.figures.toolkit.panels import flow, stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import TALLEST, Scene, extent_of, fitted
from derive.mechanics.forces import Forces
from derive.model import Member, MemberLoad
from derive.notation import Notation
from derive.steps import FORCE, MOMENT, dimension_of

CUT_BACK = 52.0  # points from a joint to the end of a member, to hold its forces
SHORTEST = 62.0
SHORTEST_UNLOADED = 40.0
PAGE = 600.0  # points; the tallest figure that a page holds


def exploded(forces: Forces, members: list[Member], n: Notation, width: float) -> Drawing:
    """In their places if the frame fits the page that way, and else in rows."""
    structure = forces.structure
    value = proportions(structure, forces.loading.loads)
    lengths = [value(member.length) for member in members]
    extent = extent_of(structure, value)
    scale = max(_least_length(forces, m) / value(m.length) for m in members)
    note = values.unit_note(n, FORCE, MOMENT) if len(members) > 1 or structure.kind != "beam" else ""
    units = (
        sentence(gettext("The units are {units}."), units=series(spoken(n.unit(x)) for x in (FORCE, MOMENT)))
        if note
        else ""
    )
    if structure.kind == "frame" and extent.height * scale <= TALLEST * 0.9 and extent.width * scale < width * INCH:
        scene = Scene(structure, n, value, scale)
        for member in members:
            (start, end), back = scene.span(member), scene.along(member) * CUT_BACK
            scene.ends[member.name] = start + back, end - back
        _paint(scene, forces, members, bool(note))
        with scene.telling(units):
            scene.label(note, (complex((bounds := scene.bounds()).centre.real, bounds.bottom), DOWN))
        if (drawing := scene.drawing()).width <= width:
            return drawing
    is_many = len(members) > 8

    def panel(member: Member) -> Drawing:
        along = value.vector(member.along)

        def at_scale(size: float) -> Drawing:
            scene = Scene(structure, n, value, 3 * size / max(lengths))
            scene.zoom, scene.font_size = 1.0, 8.0 if is_many else 9.0
            scene.ends[member.name] = -along * size / 2, along * size / 2
            _paint(scene, forces, [member], bool(note))
            return scene.drawing()

        size = SHORTEST + (8 + (14 if note and len(members) > 2 else 45) * abs(along.real)) * value(
            member.length
        ) / max(lengths)
        return fitted(
            at_scale, size * (0.6 + 0.2 * abs(along.real) if is_many else 1), max(abs(along.real), 0.1), width, 0
        )

    # Columns and girders in rows of their own take less height.
    ordered = sorted(members, key=lambda member: is_many and abs(value(member.along.y)) < 0.5)
    drawing = flow([panel(member) for member in ordered], width, 12)
    if note:
        caption = Canvas()
        with caption.telling(units):
            caption.label(note, (0j, UP))
        drawing = stack([drawing, caption.drawing()], 4, centred=True)
    return drawing if drawing.bounds.height <= PAGE else drawing.moved(0j, PAGE / drawing.bounds.height)


def _least_length(forces: Forces, member: Member) -> float:
    """Between its joints, in points. A member with no load on it needs room only for the names of its ends."""
    return 2 * CUT_BACK + (SHORTEST if member in forces.loading.loaded else SHORTEST_UNLOADED)


def _paint(scene: Scene, forces: Forces, members: list[Member], bare: bool) -> None:
    outline.members(scene, only=members)
    n, names = scene.n, {member.name for member in members}
    loads.loads(scene, [load for load in forces.loading.loads if isinstance(load, MemberLoad) and load.member in names])
    for member in members:
        for node, point, sense in zip(member.nodes, scene.span(member), (-1, 1), strict=True):
            arrows = {
                letter: values.magnitude(n, size, dimension_of(letter), values.end_name(letter, member, node), bare)
                for letter, each in end_forces_of(forces, member, node).items()
                if (size := n.valued(each))
            }
            end_arrows(scene, member, point, sense, arrows, node)


def end_forces_of(forces: Forces, member: Member, node: str) -> dict[str, Exact]:
    force = forces.end_force(member, node) * (-1 if node == member.first.name else 1)
    return {"V": -force.dot(member.top), "M": forces.end_moment(member, node), "N": force.dot(member.along)}


def end_arrows(
    scene: Scene, member: Member, point: complex, sense: int, arrows: Mapping[str, tuple[int, str]], node: str = ""
) -> None:
    """`arrows` has the sign and label of V, M and N. `sense` is 1 on a face that looks towards the second node."""
    n, outward, top = scene.n, scene.along(member) * sense, scene.top(member)
    under = -scene.reading(member) * 1j
    scene.say(
        descriptions.face(descriptions.end_of(member, node) if node else descriptions.on_cut(member), outward, arrows)
    )
    reach = 2.0
    if "V" in arrows:
        sign, text = arrows["V"]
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
    if "M" in arrows:
        sign, text = arrows["M"]
        centre = point + outward * (reach - 5)
        scene.couple(centre, sign > 0, facing=outward, radius=13, sweep=115)
        corner = centre + outward * 9 - under * 10.5
        scene.label(text, (corner, outward - under), (corner, -under), (centre + outward * 13, outward))
        reach += 11
    if "N" in arrows:
        sign, text = arrows["N"]
        near, tip = point + outward * reach, point + outward * (reach + 18)
        scene.arrow(*((near, tip) if sign > 0 else (tip, near)))
        beside = [(tip - outward * 5 + side * 2, side) for side in (under, -under)]
        scene.label(text, *([*beside, (tip, outward)] if abs(outward.imag) > 0.5 else [(tip, outward), *beside]))
    if node:
        inside = point - outward * 4
        scene.label(n.label(node), (inside + under, under), (inside - under, -under), (point, outward), rank=-1)
