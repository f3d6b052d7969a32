"""What moment distribution rests on: the shares of a joint's members, and the stiffnesses that symmetry allows."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.mechanics.response import Response
from derive.methods.theory.parts import Agreement, Relation, WrittenEquation
from derive.methods.theory.slope_deflection import TURN_A, TURN_B, relations
from derive.methods.theory.specimens import (
    COUPLE,
    EI,
    M_AB,
    THETA_A,
    L,
    Support,
    beam,
    end_moments,
    restraints,
    solved,
    uniform_beam,
)
from derive.model import Member, Node, NodeCouple, Stretch, Structure, SupportRotation, Vector
from derive.steps import Line, Name, Named, Step, end_label, end_moment_name, sum_of

JOINT = Node("B", Vector())
# Each member's far node, its rigidity and its support.
ARMS: tuple[tuple[Node, Exact, Support], ...] = (
    (Node("A", Vector(-L)), 2 * EI, "fixed"),
    (Node("C", Vector(L)), EI, "pin"),
    (Node("D", Vector(ZERO, -4 * L / 5)), EI, "fixed"),
)


@dataclass(frozen=True)
class JointMember:
    member: Member
    is_pinned: bool
    stiffness: Line
    factor: Line
    moment: Line
    carried: Line


@dataclass(frozen=True)
class DistributionFactors(Step):
    identity = "theory/distribution_factors"
    response: Response
    shares: tuple[JointMember, ...]
    equilibrium: WrittenEquation
    stiffness: Line
    rotation: Line
    agreement: Agreement


@dataclass(frozen=True)
class Mirrored:
    response: Response
    moment: Line
    stiffness: Line
    agreement: Agreement


@dataclass(frozen=True)
class SymmetricStiffness(Step):
    identity = "theory/symmetric_stiffness"
    relation: Relation
    symmetric: Mirrored
    antisymmetric: Mirrored


def distribution_factors() -> DistributionFactors:
    members = [_arm(far, rigidity) for far, rigidity, _ in ARMS]
    supports = {far.name: support for far, _, support in ARMS}
    frame = Structure((JOINT, *(far for far, _, _ in ARMS)), tuple(members), restraints(supports))
    turned = [solved(beam("fixed", supports[m.second.name], m), SupportRotation("B", THETA_A)) for m in members]
    stiffnesses = [_stiffness(m, end_moments(each)[0] / THETA_A) for m, each in zip(members, turned, strict=True)]
    whole = Line.of(Name("K", "B"), sum_of(line.named for line in stiffnesses))
    couple = Named(Name("M"), COUPLE)
    rotation = Line.of(Name("theta", "B"), couple / whole.named)
    shares = []
    for member, stiffness, (near, far) in zip(members, stiffnesses, map(end_moments, turned), strict=True):
        factor = Line.of(Name("DF", end_label(member, "B")), stiffness.named / whole.named)
        moment = Line.of(end_moment_name(member, "B"), stiffness.named * rotation.named, factor.named * couple)
        carried = Line.of(end_moment_name(member, member.second.name), moment.named * (far / near))
        shares.append(JointMember(member, not far, stiffness, factor, moment, carried))
    response = solved(frame, NodeCouple("B", COUPLE))
    agreement = Agreement(
        (rotation.result, *(line.result for share in shares for line in (share.moment, share.carried))),
        (response.rotation("B") or ZERO, *(response.forces.end_moment(m, node) for m in members for node in m.nodes)),
    )
    equilibrium = WrittenEquation(sum_of(share.moment.named for share in shares), couple)
    return DistributionFactors(response, tuple(shares), equilibrium, whole, rotation, agreement)


def symmetric_stiffness() -> SymmetricStiffness:
    relation = relations()[0]

    def mirrored(sense: int) -> Mirrored:
        turn = Named(TURN_A, THETA_A)
        response = uniform_beam("fixed", "fixed", SupportRotation("A", THETA_A), SupportRotation("B", sense * THETA_A))
        near, far = (relation.bracket.coefficients[name] for name in (TURN_A, TURN_B))
        own, other = int(near.fraction) * turn, turn if far == 1 else far * turn
        moment = Line.of(M_AB, relation.factor * (own + other if sense > 0 else own - other))
        stiffness = Line.of(Name("K"), moment.named / turn)
        return Mirrored(response, moment, stiffness, Agreement((moment.result,), end_moments(response)[:1]))

    return SymmetricStiffness(relation, mirrored(-1), mirrored(1))


def _arm(far: Node, rigidity: Exact) -> Member:
    offset = far.position.x + far.position.y
    length = offset * (offset.sign() or 1)
    return Member(JOINT.name + far.name, JOINT, far, length, (Stretch(ZERO, length, rigidity),))


def _stiffness(member: Member, value: Exact) -> Line:
    label, multiple = end_label(member, "B"), int((value * member.length / member.EI).fraction)
    formula = multiple * Named(Name("EI", label), member.EI) / Named(Name("L", label), member.length)
    return Line.of(Name("K", label), formula, value)
