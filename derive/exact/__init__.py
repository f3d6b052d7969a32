"""Exact arithmetic: numbers with symbols and roots, polynomials in x, linear equations and order."""

from derive.exact.assumptions import Assumptions
from derive.exact.functions import PI, cos_sin, function, sqrt
from derive.exact.intervals import approximate
from derive.exact.linear import InconsistentError, LinearSystem, solve_square
from derive.exact.number import ONE, ZERO, Exact, Scalar, exact, symbol, total
from derive.exact.polynomial import Polynomial

__all__ = [
    "ONE",
    "PI",
    "ZERO",
    "Assumptions",
    "Exact",
    "InconsistentError",
    "LinearSystem",
    "Polynomial",
    "Scalar",
    "approximate",
    "cos_sin",
    "exact",
    "function",
    "solve_square",
    "sqrt",
    "symbol",
    "total",
]
