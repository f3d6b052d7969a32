"""A grid's final forces: the redundants' effects added to those of the loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from derive.exact import Exact
from derive.methods.force.superposition import as_factor
from derive.methods.grid.grillage import State
from derive.methods.grid.names import line_for, variable
from derive.methods.grid.steps import Release, Share, Superposition
from derive.methods.writing import times
from derive.model import NodeForce, Problem
from derive.model.grid import GridForce
from derive.steps import (
    FORCE,
    MOMENT,
    Line,
    Name,
    Named,
    Number,
    Term,
    sum_of,
)


def superposition(problem: Problem, loaded: State, solved: Sequence[tuple[Release, Exact]]) -> Superposition:
    grillage = loaded.grillage

    def summed(force: GridForce, sense: int = 1) -> Term:
        terms: list[Term] = [Number(loaded(force) * sense, guarded=True)]
        for release, amount in solved:
            if share := release.unit(force) * sense:
                terms.append(times(share, as_factor(problem, release.variable.name, amount), guarded=True))
        return sum_of(terms)

    sums = {force: summed(force) for force in grillage.actions}
    state = State(grillage, loaded.loads, {force: term.value for force, term in sums.items()})

    def lines(kind: str) -> tuple[Line, ...]:
        shown = (force for force in sums if force.kind == kind and (kind != "torque" or state(force)))
        return tuple(line_for(variable(grillage, force), sums[force]) for force in shown)

    moments = (Line.of(name, summed(force, sense), dimension=MOMENT) for name, force, sense in sections(state))
    names = tuple(release.variable.name for release, _ in solved)
    return Superposition(
        names, lines("reaction"), lines("contact"), tuple(shares(state)), tuple(moments), lines("torque"), state
    )


def sections(state: State) -> Iterator[tuple[Name, GridForce, int]]:
    """The beams' bending moments at their nodes: each one's name, an end moment, and the sign that makes it sag."""
    for beam in state.grillage.grid.beams:
        for index, node in enumerate(beam.nodes):
            sides = [(index - 1, -1), (index, 1)]
            ends = [(GridForce("M", node, beam.members[i]), sense) for i, sense in sides if 0 <= i < len(beam.members)]
            is_continuous = len({state(force) * sense for force, sense in ends}) == 1
            for force, sense in ends[:1] if is_continuous else ends:
                if state(force):
                    yield Name("M", node, beam.name if is_continuous else force.member), force, sense


def shares(state: State) -> Iterator[Share]:
    """If all the loads stand on crossings, what each beam there takes: the force from above less that from below."""
    grillage, grid = state.grillage, state.grillage.grid
    supported = {each.node for each in grid.restraints}
    crossings = [
        node
        for node, stack in grid.stacks.items()
        if len(stack) > 1 and node not in supported and all(len(grid.beams_at(joint)) == 1 for joint in stack)
    ]
    if not all(isinstance(load, NodeForce) and load.node in crossings for load in state.loads):
        return
    for node in filter(state.node_force, crossings):
        forces = [contact.force for contact in grid.contacts if contact.upper.node == node]
        pushes = [Number(-state.node_force(node)), *(Named(variable(grillage, f).name, state(f)) for f in forces)]
        for index, joint in enumerate(grid.stacks[node]):
            [beam], above = grid.beams_at(joint), pushes[index]
            term = above - pushes[index + 1] if index < len(forces) else above
            yield Share(node, beam, Line.of(Name("P", node, beam.name), term, dimension=FORCE))
