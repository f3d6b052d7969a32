"""One member under its own loads, as a simply supported span with no axial force at its first node."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from derive.exact import ZERO, Assumptions, Exact, Polynomial, total
from derive.exact.closed_form import function_of_x
from derive.model import DistributedLoad, Member, MemberCouple, MemberLoad, Misfit, PointLoad, Temperature
from derive.model.loads import FormulaLoad, SpanLoad, Strain, distances_of

NOTHING = Polynomial()


@dataclass(frozen=True)
class Segment:
    """N, V and M on a part of a member, as functions of the distance x from the member's first node."""

    start: Exact
    end: Exact
    N: Polynomial = NOTHING
    V: Polynomial = NOTHING
    M: Polynomial = NOTHING

    def force(self, component: Literal["N", "V", "M"]) -> Polynomial:
        return self.N if component == "N" else self.V if component == "V" else self.M


@dataclass(frozen=True)
class Span:
    member: Member
    loads: tuple[SpanLoad, ...]
    assumptions: Assumptions

    @cached_property
    def axial_varies(self) -> bool:
        """Whether loads along the member make its axial force differ from place to place."""
        axial = {part.N for part in self.segments if part.start != part.end} if self.forces else set()
        return len(axial) > 1 or any(not each.is_polynomial or each.degree > 0 for each in axial)

    @cached_property
    def forces(self) -> tuple[MemberLoad, ...]:
        """The loads that are not imposed strains."""
        return tuple(load for load in self.loads if not isinstance(load, Strain))

    @cached_property
    def curvature(self) -> Exact:
        """The free curvature from a temperature gradient."""
        return total(load.curvature for load in self.loads if isinstance(load, Temperature))

    @cached_property
    def strain(self) -> Exact:
        """The free axial strain from temperature, and from misfit spread along the member."""
        return total(_strain_of(load, self.member) for load in self.loads if isinstance(load, Strain))

    @cached_property
    def breaks(self) -> list[Exact]:
        """The ends, and every point between them where the load or the section changes."""
        inner = [stretch.start for stretch in self.member.stretches[1:]]
        inner += [at for load in self.forces for at in distances_of(load)]
        length = self.member.length
        return [ZERO, *self.assumptions.sorted(at for at in inner if at and at != length), length]

    @property
    def segments(self) -> tuple[Segment, ...]:
        return self._solved[0]

    @property
    def end_shears(self) -> tuple[Exact, Exact]:
        """V at the first and second node, outside any load that sits on them."""
        return self._solved[1], self._solved[2].V(self.member.length)

    @property
    def far_axial(self) -> Exact:
        """N at the second node."""
        return self._solved[2].N(self.member.length)

    @cached_property
    def _solved(self) -> tuple[tuple[Segment, ...], Exact, Segment]:
        *inside, beyond = self._from_first_node()
        shear = -beyond.M(self.member.length) / self.member.length
        line = Polynomial.of(0, shear)
        segments = [replace(part, V=part.V + shear, M=part.M + line) if shear else part for part in (*inside, beyond)]
        return tuple(segments[:-1]), shear, segments[-1]

    def _from_first_node(self) -> Iterator[Segment]:
        """N, V and M of the loads left of the section, with a last empty segment that has passed them all."""
        axial = shear = moment = NOTHING
        for start, end in zip(self.breaks, [*self.breaks[1:], self.breaks[-1]], strict=True):
            for load in self.forces:
                if isinstance(load, MemberCouple):
                    moment += load.size if load.at == start else ZERO
                elif force := _force_from(load, start):
                    across = force * load.direction.dot(self.member.top)
                    axial -= force * load.direction.dot(self.member.along)
                    shear, moment = shear + across, moment + across.antiderivative(start)
            yield Segment(start, end, axial, shear, moment)


def intensity(load: DistributedLoad) -> Polynomial:
    """The load per unit length of the member, as a function of x."""
    if isinstance(load, FormulaLoad):
        return function_of_x(load.shape, load.start) * (load.start_size * load.share)
    slope = (load.end_size - load.start_size) / (load.end - load.start)
    return Polynomial.of(load.start_size - slope * load.start, slope) * load.share


def _strain_of(load: Misfit | Temperature, member: Member) -> Exact:
    return load.size / member.length if isinstance(load, Misfit) else load.strain


def _force_from(load: PointLoad | DistributedLoad, at: Exact) -> Polynomial:
    """What the load adds to the force left of x, from the point `at` onwards."""
    if isinstance(load, PointLoad):
        return Polynomial.of(load.size) if load.at == at else NOTHING
    if load.start == at:
        return intensity(load).antiderivative(at)
    return -intensity(load).antiderivative(at) if load.end == at else NOTHING


def overlay(
    first: Sequence[Segment], second: Sequence[Segment], assumptions: Assumptions
) -> Iterator[tuple[Segment, Segment]]:
    """Two diagrams of one member cut at each other's breaks, in pairs with the same limits."""
    i = j = 0
    start = ZERO
    while i < len(first):
        a, b = first[i], second[j]
        last_a, last_b = i == len(first) - 1, j == len(second) - 1
        order = last_a - last_b if last_a or last_b else assumptions.compare(a.end, b.end)
        end = a.end if order <= 0 else b.end
        yield Segment(start, end, a.N, a.V, a.M), Segment(start, end, b.N, b.V, b.M)
        i, j, start = i + (order <= 0), j + (order >= 0), end


def segment_at(segments: Sequence[Segment], at: Exact, assumptions: Assumptions, after: bool = False) -> Segment:
    """The segment that holds `at`. On a break it is the one before, or the one `after`."""
    if at != segments[-1].end:
        for segment in segments[:-1]:
            if not at or assumptions.compare(at, segment.end) < (0 if after else 1):
                return segment
    return segments[-1]


def cut_at(segments: Sequence[Segment], at: Exact, assumptions: Assumptions) -> list[Segment]:
    """A member's diagram with a break at `at` too."""
    length = segments[-1].end
    if not at or at == length:
        return list(segments)
    return [part for part, _ in overlay(segments, [Segment(ZERO, at), Segment(at, length)], assumptions)]


def segments_before(segments: Sequence[Segment], at: Exact, assumptions: Assumptions) -> list[Segment]:
    """A member's diagram from its first node as far as `at`."""
    parts = cut_at(segments, at, assumptions)
    return parts[: [part.end for part in parts].index(at) + 1] if at else []
