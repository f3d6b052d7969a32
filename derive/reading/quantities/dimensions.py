"""What each symbol stands for: its dimension, and the factors behind a rigidity."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator
from fractions import Fraction

from derive.exact import Exact
from derive.reading.quantities.units import AREA, FORCE, INERTIA, LENGTH, RIGIDITY, STRESS, Dimension

_RIGIDITY = re.compile(r"(EI|EA|GA|GJ)([0-9]+|_\w+)?")
_RIGIDITIES = {"EI": RIGIDITY, "EA": FORCE, "GA": FORCE, "GJ": RIGIDITY}
_PARTS = {"E": STRESS, "G": STRESS, "I": INERTIA, "J": INERTIA, "A": AREA}
PROPERTIES = _RIGIDITIES | _PARTS
_PROPERTY = re.compile(rf"({'|'.join(PROPERTIES)})([0-9]+|_\w+)?")
LARGEST_RATIO = 20  # by which one member is commonly stiffer than another
LEAST_MODULUS = 100  # a smaller number before a section, as in 2I, is a ratio of stiffness


def property_of(name: str) -> str:
    """I for I_2 and EI for EI1; empty for a symbol that is not named like a property."""
    return match[1] if (match := _PROPERTY.fullmatch(name)) else ""


def is_ratio(number: Fraction | float) -> bool:
    """Whether it is of the size by which one member is stiffer than another."""
    return 0.1 <= number <= LARGEST_RATIO


def terms_of(value: Exact) -> Iterator[tuple[Fraction, dict[str, int]]]:
    """Each term's number and the powers of its symbols, where no sum divides it and no function hides a symbol."""
    divisor, below = value.denominator.terms()[0]
    for coefficient, above in value.terms() if value.denominator.size <= 2 else ():
        if all(not atom.function or not atom.symbols for atom in (*above, *below)):
            powers = {a.name: above.get(a, 0) - below.get(a, 0) for a in (*above, *below) if not a.function}
            yield coefficient / divisor, powers


def factors_of(name: str, given: Collection[str]) -> tuple[str, ...]:
    """The modulus and section property behind a rigidity: EI_1 is E_1·I_1, E·I_1 or E_1·I, whichever is given."""
    match = _RIGIDITY.fullmatch(name)
    if not match:
        return ()
    suffix = match[2] or ""
    endings = (suffix, suffix.lstrip("_"), "_" + suffix.lstrip("_"), "")
    modulus, section = (
        next((part + end for end in endings if part + end in given), part + suffix) for part in match[1]
    )
    return (modulus, section) if not suffix or len(modulus + section) > 2 else (modulus, section + suffix)


def dimensions_of(uses: Iterable[tuple[Exact, Dimension]], given: Collection[str]) -> dict[str, Dimension]:
    """Each symbol's dimension, from the places where it stands: a term with one unknown symbol settles that one."""
    # A coefficient may carry a unit, as in `ky: 0.006 EI`, so symbols that stand alone are believed first.
    terms = [
        (dimension != LENGTH, abs(number) != 1, powers, dimension)
        for value, dimension in dict.fromkeys(uses)
        for number, powers in terms_of(value)
    ]
    terms.sort(key=lambda term: (len(term[2]), *term[:2]))
    known = {"x": LENGTH}
    for name in {name for *_, powers, _ in terms for name in powers}:
        if match := _RIGIDITY.fullmatch(name):
            known[name] = _RIGIDITIES[match[1]]
    for _ in range(3):
        for *_, powers, rest in terms:
            unknown = [name for name in powers if name not in known]
            for name in powers.keys() & known.keys():
                rest = rest.times(known[name], -powers[name])
            if len(unknown) == 1 and powers[unknown[0]] and not any(part % powers[unknown[0]] for part in rest):
                known[unknown[0]] = Dimension(*(part // powers[unknown[0]] for part in rest))
    for name in list(known):
        for part in factors_of(name, given):
            known.setdefault(part, _PARTS[part[0]])
    return known
