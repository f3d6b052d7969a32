"""Which structures the methods of the elastic curve can work."""

from __future__ import annotations

from itertools import groupby

from derive.methods.case import Case
from derive.methods.elastic_curve.beam import in_order, left_node
from derive.methods.elastic_curve.given import lengthwise
from derive.model import Structure

KINDS = {
    "frame": "the members do not all lie on one horizontal line",
    "truss": "the bars of a truss do not bend",
    "mixed": "the structure has bars as well as members that bend",
}


def unless_one_beam(structure: Structure) -> str | None:
    if structure.kind != "beam":
        return f"it works straight beams only, and {KINDS[structure.kind]}"
    lefts = {left_node(member) for member in structure.members}
    rights = {member.far(left_node(member)) for member in structure.members}
    if not len(lefts) == len(rights) == len(structure.members) == len(structure.nodes) - 1:
        return "it works one beam at a time, and the members do not follow each other end to end"
    return None


def unless_plain_beam(structure: Structure, takes_joints: bool = False) -> str | None:
    """The objection to anything but one straight beam that deflects by bending alone.

    A method that `takes_joints` lets the curve jump at a slide or a spring between two members.
    """
    if reason := unless_one_beam(structure):
        return reason
    if sheared := [member.name for member in structure.members if member.GA is not None]:
        return f"it counts bending alone, and GA is given for {', '.join(sheared)}"
    joints = [end.node for end in (*structure.slides, *structure.joint_springs)]
    if joints and not takes_joints:
        return f"it lets the curve break only at hinges, and there is a slide or a spring joint at {joints[0]}"
    for node in joints:
        slides = any(end.node == node for end in structure.slides)
        is_held = any(x.component == "M" or (slides and x.direction.y) for x in structure.restraints_at(node))
        if is_held or joints.count(node) > 1 or len(structure.rigid_at(node)) < 2:
            return f"the slide or spring at {node} is not simply a joint between two members of the beam"
    if lengthwise(structure) is None:
        return "only sloping rollers hold the beam lengthwise, so its deflections depend on how far it slides"
    return None


def objection(case: Case) -> str | None:
    return unless_plain_beam(case.structure) or unless_bending_decides(case)


def objection_to_integrating(case: Case) -> str | None:
    return unless_plain_beam(case.structure, takes_joints=True) or unless_bending_decides(case)


def unless_bending_decides(case: Case) -> str | None:
    """The objection to redundants that the elastic curve does not give."""
    structure, loading = case.structure, case.loading
    if not case.classification.static:
        return None
    if sloping := [each.node for each in structure.restraints if each.normal]:
        return f"the beam is indeterminate, and the sloping roller at {', '.join(sloping)} ties bending to stretching"
    held = [each for each in structure.restraints if each.component == "Fx"]
    spans = list(map(loading.span, loading.loaded))
    is_pushed = any(loading.force(node.name).x for node in structure.nodes) or any(
        x.far_axial or any(s.N for s in x.segments) for x in spans
    )
    is_strained = any(map(loading.movement, held)) or any(x.strain for x in spans)
    gives = any(each.EA is not None for each in structure.members) or any(each.stiffness for each in held)
    if len(held) > 1 and (is_strained or (is_pushed and gives)):
        return "it counts bending alone, and here stretching decides how the supports share what acts along the beam"
    for is_rigid, run in groupby(in_order(structure), lambda member: member.is_rigid):
        nodes = {node for member in run for node in member.nodes}
        if is_rigid and sum(each.node in nodes and each.component != "Fx" for each in structure.restraints) > 2:
            return "a rigid length has more than two reactions, and no curvature to tell how they share its load"
    return None
