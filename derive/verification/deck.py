"""Downward loads on the path, solved afresh by the stiffness method with numbers for the symbols.

Influence lines, envelopes and moving loads all come from the force method, so this shares none of their analysis.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from random import Random

from derive.errors import InputError, VerificationError
from derive.exact import ONE, Exact, Polynomial, exact
from derive.mechanics.curves import on_unit_base
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import value_of
from derive.mechanics.response import response_to
from derive.mechanics.tapered import is_tapered, runs_out
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.influence.lines import InfluenceLine, Reach
from derive.methods.influence.path import path_of
from derive.methods.stiffness.analysis import Analysis, solved
from derive.methods.stiffness.matrix import Column
from derive.model import DistributedLoad, Load, NodeForce, PointLoad, Problem, Redundant, substituted, symbols_in
from derive.verification.sampling import SEED, sample

TOLERANCE = 1e-7  # of the total load, times the length of the path for a moment
FIT_TOLERANCE = 1e-4  # where a varying EI calls for fitted curves
NUDGE = 1e-9  # of a member's length: it puts a load on one side of a section
MOST_REDRAWN = 5000


class _Unwritten(Analysis):
    """No page shows these solutions, so their elimination is not written out."""

    @cached_property
    def independent(self) -> Column:
        return solved(self.reduced, self.right)


class Deck:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.path, self.values = problem, path_of(problem), _values(problem)
        self.structure = substituted(problem.structure, self.values)
        self.length = sum(self.number(leg.member.length) for leg in self.path)
        self.tolerance = FIT_TOLERANCE if any(map(is_tapered, self.structure.members)) else TOLERANCE
        self._solved: dict[tuple[Load, ...], Forces] = {}

    def number(self, value: Exact) -> float:
        return float(value.subs(self.values))

    def coefficients(self, curve: Polynomial) -> list[float]:
        return [self.number(c) for c in curve.coefficients]

    def place(self, member: str, at: float) -> Exact:
        length = self.structure.member(member).length
        return length * min(max(Fraction(at / float(length)).limit_denominator(10**11), Fraction(0)), Fraction(1))

    def point(self, reach: Reach, at: Exact, size: Exact) -> list[Load]:
        """A load at the limit of a reach stands just inside it. A deck rests on its two panel points."""
        member, size = self.structure.member(reach.member.name), size.subs(self.values)
        nudge = NUDGE * float(member.length)
        x = min(max(self.number(at), self.number(reach.start) + nudge), self.number(reach.end) - nudge)
        place = self.place(member.name, x)
        if not (deck := reach.leg.deck):
            return [PointLoad(member.name, place, size)]
        first, second = (self.structure.node(node).position for node in deck.nodes)
        run, here = second - first, member.point(place) - first
        far = size * (here.x / run.x if run.x else here.y / run.y)
        return [NodeForce(deck.nodes[0], size - far), NodeForce(deck.nodes[1], far)]

    def tip(self, end: int, size: Exact) -> list[Load]:
        """A load on the first node of the path (0) or on the last (1)."""
        return [NodeForce(self.path[-end].nodes[end], size.subs(self.values))]

    def spread(self, reaches: Iterable[Reach], size: Exact = ONE) -> Iterator[Load]:
        """A load per unit length."""
        for reach in reaches:
            name, size = reach.member.name, size.subs(self.values)
            start, end = (self.place(name, self.number(at)) for at in (reach.start, reach.end))
            if reach.leg.deck:
                yield from self.point(reach, (start + end) / 2, (end - start) * size)
            elif start != end:
                yield DistributedLoad(name, start, end, size, size)

    def between(self, start: float, end: float) -> Iterator[Reach]:
        """The parts of the path between two distances along it."""
        for leg in self.path:
            offset, length = self.number(leg.offset), self.number(leg.member.length)
            first, last = max(start - offset, 0.0), min(end - offset, length)
            if first < last:
                limits = (first, last) if leg.sense > 0 else (length - last, length - first)
                yield Reach(leg, *(self.place(leg.member.name, at) for at in limits))

    def case(self, name: str) -> tuple[Load, ...]:
        return substituted(self.problem.loads_of(name), self.values)

    def solve(self, loads: Iterable[Load]) -> Forces:
        key = tuple(loads)
        if key not in self._solved:
            problem = Problem(self.structure, key)
            if any(map(runs_out, self.structure.members)):
                # Such a member has no stiffness matrix. Forces that balance are right if their strains fit together.
                case = Case.of(problem)
                forces = method_named("force").derive(case).response.forces
                self._solved[key] = response_to(forces, case.equilibrium).forces
            else:
                self._solved[key] = _Unwritten(problem, Loading(self.structure, key)).response.forces
        return self._solved[key]

    def force(self, force: Redundant, loads: Iterable[Load]) -> float:
        return float(value_of(self.solve(loads), substituted(force, self.values)))

    def slack(self, force: Redundant | str, load: float) -> float:
        """How far a force, or any of one component, may be out under a total load."""
        component = force if isinstance(force, str) else getattr(force, "component", "M")
        return self.tolerance * load * (self.length if component == "M" else 1)

    def require(self, claimed: Exact | float, direct: float, slack: float, what: str) -> None:
        number = self.number(claimed) if isinstance(claimed, Exact) else claimed
        if not abs(number - direct) <= slack + self.tolerance * abs(direct):
            raise VerificationError(f"{what} is {number:.6g}, but an independent solution gives {direct:.6g}")


class Ordinates:
    """An influence line as a function of the distance along the path, and zero off it."""

    def __init__(self, deck: Deck, line: InfluenceLine) -> None:
        self.stretches = []  # each a start, an end, and a curve over 0 to 1, which keeps a fitted one accurate
        for piece in line.pieces:
            first, last = (at.subs(deck.values) for at in piece.limits)
            curve = Polynomial.of(*(c.subs(deck.values) for c in piece.curve.coefficients))
            start, end = (deck.number(piece.leg.distance(at)) for at in piece.limits)
            if end > start:
                shares = deck.coefficients(on_unit_base(curve.shifted(first), last - first))
                self.stretches.append((start, end, shares))
        self.corners = [*(each[0] for each in self.stretches), self.stretches[-1][1]]

    def __call__(self, distance: float) -> float:
        if not self.corners[0] <= distance < self.corners[-1]:
            return 0.0
        start, end, coefficients = self.stretches[bisect_right(self.corners, distance) - 1]
        return value_at(coefficients, (distance - start) / (end - start))

    def area_to(self, distance: float) -> float:
        area = 0.0
        for start, end, coefficients in self.stretches:
            share = min(max((distance - start) / (end - start), 0.0), 1.0)
            area += (end - start) * sum(c * share**power / power for power, c in enumerate(coefficients, 1))
        return area


def value_at(coefficients: Sequence[float], x: float) -> float:
    return sum(c * x**power for power, c in enumerate(coefficients))


def between(start: float, end: float, count: int) -> list[float]:
    return [start + (end - start) * (k + 0.5) / count for k in range(count)]


def _values(problem: Problem) -> dict[str, Exact]:
    """The problem's own `values`, which its comparisons relied on, and random ones that meet its assumptions."""
    given = dict(problem.values)
    structure, random = substituted(problem.structure, given), Random(SEED)
    loads = problem.loads if problem.envelope and problem.envelope.cases else ()
    names = symbols_in((structure, loads, problem.influence, problem.envelope, problem.moving, given)) - {"x", *given}
    drawn = {name: exact(Fraction(random.randint(200, 900), 97)) for name in sorted(names)}
    drawn |= sample(Loading(structure))
    for _ in range(MOST_REDRAWN):
        facts = (fact for fact in structure.assumptions.positive if "x" not in fact.symbols)
        broken = [fact for fact in facts if fact.subs(drawn).sign() != 1]
        if not broken:
            return drawn | {name: value.subs(drawn) for name, value in given.items()}
        name = random.choice(sorted(random.choice(broken).symbols))
        drawn[name] = exact(Fraction(f"{float(drawn[name]) * 2 ** random.uniform(-1, 1):.4g}"))
    raise InputError.of(
        "no values of the symbols were found that meet every assumption, so the results cannot be checked",
        "Give `values` that meet them.",
        "assume",
    )
