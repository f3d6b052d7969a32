"""Diagrams of axial force, shear and bending moment."""

from __future__ import annotations

from derive.exact import ZERO, Exact, Polynomial
from derive.figures import deflected, ordinates, outline, values
from derive.figures.canvas import BAR, HAIR, THIN, WHITE
from derive.figures.drawing import TEXT_WIDTH, Drawing, Pen, Text, unit
from derive.figures.free_body import paint_whole
from derive.figures.key_values import Component, KeyValue, Zero, key_values, pieces, zeros
from derive.figures.obstacles import Box
from derive.figures.panels import stack
from derive.figures.placing import Label, place
from derive.figures.proportions import proportions
from derive.figures.scene import Scene, draw, extent_of, fitted, usual_scale
from derive.figures.supports import supports
from derive.mechanics.forces import Forces
from derive.mechanics.response import Response
from derive.model import Member, SectionForce
from derive.notation import Notation
from derive.steps import FORCE, LENGTH, Name, dimension_of, force_name

AXIS = Pen(1.2)
QUIET = 0.35  # the grey of node names


def diagram(
    forces: Forces,
    component: Component,
    n: Notation,
    width: float = TEXT_WIDTH,
    bare: bool = False,
    title: str | None = None,
    *,
    places: bool | None = None,
) -> Drawing:
    """`bare` leaves the unit out of the title, and "" for a `title` leaves out both.

    `places` says whether the zeros are dimensioned; by default they are in a diagram without a title of its own.
    """

    def paint(scene: Scene) -> None:
        paint_diagram(scene, forces, component, title is None if places is None else places)
        if title != "":
            ordinates.title(scene, values.titled(n, title or component, None if bare else dimension_of(component)))

    margin = 36 if forces.structure.kind == "beam" else 75
    return draw(forces.structure, n, paint, loads=forces.loading.loads, width=width, margin=margin)


def bar_forces(
    forces: Forces, n: Notation, width: float = TEXT_WIDTH, bare: bool = False, title: str | None = None
) -> Drawing:
    """Each bar's force along it, with T or C. Bars in compression are drawn heavier and idle ones lighter."""
    structure = forces.structure

    def paint(scene: Scene) -> None:
        outline.members(scene, only=structure.flexural)
        for bar in sorted(structure.bars, key=lambda bar: scene.value(bar.length)):
            force = n.valued(forces.axial(bar))
            sign = values.sign_of(n, force)
            text = values.signed(n, force * (sign or 1), FORCE, bare=True)
            if text is None:
                text = n.name(force_name(SectionForce(bar.name, "N")))
            elif sign:
                text += r"\,\mathrm{(T)}" if sign > 0 else r"\,\mathrm{(C)}"
            scene.line(*scene.span(bar), pen=Pen(1.7) if sign == -1 else Pen(0.6, 0.5) if sign == 0 else Pen(0.9))
            along = scene.reading(bar)
            side = scene.outside(bar) if abs(along.real * along.imag) < 0.01 else along * 1j
            scene.label(text, *scene.beside(bar, side), along=along, size=scene.font_size - 0.5)
        outline.hinges(scene)
        supports(scene)
        outline.node_names(scene, QUIET)
        if title != "":
            ordinates.title(scene, values.titled(n, title or "N", None if bare else FORCE))

    return draw(structure, n, paint, loads=forces.loading.loads, width=width, size=1.15, margin=40)


def beam_stack(response: Response, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    """The free body, N if there is any, V, M and the deflected shape, one above the other on one scale."""
    forces, structure = response.forces, response.structure
    value = proportions(structure, forces.loading.loads)
    has_axial = any(segment.N for member in structure.members for segment in forces.diagram(member))
    components: list[Component] = ["N", "V", "M"] if has_axial else ["V", "M"]
    beside = len(structure.members) < 7 and width > 4

    def at_scale(scale: float) -> Drawing:
        body, *plots, shape = (Scene(structure, n, value, scale) for _ in range(len(components) + 2))
        paint_whole(body, forces)
        for scene, component in zip(plots, components, strict=True):
            paint_diagram(scene, forces, component, names=False)
            ordinates.title(scene, values.titled(n, component, dimension_of(component)), beside)
        deflected.paint_shape(shape, response)
        return stack([scene.drawing() for scene in (body, *plots, shape)], gap=10)

    extent = extent_of(structure, value).width
    return fitted(at_scale, usual_scale(structure, value) * 1.1, extent, width, 110 if beside else 36)


def paint_diagram(scene: Scene, forces: Forces, component: Component, places: bool = True, names: bool = True) -> None:
    structure, n, value = scene.structure, scene.n, scene.value
    drawn = structure.members if component == "N" else structure.flexural
    parts = {member.name: pieces(forces, member, component, n) for member in drawn}
    samples = {
        name: [
            point for a, b, curve in each for point in ordinates.sample(value.coefficients(curve), value(a), value(b))
        ]
        for name, each in parts.items()
    }
    heights = [height for each in samples.values() for _, height in each]
    largest = max(map(abs, heights), default=0.0)
    gain = ordinates.usual_height(scene) / largest if largest else 0.0
    if component == "M" and n.settings.moment_side == "tension":
        gain = -gain
    elif component != "M":
        gain *= 0.8
    gains = {
        member.name: gain * (_upwards(scene, member) if structure.kind == "beam" and component != "M" else 1)
        for member in drawn
    }
    outline.members(scene, AXIS, structure.flexural)
    outline.members(scene, BAR if component == "N" else THIN, structure.bars)
    outline.hinges(scene, 1.9)
    keys: list[KeyValue] = []
    for member in drawn:
        if any(height for _, height in samples[member.name]):
            ordinates.plot(scene, member, samples[member.name], gains[member.name])
            keys += [key for key in key_values(member, parts[member.name], n, value) if key.value]
    if not largest and drawn:
        scene.label("0", *scene.beside(drawn[0]))
    _label(scene, keys, component, gains, largest)
    if names:
        outline.node_names(scene, QUIET, rank=5, optional=True)
    if places and component != "N":
        scene.settle()
        for member in drawn:
            _zeros(scene, member, parts[member.name], gains[member.name])


def _upwards(scene: Scene, member: Member) -> int:
    """A beam's positive shear is drawn above it, whichever way its members run."""
    return 1 if scene.top(member).imag > 0 else -1


def _label(scene: Scene, keys: list[KeyValue], component: Component, gains: dict[str, float], largest: float) -> None:
    n, labelled = scene.n, set[tuple[int, int, str]]()
    marks = []
    for key in keys:
        height, member = scene.value(key.value), key.member
        # On a frame the side tells the sense of a moment, and a sign would depend on how each member is named.
        sense = 1
        if component == "M":
            sense = _upwards(scene, member) if scene.structure.kind == "beam" else values.sign_of(n, key.value) or 1
        text = values.signed(n.decimal if key.rounded else n, key.value * sense, dimension_of(component), bare=True)
        if text is None and key.node:
            far = member.far(key.node)
            text = n.name(Name(component, key.node + far if len(key.node + far) == 2 else f"{key.node},{far}"))
        if text is not None:
            tip = scene.on(member, key.x) + scene.top(member) * height * gains[member.name]
            marks.append((key, height, text, (round(tip.real), round(tip.imag), text)))
    for key, height, text, spot in marks:
        if spot in labelled:
            continue
        labelled.add(spot)
        is_shared = sum(other[3] == spot for other in marks) > 1
        is_repeat = any(
            other[2] == text and other[0].node == key.node for other in marks[: marks.index((key, height, text, spot))]
        )
        is_outer = (
            key.kind == "end" and len(scene.structure.members_at(key.node)) == 1 and scene.structure.kind == "beam"
        )
        ordinates.mark(
            scene,
            key.member,
            key.x,
            height * gains[key.member.name],
            text,
            lean=0
            if is_shared or is_outer or (scene.structure.kind == "beam" and component == "V" and key.kind == "end")
            else key.lean,
            rank=int(3 * (1 - abs(height) / largest)),
            optional=is_repeat and key.kind == "end",
            rule=key.kind == "peak" or (key.kind == "break" and not key.lean),
        )


def _zeros(scene: Scene, member: Member, parts: list[tuple[Exact, Exact, Polynomial]], gain: float) -> None:
    """Marks each change of sign, and dimensions it from the nearer end, on the empty side of the member."""
    n, length = scene.n, scene.value(member.length)
    found: list[tuple[Zero, float]] = []
    for start, end, curve in parts:
        rate = scene.value.coefficients(curve.derivative())
        found += [(zero, ordinates.value_at(rate, zero.x)) for zero in zeros(curve, start, end, n, scene.value)]
    for k, (zero, slope) in enumerate(found):
        if zero.at is None:
            continue
        point = scene.on(member, zero.x)
        origins = [ZERO] * (k == 0) + [member.length] * (k == len(found) - 1)
        for origin in sorted(
            origins, key=lambda at: abs(scene.value(at) - zero.x + 0.001 * length) * (1.5 if at else 1)
        ):
            sense = -1 if origin else 1
            text = values.signed(n.decimal if zero.rounded else n, (zero.at - origin) * sense, LENGTH, scene.is_crowded)
            side = scene.top(member) * sense * (1 if slope * gain > 0 else -1)
            if text and _dimension(scene, scene.on(member, origin), point, side, text):
                break
        scene.circle(point, 1.4, WHITE, THIN)


def _dimension(scene: Scene, start: complex, end: complex, side: complex, text: str) -> bool:
    """Draws a small dimension if there is room for it."""
    a, b = start + side * 6, end + side * 6
    if abs(b - a) < 4 or not scene.obstacles.is_free(Box.between(a + (b - a) * 0.03, b - (b - a) * 0.03, 1.0)):
        return False
    spots = tuple((a + (b - a) * share + side * 0.5, side) for share in (0.5, 0.3, 0.1))
    placed = place(Label(text, spots, scene.font_size - 1.5, grey=0.2, optional=True), scene.obstacles)
    ticks = [(start + side * 2, start + side * 8), (end + side * 2, end + side * 8)]
    if placed is None or any(
        isinstance(hit, Text) for tick in ticks for hit in scene.obstacles.hits(Box.between(*tick, 0.6))
    ):
        return False
    scene.write(placed.text)
    for points in (*ticks, (a, b)):
        scene.line(*points, pen=HAIR)
    if abs(b - a) > 9:
        scene.arrowhead(a, unit(a - b), 3.2, HAIR.grey)
        scene.arrowhead(b, unit(b - a), 3.2, HAIR.grey)
    return True
