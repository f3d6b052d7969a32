"""Proving that a number is zero, once intervals have failed to show that it is not.

FLINT first makes the question small: one coefficient, one factor, no square root. SymPy then supplies the identities
of sines, exponentials, logarithms and arctangents. What it cannot prove is an error, never a zero.
"""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from math import lcm, prod
from typing import Any

import mpmath
import sympy
from flint import fmpq_mpoly_ctx
from sympy.polys.polyerrors import BasePolynomialError

from derive.exact.evaluation import replace_atoms
from derive.exact.functions import PI
from derive.exact.intervals import excludes_zero, real_trials, sampled, undecided
from derive.exact.number import ONE, Exact, finished, from_atom, total
from derive.exact.ring import Atom, Poly, Ring
from derive.exact.symbolic import atom_to_sympy, from_sympy

RELATION_BITS = 600
LARGEST_MULTIPLE = 1000  # in a relation between logarithms or angles
MOST_SIMPLIFIED = 40  # terms


def vanishes(ring: Ring, poly: Poly) -> bool:
    """Whether `poly` is zero for all values of its symbols."""
    if not poly or excludes_zero(ring, poly):
        return not poly
    if len(coefficients := _coefficients(ring, poly)) > 1:
        return all(vanishes(ring, each) for each in coefficients)
    suspects = [factor for factor, _ in poly.factor()[1] if not excludes_zero(ring, factor)]
    return any(_factor_vanishes(ring, factor) for factor in suspects)


def _coefficients(ring: Ring, poly: Poly) -> list[Poly]:
    """Those of each product of the symbols that stand under no function, since each must vanish on its own."""
    inner = {name for atom in ring.atoms if atom.function for name in atom.symbols}
    is_free = [not atom.function and atom.name not in inner for atom in ring.atoms]
    groups: dict[tuple[int, ...], dict[tuple[int, ...], Any]] = {}
    for powers, coefficient in poly.terms():
        outer, rest = (tuple(n * (free == side) for n, free in zip(powers, is_free, strict=True)) for side in (1, 0))
        groups.setdefault(outer, {})[rest] = coefficient
    return [ring.context.from_dict(terms) for terms in groups.values()]


def _factor_vanishes(ring: Ring, poly: Poly) -> bool:
    value = finished(ring, poly, ring.one)
    atoms = [atom for atom in ring.atoms if atom in value.atoms]
    if all(atom.is_independent for atom in atoms):
        return False
    if images := _evaluated(atoms) or _related(atoms, ring):
        return not replace_atoms(value, images)
    if root := next((atom for atom in atoms if atom.function == "sqrt"), None):
        # a + b·root is zero if a - b·root is not, and their product is; or else if a and b both are.
        plain, multiple = ring.split(poly, root)
        if excludes_zero(ring, conjugate := 2 * plain - poly):
            return vanishes(ring, ring.reduced(poly * conjugate))
        return vanishes(ring, plain) and vanishes(ring, multiple)
    if _cancels_as_exponentials(ring, poly, atoms) or _simplifies_to_zero(value):
        return True
    raise undecided(f"whether this is zero: {value}")


def _evaluated(atoms: list[Atom]) -> dict[Atom, Exact]:
    """The functions of functions that SymPy can write more simply, as cos(atan(3/4)) = 4/5."""
    images = {}
    for atom in (each for each in atoms if each.function != "sqrt" and _nesting(each) > 1):
        expression = atom_to_sympy(atom).replace(sympy.asinh, lambda x: sympy.asinh(x).rewrite(sympy.log))
        if any(share.q % 2 == 0 for each in expression.args for share in each.as_coefficients_dict().values()):
            # SymPy expands only whole multiples of an angle.
            expression = expression.replace(sympy.atan, lambda x: 2 * sympy.atan(x / (1 + sympy.sqrt(1 + x**2))))
        with suppress(ValueError):
            image = from_sympy(sympy.expand(expression, trig=True))
            if all(_nesting(each) < _nesting(atom) for each in image.atoms):
                images[atom] = image
    return images


def _nesting(atom: Atom) -> int:
    """How deep functions other than roots stand inside each other; an asinh counts above its logarithm."""
    if atom.argument is None:
        return 0
    return {"sqrt": 0, "asinh": 2}.get(atom.function, 1) + max(map(_nesting, atom.argument.atoms), default=0)


def _related(atoms: list[Atom], ring: Ring) -> dict[Atom, Exact]:
    """One logarithm or arctangent in terms of the others. The relation is guessed from decimals, and then proved."""
    for name in ("log", "atan"):
        kin = [atom for atom in atoms if atom.function == name]
        terms = [*map(from_atom, kin), *[PI] * (name == "atan")]
        decimals = [sampled(term, RELATION_BITS, trial) for trial in real_trials(ring)[:1] for term in terms]
        if len(decimals) < 2 or not all(decimals):
            continue
        context = mpmath.mp.clone()
        context.prec = RELATION_BITS
        multiples = context.pslq([*map(context.convert, decimals)], maxcoeff=LARGEST_MULTIPLE, maxsteps=10**5) or []
        used = {atom: n for atom, n in zip(kin, multiples, strict=False) if n}
        if used and _is_relation(name, {atom.argument or ONE: n for atom, n in used.items()}):
            index = kin.index(next(iter(used)))
            others = total(n * term for i, (n, term) in enumerate(zip(multiples, terms, strict=True)) if i != index)
            return {kin[index]: -others / multiples[index]}
    return {}


def _is_relation(name: str, multiples: Mapping[Exact, int]) -> bool:
    """Whether the logarithms add up to zero, or the angles to a multiple of pi, which the decimals have picked out."""
    if name == "log":
        return prod((argument**n for argument, n in multiples.items()), start=ONE) == 1
    slopes = {sympy.Symbol(f"_t{i}", real=True): each for i, each in enumerate(multiples.items())}
    turned = prod((1 + sympy.I * sympy.sign(n) * t) ** abs(n) for t, (_, n) in slopes.items())
    return not from_sympy(sympy.im(sympy.expand(turned))).subs({t.name: slope for t, (slope, _) in slopes.items()})


def _cancels_as_exponentials(ring: Ring, poly: Poly, atoms: list[Atom]) -> bool:
    """By Euler's formula. Rational angles become powers of one root of unity, whose minimal polynomial is cyclotomic.

    SymPy's `minimal_polynomial` of the whole sum proves the same, but takes minutes for an angle such as 36.87°.
    """
    turn = 2 * sympy.pi * sympy.I
    exponents = {
        atom: sympy.expand(atom.argument.sympy * (1 if atom.function == "exp" else sympy.I) / turn)
        for atom in atoms
        if atom.argument is not None and atom.function in ("sin", "cos", "exp")
    }
    parts = {atom: each.as_coefficients_dict() for atom, each in exponents.items()}
    divisions = {sympy.S.One: 4}  # how finely each independent angle is divided; a quarter turn gives i
    for base, share in (pair for each in parts.values() for pair in each.items()):
        divisions[base] = lcm(divisions.get(base, 1), share.q)
    context: Any = fmpq_mpoly_ctx.get(("z", len(ring.atoms) + 2 * len(divisions)), "lex")
    images, rest = list(context.gens()[: len(ring.atoms)]), context.gens()[len(ring.atoms) :]
    pairs = dict(zip(divisions, zip(rest[::2], rest[1::2], strict=True), strict=True))  # a power and its reciprocal
    order, unity = divisions[sympy.S.One], rest[0]
    pairs[sympy.S.One] = unity, unity ** (order - 1)
    for atom, shares in parts.items():
        rising, falling = (
            prod(pairs[base][bool(q * sense < 0)] ** int(abs(q) * divisions[base]) for base, q in shares.items())
            for sense in (1, -1)
        )
        forms = {"exp": rising, "cos": (rising + falling) / 2, "sin": (falling - rising) * unity ** (order // 4) / 2}
        images[ring.atoms.index(atom)] = _within_a_turn(forms[atom.function], len(ring.atoms), order)
    result = _within_a_turn(poly.compose(*images, ctx=context), len(ring.atoms), order)
    radical = prod(sympy.primefactors(order))
    cyclotomic = sympy.cyclotomic_poly(radical, polys=True).terms()
    for up, down in list(pairs.values())[1:]:
        result %= up * down - 1
    return not result % sum(int(c) * unity ** (power * order // radical) for (power,), c in cyclotomic)


def _within_a_turn(poly: Poly, index: int, order: int) -> Poly:
    """With the powers of the root of unity, the generator at `index`, reduced below its order."""
    terms: dict[tuple[int, ...], Any] = {}
    for powers, coefficient in poly.terms():
        key = (*powers[:index], powers[index] % order, *powers[index + 1 :])
        terms[key] = terms.get(key, 0) + coefficient
    return poly.context().from_dict(terms)


def _simplifies_to_zero(value: Exact) -> bool:
    if value.size > MOST_SIMPLIFIED:
        return False
    expression = value.sympy
    if sympy.simplify(expression) == 0:
        return True
    with suppress(BasePolynomialError, NotImplementedError):
        return value.is_number and bool(sympy.minimal_polynomial(expression).is_Symbol)
    return False
