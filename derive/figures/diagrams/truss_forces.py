"""A truss with each bar's force written along it. One too long for its labels is shown in strips."""

from __future__ import annotations

import math
import re
from functools import partial

from derive.catalogue import gettext
from derive.figures.diagrams import ordinates
from derive.figures.structure import outline
from derive.figures.structure.supports import support
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, shows, spoken
from derive.figures.toolkit.drawing import INCH, RIGHT, Drawing, Pen
from derive.figures.toolkit.lettering import extent
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import TALLEST, Scene, adjustable, extent_of, nodes_of, usual_scale
from derive.mechanics.forces import Forces
from derive.model import Member, SectionForce
from derive.notation import Notation
from derive.notation.letters import axial_mark, upright
from derive.steps import FORCE, force_name

PENS = {-1: Pen(1.7), 0: Pen(0.6, 0.5), 1: Pen(0.85), None: Pen(1.05)}  # by the sign of the force
MARGIN = 44.0
LONG = 70.0  # points; longer formulas that crowd their bars are left to the table
SMALL = 7.5  # the font size of a crowded truss


@shows(lambda: gettext("The force in each bar."))
def truss_forces(forces: Forces, n: Notation, width: float, title: str) -> Drawing:
    structure = forces.structure
    value = proportions(structure, forces.loading.loads)
    labels = {bar.name: _label(forces, bar, n) for bar in structure.bars}
    box, usual = extent_of(structure, value), usual_scale(structure, value)
    trial = Scene(structure, n, value, usual)
    room = max(width * INCH - MARGIN, 0.6 * width * INCH)
    largest = min(room / max(box.width, 1e-9), 2 * usual)
    long = {bar: size for bar in structure.bars if (size := extent(labels[bar.name][1], SMALL).real) > LONG}
    is_crowded = any(
        size * (1 + trial.is_crossed(bar)) > 0.7 * largest * value(bar.length) for bar, size in long.items()
    )
    if is_crowded and not n.numeric:
        labels |= {bar.name: _label(forces, bar, n, by_name=True) for bar in long}
    wanted = sorted(
        (extent(labels[bar.name][1], SMALL).real + 15) * (1 + trial.is_crossed(bar)) / value(bar.length)
        for bar in structure.bars
    )
    needed = wanted[int(0.85 * len(wanted))] if wanted else 0.0  # a few short bars can make do with leaders
    count = max(1, math.ceil(needed * box.width / room - 0.08)) if len(structure.bars) > 12 else 1
    count = max(1, min(count, int(1.4 * TALLEST // (needed * box.height + 45))))

    def middle(member: Member) -> float:
        return (value(member.first.position.x) + value(member.second.position.x)) / 2

    xs = sorted(value(node.position.x) for node in structure.nodes)
    cuts = [min(xs, key=lambda x: abs(x - box.left - box.width * k / count)) for k in range(count + 1)]
    strips = [
        [member for member in structure.members if cuts[k] - 1e-9 <= middle(member) <= cuts[k + 1] + 1e-9]
        for k in range(count)
    ]
    strips = [strip for strip in strips if strip]
    reaches = [[value(node.position.x) for each in strip for node in (each.first, each.second)] for strip in strips]

    def strip_at(scale: float, members: list[Member], caption: str) -> Drawing:
        scene = Scene(structure, n, value, scale)
        scene.font_size = min(scene.font_size, max(SMALL, round(2 * SMALL * scale / (needed or scale)) / 2))
        _paint(scene, members, labels)
        if caption:
            ordinates.title(scene, caption)
        return scene.drawing()

    def at_scale(scale: float) -> Drawing:
        paint = partial(strip_at, scale)
        return stack([paint(strip, title * (strip is strips[-1])) for strip in strips], centred=True)

    scale = min(max(usual, 1.25 * needed), TALLEST / max(box.height, 1e-9))
    reach = max(max(each) - min(each) for each in reaches)
    return adjustable(at_scale, scale, reach, width, MARGIN, nodes_of(structure, value))


def _label(forces: Forces, bar: Member, n: Notation, by_name: bool = False) -> tuple[int | None, str]:
    """The sign of a bar's force, if it is known, and its text."""
    force = n.valued(forces.axial(bar))
    sign = values.sign_of(n, force)
    text = values.signed(n, force * (sign or 1), FORCE, bare=True)
    if text is None or by_name:
        text = n.name(force_name(SectionForce(bar.name, "N")))
    elif sign and re.search(r" [-+] ", text) and "(" not in text:
        text = f"({text})"
    return sign, text + (r"\," + upright(axial_mark(sign)) if sign else "")


def _paint(scene: Scene, members: list[Member], labels: dict[str, tuple[int | None, str]]) -> None:
    nodes = list(dict.fromkeys(node for member in members for node in member.nodes))
    outline.members(scene, only=[member for member in members if not member.is_bar])
    for bar in (member for member in members if member.is_bar):
        sign, text = labels[bar.name]
        scene.line(*scene.span(bar), pen=PENS[sign])
        scene.say(sentence(gettext("{bar} carries {force}."), bar=bar.name, force=spoken(text)))
        along = scene.reading(bar)
        side = scene.outside(bar) if abs(along.real * along.imag) < 0.01 else along * 1j
        size = max(SMALL, scene.font_size - 0.5)
        scene.label(
            text, *scene.beside(bar, side), along=along if sign != 0 else RIGHT, size=size, rank=-scene.is_crossed(bar)
        )
    outline.hinges(scene, only=nodes)
    for node in nodes:
        if node in scene.structure.supports:
            support(scene, node)
    outline.node_names(scene, outline.QUIET, only=nodes)
