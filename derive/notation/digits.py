"""How many figures the terms of a calculation must carry for it to give the printed result."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction

from derive.exact import ONE, Exact, Polynomial, total
from derive.exact.number import from_term
from derive.notation.decimals import approximated, rounded
from derive.notation.expressions import Printer
from derive.notation.grouping import by_symbols, has_long_digits
from derive.notation.rounded_integrals import redone_integral
from derive.notation.terms import TermPrinter
from derive.steps.terms import Integral, Literal, Negative, Number, Power, Product, Quotient, Sum, Term

MOST_EXTRA = 24  # figures
TAPER_EXTRA = 2  # an integral over a taper is too costly to redo, and carries these


@dataclass(frozen=True)
class Printed:
    """A result as it reads on the page, and the last place of the coefficient of each product of symbols in it."""

    value: Exact
    places: dict[Exact, Fraction]
    exact: Exact

    @classmethod
    def of(cls, value: Exact, printer: Printer) -> Printed:
        sizes = _coefficients(value) if printer.numeric or has_long_digits(value) else None
        if sizes is None:
            return cls(value, {}, value)
        digits = {
            symbols: rounded(size, printer.figures + bool(symbols.symbols), printer.decimals)
            for symbols, size in sizes.items()
        }
        places = {symbols: Fraction(10) ** int(each.as_tuple().exponent) for symbols, each in digits.items()}
        return cls(total(symbols * Fraction(each) for symbols, each in digits.items()), places, value)


def carrying(printer: TermPrinter, term: Term, result: Printed) -> int:
    """The fewest extra figures with which the term, redone from its digits, is within a unit of the result."""
    leaves = list(term.leaves())
    if not printer.n.numeric and not any(has_long_digits(leaf.value) for leaf in leaves):
        return 0
    is_tapered = any(isinstance(leaf, Integral) and "x" in leaf.rigidity.symbols for leaf in leaves)
    for extra in range(TAPER_EXTRA * is_tapered, MOST_EXTRA):
        try:
            redone = as_printed(replace(printer, n=printer.n.carrying(extra)), term)
            if _gives(printer, redone, result):
                return extra
        except ZeroDivisionError:  # a divisor has lost all its figures
            continue
    return 0


def as_printed(printer: TermPrinter, term: Term) -> Term:
    """The term with each number as its digits give it."""
    n = printer.n
    match term:
        case Literal():
            return term
        case Sum() | Product():
            return type(term)(tuple(as_printed(printer, part) for part in term.parts))
        case Negative() | Quotient():
            return type(term)(*(as_printed(printer, part) for part in term.parts))
        case Power():
            return Power(as_printed(printer, term.base), term.power)
        case Integral() if "x" in term.rigidity.symbols:
            return Number(printer.put_in(term.value))
        case Integral() if not all(curve.is_polynomial for curve in term.factors):
            return Number(redone_integral(printer, term, lambda value: Printed.of(n.shown(value), n.printer).value))
        case Integral():
            curves = ([n.shown(printer.put_in(each)) for each in curve.coefficients] for curve in term.factors)
            factors = tuple(Polynomial.of(*(Printed.of(each, n.printer).value for each in curve)) for curve in curves)
            start, end = (Printed.of(n.shown(limit), n.printer).value for limit in (term.start, term.end))
            rigidity = printer.put_in(term.rigidity)
            is_fraction = "/" in n.rigidity(rigidity)
            return Integral(factors, start, end, rigidity if is_fraction else Printed.of(rigidity, n.printer).value)
    own = n.guarded if isinstance(term, Number) and term.guarded else n
    return Number(Printed.of(printer.put_in(term.value), own.printer).value)


def is_result(term: Term) -> bool:
    """Whether nothing is left to work out in it, so that the stage before must give its digits."""
    numbers = [size for leaf in term.leaves() for size in (_coefficients(leaf.value) or {}).values() if abs(size) != 1]
    return len(numbers) <= len(_coefficients(term.value) or ())


def _gives(printer: TermPrinter, redone: Term, result: Printed) -> bool:
    n, value = printer.n, redone.value
    if gone := {name: n.values[name] for name in value.symbols - result.value.symbols if name in n.values}:
        value = value.subs(gone) if result.value else value
    errors = _coefficients(value - result.value) or {}
    if result.value and not result.places:
        return True
    if errors.keys() - result.places.keys():
        # A zero has no last place of its own, and takes that of the largest term that cancels.
        largest = max(_added_sizes(redone), default=Fraction(0))
        place = min(Fraction(1), largest / 1000, *Printed.of(ONE * largest, n.decimal.printer).places.values())
        return all(abs(error) <= result.places.get(symbols, place) for symbols, error in errors.items())
    return all(abs(error) <= result.places[symbols] for symbols, error in errors.items())


def _added_sizes(term: Term) -> Iterator[Fraction]:
    for part in term.parts:
        if isinstance(term, Sum):
            yield from map(abs, (_coefficients(part.value) or {}).values())
        yield from _added_sizes(part)


def _coefficients(value: Exact) -> dict[Exact, Fraction] | None:
    """By product of symbols. None if a sum of symbols divides the value."""
    if not value.symbols:
        return {ONE: approximated(value)} if value else {}
    (scale, below), *others = by_symbols(value.denominator)
    if others:
        return None
    one = Fraction(1)
    sizes = ((from_term(one, above) / from_term(one, below), size) for size, above in by_symbols(value))
    return {symbols: approximated(size / scale) for symbols, size in sizes if size}
