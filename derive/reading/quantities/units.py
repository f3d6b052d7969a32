"""Units of force, length and temperature, as engineers spell them.

A unit is an exact size in newtons, metres and kelvins. The table is our own because spellings such as kNm, k-ft and
mm4 need their own parser anyway, and importing Pint takes longer than solving a problem. Tests hold it against Pint.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

from derive.exact import ONE, PI, Exact, exact
from derive.model import Units
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    temperature: int = 0

    def times(self, other: Dimension, power: int = 1) -> Dimension:
        return Dimension(*(mine + power * theirs for mine, theirs in zip(self, other, strict=True)))

    def __str__(self) -> str:
        powers = [name + f"^{power}" * (power != 1) for name, power in zip(self._fields, self, strict=True) if power]
        return DIMENSION_NAMES.get(self) or "·".join(powers)


PURE, FORCE, LENGTH, MOMENT = Dimension(), Dimension(1), Dimension(0, 1), Dimension(1, 1)
INTENSITY, RIGIDITY, STRESS = Dimension(1, -1), Dimension(1, 2), Dimension(1, -2)
AREA, INERTIA, TEMPERATURE, EXPANSION = Dimension(0, 2), Dimension(0, 4), Dimension(0, 0, 1), Dimension(0, 0, -1)
DIMENSION_NAMES = {
    PURE: "a pure number or an angle",
    FORCE: "a force",
    LENGTH: "a length",
    MOMENT: "a moment",
    INTENSITY: "a force per length",
    RIGIDITY: "a force times a length squared",
    STRESS: "a stress",
    AREA: "an area",
    INERTIA: "a length to the fourth power",
    TEMPERATURE: "a temperature",
    EXPANSION: "a strain per degree",
}


@dataclass(frozen=True)
class Unit:
    name: str
    size: Exact
    dimension: Dimension
    powers: tuple[tuple[str, int], ...] = field(default=(), compare=False)  # of the printable names that it is made of


_GRAVITY, _INCH = Fraction("9.80665"), Fraction("0.0254")
_POUND, _FOOT = Fraction("0.45359237") * _GRAVITY, 12 * _INCH
# The first spelling of each is the one printed.
_TABLE: list[tuple[str, Fraction | int | Exact, Dimension]] = [
    ("N newton newtons", 1, FORCE),
    ("daN", 10, FORCE),
    ("kN kilonewton kilonewtons", 1000, FORCE),
    ("MN meganewton meganewtons", 10**6, FORCE),
    ("kgf kg", _GRAVITY, FORCE),
    ("tf t tonne tonnes", 1000 * _GRAVITY, FORCE),
    ("lb lbs lbf pound pounds", _POUND, FORCE),
    ("kip kips k", 1000 * _POUND, FORCE),
    ("m metre metres meter meters", 1, LENGTH),
    ("cm centimetre centimetres centimeter centimeters", Fraction(1, 100), LENGTH),
    ("mm millimetre millimetres millimeter millimeters", Fraction(1, 1000), LENGTH),
    ("in inch inches", _INCH, LENGTH),
    ("ft foot feet", _FOOT, LENGTH),
    ("yd yard yards", 3 * _FOOT, LENGTH),
    ("Pa", 1, STRESS),
    ("kPa", 1000, STRESS),
    ("MPa", 10**6, STRESS),
    ("GPa", 10**9, STRESS),
    ("psi", _POUND / _INCH**2, STRESS),
    ("ksi", 1000 * _POUND / _INCH**2, STRESS),
    ("psf", _POUND / _FOOT**2, STRESS),
    ("ksf", 1000 * _POUND / _FOOT**2, STRESS),
    ("plf", _POUND / _FOOT, INTENSITY),
    ("klf", 1000 * _POUND / _FOOT, INTENSITY),
    ("kli", 1000 * _POUND / _INCH, INTENSITY),
    ("°C degC C °K kelvin celsius", 1, TEMPERATURE),
    ("°F degF F fahrenheit", Fraction(5, 9), TEMPERATURE),
    ("rad rads radian radians", 1, PURE),
    ("mrad", Fraction(1, 1000), PURE),
    ("° deg degree degrees", PI / 180, PURE),
]
UNITS = {
    spelling: Unit(spellings.split()[0], exact(size), dimension)
    for spellings, size, dimension in _TABLE
    for spelling in spellings.split()
}
_ANY_CASE = {spelling.lower(): unit for spelling, unit in UNITS.items()}
_FACTOR = re.compile(r" ?([*./-]|per )? ?([A-Za-z°]+)(?: ?(?:\^|\*\*) ?\(?([+-]?\d)\)?|(-?\d))?")


def parse_unit(text: str) -> Unit | None:
    """`kN/m`, `kN.m2`, `k-ft`, `1/°C`; None if the text is not a unit. All that follows a slash divides."""
    rest = {"'": "ft", '"': "in", "''": "in"}.get(text, text)
    rest = re.sub(r"(?i)(?:°|deg(?:rees?)?\.?) ?(?:([CFK])(?:elsius|ahrenheit)?)\b", r"°\1", rest)
    rest = re.sub(r"/ ?\((.*)\)$", r"/\1", rest.removeprefix("1"))
    rest = re.sub(r"(?<=[A-Za-z])\.(?![A-Za-z])", "", rest)  # the stop of an abbreviation, as in lb./in.
    size, dimension, sense, position = ONE, PURE, 1, 0
    powers = []
    while position < len(rest):
        match = _FACTOR.match(rest, position)
        units = _spelt(match[2]) if match else []
        if not match or not units or (position == 0 and match[1] in ("*", ".", "-")):
            return None
        sense = -1 if match[1] in ("/", "per ") else sense
        for unit, power in zip(units, [1] * (len(units) - 1) + [int(match[3] or match[4] or 1)], strict=True):
            size, dimension = size * unit.size ** (sense * power), dimension.times(unit.dimension, sense * power)
            powers.append((unit.name, sense * power))
        position = match.end()
    return Unit(text, size, dimension, tuple(powers)) if position else None


def _spelt(word: str) -> list[Unit]:
    """One unit, or a force and a length run together, as in kNm and ftlb."""
    if word == "mN":  # a millinewton, a meganewton or a metre-newton
        return []
    word = word.lower()
    if word in _ANY_CASE:
        return [_ANY_CASE[word]]
    for cut in range(1, len(word)):
        first, second = _ANY_CASE.get(word[:cut]), _ANY_CASE.get(word[cut:])
        if first and second and {first.dimension, second.dimension} == {FORCE, LENGTH} and word not in ("km", "mk"):
            return [first, second]
    return []


@dataclass(frozen=True)
class UnitSystem:
    """The units of a file's bare numbers. `degree` is None where the file does not name one."""

    force: Unit
    length: Unit
    degree: Unit | None = None

    @classmethod
    def of(cls, units: Units) -> UnitSystem:
        return cls(UNITS[units.force], UNITS[units.length])

    @property
    def names(self) -> Units:
        return Units(self.force.name, self.length.name, self.usual_degree.name)

    @property
    def is_metric(self) -> bool:
        return self.force.name not in ("lb", "kip")

    @property
    def usual_degree(self) -> Unit:
        return self.degree or UNITS["°C" if self.is_metric else "°F"]

    def factor(self, unit: Unit) -> Exact:
        """How many of this system's units make one `unit`."""
        force, length, temperature = unit.dimension
        return unit.size / (self.force.size**force * self.length.size**length * self.usual_degree.size**temperature)


SYSTEMS = {"si": "kN m", "metric": "kN m", "us": "kip ft", "imperial": "kip ft"}
SI = UnitSystem(UNITS["kN"], UNITS["m"])


def read_units(entry: Entry) -> UnitSystem:
    parts = [value for _, value in entry.pairs()] if entry.is_mapping else entry.items()
    text = " ".join(part.word() for part in parts)
    words = re.split(r"(?:\band\b|[ ,;&*./-])+", re.sub(r"(?i)(°|deg) ", r"\1", SYSTEMS.get(text.lower(), text)))
    remedy = "Name a force unit and a length unit, as in `units: kN, m` or `units: kip, ft`."
    found: list[Unit] = []
    for word in filter(None, words):
        if not (units := _spelt(word[:40])):
            raise entry.error(f"{quoted(word)} is not a known unit", remedy)
        found += units
    found.sort(key=lambda unit: unit.dimension, reverse=True)
    if [unit.dimension for unit in found] not in ([FORCE, LENGTH], [FORCE, LENGTH, TEMPERATURE]):
        raise entry.error(f"{quoted(text)} is not one force unit and one length unit", remedy)
    return UnitSystem(*found)
