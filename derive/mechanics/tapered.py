"""Integrals over a rigidity that varies with x."""

from __future__ import annotations

from derive.exact import Exact, Polynomial, symbol


def tapered_integral(integrand: Polynomial, rigidity: Exact, start: Exact, end: Exact) -> Exact:
    import sympy

    from derive.exact.symbolic import from_sympy

    x = symbol("x")
    primitive = from_sympy(sympy.integrate((integrand(x) / rigidity).sympy, x.sympy))
    return primitive.subs({"x": end}) - primitive.subs({"x": start})
