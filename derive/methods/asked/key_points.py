"""The peaks and the points of contraflexure that a moment diagram shows, each found on its own length of member."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.methods.asked.curves import MemberCurve, Point, UndecidedError, moment_curves
from derive.model import Member, Search, substituted

LONGEST = 24  # terms in a coefficient; the diagram does not place the zeros of a longer curve either


@dataclass(frozen=True)
class KeyPoints:
    """The shear is zero at the `level` points, a load or support makes a peak at the `corners`, and M changes its
    sign at the `zeros`. `complete` also has the points that are left to a step of their own."""

    curve: MemberCurve
    values: Mapping[str, Exact]
    level: tuple[Point, ...]
    corners: tuple[Point, ...]
    zeros: tuple[Point, ...]
    complete: KeyPoints | None = None

    @property
    def peaks(self) -> tuple[Point, ...]:
        return (*self.level, *self.corners)

    @property
    def holds(self) -> bool:
        moment = substituted(self.curve.moment, self.values)
        nil = [moment.derivative()(each.at) for each in self.level if each.is_exact]
        nil += [moment(each.at) for each in self.zeros if each.is_exact]
        are_true = not any(nil) and all(moment(each.at) == each.value for each in self.peaks)
        return are_true and (self.complete is None or self.complete.holds)


def key_points(
    forces: Forces, values: Mapping[str, Exact], at_joints: bool, asked: Sequence[Search] = ()
) -> Iterator[KeyPoints]:
    """Without what the symbols leave open, and what is `asked` for and so has a step of its own."""
    assumptions = forces.structure.assumptions
    curves = [curve for member in forces.structure.flexural for curve in moment_curves(forces, member)]
    corners = _corners(forces, curves, at_joints)
    for index, curve in enumerate(curves):
        if any(c.size > LONGEST and not c.is_number for c in substituted(curve.moment, values).multipliers):
            continue
        level: tuple[Point, ...] = ()
        zeros: tuple[Point, ...] = ()
        with suppress(UndecidedError):
            level = curve.zeros(curve.slope, values, assumptions)
        with suppress(UndecidedError):
            touching = {each.at for each in level}
            zeros = tuple(each for each in curve.zeros(curve.shape, values, assumptions) if each.at not in touching)
        sharp = tuple(curve.point(at, values) for at in (curve.start, curve.end) if (index, at) in corners)
        complete = KeyPoints(curve, values, level, sharp, zeros) if asked else None
        level = () if _is_asked(asked, "max moment", curve.member) else level
        zeros = () if _is_asked(asked, "contraflexure", curve.member) else zeros
        if level or sharp or zeros:
            yield KeyPoints(curve, values, level, sharp, zeros, complete)


def _is_asked(asked: Sequence[Search], kind: str, member: Member) -> bool:
    return any(each.kind == kind and each.member in (None, member.name) for each in asked)


def _corners(forces: Forces, curves: Sequence[MemberCurve], at_joints: bool) -> set[tuple[int, Exact]]:
    """Where two curves meet in line and the moment jumps or stops growing, by the curve's index and the place on it."""
    meeting: dict[object, list[tuple[int, Exact]]] = {}
    for index, curve in enumerate(curves):
        nodes = dict(zip((ZERO, curve.member.length), curve.member.nodes, strict=True))
        for at in (each for each in (curve.start, curve.end) if at_joints or each not in nodes):
            meeting.setdefault(nodes.get(at, (curve.member.name, at)), []).append((index, at))
    found, sign = set[tuple[int, Exact]](), forces.structure.assumptions.sign
    for ends in (each for each in meeting.values() if len(each) == 2):
        (first, before), (second, after) = ((curves[index], at) for index, at in ends)
        if first.member.top.dot(second.member.along):
            continue
        shears = sign(first.slope(before)), sign(second.slope(after))
        if first.moment(before) != second.moment(after) * first.member.along.dot(second.member.along):
            found.update(ends)
        elif None not in shears and (shears[0] != shears[1] if shears[0] else first.moment.degree > 1):
            found.add(ends[0])
    return {(index, at) for index, at in found if curves[index].moment(at)}
