"""Reactions as arrows."""

from __future__ import annotations

from derive.figures import values
from derive.figures.drawing import DOWN, Pen, unit
from derive.figures.scene import Scene
from derive.figures.supports import side_of
from derive.mechanics.forces import Forces
from derive.model import Reaction, Restraint
from derive.steps import dimension_of, force_name

REACTION = Pen(0.95)


def reactions(
    scene: Scene, forces: Forces, restraints: list[Restraint], names: bool = False, bare: bool = False
) -> None:
    """In their true directions with their values, zeros left out; or with `names`, in their positive senses."""
    for restraint in sorted(restraints, key=lambda each: each.component == "M"):
        name = force_name(Reaction(restraint.node, restraint.component))
        if names:
            reaction(scene, restraint, 1, scene.n.name(name))
        elif value := scene.n.valued(forces.reaction(restraint)):
            reaction(scene, restraint, *values.magnitude(scene.n, value, dimension_of(restraint.component), name, bare))


def reaction(scene: Scene, restraint: Restraint, sense: int, maths: str) -> None:
    node, at = restraint.node, scene.node(restraint.node)
    if restraint.component != "M":
        direction = scene.value.vector(restraint.direction)
        scene.force(at, direction * sense, maths, side=side_of(scene, node, direction), pen=REACTION)
        return
    facing = scene.open_side(node, DOWN)
    has_symbol = node in scene.structure.supports and not scene.is_clear(
        at + 7 * unit(facing * 1j), at + 8 * unit(facing * 1j)
    )
    radius = 17 if has_symbol else 13
    scene.couple(at, sense > 0, maths, facing=facing, radius=radius, sweep=150 if has_symbol else 160, pen=REACTION)
