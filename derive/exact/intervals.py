"""Interval arithmetic, which gives the quick answer wherever it proves one.

A number with symbols is enclosed at fixed pseudo-random values of them. An interval that leaves out zero there proves
that the number is not zero; one that holds zero proves nothing.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from functools import lru_cache
from random import Random
from threading import RLock
from typing import TYPE_CHECKING, Any

from flint import arb, ctx

from derive.errors import InputError
from derive.exact.ring import Atom, Poly, Ring

if TYPE_CHECKING:
    from derive.exact.number import Exact

Ball = Any  # flint.arb

QUICK_BITS, FINE_BITS, MOST_BITS = 128, 2048, 1 << 17
POINTS, MOST_TRIALS = 12, 400  # trials include the points at which a root or logarithm is not real
SAMPLE_BITS = 400  # so many that a sampled value is never taken for a simple fraction
HASH_BITS = 300

_lock = RLock()


@contextmanager
def precision(bits: int) -> Iterator[None]:
    """FLINT keeps one working precision for the whole process, so threads take turns with it."""
    with _lock, ctx.workprec(bits):
        yield


def undecided(question: str) -> InputError:
    remedy = "Write the angles and lengths more simply or as decimals, or give `values` with `numbers: first`."
    return InputError.of(f"it cannot be decided {question if len(question) < 200 else question[:200] + '...'}", remedy)


def approximate(value: Exact, bits: int = 70) -> Fraction:
    """A number without symbols to `bits` correct bits, however much its terms cancel."""
    if value.is_rational:
        return value.fraction
    if value.symbols:
        raise ValueError(f"the symbol {min(value.symbols)} has no value")
    if (found := sampled(value, bits)) is None:
        raise undecided(f"how large this is: {value}")
    return found


def sampled(value: Exact, bits: int, trial: int = 0) -> Fraction | None:
    """The value at one trial's values of the symbols. None if it is not real there."""
    working = max(2 * bits, QUICK_BITS)
    while working < MOST_BITS:
        with precision(working):
            ball = _ball(value, working, trial)
        if ball.is_finite() and ball.rel_accuracy_bits() >= bits:
            mantissa, exponent = ball.mid().man_exp()
            return int(mantissa) * Fraction(2) ** int(exponent)
        if value.symbols and not all(_atom_ball(atom, working, trial).is_finite() for atom in value.atoms):
            break
        working *= 4
    return None


def fingerprint(value: Exact) -> int:
    """A hash of the value and not of its form, so that equal numbers hash alike, fractions in disguise included."""
    number = sampled(value, HASH_BITS)
    if not number:
        return 0
    if any(atom.function for atom in value.atoms):
        simple = number.limit_denominator(1 << HASH_BITS // 3)
        if abs(simple - number) * (1 << HASH_BITS - 10) < min(abs(number), Fraction(1 << HASH_BITS // 4)):
            return hash(simple)
    return hash(float(number) if 1e-300 < abs(number) < 1e300 else 0)


def signs_seen(ring: Ring, poly: Poly, bits: int = QUICK_BITS) -> Iterator[int]:
    """The sign at each sampled point; 0 where the interval holds zero."""
    for trial in real_trials(ring):
        with precision(bits):
            ball = _polynomial_ball(ring, poly, bits, trial)
            sign = int(ball > 0) - int(ball < 0)
        yield sign


def excludes_zero(ring: Ring, poly: Poly) -> bool:
    return any(signs_seen(ring, poly)) or bool(next(signs_seen(ring, poly, FINE_BITS), 0))


@lru_cache(maxsize=1024)
def real_trials(ring: Ring) -> tuple[int, ...]:
    """The trials at which every atom is real. Without symbols, all are alike."""
    if not any(atom.symbols for atom in ring.atoms):
        return (0,)
    found: list[int] = []
    for trial in range(MOST_TRIALS):
        if len(found) < POINTS and all(_atom_ball(atom, QUICK_BITS, trial).is_finite() for atom in ring.atoms):
            found.append(trial)
    return tuple(found)


def _ball(value: Exact, bits: int, trial: int) -> Ball:
    ring, top, bottom = value.parts
    if ring is None:
        return arb(top)
    return _polynomial_ball(ring, top, bits, trial) / _polynomial_ball(ring, bottom, bits, trial)


def _polynomial_ball(ring: Ring, poly: Poly, bits: int, trial: int) -> Ball:
    used = [(index, _atom_ball(ring.atoms[index], bits, trial)) for index, n in enumerate(poly.degrees()) if n > 0]
    result = arb(0)
    for powers, coefficient in zip(poly.monoms(), poly.coeffs(), strict=True):
        term = arb(coefficient)
        for index, ball in used:
            if power := powers[index]:
                term *= ball**power
        result += term
    return result


@lru_cache(maxsize=16384)
def _atom_ball(atom: Atom, bits: int, trial: int) -> Ball:
    with precision(bits):
        if atom.argument is not None:
            return getattr(_ball(atom.argument, bits, trial), atom.function)()
        if atom.function:
            return arb.pi()
        # The first trials stay below pi/2, as angles do; later ones reach out for the likes of sqrt(L - 1000).
        random = Random(f"{atom.name} {trial}")
        share = arb(random.getrandbits(SAMPLE_BITS)) / 2**SAMPLE_BITS
        return (0.01 + 1.5 * share ** (1 + trial % 3)) * 10 ** random.randint(0, trial // 40)
