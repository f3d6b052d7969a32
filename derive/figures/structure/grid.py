"""A grid as a whole: the problem, a free body, its moments and its deflected shape."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from itertools import pairwise

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.descriptions import along as course
from derive.figures.diagrams.key_values import key_values, pieces
from derive.figures.structure import descriptions, outline
from derive.figures.structure.dimensions import dimension_along, extension_line, length_text
from derive.figures.structure.loads import loads
from derive.figures.toolkit import values
from derive.figures.toolkit.canvas import AXIS, BEHIND, CURVE, DASHED, HAIR, PALE
from derive.figures.toolkit.description import sentence, series, shows, spoken
from derive.figures.toolkit.description import way as in_words
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing, Pen, dot, unit
from derive.figures.toolkit.isometric import Isometric, draw
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.proportions import positions
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import grillage_of
from derive.mechanics.primary import value_of
from derive.mechanics.response import Response
from derive.methods.asked.forces import by_section
from derive.model import DistributedLoad, Load, Member, MemberCouple, Problem, Settlement
from derive.model.grid import GridCouple, GridForce
from derive.notation import Notation
from derive.steps import ANGLE, INTENSITY, MOMENT, RIGIDITY
from derive.steps.grid_names import displacement, variable

MOST_MEMBERS = 20
STEPS = 16  # along each stretch of a deflected member


@shows(lambda: gettext("The grid in an isometric view."))
def problem(problem: Problem, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    plan, grid = problem.structure, problem.grid
    assert grid is not None
    # Distributed loads would hide the names in a large grid, so there they get a figure of their own.
    is_apart = len(plan.members) > MOST_MEMBERS and any(isinstance(load, DistributedLoad) for load in grid.loads)

    def paint_loads(scene: Isometric) -> None:
        scene.beams()
        scene.supports()
        _loads(scene, grid.loads)

    def paint(scene: Isometric) -> None:
        scene.say(descriptions.geometry(plan, n), *descriptions.grid_supports(grid))
        scene.beams()
        scene.supports()
        _loads(scene, () if is_apart else grid.loads)
        outline.node_names(scene)
        _stiffnesses(scene)
        points = list(positions(plan, [load for load in grid.loads if not isinstance(load, GridCouple)]))
        for find in (find for find in grid.finds if find.member):
            at = scene.on(plan.member(find.member or ""), find.at)
            scene.circle(at, 2.0, 0.0, None)
            scene.label(n.name(displacement(find).name), (at + DOWN * 2, DOWN), (at + UP * 2, UP))
            place = descriptions.where(n, plan.member(find.member or ""), find.at)
            scene.say(descriptions.point(n.name(displacement(find).name), place))
            points.append((find.member or "", find.at))
        for member, distance, letter in by_section(problem.find_forces):
            at = scene.on(plan.member(member), distance)
            scene.line(at + DOWN * 4, at + UP * 4)
            scene.label(n.label(letter), (at + DOWN * 4, DOWN), (at + UP * 4, UP))
            scene.say(descriptions.section(n.label(letter), descriptions.where(n, plan.member(member), distance)))
            points.append((member, distance))
        with scene.telling(gettext("The axes x and y lie in plan, and z is up.")):
            _dimensions(scene, points)
            _axes(scene)

    is_busy = len(grid.loads) + len(grid.finds) > 4
    whole = draw(plan, grid, n, paint, width, 1.5 if is_busy else 1.1)
    return stack([whole, draw(plan, grid, n, paint_loads, width)], centred=True) if is_apart else whole


@shows(lambda: gettext("The grid as a free body, in an isometric view."))
def free_body(
    forces: Forces,
    n: Notation,
    removed: Collection[GridForce] = (),
    width: float = TEXT_WIDTH,
    bare: bool = False,
    names: bool = False,
) -> Drawing:
    """Reactions in their true directions, or with `names` in their positive senses. `removed` are the releases."""
    grillage = grillage_of(forces.structure)

    def paint(scene: Isometric) -> None:
        scene.beams()
        if removed:
            scene.supports(removed)
        _loads(scene, [load for load in forces.loading.loads if not isinstance(load, Settlement)], bare)
        for each in grillage.grid.restraints:
            own, at = variable(grillage, each.force), scene.node(each.node)
            sense, text = values.magnitude(n, value_of(forces, each.force), own.dimension, own.name, bare)
            sense, text = (1, n.name(own.name)) if names else (sense, text)
            place = descriptions.at_node(each.node)
            if each.axis is None and (names or value_of(forces, each.force)):
                with scene.telling(descriptions.force(text, in_words(UP * sense), place)):
                    scene.force(at, UP * sense, text, side=DOWN)
            elif each.axis and (names or value_of(forces, each.force)):
                scene.say(descriptions.grid_moment(scene.n, text, each.axis * sense, place))
                scene.turning(at, scene.page(each.axis) * sense, text)
        for force in (force for force in removed if force.kind != "reaction"):
            _release(scene, force, bool(value_of(forces, force)))
        outline.node_names(scene)

    return draw(grillage.plan, grillage.grid, n, paint, width, 0.8)


@shows(lambda: gettext("The grid's bending moments and torques."))
def moments(forces: Forces, n: Notation, torque_name: str, width: float = TEXT_WIDTH) -> Drawing:
    """Bending moments as vertical ordinates, and each member's torque written along it."""
    grillage = grillage_of(forces.structure)

    def paint(scene: Isometric) -> None:
        value, members = scene.value, grillage.plan.members
        parts = {member: pieces(forces, grillage.member(member.name), "M", n) for member in members}
        samples = {member: ordinates.sample_pieces(each, value) for member, each in parts.items()}
        largest = max(abs(height) for each in samples.values() for _, height in each)
        side = DOWN if n.settings.moment_side == "tension" else UP
        gain = side * 24 / largest if largest else 0j
        scene.beams(AXIS)
        said = set()
        for member in (member for member in members if any(height for _, height in samples[member])):
            first, second = scene.span(member)
            curve = [scene.on(member, x) + gain * height for x, height in samples[member]]
            scene.shape(first, *curve, second, fill=PALE, pen=None, layer=BEHIND, solid=False)
            scene.line(first, *curve, second, pen=CURVE, layer=-1)
            keys = list(key_values(member, parts[member], n, value))
            scene.say(*course(scene, member, "M", parts[member], keys))
            for key in keys:
                text = (
                    values.signed(n, key.value, MOMENT, True) if key.value and (n.numeric or not key.rounded) else None
                )
                tip, away = scene.on(member, key.x) + gain * value(key.value), unit(gain * value(key.value))
                if text and (mark := (round(tip.real), round(tip.imag), text)) not in said:
                    said.add(mark)
                    scene.label(text, (tip, away), (tip, away + RIGHT), (tip, away + LEFT), size=scene.font_size - 0.5)
        for member in members:
            if (torque := forces.axial(member)) and (text := values.signed(n, torque, MOMENT, True)):
                sagging = sum(height for _, height in samples[member]) > 0
                message = gettext("{member} carries a torque of {size}.")
                with scene.telling(sentence(message, member=member.name, size=spoken(text))):
                    _along(scene, member, f"{torque_name}={text}", -side if sagging else side)
        outline.node_names(scene, outline.QUIET, rank=5, optional=True)

    return draw(grillage.plan, grillage.grid, n, paint, width, 0.8)


@shows(lambda: gettext("The grid's deflected shape, exaggerated."))
def deflected(response: Response, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    grillage = grillage_of(response.structure)

    def paint(scene: Isometric) -> None:
        curves = {member: elastic_curve(scene, response, member) for member in grillage.plan.members}
        largest = max(abs(height) for curve in curves.values() for _, height in curve)
        gain = UP * 20 / largest if largest else 0j
        scene.beams(DASHED)
        scene.supports()
        for member, curve in curves.items():
            scene.line(*(scene.on(member, x) + gain * height for x, height in curve), pen=Pen(1.4), role="curve")
        outline.node_names(scene, outline.QUIET, rank=5, optional=True)

    return draw(grillage.plan, grillage.grid, n, paint, width, 0.8)


def elastic_curve(scene: Isometric, response: Response, member: Member) -> list[tuple[float, float]]:
    """Distances and deflections: the curvature summed twice, and laid on the chord."""
    value, points, slope = scene.value, [(0.0, 0.0)], 0.0
    for segment in response.forces.diagram(member):
        start, moment = value(segment.start), value.curve(segment.M)
        step, rigidity = (value(segment.end) - start) / STEPS, rigidity_of(member, segment, scene.structure.assumptions)
        for x in (start + step * (k + 0.5) for k in range(STEPS)):
            turn = ordinates.value_at(moment, x) / value(rigidity, x) * step
            points.append((x + step / 2, points[-1][1] + (slope + turn / 2) * step))
            slope += turn
    first, second = (value(response.translation(node).y) for node in member.nodes)
    length, last = points[-1]
    return [(x, height + first + (second - first - last) * x / length) for x, height in points]


def _loads(scene: Isometric, acting: Sequence[Load], bare: bool = False) -> None:
    loads(scene, [load for load in acting if not isinstance(load, GridCouple | MemberCouple)], bare)
    for load in acting:
        if isinstance(load, GridCouple | MemberCouple) and load.size:
            sense, text = values.magnitude(scene.n, load.size, MOMENT, bare=bare)
            if isinstance(load, GridCouple):
                at, axis = scene.node(load.node), load.axis
            else:
                member = scene.structure.member(load.member)
                at, axis = scene.on(member, load.at), member.top
            scene.say(descriptions.grid_moment(scene.n, text, axis * sense, descriptions.place_of(scene, load)))
            scene.turning(at, scene.page(axis) * sense, text)


def _release(scene: Isometric, force: GridForce, is_acting: bool) -> None:
    """A released force within the grid, and if it acts, its unit pair."""
    if force.kind == "contact":
        for way in (UP, DOWN) if is_acting else ():
            scene.force(scene.node(force.node), way, "1", side=way)
        return
    member = scene.structure.member(force.member)
    inward = scene.along(member) * (-1 if force.node == member.second.name else 1)
    at = scene.node(force.node) + inward * 9 if force.node else sum(scene.span(member)) / 2
    scene.circle(at, 2.3)
    axis = scene.page(member.top if force.node else -member.along)
    for sense in (1, -1) if is_acting else ():
        scene.turning(at + inward * 4 * sense, axis * sense, "1")


def _along(scene: Isometric, member: Member, maths: str, side: complex) -> None:
    along = scene.reading(member)
    spots = scene.beside(member, along * (1j if side == UP else -1j))
    scene.label(maths, *spots, along=along, size=scene.font_size - 0.5, rank=2)


def _stiffnesses(scene: Isometric) -> None:
    """Springs, and EI where the beams differ in it."""
    plan, n = scene.structure, values.in_fractions(scene.n)
    for each in scene.grid.restraints:
        if each.stiffness:
            at = scene.node(each.node) + (UP * 6 if each.axis else DOWN * 13)
            text = scene.n.with_unit(each.stiffness, MOMENT / ANGLE if each.axis else INTENSITY)
            said = descriptions.spring(descriptions.at_node(each.node), text, "M" if each.axis else "Fz")
            text = text if "k" in each.stiffness.symbols else f"k{'_r' * bool(each.axis)}={text}"
            with scene.telling(said):
                scene.label(text, (at + RIGHT * 6, RIGHT), (at + LEFT * 6, LEFT))
    if len({stretch.EI for member in plan.members for stretch in member.stretches}) > 1:
        for beam in scene.grid.beams:
            members = [member for member in map(plan.member, beam.members) if member.is_prismatic]
            for rigidity, member in {member.EI: member for member in members[::-1]}.items():
                text = f"EI={scene.n.with_unit(rigidity, RIGIDITY)}" if rigidity.is_number else n.exact(rigidity)
                scene.say(
                    descriptions.has(series(scene.grid.in_beams([x.name for x in members if rigidity == x.EI])), text)
                )
                _along(scene, member, text, DOWN)


def _dimensions(scene: Isometric, points: Sequence[tuple[str, Exact]]) -> None:
    """A chain along x in front of the grid, one along y to its right, and one along each skew member with loads."""
    plan, value = scene.structure, scene.value
    xs, ys = [node.position for node in plan.nodes], [node.position for node in plan.nodes]
    for member in plan.members:
        places = [at for name, at in points if name == member.name and at and at != member.length]
        if places and member.along.x and member.along.y:
            dimension_along(scene, member, places)
        else:
            (xs if member.along.x else ys).extend(map(member.point, places))
    scene.settle()
    for stations, way, outward in ((xs, RIGHT, DOWN), (ys, UP, RIGHT)):
        out, heights = unit(scene.project(outward)), {each: dot(value.vector(each), outward) for each in stations}
        nearest = {round(dot(value.vector(each), way), 9): each for each in sorted(stations, key=heights.__getitem__)}
        ordered = [nearest[place] for place in sorted(nearest)]
        edge = [scene.project(way * place + outward * max(heights.values())) * scene.scale for place in sorted(nearest)]
        gap = next((g for g in range(24, 80, 6) if scene.is_clear(edge[0] + out * g, edge[-1] + out * g, 6)), 80)
        feet = [point + out * gap for point in edge]
        for station, foot in zip(ordered, feet, strict=True) if len(feet) > 1 else ():
            scene.line(foot + out * 3, foot - out * extension_line(scene, foot, scene.page(station)), pen=HAIR)
        for (start, first), (end, second) in pairwise(zip(ordered, feet, strict=True)):
            scene.dimension(
                first, second, length_text(scene, (end - start).x if way == RIGHT else (end - start).y), out
            )


def _axes(scene: Isometric) -> None:
    bounds = scene.bounds()
    corners = (
        complex(x, y) for x in (bounds.left + 6, bounds.right - 34) for y in (bounds.bottom + 12, bounds.top - 34)
    )
    free = (corner for corner in corners if scene.is_clear(corner + 10j - 8, corner + 10j + 38, 25))
    origin = next(free, complex(bounds.left - 32, bounds.bottom + 14))
    for name, way in zip("xyz", (*scene.axes, UP), strict=True):
        scene.arrow(origin, origin + way * 19, Pen(0.5, 0.3), 4)
        scene.label(name, (origin + way * 19, way), grey=0.3, size=8)
