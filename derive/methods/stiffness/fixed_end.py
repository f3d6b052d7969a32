"""What clamps at both ends put on a loaded member, by closed forms. Moments are counter-clockwise."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field
from functools import partial

from derive.exact import ZERO, Exact, Polynomial, total
from derive.mechanics.flexibility import EndMatrix, chord_angles, unit_moments
from derive.mechanics.span import Span, intensity
from derive.methods.stiffness.free_movement import mean_rise
from derive.methods.stiffness.matrix import Column
from derive.model import DistributedLoad, Member, MemberCouple, Misfit, PointLoad, Temperature
from derive.model.loads import Strain
from derive.steps import ANGLE, FORCE, MOMENT, Integral, Line, Name, Named, Number, Term, end_label, sum_of
from derive.steps.sums import added
from derive.steps.terms import of_member

Pair = tuple[Term, Term]  # at the first and the second node


@dataclass(frozen=True)
class ClampForces:
    lines: tuple[Line, ...] = ()
    forces: Column = field(default_factory=dict)  # in the member's own coordinates


def fixed_end(span: Span, shear_ratio: Line | None, varying: EndMatrix | None) -> ClampForces:
    """`varying` holds the end stiffnesses of a member that is not prismatic."""
    if not span.loads:
        return ClampForces()
    member, effects = span.member, _Effects(span)
    length = effects.length
    if member.is_rigid:  # it is taken as a simple span, and its end moments are found with its constraints
        effects.moments, effects.is_symmetric = [], True
    moments = _lines(member, "M", effects.moments)
    before: list[Line] = []
    if varying is not None:
        labels = [end_label(member, node) for node in member.nodes]
        turns = zip(labels, chord_angles(span, span.segments), strict=True)
        heat = (span.curvature * unit.integral(0, member.length) for unit in unit_moments(member))
        before = [
            Line.of(Name("theta", label, "0"), sum_of([turn - warm, warm]), dimension=ANGLE)
            for (label, turn), warm in zip(turns, heat, strict=True)
        ]
        near, far = Named(Name("K", labels[0]), varying.first), Named(Name("K", labels[1]), varying.second)
        cross, first, second = Named(Name("K", labels[0], "c"), varying.cross), before[0].named, before[1].named
        moments = _lines(member, "M", [(near * first, cross * first), (cross * second, far * second)])
    elif shear_ratio is not None and not effects.is_symmetric:
        # Shear strain relaxes only the part of the end moments that causes shear.
        before = _lines(member, "M", effects.moments, upper="b")
        phi, couples = shear_ratio.named, [-Number(effects.couple)] if effects.couple else []
        unbalanced = added([before[0].named, before[1].named, *couples])
        relief = -(phi * unbalanced / (2 * (1 + phi)))
        moments = _lines(member, "M", [(before[0].named, before[1].named), (relief, relief)])
    if not effects.is_symmetric or (varying is not None and any(line.result for line in moments)):
        from_moments = (moments[0].named + moments[1].named) / length
        effects.shears.append((from_moments, -from_moments))
    shears = _lines(member, "V", effects.shears)
    axial = _lines(member, "N", [pair for pair in effects.axial if pair[0].value or pair[1].value])
    own = dict(zip((3, 6, 2, 5, 1, 4), (*moments, *shears, *axial), strict=True))
    lines = tuple(line for line in (*before, *own.values()) if line.result or line.stages[0].parts)
    return ClampForces((*effects.means, *lines), {row: line.result for row, line in own.items() if line.result})


def _lines(member: Member, letter: str, pairs: list[Pair], upper: str = "F") -> list[Line]:
    dimension = MOMENT if letter == "M" else FORCE
    return [
        Line.of(Name(letter, end_label(member, node), upper), added(pair[end] for pair in pairs), dimension=dimension)
        for end, node in enumerate(member.nodes)
    ]


class _Effects:
    """Each load's fixed-end moments and axial forces, and its shears on a simple span."""

    def __init__(self, span: Span) -> None:
        self.member = span.member
        self.own = partial(of_member, span.member)
        self.length = self.own("L", self.member.length)
        self.moments: list[Pair] = []
        self.shears: list[Pair] = []
        self.axial: list[Pair] = []
        self.means: list[Line] = []  # of temperatures that differ from top to bottom
        self.is_symmetric = True  # wherever loads of these kinds stand, so that the end moments cause no shear
        self.couple = total(load.size for load in span.forces if isinstance(load, MemberCouple))
        kinds = [isinstance(load, DistributedLoad) for load in span.forces]
        counts, seen = Counter(kinds), Counter[bool]()
        for kind, load in zip(kinds, span.forces, strict=True):
            seen[kind] += 1
            index = str(seen[kind]) if counts[kind] > 1 else ""
            if isinstance(load, DistributedLoad):
                self._distributed(load, index)
            else:
                self._concentrated(load, index)
        for strain in span.loads:
            if isinstance(strain, Strain):
                self._imposed(strain)

    def _concentrated(self, load: PointLoad | MemberCouple, index: str) -> None:
        length = self.length
        a, b = self.own("a", load.at, index), self.own("b", length.value - load.at, index)
        if isinstance(load, MemberCouple):
            self.is_symmetric = False
            couple = self.own("C", load.size, index)
            self.moments.append((couple * b * (b - 2 * a) / length**2, couple * a * (a - 2 * b) / length**2))
            self.shears.append((-couple / length, couple / length))
            return
        across = self.own("P", -load.size * load.direction.dot(self.member.top), index)
        along = self.own("H", load.size * load.direction.dot(self.member.along), index)
        if across.value:
            self.is_symmetric = False
            self.moments.append((across * a * b**2 / length**2, -across * a**2 * b / length**2))
            self.shears.append((across * b / length, across * a / length))
        if along.value:
            self.axial.append((-along * b / length, -along * a / length))

    def _distributed(self, load: DistributedLoad, index: str) -> None:
        if across := -load.direction.dot(self.member.top):
            self.is_symmetric &= load.is_uniform and load.end - load.start == self.member.length
            self.moments.append(self._moments(load, across, Name("w", index)))
            self.shears.append(self._shares(load, across, Name("w", index)))
        if along := load.direction.dot(self.member.along):
            near, far = self._shares(load, along, Name("p", index))
            self.axial.append((-near, -far))

    def _moments(self, load: DistributedLoad, part: Exact, name: Name) -> Pair:
        length = self.length
        if (sizes := self._end_sizes(load, part, name)) is None:
            # The formulas for a point load, summed over the loaded part.
            x, rest, line = Polynomial.of(0, 1), Polynomial.of(length.value, -1), intensity(load) * part
            near, far = (Integral((line, x, rest, arm), load.start, load.end, length.value**2) for arm in (rest, x))
            return near, -far
        first, second = sizes
        if first == second:
            return first * length**2 / 12, -first * length**2 / 12
        return _blend(first, 3, second, 2, length**2, 60), -_blend(first, 2, second, 3, length**2, 60)

    def _shares(self, load: DistributedLoad, part: Exact, name: Name) -> Pair:
        """What the two ends take by the lever rule."""
        length = self.length
        if (sizes := self._end_sizes(load, part, name)) is None:
            arms, line = (Polynomial.of(length.value, -1), Polynomial.of(0, 1)), intensity(load) * part
            near, far = (Integral((line, arm), load.start, load.end, length.value) for arm in arms)
            return near, far
        first, second = sizes
        if first == second:
            return first * length / 2, first * length / 2
        return _blend(first, 2, second, 1, length, 6), _blend(first, 1, second, 2, length, 6)

    def _end_sizes(self, load: DistributedLoad, part: Exact, name: Name) -> tuple[Named, Named] | None:
        """None unless the load is a trapezoid that covers the whole member."""
        if not load.is_straight or load.start != ZERO or load.end != self.member.length:
            return None
        first, second = (size * load.share * part for size in (load.start_size, load.end_size))
        if first == second or not first or not second:
            return self.own(name.letter, first, name.index), self.own(name.letter, second, name.index)
        near, far = (Name(name.letter, ",".join(filter(None, (name.index, node)))) for node in self.member.nodes)
        return Named(near, first), Named(far, second)

    def _imposed(self, load: Temperature | Misfit) -> None:
        member = self.member
        axial = self.own("EA", member.EA or ZERO)  # a rigid member's growth goes into its constraint
        if isinstance(load, Misfit):
            thrust = axial * self.own("e", load.size) / self.length
        else:
            alpha = Named(Name("alpha"), load.alpha)
            mean = mean_rise(load, Name("T"))
            thrust = axial * alpha * mean.named
            if thrust.value and load.top != load.bottom:
                self.means.append(mean)
            if load.depth is not None and member.is_prismatic and load.top != load.bottom:
                difference = Named(Name("T", "b"), load.bottom) - Named(Name("T", "t"), load.top)
                moment = self.own("EI", member.EI) * alpha * difference / self.own("h", load.depth)
                self.moments.append((moment, -moment))
        self.axial.append((thrust, -thrust))


def _blend(first: Named, near: int, second: Named, far: int, length: Term, divisor: int) -> Term:
    """A trapezoid's formula, which for a triangle is the familiar wL²/20 or wL²/30."""
    if first.value and second.value:
        return ((near * first if near > 1 else first) + (far * second if far > 1 else second)) * length / divisor
    return first * length / (divisor // near) if first.value else second * length / (divisor // far)
