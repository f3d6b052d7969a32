"""The largest moment, a member's largest deflection, and the points of contraflexure."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import pairwise, product

from derive.exact import ZERO, Assumptions, Exact, Polynomial
from derive.mechanics.extremes import Extreme, largest, moment_extremes
from derive.mechanics.response import Response
from derive.methods.asked.answering import Searching
from derive.methods.asked.curves import (
    MemberCurve,
    Point,
    SearchedCurve,
    UndecidedError,
    X,
    across,
    deflection_curves,
    moment_curves,
    solved,
)
from derive.methods.asked.largest_deflection import LargestDeflection
from derive.model import Member, Search, symbols_in
from derive.steps import ANGLE, LENGTH, MOMENT, Line, Name, Sense
from derive.steps.terms import Integral, sum_of

Values = Mapping[str, Exact]
Signs = Mapping[Member, Sequence[tuple[Point, int]]]  # of the moment, from each point of a member to the next
CLOSE = 1e-4  # the relative error that a check allows in a peak that was found in decimals


@dataclass(frozen=True)
class Located(Searching):
    response: Response
    values: Values  # of the symbols, if the place could not be found without them
    worked: tuple[SearchedCurve, ...]


@dataclass(frozen=True)
class Peak(Located):
    """The `best` of the `candidates` is the largest in size."""

    candidates: tuple[Point, ...]
    best: Point
    answer: Line

    @property
    def is_exact(self) -> bool:
        return self.best.is_exact and not self.values

    @property
    def found(self) -> Mapping[str, Line]:
        return {self.search.name: self.answer}

    @property
    def places(self) -> list[tuple[str, Exact]]:
        return [(self.best.member.name, self.best.at)]

    @property
    def marked(self) -> tuple[Line, ...]:
        name = Name("x", self.best.member.name, "M" if self.search.kind == "max moment" else "v")
        return self.answer, Line.of(name, self.best.at, dimension=LENGTH)

    @property
    def ties(self) -> list[Point]:
        """The other places where the size is the same."""
        places = {self.best.member.point(self.best.at): self.best}
        for each in self.candidates:
            if any(self._is_close(each.value, each.is_exact, sign) for sign in (1, -1)):
                places.setdefault(each.member.point(each.at), each)
        return list(places.values())[1:]

    def _is_close(self, value: Exact, is_exact: bool, sign: int) -> bool:
        if not self.best.value or (is_exact and self.best.is_exact):
            return value * sign == self.best.value
        share = value * sign / self.best.value
        return share.is_number and abs(float(share) - 1) < 1e-9

    def _agrees(self, value: Exact, other: Exact) -> bool:
        gap = (value - other).subs(self.values)
        if not gap or self.best.is_exact or not self.best.value:
            return not gap
        share = gap / self.best.value
        return not share.is_number or abs(float(share)) < CLOSE


@dataclass(frozen=True)
class LargestMoment(Peak):
    identity = "asked/largest_moment"

    @property
    def holds(self) -> bool:
        """It is the extreme of its member's diagram, where that can be had in closed form."""
        forces, assumptions = self.response.forces, self.response.structure.assumptions
        extremes = moment_extremes(forces.diagram(self.best.member), assumptions)
        return None in extremes or any(each and self._agrees(self.answer.result, each.value) for each in extremes)


@dataclass(frozen=True)
class LargestInMember(Peak):
    """`start` has the rotation and deflection of the member's first end.

    Between supports, `closing` works the slope there from the deflection of the other end. A method that has a curve
    of its own finds the peak `on_curve` instead, and may have found it already as that of the whole beam.
    """

    identity = "asked/largest_deflection"
    start: tuple[Line, Line]
    closing: tuple[Line, ...] = ()
    on_curve: LargestDeflection | None = None
    is_of_beam: bool = False

    @property
    def holds(self) -> bool:
        """Each curve ends where the deflected structure has the member."""
        member, values = self.best.member, self.response.structure.assumptions.values
        if self.on_curve and (size := self.best.value.subs(values)):
            share = self.on_curve.value.subs(values) / size
            if share.is_number and abs(abs(float(share)) - 1) > CLOSE:
                return False
        curves = [each.curve for each in self.worked if not each.curve.is_fitted]
        ends = ((each.shape(each.end), self.response.along(member, each.end)[0].dot(across(member))) for each in curves)
        return self.answer.result == self.best.value and all(self._agrees(*pair) for pair in ends)


@dataclass(frozen=True)
class Contraflexure(Located):
    """`at_breaks` are those of the `points` that lie under a load or at a joint, and so need no equation.

    `unbent` has the two ends, also among the `points`, of each length without moment across which the sign changes.
    """

    identity = "asked/contraflexure"
    points: tuple[Point, ...]
    at_breaks: tuple[Point, ...]
    unbent: tuple[tuple[Point, Point], ...]

    @property
    def is_exact(self) -> bool:
        return all(point.is_exact for point in self.points) and not self.values

    @property
    def places(self) -> list[tuple[str, Exact]]:
        return [(each.member.name, each.at) for each in self.points]

    @property
    def marked(self) -> tuple[Line, ...]:
        members = [each.member.name for each in self.points]
        names = (Name("x", f"{name},{members[: i + 1].count(name)}") for i, name in enumerate(members))
        return tuple(Line.of(name, each.at, dimension=LENGTH) for name, each in zip(names, self.points, strict=True))

    @property
    def holds(self) -> bool:
        zeros = ((each.moment.result, point) for each in self.worked for point in each.points if point.is_exact)
        return not any(moment.subs(self.values).subs({"x": point.at}) for moment, point in zeros)


@dataclass(frozen=True)
class LeftOpen(Searching):
    """`candidates` are the moments at the ends of each length, and those level points that the symbols decide."""

    identity = "asked/left_open"
    weight = 0
    candidates: tuple[Point, ...] = ()
    undecided: tuple[MemberCurve, ...] = ()  # lengths in which the shear may or may not pass through zero


def searched(response: Response, search: Search, is_determinate: bool) -> Searching:
    """In symbols if they decide it, and else with the problem's values."""
    structure = response.structure
    members = [structure.member(search.member)] if search.member else structure.flexural
    lengths = symbols_in([response.forces.loading.span(member).breaks for member in members])
    known = structure.assumptions.values
    for values in ({}, known) if known else ({},):
        with suppress(UndecidedError):
            searcher = _Searcher(response, search, members, values, is_determinate)
            step = searcher.contraflexure() if search.kind == "contraflexure" else searcher.peak()
            # A place that depends on the sizes of the loads has a long formula, so their values go in instead.
            if (symbols_in([point.at for each in step.worked for point in each.points]) - lengths).isdisjoint(known):
                return step
    return _open_moment(response, search, members) if search.kind == "max moment" else LeftOpen(search)


def _open_moment(response: Response, search: Search, members: Sequence[Member]) -> LeftOpen:
    points, undecided = list[Point](), []
    for curve in (each for member in members for each in moment_curves(response.forces, member)):
        try:
            level = curve.zeros(curve.slope, {}, response.structure.assumptions)
        except UndecidedError:
            level = ()
            undecided.append(curve)
        points += [curve.point(curve.start, {}), *level, curve.point(curve.end, {})]
    return LeftOpen(search, tuple(dict.fromkeys(each for each in points if each.value)), tuple(undecided))


def _closing(response: Response, curves: Sequence[MemberCurve]) -> tuple[Line, ...]:
    """The far end's deflection, its deviation from the first tangent, and so that tangent's slope."""
    member, structure = curves[0].member, response.structure
    near, far = member.nodes
    first, last = (response.along(member, at)[0].dot(across(member)) for at in (ZERO, member.length))
    is_held = all(structure.restraints_at(node) or not v for node, v in ((near, first), (far, last)))
    is_fixed = structure.restraint(near, "M") and not curves[0].slope(ZERO)
    if is_fixed or not is_held or member.GA or member.is_rigid or any(each.is_fitted for each in curves):
        return ()
    arm = Polynomial.in_symbol(member.length - X, "x")
    assert arm is not None
    bent = ((each, each.slope.derivative() * each.rigidity) for each in curves)
    integrals = (Integral((moment, arm), each.start, each.end, each.rigidity) for each, moment in bent if moment)
    deviation = Line.of(Name("t", f"{far}/{near}"), sum_of(integrals), dimension=LENGTH)
    start, end = (Line.of(Name("v", node), v, dimension=LENGTH) for node, v in ((near, first), (far, last)))
    slope = (end.named - start.named - deviation.named) / member.length
    return start, end, replace(deviation, guarded=True), Line(Name("v'", near), (slope,), curves[0].slope(ZERO), ANGLE)


@dataclass(frozen=True)
class _Searcher:
    response: Response
    search: Search
    members: Sequence[Member]
    values: Values
    is_determinate: bool

    @property
    def assumptions(self) -> Assumptions:
        return self.response.structure.assumptions

    def peak(self) -> Peak:
        response, values, is_moment = self.response, self.values, self.search.kind == "max moment"
        points: list[Point] = []
        worked = []
        for member in self.members:
            curves = (
                moment_curves(response.forces, member) if is_moment else deflection_curves(response, member, values)
            )
            for curve in curves:
                level = curve.zeros(curve.slope, values, self.assumptions)
                points += [curve.point(curve.start, values), *level, curve.point(curve.end, values)]
                # A deflection is carried from each length to the next, so all of them are worked.
                worked += [self._solved(curve, level)] if level or not is_moment else []
        distinct = {(each.member.name, each.at, each.value if each.is_exact else None): each for each in points}
        candidates = tuple(each for each in distinct.values() if each.value) or (points[0],)
        best = self._largest(candidates)
        common = self.search, response, values, tuple(worked), candidates, best
        if is_moment:
            return LargestMoment(
                *common, Line.of(Name("M", self.search.member or "", "max"), best.value, dimension=MOMENT)
            )
        member, way = best.member, across(best.member)
        sense: Sense | None = "y" if not way.x else "x" if not way.y else None
        moved, turned = response.along(member, ZERO)
        start = (
            Line.of(Name("theta", member.first.name), turned, dimension=ANGLE, sense="turn"),
            Line.of(Name("v", member.first.name), moved.dot(way), dimension=LENGTH, sense=sense),
        )
        answer = Line.of(Name("Delta", member.name, "max"), best.value, dimension=LENGTH, sense=sense)
        return LargestInMember(*common, answer, start, _closing(response, [each.curve for each in worked]))

    def contraflexure(self) -> Contraflexure:
        points: list[Point] = []
        worked, end_signs, all_signs = [], dict[tuple[str, str], int](), {}
        for member in self.members:
            signs: list[tuple[Point, int]] = []  # the moment's, from each point to the next
            for curve in moment_curves(self.response.forces, member):
                own = list(self._signs(curve))
                signs += own
                worked += [self._solved(curve, zeros)] if (zeros := _changes(own)) else []
            points += _changes(signs)
            all_signs[member] = [*signs, (Point(member, member.length.subs(self.values)), 0)]
            end_signs |= {
                (member.name, member.first.name): signs[0][1],
                (member.name, member.second.name): signs[-1][1],
            }
        points += self._at_joints(end_signs)
        within = [point for each in worked for point in each.points]
        at_breaks = tuple(each for each in points if each not in within)
        order = [(point.member, point.at) for signs in all_signs.values() for point, _ in signs]

        def place(point: Point) -> int:
            return order.index((point.member, point.at))

        pairs = (sorted(ends, key=place) for ends in self._unbent(all_signs))
        unbent = tuple(dict.fromkeys((first, second) for first, second in pairs))
        points = sorted([*points, *(end for ends in unbent for end in ends)], key=place)
        at_breaks = tuple(sorted(at_breaks, key=place))
        return Contraflexure(self.search, self.response, self.values, tuple(worked), tuple(points), at_breaks, unbent)

    def _unbent(self, signs: Signs) -> Iterator[tuple[Point, Point]]:
        for member, way in product(self.members, (1, -1)):
            lengths = list(self._onward(signs, member, way))
            bent = [(index, sign) for index, (*_, sign) in enumerate(lengths) if sign]
            for (i, before), (j, after) in pairwise(bent):
                if before != after and j > i + 1:
                    yield lengths[i + 1][0], lengths[j - 1][1]

    def _onward(self, signs: Signs, member: Member, way: int) -> Iterator[tuple[Point, Point, int]]:
        """The ends and the sign of each length, walking along a member (back if `way` is -1) and on in its line."""
        lengths = [(start, end, sign) for (start, sign), (end, _) in pairwise(signs[member])]
        yield from lengths if way == 1 else ((end, start, -sign) for start, end, sign in reversed(lengths))
        node = member.nodes[way == 1]
        beyond = [each for each in self.members if node in each.nodes and each != member]
        if len(beyond) == 1:
            onward = 1 if beyond[0].first.name == node else -1
            if beyond[0].along.dot(member.along) == way * onward:
                yield from self._onward(signs, beyond[0], onward)

    def _solved(self, curve: MemberCurve, points: tuple[Point, ...]) -> SearchedCurve:
        return solved(self.response.forces, curve, points, self.is_determinate)

    def _sign(self, value: Exact) -> int:
        if (sign := self.assumptions.sign(value)) is None:
            raise UndecidedError
        return sign

    def _signs(self, curve: MemberCurve) -> Iterator[tuple[Point, int]]:
        zeros = curve.zeros(curve.shape, self.values, self.assumptions)
        for first, second in pairwise(
            (curve.point(curve.start, self.values), *zeros, curve.point(curve.end, self.values))
        ):
            yield first, self._sign(curve.point((first.at + second.at) / 2, self.values).value)

    def _at_joints(self, end_signs: Mapping[tuple[str, str], int]) -> Iterator[Point]:
        """Where two members follow one another in a straight line, and bend opposite ways."""
        for node in self.response.structure.nodes:
            meeting = [each for each in self.members if node.name in each.nodes]
            if len(meeting) == 2 and not meeting[0].top.dot(meeting[1].along):
                first, second = meeting
                signs = end_signs[first.name, node.name] * end_signs[second.name, node.name]
                if first.along.dot(second.along) * signs == -1:
                    yield Point(first, first.length.subs(self.values) * first.nodes.index(node.name))

    def _largest(self, points: Sequence[Point]) -> Point:
        """Of those that are largest in size, the first."""
        if len(points) == 1:
            return points[0]
        sizes = [Extreme(each.at, each.value * self._sign(each.value)) for each in points]
        if (best := largest(sizes, self.assumptions)) is None:
            raise UndecidedError
        return points[sizes.index(best)]


def _changes(signs: Sequence[tuple[Point, int]]) -> tuple[Point, ...]:
    return tuple(point for (_, before), (point, after) in pairwise(signs) if before * after < 0)
