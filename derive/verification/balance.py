"""Equilibrium of the whole structure and of each joint, zero moment at the hinges, and zero shear at the slides."""

from __future__ import annotations

from derive.errors import VerificationError
from derive.exact import ZERO, total
from derive.mechanics.forces import Forces
from derive.methods.statics.balance import Axis, FreeBody, balance
from derive.model import MemberCouple

AXES: dict[Axis, str] = {"x": "horizontal forces", "y": "vertical forces", "moment": "moments"}


def check_whole(forces: Forces) -> None:
    structure = forces.structure
    whole, about = FreeBody.whole(structure), structure.nodes[0].name
    for axis, words in AXES.items():
        equation = balance(forces.loading, whole, axis, about)
        reactions = total(forces.known.get(key, ZERO) * arm for key, arm in equation.coefficients.items())
        if reactions != -equation.constant:
            raise VerificationError(f"the {words} on the whole structure do not balance")


def check_joints(forces: Forces) -> None:
    structure, loading = forces.structure, forces.loading
    for node in (each.name for each in structure.nodes):
        force, couple = loading.force(node), loading.couple(node)
        for restraint in structure.restraints_at(node):
            if restraint.component == "M":
                couple += forces.reaction(restraint)
            else:
                force += restraint.direction * forces.reaction(restraint)
        for member in structure.members_at(node):
            force -= forces.end_force(member, node)
            couple -= forces.end_moment(member, node)
        for words, left in zip(AXES.values(), (force.x, force.y, couple), strict=True):
            if left:
                raise VerificationError(f"the {words} on joint {node} do not balance")


def check_slides(forces: Forces) -> None:
    for end in forces.structure.slides:
        member = forces.structure.member(end.member)
        if forces.end_force(member, end.node).dot(member.top):
            raise VerificationError(f"the shear in {member.name} is not zero at the sliding joint {end.node}")


def check_hinges(forces: Forces) -> None:
    """Both the end moment and the diagram, which starts from zero unless a couple sits on the member's very end."""
    for member in forces.structure.members:
        for node, at, side in zip(member.nodes, (ZERO, member.length), (1, -1), strict=True):
            if not member.is_pinned(node):
                continue
            is_zero = not forces.end_moment(member, node)
            if is_zero and not member.is_bar:
                loads = forces.loading.span(member).forces
                applied = total(load.size for load in loads if isinstance(load, MemberCouple) and load.at == at)
                is_zero = forces.diagram(member)[0 if side > 0 else -1].M(at) == applied * side
            if not is_zero:
                raise VerificationError(f"the moment in {member.name} is not zero at the hinge {node}")
