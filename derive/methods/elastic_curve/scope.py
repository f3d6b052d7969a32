"""Which structures the methods of the elastic curve can work."""

from __future__ import annotations

from derive.methods.case import Case
from derive.model import Structure

KINDS = {
    "frame": "the members do not all lie on one horizontal line",
    "truss": "the bars of a truss do not bend",
    "mixed": "the structure has bars as well as members that bend",
}


def unless_plain_beam(structure: Structure) -> str | None:
    """The objection to anything but one straight beam that deflects by bending alone."""
    if structure.kind != "beam":
        return f"it works straight beams only, and {KINDS[structure.kind]}"
    rightwards = [member.along.x == 1 for member in structure.members]
    lefts = {m.nodes[not forward] for m, forward in zip(structure.members, rightwards, strict=True)}
    rights = {m.nodes[forward] for m, forward in zip(structure.members, rightwards, strict=True)}
    if not len(lefts) == len(rights) == len(structure.members) == len(structure.nodes) - 1:
        return "it works one beam at a time, and the members do not follow each other end to end"
    if sheared := [member.name for member in structure.members if member.GA is not None]:
        return f"it counts bending alone, and GA is given for {', '.join(sheared)}"
    return None


def objection(case: Case) -> str | None:
    return unless_plain_beam(case.structure) or case.unless_determinate()
