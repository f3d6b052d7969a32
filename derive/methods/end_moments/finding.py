"""A requested displacement, from the movements of the joints."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, Polynomial
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.span import segments_before
from derive.methods.end_moments.displacements import Displacements, part_of
from derive.methods.end_moments.reworked import Reworked
from derive.methods.solution.results import displacement_result
from derive.model import End, Find, Member
from derive.steps import Integral, Line, Named, Term, displacement_name, sum_of
from derive.steps.derivation import Finding
from derive.steps.sums import times


@dataclass(frozen=True)
class Found(Finding, Reworked):
    identity = "end_moments/finding"
    lines: tuple[Line, ...]  # the last is the result


def found(find: Find, moved: Displacements) -> Found:
    structure = moved.frame.structure
    before: list[Line] = []
    term: Term
    if find.member is not None:
        member = structure.member(find.member)
        term = _within(find, member, moved)
        if find.component != "rotation" and (start := moved.start(member, find.component)).result:
            before.append(start)
    elif find.component == "rotation":
        turning = structure.turning_member(find.node or "")
        assert turning is not None and find.node is not None
        term = moved.rotations[End(turning.name, find.node)]
    else:
        line = moved.translations[find.node or "", find.component]
        term = line.stages[0] if find.node in moved.frame.nodes else line.named
    is_itself = isinstance(term, Named) and term.name == displacement_name(find)
    result = displacement_result(find, term.value if is_itself else term)
    return Found(find, result.result, (*before, result))


def _within(find: Find, member: Member, moved: Displacements) -> Term:
    """Follows the tangent at the first end, and adds what the curvature M/EI does on the way."""
    turn, at = moved.rotations[member.ends[0]], find.at
    if find.component == "rotation":
        return sum_of([turn, *(-term for term in _curvature(member, at, (), moved))])
    across = part_of(member.top, find.component)
    bent = _curvature(member, at, (Polynomial.of(at, -ONE),), moved)
    stretch = part_of(member.along, find.component) * moved.frame.loading.span(member).strain * at
    start = moved.start(member, "dx" if find.component == "dx" else "dy").named
    return sum_of([start, times(-across * at, turn), *(times(across, term) for term in bent), stretch])


def _curvature(member: Member, at: Exact, lever: tuple[Polynomial, ...], moved: Displacements) -> list[Term]:
    if not at:
        return []
    span = moved.frame.loading.span(member)
    segments = segments_before(moved.forces.diagram(member), at, span.assumptions)
    terms: list[Term] = [
        Integral((part.M, *lever), part.start, part.end, rigidity_of(member, part, span.assumptions))
        for part in segments
        if not (member.is_rigid or member.is_bar)
    ]
    return [*terms, Integral((Polynomial.of(span.curvature), *lever), ZERO, at)]
