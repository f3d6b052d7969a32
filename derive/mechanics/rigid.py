"""Axial forces that statics and bending leave open, because members are axially rigid.

They are taken as the limit for equal, very large EA: of all the forces that balance, those with the least ∫N² dx.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.errors import InputError
from derive.exact import ZERO, Exact, solve_square, total
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Loading
from derive.model import End, Member


def require_room(equilibrium: Equilibrium, loading: Loading) -> None:
    """Refuse a settlement, temperature rise or misfit that rigid members could only take with an infinite force."""
    structure = equilibrium.structure
    imposed: dict[Unknown, Exact] = {each.name: -loading.movement(each) for each in structure.restraints}
    imposed |= {axial_key(member): loading.span(member).strain * member.length for member in loading.loaded}
    if not any(imposed.values()):
        return
    for state in equilibrium.rigid_self_stresses:
        if total(value * imposed.get(key, ZERO) for key, value in state.items()):
            names = ", ".join(member.name for member in structure.members if axial_key(member) in state)
            raise InputError.of(
                f"the imposed movement must change the length of {names}, but without EA a member cannot stretch",
                "Give EA for these members, as in `EA: EA`, or free a support in that direction.",
                "loads",
            )


def self_stresses(equilibrium: Equilibrium) -> list[Forces]:
    return [Forces(Loading(equilibrium.structure), state) for state in equilibrium.rigid_self_stresses]


def axial_area(forces: Forces, member: Member) -> Exact:
    """∫N dx along a member."""
    return total(segment.N.integral(segment.start, segment.end) for segment in forces.diagram(member))


def axial_product(state: Forces, forces: Forces) -> Exact:
    """Σ ∫nN dx, for a self-stress `state`."""
    members = (state.structure.member(name) for name in state.stressed & forces.stressed)
    return total(state.axial(member) * axial_area(forces, member) for member in members)


def amounts_for(states: Sequence[Forces], products: Sequence[Exact]) -> list[Exact]:
    """The multiples of the self-stresses whose sum has these `axial_product`s with them."""
    return solve_square([[axial_product(state, other) for other in states] for state in states], products)


def shared_equally(forces: Forces, equilibrium: Equilibrium) -> Forces:
    """The forces with the open axial ones set to their limit."""
    states = self_stresses(equilibrium)
    gaps = [-axial_product(state, forces) for state in states]
    if not any(gaps):
        return forces
    return forces.plus(zip(amounts_for(states, gaps), states, strict=True))


def from_end_moments(
    equilibrium: Equilibrium, loading: Loading, known: Mapping[Unknown, Exact], is_rounded: bool = False
) -> Forces:
    """All forces, given every end moment, spring force and axial force of a member with EA: the rest is statics."""
    moments: dict[Unknown, Exact] = {key: ZERO for key in equilibrium.columns if isinstance(key, End)}
    return shared_equally(equilibrium.completed(loading, moments | dict(known), is_rounded), equilibrium)
