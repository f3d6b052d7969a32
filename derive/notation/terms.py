"""One formula as LaTeX, by its names or with the numbers put in."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from derive.exact import Exact
from derive.notation import Notation
from derive.notation.expressions import WIDEST_FRACTION, bracketed, joined
from derive.notation.width import width
from derive.steps.terms import Integral, Literal, Named, Negative, Number, Power, Product, Quotient, Sum, Term

_SYMBOL = re.compile(r"([A-Za-z]|E[IA]|G[AJ]|\\[A-Za-z]+ ?)(_\{[^{}]*\})?")
_WORD = re.compile(r"[\d.]+(\\,\d+)*|" + _SYMBOL.pattern)


@dataclass(frozen=True)
class TermPrinter:
    n: Notation
    names: bool = True  # named quantities show their names, not their values
    valued: bool = False  # EI and the like get their numbers

    def term(self, term: Term) -> str:
        match term:
            case Named() if self._is_name(term):
                return self.n.name(self.n.unambiguous(term))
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
        return notation.exact(self.put_in(term.value))

    def put_in(self, value: Exact) -> Exact:
        return self.n.valued(value) if self.valued else value

    def _is_name(self, term: Term) -> bool:
        """A letter that the problem uses for something else gives way to its value, unless it can take an index."""
        return isinstance(term, Named) and self.names and bool(term.member or not self.n.is_taken(term))

    def _is_sum(self, term: Term) -> bool:
        if is_value(term) and not self._is_name(term):
            return len(self.n.printer.addends(self.put_in(term.value))) > 1
        return isinstance(term, Sum)

    def _addend(self, term: Term, is_first: bool) -> str:
        text = self.term(term)
        if text == "-(0)" and not is_first:
            return "-0"
        is_put_in = isinstance(term, Named) and not self._is_name(term) and text.startswith("-") and not is_first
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
            is_leading &= not (is_value(factor) and "/" in text)  # 25a/3V would divide by V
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
        x = n.dummy if integral.is_up_to_x else "x"
        factors = [n.polynomial(each.mapped(self.put_in), variable=x) for each in integral.factors]
        if len(factors) == 2 and factors[0] == factors[1]:
            body = ("x" if factors[0] == "x" else bracketed(factors[0])) + "^{2}"
        else:
            body = "".join(map(bracketed, factors))
        sign = rf"\int_{{{n.slashed.number(integral.start)}}}^{{{n.slashed.number(integral.end)}}}"
        rigidity = self.put_in(integral.rigidity)
        if "x" in rigidity.symbols:
            return rf"{sign}\frac{{{body}}}{{{n.rigidity(rigidity)}}}\,dx"
        if rigidity == 1:
            return rf"{sign}{body}\,d{x}"
        typed = n.rigidity(rigidity)
        front = (
            rf"\frac{{1}}{{{typed}}}"
            if n.numeric and "/" not in typed
            else replace(n.printer, numeric=False)(1 / rigidity)
        )
        return rf"{front}{sign}{body}\,dx"


def is_value(term: Term) -> bool:
    return isinstance(term, Number | Named | Literal)
