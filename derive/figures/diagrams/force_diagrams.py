"""Diagrams of axial force, shear and bending moment."""

from __future__ import annotations

from derive.catalogue import gettext
from derive.figures.diagrams import deflected, descriptions, ordinates
from derive.figures.diagrams.diagram_labels import label_values, mark_zeros, upwards
from derive.figures.diagrams.key_values import Component, KeyValue, key_values, pieces
from derive.figures.diagrams.truss_forces import truss_forces
from derive.figures.structure import outline
from derive.figures.structure.free_body import paint_whole
from derive.figures.structure.outline import QUIET
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import AXIS, BAR
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing
from derive.figures.toolkit.obstacles import overlaps
from derive.figures.toolkit.one_scale import at_one_scale
from derive.figures.toolkit.panels import aligned, stack
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import Scene, draw, extent_of, fitted, usual_scale
from derive.mechanics.forces import Forces
from derive.mechanics.response import Response
from derive.model import End, Member
from derive.notation import Notation
from derive.steps import FORCE, dimension_of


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

    `places` says whether the zeros are dimensioned; by default only in a final diagram, titled N, V or M.
    """
    is_final = title in (None, "", component) and not bare

    def paint(scene: Scene) -> None:
        paint_diagram(scene, forces, component, is_final if places is None else places)
        if title != "":
            ordinates.title(scene, values.titled(n, title or component, None if bare else dimension_of(component)))

    structure = forces.structure
    margin, least = (30, 0) if structure.kind == "beam" else (65, (100 if component == "M" else 88) if is_final else 70)
    return draw(
        structure,
        n,
        paint,
        loads=forces.loading.loads,
        width=width,
        size=1.0 if is_final else 0.88,
        margin=margin,
        least=least,
    )


def abreast(forces: Forces, n: Notation) -> list[Drawing]:
    """N, V and M to share one line; none if the frame or its values would be cramped."""
    structure = forces.structure
    extent = extent_of(structure, proportions(structure, forces.loading.loads))
    if not n.numeric or len(structure.members) > 3 or extent.width > 2 * extent.height:
        return []
    widths: dict[Component, float] = {"N": 1.95, "V": 1.95, "M": 2.2}
    drawings = at_one_scale([diagram(forces, each, n, width, title=each) for each, width in widths.items()])
    is_busy = extent.width > 1.5 * extent.height and len(drawings[-1].texts) > 10  # a low frame holds few labels
    return [] if is_busy or any(map(overlaps, drawings)) else drawings


def bar_forces(
    forces: Forces,
    n: Notation,
    width: float = TEXT_WIDTH,
    bare: bool = False,
    title: str | None = None,
) -> Drawing:
    """Each bar's force along it, with T or C. Bars in compression are drawn heavier and idle ones lighter."""
    if any(member.is_bar for member in forces.loading.varying):  # one figure cannot stand for the whole bar
        return diagram(forces, "N", n, width, bare, title)
    caption = "" if title == "" or (bare and title is None) else values.titled(n, title or "N", None if bare else FORCE)
    return truss_forces(forces, n, width, caption)


def beam_stack(response: Response, n: Notation, width: float = TEXT_WIDTH) -> list[Drawing]:
    """The free body, the diagrams and the deflected shape, to line up one above another. A page may end between."""
    forces, structure = response.forces, response.structure
    value = proportions(structure, forces.loading.loads)
    has_axial = any(segment.N for member in structure.members for segment in forces.diagram(member))
    components: list[Component] = ["N", "V", "M"] if has_axial else ["V", "M"]
    beside = len(structure.members) < 7 and width > 4
    parts: list[Drawing] = []

    def at_scale(scale: float) -> Drawing:
        body, *plots, shape = (Scene(structure, n, value, scale) for _ in range(len(components) + 2))
        body.say(gettext("The whole structure as a free body."))
        paint_whole(body, forces)
        for scene, component in zip(plots, components, strict=True):
            paint_diagram(scene, forces, component, names=False)
            ordinates.title(scene, values.titled(n, component, dimension_of(component)), beside)
        deflected.paint_shape(shape, response)
        parts[:] = aligned([body.drawing(), stack([scene.drawing() for scene in plots], gap=7), shape.drawing()])
        return parts[0]

    extent = extent_of(structure, value).width
    drawn = fitted(at_scale, usual_scale(structure, value) * 1.1, extent, width, 110 if beside else 36)
    return [each.moved(0j, drawn.width / each.width) for each in parts]


def paint_diagram(scene: Scene, forces: Forces, component: Component, places: bool = True, names: bool = True) -> None:
    structure, n, value = scene.structure, scene.n, scene.value
    drawn = structure.members if component == "N" else structure.flexural or structure.members
    parts = {member.name: pieces(forces, member, component, n) for member in drawn}
    samples = {name: ordinates.sample_pieces(each, value) for name, each in parts.items()}
    heights = [height for each in samples.values() for _, height in each]
    largest = max(map(abs, heights), default=0.0)
    gain = ordinates.usual_height(scene) / largest if largest else 0.0
    if component == "M" and n.settings.moment_side == "tension":
        gain = -gain
    elif component != "M":
        gain *= 0.85
    gains = {member.name: gain * (upwards(scene, member) if component != "M" else 1) for member in drawn}
    outline.members(scene, AXIS, structure.flexural)
    outline.members(scene, BAR, [member for member in drawn if member.is_bar])
    nodes = list(dict.fromkeys(node for member in drawn for node in member.nodes))
    outline.hinges(scene, 1.9, [node for node in nodes if any(node in m.nodes and m.is_pinned(node) for m in drawn)])
    tips = {
        End(member.name, node): scene.node(node) + scene.top(member) * gains[member.name] * samples[member.name][k][1]
        for member in drawn
        for node, k in zip(member.nodes, (0, -1), strict=True)
    }
    keys: list[KeyValue] = []
    for member in drawn:
        if any(height for _, height in samples[member.name]):
            first, second = (_carried_on(scene, member, node, tips) for node in member.nodes)
            ordinates.plot(scene, member, samples[member.name], gains[member.name], joins=(first, second))
            keys += [key for key in key_values(member, parts[member.name], n, value) if key.value]
    scene.say(descriptions.subject(component))
    for member in drawn:
        scene.say(*descriptions.along(scene, member, component, parts[member.name], keys))
    if not largest and drawn:
        scene.label("0", *scene.beside(drawn[0]))
    label_values(scene, keys, component, gains)
    if names:
        outline.node_names(scene, QUIET, rank=5, optional=True, only=nodes)
    if places and component != "N":
        scene.settle()
        for member in drawn:
            mark_zeros(scene, member, parts[member.name], gains[member.name])


def _carried_on(scene: Scene, member: Member, node: str, tips: dict[End, complex]) -> complex | None:
    """Where the diagram goes on in the next member, if that is in line with this one."""
    meeting = scene.structure.members_at(node)
    if len(meeting) != 2 or abs(sum(scene.leaving(node))) > 1e-6:
        return None
    return tips.get(End(meeting[meeting[0].name == member.name].name, node))
