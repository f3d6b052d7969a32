"""A section through a truss: the line of the cut, and the free body on one side of it."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise, permutations

from derive.catalogue import gettext
from derive.figures.structure import descriptions, loads, outline
from derive.figures.structure.reactions import reactions
from derive.figures.toolkit.canvas import DASHED
from derive.figures.toolkit.description import sentence, series, shows, spoken
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Bounds, Drawing, Pen, dot, unit
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, draw, fitted
from derive.methods.asked.free_body import axial_name
from derive.methods.trusses.section import Isolated, TrussSection
from derive.model import NodeCouple, NodeForce
from derive.notation import Notation

CUT = Pen(1.1, 0.0, (5.0, 2.5))
STUB, ARROW = 0.3, 0.62  # how far along a cut bar its stub and its force reach
ROOMY, TALL = 56.0, 130.0  # points: for a cut bar, and the most for the body
FURTHEST = 2.5  # sizes of the body; a centre of moments that is further off is not drawn


@shows(lambda: gettext("The truss, with the line of the section."))
def cut_line(step: TrussSection, n: Notation, width: float) -> Drawing:
    structure = step.forces.structure

    def paint(scene: Scene) -> None:
        message = gettext("The section {letter} cuts {bars}. The side kept has the joints {nodes}.")
        bars, nodes = series(bar.name for bar in step.cut), series(step.body.nodes)
        scene.say(sentence(message, letter=spoken(n.label(step.letter)), bars=bars, nodes=nodes))
        outline.structure(scene)
        uncut = [scene.span(bar) for bar in structure.bars if bar not in step.cut]
        middles = [scene.on(bar, bar.length / (4 if scene.is_crossed(bar) else 2)) for bar in step.cut]
        points = _threaded(middles, [scene.along(bar) for bar in step.cut], uncut)
        scene.line(*points, pen=CUT)
        for end, before in ((points[0], points[1]), (points[-1], points[-2])):
            scene.label(n.label(step.letter), (end, unit(end - before)))

    return draw(structure, n, paint, width=width, size=0.85)


@shows(lambda: gettext("The part of the truss on one side of the section, with the cut bars in tension."))
def free_body(step: TrussSection, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """The cut bars' forces are drawn as tensions, and the centres of moments are marked."""
    structure, nodes = step.forces.structure, step.body.nodes
    value = proportions(structure, step.forces.loading.loads)
    acting = [x for node in nodes for x in step.forces.loading.at_node(node) if isinstance(x, NodeForce | NodeCouple)]
    corners = [
        value.vector(structure.node(node).position) for node in {*nodes, *(x for b in step.cut for x in b.nodes)}
    ]
    own, centres = Bounds.around(corners), {}
    for each in (each for each in step.found if each.about and each.about not in nodes):
        try:
            point = value.vector(each.way.given)
        except ZeroDivisionError:  # the lengths that symbols are drawn with make the bars parallel
            continue
        if abs(point - own.centre) < FURTHEST * max(own.width, own.height):
            centres[each.about] = each, point
    extent = Bounds.around([*corners, *(point for _, point in centres.values())])

    def at_scale(scale: float) -> Drawing:
        scene = Scene(structure, n, value, scale)
        message = gettext("It has the joints {nodes}, and is cut through {bars}.")
        scene.say(sentence(message, nodes=series(nodes), bars=series(bar.name for bar in step.cut)))
        outline.members(scene, only=map(structure.member, step.body.members))
        outline.hinges(scene, only=nodes)
        for bar in step.cut:
            near, far = scene.span(bar)[:: 1 if bar.first.name in nodes else -1]
            stub, tip, pull = near + (far - near) * STUB, near + (far - near) * ARROW, unit(far - near)
            scene.line(near, stub, pen=outline.pen_of(scene, bar))
            scene.say(descriptions.pull(bar, n.name(axial_name(bar)), bar.nodes[bar.first.name not in nodes], pull))
            scene.arrow(stub + pull * 2, tip)
            out, middle = scene.outside(bar), (stub + tip) / 2
            scene.label(n.name(axial_name(bar)), (middle + out * 2, out), (middle - out * 2, -out), (tip, pull))
        for each, point in centres.values():
            _centre(scene, each, point * scale, nodes)
        loads.loads(scene, acting)
        reactions(scene, step.forces, [each for node in nodes for each in structure.restraints_at(node)])
        outline.node_names(scene, only=nodes)
        return scene.drawing()

    scale = min(ROOMY / min(value(bar.length) for bar in step.cut), TALL / max(extent.height, 1e-9))
    return fitted(at_scale, scale, extent.width, width)


def _centre(scene: Scene, found: Isolated, point: complex, nodes: Sequence[str]) -> None:
    """With the lines of the bars that pass through it."""
    for bar in found.way.others:
        near, far = scene.span(bar)[:: 1 if bar.first.name in nodes else -1]
        start = near + (far - near) * ARROW if dot(point - near, far - near) > 0 else near
        scene.line(start, point, pen=DASHED, layer=-1)
    message, bars = gettext("The lines of {bars} meet at {point}."), series(bar.name for bar in found.way.others)
    scene.say(sentence(message, bars=bars, point=spoken(scene.n.label(found.about))))
    scene.circle(point, 1.6, fill=0.0)
    scene.label(scene.n.label(found.about), *((point + side * 2, side) for side in (UP, DOWN, RIGHT, LEFT)))


def _threaded(middles: list[complex], alongs: list[complex], uncut: list[tuple[complex, complex]]) -> list[complex]:
    """A short line through the cut bars and a little beyond, which bends where it must to miss the others."""

    def hits(*points: complex) -> int:
        return sum(_meet(*leg, *bar) for leg in pairwise(points) for bar in uncut)

    def cost(order: Sequence[int]) -> float:
        return sum(abs(middles[i] - middles[j]) * (1 + hits(middles[i], middles[j])) for i, j in pairwise(order))

    order = min(permutations(range(len(middles))), key=cost)
    points = [middles[order[0]]]
    for end in (middles[index] for index in order[1:]):
        start = points[-1]
        bends = ((start + end) / 2 + (end - start) * 1j * share for share in (0, 0.3, -0.3, 0.6, -0.6, 1, -1))
        points += [min(bends, key=lambda bend: hits(start, bend, end)), end]
    for index in (order[-1], order[0]):
        last, across = points[-1], alongs[index] * 1j
        onward = unit(last - points[-2]) if len(points) > 1 else across
        across *= 1 if dot(across, onward) > 0 else -1
        ways = (onward, across) if dot(onward, across) > 0.6 else (across, onward)
        points = [min((last + way * 15 for way in ways), key=lambda tip: hits(last, tip)), *points[::-1]]
    return points


def _meet(a: complex, b: complex, c: complex, d: complex) -> bool:
    """Whether the line from a to b crosses or touches that from c to d."""

    def straddles(start: complex, end: complex, first: complex, second: complex) -> bool:
        across = (end - start) * 1j
        return dot(first - start, across) * dot(second - start, across) <= 1e-3

    return abs(dot((b - a) * 1j, d - c)) > 1e-6 and straddles(a, b, c, d) and straddles(c, d, a, b)
