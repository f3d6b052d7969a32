"""Each member's stiffness matrix, in its own axes and in those of the structure.

A member's own coordinates are 1, 2, 3 at its first node (along it, towards its top, counter-clockwise) and 4, 5, 6 at
its second. A bar uses only 1 and 4, and a member of a beam that only bends uses the others.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.flexibility import EndMatrix, end_flexibility
from derive.mechanics.span import Span
from derive.methods.stiffness.coordinates import Coordinates
from derive.methods.stiffness.fixed_end import ClampForces, fixed_end
from derive.methods.stiffness.matrix import Column, Matrix
from derive.model import Member
from derive.steps import Line, Name, end_label
from derive.steps.terms import of_member

AXIAL, BENDING = (1, 4), (2, 3, 5, 6)
TENSION, MOMENTS = 4, (3, 6)


@dataclass(frozen=True)
class Element:
    number: int
    member: Member
    local: Matrix
    transformation: Matrix  # from the structure's displacements to the member's own
    fixed: ClampForces
    shear_ratio: Line | None  # φ, of a prismatic member with GA
    flexibility: EndMatrix | None  # of a member whose section varies

    @property
    def codes(self) -> tuple[int, ...]:
        return self.transformation.columns

    @property
    def is_inextensible(self) -> bool:
        """Whether its length is held by a constraint, in place of a stiffness."""
        return self.member.EA is None and AXIAL[0] in self.local.rows

    @property
    def end_stiffness(self) -> tuple[Line, ...]:
        """The moments for a unit rotation of each end, at that end and at the other."""
        near, far = (end_label(self.member, node) for node in self.member.nodes)
        names = {(3, 3): Name("K", near), (6, 6): Name("K", far), (3, 6): Name("K", near, "c")}
        return tuple(Line.of(name, self.local.at(*place)) for place, name in names.items())

    @cached_property
    def stiffness(self) -> Matrix:
        return self.local.transformed(self.transformation)

    @cached_property
    def fixed_forces(self) -> Column:
        """In the structure's coordinates."""
        return self.transformation.transposed().times(self.fixed.forces) if self.fixed.forces else {}

    @cached_property
    def elongation(self) -> Column:
        """For a unit value of each of the structure's displacements."""
        near, far = (self.transformation.entries[row] for row in AXIAL)
        return {code: -share for code, share in near.items()} | dict(far)

    @cached_property
    def conditions(self) -> dict[int, Column]:
        """The deformations that it cannot have, by the end force that prevents each: stretching, and each end's
        rotation from the chord. The same numbers are the end forces that go with a unit value of that force."""
        conditions: dict[int, Column] = {TENSION: {1: -ONE, 4: ONE}} if self.is_inextensible else {}
        for row in MOMENTS if self.member.is_rigid else ():
            conditions[row] = {row: ONE, 2: 1 / self.member.length, 5: -1 / self.member.length}
        return conditions


def element(number: int, span: Span, coordinates: Coordinates) -> Element:
    member = span.member
    own = AXIAL if member.is_bar else BENDING if coordinates.bending_only else tuple(sorted(AXIAL + BENDING))
    return placed(number, span, _transformation(member, own, coordinates))


def placed(number: int, span: Span, transformation: Matrix) -> Element:
    """The element for those of the member's own displacements that `transformation` has rows for."""
    member, own = span.member, transformation.rows
    ratio = _shear_ratio(member)
    # A spring at an end is an element of its own.
    flexibility = None if member.is_prismatic else end_flexibility(replace(member, springs=()), span.assumptions)
    terms, varying = [], flexibility.inverse() if flexibility else None
    if member.EA is not None and AXIAL[0] in own:
        axial = member.EA / member.length
        terms += [(1, 1, axial), (1, 4, -axial), (4, 1, -axial), (4, 4, axial)]
    if not (member.is_bar or member.is_rigid):
        ends = varying or _prismatic(member, ratio.result if ratio else ZERO)
        terms += _bending(ends, member.length)
    local = Matrix.of(own, own, terms)
    return Element(number, member, local, transformation, fixed_end(span, ratio, varying), ratio, flexibility)


def _shear_ratio(member: Member) -> Line | None:
    if member.GA is None or member.is_bar or not member.is_prismatic:
        return None
    bending, shear = of_member(member, "EI", member.EI), of_member(member, "GA", member.GA)
    length = of_member(member, "L", member.length)
    name = Name("phi", end_label(member, member.first.name))
    return Line.of(name, 12 * bending / (shear * length**2))


def _prismatic(member: Member, phi: Exact) -> EndMatrix:
    unit = member.EI / (member.length * (1 + phi))
    near = (4 + phi) * unit
    return EndMatrix(near, (2 - phi) * unit, near)


def _bending(ends: EndMatrix, length: Exact) -> list[tuple[int, int, Exact]]:
    """The shears follow from the end moments by statics: 6EI/L² and 12EI/L³ for a prismatic member."""
    near, far = (ends.first + ends.cross) / length, (ends.cross + ends.second) / length
    sway = (near + far) / length
    rows = (
        (sway, near, -sway, far),
        (near, ends.first, -near, ends.cross),
        (-sway, -near, sway, -far),
        (far, ends.cross, -far, ends.second),
    )
    return [(i, j, value) for i, row in zip(BENDING, rows, strict=True) for j, value in zip(BENDING, row, strict=True)]


def _transformation(member: Member, own: tuple[int, ...], coordinates: Coordinates) -> Matrix:
    codes, terms = [], []
    for node, start in zip(member.nodes, AXIAL, strict=True):
        slide = coordinates.slide(member, node)
        axes = {start: member.along} | ({} if slide else {start + 1: member.top})
        for each in coordinates.translations(node):
            cosines = {row: axis.dot(each.direction) for row, axis in axes.items() if row in own}
            codes += [each.code] * (not slide or any(cosines.values()))
            terms += [(row, each.code, ONE if cosine == ONE else cosine) for row, cosine in cosines.items()]
        if slide:
            codes.append(slide.code)
            terms.append((start + 1, slide.code, ONE))
        if not member.is_bar:
            codes.append(coordinates.rotation(member, node).code)
            terms.append((start + 2, codes[-1], ONE))
    return Matrix.of(own, codes, terms)
