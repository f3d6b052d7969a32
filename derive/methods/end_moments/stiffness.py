"""A member's end stiffnesses: 4EI/L and 2EI/L, or their counterparts for a section that varies."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact, Polynomial
from derive.mechanics.flexibility import EndMatrix, end_flexibility, rigidity_of, unit_moments
from derive.mechanics.span import Span
from derive.model import End, Member
from derive.steps import ANGLE, MOMENT, Integral, Line, Name, Term, end_label, sum_of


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


def stiffness_of(span: Span) -> Stiffness:
    member = span.member
    if not member.is_prismatic:
        flexibility = end_flexibility(member, span.assumptions)
        return Stiffness(member, flexibility.inverse(), flexibility)
    ratio = member.EI / member.length
    near, own = 4 * ratio, 1 / (3 * ratio)
    return Stiffness(member, EndMatrix(near, 2 * ratio, near), EndMatrix(own, -own / 2, own))


@dataclass(frozen=True)
class Constants:
    """The constants of a non-prismatic member, derived. Pairs are for its first and second end."""

    member: Member
    flexibilities: tuple[Line, Line, Line]  # first, cross, second
    stiffnesses: tuple[Line, Line]
    carry_overs: tuple[Line, Line]
    slopes: tuple[Line, Line]  # of the simply supported member under its loads


def constants(span: Span, stiffness: Stiffness) -> Constants:
    member, matrix, bare = span.member, stiffness.matrix, Span(span.member, (), span.assumptions)
    units, labels = unit_moments(member), [end_label(member, node) for node in member.nodes]

    def flexibility(i: int, j: int, value: Exact) -> Line:
        integrals = (
            Integral((units[i], units[j]), part.start, part.end, rigidity_of(member, part, span.assumptions))
            for part in bare.segments
        )
        index = labels[0] if i != j else member.nodes[i] + "," * ("," in labels[0]) + member.nodes[i]
        return Line(Name("f", index), (sum_of(integrals),), value)

    given = stiffness.flexibility
    lines = flexibility(0, 0, given.first), flexibility(0, 1, given.cross), flexibility(1, 1, given.second)
    first, cross, second = (line.named for line in lines)
    determinant = first * second - cross**2
    return Constants(
        member,
        lines,
        (
            Line(Name("K", labels[0]), (second / determinant,), matrix.first, MOMENT / ANGLE),
            Line(Name("K", labels[1]), (first / determinant,), matrix.second, MOMENT / ANGLE),
        ),
        (Line.of(Name("C", labels[0]), -cross / second), Line.of(Name("C", labels[1]), -cross / first)),
        (
            Line.of(Name("phi", labels[0]), _slope(span, units[0]), dimension=ANGLE),
            Line.of(Name("phi", labels[1]), _slope(span, units[1]), dimension=ANGLE),
        ),
    )


def _slope(span: Span, unit: Polynomial) -> Term:
    terms = [
        Integral((part.M, unit), part.start, part.end, rigidity_of(span.member, part, span.assumptions))
        for part in span.segments
    ]
    return sum_of([*terms, Integral((Polynomial.of(span.curvature), unit), span.breaks[0], span.member.length)])
