"""Integrals of M/EI over a piece whose EI varies."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property, reduce
from operator import mul

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, Polynomial, symbol
from derive.mechanics.flexibility import integral_over
from derive.methods.elastic_curve.beam import BeamSegment
from derive.steps import Integral


@dataclass(frozen=True, kw_only=True)
class PieceIntegral(Integral):
    """Printed in the piece's x, but taken in the member's, so that decimals are those that every method gets."""

    piece: BeamSegment
    scale: Exact

    @cached_property
    def value(self) -> Exact:  # type: ignore[override]
        piece, sense = self.piece, 1 if self.piece.member.along.x == 1 else -1
        integrand = reduce(mul, self.factors).shifted(-piece.at * sense, sense)
        rigidity = piece.rigidity.subs({"x": (symbol("x") - piece.at) * sense})
        start, end = (piece.at, piece.along_member(self.end))[::sense]
        return integral_over(integrand, rigidity, start, end) * self.scale


def piece_integral(piece: BeamSegment, factors: tuple[Polynomial, ...], end: Exact, scale: Exact = ONE) -> Integral:
    """∫ factors / EI dx from the left end, times `scale`."""
    return PieceIntegral(factors, ZERO, end, piece.rigidity / scale, piece=piece, scale=scale)


def closed_integrals(piece: BeamSegment, scale: Exact) -> tuple[Exact, Exact] | None:
    """M/EI times `scale`, integrated once and twice from the left end, as functions of x, if there are such."""
    from derive.mechanics.tapered import has_closed_form

    if not has_closed_form(piece.member):
        return None
    x, rigidity = symbol("x"), piece.rigidity / scale
    try:
        once, moment = (
            integral_over(each, rigidity, ZERO, x) for each in (piece.moment, piece.moment * Polynomial.of(0, 1))
        )
    except InputError:
        return None
    return once, x * once - moment
