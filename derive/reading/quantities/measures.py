"""Text to a quantity: an expression in the file's units, or a number with a unit of its own."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass

from derive.errors import InputError
from derive.exact import Exact
from derive.reading.quantities.expression import NUMBER, check_length, parse_expression, too_large, within_limits
from derive.reading.quantities.slips import check_letters, check_powers
from derive.reading.quantities.units import (
    AREA,
    FORCE,
    INERTIA,
    RIGIDITY,
    SI,
    STRESS,
    UNITS,
    Dimension,
    Unit,
    UnitSystem,
    parse_unit,
)
from derive.reading.syntax.characters import plain
from derive.reading.syntax.keys import quoted

_INCH = r"(?:\"|''|in(?:ch(?:es)?|\.)?)"
_FEET_AND_INCHES = re.compile(rf"(-?)({NUMBER}) ?(?:'|ft\.?)[ -]*({NUMBER}|\d+/\d+|\([\d+/()]+\)) ?{_INCH}")
_MIXED_NUMBER = re.compile(r"(?<![\w./^])(\d+) (\d+)/(\d+)(?= ?[A-Za-z'\"°])")
_UNIT_START = re.compile(r"(?:(?<=[\d).])|(?<= ))(?:(?<= )1 ?/|[A-Za-z°'\"/])")
# Words that could only be units; Pa and psi could also be symbols.
_UNIT_WORD = re.compile(r"(?<![A-Za-z_])(?i:kn[a-z]*|mn|gpa|mpa|kpa|ksi|kips?|mm|cm|km|ft|in|lbs?|kg|ton)(?![A-Za-z_])")
_PRODUCTS = "For a product of symbols, use `*`."
_FACTORS = {(INERTIA, RIGIDITY): "I` or `J", (AREA, FORCE): "A", (STRESS, RIGIDITY): "E` or `G"}


@dataclass(frozen=True)
class Quantity:
    value: Exact  # in the file's units
    unit: Unit | None = None  # the one it was typed with


def parse_quantity(
    text: str, dimension: Dimension | None = None, units: UnitSystem | None = None, symbols: Collection[str] = ()
) -> Quantity:
    """`dimension` is the one expected, if known. `symbols` are names that mean a symbol even if a unit shares them."""
    check_length(text)
    check_powers(text)
    text = _without_mixed_numbers(plain(text))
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
        raise _unreadable(text, word.start())
    value = parse_expression(text)
    check_letters(text, value.symbols - set(symbols), dimension if units else None)
    return Quantity(value)


def _without_mixed_numbers(text: str) -> str:
    """`1 1/2 in` and `12'-6"` as sums."""
    if hyphened := re.fullmatch(rf"-?(\d+)-(\d+/\d+) ?{_INCH}", text):
        remedy = f"Write `{hyphened[1]} {hyphened[2]} in`, or put spaces round a minus sign."
        raise InputError.of(f"{quoted(text)} could be a mixed number or a difference", remedy)
    text = re.sub(rf"((?:'|ft\.?)[ -]*\d+)-(?=\d+/\d+ ?{_INCH}$)", r"\1 ", text)
    text = _MIXED_NUMBER.sub(lambda m: f"({m[1]}+{m[2]}/{m[3]})" if int(m[2]) < int(m[3]) else m[0], text)
    height = _FEET_AND_INCHES.fullmatch(text)
    return f"{height[1]}({height[2]} + ({height[3]})/12) ft" if height else text


def _unreadable(text: str, start: int) -> InputError:
    """Blames what follows the longest unit that begins at `start`."""
    stops = [stop.start() for stop in re.finditer(r"(?<=\w)[ */+,(-]", text) if stop.start() > start]
    end = max((stop for stop in stops if parse_unit(text[start:stop])), default=start)
    rest = text[end:].strip()
    remedy = f"Write one number and then one known unit, as in `20 kN*m`. {_PRODUCTS}"
    if end > start and re.match(r"[-+*/ (]*[\d.]", rest):
        remedy = "Work it out to one number with one unit. A modulus and a section can go apart, as `E` and `I` or `A`."
    elif end > start and re.match(r"(?i)[,( ]*(down|up|left|right|to |c?cw|(anti|counter)?-?clock)", rest):
        remedy = "Give the direction a key of its own, as in `direction: down`."
    return InputError.of(f"{quoted(text)} cannot be read at {quoted(rest)}", remedy)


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
        remedy = "Move the unit to the symbol's number in `values`: an expression is in the file's units."
        raise InputError.of(f"{quoted(text)} has both a symbol and a unit", remedy)
    if dimension is not None and unit.dimension != dimension:
        apart = _FACTORS.get((unit.dimension, dimension))
        remedy = (
            f"Give it as `{apart}`, which is one factor of the rigidity." if apart else f"Correct the unit. {_PRODUCTS}"
        )
        raise InputError.of(f"{quoted(text)} is {unit.dimension}, where {dimension} is needed", remedy)
    if units is None and (unit.dimension.force or unit.dimension.length):
        remedy = f"Add a line such as `units: kN, m`. {_PRODUCTS}"
        raise InputError.of(f"{quoted(text)} has a unit, but the file has no `units`", remedy)
    value = number * (units or SI).factor(unit)
    if not within_limits(value):
        raise too_large(text)
    return value
