"""Forces that statics and compatibility leave open, because members are rigid.

Axial forces are taken as the limit for equal, very large EA: of all the forces that balance, those with the least
∫N² dx. Moments in rigid members are settled before them, as the limit for equal EI: those with the least ∫M² dx.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence

from derive.errors import InputError
from derive.exact import ZERO, Exact, solve_square, total
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.flexibility import chord_angles, unit_moments
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Loading
from derive.model import End, Member


def require_room(equilibrium: Equilibrium, loading: Loading) -> None:
    """Refuse a settlement, temperature rise or misfit that rigid members could only take with an infinite force."""
    structure = equilibrium.structure
    imposed: dict[Unknown, Exact] = {each.name: -loading.movement(each) for each in structure.restraints}
    imposed |= {axial_key(member): loading.span(member).strain * member.length for member in loading.loaded}
    for span in (loading.span(member) for member in loading.loaded if member.is_rigid):
        imposed |= zip(span.member.ends, chord_angles(span, span.segments), strict=True)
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
    for state in equilibrium.unbent_self_stresses:
        if total(value * imposed.get(key, ZERO) for key, value in state.items()):
            raise InputError.of(
                f"the imposed movement must bend {_bent(state)}, but a rigid member cannot bend",
                "Give EI for these members, or free a support or put it on a spring.",
                "loads",
            )


def require_settled(equilibrium: Equilibrium) -> None:
    """For a moving load, whose lines would show the bending of members that are said not to bend."""
    if states := equilibrium.unbent_self_stresses:
        raise InputError.of(
            f"rigidity leaves the moments in {_bent(states[0])} undetermined, so a load that moves cannot be worked",
            "Give EI for these members, or put a support on a spring.",
            "members",
        )


def _bent(state: Mapping[Unknown, Exact]) -> str:
    return ", ".join(dict.fromkeys(key.member for key in state if isinstance(key, End)))


def unbent_states(equilibrium: Equilibrium) -> list[Forces]:
    return [Forces(Loading(equilibrium.structure), state) for state in equilibrium.unbent_self_stresses]


def bending_product(state: Forces, forces: Forces) -> Exact:
    """Σ ∫mM dx, for a self-stress `state`."""
    products = []
    for member in map(state.structure.member, state.stressed & forces.stressed):
        near, far = unit_moments(member)
        moment = near * state.end_moment(member, member.first.name) + far * state.end_moment(member, member.second.name)
        products += [(part.M * moment).integral(part.start, part.end) for part in forces.diagram(member)]
    return total(products)


def self_stresses(equilibrium: Equilibrium) -> list[Forces]:
    return [Forces(Loading(equilibrium.structure), state) for state in equilibrium.rigid_self_stresses]


def axial_area(forces: Forces, member: Member) -> Exact:
    """∫N dx along a member."""
    return total(segment.N.integral(segment.start, segment.end) for segment in forces.diagram(member))


def axial_product(state: Forces, forces: Forces) -> Exact:
    """Σ ∫nN dx, for a self-stress `state`."""
    members = (state.structure.member(name) for name in state.stressed & forces.stressed)
    return total(state.axial(member) * axial_area(forces, member) for member in members)


def amounts_for(
    states: Sequence[Forces], products: Sequence[Exact], product: Callable[[Forces, Forces], Exact] = axial_product
) -> list[Exact]:
    """The multiples of the self-stresses whose sum has these `products` with them."""
    return solve_square([[product(state, other) for other in states] for state in states], products)


def shared_equally(forces: Forces, equilibrium: Equilibrium) -> Forces:
    """The forces with the open ones set to their limit."""
    for states, product in ((unbent_states(equilibrium), bending_product), (self_stresses(equilibrium), axial_product)):
        gaps = [-product(state, forces) for state in states]
        if any(gaps):
            forces = forces.plus(zip(amounts_for(states, gaps, product), states, strict=True))
    return forces


def from_end_moments(
    equilibrium: Equilibrium, loading: Loading, known: Mapping[Unknown, Exact], is_rounded: bool = False
) -> Forces:
    """All forces, given every end moment, spring force and axial force of a member with EA: the rest is statics.

    The end moments of rigid members may be left out.
    """
    ends = (key for key in equilibrium.columns if isinstance(key, End) and key not in equilibrium.unbending)
    moments: dict[Unknown, Exact] = dict.fromkeys(ends, ZERO)
    return shared_equally(equilibrium.completed(loading, moments | dict(known), is_rounded), equilibrium)
