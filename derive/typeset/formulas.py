"""Formulas, chains of equalities and equations as LaTeX."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from derive.exact import Exact, Polynomial
from derive.notation import Notation
from derive.notation.expressions import WIDEST_FRACTION, bracketed, joined
from derive.notation.width import width
from derive.steps import Equation, Line, Linear, Sense
from derive.steps.terms import Integral, Literal, Named, Negative, Number, Power, Product, Quotient, Sum, Term

_SYMBOL = re.compile(r"([A-Za-z]|E[IA]|G[AJ]|\\[A-Za-z]+ ?)(_\{[^{}]*\})?")
_WORD = re.compile(r"[\d.]+(\\,\d+)*|" + _SYMBOL.pattern)
LONGEST_PUT_IN = 60  # characters; longer symbolic values stay under their names
LONGEST_RESULT = 300  # a longer one is left in terms of the quantities it is made from
SENSES: dict[Sense, tuple[str, str]] = {
    "x": (r"\rightarrow", r"\leftarrow"),
    "y": (r"\uparrow", r"\downarrow"),
    "turn": (r"\clockwise", r"\anticlockwise"),
    "axial": (r"\tension", r"\compression"),
}


@dataclass(frozen=True)
class Chain:
    """A left side and the expressions it equals, with an optional remark in text at the end."""

    left: str
    rights: tuple[str, ...]
    note: str = ""

    def __str__(self) -> str:
        return " = ".join(filter(None, (self.left, *self.rights)))


@dataclass(frozen=True)
class Formulas:
    n: Notation
    names: bool = True  # named quantities show their names, not their values
    valued: bool = False  # EI and the like get their numbers

    def term(self, term: Term) -> str:
        match term:
            case Named() if self.names:
                return self.n.name(term.name)
            case Literal():
                return str(term.value)
            case Sum():
                return joined([self._addend(part, index == 0) for index, part in enumerate(term.terms)])
            case Negative():
                inner = self.term(term.term)
                is_closed = inner.startswith("-") or inner == "0" or self._is_sum(term.term)
                return "-" + (bracketed(inner) if is_closed else inner)
            case Product():
                return self._product(term.factors)
            case Quotient():
                top, bottom = self.term(term.top), self.term(term.bottom)
                top = bracketed(top) if isinstance(term.top, Named) and top.startswith("-") else top
                if max(width(top), width(bottom)) > WIDEST_FRACTION:
                    return rf"\Bigl[{top}\Bigr]\Big/\Bigl[{bottom}\Bigr]"
                is_stacked = r"\frac" in top + bottom and r"\int" not in top
                return self._unstacked(term) if is_stacked else rf"\frac{{{top}}}{{{bottom}}}"
            case Power():
                base = self.term(term.base)
                is_bare = (_WORD.fullmatch(base) and base not in ("EI", "EA")) or self._is_name(term.base)
                return f"{base if is_bare and not base[0].isdigit() else bracketed(base)}^{{{term.power}}}"
            case Integral():
                return self._integral(term)
        notation = self.n.guarded if isinstance(term, Number) and term.guarded else self.n
        return notation.exact(self._value(term.value))

    def chain(self, line: Line) -> Chain:
        """Formula, numbers put in, result; a stage that reads the same as another is left out."""
        n = self.n
        printer = replace(self, valued=self.valued or _needs_values(line, n))
        closing = replace(self, n=n.guarded) if line.guarded else self
        stages = []
        for stage in line.stages:
            if stage.parts or not isinstance(stage, Number | Literal):
                formula, put_in = (replace(printer, names=names).term(stage) for names in (True, False))
                stages += [formula, put_in] if n.numeric or width(put_in) < LONGEST_PUT_IN else [formula]
        result = n.valued(line.result) if printer.valued else line.result
        if n.needs_values(result) and line.stages[-1].parts and len(n.printer.addends(result)) > 1:
            stages.append(n.exact(result))
        seen = {_addends_of(each.number(result, line.dimension)) for each in (n, n.guarded)}
        rights = []
        seen.add(("-(0)",))
        for text in stages:
            rights += [] if _addends_of(text) in seen else [text]
            seen.add(_addends_of(text))
        final = closing._result(result, line)
        is_by_name = any(isinstance(leaf, Named) for leaf in line.stages[-1].leaves())
        final = [] if rights and is_by_name and width(final[0]) > LONGEST_RESULT else final
        return Chain("" if line.name is None else n.name(line.name), (*rights, *final))

    def answer(self, line: Line) -> Chain:
        """The size and sense of a result, and then its number if `values` give it one."""
        n, value = self.n, self.n.shown(line.result, line.dimension)
        sign = n.assumptions.sign_in_general(value) if line.sense else None
        number = n.evaluated(value * (sign or 1), line.dimension, line.sense is not None)
        rights = [n.with_unit(value * (sign or 1), line.dimension)]
        if number is not None and number != rights[0]:
            rights = [*rights, number] if value.symbols else [number]
        elif number is None and not n.numeric and value.symbols and any(not atom.symbols for atom in value.atoms):
            # A logarithm or a surd hides how large a result is.
            decimal = n.decimal.exact(value * (sign or 1))
            rights = [*rights, decimal] if width(rights[0]) < LONGEST_PUT_IN else [decimal]
        if line.sense and sign:
            rights[-1] += rf"\;{SENSES[line.sense][sign < 0]}"
        return Chain("" if line.name is None else n.name(line.name), tuple(rights))

    def linear(self, form: Linear, constant_first: bool = False) -> str:
        printer = self.n.guarded.printer
        terms = [printer(self._value(c), self.n.name(name)) for name, c in form.coefficients.items() if c]
        constant = printer.addends(self._value(form.constant)) if form.constant else []
        return joined(constant + terms if constant_first else terms + constant)

    def equation(self, equation: Equation, constant_first: bool = False) -> Chain:
        return Chain(self.linear(equation.left, constant_first), (self.linear(equation.right),))

    def _result(self, value: Exact, line: Line) -> list[str]:
        """The signed value, then its size and sense where that says more and is short."""
        signed = self.n.quantity(value, line.dimension)
        if line.sense is None:
            return [signed]
        sized = self.answer(replace(line, result=value)).rights
        if not signed.startswith("-") or sized[0] == signed:
            return list(sized)
        return [signed, sized[-1]] if width(sized[-1]) < LONGEST_PUT_IN / 3 else [signed]

    def _value(self, value: Exact) -> Exact:
        return self.n.valued(value) if self.valued else value

    def _is_name(self, term: Term) -> bool:
        return isinstance(term, Named) and self.names

    def _is_sum(self, term: Term) -> bool:
        if _is_value(term) and not self._is_name(term):
            return len(self.n.printer.addends(self._value(term.value))) > 1
        return isinstance(term, Sum)

    def _addend(self, term: Term, is_first: bool) -> str:
        text = self.term(term)
        if text == "-(0)" and not is_first:
            return "-0"
        is_put_in = isinstance(term, Named) and not self.names and text.startswith("-") and not is_first
        return bracketed(text) if is_put_in or (isinstance(term, Sum) and text.startswith("-")) else text

    def _product(self, factors: tuple[Term, ...]) -> str:
        texts = [self.term(factor) for factor in factors]
        bases = [
            self.term(factor.base) if isinstance(factor, Power) else text
            for factor, text in zip(factors, texts, strict=True)
        ]
        is_symbol = [
            bool(_SYMBOL.fullmatch(base)) or self._is_name(factor.base if isinstance(factor, Power) else factor)
            for factor, base in zip(factors, bases, strict=True)
        ]
        result, is_open = "", True  # open while the factors so far are bare
        for index, (factor, text) in enumerate(zip(factors, texts, strict=True)):
            is_fraction = isinstance(factor, Quotient | Integral) and not text.startswith("-")
            is_leading = index == 0 and not text.startswith("-") and not self._is_sum(factor)
            if is_symbol[index] and (self._is_name(factor) or (is_open and bases.index(bases[index]) == index)):
                is_word = re.search(r"[A-Z]{2}", f"{text},{result[-2:]}") and result[-1:] not in "0123456789"
                result += r"\," + text if is_word else text
            elif is_leading and (isinstance(factor, Literal) or is_fraction or any(map(self._is_name, factors))):
                result += text
            elif (isinstance(factor, Power) and not is_symbol[index]) or (is_fraction and isinstance(factor, Integral)):
                result, is_open = result + text, False
            elif isinstance(factor, Quotient) and isinstance(factor.top, Literal) and not factor.value.is_number:
                result, is_open = rf"{result}\,{text}", False
            else:
                result, is_open = result + bracketed(text), False
        return result

    def _unstacked(self, quotient: Quotient) -> str:
        """Fractions within a fraction are written with a slash."""
        inner = replace(self, n=self.n.slashed)
        return rf"\frac{{{inner.term(quotient.top)}}}{{{inner.term(quotient.bottom)}}}"

    def _integral(self, integral: Integral) -> str:
        n = self.n
        factors = [n.polynomial(Polynomial.of(*map(self._value, each.coefficients))) for each in integral.factors]
        if len(factors) == 2 and factors[0] == factors[1]:
            body = ("x" if factors[0] == "x" else bracketed(factors[0])) + "^{2}"
        else:
            body = "".join(map(bracketed, factors))
        sign = rf"\int_{{{n.slashed.number(integral.start)}}}^{{{n.slashed.number(integral.end)}}}"
        rigidity = self._value(integral.rigidity)
        if "x" in rigidity.symbols:
            return rf"{sign}\frac{{{body}}}{{{n.rigidity(rigidity)}}}\,dx"
        if rigidity == 1:
            return rf"{sign}{body}\,dx"
        typed = n.rigidity(rigidity)
        front = (
            rf"\frac{{1}}{{{typed}}}"
            if n.numeric and "/" not in typed
            else replace(n.printer, numeric=False)(1 / rigidity)
        )
        return rf"{front}{sign}{body}\,dx"


def _is_value(term: Term) -> bool:
    return isinstance(term, Number | Named | Literal)


def _needs_values(line: Line, n: Notation) -> bool:
    """Whether EI must have its number all along the line: in a force, or where it is mixed into what is put in."""
    if not (n.numeric and n.values):
        return False
    leaves = [leaf for stage in line.stages for leaf in stage.leaves()]
    curves = [curve for leaf in leaves if isinstance(leaf, Integral) for curve in leaf.factors]
    if any(n.needs_values(coefficient) for curve in curves for coefficient in curve.coefficients):
        return True
    if n.needs_values(line.result, line.dimension) and not n.needs_values(line.result):
        return True
    return len(line.stages) == 1 and any(n.needs_values(leaf.value) for leaf in leaves if _is_value(leaf))


def _addends_of(text: str) -> tuple[str, ...]:
    """The same for two sums that differ only in the order of their terms."""
    if re.search(r"\([^()]* [-+] ", text):
        return (text,)
    return tuple(sorted(text.replace(" - ", " + -").split(" + ")))
