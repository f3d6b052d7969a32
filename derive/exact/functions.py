"""Roots, trigonometry and the few other functions that lengths, slopes and integrals bring in."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from flint import fmpz

from derive.exact.number import ONE, ZERO, Exact, exact, from_atom, total
from derive.exact.ring import Atom
from derive.exact.signs import sign_of

PI = from_atom(Atom("pi", "pi"))
FUNCTIONS = ("log", "exp", "atan", "asin", "asinh", "sin", "cos", "tan")


def sqrt(value: Exact, sign: Callable[[Exact], int | None] = Exact.sign) -> Exact:
    """The positive root. `sign` settles |a - b|; ValueError if it cannot, or if the value is negative."""
    if not value:
        return ZERO
    if sign(value) == -1 or sign_of(value, strictly=False) == -1:
        raise ValueError(f"{value} is negative")
    for atom in sorted(value.atoms, key=lambda atom: atom.name):
        if atom.function == "cos" and atom.argument is not None:
            # A sine's square is held as 1 - cos², and must come out as that sine, not as a root of its own.
            sine = _open_cos_sin(atom.argument)[1]
            for power in (1, -1):
                if (rest := value / sine ** (2 * power)).size < value.size:
                    if (sense := sign(sine)) is None:
                        raise ValueError(f"the sign of {sine} is not known")
                    return sqrt(rest, sign) * (sine * (sense or 1)) ** power
    coefficient, factors = value.factors()
    outside, mixed = ONE, ONE if coefficient > 0 else -ONE
    for factor, power in factors:
        if power // 2:
            sense = sign(factor) if power // 2 % 2 else 1
            if sense is None:
                raise ValueError(f"the sign of {factor} is not known")
            outside *= (factor * (sense or 1)) ** (power // 2)
        if power % 2:
            sense = factor.sign()
            if sense is None:
                mixed *= factor
            else:
                outside *= _root(factor * sense)
                mixed *= sense
    outside *= _whole_root(abs(coefficient.numerator) * coefficient.denominator) / coefficient.denominator
    return outside if mixed == 1 else outside * _root(mixed)


def _root(radicand: Exact) -> Exact:
    return from_atom(Atom(f"sqrt({radicand})", "sqrt", radicand, radicand))


def _prime_powers(number: int) -> list[tuple[int, int]]:
    # A huge number is only cleared of its small primes: factoring it in full could take hours.
    whole = fmpz(number)
    found = whole.factor() if number.bit_length() < 100 else whole.factor_smooth(16)
    return [(int(prime), int(power)) for prime, power in found]


def _whole_root(number: int) -> Exact:
    root = ONE
    for prime, power in _prime_powers(number):
        root *= prime ** (power // 2)
        if power % 2:
            root *= _root(exact(prime))
    return root


def cos_sin(degrees: Fraction) -> tuple[Exact, Exact]:
    """The cosine and sine of an angle, whose squares add up to exactly one."""
    degrees %= 360
    if degrees >= 90:
        cos, sin = cos_sin(degrees - 90)
        return -sin, cos
    if degrees > 45:
        sin, cos = cos_sin(90 - degrees)
        return cos, sin
    two, three = sqrt(exact(2)), sqrt(exact(3))
    known = {0: (ONE, ZERO), 15: (two * (three + 1) / 4, two * (three - 1) / 4), 30: (three / 2, ONE / 2)}
    if degrees == 45:
        return two / 2, two / 2
    if degrees in known:
        return known[int(degrees)]
    return _open_cos_sin(PI * degrees / 180)


def _open_cos_sin(angle: Exact) -> tuple[Exact, Exact]:
    """For an angle with no simpler form. The sine's square is 1 - cos²."""
    if angle.sign() == -1:
        cos, sin = _open_cos_sin(-angle)
        return cos, -sin
    cos = from_atom(Atom(f"cos({angle})", "cos", angle))
    return cos, from_atom(Atom(f"sin({angle})", "sin", angle, 1 - cos**2))


def function(name: str, argument: Exact) -> Exact:
    """sqrt, or one of FUNCTIONS. Logarithms are split into those of primes, so that log 4 equals 2 log 2."""
    if name == "sqrt":
        return sqrt(argument)
    if name == "log":
        return _log(argument)
    if name in ("sin", "cos", "tan"):
        turns = argument / PI
        cos, sin = cos_sin(turns.fraction * 180) if turns.is_rational else _open_cos_sin(argument)
        return cos if name == "cos" else sin if name == "sin" else sin / cos
    if not argument:
        return ONE if name == "exp" else ZERO
    if name in ("atan", "asin", "asinh") and argument.sign() == -1:
        return -function(name, -argument)
    if name == "atan" and argument == 1:
        return PI / 4
    if name == "asin" and argument in (ONE, ONE / 2):
        return PI / (2 if argument == 1 else 6)
    return _opaque(name, argument)


def _opaque(name: str, argument: Exact) -> Exact:
    return from_atom(Atom(f"{name}({argument})", name, argument))


def _log(argument: Exact) -> Exact:
    if argument.sign() in (0, -1):
        raise ValueError(f"{argument} has no logarithm")
    coefficient, factors = argument.factors()
    result, mixed = ZERO, ONE if coefficient > 0 else -ONE
    for factor, power in factors:
        sense = factor.sign()
        if sense is None:
            mixed *= factor**power
        else:
            result += power * _opaque("log", factor * sense)
            mixed *= exact(sense) ** power
    for whole, sense in ((abs(coefficient.numerator), 1), (coefficient.denominator, -1)):
        result += total(sense * power * _opaque("log", exact(prime)) for prime, power in _prime_powers(whole))
    return result if mixed == 1 else result + _opaque("log", mixed)
