"""The force method in one picture: the real structure as the sum of the cases on its primary structure."""

from __future__ import annotations

import cmath
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from statistics import median

from derive.catalogue import gettext
from derive.exact import ONE, ZERO
from derive.figures.diagrams.deflected import elastic_curve, exaggeration
from derive.figures.structure import descriptions, loads
from derive.figures.structure.free_body import paint_primary
from derive.figures.structure.releases import release_in_words
from derive.figures.toolkit.canvas import BAR, HAIR, THIN
from derive.figures.toolkit.description import sentence, spoken
from derive.figures.toolkit.description import way as in_words
from derive.figures.toolkit.drawing import INCH, TEXT_WIDTH, Bounds, Drawing, Pen, Text, dot, unit
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.panels import together
from derive.figures.toolkit.placing import Label, place
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, extent_of, fitted, usual_scale
from derive.mechanics.primary import hinged_member, released, restraint_of, terms_of
from derive.methods.force.shapes import Shape
from derive.model import (
    JointMoment,
    Load,
    Member,
    Reaction,
    Redundant,
    SectionForce,
    Settlement,
    Structure,
    SupportRotation,
)
from derive.model.loads import Strain
from derive.notation import Notation

BENT = Pen(0.85, 0.25, (3.2, 1.8))
SIGN_SIZE = 11.0
MARGIN = 42.0  # points, for the supports and labels beside the nodes
CUT_BAR = 80.0  # points of a bar, clear of any that crosses it, that the marks at its cut need
WIDEST_GAP = 14.0  # points, at the cut in a bar

Curve = list[tuple[float, complex]]  # distances along a member, with the displacement at each


@dataclass(frozen=True)
class Addend:
    """`sign` is the maths that stands before the sketch, and `marks` name the movements at the releases."""

    sign: str
    shape: Shape
    releases: Sequence[Redundant] = ()
    acting: Redundant | None = None
    marks: Mapping[Redundant, str] = field(default_factory=dict)


def superposed(addends: Sequence[Addend], n: Notation) -> list[Drawing]:
    """Sketches at one scale and of one width, so that they line up however many share a row."""
    real = addends[0].shape.response.forces
    structure, value = real.structure, proportions(real.structure, real.loading.loads)
    wide, typical = max(extent_of(structure, value).width, 1e-9), median(value(m.length) for m in structure.members)
    gutter = max(extent(each.sign, SIGN_SIZE).real for each in addends if each.sign) + 8
    is_cut = any(isinstance(each, SectionForce) for each in addends[-1].releases)
    least = (85 if is_cut or structure.kind == "beam" else 65) / typical
    widths = [(TEXT_WIDTH + 0.25) / abreast - 0.25 - gutter / INCH for abreast in (3, 2, 1)]
    width = next((each for each in widths if each * INCH - MARGIN >= least * wide), widths[-1])
    sketches: list[Drawing] = []

    def at_scale(scale: float) -> Drawing:
        sketches[:] = (_sketch(Scene(released(structure, each.releases), n, value, scale), each) for each in addends)
        return together(sketches)

    is_crossed = Scene(structure, n, value, 1.0).is_crossed
    bars = _cut_bars(structure, addends[-1].releases).values()
    for_cuts = (min(CUT_BAR * (1 + is_crossed(bar)) / value(bar.length), 2 * least) for bar in bars)
    scale = max(0.8 * usual_scale(structure, value), least, *for_cuts)
    factor = fitted(at_scale, scale, wide, width, MARGIN).width / together(sketches).width
    sketches = [each.moved(0j, factor) for each in sketches]
    whole, middle = together(sketches).bounds, extent_of(structure, value).centre.imag
    level = whole.centre.imag if middle else 0.0
    signed = []
    for addend, sketch in zip(addends, sketches, strict=True):
        tall = sketch.bounds if width == widths[-1] else whole
        signs = [Text(addend.sign, complex(whole.left - gutter / 2 - 2, level), SIGN_SIZE)] if addend.sign else []
        bounds = Bounds(whole.left - gutter, min(tall.bottom, level - 7), whole.right, max(tall.top, level + 7))
        signed.append(replace(sketch, texts=(*sketch.texts, *signs), bounds=bounds, told=sketch.told | {addend.sign}))
    return signed


def _subject(addend: Addend) -> str:
    if addend.acting:
        return gettext(
            "A unit case, to be added times its redundant: the primary structure under that unit force alone."
        )
    if addend.releases:
        return gettext("The primary structure, under the loads.")
    return gettext("The real structure, which equals the sum of the cases that follow.")


def _sketch(scene: Scene, addend: Addend) -> Drawing:
    scene.say(_subject(addend), gettext("Its deflected shape is dashed."))
    forces = addend.shape.response.forces
    curves = {member.name: _pieces(scene, addend.shape, member) for member in scene.structure.members}
    farthest = min(20.0, max(12.0, 0.2 * scene.member_length))
    gain = exaggeration(scene, [piece for each in curves.values() for piece in each], farthest)
    bars = _cut_bars(scene.structure, addend.releases)
    if widest := max((abs(scene.value(addend.shape.gaps[each])) for each in bars), default=0.0):
        gain = min(gain, WIDEST_GAP / widest)
    for start, end in (ends[::way] for ends in map(scene.span, bars.values()) for way in (1, -1)):
        scene.obstacles.add_line(start, start + unit(end - start) * 8, 0.5)  # keeps the arrows of loads off the bar
    others, cut = [each for each in addend.releases if each not in bars], [bar.name for bar in bars.values()]
    paint_primary(
        scene, forces, others, {each: ONE for each in others if each == addend.acting}, bool(addend.acting), cut
    )
    loads.loads(scene, [each for each in forces.loading.loads if _is_imposed_on(scene.structure, each)])
    for member in (each for each in scene.structure.members if each.name not in cut):
        for piece in curves[member.name] if gain else ():
            scene.line(*(scene.on(member, x) + moved * gain for x, moved in piece), pen=BENT, layer=-1, role="curve")
    for release, name in addend.marks.items():
        if release not in bars:
            _mark(scene, addend.shape, release, name, curves, gain)
    for release, bar in bars.items():
        _cut_bar(scene, bar, curves[bar.name], gain, addend.marks.get(release, ""), release == addend.acting)
    return scene.drawing()


def _is_imposed_on(structure: Structure, load: Load) -> bool:
    """The movement of a support that has been released does not reach the primary structure."""
    if isinstance(load, Settlement):
        return any(each.direction.dot(load.direction) for each in structure.restraints_at(load.node))
    if isinstance(load, SupportRotation):
        return any(each.component == "M" for each in structure.restraints_at(load.node))
    return isinstance(load, Strain)


def _cut_bars(structure: Structure, releases: Sequence[Redundant]) -> dict[Redundant, Member]:
    cuts = (each for each in releases if isinstance(each, SectionForce))
    return {each: member for each in cuts if (member := structure.member(each.member)).is_bar}


def _cut_bar(scene: Scene, bar: Member, pieces: list[Curve], gain: float, name: str, is_pulled: bool) -> None:
    """Drawn only where it has moved to, with its two parts side by side, so that an overlap shows as a gap does."""
    (start, first), (second, end) = ([scene.on(bar, x) + moved * gain for x, moved in each] for each in pieces)
    scene.say(release_in_words(scene, bar, None, "N", (1, "1") if is_pulled else None))
    if name:
        message = gettext("{name} is the relative movement of the cut ends of {bar}.")
        scene.say(sentence(message, name=spoken(name), bar=bar.name))
    along = unit(end - start)
    side = along * 1j * (1 if dot(scene.top(bar), scene.outside(bar)) > 0 else -1)
    for joint, face, way in ((start, first, 1), (end, second, -1)):
        tip = face + side * 2.5 * way
        scene.line(joint, tip, pen=BENT._replace(width=BAR.width), layer=-1, role="curve")
        scene.line(tip - side * 2, tip + side * 2, pen=BAR)
        if is_pulled:
            tail, head = tip + along * way * 1.5, tip + along * way * 13
            scene.arrow(tail, head, head=5)
            scene.label(
                "1", *((head - along * way * 4 + each * 1.5, each) for each in (side * way, -side * way)), rank=-2
            )
    if name:
        trials = {
            each: Label(name, (((first + second) / 2 + each * 14, each),), scene.font_size, optional=True)
            for each in (side, -side)
        }
        side = max(trials, key=lambda each: place(trials[each], scene.obstacles) is not None)
        a, b = first + side * 12, second + side * 12
        for point in (a, b):
            scene.line(point - side * 6, point + side * 2.5, pen=HAIR)
        scene.line(a, b, role="gap")
        for tip, other in ((a, b), (b, a)) if abs(b - a) > 8 else ():
            scene.arrowhead(tip, unit(tip - other), 3.5)
        scene.label(name, ((a + b) / 2 + side * 2, side), (a, unit(a - b)), (b, unit(b - a)), rank=-1)


def _place(scene: Scene, cut: SectionForce) -> float:
    member = scene.structure.member(cut.member)
    share = 0.27 if scene.is_crossed(member) else 0.5
    return share * scene.value(member.length) if member.is_bar else scene.value(cut.at or ZERO)


def _pieces(scene: Scene, shape: Shape, member: Member) -> list[Curve]:
    """The elastic curve, broken at each release within the member."""
    value, along = scene.value, scene.value.vector(member.along)
    cuts = [each for each in shape.gaps if isinstance(each, SectionForce) and each.member == member.name]
    whole = elastic_curve(shape.response, shape.response.structure.member(member.name), value)
    length = whole[-1][0]

    def opened(x: float, start: float) -> complex:
        """What the releases at or before `start` add at x, were the member's first end clamped."""
        passed = [(each, at) for each in cuts if (at := _place(scene, each)) <= start]
        return sum(
            value(shape.gaps[each]) * along * {"N": -1, "V": 1j, "M": -1j * (x - at)}[each.component]
            for each, at in passed
        )

    def moved(x: float, start: float) -> complex:
        (a, first), (b, second) = next(pair for pair in pairwise(whole) if pair[1][0] >= min(x, length))
        return (
            first
            + (second - first) * (x - a) / (b - a or 1)
            + opened(x, start)
            - opened(length, 2 * length) * x / length
        )

    breaks = [-1.0, *sorted({_place(scene, each) for each in cuts}), length]
    return [
        [(x, moved(x, start)) for x in (max(start, 0), *(x for x, _ in whole if max(start, 0) < x < end - 1e-9), end)]
        for start, end in pairwise(breaks)
    ]


def _mark(
    scene: Scene, shape: Shape, release: Redundant, name: str, curves: dict[str, list[Curve]], gain: float
) -> None:
    """A translation is an arrow, a gap the distance between two faces, and a rotation an angle between tangents."""
    response, value, gap = shape.response, scene.value, scene.value(shape.gaps[release])
    if restraint := restraint_of(response.structure, release):
        share = value(response.forces.loading.movement(restraint))
        # One component of a sloping roller's reaction works on more than the movement across the roller.
        gap = gap * value(terms_of(response.structure, release)[restraint.name]) + share
    if isinstance(release, SectionForce):
        member, at = scene.structure.member(release.member), _place(scene, release)
        before, beyond = next(pair for pair in pairwise(curves[member.name]) if pair[1][0][0] == at)
        faces = [scene.on(member, at) + moved * gain for _, moved in (before[-1], beyond[0])]
        if release.component == "M":
            message = gettext("{name} is the relative rotation {place}.")
        else:
            message = gettext("{name} is the relative movement of the two faces {place}.")
        scene.say(sentence(message, name=spoken(name), place=descriptions.where(scene.n, member, release.at or ZERO)))
        if release.component == "M":
            _angle(scene, member, beyond, gain, -gap, name)
            return
        across = scene.top(member) if release.component == "N" else scene.along(member)
        for face in faces:
            scene.line(face - across * 3, face + across * 3)
        scene.line(*faces, pen=Pen(1.1))
        sides = (scene.outside(member), -scene.outside(member))
        scene.label(name, *((sum(faces) / 2 + side * 4, side) for side in sides), rank=-1)
    elif restraint and restraint.component != "M":
        end = scene.node(release.node) + value.vector(response.translation(release.node)) * gain
        direction = value.vector(restraint.direction)
        start = end - direction * gap * gain
        message = gettext("{name} is the movement of {node}, drawn {way}.")
        scene.say(sentence(message, name=spoken(name), node=release.node, way=in_words(direction * gap)))
        aside = max(direction * 1j, direction * -1j, key=lambda d: scene.clearance(release.node, d) + 0.1 * d.real)
        shift = aside * 6 * (scene.clearance(release.node, aside) > 0.5)
        for point in (start, end) if shift else ():
            scene.line(point, point + shift * 1.4, pen=HAIR)
        scene.arrow(start + shift, end + shift, THIN, 4)
        middle, onwards = (start + end) / 2 + shift, unit(end - start)
        scene.label(name, (middle, aside), (end + shift, onwards), (middle, -aside), (start, -onwards), rank=-1)
    elif isinstance(release, Reaction | JointMoment):
        node = release.node
        member = hinged_member(response.structure, JointMoment(node)) or response.structure.members_at(node)[0]
        message = (
            gettext("{name} is the rotation {place}.")
            if restraint
            else gettext("{name} is the relative rotation {place}.")
        )
        scene.say(sentence(message, name=spoken(name), place=descriptions.at_node(node)))
        is_first = member.first.name == node
        curve = curves[member.name][0] if is_first else curves[member.name][-1][::-1]
        _angle(scene, member, curve, gain, -gap if is_first or restraint else gap, name)


def _angle(scene: Scene, member: Member, curve: Curve, gain: float, turn: float, name: str) -> None:
    """At the start of the curve, whose tangent has turned anticlockwise by `turn` from the line it is measured from."""
    (a, first), (b, second) = curve[:2]
    at, along = scene.on(member, a) + first * gain, scene.along(member) * (1 if b >= a else -1)
    tangent = along + (second - first) * gain / (abs(b - a) * scene.scale or 1)
    rays, reach = (unit(tangent), unit(tangent - along * 1j * turn * gain / scene.scale)), 30 * scene.zoom
    for ray in rays:
        scene.line(at, at + ray * (reach + 5), pen=HAIR)
    arc = [at + rays[0] * cmath.rect(reach, cmath.phase(rays[1] / rays[0]) * k / 6) for k in range(7)]
    scene.line(*arc)
    away = unit(arc[0] - arc[-1])
    scene.label(name, (arc[0], away), (arc[-1], -away), (arc[3], arc[3] - at), rank=-1)
