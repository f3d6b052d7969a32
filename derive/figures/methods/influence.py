"""Influence lines, the live loads that follow their signs, and the released shapes of Müller-Breslau."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import ONE, Exact, Polynomial
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.descriptions import sides
from derive.figures.methods import descriptions
from derive.figures.methods.deck import Strip, stacked
from derive.figures.structure import free_body, outline
from derive.figures.structure.bands import band
from derive.figures.structure.supports import hinge, support
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import BEHIND, CURVE, DASHED, HAIR, PALE, THIN, WHITE, Canvas
from derive.figures.toolkit.description import led, sentence, shows, spoken
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing, Pen
from derive.figures.toolkit.scene import Scene, draw
from derive.mechanics.primary import released as without
from derive.methods.influence.lines import InfluenceLine, LinePiece, extreme
from derive.methods.influence.lobes import Lobe, Signs
from derive.methods.influence.muller_breslau import Moved, Released
from derive.methods.influence.path import Path
from derive.model import Member, SectionForce, Structure
from derive.notation import Notation
from derive.steps import LENGTH, Name

HEIGHT = 36.0
BAND = 9.0
SLIGHT = 0.02  # of the largest ordinate: a lower peak cannot be seen, so it is not labelled
Dot = tuple[Member, Exact, Exact]  # a place, and the ordinate there


def plot(
    structure: Structure,
    path: Path,
    line: InfluenceLine,
    signs: Signs | None,
    n: Notation,
    dots: Sequence[Dot] = (),
    *,
    numbers: bool = True,
    overview: bool = True,
    width: float = TEXT_WIDTH,
) -> Drawing:
    """The line, and under it the live load for its largest and its least value. A sketch has no `numbers`."""

    def panels(deck: Strip) -> list[Drawing]:
        canvas = deck.axis()
        canvas.say(*descriptions.course(deck, line, signs, numbers))
        gain = paint_line(canvas, deck, line)
        for member, at, ordinate in dots:
            canvas.circle(deck.x(member, at) + UP * gain * deck.value(ordinate), 1.3, 0.0, None)
        if numbers:
            with canvas.telling():
                _ordinates(canvas, deck, line, signs, gain)
        for lobe in signs.lobes if signs else ():
            with canvas.telling():
                _sign(canvas, deck, lobe, gain)
        letter = deck.n.label(line.name.index) if line.name.index[:1].islower() else ""
        if not overview:
            deck.mark(canvas, line.force, letter)
        deck.title(canvas, deck.n.name(line.name))
        loaded = [sign for sign in (1, -1) if signs and signs.parts(sign)]
        patterns = [_pattern(deck, line, signs, sign, overview or sign != loaded[0]) for sign in loaded if signs]
        return [*[deck.overview(line.force, letter)] * overview, canvas.drawing(), *patterns]

    subject = sentence(gettext("The influence line for {force}."), force=spoken(n.name(line.name)))
    return led(subject, stacked(structure, path, n, panels, width))


def paint_line(canvas: Canvas, deck: Strip, line: InfluenceLine, height: float = HEIGHT) -> float:
    """Returns the height on the page of an ordinate of one."""
    points = [point for piece in line.pieces for point in _sampled(deck, piece)]
    heights = [0.0, *(point.imag for point in points), *map(deck.value, line.tips)]
    if not line.is_straight:
        canvas.say(sides(heights))
    spread = max(max(map(abs, heights)), (max(heights) - min(heights)) / 1.5)
    gain = height / spread if spread else 0.0
    curve = [complex(point.real, point.imag * gain) for point in points]
    closed = [complex(curve[0].real), *curve, complex(curve[-1].real)]
    canvas.shape(*closed, fill=PALE, pen=None, layer=BEHIND, solid=False)
    canvas.line(*closed, pen=CURVE, layer=-1, role="diagram")
    return gain


def released(release: Released, n: Notation, size: Name | Exact, width: float = TEXT_WIDTH) -> Drawing:
    """The structure without the restraint, with the force acting in its positive sense."""
    force, forces = release.force, release.forces
    return free_body.primary(forces, [force], n, {force: size}, reactions=size == ONE, width=width, bare=True)


@shows(lambda: gettext("The displaced shape of the released structure."))
def shape(release: Released, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """The displaced shape of the released structure, over its outline."""
    force, structure = release.force, without(release.forces.structure, [release.force])

    def paint(scene: Scene) -> None:
        parts = [(part, _displaced(scene, part)) for part in (*release.shape, *release.others)]
        most = max(abs(moved) for _, points in parts for _, moved in points)
        gain = (24.0 if structure.kind == "beam" else 15.0) / most if most else 0.0
        outline.members(scene, DASHED)
        curves = [(part.reach, [at + moved * gain for at, moved in points]) for part, points in parts]
        for reach, curve in curves:
            is_cut = isinstance(force, SectionForce) and force.member == reach.member.name
            if is_cut and reach.member.is_bar:
                scene.line(*curve, pen=DASHED._replace(grey=0.0, width=0.95))
            else:
                scene.line(*curve, pen=Pen(0.95 if reach.member.is_bar else 1.4), role="curve")
        scene.nodes = {
            name: at + scene.value.vector(release.translations[name]) * gain for name, at in scene.nodes.items()
        }
        if isinstance(force, SectionForce) and not (member := structure.member(force.member)).is_bar:
            own, (first, second) = [pair for pair in curves if pair[0].member == member], map(scene.node, member.nodes)
            before = next((curve[-1] for reach, curve in own if reach.end == force.at), first)
            beyond = next((curve[0] for reach, curve in own if reach.start == (force.at or 0)), second)
            if force.component == "M":
                hinge(scene, before, 2.1)
            else:
                scene.line(before, beyond, pen=THIN)
        for node in structure.supports:
            support(scene, node)
        outline.hinges(scene, 2.1)
        outline.node_names(scene, outline.QUIET, optional=True)

    return draw(structure, n, paint, width=width, size=0.95, margin=60)


def _displaced(scene: Scene, part: Moved) -> list[tuple[complex, complex]]:
    reach, value = part.reach, scene.value
    start, end = value(reach.start), value(reach.end)
    xs = [start + (end - start) * k / 20 for k in range(21)]

    def along(component: Exact) -> list[float]:
        curve = Polynomial.in_symbol(component, "x")
        if curve is None:
            return [value(component, x) for x in xs]
        coefficients = value.coefficients(curve)
        return [ordinates.value_at(coefficients, x) for x in xs]

    moved = zip(xs, along(part.displacement.x), along(part.displacement.y), strict=True)
    return [(scene.on(reach.member, x), complex(dx, dy)) for x, dx, dy in moved]


def _sampled(deck: Strip, piece: LinePiece) -> list[complex]:
    """Places on the page, with the ordinate as the imaginary part, in the order of travel."""
    value = deck.value
    if piece.is_fitted:  # its high powers would cancel in floats
        places = (piece.start + (piece.end - piece.start) * k / 24 for k in range(25))
        samples = [(value(at), value(piece.curve(at))) for at in places]
    else:
        samples = ordinates.sample(value.coefficients(piece.curve), value(piece.start), value(piece.end))
    return [deck.x(piece.member, x) + UP * y for x, y in samples[:: piece.leg.sense]]


def _ordinates(canvas: Canvas, deck: Strip, line: InfluenceLine, signs: Signs | None, gain: float) -> None:
    """Each peak, with its position if it is within a piece, and the ordinate at each corner."""
    corners = [(piece.member, at, piece.curve(at)) for piece in line.pieces for at in piece.limits]
    peaks = [(each.peak.member, each.peak.at, each.peak.value) for each in (signs.lobes if signs else ()) if each.peak]
    seen = set()
    for index, (member, at, ordinate) in enumerate([*peaks, *corners]):
        foot, height = deck.x(member, at), deck.value(ordinate) * gain
        text = values.signed(deck.n, deck.n.valued(ordinate), line.dimension, bare=True)
        place = round(foot.real), round(height, 2)
        if text is None or abs(height) < SLIGHT * HEIGHT or place in seen:
            continue
        seen.add(place)
        tip, outward = foot + UP * height, UP if height > 0 else DOWN
        if (member, at, ordinate) not in corners and deck.zoom > 0.85 and len(deck.path) <= 6:
            at = deck.n.valued(at)
            has_root = any(not atom.symbols for atom in at.atoms) and len(at.symbols) == 1
            position = values.in_decimals(deck.n, at) if has_root else values.signed(deck.n, at, LENGTH, bare=True)
            text += rf"\ \ (x={position})" if position else ""
        canvas.line(foot, tip, pen=HAIR, layer=-1)
        spots = [(tip, outward), (tip, outward + RIGHT), (tip, outward + LEFT), (tip, RIGHT), (tip, LEFT)]
        is_peak = index < len(peaks)
        canvas.label(text, *spots, size=canvas.font_size - 0.5, rank=0 if is_peak else 1, optional=not is_peak)
    if not gain:
        canvas.label("0", (complex(sum(deck.stops) / len(deck.stops) + 9), UP))


def _sign(canvas: Canvas, deck: Strip, lobe: Lobe, gain: float) -> None:
    """Inside the lobe, if it is tall enough."""
    points = [point for part in lobe.parts for point in _sampled(deck, part)]
    slices = [((a.real + b.real) / 2, abs((b - a).real * (a + b).imag)) for a, b in pairwise(points)]
    tallest = max(points, key=lambda point: abs(point.imag))
    middle = sum(x * area for x, area in slices) / (sum(area for _, area in slices) or 1.0)
    x = tallest.real + (10 if middle >= tallest.real else -10)
    if abs(tallest.imag) * gain > 17 and abs(points[-1].real - points[0].real) > 40:
        spot = complex(x, 2 * lobe.sign), UP * lobe.sign
        canvas.label("+" if lobe.sign > 0 else "-", spot, size=8, rank=3, optional=True, strict=True)
    for part in lobe.parts:
        for at in part.limits:
            if at and at != part.member.length and abs(deck.value(part.curve(at))) * gain < 1e-6:
                canvas.circle(deck.x(part.member, at), 1.4, WHITE, THIN)


def _pattern(deck: Strip, line: InfluenceLine, signs: Signs, sign: int, is_repeat: bool) -> Drawing:
    canvas = deck.body(is_repeat=is_repeat)
    live_load(canvas, deck, signs.parts(sign))
    message = (
        gettext("For the largest value, the live load lies {place}.")
        if sign > 0
        else gettext("For the least value, the live load lies {place}.")
    )
    with canvas.telling(sentence(message, place=descriptions.reaches(deck, signs.parts(sign)))):
        deck.title(canvas, deck.n.name(extreme(line.name, sign)))
    return canvas.drawing()


def live_load(canvas: Canvas, deck: Strip, parts: Sequence[LinePiece]) -> list[list[float]]:
    """Returns where each unbroken stretch of it starts and ends on the page."""
    stretches: list[list[float]] = []
    for start, end in sorted(sorted(deck.x(part.member, at).real for at in part.limits) for part in parts):
        if stretches and abs(stretches[-1][1] - start) < 0.01:
            stretches[-1][1] = end
        else:
            stretches.append([start, end])
    for start, end in (each for each in stretches if each[1] > each[0]):
        band(canvas, complex(start, 1.3 + deck.lift), complex(end, 1.3 + deck.lift), (BAND, BAND))
    return stretches


def shade(canvas: Canvas, deck: Strip, part: LinePiece, gain: float) -> None:
    """The area under a part of a line."""
    curve = [complex(point.real, point.imag * gain) for point in _sampled(deck, part)]
    closed = complex(curve[0].real), *curve, complex(curve[-1].real)
    canvas.shape(*closed, fill=PALE - 0.2, pen=None, layer=BEHIND, solid=False)
