"""A rigidity that varies with x, as it is usually written: its size in front, then its shape, as in EI(1 + x/L)³."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import ONE, ZERO, Exact, total
from derive.exact.number import from_term
from derive.notation.expressions import Printer, joined


def rigidity(printer: Printer, value: Exact) -> str:
    """On one line. A rigidity without x prints as any other number does."""
    printer = replace(printer, slash=True)
    if "x" not in value.symbols:
        return printer(value)
    above, below, size = "", "", value
    for factor, power in value.factors()[1]:
        if "x" not in factor.symbols:
            continue
        shape = factor / _unit_of(factor)
        terms = sorted((from_term(*term) / shape.denominator for term in shape.terms()), key=_degree)
        text = joined([printer(term) for term in terms])
        text = text if len(terms) == 1 and abs(power) == 1 else f"({text})" + f"^{{{abs(power)}}}" * (abs(power) > 1)
        above, below = (above + r"\," * (text[0] != "(") + text, below) if power > 0 else (above, below + text)
        size /= shape**power
    front = "" if size == 1 and above else printer(size)
    front = f"({front})" if above and ("/" in front or len(printer.addends(size)) > 1) else front
    return (front + above).removeprefix(r"\,") + (f"/[{below}]" if ")(" in below else f"/{below}" if below else "")


def _unit_of(factor: Exact) -> Exact:
    """The terms without x, so that the shape starts with 1."""
    plain = total(from_term(*term) for term in factor.terms() if not any("x" in atom.symbols for atom in term[1]))
    return ONE if plain == ZERO else plain


def _degree(term: Exact) -> int:
    return sum(power for atom, power in term.terms()[0][1].items() if "x" in atom.symbols)
