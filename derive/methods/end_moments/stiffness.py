"""A member's end stiffnesses: 4EI/L and 2EI/L, or their counterparts for a section that varies or a sprung end."""

from __future__ import annotations

from dataclasses import dataclass, replace

from derive.exact import ZERO, Exact, Polynomial
from derive.mechanics.flexibility import EndMatrix, end_flexibility, rigidity_of, unit_moments
from derive.mechanics.span import Span
from derive.model import End, Member, Temperature
from derive.steps import ANGLE, MOMENT, Integral, Line, Name, Named, Term, end_label, sum_of
from derive.steps.terms import of_member


@dataclass(frozen=True)
class Stiffness:
    member: Member
    matrix: EndMatrix
    flexibility: EndMatrix

    def near(self, end: End) -> Exact:
        """With the far end fixed."""
        return self.matrix.first if end == self.member.ends[0] else self.matrix.second

    def propped(self, end: End) -> Exact:
        """With the far end free to turn."""
        return 1 / self.own_flexibility(end)

    def own_flexibility(self, end: End) -> Exact:
        return self.flexibility.first if end == self.member.ends[0] else self.flexibility.second


def has_constants(member: Member) -> bool:
    """Whether the usual formulas fail, so that its stiffnesses and carry-over factors have to be derived."""
    return not member.is_prismatic or bool(member.springs)


def stiffness_of(span: Span) -> Stiffness:
    member = span.member
    if member.is_rigid:  # only a spring has a stiffness
        first, second = (member.spring_at(node) or ZERO for node in member.nodes)
        return Stiffness(member, EndMatrix(first, ZERO, second), end_flexibility(member, span.assumptions))
    if has_constants(member):
        flexibility = end_flexibility(member, span.assumptions)
        return Stiffness(member, flexibility.inverse(), flexibility)
    ratio = member.EI / member.length
    near, own = 4 * ratio, 1 / (3 * ratio)
    return Stiffness(member, EndMatrix(near, 2 * ratio, near), EndMatrix(own, -own / 2, own))


@dataclass(frozen=True)
class Constants:
    """The constants of a non-prismatic or sprung member, derived. Pairs are for its first and second end."""

    member: Member
    flexibilities: tuple[Line, Line, Line]  # first, cross, second
    stiffnesses: tuple[Line, Line]
    carry_overs: tuple[Line, Line]
    slopes: tuple[Line, Line]  # of the simply supported member under its loads
    apart: tuple[tuple[Line, Line], ...] = ()  # those from its forces and from temperature, where it has both

    @property
    def shown_slopes(self) -> list[Line]:
        lines = (line for end in zip(*self.apart, self.slopes, strict=True) for line in end)
        return [line for line in lines if line.result or self.apart]


def constants(span: Span, stiffness: Stiffness) -> Constants:
    member, matrix, bare = span.member, stiffness.matrix, Span(span.member, (), span.assumptions)
    units, labels = unit_moments(member), [end_label(member, node) for node in member.nodes]

    def flexibility(i: int, j: int, value: Exact) -> Line:
        terms: list[Term] = [
            Integral((units[i], units[j]), part.start, part.end, rigidity_of(member, part, span.assumptions))
            for part in bare.segments
            if not member.is_prismatic
        ]
        if member.is_prismatic and not member.is_rigid:
            length, rigidity = of_member(member, "L", member.length), of_member(member, "EI", member.EI)
            terms = [length / (3 * rigidity) if i == j else -length / (6 * rigidity)]
        if i == j and (spring := member.spring_at(member.nodes[i])):
            terms.append(1 / Named(Name("k", labels[i]), spring))
        index = labels[0] if i != j else member.nodes[i] + "," * ("," in labels[0]) + member.nodes[i]
        return Line(Name("f", index), (sum_of(terms),), value)

    given = stiffness.flexibility
    lines = flexibility(0, 0, given.first), flexibility(0, 1, given.cross), flexibility(1, 1, given.second)
    first, cross, second = (line.named for line in lines)
    determinant = first * second - cross**2
    near: list[Term] = [second / determinant, first / determinant]
    carried: list[Term] = [-cross / second, -cross / first]
    if member.is_rigid:
        near, carried = [1 / own if own.value else own for own in (first, second)], [cross, cross]
    slopes = _slopes(span)
    apart: tuple[tuple[Line, Line], ...] = ()
    if span.curvature and any(part.M for part in span.segments) and not member.is_rigid:
        heat = tuple(load for load in span.loads if isinstance(load, Temperature))
        apart = _slopes(replace(span, loads=span.forces), "L"), _slopes(replace(span, loads=heat), "T")
        near_sum, far_sum = (
            replace(whole, stages=(load.named + warmth.named,))
            for whole, load, warmth in zip(slopes, *apart, strict=True)
        )
        slopes = near_sum, far_sum
    return Constants(
        member,
        lines,
        (
            Line(Name("K", labels[0]), (near[0],), matrix.first, MOMENT / ANGLE),
            Line(Name("K", labels[1]), (near[1],), matrix.second, MOMENT / ANGLE),
        ),
        (Line.of(Name("C", labels[0]), carried[0]), Line.of(Name("C", labels[1]), carried[1])),
        slopes,
        apart,
    )


def _slopes(span: Span, cause: str = "") -> tuple[Line, Line]:
    first, second = (
        Line.of(Name("phi", end_label(span.member, node), cause), _slope(span, unit), dimension=ANGLE)
        for node, unit in zip(span.member.nodes, unit_moments(span.member), strict=True)
    )
    return first, second


def _slope(span: Span, unit: Polynomial) -> Term:
    terms = [
        Integral((part.M, unit), part.start, part.end, rigidity_of(span.member, part, span.assumptions))
        for part in span.segments
        if not span.member.is_rigid
    ]
    return sum_of([*terms, Integral((Polynomial.of(span.curvature), unit), span.breaks[0], span.member.length)])
