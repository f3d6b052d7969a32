"""Chains of equalities, answers and equations as maths."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from derive.document import Chain, _
from derive.exact import Exact
from derive.exact.intervals import approximate
from derive.notation import Notation
from derive.notation.digits import MOST_EXTRA, Printed, as_printed, carrying, is_result
from derive.notation.expressions import Printer, joined
from derive.notation.letters import as_text, axial_mark, symbol
from derive.notation.terms import TermPrinter, is_value
from derive.notation.width import width
from derive.steps import LENGTH, Dimension, Equation, Line, Linear, Sense
from derive.steps.terms import Integral, Literal, Named, Negative, Number, Sum, Term
from derive.verification.calculator import Calculator

LONGEST_PUT_IN = 60  # characters; longer symbolic values stay under their names
LONGEST_RESULT = 300  # a longer one is left in terms of the quantities it is made from
SENSES: dict[Sense, tuple[str, str]] = {
    "x": (r"\rightarrow", r"\leftarrow"),
    "y": (r"\uparrow", r"\downarrow"),
    "turn": (r"\clockwise", r"\anticlockwise"),
    "axial": (r"\tension", r"\compression"),
}


@dataclass(frozen=True)
class Formulas(TermPrinter):
    def chain(self, line: Line) -> Chain:
        """Formula, numbers put in, result; a stage that reads the same as another is left out."""
        n = self.n
        printer = replace(self, valued=self.valued or _needs_values(line, n))
        result = n.valued(line.result) if printer.valued else line.result
        stages = [stage for stage in line.stages if stage.parts or not isinstance(stage, Number | Literal)]
        if n.needs_values(result) and line.stages[-1].parts and len(n.printer.addends(result)) > 1:
            stages.append(Number(result))
        final, printed = replace(self, n=n.guarded if line.guarded else n)._result(result, line)
        seen = {("-(0)",), *(_addends_of(each.number(result, line.dimension)) for each in (n, n.guarded))}
        shown: list[tuple[Term, bool, str]] = []
        for stage in stages:
            for names in (True, False):
                text = replace(printer, names=names).term(stage)
                if _addends_of(text) not in seen and (names or n.numeric or width(text) < LONGEST_PUT_IN):
                    shown.append((stage, names, text))
                    seen.add(_addends_of(text))
        carried = printer._carried([stage for stage in stages if any(stage is each for each, *__ in shown)], printed)
        rights = [
            text if carried[id(stage)].n is n else replace(carried[id(stage)], names=names).term(stage)
            for stage, names, text in shown
        ]
        if n.numeric:
            put_in = {id(stage): text for (stage, *__), text in zip(shown, rights, strict=True)}
            calculator(n).require(" = ".join(("", *put_in.values(), *final)))
        is_by_name = any(isinstance(leaf, Named) for leaf in line.stages[-1].leaves())
        final = [] if rights and is_by_name and width(final[0]) > LONGEST_RESULT else final
        return Chain("" if line.name is None else n.name(line.name), (*rights, *final))

    def with_enough_figures(self, written: Callable[[Formulas], Chain]) -> Chain:
        """For a chain put together by hand: what `written` prints with its argument gets the figures that it needs."""
        return written(self._enough(lambda f: str(written(f))))

    def giving(self, term: Term, result: str) -> str:
        """A term for a table's cell, with the figures that give the result printed beside it."""
        return self._enough(lambda f: f"S = {f.term(term)} = {result}").term(term)

    def adding_up(self, values: Sequence[Exact], total: str, dimension: Dimension | None = None) -> list[str]:
        """A table's column, with the figures that give its printed total."""
        f = self._enough(lambda f: column_sum([f.n.number(each, dimension) for each in values], total))
        return [f.n.number(each, dimension) for each in values]

    def balance(self, left: str, term: Term, result: str = "") -> Chain:
        """A sum that is zero, with the figures that it needs for that and for any `result` that follows."""
        return self.with_enough_figures(lambda f: Chain(left, (f.term(term), "0" + result)))

    def answer(self, line: Line) -> Chain:
        """The size and sense of a result, and then its number if `values` give it one."""
        value = self.n.shown(line.result, line.dimension)
        sign = self._sign(value, line)
        *rights, last = self._forms(value * (sign or 1), line)[0]
        rights = rights if value.symbols else []
        return Chain("" if line.name is None else self.n.name(line.name), (*rights, last + _sense(line, sign)))

    def linear(self, form: Linear, constant_first: bool = False) -> str:
        def printer(value: Exact) -> Printer:
            return (self.n if value.symbols and value.size == 2 else self.n.guarded).printer  # 191.67/EI has its guard

        values = {name: self.put_in(c) for name, c in form.coefficients.items() if c}
        terms = [printer(value)(value, self.n.name(name)) for name, value in values.items()]
        rest = self.put_in(form.constant)
        constant = printer(rest).addends(rest) if rest else []
        return joined(constant + terms if constant_first else terms + constant)

    def equation(self, equation: Equation, constant_first: bool = False) -> Chain:
        return Chain(self.linear(equation.left, constant_first), (self.linear(equation.right),))

    def _enough(self, written: Callable[[Formulas], str]) -> Formulas:
        check = calculator(self.n)
        trials = (replace(self, n=self.n.carrying(extra)) for extra in range(MOST_EXTRA))
        return next((f for f in trials if all(each.holds for each in check.equalities(written(f)))), self)

    def _carried(self, stages: list[Term], result: Printed) -> dict[int, Formulas]:
        """The formulas for each stage, by its id. Each must give the next result, so the last is settled first."""
        carried, following = {}, list[Printed]()
        for stage in reversed(stages):
            pairs, terms = [(stage, result)], stage.terms if isinstance(stage, Sum) else ()
            if len(terms) == len(following):  # a reader holds two sums against each other term by term
                pairs += [(a, b) for a, b in zip(terms, following, strict=True) if self.put_in(a.value) == b.exact]
            own = carried[id(stage)] = replace(self, n=self.n.carrying(max(carrying(self, *pair) for pair in pairs)))
            are_numbers = all(is_value(term.term if isinstance(term, Negative) else term) for term in terms)
            following = [Printed.of(self.put_in(term.value), own.n.printer) for term in terms if are_numbers]
            if len(stages) > 1 and is_result(redone := as_printed(own, stage)):
                is_guarded = any(isinstance(leaf, Number) and leaf.guarded for leaf in stage.leaves())
                result = Printed.of(redone.value, (own.n.guarded if is_guarded else own.n).printer)
        return carried

    def _sign(self, value: Exact, line: Line) -> int | None:
        return self.n.assumptions.sign_in_general(value, strictly=False) if line.sense else None

    def _forms(self, value: Exact, line: Line) -> tuple[list[str], Printed]:
        """A value, its number, and that in mm or inches, as far as they differ; and how the first of them reads."""
        n, number = self.n, self.n.evaluated(value, line.dimension, is_movement=False)
        if number is None:
            forms = [n.with_unit(value, line.dimension)]
            if not n.numeric and value.symbols and any(not atom.symbols for atom in value.atoms):
                # A logarithm or a surd hides how large a result is.
                forms = [*forms[: width(forms[0]) < LONGEST_PUT_IN], n.decimal.exact(value)]
            return forms, Printed.of(value, n.printer)
        size, own, forms = value.subs(n.values), n.decimal, []
        if size and line.sense and line.dimension == LENGTH and n.small_unit:
            forms, scale = [own.small(size)], n.small_unit[1]
            own = own.carrying(carrying(Formulas(own), Number(size) * scale, Printed.of(size * scale, own.printer)))
        forms.insert(0, own.with_unit(size, line.dimension))
        printed = Printed.of(size, own.printer)
        if value.symbols:
            own = n.carrying(carrying(Formulas(n), Number(value), printed))
            forms, printed = [own.with_unit(value, line.dimension), *forms], Printed.of(value, own.printer)
        return forms, printed

    def _result(self, value: Exact, line: Line) -> tuple[list[str], Printed]:
        """The signed value with its sense. A negative one is not equal to its size, so that follows in words."""
        value = self.n.shown(value, line.dimension)
        if line.sense is None:
            return [self.n.with_unit(value, line.dimension)], Printed.of(value, self.n.printer)
        sign, (forms, printed) = self._sign(value, line), self._forms(value, line)
        if sign != -1:
            return [*forms[:-1], forms[-1] + _sense(line, sign)], printed
        size = self._forms(-value, line)[0][-1] + _sense(line, sign)
        if width(size) >= LONGEST_PUT_IN / 3:
            return forms, printed
        if len(forms) > 1 and line.dimension == LENGTH and self.n.small_unit and r"\mathrm" in forms[-2]:
            forms.pop()
        return [*forms[:-1], that_is(forms[-1], size)], printed


def column_sum(cells: Sequence[str], total: str) -> str:
    return "S = " + " + ".join(f"({cell})" for cell in cells) + f" = {total}"


def that_is(signed: str, size: str) -> str:
    return rf"{signed},\ \equalbreak{_('that is').in_maths}\ {size}"


def calculator(n: Notation) -> Calculator:
    numbers = {name: approximate(value) for name, value in n.values.items() if value.is_number}
    return Calculator({symbol(name).strip(): numbers.get(name) for name in n.symbols}, not n.numeric)


def _sense(line: Line, sign: int | None) -> str:
    if not line.sense or not sign:
        return ""
    # While the wording is Derive's own, the style file's command decides how it looks.
    is_reworded = line.sense == "axial" and axial_mark(sign) != ("(T)", "(C)")[sign < 0]
    return r"\;" + (as_text(axial_mark(sign)) if is_reworded else SENSES[line.sense][sign < 0])


def _needs_values(line: Line, n: Notation) -> bool:
    """Whether EI must have its number all along the line: in a force, or where it is mixed into what is put in."""
    if not (n.numeric and n.values):
        return False
    leaves = [leaf for stage in line.stages for leaf in stage.leaves()]
    curves = [curve for leaf in leaves if isinstance(leaf, Integral) for curve in leaf.factors]
    if any(n.needs_values(coefficient) for curve in curves for coefficient in curve.multipliers):
        return True
    if n.needs_values(line.result, line.dimension) and not n.needs_values(line.result):
        return True
    return len(line.stages) == 1 and any(n.needs_values(leaf.value) for leaf in leaves if is_value(leaf))


def _addends_of(text: str) -> tuple[str, ...]:
    """The same for two sums that differ only in the order of their terms."""
    if re.search(r"\([^()]* [-+] ", text):
        return (text,)
    return tuple(sorted(text.replace(" - ", " + -").split(" + ")))
