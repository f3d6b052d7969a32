"""Free bodies: the whole structure, the primary structure, its members and a joint."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.structure import descriptions, loads, outline
from derive.figures.structure.exploded import exploded
from derive.figures.structure.reactions import reactions as draw_reactions
from derive.figures.structure.releases import Acting, cut_members, redundants
from derive.figures.structure.supports import hinge, supports
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing
from derive.figures.toolkit.proportions import proportions
from derive.figures.toolkit.scene import ROOMY_MEMBER, Scene, draw, fitted
from derive.mechanics.forces import Forces, axial_key
from derive.mechanics.primary import released
from derive.model import (
    Load,
    Redundant,
    SectionForce,
)
from derive.model.loads import Movement, Strain
from derive.notation import Notation
from derive.steps import Name, force_name


@shows(lambda: gettext("The whole structure as a free body."))
def whole(
    forces: Forces, n: Notation, width: float = TEXT_WIDTH, names: bool = False, *, bare: bool = False
) -> Drawing:
    """Reactions in their true directions; with `names`, in their positive senses, for writing the equations."""

    def paint(scene: Scene) -> None:
        paint_whole(scene, forces, names, bare)

    return draw(forces.structure, n, paint, loads=forces.loading.loads, width=width, margin=70)


def paint_whole(scene: Scene, forces: Forces, names: bool = False, bare: bool = False) -> None:
    outline.members(scene)
    outline.hinges(scene)
    outline.node_names(scene)
    loads.loads(scene, _applied(forces.loading.loads), bare)
    draw_reactions(scene, forces, list(forces.structure.restraints), names, bare)


@shows(lambda: gettext("The structure in one case of loading."))
def primary(
    forces: Forces,
    releases: Sequence[Redundant],
    n: Notation,
    acting: Mapping[Redundant, Name | Exact] | None = None,
    reactions: bool = True,
    width: float = TEXT_WIDTH,
    *,
    bare: bool = False,
) -> Drawing:
    """The released structure under `forces.loading`, with the redundants in `acting` in their positive senses."""
    structure = released(forces.structure, releases)

    def paint(scene: Scene) -> None:
        paint_primary(scene, forces, releases, acting or {}, bare)
        if reactions:
            draw_reactions(scene, forces, list(structure.restraints), bare=bare)

    cuts = [structure.member(each.member) for each in acting or {} if isinstance(each, SectionForce)]
    least = 0 if not cuts else 80 if all(member.is_bar for member in cuts) else 120  # room for the arrows at a cut
    return draw(structure, n, paint, loads=forces.loading.loads, width=width, size=0.88, margin=60, least=least)


def paint_primary(
    scene: Scene, forces: Forces, releases: Sequence[Redundant], acting: Acting, bare: bool, without: Sequence[str] = ()
) -> None:
    """`without` names members that the caller draws."""
    cut = cut_members(scene, releases, acting, bare).union(without)
    outline.members(scene, only=[member for member in scene.structure.members if member.name not in cut])
    outline.hinges(scene)
    supports(scene)
    outline.node_names(scene)
    loads.loads(scene, _applied(forces.loading.loads), bare)
    redundants(scene, forces.structure, acting, bare)


@shows(lambda: gettext("Each member as a free body."))
def members(forces: Forces, n: Notation, width: float = TEXT_WIDTH, *, only: Sequence[str] | None = None) -> Drawing:
    """Each member with its loads, and its end moments, shears and axial forces in their true directions.

    `only` names some of the members, to spread a large frame over several figures.
    """
    structure = forces.structure
    return exploded(forces, list(structure.members if only is None else map(structure.member, only)), n, width)


@shows(lambda: gettext("A joint as a free body."))
def joint(
    forces: Forces,
    node: str,
    n: Notation,
    width: float = 2.4,
    names: Mapping[str, Name] | None = None,
    bare: bool = False,
    is_support_open: bool = False,
    given: Mapping[str, Exact] | None = None,
) -> Drawing:
    """A truss joint with its loads. Bar forces go by name, as tensions, and so do reactions that are still open.

    The forces of released bars are `given`, by their keys.
    """
    structure = forces.structure
    value = proportions(structure, forces.loading.loads)

    def at_scale(reach: float) -> Drawing:
        scene = Scene(structure, n, value, ROOMY_MEMBER / min(value(member.length) for member in structure.members))
        at = scene.node(node)
        for member, direction in zip(structure.members_at(node), scene.leaving(node), strict=True):
            stub, tip = at + direction * reach * 0.4, at + direction * reach
            scene.line(at, stub, pen=outline.pen_of(scene, member)._replace(width=1.7))
            scene.arrow(stub + direction * 2, tip)
            name = names[axial_key(member)] if names else force_name(SectionForce(member.name, "N"))
            size = (given or {}).get(axial_key(member))
            text = n.name(name) + ("" if size is None else f"={scene.n.number(size)}")
            scene.say(descriptions.pull(member, text, node, direction))
            scene.label(text, (tip, direction))
        hinge(scene, at)
        loads.loads(scene, _applied(forces.loading.at_node(node)), bare)
        draw_reactions(scene, forces, structure.restraints_at(node), is_support_open, bare)
        side = scene.open_side(node)
        scene.label(
            n.label(node), *((at + side * turn * 3, side * turn) for turn in (1, 0.7 + 0.7j, 0.7 - 0.7j, -1)), rank=1
        )
        return scene.drawing()

    return fitted(at_scale, 40, 2, width)


def _applied(acting: Sequence[Load]) -> list[Load]:
    return [load for load in acting if not isinstance(load, Movement | Strain)]
