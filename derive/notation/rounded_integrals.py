"""The integral of a curve that is no polynomial, redone from the digits that are printed for it."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, reduce
from math import fsum, prod
from operator import mul

from derive.exact import ONE, Exact, Polynomial, symbol, total
from derive.exact.closed_form import Factor, addends_of
from derive.exact.floats import in_floats, quadrature_rule
from derive.notation.terms import TermPrinter
from derive.steps import Integral

POINTS = 96


def redone_integral(printer: TermPrinter, term: Integral, printed: Callable[[Exact], Exact]) -> Exact:
    """`printed` gives a number as it reads. Symbols in the limits or under a function leave the integral as it is."""
    curves = [each.mapped(printer.put_in) for each in term.factors]
    [addends] = [addends_of(each) for each in curves if not each.is_polynomial]
    arguments = (factor.argument for each in addends for factor in each.factors)
    if term.start.symbols or term.end.symbols or any(each.symbols - {"x"} for each in arguments):
        return printer.put_in(term.value)
    others = reduce(mul, (each.mapped(printed) for each in curves if each.is_polynomial), Polynomial.of(1))
    start, end, rigidity = float(printed(term.start)), float(printed(term.end)), printer.put_in(term.rigidity)
    whole = total(
        printed(each.coefficient) * c * _integral(each.power + power, each.factors, start, end)
        for each in addends
        for power, c in enumerate(others.coefficients)
    )
    return whole / (rigidity if "/" in printer.n.rigidity(rigidity) else printed(rigidity))


@lru_cache(maxsize=1024)
def _integral(power: int, factors: tuple[Factor, ...], start: float, end: float) -> Fraction:
    function = in_floats(prod((each.at(symbol("x")) for each in factors), start=ONE))
    points = ((start + (end - start) * share, weight) for share, weight in quadrature_rule(POINTS))
    return Fraction((end - start) * fsum(weight * x**power * function(x) for x, weight in points))
