"""The figure that states a problem, and plain sketches of a loaded structure."""

from __future__ import annotations

import re
from collections.abc import Sequence

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.methods.deck import section, stringers
from derive.figures.structure import descriptions, outline
from derive.figures.structure import loads as load_symbols
from derive.figures.structure.dimensions import dimensions
from derive.figures.structure.supports import SPRING, post, side_of, slope_mark
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, shows, spoken
from derive.figures.toolkit.drawing import DOWN, LEFT, RIGHT, TEXT_WIDTH, UP, Drawing
from derive.figures.toolkit.proportions import positions
from derive.figures.toolkit.scene import Scene, draw
from derive.methods.influence.lines import names_of
from derive.methods.influence.path import path_of
from derive.model import Load, Member, Problem, SectionForce, Structure
from derive.model.structure import Stretch
from derive.notation import Notation
from derive.steps import ANGLE, FORCE, INTENSITY, MOMENT, RIGIDITY, Dimension


@shows(lambda: gettext("The structure and its loads."))
def problem(problem: Problem, n: Notation, width: float = TEXT_WIDTH) -> Drawing:
    structure = problem.structure
    asked = [(find.member, find.at) for find in problem.finds if find.member is not None]
    sections = {
        (force.member, force.at): name.index
        for force, name in names_of(problem).items()
        if isinstance(force, SectionForce) and force.at is not None and name.index[0].islower()
    }
    for wanted in problem.find_forces:
        if isinstance(force := wanted.force, SectionForce) and force.at is not None:
            sections.setdefault((force.member, force.at), wanted.point)
    points = {
        (find.member, find.at): find.point
        for find in problem.finds
        if find.member and find.at and find.at != structure.member(find.member).length
        if sections.get((find.member, find.at)) != find.point
    }

    def paint(scene: Scene) -> None:
        scene.say(descriptions.geometry(structure, n))
        stringers(scene, path_of(problem) if problem.panel_points else (), scene.nodes)
        outline.structure(scene)
        load_symbols.loads(scene, problem.loads, angles=True, cases=problem.cases)
        _springs(scene)
        _rigidities(scene)
        for (name, distance), letter in points.items():
            at, side = scene.on(structure.member(name), distance), -scene.outside(structure.member(name))
            scene.say(descriptions.point(n.label(letter), descriptions.where(n, structure.member(name), distance)))
            scene.circle(at, 2.0, 0.0, None)
            scene.label(n.label(letter), (at + side * 2, side), (at - side * 2, -side))
        for (name, distance), letter in sections.items():
            section(scene, structure.member(name), distance, letter)
        with scene.telling():
            dimensions(scene, [*positions(structure, problem.loads), *asked, *sections], problem.loads)

    margin = 36 if structure.kind == "beam" else 90
    least = 45 + 17 * len(problem.loads) / len(structure.members)  # many loads need longer members
    return draw(structure, n, paint, loads=problem.loads, width=width, size=1.08, margin=margin, least=least)


@shows(lambda: gettext("The structure and its loads."))
def loaded(
    structure: Structure,
    loads: Sequence[Load],
    n: Notation,
    width: float = 3.0,
    *,
    bare: bool = False,
    names: bool = True,
    lengths: bool = False,
) -> Drawing:
    """`lengths` adds the dimension lines."""

    def paint(scene: Scene) -> None:
        outline.structure(scene, names)
        load_symbols.loads(scene, loads, bare)
        if lengths:
            with scene.telling(descriptions.geometry(structure, n)):
                dimensions(scene, positions(structure, loads), loads)

    return draw(structure, n, paint, loads=loads, width=width, size=0.85, margin=36)


def _springs(scene: Scene) -> None:
    """The stiffness of each spring, and the slope of each sloping roller."""
    for end, stiffness in scene.structure.joint_springs.items():
        member = scene.structure.member(end.member)
        at, side = outline.joint_place(scene, member, end.node), -scene.outside(member)
        spots = [(at + way * side * 6, way * side) for way in (1, -1)]
        text = _stiffness(scene, stiffness, MOMENT / ANGLE)
        with scene.telling(descriptions.spring(descriptions.end_of(member, end.node), text, "M")):
            scene.label(_named("k_r", text, "k"), *spots, size=scene.font_size - 0.5)
    for restraint in scene.structure.restraints:
        at, place = scene.node(restraint.node), descriptions.at_node(restraint.node)
        if restraint.stiffness is not None and restraint.component == "M":
            text = _stiffness(scene, restraint.stiffness, MOMENT / ANGLE)
            spots = [(at + side * 9, side) for side in (UP, UP + LEFT, UP + RIGHT, DOWN + LEFT, DOWN + RIGHT)]
            with scene.telling(descriptions.spring(place, text, "M")):
                scene.label(_named("k_r", text, "k"), *spots)
        elif restraint.stiffness is not None:
            ground = side_of(scene, restraint.node, scene.value.vector(restraint.direction))
            at += post(scene, restraint.node, ground)
            middle, foot = at + ground * SPRING * 0.55 * scene.zoom, at + ground * (SPRING + 4) * scene.zoom
            spots = [(middle + side * 5, side) for side in (ground * 1j, ground * -1j)]
            text = _stiffness(scene, restraint.stiffness, INTENSITY)
            with scene.telling(descriptions.spring(place, text, restraint.component)):
                scene.label(_named("k", text, "k"), *spots, (foot, ground))
        if restraint.normal is not None:
            ground = side_of(scene, restraint.node, scene.value.vector(restraint.normal))
            with scene.telling():  # the support has told the line of its reaction
                slope_mark(scene, at, ground, values.open_angle(scene.n, restraint.normal))


def _rigidities(scene: Scene) -> None:
    """Only where they differ between members; otherwise the statement gives them."""
    frame, size = scene.structure, scene.font_size - 0.5
    scene.say(*(sentence(gettext("{member} is rigid."), member=each.name) for each in frame.rigid_members))
    for member in frame.members:
        if member.is_bar and member.EA is None:
            along = scene.reading(member)
            with scene.telling():
                scene.label(r"EA=\infty", *scene.beside(member, along * 1j), along=along, size=size, rank=2)
    if len({stretch.EI for member in frame.bending for stretch in member.stretches}) > 1 or not all(
        member.is_prismatic for member in frame.members
    ):
        for member in frame.bending:
            for stretch in member.stretches:
                start, end, side = (
                    scene.on(member, stretch.start),
                    scene.on(member, stretch.end),
                    -scene.outside(member),
                )
                shares, off = (0.5, 0.35, 0.65, 0.22, 0.78), 1 if member.is_prismatic else 3
                spots = [(start + (end - start) * t + s * off, s) for s in (side, -side) for t in shares]
                text = _rigidity(scene, "EI", stretch.EI, RIGIDITY)
                with scene.telling(_stretch(scene, member, stretch, text)):
                    scene.label(text, *spots, size=size, rank=2)
    if len({member.EA for member in frame.members if member.EA is not None}) > 1:
        for member in frame.members:
            if member.EA is not None:
                text, along = _rigidity(scene, "EA", member.EA, FORCE), scene.reading(member)
                scene.say(descriptions.has(member.name, text))
                scene.label(text, *scene.beside(member, along * 1j), along=along, size=size, rank=2)


def _stretch(scene: Scene, member: Member, stretch: Stretch, rigidity: str) -> str:
    if len(member.stretches) == 1:
        return descriptions.has(member.name, rigidity)
    start, end = (descriptions.length(scene.n, at) for at in (stretch.start, stretch.end))
    message = gettext("Between {start} and {end} from {node}, {member} has the rigidity {rigidity}.")
    return sentence(
        message, start=start, end=end, node=member.first.name, member=member.name, rigidity=spoken(rigidity)
    )


def _rigidity(scene: Scene, name: str, value: Exact, dimension: Dimension) -> str:
    return _named(name, _stiffness(scene, value, dimension), "E")


def _named(name: str, text: str, letter: str) -> str:
    """A value that holds the usual `letter`, such as 2EI, says by itself what it is."""
    return text if letter in re.sub(r"\\mathrm\{\w*\}|\\[a-z]+", "", text) else f"{name}={text}"


def _stiffness(scene: Scene, value: Exact, dimension: Dimension) -> str:
    n = scene.n
    return n.with_unit(value, dimension) if value.is_number else n.rigidity(value)
