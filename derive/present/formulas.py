"""Chains of equalities, answers and equations as maths."""

from __future__ import annotations

import re
from dataclasses import dataclass, replace

from derive.document import Chain
from derive.exact import Exact
from derive.notation import Notation
from derive.notation.expressions import Printer, joined
from derive.notation.letters import as_text, axial_mark
from derive.notation.terms import TermPrinter, is_value
from derive.notation.width import width
from derive.steps import Equation, Line, Linear, Sense
from derive.steps.terms import Integral, Literal, Named, Number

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
        sign = n.assumptions.sign_in_general(value, strictly=False) if line.sense else None
        number = n.evaluated(value * (sign or 1), line.dimension, line.sense is not None)
        rights = [n.with_unit(value * (sign or 1), line.dimension)]
        if number is not None and number != rights[0]:
            rights = [*rights, number] if value.symbols else [number]
        elif number is None and not n.numeric and value.symbols and any(not atom.symbols for atom in value.atoms):
            # A logarithm or a surd hides how large a result is.
            decimal = n.decimal.exact(value * (sign or 1))
            rights = [*rights, decimal] if width(rights[0]) < LONGEST_PUT_IN else [decimal]
        if line.sense and sign:
            # While the wording is Derive's own, the style file's command decides how it looks.
            is_reworded = line.sense == "axial" and axial_mark(sign) != ("(T)", "(C)")[sign < 0]
            rights[-1] += r"\;" + (as_text(axial_mark(sign)) if is_reworded else SENSES[line.sense][sign < 0])
        return Chain("" if line.name is None else n.name(line.name), tuple(rights))

    def linear(self, form: Linear, constant_first: bool = False) -> str:
        def printer(value: Exact) -> Printer:
            return (self.n if value.symbols and value.size == 2 else self.n.guarded).printer  # 191.67/EI has its guard

        values = {name: self._value(c) for name, c in form.coefficients.items() if c}
        terms = [printer(value)(value, self.n.name(name)) for name, value in values.items()]
        rest = self._value(form.constant)
        constant = printer(rest).addends(rest) if rest else []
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
    return len(line.stages) == 1 and any(n.needs_values(leaf.value) for leaf in leaves if is_value(leaf))


def _addends_of(text: str) -> tuple[str, ...]:
    """The same for two sums that differ only in the order of their terms."""
    if re.search(r"\([^()]* [-+] ", text):
        return (text,)
    return tuple(sorted(text.replace(" - ", " + -").split(" + ")))
