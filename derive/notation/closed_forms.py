"""Functions of x that are no polynomials: term by term, with each function's argument whole, as in w sin(πx/L)."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace

from derive.exact import Exact, Polynomial
from derive.exact.closed_form import Factor, addends_of, function_of_x
from derive.notation.expressions import Printer, function_name, joined


def closed_form(printer: Printer, curve: Polynomial, shown: Callable[[Exact], Exact], variable: str = "x") -> str:
    """`shown` gives a coefficient as it is to be printed. The arguments stay exact on a page of decimals."""
    terms: list[str] = []
    for coefficient, power, factors in addends_of(curve):
        suffix = "" if not power else variable if power == 1 else f"{variable}^{{{power}}}"
        suffix += "".join(_factor(printer, each, variable) for each in factors)
        if value := shown(coefficient):
            terms += [printer(value, suffix)] if suffix else printer.addends(value)
    return joined(terms)


def formula(printer: Printer, value: Exact, variable: str = "x") -> str:
    """A load's intensity, in factors where it is a ratio of polynomials that does not read better in decimals."""
    curve = function_of_x(value)
    if any(atom.function and "x" in atom.symbols for atom in value.atoms):
        return closed_form(printer, curve, lambda each: each, variable)
    whole = _renamed(replace(printer, numeric=False)(value), variable)
    if printer.numeric and curve.is_polynomial:
        numbers = [c for c in curve.coefficients if c]
        if len(numbers) < 3 and all(c.is_rational and (c * 1000).fraction.denominator == 1 for c in numbers):
            return closed_form(printer, curve, lambda each: each, variable)
    return whole


def is_sum(text: str) -> bool:
    while (inner := re.sub(r"\([^()]*\)|\{[^{}]*\}", "", text)) != text:
        text = inner
    return " + " in text or " - " in text


def _factor(printer: Printer, factor: Factor, variable: str) -> str:
    argument = _renamed(replace(printer, numeric=False, slash=True)(factor.argument), variable)
    power = f"^{{{factor.power}}}" * (factor.power != 1)
    if factor.function == "sqrt":
        return rf"\sqrt{{{argument}}}"
    if not factor.function:
        return f"({argument}){power}"
    return f"{function_name(factor.function)}{power}({argument})"


def _renamed(maths: str, variable: str) -> str:
    return re.sub(r"\\[A-Za-z]+|_\{[^{}]*\}|x", lambda match: variable if match[0] == "x" else match[0], maths)
