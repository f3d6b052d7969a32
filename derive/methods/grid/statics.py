"""A determinate grid by free bodies, and a requested displacement by a unit load."""

from __future__ import annotations

from derive.exact import ONE
from derive.methods.grid.balance import Balance, balance, bodies, outer_forces
from derive.methods.grid.grillage import Primary, State
from derive.methods.grid.names import displacement, line_for, variable
from derive.methods.grid.steps import Statics, UnitLoad
from derive.methods.grid.work import Table, settlements
from derive.methods.unit_load.work import added_up
from derive.model import DOWN, MemberCouple, NodeForce, PointLoad
from derive.model.grid import Beam, GridCouple, GridFind, GridForce, GridLoad
from derive.steps import Line


def by_statics(state: State) -> Statics:
    """Takes one body at a time while one has no more unknowns than equations, and then the rest together."""
    grillage = state.grillage
    waiting, found = bodies(grillage), set[GridForce]()
    solved: list[tuple[tuple[Balance, ...], tuple[Line, ...]]] = []

    def unknown(body: tuple[Beam, ...]) -> list[GridForce]:
        return [force for force in outer_forces(grillage, body) if force not in found]

    def written(body: tuple[Beam, ...]) -> Balance:
        forces = unknown(body)
        return balance(state, body, forces[0].node if forces else body[0].nodes[0], forces)

    def is_ready(body: tuple[Beam, ...]) -> bool:
        return len(unknown(body)) <= 2 + (len(body) > 1 or any(each.component == "T" for each in unknown(body)))

    while waiting:
        chosen = next(([body] for body in waiting if is_ready(body)), waiting)
        forces = dict.fromkeys(force for body in chosen for force in unknown(body))
        results = tuple(line_for(variable(grillage, force), state(force)) for force in forces)
        solved.append((tuple(map(written, chosen)), results))
        found.update(forces)
        waiting = [body for body in waiting if body not in chosen]
    return Statics(state, tuple(solved), Table((state,)))


def unit_load(find: GridFind) -> GridLoad:
    """In the positive sense of the displacement."""
    if find.node is not None:
        return NodeForce(find.node, ONE, -DOWN) if find.axis is None else GridCouple(find.node, ONE, find.axis)
    assert find.member is not None
    return (
        PointLoad(find.member, find.at, ONE, -DOWN)
        if find.component == "dz"
        else MemberCouple(find.member, find.at, ONE)
    )


def by_unit_load(find: GridFind, real: State, primary: Primary, by_products: bool) -> UnitLoad:
    virtual = primary.under([unit_load(find)], "find")
    table, quantity = Table((real, virtual), by_products), displacement(find)
    terms = table.elastic(virtual, real) + settlements(virtual, real)
    return UnitLoad(find, primary.releases, table, added_up(quantity.name, terms, quantity.dimension, quantity.sense))
