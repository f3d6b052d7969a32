"""The symbols of a grid's forces and displacements."""

from __future__ import annotations

from derive.mechanics.grillage import Grillage
from derive.model.grid import GridFind, GridForce
from derive.steps import ANGLE, FORCE, LENGTH, MOMENT, Name, end_moment_name
from derive.steps.elimination import Variable


def variable(grillage: Grillage, force: GridForce) -> Variable:
    """R_A, M_A, T_A and M_Ax for reactions, F_E for a contact, and M_AB and T_AB in a member."""
    grid, node = grillage.grid, force.node
    if force.kind == "contact":
        return Variable(Name("F", node, grid.beam(force.member).name if force.is_stacked else ""), FORCE)
    if force.kind == "moment":
        return Variable(end_moment_name(grillage.plan.member(force.member), node), MOMENT)
    if force.component == "Fz":
        return Variable(Name("R", node), FORCE, "y")
    name = Name(force.component[0], _indexed(node or force.member, force.component[1:]))
    return Variable(name, MOMENT, "turn" if force.component == "M" else None)


def displacement(find: GridFind) -> Variable:
    place = find.node or find.member or ""
    if find.component == "dz":
        return Variable(Name("Delta", place), LENGTH, "y")
    if find.component == "rotation":
        return Variable(Name("theta", place), ANGLE, "turn")
    return Variable(
        Name("phi", place) if find.component == "twist" else Name("theta", _indexed(place, find.component[1])), ANGLE
    )


def _indexed(place: str, axis: str) -> str:
    return place + "," * bool(axis and len(place) > 1) + axis
