"""Clearing roots from a denominator."""

from __future__ import annotations

from derive.exact.ring import Poly, Ring

# Clearing k independent roots from a denominator takes 2^k terms, so long ones stay where they are.
MOST_RATIONALISED_TERMS = 16


def rationaliser(ring: Ring, poly: Poly) -> Poly:
    """What to multiply `poly` by to rid it of roots: of lone ones always, of a sum of numeric ones if it is short."""
    lone = ring.one
    for atom, power in zip(ring.atoms, poly.term_content().degrees(), strict=True):
        if power and atom.function == "sqrt":
            lone *= ring.generators[atom]
    poly = ring.reduced(poly * lone)
    if len(poly) == 1:
        return lone
    roots = [index for index, atom in enumerate(ring.atoms) if atom.square]
    by_roots: dict[tuple[int, ...], dict[tuple[int, ...], Poly]] = {}
    for powers, coefficient in poly.terms():
        plain = tuple(0 if index < len(roots) else power for index, power in enumerate(powers))
        by_roots.setdefault(tuple(powers[: len(roots)]), {})[plain] = coefficient
    content = ring.one * 0
    for part in by_roots.values():
        content = content.gcd(ring.context.from_dict(part))
    rest = poly / content
    used = [atom for atom, power in zip(ring.atoms, rest.degrees(), strict=True) if power]
    if any(atom.square is None or not atom.square.is_rational for atom in used):
        return lone
    multiplier = lone
    for atom in used:
        conjugate = rest.compose(*(-g if other == atom else g for other, g in ring.generators.items()))
        if conjugate != rest:
            multiplier, rest = ring.reduced(multiplier * conjugate), ring.reduced(rest * conjugate)
            if len(multiplier) > MOST_RATIONALISED_TERMS:
                return lone
    return multiplier
