"""Cuts and hinges that release forces, and the redundants that act there in their positive senses."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.catalogue import gettext
from derive.exact import ZERO, Exact
from derive.figures.structure import descriptions
from derive.figures.structure.outline import pen_of
from derive.figures.structure.reactions import reaction
from derive.figures.structure.supports import hinge
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, spoken
from derive.figures.toolkit.drawing import Pen, dot
from derive.figures.toolkit.scene import Scene
from derive.mechanics.primary import hinged_member, restraint_of
from derive.model import JointMoment, Member, Reaction, Redundant, Restraint, SectionForce, Structure
from derive.steps import Name, dimension_of

Acting = Mapping[Redundant, Name | Exact]
_FACE = Pen(0.8)


def cut_members(scene: Scene, releases: Sequence[Redundant], acting: Acting, bare: bool) -> set[str]:
    """Draws the members that are released within their length, and returns their names."""
    cuts: dict[str, dict[Exact | None, list[SectionForce]]] = {}
    for release in dict.fromkeys([*releases, *acting]):
        if isinstance(release, SectionForce):
            cuts.setdefault(release.member, {}).setdefault(release.at or None, []).append(release)
    for name, sections in cuts.items():
        member = scene.structure.member(name)
        start, end = scene.span(member)
        along, pen = scene.along(member), pen_of(scene, member)
        for at in sorted(sections, key=lambda at: 0.0 if at is None else scene.value(at)):
            forces = {each.component: _acting(scene, acting, each, bare) for each in sections[at]}
            drawn: dict[str, tuple[int, str]] = {component: each for component, each in forces.items() if each}
            scene.say(*(release_in_words(scene, member, at, component, each) for component, each in forces.items()))
            is_hinge, is_slide = set(forces) == {"M"}, set(forces) == {"V"}
            half = 0.0 if is_hinge else 2.2 if is_slide else _half_gap(set(drawn))
            zoom = max(0.55, min(scene.zoom, 0.32 * abs(end - start) / max(half, 1)))
            half *= zoom
            centre = _centre(scene, member, at, half)
            scene.line(start, centre - along * half, pen=pen)
            start = centre + along * half
            if is_hinge:
                hinge(scene, centre)
                if forces["M"]:
                    _couples(scene, centre, [(along, forces["M"][0] > 0), (-along, forces["M"][0] < 0)], forces["M"][1])
            elif is_slide:
                _slide(scene, member, centre, half, forces["V"])
            else:
                _faces(scene, member, centre, half, zoom, drawn)
                if len(forces) < 3 and not member.is_bar:
                    _connection(scene, centre, along, half, set(forces))
        scene.line(start, end, pen=pen)
    return set(cuts)


def release_in_words(
    scene: Scene, member: Member, at: Exact | None, component: str, pair: tuple[int, str] | None
) -> str:
    """A release within a member in words, with the sense and label of the `pair` of forces that acts there."""
    place = descriptions.where(scene.n, member, at or ZERO)
    message = {
        "N": gettext("{member} is cut.") if member.is_bar else gettext("The axial force is released {place}."),
        "V": gettext("The shear is released {place}."),
        "M": gettext("The moment is released {place}."),
    }[component]
    said = sentence(message, member=member.name, place=place)
    if pair is None:
        return said
    size = "−" * (pair[0] < 0) + spoken(pair[1])
    return f"{said} {sentence(gettext('A pair of {size} acts there, in its positive sense.'), size=size)}"


def redundants(scene: Scene, whole: Structure, acting: Acting, bare: bool) -> None:
    """Those at supports and joints. `whole` is the structure before its release."""
    for redundant, size in sorted(acting.items(), key=lambda pair: getattr(pair[0], "component", "M") != "M"):
        sense, text = _acting(scene, acting, redundant, bare) or (0, "")
        if isinstance(redundant, Reaction) and sense:
            reaction(scene, _restraint(whole, redundant), sense, text)
            sloping = restraint_of(whole, redundant)
            if sloping is not None and sloping.component != redundant.component:
                _other_component(scene, sloping, redundant, size, bare)
        elif isinstance(redundant, JointMoment) and sense and (member := hinged_member(whole, redundant)):
            node = redundant.node
            leaving = dict(zip((m.name for m in whole.members_at(node)), scene.leaving(node), strict=True))
            own = leaving[member.name]
            others = [leaving[m.name] for m in whole.rigid_at(node) if m.name != member.name]
            clockwise = (member.first.name == node) == (sense > 0)
            other = min(others, key=lambda direction: dot(direction, own), default=-own)
            own_moment = descriptions.moment(text, clockwise, descriptions.end_of(member, node))
            scene.say(f"{own_moment} {gettext('An equal and opposite one acts across the hinge.')}")
            _couples(scene, scene.node(node), [(own, clockwise), (other, not clockwise)], text)


def _restraint(whole: Structure, force: Reaction) -> Restraint:
    return whole.restraint(force.node, force.component) or Restraint(force.node, force.component)


def _other_component(scene: Scene, sloping: Restraint, chosen: Reaction, size: Name | Exact, bare: bool) -> None:
    """One component of a sloping roller's reaction brings the other with it."""
    x, y = sloping.direction.x, sloping.direction.y
    other = Restraint(chosen.node, "Fy" if chosen.component == "Fx" else "Fx")
    if ratio := y / x if chosen.component == "Fx" else x / y:
        if isinstance(size, Exact):
            reaction(scene, other, *values.magnitude(scene.n, size * ratio, dimension_of("Fx"), bare=bare or size == 1))
        else:
            sense = values.sign_of(scene.n, ratio) or 1
            factor = values.signed(scene.n, ratio * sense, None) if ratio * sense != 1 else ""
            reaction(scene, other, sense, rf"{factor}\,{scene.n.name(size)}")


def _acting(scene: Scene, acting: Acting, redundant: Redundant, bare: bool) -> tuple[int, str] | None:
    size = acting.get(redundant)
    if isinstance(size, Name):
        return 1, scene.n.name(size)
    if not size:
        return None
    dimension = dimension_of("M" if isinstance(redundant, JointMoment) else redundant.component)
    return values.magnitude(scene.n, size, dimension, bare=bare or size == 1)


def _half_gap(components: set[str]) -> float:
    """Half the width of a cut, by the forces that are drawn in it."""
    if "N" in components:
        return 15.0 if len(components) == 1 else 30.0
    return 16.0 if "M" in components else 9.0 if components else 2.5


def _centre(scene: Scene, member: Member, at: Exact | None, half: float) -> complex:
    start, end = scene.span(member)
    length, along = abs(end - start), scene.along(member)
    if member.is_bar:
        distance = length * (0.27 if scene.is_crossed(member) else 0.5)
    else:
        distance = 0.0 if at is None else abs(scene.on(member, at) - start)
    stub = min(half + 5, length / 2)
    return start + along * min(max(distance, stub), length - stub)


def _couples(scene: Scene, centre: complex, sides: list[tuple[complex, bool]], text: str) -> None:
    """A couple on each member that leaves a hinge."""
    for direction, clockwise in sides:
        scene.couple(centre + direction * 4, clockwise, facing=direction, radius=10, sweep=125)
    above = scene.zoom * 10 * max((1j * sides[0][0], -1j * sides[0][0]), key=lambda d: d.imag - 0.1 * d.real)
    away = -(sides[0][0] + sides[1][0])
    spots = [(centre + away * 5, away)] if abs(away) > 0.5 else [(centre + above, above)]
    scene.label(
        text,
        *spots,
        *((centre + d * 13 + side * 0.6, d + side / abs(side)) for side in (above, -above) for d, _ in sides),
        rank=-1,
    )


def _slide(scene: Scene, member: Member, centre: complex, half: float, shear: tuple[int, str] | None) -> None:
    """Two plates on rollers, which pass on the moment and the axial force but no shear."""
    along, top, side = scene.along(member), scene.top(member), -scene.outside(member)
    for way in (1, -1):
        plate = centre - along * half * way
        scene.line(plate - top * 7, plate + top * 7, pen=Pen(1.3))
        scene.circle(centre + top * 3.8 * way, half - 0.5)
        if shear:
            middle, reach = plate - along * 5 * way, top * -11 * shear[0] * way
            scene.arrow(middle - reach, middle + reach, head=5)
            scene.label(shear[1] * (way > 0), (middle + side * 11, side), (middle - side * 11, -side))


def _connection(scene: Scene, centre: complex, along: complex, half: float, released: set[str]) -> None:
    """What still joins the faces where only some forces are released: a sleeve, or a link for the axial force."""
    if "N" in released:
        for side in (4.2j, -4.2j):
            scene.line(centre + along * (side - half - 4), centre + along * (side + half + 4), pen=_FACE)
    else:
        scene.line(centre - along * half, centre + along * half, pen=_FACE)
    for way in (1, -1) if "M" in released else ():
        hinge(scene, centre + along * half * way, 1.7)


def _faces(
    scene: Scene, member: Member, centre: complex, half: float, zoom: float, forces: Mapping[str, tuple[int, str]]
) -> None:
    """The two faces of a cut, with equal and opposite forces on them."""
    along, top, side = scene.along(member), scene.top(member), -scene.outside(member)
    for outward in (along, -along):
        face, first = centre - outward * half, outward == along
        scene.line(face - top * 3, face + top * 3, pen=_FACE)
        if "V" in forces:
            sense, text = forces["V"]
            middle, reach = face + outward * 4.5 * zoom, top * 10 * zoom * (-sense if first else sense)
            scene.arrow(middle - reach, middle + reach, head=5)
            scene.label(text * first, (middle + side * 10 * zoom, side), (middle - side * 10 * zoom, -side))
        if "M" in forces:
            sense, text = forces["M"]
            hub = face + outward * zoom * (1 if "V" in forces else -3)
            scene.couple(hub, (sense > 0) != first, facing=outward, radius=12 * zoom / scene.zoom, sweep=110)
            scene.label(
                text * (not first),
                (face + (outward * 8 + side * 10) * zoom, side),
                (face + (outward * 8 - side * 10) * zoom, -side),
            )
        if "N" in forces:
            near, far = face + outward * (1.0 if len(forces) == 1 else 15.5 * zoom), centre - outward * 1.5
            scene.arrow(*((near, far) if forces["N"][0] > 0 else (far, near)), head=5)
    if "N" in forces:
        scene.label(forces["N"][1], (centre + side * 2, side), (centre - side * 2, -side), rank=-1)
