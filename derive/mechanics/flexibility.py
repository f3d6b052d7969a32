"""How a member deforms under its forces: the integrals of M/EI, V/GA and N/EA."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.exact import ONE, ZERO, Assumptions, Exact, Polynomial, total
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.span import Segment, Span
from derive.model import Member


def rigidity_of(member: Member, segment: Segment, assumptions: Assumptions) -> Exact:
    """EI on a segment; no segment crosses a step in the section."""
    for stretch in member.stretches[:-1]:
        if segment.end != member.length and assumptions.compare(segment.end, stretch.end) <= 0:
            return stretch.EI
    return member.stretches[-1].EI


def integral_over(integrand: Polynomial, rigidity: Exact, start: Exact, end: Exact) -> Exact:
    """∫ integrand / rigidity dx. The rigidity may depend on x."""
    if not integrand:
        return ZERO
    if "x" not in rigidity.symbols:
        return integrand.integral(start, end) / rigidity
    from derive.mechanics.tapered import tapered_integral

    return tapered_integral(integrand, rigidity, start, end)


def bending_work(span: Span, segments: Sequence[Segment], moment: Polynomial) -> Exact:
    """The work of a virtual `moment` on the curvature and shear strain of `segments`, free curvature included."""
    member, work = span.member, ZERO
    for segment in segments:
        if not member.is_rigid:
            rigidity = rigidity_of(member, segment, span.assumptions)
            work += integral_over(segment.M * moment, rigidity, segment.start, segment.end)
        if span.curvature:
            work += span.curvature * moment.integral(segment.start, segment.end)
        if member.GA is not None:
            work += (segment.V * moment.derivative()).integral(segment.start, segment.end) / member.GA
    return work


def stretching(span: Span, segments: Sequence[Segment]) -> Exact:
    """The elongation of `segments`, free strain included."""
    free = span.strain * (segments[-1].end - segments[0].start)
    if span.member.EA is None:
        return free
    return free + total(segment.N.integral(segment.start, segment.end) for segment in segments) / span.member.EA


def unit_moments(member: Member) -> tuple[Polynomial, Polynomial]:
    """M along the member for a unit clockwise moment at its first and at its second end."""
    slope = -1 / member.length
    return Polynomial.of(ONE, slope), Polynomial.of(ZERO, slope)


def chord_angles(span: Span, segments: Sequence[Segment]) -> tuple[Exact, Exact]:
    """The clockwise rotations of the two ends, measured from the chord."""
    first, second = unit_moments(span.member)
    return bending_work(span, segments, first), bending_work(span, segments, second)


@dataclass(frozen=True)
class EndMatrix:
    """A symmetric 2×2 matrix that ties a member's end moments to its ends' rotations from the chord."""

    first: Exact
    cross: Exact
    second: Exact

    def inverse(self) -> EndMatrix:
        determinant = self.first * self.second - self.cross**2
        return EndMatrix(self.second / determinant, -self.cross / determinant, self.first / determinant)

    def times(self, first: Exact, second: Exact) -> tuple[Exact, Exact]:
        return self.first * first + self.cross * second, self.cross * first + self.second * second


def end_flexibility(member: Member, assumptions: Assumptions) -> EndMatrix:
    """L/3EI, -L/6EI and L/3EI for a prismatic member. Its inverse holds 4EI/L and 2EI/L.

    The rotations are the joints', so a spring at an end adds its 1/k. A rigid member has nothing else.
    """
    span = Span(member, (), assumptions)
    (first, cross), (_, second) = (
        chord_angles(span, [Segment(part.start, part.end, V=moment.derivative(), M=moment) for part in span.segments])
        for moment in unit_moments(member)
    )
    near, far = (spring_turn(member, node, ONE) for node in member.nodes)
    return EndMatrix(first + near, cross, second + far)


def spring_turn(member: Member, node: str, moment: Exact) -> Exact:
    """How much further the node turns than the member's end, under this end moment."""
    stiffness = member.spring_at(node)
    return ZERO if stiffness is None else moment / stiffness


def fixed_end_moments(span: Span) -> tuple[Exact, Exact]:
    """The clockwise end moments with both ends held against rotation, by integration."""
    first, second = chord_angles(span, span.segments)
    return end_flexibility(span.member, span.assumptions).inverse().times(-first, -second)


def deformations(forces: Forces) -> dict[Unknown, Exact]:
    """What each unknown force works on (see `Equilibrium`). Pinned ends are included."""
    result: dict[Unknown, Exact] = {}
    for member in forces.structure.members:
        span, segments = forces.loading.span(member), forces.diagram(member)
        result[axial_key(member)] = stretching(span, segments)
        if not member.is_bar:
            result |= zip(member.ends, chord_angles(span, segments), strict=True)
    for end, stiffness in forces.structure.joint_springs.items():
        result[end] += forces.known.get(end, ZERO) / stiffness
    for restraint in forces.structure.restraints:
        give = ZERO if restraint.stiffness is None else forces.reaction(restraint) / restraint.stiffness
        result[restraint.name] = give - forces.loading.movement(restraint)
    return result
