"""Functions of x that are no polynomials: term by term, with each function's argument whole, as in w sin(πx/L)."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

from derive.exact import Exact, Polynomial
from derive.exact.closed_form import Factor, addends_of, function_of_x
from derive.notation.decimals import rounded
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
    """A load's intensity. It is a given, so it has decimals only where they are exact."""
    curve = function_of_x(value)
    addends = addends_of(curve)
    printer = replace(
        printer, numeric=printer.numeric and all(_is_exact(printer, each.coefficient) for each in addends)
    )
    has_functions = any(atom.function and "x" in atom.symbols for atom in value.atoms)
    if has_functions or (printer.numeric and curve.is_polynomial and len(addends) < 3):
        return closed_form(printer, curve, lambda each: each, variable)
    return _renamed(replace(printer, numeric=False)(value), variable)


def _is_exact(printer: Printer, number: Exact) -> bool:
    return (
        number.is_rational and Fraction(rounded(number.fraction, printer.figures, printer.decimals)) == number.fraction
    )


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
