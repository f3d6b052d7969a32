"""Relative stiffness: `EI: 2I` is E times 2I, and likewise `EA: 2A`, `GA: 5A/6` and `GJ: 2J`."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace

from derive.exact import ONE, Exact, symbol
from derive.model import Problem
from derive.model.givens import Property
from derive.model.loads import Movement, Strain
from derive.reading.quantities.dimensions import LARGEST_RATIO, LEAST_MODULUS, PROPERTIES, factors_of, property_of
from derive.reading.quantities.expression import RIGIDITIES
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax.entry import Entry

PLAINLY_MODULUS = 10_000  # a number before a section that is a ratio only beside a smaller one


@dataclass(frozen=True)
class Relative:
    """A rigidity that was typed as a multiple of `sections`, and the entry that is read in its place."""

    entry: Entry
    sections: frozenset[str]
    factor: float
    has_modulus: bool
    has_factors: bool  # whether the modulus or the section has a number by itself, and not only their product


@dataclass
class Rigidities:
    """How a file's rigidities are taken. Only the whole file tells, so it may be read again with other choices."""

    as_typed: Collection[str] = ()  # rigidities that get no modulus
    unjoined: Collection[str] = ()  # those that stay E·I, since I has a number and E has none
    relative: list[Relative] = field(default_factory=list)
    with_modulus: set[Entry] = field(default_factory=set)  # those whose number is of the size of the modulus
    sources: list[Entry | None] = field(default_factory=list)  # of every rigidity; None where the file gives none
    used: set[Entry] = field(default_factory=set)
    properties: list[Property] = field(default_factory=list)

    def whole(self, entry: Entry, own: Mapping[str, Entry], top: Mapping[str, Entry], quantities: Quantities) -> Entry:
        """The entry with its modulus, if it was typed without. `own` are the member's properties, `top` the file's."""
        name = entry.key
        self.sources.append(entry)
        typed = quantities.measure(entry, PROPERTIES[name]).value
        literal = entry
        if name[1] in own and name[1] in typed.symbols:  # the member's own section, and not the file's
            section = quantities.positive(own[name[1]], PROPERTIES[name[1]])
            literal = replace(entry, value=typed.subs({name[1]: section}))
        if name in self.as_typed or not is_multiple_of(typed, name[1]):
            return entry if name == "GA" else literal  # a member's A is there for its EA
        sections = frozenset(each for each in typed.symbols if property_of(each))
        source = own.get(name[0]) or top.get(name[0])
        modulus = quantities.positive(source, PROPERTIES[name[0]]) if source else symbol(name[0])
        factor, known = _factor(typed, sections, quantities), modulus.subs(quantities.values)
        if known.is_number and factor > LARGEST_RATIO and 0.01 < factor / float(known) < 10:
            self.with_modulus.add(entry)
            _warn_of_modulus(entry)
            return literal
        self.used.update([source] if source else [])
        typed = literal.value if isinstance(literal.value, Exact) else typed
        joined = {each: name[0] + each for each in typed.symbols & sections}
        numbers = {*quantities.values, *(key for key, each in quantities.defined.items() if each.is_number)}
        is_apart = any(section in quantities.defined and whole not in numbers for section, whole in joined.items())
        if not (source or name in self.unjoined or name[1] in own or is_apart):
            value = typed.subs({section: symbol(whole) for section, whole in joined.items()})
        else:
            value = modulus * typed
            quantities.uses[:0] = [(symbol(each), PROPERTIES[each[0]]) for each in value.symbols & {name[0], *sections}]
        has_modulus = bool(source) or any(
            numbers & {name[0] + each, factors_of(name[0] + each, numbers)[0]} for each in sections
        )
        has_factors = known.is_number or sections <= numbers
        self.relative.append(Relative(replace(entry, value=value), sections, factor, has_modulus, has_factors))
        return self.relative[-1].entry

    def product(self, value: Exact, name: str) -> Exact:
        """E·I and EI have to be one symbol, or members given either way could not be compared."""
        whole = value * symbol(name) / (symbol(name[0]) * symbol(name[1]))
        return whole if whole.symbols.isdisjoint(name) and name not in self.unjoined else value

    def with_default(self, value: Exact, name: str, top: Mapping[str, Entry], quantities: Quantities) -> Exact:
        """E·2I is 2EI, and so takes its number from an EI at the top of the file."""
        if name not in value.symbols & quantities.defined.keys():
            return value
        self.used.update([top[name]] if name in top else [])
        return value.subs({name: quantities.defined[name]})

    def reconsidered(self, given: Collection[str]) -> Rigidities | None:
        """Other choices, where the modulus is typed in or has no number. `given` are the names in `values`."""
        as_typed, unjoined = [], []
        for name in RIGIDITIES:
            found = [each for each in self.relative if each.entry.key == name]
            if found and not any(each.has_modulus for each in found):
                if min(each.factor for each in found) >= LEAST_MODULUS and all(self.sources):
                    as_typed.append(name)
                elif any(not each.sections.isdisjoint(given) for each in found):
                    unjoined.append(name)
            elif found and all(each.factor >= PLAINLY_MODULUS and each.has_factors for each in found):
                as_typed.append(name)
        return Rigidities(as_typed, unjoined) if as_typed or unjoined else None

    def warn_of_no_modulus(self, results: str) -> None:
        """Where the modulus is left out, and `results` depend on it."""
        first = self.relative[0]
        name = first.entry.key
        if first.factor < PLAINLY_MODULUS:
            first.entry.warn(
                f"{name[1]} stands for the whole of {name} in {results}",
                f"Give {name[0]} and {name[1]} under `values`, or write multiples of {name}, as in `2{name}`.",
            )

    def warn_of_choices(self, chosen: Rigidities) -> None:
        for name, first in {each.entry.key: each for each in reversed(self.relative)}.items():
            if name in chosen.as_typed and (first.factor < PLAINLY_MODULUS or first.has_modulus):
                _warn_of_modulus(first.entry)
            elif name in chosen.unjoined:
                remedy = f"Give {name[0]} under `values` too, if the numbers that depend on it are wanted."
                first.entry.warn(f"{name[0]} has no value, so it stays a symbol in {name}", remedy)
        for each in (each for each in chosen.relative if each.factor > LARGEST_RATIO):
            name = each.entry.key
            each.entry.warn(
                f"{name}: the number before {name[1]} is taken for a ratio of stiffness, and multiplied by {name[0]}",
                f"If it is one, write {name} in place of {name[1]}. If it is the modulus, give it as `{name[0]}`.",
            )

    @property
    def sections(self) -> set[str]:
        return {name for each in self.relative for name in each.sections}

    @property
    def has_modulus(self) -> bool:
        return any(each.has_modulus for each in self.relative)

    @property
    def may_cancel(self) -> bool:
        """Whether one modulus is left out throughout, and has no number."""
        return len({each.entry.key[0] for each in self.relative}) == 1 and not self.has_modulus


def _warn_of_modulus(entry: Entry) -> None:
    name = entry.key
    remedy = f"If it is a ratio of stiffness, write {name} in place of {name[1]}."
    entry.warn(f"{name}: the number before {name[1]} is taken for the modulus", remedy)


def is_multiple_of(value: Exact, letters: str) -> bool:
    """Whether it is in proportion to properties such as I and I_2, of these letters and no others."""
    names = [name for name in value.symbols if property_of(name)]
    if not names or not all(re.fullmatch(f"[{letters}]", property_of(name)) for name in names):
        return False
    return value.subs({name: 2 * symbol(name) for name in names}) == 2 * value


def needs_no_modulus(problem: Problem) -> bool:
    """Whether every stiffness is a multiple of a section and no strain is imposed, so that E drops out of forces."""
    return not is_strained(problem) and all(is_multiple_of(each, "IAJ") for each in _stiffnesses(problem))


def has_open_property(problem: Problem, numbers: Collection[str]) -> bool:
    """Whether a stiffness holds a modulus, section or rigidity that is not among `numbers`."""
    return any(property_of(name) and name not in numbers for each in _stiffnesses(problem) for name in each.symbols)


def _stiffnesses(problem: Problem) -> list[Exact]:
    structure, grid = problem.structure, problem.grid
    stiffnesses = [stretch.EI for member in structure.bending for stretch in member.stretches]
    stiffnesses += structure.joint_springs.values()
    stiffnesses += [each for member in structure.members for each in (member.EA, member.GA) if each]
    stiffnesses += [each.stiffness for each in (grid or structure).restraints if each.stiffness]
    stiffnesses += grid.GJ.values() if grid else ()
    return stiffnesses


def is_strained(problem: Problem) -> bool:
    """Whether a movement or a strain is imposed, so that the forces depend on the size of the rigidities."""
    return any(isinstance(load, Movement | Strain) for load in (problem.grid or problem).loads)


def _factor(typed: Exact, sections: Collection[str], quantities: Quantities) -> float:
    """Roughly what the section is multiplied by."""
    numbers = {name: quantities.values.get(name, ONE) for name in typed.symbols} | dict.fromkeys(sections, ONE)
    with suppress(ZeroDivisionError, ValueError):
        return abs(float(typed.subs(numbers | {"x": 0 * ONE})))
    return 1.0
