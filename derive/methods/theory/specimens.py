"""The small structures that the theory is worked on."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import Literal, TypeAlias

from derive.exact import ZERO, Assumptions, Exact, symbol
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary
from derive.mechanics.response import Response
from derive.methods import force
from derive.methods.case import Case
from derive.model import Load, Member, Node, NodeCouple, Problem, Restraint, Stretch, Structure, Vector
from derive.steps import Name

L, EI, EA = symbol("L"), symbol("EI"), symbol("EA")
THETA_A, THETA_B, DELTA = symbol("theta_A"), symbol("theta_B"), symbol("Delta")
W, P, COUPLE, A, B = map(symbol, ["w", "P", "M", "a", "b"])  # A and B are the distances a and b = L - a
M_AB, M_BA = Name("M", "AB"), Name("M", "BA")

Support: TypeAlias = Literal["fixed", "pin", "roller", "free"]
HELD: dict[Support, tuple[Literal["Fx", "Fy", "M"], ...]] = {
    "fixed": ("Fx", "Fy", "M"),
    "pin": ("Fx", "Fy"),
    "roller": ("Fy",),
    "free": (),
}
UNIFORM = Member("AB", Node("A", Vector()), Node("B", Vector(L)), L, (Stretch(ZERO, L, EI),))
WITHIN_THE_SPAN = Assumptions((L - A,))


def restraints(supports: Mapping[str, Support]) -> tuple[Restraint, ...]:
    return tuple(Restraint(node, component) for node, kind in supports.items() for component in HELD[kind])


def beam(
    first: Support, second: Support, member: Member = UNIFORM, assumptions: Assumptions = WITHIN_THE_SPAN
) -> Structure:
    supports = dict(zip(member.nodes, (first, second), strict=True))
    return Structure((member.first, member.second), (member,), restraints(supports), assumptions)


@cache
def uniform_beam(first: Support, second: Support, *loads: Load) -> Response:
    return solved(beam(first, second), *loads)


def solved(structure: Structure, *loads: Load) -> Response:
    """By the force method."""
    return force.derive(Case.of(Problem(structure, loads))).response


def end_moments(response: Response) -> tuple[Exact, Exact]:
    """Of a single member, clockwise."""
    [member] = response.structure.members
    first, second = (response.forces.end_moment(member, node) for node in member.nodes)
    return first, second


def simply_supported(structure: Structure, *loads: Load) -> Forces:
    """A single member on a pin and a roller, which is the primary structure for its end moments."""
    simple = beam("pin", "roller", structure.members[0], structure.assumptions)
    return Primary(Equilibrium(simple)).under(Loading(simple, loads))


def under_end_couple(structure: Structure, node: str, size: Exact) -> Forces:
    return simply_supported(structure, NodeCouple(node, size))
