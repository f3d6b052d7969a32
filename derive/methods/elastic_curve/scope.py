"""Which structures the methods of the elastic curve can work."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.elastic_curve.beam import left_node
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


def unless_plain_beam(structure: Structure) -> str | None:
    """The objection to anything but one straight beam that deflects by bending alone."""
    if reason := unless_one_beam(structure):
        return reason
    if sheared := [member.name for member in structure.members if member.GA is not None]:
        return f"it counts bending alone, and GA is given for {', '.join(sheared)}"
    if lengthwise(structure) is None:
        return "only sloping rollers hold the beam lengthwise, so its deflections depend on how far it slides"
    return None


def objection(case: Case) -> str | None:
    return unless_plain_beam(case.structure) or case.unless_determinate()
