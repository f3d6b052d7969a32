"""A moving load: on its own, on an influence line, and with the moments it causes."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate, pairwise

from derive.catalogue import gettext
from derive.figures.diagrams.force_diagrams import paint_diagram
from derive.figures.methods import descriptions
from derive.figures.methods.deck import Strip, stacked
from derive.figures.methods.influence import BAND, live_load, paint_line, shade
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import DASHED, THIN, Canvas
from derive.figures.toolkit.description import led, sentence, series, shows, spoken
from derive.figures.toolkit.drawing import DOWN, INCH, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, fitted
from derive.methods.influence.absolute import Absolute, Trial
from derive.methods.influence.critical import Critical
from derive.methods.influence.in_place import Bisected
from derive.methods.influence.lines import InfluenceLine
from derive.methods.influence.path import Path
from derive.model import MovingLoad, Structure
from derive.notation import Notation
from derive.notation.letters import as_text
from derive.steps import FORCE, INTENSITY, LENGTH, MOMENT

SHAFT = 20.0


@shows(lambda: gettext("The moving load, travelling to the right."))
def train(structure: Structure, moving: MovingLoad, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """Travelling to the right, with its axles numbered from the front."""
    value, n = proportions(structure), n.slashed
    gaps = [value(gap) for gap in moving.spacings]
    behind, is_long = list(accumulate(gaps, initial=0.0)), len(gaps) > 5

    def at_scale(scale: float) -> Drawing:
        canvas = Canvas(0.7 if is_long else 1.0)
        places = [complex(-distance * scale) for distance in behind]
        for number, (place, load) in enumerate(zip(places, moving.axles, strict=True), 1):
            canvas.circle(place, 4.0, pen=THIN)
            canvas.arrow(place + UP * (SHAFT + 4), place + UP * 4.5)
            canvas.label(values.signed(n, load, FORCE, is_long) or "", (place + UP * (SHAFT + 4), UP))
            with canvas.telling():
                canvas.label(str(number), (place + DOWN * 4, DOWN), grey=0.35, size=7.5)
            canvas.line(place + DOWN * 16, place + DOWN * 24)
        for (first, second), gap in zip(pairwise(places), moving.spacings, strict=True):
            canvas.dimension(second + DOWN * 20, first + DOWN * 20, values.signed(n, gap, LENGTH, is_long) or "", DOWN)
        axles = series(spoken(n.quantity(load, FORCE)) for load in moving.axles)
        spacings = series(spoken(n.quantity(gap, LENGTH)) for gap in moving.spacings)
        message = gettext("From the front, its axles carry {axles}, and the gaps between them are {spacings}.")
        canvas.say(sentence(message, axles=axles, spacings=spacings))
        canvas.arrow(RIGHT * 10, RIGHT * 30, THIN, 4.5)
        return canvas.drawing()

    return fitted(at_scale, min(48 / min(gaps), width * INCH / behind[-1]), behind[-1], width)


def on_line(
    structure: Structure, path: Path, line: InfluenceLine, critical: Critical, n: Notation, width: float = TEXT_WIDTH
) -> Drawing:
    """The load in one position, over the ordinates under its axles or at the ends of its patch."""

    def panels(deck: Strip) -> list[Drawing]:
        canvas = deck.axis(names=False)
        gain = paint_line(canvas, deck, line, 26)
        marks, cover = [(axle.piece, axle.at, axle.ordinate) for axle in critical.axles], critical.cover
        for part in cover.parts if cover else ():
            shade(canvas, deck, part, gain)
        if cover:
            corners = {(x.leg.distance(at), x.curve(at)): (x, at) for x in cover.parts for at in x.limits}
            others = ((*place, ordinate) for (_, ordinate), place in corners.items() if ordinate)
            marks += [each for each in others if all(each[1:] != mark[1:] for mark in marks[: len(critical.axles)])]
        for index, (piece, at, ordinate) in enumerate(marks):
            foot, height = deck.x(piece.member, at), deck.value(ordinate) * gain
            tip, outward = foot + UP * height, UP if height >= 0 else DOWN
            canvas.line(foot, tip, pen=DASHED._replace(grey=0.0), layer=-1)
            canvas.circle(tip, 1.3, 0.0, None)
            text = values.signed(deck.n, deck.n.valued(ordinate), line.dimension, bare=True) or ""
            spots = (tip, outward), (tip, outward + RIGHT), (tip, outward + LEFT), (foot, -outward)
            if index >= len(critical.axles):
                value, place = descriptions.ordinate(deck, line, ordinate), descriptions.place(deck, piece.member, at)
                canvas.say(sentence(gettext("The ordinate is {value} at {place}."), value=value, place=place))
            canvas.label(text, *spots, size=canvas.font_size - 1, optional=len(marks) > 4 and (not cover or index > 0))
        return [_loaded(deck, critical, line), canvas.drawing()]

    subject = gettext("The moving load in one position, over the influence line for {force}.")
    return led(sentence(subject, force=spoken(n.name(line.name))), stacked(structure, path, n, panels, width))


@shows(lambda: gettext("The moving load where it gives the greatest moment."))
def absolute(
    path: Path, moment: Absolute, n: Notation, rule: Bisected | None = None, width: float = TEXT_WIDTH
) -> Drawing:
    """The train where it gives the greatest moment, over the moment diagram."""
    forces = moment.forces

    def panels(deck: Strip) -> Sequence[Drawing]:
        scene = Scene(forces.structure, n, proportions(forces.structure, forces.loading.loads), deck.scale)
        paint_diagram(scene, forces, "M", places=False, names=False)
        deck.title(scene, values.titled(n, "M", MOMENT))
        return [_loaded(deck, moment.critical, None, (moment.trial, rule) if rule else None), scene.drawing()]

    return stacked(forces.structure, path, n, panels, width)


def _paint_rule(canvas: Canvas, deck: Strip, trial: Trial, rule: Bisected) -> None:
    """The resultant above the axles, and the middle of the span below the beam."""
    centre, middle = (deck.x(trial.member, at) for at in (trial.section + rule.offset.result, rule.middle))
    tip = centre + UP * (SHAFT * deck.zoom + 16)
    resultant, half = (
        descriptions.place(deck, trial.member, x) for x in (trial.section + rule.offset.result, rule.middle)
    )
    canvas.say(
        sentence(gettext("The resultant R is at {place}, and midspan at {middle}."), place=resultant, middle=half)
    )
    canvas.arrow(tip + UP * 16, tip, THIN, 4.5)
    canvas.label("R", (tip + UP * 16, UP))
    canvas.line(middle, middle + DOWN * 10, pen=DASHED._replace(grey=0.0))
    canvas.label(as_text(gettext("midspan")), (middle + DOWN * 10, DOWN), size=canvas.font_size - 1, optional=True)


def _loaded(
    deck: Strip, critical: Critical, line: InfluenceLine | None, bisected: tuple[Trial, Bisected] | None = None
) -> Drawing:
    canvas = deck.body(names=True)
    canvas.say(*descriptions.standing(deck, critical, line))
    if bisected:
        _paint_rule(canvas, deck, *bisected)
    for axle in critical.axles:
        foot = deck.x(axle.piece.member, axle.at) + UP * (1.5 + deck.lift)
        top = foot + UP * SHAFT * deck.zoom
        canvas.arrow(top, foot)
        text = values.signed(deck.n, axle.load, FORCE, bare=True) or ""
        spots = (top, UP), (top, UP + LEFT), (top, UP + RIGHT), (top + UP * 9, UP)
        canvas.label(text, *spots, size=canvas.font_size - 0.5, optional=len(critical.axles) > 4)
    if cover := critical.cover:
        start, end = max(live_load(canvas, deck, cover.parts), key=lambda ends: ends[1] - ends[0])
        tops = (complex(start + (end - start) * share, 1.3 + deck.lift + BAND) for share in (0.5, 0.2, 0.8, 0, 1))
        text = values.signed(deck.n, cover.size, INTENSITY) or ""
        canvas.label(text, *((top, UP) for top in tops), size=canvas.font_size - 0.5, rank=1)
    return canvas.drawing()
