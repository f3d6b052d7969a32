"""Whether a draw meets the conditions of `require`, and whether it is worth setting."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, cast

from derive.answer import exact_answer
from derive.errors import InputError
from derive.exact import Assumptions, Exact, total
from derive.methods.case import Case
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Frame, unless_rigid
from derive.methods.slope_deflection.equations import Unknowns
from derive.methods.solution.worked import Worked
from derive.model import Find, Problem, substituted
from derive.model.exam import Listed, Operand, Requirement, Values
from derive.model.problem import numbers_in

SIGNS = {"<": (-1,), "<=": (-1, 0), "==": (0,), "!=": (-1, 1)}


def needs_solution(condition: Requirement) -> bool:
    if condition.operands:
        return not all(isinstance(each.subject, Exact) for each in condition.operands)
    return condition.kind != "whole fixed-end moments"


def holds(condition: Requirement, problem: Problem, worked: Worked | None) -> bool:
    """`problem` still has its symbols. `worked` may be None unless the condition `needs_solution`."""
    values, assumptions = {**problem.given, **problem.values}, problem.structure.assumptions
    with condition.source.located():
        if condition.kind == "whole fixed-end moments":
            return all(_is_whole(each.subs(values), condition) for each in _fixed_end_moments(problem.with_numbers()))
        if condition.kind == "no uplift":
            assert worked is not None
            return all(_sign(each.subs(values), assumptions, condition) >= 0 for each in _bearing(worked))
        if condition.kind == "whole reactions":
            assert worked is not None
            reactions = numbers_in(exact_answer(worked)["reactions"])
            return all(_is_whole(each.subs(values), condition) for each in reactions)
        sides = []
        for operand in condition.operands:
            value = _value(operand, values, worked, condition)
            if value is None:
                return False
            sides.append(value * _sign(value, assumptions, condition) if operand.is_size else value)
        if condition.kind == "whole":
            return _is_whole(sides[0], condition)
        return _sign(sides[0] - sides[1], assumptions, condition) in SIGNS[condition.kind]


def is_idle(worked: Worked) -> bool:
    """Whether the loads go straight into the supports or cancel, so that nothing is strained and nothing moves."""
    if not worked.problem.loads:
        return False
    response = worked.response
    segments = (segment for member in response.structure.members for segment in response.forces.diagram(member))
    curves = (curve for segment in segments for curve in (segment.N, segment.M))
    numbers = [*response.displacements.values(), *(each for curve in curves for each in curve.multipliers)]
    return not any(each.subs(worked.problem.values) for each in numbers)


def vanishing(worked: Worked) -> set[str]:
    """The sets of unknowns that are all zero, which leaves a student nothing to solve for."""
    if not worked.problem.loads:
        return set()
    response, structure, first = worked.response, worked.problem.structure, worked.derivations[0]
    joints = [node.name for node in structure.nodes if len(structure.rigid_at(node.name)) > 1]
    groups = {
        "joints": [value for freedom, value in response.displacements.items() if freedom.node in joints],
        "load terms": cast(list[Exact], first.working.get("load_terms", [])),
        "displacements": [line.result for line in worked.found.values()],
    }
    if first.method == "force":
        del groups["joints"]
    values = worked.problem.values
    return {name for name, group in groups.items() if group and not any(each.subs(values) for each in group)}


def _value(operand: Operand, values: Values, worked: Worked | None, condition: Requirement) -> Exact | None:
    """None if these values leave it undefined, or put its section off the member."""
    try:
        subject = substituted(operand.subject, values)
    except (ZeroDivisionError, ValueError):
        return None
    if isinstance(subject, Exact):
        return subject
    assert worked is not None
    structure = worked.problem.structure
    if isinstance(subject, Listed):
        listed: Exact | None = exact_answer(worked)[subject.section].get(subject.place, {}).get(subject.component)
        if listed is None:
            raise _undecided(condition, None)
        return listed.subs(values)
    if (at := getattr(subject, "at", None)) and (member := getattr(subject, "member", None)):
        gaps = at, structure.member(member).length - at
        if any(structure.assumptions.sign(gap) == -1 for gap in gaps):
            return None
    response = worked.response
    return (response.found(subject) if isinstance(subject, Find) else response.forces.value(subject)).subs(values)


def _fixed_end_moments(problem: Problem) -> Iterator[Exact]:
    """Those of each member's own loads with both ends held, and those of the key: with pinned ends and settlement."""
    case = Case.of(problem)
    frame = Frame(case)
    moments = FixedEndMoments(frame)
    for end in (end for member in frame.members if not member.is_bar for end in member.ends):
        yield total(term.value for term in moments.of_loads(end, is_propped=False))
    if unless_rigid(case) is None:
        unknowns = Unknowns(frame)
        yield from (unknowns.end_moment(end, line.result).constant for end, line in moments.lines.items())


def _bearing(worked: Worked) -> Iterator[Exact]:
    """The upward reactions: under the loads, under each combination, and under each pattern of an envelope."""
    combined = [each.response for each in worked.governing.combinations] if worked.governing else []
    for forces in (response.forces for response in (worked.response, *combined)):
        yield from (forces.reaction(each) for each in forces.structure.restraints if each.component in ("Fy", "R"))
    designs = cast(list[Mapping[str, Any]], worked.supplement.answer.get("design_values", []))
    yield from (each["value"] for each in designs if each["force"] in ("Fy", "R"))


def _sign(value: Exact, assumptions: Assumptions, condition: Requirement) -> int:
    sign = assumptions.sign(value)
    if sign is None:
        raise _undecided(condition, value)
    return sign


def _is_whole(value: Exact, condition: Requirement) -> bool:
    if not value.is_number:
        raise _undecided(condition, value)
    return value.is_rational and value.fraction.denominator == 1


def _undecided(condition: Requirement, value: Exact | None) -> InputError:
    names = ", ".join(sorted(value.symbols)) if value else "every symbol"
    return InputError.of(f"`{condition.text}` cannot be decided", f"Give {names} a number in `values`.")
