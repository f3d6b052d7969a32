"""Reactions as arrows."""

from __future__ import annotations

from derive.figures.structure import descriptions
from derive.figures.structure.supports import side_of
from derive.figures.toolkit import values
from derive.figures.toolkit.drawing import DOWN
from derive.figures.toolkit.scene import Scene
from derive.mechanics.forces import Forces
from derive.model import Reaction, Restraint
from derive.steps import Dimension, dimension_of, force_name


def reactions(
    scene: Scene, forces: Forces, restraints: list[Restraint], names: bool = False, bare: bool = False
) -> None:
    """In their true directions with their values, zeros left out; or with `names`, in their positive senses."""
    dimensions: dict[Dimension, None] = {}
    for restraint in sorted(restraints, key=lambda each: each.component != "M"):
        name, dimension = force_name(Reaction(restraint.node, restraint.component)), dimension_of(restraint.component)
        if names:
            reaction(scene, restraint, 1, scene.n.name(name))
        elif value := scene.n.valued(forces.reaction(restraint)):
            is_bare = bare or (scene.is_crowded and len(restraints) > 5)
            reaction(scene, restraint, *values.magnitude(scene.n, value, dimension, name, is_bare, scene.widest))
            dimensions |= {dimension: None} if is_bare and not bare else {}
    if dimensions:
        bounds = scene.bounds()
        note = values.unit_note(scene.n, *sorted(dimensions, key=lambda each: each.length))
        scene.label(note, (complex(bounds.centre.real, bounds.bottom), DOWN))


def reaction(scene: Scene, restraint: Restraint, sense: int, maths: str) -> None:
    """On the side where the support is, or was."""
    node, at, place = restraint.node, scene.node(restraint.node), descriptions.at_node(restraint.node)
    if restraint.component == "M":
        with scene.telling(descriptions.moment(maths, sense > 0, place)):
            scene.couple(at, sense > 0, maths, facing=scene.open_side(node, DOWN), radius=12, sweep=140, fit=True)
    else:
        direction = scene.value.vector(restraint.direction)
        with scene.telling(
            descriptions.force(maths, descriptions.heading(scene.n, restraint.direction * sense), place)
        ):
            scene.force(at, direction * sense, maths, side=side_of(scene, node, direction))
