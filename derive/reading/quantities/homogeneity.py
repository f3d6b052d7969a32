"""Quantities whose symbols have a known dimension, and the wrong one.

A number may carry a unit that nobody types, as in `ky: 0.006 EI` or `EA: 0.002 E`. So a term is refused only where its
number cannot be doing that.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction

from derive.model import Problem, symbols_in
from derive.reading.quantities.dimensions import LEAST_MODULUS, PROPERTIES, factors_of, is_ratio, property_of, terms_of
from derive.reading.quantities.expression import RIGIDITIES
from derive.reading.quantities.units import INTENSITY, LENGTH, PURE, Dimension
from derive.reading.quantities.values import Values
from derive.reading.structure.rigidities import Rigidities, is_strained
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted

SPRINGS = ("kx", "ky", "kz", "kr")


def check_homogeneity(problem: Problem, values: Values, rigidities: Rigidities) -> None:
    quantities = values.quantities
    known = _known(problem, values, rigidities)
    lengths = dict.fromkeys(symbols_in(problem.structure.nodes) - quantities.sine_angles, LENGTH)
    mended = {each.entry for each in rigidities.relative} | rigidities.with_modulus
    slips: dict[Entry, tuple[Dimension, Dimension]] = {}
    for entry, value, needed in quantities.typed:
        # A length may share its letter with a property at the top of the file.
        own = known.keys() - (quantities.defined.keys() if needed == LENGTH else set())
        for number, powers in terms_of(value) if entry not in mended else ():
            # In a taper such as EI*(1 + x/4), the number beside x is a length.
            if "x" in powers or own.isdisjoint(powers) or not powers.keys() <= own | lengths.keys():
                continue
            found, dimensions = PURE, {name: (lengths | known)[name] for name in powers}
            for name, power in powers.items():
                found = found.times(dimensions[name], power)
            if found != needed and _is_slip(entry.key, abs(number), powers, dimensions, needed, known):
                slips.setdefault(entry, (found, needed))
    # Where every rigidity lacks the same factor, their ratios hold.
    is_alike = set(rigidities.sources) == slips.keys() and len(set(slips.values())) == 1
    is_alike &= not is_strained(problem) and not any(
        each.stiffness for each in (problem.grid or problem.structure).restraints
    )
    for entry, (found, needed) in slips.items():
        cause = f"{entry.key}: {quoted(entry.word())} is {found}, where {needed} is needed"
        if is_alike and entry.key in RIGIDITIES and known.keys().isdisjoint(entry.key[bool(found.force)]):
            entry.warn(f"{cause}; it is taken as it stands", _remedy(entry))
        else:
            entry.note(cause, _remedy(entry))


def _known(problem: Problem, values: Values, rigidities: Rigidities) -> dict[str, Dimension]:
    """A letter such as G may be a load, so it counts as a property only where the file uses it as one."""
    quantities = values.quantities
    stiff = {name for entry, value, _ in quantities.typed if entry.key in PROPERTIES for name in value.symbols}
    stiff |= problem.rigidities | quantities.defined.keys()
    stiff |= {part for name in stiff & quantities.values.keys() for part in factors_of(name, values.given)}
    names = stiff & {*quantities.values, *quantities.defined}
    names |= rigidities.sections
    known = {name: PROPERTIES[property_of(name)] for name in names if property_of(name)}
    if rigidities.as_typed == PROPERTIES:  # I stands for EI
        known = {}
    return known | {name: quantity.unit.dimension for name, _, quantity in values.typed if quantity.unit}


def _is_slip(
    key: str,
    number: Fraction,
    powers: Mapping[str, int],
    dimensions: Mapping[str, Dimension],
    needed: Dimension,
    known: Collection[str],
) -> bool:
    kinds = {name: kind for name in powers if PROPERTIES.get(kind := property_of(name)) == dimensions[name]}
    moduli, sections = (sum(powers[n] for n, kind in kinds.items() if set(kind) & set(of)) for of in ("EG", "IAJ"))
    if not moduli and not sections:
        has_load = any(each.force for each in dimensions.values())
        is_section = key in RIGIDITIES and not has_load and number < LEAST_MODULUS  # such as b*h^3/12
        return not kinds and (number == 1 or is_section or (has_load and LENGTH in dimensions.values()))
    if moduli == sections:  # a whole rigidity
        is_measure = key in SPRINGS or moduli < 0 or (key in RIGIDITIES and key not in known)
        return not is_measure and is_ratio(number)
    if not moduli and (key in SPRINGS or key in RIGIDITIES):
        return number < LEAST_MODULUS
    is_weight = needed == INTENSITY and set(kinds.values()) == {"A"} and number != 1
    return is_ratio(number) and not is_weight


def _remedy(entry: Entry) -> str:
    key = entry.key
    if key in RIGIDITIES:
        return f"For a relative stiffness write `{key}: 2{key}`, and for a section of its own give `{key[1]}`."
    if key in PROPERTIES:
        return f"Give a number, or a multiple of {key} itself, as in `{key}: 2{key}`."
    if key in SPRINGS:
        return f"Give a number, or use a whole rigidity, as in `{key}: {'4EI/L' if key == 'kr' else '3EI/L^3'}`."
    return "Check the formula for a missing factor, and give each quantity a symbol of its own."
