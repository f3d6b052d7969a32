"""Displacements in the working that the answer does not pin down, against the strains of the members."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING

from derive.errors import VerificationError
from derive.exact import Exact, exact, total
from derive.mechanics.flexibility import deformations
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import value_of
from derive.mechanics.response import Response
from derive.methods.elastic_curve.beam import LEFT
from derive.steps import Derivation
from derive.verification.plain import PlainNumbers, in_plain_numbers

if TYPE_CHECKING:
    from derive.methods.asked.largest_deflection import LargestDeflection

Pair = tuple[str, Exact, Exact]  # what it is, and its two values

FIGURES = 9  # to which they must agree, if they differ in form or only one has the values in it


def check_flexibility(derivation: Derivation) -> None:
    """A factor common to all of the force method's coefficients would cancel out of the redundants.

    So the primary structure is loaded with 1, 2, 3, ... times the redundants, and must move as the matrix says. The
    load terms are then right too, since the right redundants satisfy the equations.
    """
    if not derivation.working.get("flexibility"):
        return
    from derive.methods.force.steps import Compatibility, Redundants, Solving

    [releases] = [step.releases for step in derivation.steps if isinstance(step, Redundants)]
    [stated] = [step for step in derivation.steps if isinstance(step, Compatibility)]
    [solved] = [step for step in derivation.steps if isinstance(step, Solving)]
    solution = {line.named.name: line.result for line in (*solved.elimination.lines, *solved.by_symmetry)}
    if not all(each.equation.holds(solution) for each in stated.conditions):
        raise VerificationError("the redundants do not satisfy the equations of compatibility")
    amounts = [exact(number) for number in range(1, len(releases) + 1)]
    unloaded = Forces(Loading(derivation.response.structure), {})
    strains = deformations(unloaded.plus(zip(amounts, (each.unit for each in releases), strict=True)))
    pairs = []
    for release, row in zip(releases, stated.matrix, strict=True):
        if value_of(release.unit, release.redundant) != 1:
            raise VerificationError(f"the unit value of {release.redundant.name} is not one")
        moved = total(force * strains[key] for key, force in release.unit.known.items() if force and key in strains)
        by_matrix = total(entry * amount for entry, amount in zip(row, amounts, strict=True) if entry)
        pairs.append((f"the flexibility along {release.redundant.name}", by_matrix / stated.scale, moved))
    _require_equal(derivation.response, pairs)


def check_largest(response: Response, step: LargestDeflection) -> None:
    """The polynomials that it is read from bend as M/EI does and end at the next station, and its place is right."""
    best, pairs = step.best, []
    for each in step.candidates:
        if each.deflection and not each.segment.is_tapered:  # a taper's polynomial is only a fit
            end = step.curve.deflection(each.segment.right, LEFT)
            pairs.append(("the curve of the largest deflection", each.deflection(each.segment.length), end))
            if each.segment.member.GA is None:
                x, bent = each.segment.length * 2 / 7, each.deflection.derivative().derivative()
                pairs.append(("the curvature of the largest deflection", bent(x), each.segment.curvature(x)))
    place = best.segment.left.x + best.x
    _require_equal(response, [*pairs, ("the place of the largest deflection", step.member.point(step.at).x, place)])


def _require_equal(response: Response, pairs: Sequence[Pair]) -> None:
    if unlike := [pair for pair in pairs if pair[1] != pair[2]]:
        in_plain_numbers(response.structure.assumptions.values, partial(_compare, unlike))


def _compare(pairs: Sequence[Pair], plain: PlainNumbers) -> None:
    for name, first, second in pairs:
        if abs(plain(first) - plain(second)) > abs(plain(second)).scaleb(-FIGURES):
            raise VerificationError(f"{name} does not fit the members' strains")
