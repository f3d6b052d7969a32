"""A member's moment and deflection between one load and the next, as curves to search."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from derive.errors import InputError
from derive.exact import ONE, ZERO, Assumptions, Exact, Polynomial, symbol
from derive.mechanics.fitting import fitted_curvature
from derive.mechanics.forces import Forces
from derive.mechanics.response import Response
from derive.mechanics.roots import level_points
from derive.methods.asked.free_body import FreeBody, end_moments, end_shear, free_body
from derive.methods.statics.cuts import Cut, order
from derive.model import Member, Vector, substituted
from derive.steps import MOMENT, Line, Name, Number, Term
from derive.steps.terms import Negative, Product, Sum

X = symbol("x")


class UndecidedError(Exception):
    """The answer depends on the relative sizes of the symbols."""


@dataclass(frozen=True)
class Point:
    """`at` from the member's first node. Print it and its `value` as decimals unless it `is_exact`."""

    member: Member
    at: Exact
    value: Exact = ZERO
    is_exact: bool = True


@dataclass(frozen=True)
class MemberCurve:
    """A polynomial in the distance x from the member's first node, between `start` and `end`."""

    member: Member
    start: Exact
    end: Exact
    shape: Polynomial
    moment: Polynomial
    rigidity: Exact = ONE
    is_fitted: bool = False  # to a taper, whose true curve is no polynomial

    @property
    def slope(self) -> Polynomial:
        return self.shape.derivative()

    def point(self, at: Exact, values: Mapping[str, Exact], is_exact: bool = True) -> Point:
        at = at.subs(values)
        return Point(self.member, at, substituted(self.shape, values)(at), is_exact and not self.is_fitted)

    def zeros(self, of: Polynomial, values: Mapping[str, Exact], assumptions: Assumptions) -> tuple[Point, ...]:
        """The points of this curve, in order and strictly inside it, at which `of` is zero."""
        start, end = self.start.subs(values), self.end.subs(values)
        if not order(start, end, assumptions):
            return ()
        zeros = level_points(substituted(of, values).shifted(start), end - start, assumptions, self.is_fitted)
        if zeros is None:
            raise UndecidedError
        points = {zero.x: self.point(start + zero.x, values, zero.is_exact) for zero in zeros}
        try:
            return tuple(points[x] for x in assumptions.sorted(points))
        except InputError:
            raise UndecidedError from None


@dataclass(frozen=True)
class SearchedCurve:
    """A curve with the points found on it, and its `moment` at x as a free body gives it."""

    curve: MemberCurve
    points: tuple[Point, ...]
    body: FreeBody
    moment: Line
    ends: tuple[Line, ...]  # the end forces that the free body starts from, if it is only a length of the member
    is_cited: bool = False  # an earlier search has made the same cut

    @property
    def holds(self) -> bool:
        return self.moment.result == self.curve.moment(X)


def solved(
    forces: Forces, curve: MemberCurve, points: tuple[Point, ...], is_determinate: bool, from_ends: bool = False
) -> SearchedCurve:
    """With `from_ends`, the free body is a length of the member even where a larger one would serve."""
    member = curve.member
    cut = Cut(member, X, near=(curve.start + curve.end) / 2)
    body = FreeBody(forces, cut) if from_ends else free_body(forces, cut, is_determinate)
    ends = () if body.nodes else (*end_moments(forces, member), end_shear(forces, member))
    return SearchedCurve(curve, points, body, Line.of(Name("M"), spelt_out(body.force("M")), dimension=MOMENT), ends)


def spelt_out(term: Term) -> Term:
    """Splits each length such as x - 2 into a sum, which a page of decimals would otherwise treat as one number."""
    if isinstance(term, Sum | Product):
        return type(term)(tuple(map(spelt_out, term.parts)))
    if isinstance(term, Negative):
        return Negative(spelt_out(term.term))
    line = Polynomial.in_symbol(term.value, "x") if isinstance(term, Number) and term.value.symbols == {"x"} else None
    if line is None:
        return term
    run = term.value - line(0)
    # A third of x has no decimal that ends.
    along = next((Number(X * n) / 3 for n in (1, 2) if run * 3 == X * n), Number(run))
    if not line(0):
        return term if isinstance(along, Number) else along
    parts = along, Number(line(0))
    return Sum(parts if line(0).sign() == -1 else parts[::-1])


def moment_curves(forces: Forces, member: Member) -> list[MemberCurve]:
    """Without those that the values leave no length."""
    assumptions = forces.structure.assumptions
    segments = (each for each in forces.diagram(member) if order(each.start, each.end, assumptions))
    return [MemberCurve(member, each.start, each.end, each.M, each.M) for each in segments]


def across(member: Member) -> Vector:
    """The positive sense of a deflection: upwards, or to the right on an upright member."""
    top = member.top
    return -top if (top.y or top.x).sign() == -1 else top


def deflection_curves(response: Response, member: Member, values: Mapping[str, Exact]) -> Iterator[MemberCurve]:
    """Each by integrating the curvature twice, from the rotation and deflection at its start."""
    assumptions, sense = response.structure.assumptions, across(member).dot(member.top)
    for curve in moment_curves(response.forces, member):
        start = curve.start
        rigidity = next(each.EI for each in member.stretches[::-1] if order(each.start, start, assumptions) <= 0)
        is_tapered = "x" in rigidity.symbols
        numbers = values if is_tapered else {}
        moment = substituted(curve.moment.shifted(start), numbers)
        if not is_tapered:
            bending: Polynomial | None = Polynomial() if member.is_rigid else moment / rigidity
        else:
            length = (curve.end - start).subs(numbers)
            bending = fitted_curvature(moment, rigidity.subs({"x": X + start}).subs(numbers), length)
        if bending is None:
            raise UndecidedError
        moved, turned = response.along(member, start)
        slope = (bending + response.forces.loading.span(member).curvature).antiderivative() - turned
        slope -= moment.derivative() / member.GA if member.GA else ZERO
        shape = (slope.antiderivative() + moved.dot(member.top)).shifted(-start) * sense
        yield replace(curve, shape=substituted(shape, numbers), rigidity=rigidity, is_fitted=is_tapered)
