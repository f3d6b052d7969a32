"""The places on a diagram that get a label: ends, loads, jumps, peaks and zeros."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, TypeAlias

from derive.exact import ONE, Exact, Polynomial, exact
from derive.figures.diagrams.ordinates import crossings
from derive.figures.toolkit.proportions import Proportions
from derive.figures.toolkit.values import MOST_TERMS
from derive.mechanics.curves import on_unit_base
from derive.mechanics.extremes import zeros_between
from derive.mechanics.forces import Forces
from derive.mechanics.roots import level_points
from derive.model import Member
from derive.notation import Notation

Component: TypeAlias = Literal["N", "V", "M"]


@dataclass(frozen=True)
class KeyValue:
    member: Member
    x: float
    value: Exact
    kind: Literal["end", "break", "peak", "level"]  # "level" stands for a whole constant stretch
    lean: int = 0  # 1 if it holds just after x, -1 just before
    node: str = ""  # the end whose name it can go by
    rounded: bool = False
    reach: float = 0.0  # how far to each side a level value holds


@dataclass(frozen=True)
class Zero:
    """`at` is None if symbols leave it open."""

    x: float
    at: Exact | None
    rounded: bool = False


def pieces(forces: Forces, member: Member, component: Component, n: Notation) -> list[tuple[Exact, Exact, Polynomial]]:
    """The limits and curve of each stretch with one expression."""
    found: list[tuple[Exact, Exact, Polynomial]] = []
    for segment in forces.diagram(member):
        curve = segment.force(component).mapped(n.valued)
        if found and found[-1][2] == curve:
            found[-1] = (found[-1][0], segment.end, curve)
        else:
            found.append((segment.start, segment.end, curve))
    return found


def key_values(
    member: Member, parts: list[tuple[Exact, Exact, Polynomial]], n: Notation, value: Proportions
) -> Iterator[KeyValue]:
    for k, (start, end, curve) in enumerate(parts):
        if curve.degree < 1:
            node = member.first.name if k == 0 else member.second.name if k == len(parts) - 1 else ""
            half = (value(end) - value(start)) / 2
            yield KeyValue(member, value(start) + half, curve(start), "level", node=node, reach=half)
            continue
        if k == 0:
            yield KeyValue(member, value(start), curve(start), "end", 1, member.first.name)
        elif parts[k - 1][2](start) != curve(start):
            yield KeyValue(member, value(start), curve(start), "break", 1)
        for peak in zeros(curve.derivative(), start, end, n, value, curve.degree > 3):
            if peak.at is not None:
                yield KeyValue(member, peak.x, curve(peak.at), "peak", rounded=peak.rounded)
        if k == len(parts) - 1:
            yield KeyValue(member, value(end), curve(end), "end", -1, member.second.name)
        elif parts[k + 1][2](end) != curve(end):
            yield KeyValue(member, value(end), curve(end), "break", -1)
        elif parts[k + 1][2].degree > 0:
            yield KeyValue(member, value(end), curve(end), "break")


def zeros(
    curve: Polynomial, start: Exact, end: Exact, n: Notation, value: Proportions, of_formula: bool = False
) -> list[Zero]:
    """Where the curve changes sign: exactly, or else in decimals if the place is the same whatever the symbols."""
    xs = crossings(value.curve(curve), value(start), value(end))
    if not xs:
        return []
    if of_formula or curve.degree > 3:
        found = level_points(curve.shifted(start), end - start, n.assumptions) or []
        places = [Zero(value(start + each.x), start + each.x, not each.is_exact) for each in found]
        near = 1e-4 * value(end - start)
        return [next((each for each in places if abs(each.x - x) < near), Zero(x, None)) for x in xs]
    is_plain = all(each.is_number for each in (*curve.coefficients, start, end))
    if is_plain and n.numeric and curve.degree > 1:
        return [Zero(x, _decimal(x), True) for x in xs]  # the page prints decimals anyway
    if all(each.size <= MOST_TERMS or each.is_number for each in curve.coefficients):
        roots = zeros_between(curve, start, end, n.assumptions)
        if roots is not None and len(roots) == len(xs):
            return [Zero(x, root) for x, root in zip(xs, roots, strict=True)]
    shape = on_unit_base(curve, end)
    shape /= shape.coefficients[-1]  # in x/end, with any common factor gone
    if (start / end).is_number and all(c.is_number for c in shape.coefficients):
        shares = zeros_between(shape, start / end, ONE, n.assumptions)
        if shares is not None and len(shares) == len(xs):
            return [Zero(x, share * end) for x, share in zip(xs, shares, strict=True)]
        return [Zero(x, _decimal(x / value(end)) * end, True) for x in xs]
    return [Zero(x, None) for x in xs]


def _decimal(x: float) -> Exact:
    return exact(Fraction(f"{x:.13g}"))
