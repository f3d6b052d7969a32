"""A grid's forces as named lines: at its supports and contacts, along its beams, and as shares of the loads."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from derive.exact import ZERO
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import grillage_of
from derive.mechanics.primary import value_of
from derive.model import End, NodeForce
from derive.model.grid import Beam
from derive.steps import FORCE, Line, Name, Named, Number
from derive.steps.grid_names import variable


@dataclass(frozen=True)
class LoadShare:
    """The part of the load at a node that one of the beams there carries."""

    node: str
    beam: Beam
    line: Line


def grid_forces(forces: Forces, kind: str) -> list[Line]:
    """Those of one `GridForce.kind`."""
    grillage = grillage_of(forces.structure)
    return [variable(grillage, f).line(value_of(forces, f)) for f in grillage.unknowns if f.kind == kind]


def sections(forces: Forces) -> Iterator[tuple[Name, End, int]]:
    """The beams' bending moments at their nodes: each one's name, an end moment, and the sign that makes it sag."""
    for beam in grillage_of(forces.structure).grid.beams:
        for index, node in enumerate(beam.nodes):
            sides = [(index - 1, -1), (index, 1)]
            ends = [(End(beam.members[i], node), sense) for i, sense in sides if 0 <= i < len(beam.members)]
            is_continuous = len({forces.known.get(end, ZERO) * sense for end, sense in ends}) == 1
            for end, sense in ends[:1] if is_continuous else ends:
                if forces.known.get(end):
                    yield Name("M", node, beam.name if is_continuous else end.member), end, sense


def shares(forces: Forces) -> Iterator[LoadShare]:
    """If all the loads stand on crossings, what each beam there takes: the force from above less that from below."""
    grillage, loading = grillage_of(forces.structure), forces.loading
    grid = grillage.grid
    crossings = [
        node
        for node, stack in grid.stacks.items()
        if len(stack) > 1 and node not in grillage.supports and all(len(grid.beams_at(joint)) == 1 for joint in stack)
    ]
    if not all(isinstance(load, NodeForce) and load.node in crossings for load in loading.loads):
        return
    for node in filter(loading.force, crossings):
        contacts = [contact.force for contact in grid.contacts if contact.upper.node == node]
        named = (Named(variable(grillage, each).name, value_of(forces, each)) for each in contacts)
        pushes = [Number(-loading.force(node).y), *named]
        for index, joint in enumerate(grid.stacks[node]):
            [beam], above = grid.beams_at(joint), pushes[index]
            term = above - pushes[index + 1] if index < len(contacts) else above
            yield LoadShare(node, beam, Line.of(Name("P", node, beam.name), term, dimension=FORCE))
