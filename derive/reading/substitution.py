"""A problem with other quantities in place of its symbols.

Values decide geometry and the order of positions as a file is read. So it is read again with the new numbers, which
also refuses those that it would refuse under `values`.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, is_dataclass, replace

from derive.errors import InputError
from derive.exact import Assumptions, Exact, symbol
from derive.model import DistributedLoad, Problem, substituted, symbols_in
from derive.model.problem import numbers_in
from derive.reading.problem import problem_from
from derive.reading.quantities.angles import angle_symbols, arguments_in
from derive.reading.quantities.dimensions import factors_of, property_of
from derive.reading.quantities.expression import symbol_name
from derive.reading.quantities.facts import as_order
from derive.reading.quantities.reader import Quantities
from derive.reading.quantities.units import Dimension, read_units
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import listing
from derive.reading.syntax.tree import build_tree
from derive.reading.vocabulary import PROBLEM_KEYS

SIZES = ("size", "start_size", "end_size", "top", "bottom")  # of loads, which alone may be zero or negative
NOT_IN_RESULTS = ("assumptions", "assumed", "given", "vary", "properties")


@dataclass(frozen=True)
class Substitution:
    """`problem` is `original`, which was read from `root`, with `images` in place of the symbols that they name."""

    root: Entry
    original: Problem
    problem: Problem
    images: Mapping[str, Exact] = field(default_factory=dict)
    stand_ins: Mapping[str, Exact] = field(default_factory=dict)  # the page's EI and EA, for numbers in the file

    def then(self, pairs: Mapping[str, object]) -> Substitution:
        """With these put in too, all at once. A quantity may be anything that `build_problem` takes."""
        new = self._for_symbols({symbol_name(name) or name: quantity for name, quantity in pairs.items()})
        own = _symbols(self.original) | self.original.values.keys() | self.stand_ins.keys()
        images = {name: image for name, image in new.items() if name in own}
        images |= {name: image.subs(new) for name, image in self.images.items()}
        try:
            return replace(self, problem=self._with(images), images=images)
        except (ZeroDivisionError, ValueError):
            cause = f"the problem has no real value with {_shown(new)}"
            raise InputError.of(cause, "Check its lengths, denominators and roots.") from None

    def _for_symbols(self, pairs: Mapping[str, object]) -> dict[str, Exact]:
        """E and I become the EI that the problem holds, or the reverse."""
        problem = self.problem
        symbols = _symbols(problem) | problem.values.keys() | (self.stand_ins.keys() - self.images.keys())
        given = {name: self._quantity(name, quantity) for name, quantity in pairs.items()}
        images = {name: value for name, value in given.items() if name in symbols}
        used = set(images)
        for name in sorted(symbols | given.keys()):
            if not (parts := factors_of(name, {*given, *problem.given})):
                continue
            modulus, section = (given.get(part, symbol(part)) for part in parts)
            if name in symbols and not given.keys().isdisjoint(parts):
                if images.setdefault(name, modulus * section) != modulus * section:
                    raise InputError.of(f"{name} is given both by itself and as {'·'.join(parts)}", "Keep one.")
                used.update(parts)
            elif name not in symbols and symbols >= set(parts) and parts[0] not in given:
                images[parts[0]] = given[name] / section
                used.add(name)
        if unknown := sorted(given.keys() - used):
            remedy = f"Its symbols are {listing(sorted(symbols))}." if symbols else "It has none."
            raise InputError.of(f"this solution has no symbol {listing(unknown)}", remedy)
        return images

    def _quantity(self, name: str, quantity: object) -> Exact:
        entries, powers = self.root.fields(PROBLEM_KEYS), self.problem.dimensions.get(name, (0, 0))
        quantities = Quantities(read_units(entries["units"]) if "units" in entries else None)
        entry = replace(build_tree(quantity, "subs"), key=name)
        value = quantities.measure(entry, Dimension(*powers) if any(powers) else None).value
        if "x" in value.symbols:
            raise entry.error(f"{name} cannot depend on x, the distance along a member", "Use another letter.")
        if value.is_rational and name in _angles(self.problem) and value != self.problem.values.get(name):
            raise entry.error(f"{name} = {value} could be in degrees or in radians", "Write it as `30 deg` or `pi/6`.")
        return value

    def _with(self, images: Mapping[str, Exact]) -> Problem:
        known = {**self.original.given, **self.original.values, **self.stand_ins}
        numbers = {name: image.subs(known) for name, image in images.items() if not property_of(name)}
        numbers = {name: number for name, number in numbers.items() if number.is_number and number.sign() == 1}
        read = self._read(numbers)
        if settled := sorted(images.keys() - _symbols(read) - numbers.keys() - self.stand_ins.keys()):
            raise InputError.of(f"{listing(settled)} has gone in as a number already", "Give it a positive number.")
        read = self._with_stand_ins(read, images)
        problem = substituted(read, images)
        symbols = _symbols(problem) | (read.values.keys() - images.keys())
        values = {name: known[name] for name in sorted(symbols) if name in known}
        stated = values.keys() | {part for name in values for part in factors_of(name, known)}
        given = {name: value for name, value in self.original.given.items() if name in stated}
        if problem.statement:  # it may name the symbols that are gone
            given |= {name: image for name, image in images.items() if image.is_number}
        assumptions = Assumptions(_facts(read, images, values), values)
        _require_lengths(problem, images)
        if not self.stand_ins.keys().isdisjoint(images):  # the file's E and I no longer make the rigidities
            problem = replace(problem, properties=())
        return replace(problem, structure=replace(problem.structure, assumptions=assumptions), given=given, vary={})

    def _read(self, numbers: Mapping[str, Exact]) -> Problem:
        """`assume` only stands in for values, so it gives way to them."""
        try:
            return problem_from(self.root, values=numbers)
        except InputError:
            entries = self.root.fields(PROBLEM_KEYS)
            if not entries.pop("assume", None):
                raise
        return problem_from(self.root.holding_fields(entries), values=numbers)

    def _with_stand_ins(self, problem: Problem, images: Mapping[str, Exact]) -> Problem:
        named = self.stand_ins.keys() & images.keys()
        EI, EA = (symbol(name) / self.stand_ins[name] if name in named else 1 for name in ("EI", "EA"))
        members = tuple(
            replace(
                each, stretches=tuple(replace(s, EI=s.EI * EI) for s in each.stretches), EA=each.EA and each.EA * EA
            )
            for each in problem.structure.members
        )
        return replace(problem, structure=replace(problem.structure, members=members))


def _facts(problem: Problem, images: Mapping[str, Exact], values: Mapping[str, Exact]) -> tuple[Exact, ...]:
    """What the reading took to be positive, in the new symbols."""
    shaping = symbols_in(list(_numbers(problem, (*NOT_IN_RESULTS, *SIZES))))
    positive = [symbol(name) for name in sorted(shaping & images.keys())]
    facts: list[Exact] = []
    for fact in (*positive, *problem.structure.assumptions.positive):
        sign = Assumptions(tuple(facts), values).sign(image := fact.subs(images))
        if sign == -1 or (sign == 0 and fact in positive):
            used = {name: value for name, value in images.items() if name in fact.symbols}
            cause = f"the problem needs {as_order(fact)}, which fails with {_shown(used)}"
            raise InputError.of(cause, "Give other values, or write this case as a problem of its own.")
        if image.sign() is None:
            facts.append(image)
    return tuple(facts)


def _require_lengths(problem: Problem, images: Mapping[str, Exact]) -> None:
    members = problem.structure.members
    spread = (load for load in (problem.grid or problem).loads if isinstance(load, DistributedLoad))
    parts = [(each.name, each.length) for each in members]
    parts += [(f"a stretch of {each.name}", part.end - part.start) for each in members for part in each.stretches]
    parts += [(f"a load on {load.member}", load.end - load.start) for load in spread]
    for name, length in parts:
        if not length:
            raise InputError.of(f"{name} has no length with {_shown(images)}", "Take it out of the problem instead.")


def _numbers(item: object, without: tuple[str, ...] = NOT_IN_RESULTS) -> Iterator[Exact]:
    """Those in the model, but not under the fields named."""
    if is_dataclass(item):
        for entry in fields(item):
            yield from () if entry.name in without else _numbers(getattr(item, entry.name), without)
    elif isinstance(item, tuple):
        for part in item:
            yield from _numbers(part, without)
    else:
        yield from numbers_in(item)


def _symbols(problem: Problem) -> frozenset[str]:
    return symbols_in(list(_numbers(problem))) - {"x"}


def _angles(problem: Problem) -> set[str]:
    return {name for number in _numbers(problem) for angle in arguments_in(number) for name in angle_symbols(angle)}


def _shown(images: Mapping[str, Exact]) -> str:
    return " and ".join(f"{name} = {value}" for name, value in images.items())
