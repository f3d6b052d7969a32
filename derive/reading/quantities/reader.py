"""The quantities of one file: entries to exact numbers, with a record of where each symbol stood."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

from derive.errors import InputError
from derive.exact import PI, Exact
from derive.model import Vector
from derive.model.givens import TypedUnit
from derive.reading.quantities.angles import (
    acute_facts,
    angle_symbols,
    arctangents_in,
    arguments_in,
    cos_and_sin,
    in_radians,
)
from derive.reading.quantities.dimensions import PROPERTIES
from derive.reading.quantities.expression import symbol_name, too_large, within_limits
from derive.reading.quantities.facts import Facts
from derive.reading.quantities.measures import Quantity, parse_quantity
from derive.reading.quantities.slips import check_subscripts
from derive.reading.quantities.units import LENGTH, PURE, SI, Dimension, Unit, UnitSystem
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted


@dataclass
class Quantities:
    """Where a symbol stood tells its dimension."""

    units: UnitSystem | None = None
    values: Mapping[str, Exact] = field(default_factory=dict)  # of symbols
    defined: Mapping[str, Exact] = field(default_factory=dict)  # names that stand for something else, not symbols
    uses: list[tuple[Exact, Dimension]] = field(default_factory=list)
    typed: list[tuple[Entry, Exact, Dimension]] = field(default_factory=list)  # before `defined` is put in
    degrees: list[tuple[Entry, Unit | None]] = field(default_factory=list)  # temperatures and expansions, as typed
    sine_angles: set[str] = field(default_factory=set)  # symbols whose sine or cosine is taken
    slope_angles: set[str] = field(default_factory=set)  # symbols in an `angle` or a `direction`
    facts: Facts = field(init=False)

    def __post_init__(self) -> None:
        self.facts = Facts(self.values)

    def measure(self, entry: Entry, dimension: Dimension | None = None) -> Quantity:
        try:
            if not isinstance(entry.value, Exact):
                quantity = parse_quantity(entry.typed(), dimension, self.units, self.values)
                if entry.key in PROPERTIES:
                    check_subscripts(entry.word(), quantity.value.symbols - self.values.keys())
                return quantity
            if not within_limits(entry.value):
                raise too_large(entry.key)
            for name in entry.value.symbols:
                if symbol_name(name) != name or name == "pi":
                    remedy = "Use one letter or a Greek letter's name, with optional digits or `_suffix`."
                    raise InputError.of(f"{quoted(name)} cannot be the name of a symbol", remedy)
            return Quantity(entry.value)
        except InputError as error:
            mistake = error.mistakes[0]
            raise (error if mistake.file else entry.error(f"{entry.key}: {mistake.cause}", mistake.remedy)) from None

    def typed_unit(self, unit: Unit | None) -> TypedUnit | None:
        return TypedUnit(unit.powers, self.units.factor(unit)) if unit and self.units else None

    def read(self, entry: Entry, dimension: Dimension | None, *, with_x: bool = False) -> Exact:
        quantity = self.measure(entry, dimension)
        try:
            # A length may be called A beside an area, but `settlement: 100/EI` means the rigidity.
            value = quantity.value.subs({k: v for k, v in self.defined.items() if dimension != LENGTH or len(k) > 1})
            value.subs(self.values)
        except (ZeroDivisionError, ValueError):
            cause = f"{entry.key}: {quoted(entry.word())} has no real value for the numbers in `values`"
            raise entry.error(cause, "Check its denominators and roots.") from None
        if "x" in value.symbols and not with_x:
            cause = f"{entry.key}: x is the distance along a member, which only `EI`, `I` and `distributed` take"
            raise entry.error(
                cause,
                "Use another letter for a symbol, `*` to multiply, and `distributed` for a varying load.",
            )
        self._take_angles(value)
        if dimension is not None and not quantity.value.is_number:
            self.typed.append((entry, quantity.value, dimension))
        if dimension is not None and not value.is_number:
            self.uses.append((value, dimension))
        elif dimension is not None and dimension.temperature and value:
            self.degrees.append((entry, quantity.unit))
        return value

    def positive(self, entry: Entry, dimension: Dimension, advice: str = "", *, or_zero: bool = False) -> Exact:
        value = self.read(entry, dimension)
        self.require_positive(entry, value, advice, or_zero=or_zero)
        return value

    def require_positive(self, entry: Entry, value: Exact, advice: str = "", *, or_zero: bool = False) -> None:
        if not self.facts.require(value, or_zero=or_zero):
            fault = "negative" if or_zero else "zero or negative"
            cause = f"{entry.key}: {quoted(entry.word())} is {fault}{self.facts.because(value)}"
            raise entry.error(cause, f"Make it positive. {advice}".strip())

    def length(self, entry: Entry) -> Exact:
        return self.read(entry, LENGTH)

    def number(self, entry: Entry, least: float | None = None, most: float | None = None) -> Fraction:
        """A rational number without a unit, or a percentage."""
        word = entry.word()
        value = self.measure(entry.holding(word.removesuffix("%")), PURE).value / (100 if word.endswith("%") else 1)
        if not value.is_rational:
            raise entry.error(
                f"`{entry.key}` must be a plain number, not {quoted(entry.word())}", "Write it in digits."
            )
        entry.check_range(float(value), least, most)
        return value.fraction

    def heading(self, entry: Entry) -> Vector:
        """The unit vector at an angle in degrees from x. A symbol's value goes in at once, if it has one."""
        typed = self.measure(entry, PURE)
        angle = typed.value if typed.unit else self.read(entry, None)
        arcs = arctangents_in(angle)
        self.slope_angles |= (angle - arcs).symbols
        with suppress(ZeroDivisionError, ValueError):
            radians = angle if typed.unit else arcs + in_radians(angle - arcs, self.values)
            rest = radians - arctangents_in(radians)
            if rest.symbols == angle_symbols(rest) and (rest.subs(dict.fromkeys(rest.symbols, PI)) / PI).is_rational:
                unit = Vector(*cos_and_sin(radians))
                self._take_angles(unit.x)
                return unit
        values = "".join(f" with {name} = {self.values[name]}" for name in sorted(angle.symbols & self.values.keys()))
        raise entry.error(
            f"`{entry.key}` must be an angle in degrees, not {quoted(entry.word())}{values}",
            "Give the angle as in `30`, `pi/6` or `atan(3/4)`.",
        )

    def _take_angles(self, value: Exact) -> None:
        """A symbolic angle without a value is taken as acute."""
        for argument in arguments_in(value):
            names = angle_symbols(argument)
            self.sine_angles |= names
            if names and names.isdisjoint(self.values):
                for fact in acute_facts(argument):
                    self.facts.require(fact)

    def check_degrees(self) -> None:
        """A rise in °F beside a bare coefficient, in a metric file, could be meant either way."""
        system = self.units or SI
        usual = system.usual_degree
        foreign = any(unit and system.factor(unit) != 1 for _, unit in self.degrees)
        for entry, unit in self.degrees:
            if foreign and unit is None and system.degree is None:
                entry.note(
                    f"{entry.key}: {quoted(entry.word())} has no unit, and other numbers here are not in {usual.name}",
                    "Give it its unit, as in `30 °C` or `6.5e-6/°F`.",
                )
