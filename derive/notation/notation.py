"""How one problem's quantities are printed: decimals or fractions, units, and when `values` go in."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from derive.exact import Assumptions, Exact, Polynomial, symbol
from derive.exact.closed_form import ClosedForm
from derive.model import Problem, Settings, Units, symbols_in
from derive.model.loads import FormulaLoad, distances_of
from derive.notation import letters, tapers
from derive.notation.closed_forms import closed_form, formula, is_sum
from derive.notation.expressions import Printer, joined
from derive.notation.lengths import root_in_terms_of, sloping_lengths
from derive.steps import FORCE, INTENSITY, LENGTH, RIGIDITY, Dimension, Name, Named

ROLES = {
    "numbered": {"redundant": "X", "load_term": "D", "flexibility": "d"},
    "named": {"redundant": "X", "load_term": "Delta", "flexibility": "f"},
}
RIGIDITY_DIMENSIONS = {"EI": RIGIDITY, "GJ": RIGIDITY, "EA": FORCE, "GA": FORCE}
_OF_MEMBER = re.compile(r"(?:L|EI|EA)(?![_(A-Z])")
MILLIMETRES = {"m": ("mm", 1000), "ft": ("in", 12)}


@dataclass(frozen=True)
class Notation:
    """Every method returns maths without the dollar signs."""

    printer: Printer = field(default_factory=Printer)
    settings: Settings = field(default_factory=Settings)
    units: Units | None = None
    symbols: frozenset[str] = frozenset()  # the problem's own
    varying: frozenset[str] = frozenset()  # those of L, EI and EA among them that not every member has

    @classmethod
    def of(cls, problem: Problem) -> Notation:
        places = [at for load in problem.loads for at in distances_of(load)]
        short = {} if problem.is_numeric else sloping_lengths(problem)
        printer = Printer(
            numeric=problem.is_numeric,
            figures=problem.settings.figures,
            decimals=problem.settings.decimals,
            rigidities=problem.rigidities,
            lengths=symbols_in((problem.structure.nodes, places)).union(short),
            assumptions=problem.structure.assumptions,
            short_roots=tuple(root_in_terms_of(member.length, symbol(letter)) for letter, member in short.items()),
        )
        symbols = symbols_in((problem.structure, problem.loads))
        members = problem.structure.members
        own = [("L", each.length) for each in members] + [("EA", each.EA) for each in members]
        own += [("EI", stretch.EI) for each in members if not each.is_rigid for stretch in each.stretches]
        varying = {name for name, value in own if value and value != symbol(name)}
        return cls(printer, problem.settings, problem.units, symbols.union(short) - {"x"}, symbols & varying)

    @property
    def numeric(self) -> bool:
        return self.printer.numeric

    @property
    def assumptions(self) -> Assumptions:
        return self.printer.assumptions

    @property
    def values(self) -> Mapping[str, Exact]:
        return self.assumptions.values

    @property
    def slashed(self) -> Notation:
        """Writes wL²/8 on one line, for labels and running text."""
        return replace(self, printer=replace(self.printer, slash=True))

    @property
    def guarded(self) -> Notation:
        """Prints one more figure."""
        decimals = self.printer.decimals
        more = replace(self.printer, figures=self.printer.figures + 1, decimals=decimals and decimals + 1)
        return replace(self, printer=more)

    def carrying(self, extra: int) -> Notation:
        """Prints so many more figures."""
        figures, decimals = self.printer.figures + extra, self.printer.decimals
        more = replace(self.printer, figures=figures, decimals=None if decimals is None else decimals + extra)
        return replace(self, printer=more) if extra else self

    @property
    def decimal(self) -> Notation:
        """Prints decimals, also in a symbolic problem: 0.0703wL²."""
        return replace(self, printer=replace(self.printer, numeric=True))

    def needs_values(self, value: Exact, dimension: Dimension | None = None) -> bool:
        """On a numeric page EI stays a symbol in 191.67/EI, but gets its number in a force or a mixed sum."""
        if not self.numeric or value.symbols.isdisjoint(self.values):
            return False
        is_force = dimension is not None and dimension.force > 0 and dimension.angle == 0
        return is_force or len(self.printer.addends(value)) > 1 or not _has_plain_denominator(value)

    def valued(self, value: Exact) -> Exact:
        """With the values put in, if the page is numeric."""
        return value.subs(self.values) if self.numeric else value

    def shown(self, value: Exact, dimension: Dimension | None = None) -> Exact:
        return self.valued(value) if self.needs_values(value, dimension) else value

    def exact(self, value: Exact) -> str:
        """With every symbol kept."""
        return self.printer(value)

    def number(self, value: Exact, dimension: Dimension | None = None) -> str:
        """Without a unit. The dimension only tells whether values go in."""
        return self.printer(self.shown(value, dimension))

    def quantity(self, value: Exact, dimension: Dimension | None) -> str:
        """With its unit, where it has one."""
        return self.with_unit(self.shown(value, dimension), dimension)

    def with_unit(self, value: Exact, dimension: Dimension | None) -> str:
        text = self.printer(value)
        if not value or dimension is None or not self.numeric:
            return text
        if value.is_number:
            return text + _spaced(self.unit(dimension))
        [name, *others] = value.symbols
        if not others and name in RIGIDITY_DIMENSIONS and (value * symbol(name)).is_number:
            unit = self.unit(replace(dimension * RIGIDITY_DIMENSIONS[name], angle=0))
            return text.replace(f"}}{{{name}}}", f"{_spaced(unit)}}}{{{name}}}") if not self.printer.slash else text
        return text

    def evaluated(self, value: Exact, dimension: Dimension | None, is_movement: bool = True) -> str | None:
        """The final number, with a movement in mm or inches. None while a symbol has no value."""
        number = value.subs(self.values)
        if not number.is_number or not (self.numeric or value.symbols):
            return None
        return (
            self.decimal.small(number)
            if dimension == LENGTH and is_movement
            else self.decimal.with_unit(number, dimension)
        )

    def small(self, length: Exact) -> str:
        """A displacement, in mm or inches where the problem's lengths are in metres or feet."""
        if self.numeric and length and length.is_number and self.small_unit:
            name, scale = self.small_unit
            return self.printer(length * scale) + rf"\ \mathrm{{{name}}}"
        return self.with_unit(length, LENGTH)

    @property
    def small_unit(self) -> tuple[str, int] | None:
        """That of displacements, and how many of it make the problem's unit of length."""
        return MILLIMETRES.get(self.units.length) if self.units else None

    def rigidity(self, value: Exact) -> str:
        """4EI/3 or EI(1 + x/L)³ as it is usually typed, on one line."""
        if "x" in value.symbols:
            return tapers.rigidity(self.printer, value)
        is_fraction = value.size == 2 and value.symbols and value.terms()[0][0].denominator in (3, 6, 7, 9, 12)
        return replace(self.printer, slash=True, numeric=self.numeric and not is_fraction)(value)

    @property
    def degree(self) -> str:
        """What follows a temperature."""
        name = self.units.degree if self.units else "°"
        return (
            ""
            if not self.numeric
            else rf"{{}}^\circ\mathrm{{{name[1:]}}}"
            if name[0] == "°"
            else rf"\ \mathrm{{{name}}}"
        )

    def unit(self, dimension: Dimension | None) -> str:
        """Empty if the problem has no units."""
        if dimension is None or (self.units is None and dimension != Dimension(angle=1)):
            return ""
        force, length = (self.units.force, self.units.length) if self.units else ("", "")
        return unit_of([(force, dimension.force), (length, dimension.length), ("rad", dimension.angle)])

    def name(self, name: Name) -> str:
        by_name = self.settings.notation == "named"
        if by_name and name.alias is not None:
            return self.name(name.alias)
        text = letters.abbreviation(ROLES[self.settings.notation].get(name.letter, name.letter)).strip()
        index = name.place if by_name and name.place else name.index
        text += (
            name.upper
            if set(name.upper) <= {"'"}
            else f"^{{{name.upper if name.upper == '-' else letters.abbreviation(name.upper)}}}"
        )
        text += (
            f"_{{{letters.plain(index) if index.isupper() else letters.abbreviation(index)}}}"
            if index
            else " " * text.startswith("\\")
        )
        return text if name.times == 1 else self.printer(name.times, text)

    def is_taken(self, quantity: Named) -> bool:
        """Whether its name is a symbol of the problem that stands for something else."""
        name = quantity.name
        spellings = {name.letter + name.index, f"{name.letter}_{name.index}"} if not name.upper else set()
        return any(quantity.value != symbol(each) * name.times for each in spellings & self.symbols)

    def unambiguous(self, quantity: Named) -> Name:
        index = ",".join(filter(None, (quantity.name.index, quantity.member)))
        return replace(quantity.name, index=index) if self.is_taken(quantity) else quantity.name

    def general(self, formula: str, index: str = "NF") -> str:
        """A formula for any member, whose L, EI and EA take an index if they would be taken for the problem's own."""
        return _OF_MEMBER.sub(lambda name: name[0] + f"_{{{index}}}" * (name[0] in self.varying), formula)

    def label(self, text: str) -> str:
        """A node's or member's name."""
        return letters.plain(text)

    @property
    def dummy(self) -> str:
        """The variable of an integral that has x in its limits."""
        return r"\eta " if "xi" in self.symbols else r"\xi "

    def intensity(self, load: FormulaLoad, variable: str = "x", bare: bool = False) -> str:
        """Its formula as it is usually typed, with its unit."""
        text = formula(self.printer, load.shape * load.start_size, variable)
        unit = self.unit(INTENSITY) if self.numeric and not bare else ""
        return (f"({text})" if unit and is_sum(text) else text) + _spaced(unit)

    def polynomial(self, curve: Polynomial, dimension: Dimension | None = None, variable: str = "x") -> str:
        """In rising powers."""
        if isinstance(curve, ClosedForm):
            return closed_form(self.printer, curve, lambda value: self.shown(value, dimension), variable)
        terms: list[str] = []
        for power, coefficient in enumerate(curve.coefficients):
            if value := self.shown(coefficient, dimension):
                suffix = variable if power == 1 else f"{variable}^{{{power}}}"
                terms += [self.printer(value, suffix)] if power else self.printer.addends(value)
        return joined(terms)


def unit_of(powers: Sequence[tuple[str, int]]) -> str:
    above, below = (
        [rf"\mathrm{{{name}}}" + (f"^{{{abs(n)}}}" if abs(n) > 1 else "") for name, n in powers if n * side > 0]
        for side in (1, -1)
    )
    top, bottom = r"{\cdot}".join(above), r"{\cdot}".join(below)
    if not below:
        return top
    return f"{top or '1'}/{bottom}" if len(below) == 1 else f"{top or '1'}/({bottom})"


def _spaced(unit: str) -> str:
    return rf"\ {unit}" if unit else ""


def _has_plain_denominator(value: Exact) -> bool:
    return len({frozenset((a, n) for a, n in term.items() if a.symbols) for _, term in value.denominator.terms()}) == 1
