"""Exact numbers in an engineer's order: wL²/8, 4EI/L, Pa(L - a)/L, and 191.67/EI for numeric problems."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache
from itertools import accumulate
from math import prod

from derive.exact import ONE, Assumptions, Exact, Polynomial, symbol
from derive.exact.evaluation import replace_atoms
from derive.exact.number import Monomial, from_term
from derive.exact.ring import Atom
from derive.exact.spelling import split_roots
from derive.notation import letters
from derive.notation.decimals import approximated, decimal, grouped
from derive.notation.grouping import by_symbols, has_long_digits, is_applied, is_plain_sum, split_by, unfactored
from derive.notation.width import width

RIGIDITY_NAMES = ("EI", "EA", "GA", "GJ")
_OPEN_ENDED = re.compile(r"\(|\\(sin|cos|tan|ln|arctan|exp)")  # after a slash, these leave its reach unclear
WIDEST_FRACTION = 56  # characters; a longer one is written on the line, where it can break


@dataclass(frozen=True)
class Printer:
    numeric: bool = False
    figures: int = 4
    decimals: int | None = None
    slash: bool = False  # wL²/8 on one line, for labels
    rigidities: frozenset[str] = frozenset()
    lengths: frozenset[str] = frozenset()
    assumptions: Assumptions = field(default_factory=Assumptions)
    short_roots: tuple[tuple[Atom, Exact], ...] = ()  # each root in a member's length, in terms of that length's letter

    def __call__(self, value: Exact, suffix: str = "") -> str:
        """`suffix` is a power of x or an unknown's name, which the value multiplies."""
        value = self._shortened(value)
        addends = self.addends(value)
        if suffix and len(addends) > 1:
            if all(each.startswith("-") for each in addends):
                return "-" + bracketed(joined(self.addends(-value))) + suffix
            return bracketed(joined(addends)) + suffix
        return self._addend(value, suffix) if suffix else joined(addends)

    def addends(self, value: Exact) -> list[str]:
        """The value as signed terms: one for each rigidity, as in L³/3EI + L/EA, and each load if that is shorter."""
        return list(_remembered(self, value))

    def _addends(self, value: Exact) -> list[str]:
        if self.numeric and value.is_number:
            return [self._addend(value)]
        if self.numeric and value.symbols == {"x"} and (curve := Polynomial.in_symbol(value, "x")) and curve.degree:
            terms = [c * symbol("x") ** power for power, c in enumerate(curve.coefficients) if c]
            texts = [replace(self, figures=self.figures + (len(terms) > 1))._addend(term) for term in terms]
            return _positive_first(texts) if curve.degree == 1 else texts
        value = self._shortened(value)
        # Only a true rigidity splits a sum: not a ratio such as β, and not in EI(1 + x/L).
        stiff = frozenset(name for name in self.rigidities if name[:2] in RIGIDITY_NAMES)
        parts = [value] if "x" in value.symbols else split_by(value, value.symbols if self.numeric else stiff)
        if len(parts) == 1 and not self.numeric and is_plain_sum(value):
            return self._terms(value)
        loads = value.symbols - self.rigidities - self.lengths - {"x"}
        addends = []
        for part in parts:
            whole, by_load = self._addend(part), split_by(part, loads) if len(loads) > 1 else []
            apart = [self._addend(each) for each in by_load] if len(by_load) > 1 else []
            addends += apart if apart and width(joined(apart)) < 1.1 * width(whole) else [whole]
        return _positive_first(addends)

    def _shortened(self, value: Exact) -> Exact:
        if not self.short_roots:
            return value
        squares = {root.square: short**2 for root, short in self.short_roots}
        coefficient, factors = value.factors()
        images = (squares.get(factor) or replace_atoms(factor, dict(self.short_roots)) for factor, _ in factors)
        return prod((image**power for image, (_, power) in zip(images, factors, strict=True)), start=ONE * coefficient)

    def _addend(self, value: Exact, suffix: str = "") -> str:
        if not value:
            return "0"
        as_decimal = self.numeric or has_long_digits(value)
        sign, above, below = self._decimal_parts(value) if as_decimal else self._factored_parts(value)
        if suffix and (not below or (not self.numeric and len(above) < 2 and suffix[0] == "x" and not self.slash)):
            above, suffix = [*above, suffix], ""
        top, bottom = _product(above, alone=bool(below)), _product(below, alone=True)
        if not below:
            return sign + top
        if self.slash or max(width(top), width(bottom)) > WIDEST_FRACTION:
            is_single = len(below) == 1 or (not any(_OPEN_ENDED.search(factor) for factor in below) and self.slash)
            bottom = _product(below) if is_single else rf"\left[{bottom}\right]" if self.slash else f"[{bottom}]"
            if is_single and len(below) > 1 and not any(atom.symbols for _, term in value.terms() for atom in term):
                bottom = f"({bottom})"  # 1/2L would be read as half of L
            text = f"{_product(above)}/{bottom}"
            return sign + (f"({text}){suffix}" if suffix else text)
        return rf"{sign}\frac{{{top}}}{{{bottom}}}{suffix}"

    def _decimal_parts(self, value: Exact) -> tuple[str, list[str], list[str]]:
        if value.is_number:
            number = decimal(abs(size := approximated(value)), self.figures, self.decimals)
            return "-" * (size < 0), [number] * (number != "1"), []
        above, below = by_symbols(value), by_symbols(value.denominator)
        scale = below[0][0]
        guard = replace(self, figures=self.figures + 1) if value.symbols and len(below) == 1 else self
        if len(above) > 1:
            sign, top = "", [bracketed(guard._decimal_sum(above, scale))]
        else:
            size = approximated(above[0][0] / scale)
            number = decimal(abs(size), guard.figures, self.decimals)
            sign, top = "-" * (size < 0), [number] * (number != "1") + self._monomial(above[0][1])
        return (
            sign,
            top,
            [bracketed(self._decimal_sum(below, scale))] if len(below) > 1 else self._monomial(below[0][1]),
        )

    def _decimal_sum(self, terms: list[tuple[Exact, Monomial]], scale: Exact) -> str:
        printer = replace(self, numeric=True)
        return joined(_positive_first([printer._addend(c / scale * from_term(Fraction(1), m)) for c, m in terms]))

    def _factored_parts(self, value: Exact) -> tuple[str, list[str], list[str]]:
        coefficient, factors = value.factors()
        lone: list[Monomial] = [{}, {}]
        sums: list[list[tuple[Exact, int]]] = [[], []]
        for factor, power in factors:
            terms = factor.terms()
            if len(terms) == 1:
                coefficient *= terms[0][0] ** power
                lone[power < 0] |= {atom: times * abs(power) for atom, times in terms[0][1].items()}
                continue
            if self.assumptions.sign_in_general(factor) == -1:
                factor, coefficient = -factor, coefficient * (-1) ** abs(power)
            sums[power < 0].append((factor, abs(power)))
        sums = [unfactored(side) for side in sums]
        for atom in [atom for atom in lone[0] if (atom.square, 1) in sums[1]]:
            # sqrt(s)/s reads better as 1/sqrt(s).
            sums[1] = [each for each in sums[1] if each != (atom.square, 1)]
            lone[1][atom] = lone[0].pop(atom)
        above, below = (
            [grouped(str(whole))] * (whole != 1)
            + self._monomial({atom: n for atom, n in lone[side].items() if not is_applied(atom)})
            + sorted((_power(bracketed(joined(self._terms(f))), n) for f, n in sums[side]), key=len)
            + self._monomial({atom: n for atom, n in lone[side].items() if is_applied(atom)})
            for side, whole in enumerate((abs(coefficient.numerator), coefficient.denominator))
        )
        return "-" * (coefficient < 0), above, below

    def _terms(self, polynomial: Exact) -> list[str]:
        return _positive_first([self._addend(from_term(*term)) for term in polynomial.terms()])

    def _monomial(self, monomial: Monomial) -> list[str]:
        radicand, rest = split_roots(monomial)
        root = [rf"\sqrt{{{radicand}}}\,"] if radicand > 1 else []
        return root + [self._atom(atom, rest[atom]) for atom in sorted(rest, key=self._rank)]

    def _rank(self, atom: Atom) -> tuple[int, bool, str]:
        name = atom.name
        if atom.function:
            return 0 if name == "pi" else 7, False, name
        if name in self.rigidities or name in RIGIDITY_NAMES:
            return 1 if name in letters.GREEK or name[0].islower() else 2, False, name
        rank = 6 if name == "x" else 5 if name in self.lengths else 3 if name in letters.GREEK else 4
        return rank, name[0].isupper(), name

    def _atom(self, atom: Atom, power: int) -> str:
        if atom.argument is None:
            return _power(letters.symbol(atom.name), power)
        if atom.function == "sqrt":
            return _power(rf"\sqrt{{{self(atom.argument)}}}", power)
        name = function_name(atom.function)
        argument = self(atom.argument)
        if atom.function in ("sin", "cos") and atom.argument.is_number and atom.argument.size == 2:
            degrees = atom.argument.terms()[0][0] * 180
            argument = decimal(degrees, 6) + r"^{\circ}" if "pi" in atom.name else bracketed(argument)
        elif not argument.strip("\\ ").isalnum():
            argument = bracketed(argument)
        return f"{_power(name, power)} {argument}"


@lru_cache(maxsize=4096)
def _remembered(printer: Printer, value: Exact) -> tuple[str, ...]:
    """A page prints most of its values many times."""
    return tuple(printer._addends(value))


def function_name(function: str) -> str:
    names = {"log": r"\ln", "atan": r"\arctan", "asin": r"\arcsin", "asinh": r"\mathrm{arsinh}"}
    return names.get(function, f"\\{function}")


def joined(addends: list[str]) -> str:
    """Signed terms as a sum, with no "+ -"."""
    first, *rest = addends or ["0"]
    return first + "".join(f" - {term[1:]}" if term.startswith("-") else f" + {term}" for term in rest)


def bracketed(text: str) -> str:
    """Brackets that fit. Those around a long sum have a fixed size, since TeX cannot break inside the others."""
    if _is_enclosed(text):
        return text
    if not any(tall in text for tall in (r"\frac", r"\int", r"\sqrt")):
        return f"({text})"
    return rf"\left({text}\right)" if width(text) < WIDEST_FRACTION * 2 / 3 else rf"\biggl({text}\biggr)"


def _is_enclosed(text: str) -> bool:
    depths = list(accumulate((each == "(") - (each == ")") for each in text))
    return text.startswith("(") and all(depths[:-1])


def _product(factors: list[str], alone: bool = False) -> str:
    """Factors side by side. A single sum that is `alone` above or below a bar needs no brackets."""
    if alone and len(factors) == 1:
        for opening, closing in (("(", ")"), (r"\left(", r"\right)"), (r"\biggl(", r"\biggr)")):
            if factors[0].startswith(opening) and factors[0].endswith(closing):
                return factors[0][len(opening) : -len(closing)]
    text = ""
    for factor in factors:
        is_joined_word = factor[:2] in RIGIDITY_NAMES and text[-1:].isalpha()
        text += (r"\," if is_joined_word or text[-2:] in RIGIDITY_NAMES or r"\times" in text[-16:] else "") + factor
    return text.removesuffix(r"\,") or "1"


def _power(base: str, power: int) -> str:
    if power == 1:
        return base
    return f"({base})^{{{power}}}" if base in RIGIDITY_NAMES else f"{base.strip()}^{{{power}}}"


def _positive_first(addends: list[str]) -> list[str]:
    lead = next((term for term in addends if not term.startswith("-")), addends[0])
    rest = list(addends)
    rest.remove(lead)
    return [lead, *rest]
