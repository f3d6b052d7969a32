"""Loads and imposed strains, each in its true direction."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from typing import assert_never

from derive.catalogue import gettext, pgettext
from derive.exact import Exact
from derive.figures.structure import descriptions
from derive.figures.structure.bands import Band, draw_bands, laid_out
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import ARROW
from derive.figures.toolkit.drawing import Pen, dot, unit
from derive.figures.toolkit.scene import Scene
from derive.model import (
    DistributedLoad,
    Load,
    MemberCouple,
    Misfit,
    NodeCouple,
    NodeForce,
    PointLoad,
    Settlement,
    SupportRotation,
    Temperature,
)
from derive.model.combinations import LoadCase
from derive.notation.letters import upright
from derive.steps import ANGLE, FORCE, MOMENT

IMPOSED = Pen(0.7, 0.0, (2.0, 1.6))  # a movement, as against a force


def loads(
    scene: Scene, acting: Sequence[Load], bare: bool = False, angles: bool = False, cases: Sequence[LoadCase] = ()
) -> None:
    """`bare` leaves out the units. `angles` gives the slope of each inclined force. A load names its own of `cases`."""
    names = {place: rf"\ ({upright(case.name)})" for case in cases for place in case.places}
    noted = [(load, names.get(place, "")) for place, load in enumerate(acting)]
    # As one text, so that two equal loads are both told.
    with scene.telling(" ".join(filter(None, (descriptions.loading(scene, load, bare, note) for load, note in noted)))):
        _paint(scene, noted, bare, angles)


def _paint(scene: Scene, noted: Sequence[tuple[Load, str]], bare: bool, angles: bool) -> None:
    spread = [(load, note) for load, note in noted if isinstance(load, DistributedLoad)]
    bands = laid_out(scene, [load for load, _ in spread], [note for _, note in spread])
    for load, note in noted:
        if isinstance(load, NodeForce | PointLoad) and load.size:
            _force(scene, load, bands, bare, angles, note)
    for load, note in noted:
        if isinstance(load, NodeCouple | MemberCouple) and load.size:
            _couple(scene, load, bare, note)
    draw_bands(scene, bands, bare)
    for load, note in noted:
        match load:
            case Settlement() | SupportRotation():
                if load.size:
                    _movement(scene, load, note)
            case Temperature() | Misfit():
                _strain(scene, load, bands, note)
            case NodeForce() | PointLoad() | NodeCouple() | MemberCouple() | DistributedLoad():
                pass  # drawn above, so that they have first choice of room
            case _:
                assert_never(load)


def _place(scene: Scene, load: NodeForce | NodeCouple | PointLoad | MemberCouple) -> complex:
    if isinstance(load, NodeForce | NodeCouple):
        return scene.node(load.node)
    return scene.on(scene.structure.member(load.member), load.at)


def _force(
    scene: Scene, load: NodeForce | PointLoad, bands: Sequence[Band], bare: bool, angles: bool, note: str
) -> None:
    sense, text = values.magnitude(scene.n, load.size, FORCE, bare=bare)
    at, direction = _place(scene, load), unit(scene.value.vector(load.direction)) * sense
    length = ARROW
    for each in bands:
        member = scene.structure.member(each.load.member)
        start, end = scene.on(member, each.load.start), scene.on(member, each.load.end)
        if abs(at - start) + abs(at - end) < abs(end - start) + 0.1 and dot(each.side, direction) < -0.3:
            raised = max(0.0, dot(each.start - at, each.side) - each.lift) if each.load.share != 1 else 0.0
            length = max(length, (each.reach + raised + 15) / scene.zoom)
    slope = math.degrees(abs(cmath.phase(direction))) % 180
    slope = round(min(slope, 180 - slope), 1)
    if angles and (name := values.open_angle(scene.n, load.direction)):
        text += rf"\ \ ({name})"
    elif angles and slope not in (0, 90):
        text += rf"\ \ ({slope:g}^\circ)"
    text += note
    if (
        isinstance(load, PointLoad)
        and abs(dot(direction, scene.top(member := scene.structure.member(load.member)))) < 0.05
    ):
        # Along the member: drawn beside it, from a tick at the point where it acts.
        side = -scene.outside(member)
        scene.line(at, at + side * 9)
        tail, tip = at + side * 6.5, at + side * 6.5 + direction * ARROW * scene.zoom
        scene.arrow(tail, tip)
        scene.label(text, (tip + side, direction + side / 4), ((tail + tip) / 2 + side * 2, side))
    else:
        scene.force(at, direction, text, length=length)


def _couple(scene: Scene, load: NodeCouple | MemberCouple, bare: bool, note: str) -> None:
    sense, text = values.magnitude(scene.n, load.size, MOMENT, bare=bare)
    at, text = _place(scene, load), text + note
    if isinstance(load, NodeCouple):
        scene.couple(at, sense > 0, text, facing=scene.open_side(load.node), sweep=150, radius=12, fit=True)
    else:
        scene.circle(at, 1.9, 0.0, None)
        scene.couple(
            at, sense > 0, text, facing=scene.outside(scene.structure.member(load.member)), sweep=265, radius=10
        )


def _movement(scene: Scene, load: Settlement | SupportRotation, note: str) -> None:
    at, sense = scene.node(load.node), values.sign_of(scene.n, load.size) or 1
    if isinstance(load, Settlement):
        direction = unit(scene.value.vector(load.direction)) * sense
        side = max(direction, -direction, key=lambda d: scene.clearance(load.node, d) - 0.1 * d.imag)
        text = values.movement(scene.n, load.size * sense) or r"\Delta"
        scene.force(at, direction, text + note, side=side, length=14, pen=IMPOSED)
    else:
        text = values.movement(scene.n, load.size * sense, ANGLE) or r"\theta"
        scene.couple(
            at, sense > 0, text + note, facing=scene.open_side(load.node), radius=17, sweep=100, pen=IMPOSED, fit=True
        )


def _strain(scene: Scene, load: Temperature | Misfit, bands: Sequence[Band], note: str) -> None:
    member, n = scene.structure.member(load.member), scene.n
    along, size = scene.reading(member), scene.font_size - 0.5

    def degrees(rise: Exact) -> str:
        return "+" * (rise.is_number and rise.sign() == 1) + n.exact(rise) + r"^\circ" * rise.is_number

    if isinstance(load, Misfit):
        sense = values.sign_of(n, load.size) or 1
        message = gettext("{size} too long") if sense > 0 else gettext("{size} too short")
        text = values.words(message, size=values.movement(n, load.size * sense) or n.exact(load.size * sense))
        scene.label(text + note, *scene.beside(member, along * 1j), along=along, size=size - 0.5)
    elif load.top == load.bottom:
        scene.label(rf"\Delta T={degrees(load.top)}{note}", *scene.beside(member, along * 1j), along=along, size=size)
    else:
        top = scene.top(member)
        upper, lower = pgettext("face of a member", "top"), pgettext("face of a member", "bottom")
        for face, rise, side in ((upper, load.top, top), (lower, load.bottom, -top)):
            over = [each.reach for each in bands if each.load.member == load.member and dot(each.side, side) > 0.3]
            spots = [(at + side * max(over, default=0), side) for at, _ in scene.beside(member, side, both=False)]
            # Beyond a row of arrows, a bare number would not say which face it belongs to.
            scene.label(
                f"T_{upright(face)}=" * bool(over) + degrees(rise) + note, *spots[:: -1 if over else 1], size=size
            )
