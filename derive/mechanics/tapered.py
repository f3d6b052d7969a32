"""Integrals over a rigidity that varies with x.

Every integral is put together from the primitives of 1/EI, x/EI, x²/EI and so on. So it is exactly linear in the
integrand and additive along the member, and two methods agree to the last digit even where the primitives are decimals.
"""

from __future__ import annotations

from functools import lru_cache
from math import log10

from derive.errors import InputError
from derive.exact import ONE, Exact, Polynomial, exact, symbol, total
from derive.exact.primitives import NoClosedFormError, Primitive, X, primitive
from derive.exact.quadrature import quadrature
from derive.model import Member

HIGHEST_POWER = 4  # a cubic moment times a straight one


def tapered_integral(integrand: Polynomial, rigidity: Exact, start: Exact, end: Exact) -> Exact:
    """∫ integrand / rigidity dx: in closed form if one is found, or else with decimal coefficients."""
    terms = [(power, c) for power, c in enumerate(integrand.coefficients) if c]
    try:
        try:
            return total(c * _moment(rigidity, power, start, end) for power, c in terms)
        except (ZeroDivisionError, ValueError):
            # Where EI runs out to nothing, the whole may be finite although its terms are not.
            return primitive(integrand(X) / rigidity).between(start, end)
    except NoClosedFormError:
        reason = f"it finds no closed form for EI = {rigidity}, and its decimal integration needs an EI above zero"
    except (ZeroDivisionError, ValueError):
        reason = f"EI = {rigidity} does not stay positive"
    raise InputError.of(
        f"Derive cannot integrate M/EI from x = {start} to {end}, since {reason}",
        "Keep EI above zero from the member's first node on: give a thin end a small rigidity, "
        "or put a node where this formula starts.",
        "members",
    )


def is_tapered(member: Member) -> bool:
    """Whether EI varies smoothly anywhere, as against in steps."""
    return any("x" in stretch.EI.symbols for stretch in member.stretches)


def has_closed_form(member: Member) -> bool:
    return all(_is_closed(stretch.EI) for stretch in member.stretches if "x" in stretch.EI.symbols)


def runs_out(member: Member) -> bool:
    """Whether EI falls to nothing at an end. Such a member may bend finitely, yet has no stiffness matrix."""
    return any(not each.EI.subs({"x": at}) for each in member.stretches for at in (each.start, each.end))


@lru_cache(maxsize=256)
def _primitive(rigidity: Exact, power: int) -> Primitive | None:
    try:
        return primitive(X**power / rigidity)
    except NoClosedFormError:
        return None


def _is_closed(rigidity: Exact) -> bool:
    return all(_primitive(rigidity, power) for power in range(HIGHEST_POWER + 1))


@lru_cache(maxsize=4096)
def _moment(rigidity: Exact, power: int, start: Exact, end: Exact) -> Exact:
    """∫ xⁿ / rigidity dx."""
    if _is_closed(rigidity) and (closed := _primitive(rigidity, power)):
        return closed.between(start, end)
    length, size, shape = _scaled(rigidity)
    if loose := ((start / length).symbols | (end / length).symbols):
        raise _needs_values(rigidity, loose)
    upper, lower = (_decimal(shape, power, limit / length) for limit in (end, start))
    return (upper - lower) * length ** (power + 1) / size


@lru_cache(maxsize=4096)
def _decimal(shape: Exact, power: int, end: Exact) -> Exact:
    """Scaled to about one by a power of ten, since the quadrature stops at a fixed absolute error."""
    if not end:
        return end
    middle = abs(float(shape.subs({"x": end / 2})))
    scale = exact(10) ** round(log10(middle) - (power + 1) * log10(abs(float(end))))
    return quadrature(scale * X**power / shape, end) / scale


@lru_cache(maxsize=256)
def _scaled(rigidity: Exact) -> tuple[Exact, Exact, Exact]:
    """A length, a size and a shape with no symbol but x, such that EI(length·x) = size·shape(x)."""
    names = sorted(rigidity.symbols - {"x"})
    for length in (ONE, *map(symbol, names)):
        stretched = rigidity.subs({"x": length * X})
        try:
            shape = stretched.subs(dict.fromkeys(names, ONE))
            size = stretched / shape
        except (ZeroDivisionError, ValueError):
            continue
        if "x" not in size.symbols:
            return length, size, shape
    raise _needs_values(rigidity, shaping_symbols(rigidity))


def shaping_symbols(rigidity: Exact) -> frozenset[str]:
    """The symbols that say how EI varies, as against those that only multiply it."""
    varying = [factor for factor, _ in rigidity.factors()[1] if "x" in factor.symbols]
    return frozenset(name for factor in varying for name in factor.symbols) - {"x"}


def _needs_values(rigidity: Exact, names: frozenset[str]) -> InputError:
    return InputError.of(
        f"no closed form was found for the integrals over EI = {rigidity}, and they cannot be taken in numbers "
        f"while {', '.join(sorted(names))} {'is a symbol' if len(names) == 1 else 'are symbols'}",
        f"Give `values`, as in `values: {{{', '.join(f'{name}: 2' for name in sorted(names))}}}`.",
        "members",
    )
