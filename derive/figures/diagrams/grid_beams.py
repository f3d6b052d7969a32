"""One beam of a grid in elevation: the forces on it, with its diagrams underneath."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from derive.catalogue import gettext
from derive.exact import total
from derive.figures.diagrams import ordinates
from derive.figures.diagrams.force_diagrams import paint_diagram
from derive.figures.diagrams.key_values import Component
from derive.figures.structure import outline
from derive.figures.structure.loads import loads
from derive.figures.toolkit import values
from derive.figures.toolkit.description import shows
from derive.figures.toolkit.drawing import DOWN, Drawing
from derive.figures.toolkit.isometric import grid_proportions
from derive.figures.toolkit.panels import stack
from derive.figures.toolkit.placing import Spot
from derive.figures.toolkit.scene import Scene, extent_of, fitted
from derive.mechanics.forces import Forces, axial_key
from derive.mechanics.grillage import grillage_of, of_beam
from derive.mechanics.primary import value_of
from derive.methods.solution.grid_results import sections
from derive.model import DistributedLoad, Load, NodeCouple, NodeForce, Temperature
from derive.model.grid import Beam
from derive.notation import Notation
from derive.steps import FORCE, MOMENT, Name
from derive.steps.grid_names import variable

NEAT = 8.5  # ems


@shows(lambda: gettext("One beam of the grid in elevation, above its diagrams."))
def elevation(
    whole: Forces, beam: Beam, n: Notation, titles: Sequence[str], width: float = 3.0, bare: bool = False
) -> Drawing:
    """`titles` name the diagrams, whose first letters say which they are: V, M or T, in either case."""
    forces = of_beam(whole, beam)
    structure, acting = forces.structure, acting_on(forces)
    grillage = grillage_of(whole.structure)
    value, names = grid_proportions(grillage.plan, grillage.grid), {} if n.numeric else _renamed(whole, beam, n)
    # A torque is drawn as an axial force would be.
    twisted = Forces(forces.loading, {axial_key(member): whole.axial(member) for member in structure.members})

    def at_scale(scale: float) -> Drawing:
        scenes = [Scene(structure, n, value, scale)]
        outline.members(scenes[0])
        _free_body(scenes[0], whole, beam, acting, bare)
        outline.node_names(scenes[0])
        for title in titles:
            letter = title[0].upper()
            if letter != "T" or any(twisted.known.values()):
                scenes.append(scene := _Renaming(structure, n, value, scale))
                scene.names, scene.said = names, set()
                component: Component = "N" if letter == "T" else "V" if letter == "V" else "M"
                paint_diagram(scene, twisted if letter == "T" else forces, component, places=title in "VM", names=False)
                unit = None if bare else FORCE if letter == "V" else MOMENT
                ordinates.title(scene, values.titled(n, title, unit), beside=width > 4 or bare or not n.numeric)
        return stack([scene.drawing() for scene in scenes], gap=10)

    extent = extent_of(structure, value).width
    return fitted(at_scale, (100 + 40 * len(structure.members)) / extent, extent, width, 55)


class _Renaming(Scene):
    """The plane diagrams put a name in place of a long value. This gives it the name that the grid's page uses."""

    names: Mapping[str, str]
    said: set[str]

    def label(self, maths: str, *spots: Spot, **options: Any) -> None:
        if maths not in self.names:
            super().label(maths, *spots, **options)
        elif self.names[maths] not in self.said:
            self.said.add(self.names[maths])
            super().label(self.names[maths], *spots, **options)


def _moment_names(whole: Forces, beam: Beam) -> dict[str, Name]:
    """The bending moment at each of the beam's nodes, by the name it has in the superposition."""
    return {end.node: name for name, end, _ in sections(whole) if end.member in beam.members}


def _renamed(whole: Forces, beam: Beam, n: Notation) -> dict[str, str]:
    names, moments = {}, _moment_names(whole, beam)
    reactions = {each.node: each.force for each in grillage_of(whole.structure).grid.restraints if each.axis is None}
    forces = of_beam(whole, beam)
    for member in forces.structure.members:
        for node, sign, shear in zip(member.nodes, ("", "-"), forces.end_shears(member), strict=True):
            plane = {letter: n.name(values.end_name(letter, member, node)) for letter in "NVM"}
            names[plane["N"]] = n.name(Name("T", member.name))
            if node in moments:
                own = moments[node] if moments[node].upper == beam.name else Name("M", node, member.name)
                names[sign + plane["M"]] = n.name(own)
            if node in reactions and value_of(whole, reactions[node]) == (-shear if sign else shear):
                names[plane["V"]] = sign + n.name(Name("R", node))
    return names


def _free_body(scene: Scene, whole: Forces, beam: Beam, acting: Sequence[Load], bare: bool) -> None:
    """A force whose value is too long for the figure goes by its name."""
    n, grillage = scene.n, grillage_of(whole.structure)
    at_nodes = [load for load in acting if isinstance(load, NodeForce | NodeCouple)]
    named = [load for load in at_nodes if not n.numeric and not values.signed(n, load.size, MOMENT, True, NEAT)]
    loads(scene, [load for load in acting if load not in named], bare)
    for load in named:
        node, at = load.node, scene.node(load.node)
        if isinstance(load, NodeCouple):
            sagging = -1 if node == beam.nodes[-1] else 1
            name = Name("M", node, beam.name) if len(scene.leaving(node)) == 1 else Name("C", node, beam.name)
            sense, text = values.magnitude(n, load.size * sagging, MOMENT, name, widest=NEAT)
            scene.couple(at, sense * sagging > 0, text, facing=scene.open_side(node), sweep=150, radius=12, fit=True)
            continue
        known = (force for force in grillage.unknowns if force.node == node and force.component in ("Fz", "F"))
        same = next((force for force in known if value_of(whole, force) in (load.size, -load.size)), None)
        name, size = (
            (variable(grillage, same).name, value_of(whole, same)) if same else (Name("P", node, beam.name), load.size)
        )
        sense, text = values.magnitude(n, size, FORCE, name, widest=NEAT)
        scene.force(at, DOWN * sense * (1 if size == load.size else -1), text)


def acting_on(forces: Forces) -> list[Load]:
    """The loads on a beam's members, and the net force and bending couple that it takes at each node."""
    structure, acting = forces.structure, list(forces.loading.loads)
    for node in structure.nodes:
        members = structure.members_at(node.name)
        acting.append(NodeForce(node.name, -total(forces.end_force(each, node.name).y for each in members)))
        acting.append(NodeCouple(node.name, total(forces.end_moment(each, node.name) for each in members)))
    return [load for load in acting if isinstance(load, DistributedLoad | Temperature) or load.size]
