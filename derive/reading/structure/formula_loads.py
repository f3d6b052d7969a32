"""The intensity of a `distributed` load: a formula in x, which must be finite and have integrals in closed form."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from math import prod

from derive.errors import InputError
from derive.exact import ONE, Assumptions, Exact, Polynomial, symbol
from derive.exact.closed_form import function_of_x
from derive.exact.primitives import NoClosedFormError
from derive.model import DistributedLoad
from derive.model.loads import FormulaLoad
from derive.reading.quantities.facts import shown
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import INTENSITY, LENGTH, UNITS, parse_unit
from derive.reading.structure.layout import Way
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted

X = symbol("x")
SAMPLES = 24
LARGEST_ARGUMENT = 64  # by which that of a sine or an exponential may change along the load: ten waves
_WITH_UNIT = re.compile(r"(.*x.*?[\w)]|x) +([A-Za-z]+(?: ?/ ?[A-Za-z]+)?)")


def read_formula(entry: Entry, quantities: Quantities) -> Exact:
    """A unit may follow a formula in x alone, as in `3*x^2 kN/m`."""
    parts = _WITH_UNIT.fullmatch(entry.value.strip()) if isinstance(entry.value, str) else None
    unit = parse_unit(parts[2]) if parts and quantities.units and parts[2] not in quantities.values else None
    if parts is None or unit is None or unit.dimension != INTENSITY or quantities.units is None:
        has_x = "x" in quantities.measure(entry, INTENSITY).value.symbols
        return quantities.read(entry, None if has_x else INTENSITY, with_x=True)
    formula, own = quantities.read(entry.holding(parts[1]), None, with_x=True), quantities.units.length
    if "x" not in formula.symbols or formula.symbols - {"x"}:
        return quantities.read(entry, INTENSITY)
    if any(
        name in UNITS and UNITS[name].dimension == LENGTH and UNITS[name].size != own.size for name, _ in unit.powers
    ):
        cause = f"{entry.key}: in {quoted(entry.word())}, x could be in {own.name} or in the unit's own length"
        raise entry.error(cause, f"Give the load per {own.name}, with x in {own.name}.")
    return formula * quantities.units.factor(unit)


def shaped(load: DistributedLoad, formula: Exact, way: Way, entry: Entry, quantities: Quantities) -> DistributedLoad:
    """The load with `formula` as its intensity, in which x counts from the node that `way` names first."""
    start, end = (way.from_first(at) for at in (load.start, load.end)[:: way.sense])
    place = f"x is the distance from {way.member.nodes[way.backwards]}"
    if fault := _fault(formula, start, end, quantities.facts.assumptions):
        raise entry.error(f"{entry.key}: {quoted(entry.word())} {fault} on {way.name}", f"Check the formula: {place}.")
    length = way.member.length
    coefficient, factors = formula.subs({"x": length * X}).factors()
    size = prod((factor**power for factor, power in factors if "x" not in factor.symbols), start=ONE * coefficient)
    # Beside a length that is a number, as in w*x/4, nothing tells whether the 4 is a length.
    if size.symbols and (length.symbols or abs(coefficient) == 1):
        quantities.uses.append((size, INTENSITY))
    formula = formula.subs({"x": way.from_first(X)})
    if (line := Polynomial.in_symbol(formula, "x")) is not None and line.degree < 2:
        return replace(load, start_size=line(load.start), end_size=line(load.end))
    if line is None:
        _require_integrals(formula, load, way, entry, quantities.facts.assumptions)
    size = size if size.symbols else ONE
    return FormulaLoad(load.member, load.start, load.end, size, size, load.direction, load.share, shape=formula / size)


def _require_integrals(formula: Exact, load: DistributedLoad, way: Way, entry: Entry, known: Assumptions) -> None:
    """As far as the fourth, which gives the deflection."""
    typed = f"{entry.key}: {quoted(entry.word())}"
    if any("x" in each.EI.symbols for each in way.member.stretches):
        cause = f"{typed} is no polynomial, and Derive cannot integrate its moment over the taper of {way.name}"
        raise entry.error(cause, "Give the load as a polynomial in x, or the rigidity in steps.")
    try:
        (function_of_x(formula, load.start) * Polynomial.of(1, 1, 1, 1)).integral(load.start, load.end).subs(
            known.values
        )
    except NoClosedFormError:
        remedy = (
            "Use sums of powers of x times a sine, cosine or exponential of a multiple of x, a logarithm, "
            "or a square root; a ratio of polynomials; or a polynomial that is close to the load."
        )
        raise entry.error(f"{typed} has integrals for which Derive finds no closed form", remedy) from None
    except (InputError, ValueError, ZeroDivisionError):
        cause = f"{typed} has integrals whose closed form fails at an end of the load, or for the numbers in `values`"
        raise entry.error(cause, "Write the formula and its limits in numbers.") from None


def _fault(formula: Exact, start: Exact, end: Exact, known: Assumptions) -> str | None:
    """What keeps the formula from being a finite real number all along the load."""
    places = [start + (end - start) * k / SAMPLES for k in range(SAMPLES + 1)]
    for role, part in _inner(formula):
        try:
            values = [part.subs({"x": x}) for x in places]
        except (ValueError, ZeroDivisionError):
            return "has no finite real value"
        if role in ("sin", "cos", "exp"):
            ends = (values[-1] - values[0], values[0] * (role == "exp"))
            if any(
                size.is_number and abs(float(size)) > LARGEST_ARGUMENT for size in (x.subs(known.values) for x in ends)
            ):
                return "changes too quickly"
        elif role in ("divisor", "log", "sqrt"):
            signs = [known.sign(value) for value in values]
            allowed = {"divisor": {signs[0] or 1}, "log": {1}, "sqrt": {0, 1}}[role]
            for x, sign in zip(places, signs, strict=True):
                if sign is None:
                    return f"needs `values` or `assume` to show that it is finite and real at x = {shown(x)}"
                if sign not in allowed:
                    is_unreal = role != "divisor" and sign == -1
                    return f"{'is not real at' if is_unreal else 'is unbounded or undefined near'} x = {shown(x)}"
    return None


def _inner(value: Exact) -> Iterator[tuple[str, Exact]]:
    """Whatever holds x and divides, or stands under a function; the innermost first."""
    for atom in sorted(value.atoms, key=lambda atom: atom.name):
        if atom.argument is not None and "x" in atom.symbols:
            yield from _inner(atom.argument)
            yield atom.function, atom.argument
    yield from (("divisor", factor) for factor, _ in value.unit_fraction.factors()[1] if "x" in factor.symbols)
