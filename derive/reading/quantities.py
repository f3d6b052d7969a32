"""Quantities: an expression in the file's units, or a number with a unit of its own."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from derive.errors import InputError
from derive.exact import PI, Exact
from derive.reading.characters import plain
from derive.reading.entry import Entry
from derive.reading.expression import NUMBER, check_length, parse_expression, symbol_name, too_large, within_limits
from derive.reading.keys import quoted
from derive.reading.units import LENGTH, PURE, SI, UNITS, Dimension, Unit, UnitSystem, parse_unit

_FEET_AND_INCHES = re.compile(rf"({NUMBER}) ?(?:'|ft\.?)[ -]*({NUMBER}) ?(?:\"|''|in\.?)")
_UNIT_START = re.compile(r"(?:(?<=[\d).])|(?<= ))(?:(?<= )1 ?/|[A-Za-z°'\"/])")
# Words that could only be units; Pa and psi could also be symbols.
_UNIT_WORD = re.compile(r"(?<![A-Za-z_])(?i:kn[a-z]*|mn|gpa|mpa|kpa|ksi|kips?|mm|cm|km|ft|in|lbs?|kg|ton)(?![A-Za-z_])")
_PRODUCTS = "For a product of symbols, use `*`."


@dataclass(frozen=True)
class Quantity:
    value: Exact  # in the file's units
    unit: Unit | None = None  # the one it was typed with


def parse_quantity(
    text: str, dimension: Dimension | None = None, units: UnitSystem | None = None, symbols: Collection[str] = ()
) -> Quantity:
    """`dimension` is the one expected, if known. `symbols` are names that mean a symbol even if a unit shares them."""
    check_length(text)
    text = plain(text)
    if height := _FEET_AND_INCHES.fullmatch(text):
        text = f"({height[1]} + {height[2]}/12) ft"
    for start in _UNIT_START.finditer(text):
        head, tail = text[: start.start()], text[start.start() :]
        if _UNIT_WORD.search(head):
            break
        if dimension and dimension.temperature and tail.lstrip("1/ ").removeprefix("per ") in ("°", "deg", "degrees"):
            return Quantity(parse_expression(head))
        kelvin = dimension.temperature if dimension else "/K" in tail or ((units or SI).is_metric and tail == "K")
        unit = parse_unit(re.sub(r"(?<![°A-Za-z])K\b", "°K", tail) if kelvin else tail)  # or else K is a kip
        if unit and _means_unit(unit, head, dimension, units, symbols):
            return Quantity(_converted(text, parse_expression(head), unit, dimension, units), unit)
    if word := _UNIT_WORD.search(text):
        remedy = f"Write one number and then one known unit, as in `20 kN*m`. {_PRODUCTS}"
        raise InputError.of(f"the unit in {quoted(text)} cannot be read at `{word[0]}`", remedy)
    return Quantity(parse_expression(text))


def _means_unit(
    unit: Unit, head: str, dimension: Dimension | None, units: UnitSystem | None, symbols: Collection[str]
) -> bool:
    """Whether the end of `5 m`, `2k` or `3Pa` is a unit, and not the symbols it could also be."""
    tail, spaced = unit.name, head.endswith(" ")
    if head.rstrip().endswith(("*", "/", "+", "-", "^", "(")):
        return False
    if not re.fullmatch(r"/?(?:[A-Za-z]|Pa|psi)(?:\^?\d)?(?:[ */][A-Za-z](?:\^?\d)?)*", tail):
        return True
    fits = unit.dimension == dimension
    if unit.dimension.temperature:
        return fits or dimension is None
    if re.search(r"[A-Za-z]", re.sub(rf"{NUMBER}|sqrt|pi|x ?10", "", head)):
        return fits and spaced and tail in ("m", "N")
    if not spaced and set(re.findall("[A-Za-z]", tail)) <= set(symbols):
        return False
    if tail[0] == "/" or (tail not in ("Pa", "psi") and not set(re.findall("[A-Za-z]", tail)) <= UNITS.keys()):
        # In the wrong case, a letter is a unit only as in `6 M` or `5 K`: after a space, and where it fits.
        return (fits or dimension is None) and spaced and units is not None and tail not in symbols and tail != "T"
    return units is not None or fits or dimension is None


def _converted(text: str, number: Exact, unit: Unit, dimension: Dimension | None, units: UnitSystem | None) -> Exact:
    if not number.is_number:
        remedy = (
            "Leave the unit out: an expression with a symbol is in the file's units. A number in `values` may have one."
        )
        raise InputError.of(f"{quoted(text)} has both a symbol and a unit", remedy)
    if dimension is not None and unit.dimension != dimension:
        remedy = f"Correct the unit, or leave it out to use the file's. {_PRODUCTS}"
        raise InputError.of(f"{quoted(text)} is {unit.dimension}, where {dimension} is needed", remedy)
    if units is None and (unit.dimension.force or unit.dimension.length):
        remedy = f"Add a line such as `units: kN, m`. {_PRODUCTS}"
        raise InputError.of(f"{quoted(text)} has a unit, but the file has no `units`", remedy)
    value = number * (units or SI).factor(unit)
    if not within_limits(value):
        raise too_large(text)
    return value


@dataclass
class Quantities:
    """Reads one file's quantities, and remembers where symbols stood, since that tells their dimensions."""

    units: UnitSystem | None = None
    values: Mapping[str, Exact] = field(default_factory=dict)  # of symbols
    defined: Mapping[str, Exact] = field(default_factory=dict)  # names that stand for something else, not symbols
    uses: list[tuple[Exact, Dimension]] = field(default_factory=list)
    degrees: list[tuple[Entry, Unit | None]] = field(default_factory=list)  # temperatures and expansions, as typed

    def measure(self, entry: Entry, dimension: Dimension | None = None) -> Quantity:
        try:
            if not isinstance(entry.value, Exact):
                return parse_quantity(entry.word(), dimension, self.units, self.values)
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

    def read(self, entry: Entry, dimension: Dimension | None, *, with_x: bool = False) -> Exact:
        quantity = self.measure(entry, dimension)
        try:
            value = quantity.value if dimension == LENGTH else quantity.value.subs(self.defined)
            value.subs(self.values)
        except (ZeroDivisionError, ValueError):
            cause = f"{entry.key}: {quoted(entry.word())} has no real value for the numbers in `values`"
            raise entry.error(cause, "Check its denominators and roots.") from None
        if "x" in value.symbols and not with_x:
            cause = f"{entry.key}: x is the distance along a member, which only `EI` may depend on"
            raise entry.error(
                cause, "Use another letter for a symbol, `*` to multiply, and `linear` for a varying load."
            )
        if dimension is not None and not value.is_number:
            self.uses.append((value, dimension))
        elif dimension is not None and dimension.temperature and value:
            self.degrees.append((entry, quantity.unit))
        return value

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

    def angle(self, entry: Entry) -> Fraction:
        """In degrees."""
        value = self.measure(entry, PURE)
        for degrees in (value.value * 180 / PI, *([] if value.unit else [value.value])):
            if degrees.is_rational:
                return degrees.fraction
        raise entry.error(
            f"`{entry.key}` must be an angle in degrees, not {quoted(entry.word())}", "Write it as in `30`."
        )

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
