"""Moduli, sections and other data, in the units and with the digits that they were given in."""

from __future__ import annotations

from dataclasses import replace
from fractions import Fraction

from derive.exact import ONE, PI, Exact
from derive.model import Units
from derive.model.givens import TypedUnit
from derive.notation.decimals import decimal, rounded
from derive.notation.notation import Notation, unit_of
from derive.steps import Dimension

MOST_FIGURES = 9  # a longer decimal is taken to come from a conversion
USUAL_UNITS = {  # those of section tables, for a number that was typed bare
    (Units("kN", "m"), Dimension(1, -2)): TypedUnit((("GPa", 1),), ONE * 10**6),
    (Units("kN", "m"), Dimension(0, 2)): TypedUnit((("mm", 2),), ONE / 10**6),
    (Units("kN", "m"), Dimension(0, 4)): TypedUnit((("mm", 4),), ONE / 10**12),
    (Units("kip", "ft"), Dimension(1, -2)): TypedUnit((("ksi", 1),), ONE * 144),
    (Units("kip", "ft"), Dimension(0, 2)): TypedUnit((("in", 2),), ONE / 144),
    (Units("kip", "ft"), Dimension(0, 4)): TypedUnit((("in", 4),), ONE / 144**2),
}


def printed_unit(n: Notation, dimension: Dimension | None, typed: TypedUnit | None) -> TypedUnit | None:
    """None stands for the problem's own units."""
    return typed or (USUAL_UNITS.get((n.units, dimension)) if n.units and dimension else None)


def in_given_unit(n: Notation, value: Exact, dimension: Dimension | None, unit: TypedUnit | None) -> tuple[Exact, str]:
    """The number and its unit."""
    unit = printed_unit(n, dimension, unit)
    return (value / unit.size, unit_of(unit.powers)) if unit else (value, n.unit(dimension))


def as_given(n: Notation, value: Exact, dimension: Dimension | None, unit: TypedUnit | None = None) -> str:
    n = n.decimal.guarded
    if value and (value / PI).is_rational and dimension in (None, Dimension()):
        return n.exact(value * 180 / PI) + r"^{\circ}"
    number, name = in_given_unit(n, value, dimension, unit)
    if number.is_rational and Fraction(rounded(number.fraction, MOST_FIGURES)) == number.fraction:
        text = _digits(number.fraction)
    elif number.symbols:
        text = replace(n, printer=replace(n.printer, decimals=None)).rigidity(number)
    else:
        text = n.exact(number)
    return text + rf"\ {name}" * bool(name and value)


def _digits(number: Fraction) -> str:
    """Millions are written as section tables have them: 216 × 10⁶."""
    power = 3 * (rounded(number, MOST_FIGURES).adjusted() // 3)
    if power < 6:
        return decimal(number, MOST_FIGURES)
    return rf"{decimal(number / 10**power, MOST_FIGURES)}\times 10^{{{power}}}"
