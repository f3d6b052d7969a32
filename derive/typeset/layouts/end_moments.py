"""Questions that the templates of slope-deflection and moment distribution ask."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from derive.exact import Exact
from derive.methods.end_moments.fixed_end import FixedEnds
from derive.methods.end_moments.frame import Frame
from derive.model import End, Member, Restraint
from derive.notation import Notation
from derive.steps import Line, Name
from derive.typeset.formulas import Chain, Formulas

LONGEST = 14  # terms in a value that is still worth putting into a formula


def alike(members: Sequence[FixedEnds]) -> list[list[FixedEnds]]:
    """Members whose fixed-end moments come from the same sketch and the same arithmetic."""
    groups: dict[object, list[FixedEnds]] = {}
    for each in members:
        loads = tuple(replace(load, member="") for load in each.loads)
        leaves = tuple(tuple(leaf.value for leaf in line.stages[0].leaves()) for line in each.lines)
        groups.setdefault((each.member.length, loads, each.held, leaves), []).append(each)
    return list(groups.values())


def wall_turns(frame: Frame, member: Member) -> list[Exact]:
    joints = (frame.joint_of[end] for end in member.ends)
    return [joint.ground * joint.is_fixed for joint in joints]


def sideways_supports(frame: Frame) -> list[Restraint]:
    """The supports that hold joints above the base against moving sideways."""
    structure = frame.structure
    held = [each for each in structure.restraints if each.direction.x and each.stiffness is None]
    return [each for each in held if any(not member.along.y for member in structure.members_at(each.node))]


def are_long(lines: Iterable[Line], n: Notation) -> bool:
    """Whether the results are too long to be put into further formulas."""
    values = (n.shown(line.result, line.dimension) for line in lines)
    return any(value.symbols and value.size > LONGEST and not n.numeric for value in values)


def has_constants(lines: Iterable[Line]) -> bool:
    """Whether a result holds a logarithm or the like, which reads better as a decimal."""
    return any(atom.function not in ("", None, "sqrt") for line in lines for atom in line.result.atoms)


def formula(line: Line, formulas: Formulas) -> Chain:
    """The line in terms of earlier results, without their long values put in."""
    assert line.name is not None
    term = line.stages[0]
    return Chain(formulas.n.name(line.name), (formulas.term(term),))


def equal_pairs(lines: Mapping[End, Line]) -> list[tuple[list[Name | None], Line]]:
    """One line for both ends of a member where they are equal."""
    groups: dict[tuple[str, Exact], list[Line]] = {}
    for end, line in lines.items():
        groups.setdefault((end.member, line.result), []).append(line)
    return [([line.name for line in group], group[0]) for group in groups.values()]
