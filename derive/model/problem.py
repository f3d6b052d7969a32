"""A whole problem: a structure, its loads, and what is asked."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, fields, is_dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from derive.errors import InputError, Mistake
from derive.exact import Assumptions, Exact
from derive.model.combinations import Combination, LoadCase
from derive.model.givens import Property, TypedUnit
from derive.model.grid import Grid
from derive.model.loads import Load
from derive.model.requests import Envelope, Find, FindForce, ForceRequest, MovingLoad, Redundant, Search
from derive.model.settings import Settings
from derive.model.structure import Structure

T = TypeVar("T")

METHODS = (
    "force",
    "slope-deflection",
    "moment-distribution",
    "stiffness",
    "virtual-work",
    "conjugate-beam",
    "moment-area",
    "double-integration",
    "castigliano",
    "joints",
    "sections",
    "macaulay",
    "three-moment",
)


@dataclass(frozen=True)
class Units:
    """Printable names, such as "kN" and "m"."""

    force: str
    length: str
    degree: str = field(default="°C", compare=False)


@dataclass(frozen=True)
class Order:
    smaller: Exact
    larger: Exact
    may_equal: bool


@dataclass(frozen=True)
class Source:
    """Where a problem came from. `lines` holds the line of each top-level key.

    `choices` holds the file and line of each key that was given for this problem alone, be it by a book or an exam.
    """

    file: str = ""
    lines: Mapping[str, int] = field(default_factory=dict)
    choices: Mapping[str, tuple[str, int | None]] = field(default_factory=dict)

    def placed(self, mistakes: Iterable[Mistake]) -> tuple[Mistake, ...]:
        """With a file and line on each that lacks them."""
        first = min(self.lines.values(), default=None)
        places = {key: (self.file, line) for key, line in self.lines.items()} | dict(self.choices)
        return tuple(mistake.placed(*places.get(mistake.key, (self.file, first))) for mistake in mistakes)

    def locate(self, error: InputError) -> InputError:
        return InputError(self.placed(error.mistakes))

    @contextmanager
    def located(self, key: str = "") -> Iterator[None]:
        """Gives a file and line to the input errors that are raised inside; `key` serves those that name none."""
        try:
            yield
        except InputError as error:
            raise self.locate(InputError(replace(each, key=each.key or key) for each in error.mistakes)) from None


@dataclass(frozen=True)
class Problem:
    structure: Structure
    loads: tuple[Load, ...] = ()
    title: str = ""
    statement: str = ""
    units: Units | None = None
    methods: tuple[str, ...] = ()
    redundants: tuple[Redundant, ...] = ()
    finds: tuple[Find, ...] = ()
    find_forces: tuple[FindForce, ...] = ()
    searches: tuple[Search, ...] = ()
    largest_deflection: bool = False  # of a whole beam
    influence: tuple[ForceRequest, ...] = ()
    path: tuple[str, ...] = ()  # members that a moving load travels along, in order; a beam's spans if empty
    envelope: Envelope | None = None
    moving: MovingLoad | None = None
    given: Mapping[str, Exact] = field(default_factory=dict)  # `values` as written (E and I apart), in `units`
    vary: Mapping[str, tuple[Exact, ...]] = field(default_factory=dict)  # other choices for entries of `given`
    dimensions: Mapping[str, tuple[int, int]] = field(default_factory=dict)  # powers of force and length, if known
    settings: Settings = field(default_factory=Settings)
    source: Source = field(default_factory=Source, compare=False)
    grid: Grid | None = None  # `structure` is then its plan, and its supports, loads and requests are in here
    properties: tuple[Property, ...] = ()
    given_units: Mapping[str, TypedUnit] = field(default_factory=dict)  # of moduli and sections in `given`
    panel_points: tuple[str, ...] = ()  # the nodes at which floor beams bring a moving load to its path
    cases: tuple[LoadCase, ...] = ()
    combinations: tuple[Combination, ...] = ()
    assumed: tuple[Order, ...] = field(default=(), repr=False)  # `assume` as written; the structure has its facts
    warnings: tuple[Mistake, ...] = field(default=(), compare=False, repr=False)  # caches and exams hash the repr

    def warned(self, cause: str, remedy: str, key: str = "") -> Problem:
        """With one more warning, at the line of the top-level `key`."""
        return replace(self, warnings=(*self.warnings, *self.source.placed([Mistake(cause, remedy, key)])))

    def loads_of(self, name: str) -> tuple[Load, ...]:
        """Those of one load case."""
        return tuple(self.loads[place] for case in self.cases if case.name == name for place in case.places)

    @property
    def loads_of_no_case(self) -> tuple[Load, ...]:
        named = {place for case in self.cases for place in case.places}
        return tuple(load for place, load in enumerate(self.loads) if place not in named)

    @property
    def travels(self) -> bool:
        """Whether a load moves along a path, or is patterned on it."""
        return bool(self.influence or self.envelope or self.moving)

    @property
    def values(self) -> Mapping[str, Exact]:
        """The number for each symbol that has one, with EI and EA worked out."""
        return self.structure.assumptions.values

    @cached_property
    def rigidities(self) -> frozenset[str]:
        """Symbols that stand only for stiffness, such as EI. They stay symbols on a numeric page."""
        members = self.structure.members
        stiffness = [[stretch.EI for member in members for stretch in member.stretches], self.structure.restraints]
        in_stiffness = symbols_in((stiffness, [(member.EA, member.GA, member.springs) for member in members]))
        if self.grid:
            in_stiffness |= symbols_in((self.grid.torsion, self.grid.restraints))
        return in_stiffness - self._loads_and_lengths - {"x"}

    @property
    def has_finds(self) -> bool:
        """Whether `find` names a displacement, a force or a search."""
        on_grid = self.grid and (self.grid.finds or self.grid.find_forces)
        return bool(self.finds or self.find_forces or self.searches or on_grid)

    @property
    def is_numeric(self) -> bool:
        """Whether loads and lengths are all numbers, so that the page prints decimals."""
        return not self._loads_and_lengths

    @cached_property
    def _loads_and_lengths(self) -> frozenset[str]:
        on_grid = (self.grid.loads, self.grid.finds) if self.grid else ()
        asked = self.finds, self.find_forces, self.envelope, self.moving
        return symbols_in((self.structure.nodes, self.loads, self.combinations, asked, on_grid)) - {"x"}

    def with_numbers(self) -> Problem:
        """The problem with its values put in for loads and lengths. Rigidities stay symbols."""
        numbers = {name: value for name, value in self.values.items() if name not in self.rigidities}
        return replace(substituted(self, numbers), given={k: v for k, v in self.given.items() if k not in numbers})


def numbers_in(item: object) -> Iterator[Exact]:
    """Every exact number inside dataclasses, sequences and mappings."""
    if isinstance(item, Exact):
        yield item
    elif isinstance(item, tuple | list | Mapping):
        for part in item.values() if isinstance(item, Mapping) else item:
            yield from numbers_in(part)
    elif is_dataclass(item):
        for entry in fields(item):
            yield from numbers_in(getattr(item, entry.name))


def symbols_in(item: object) -> frozenset[str]:
    return frozenset(name for number in numbers_in(item) for name in number.symbols)


def substituted(item: T, values: Mapping[str, Exact]) -> T:
    """A copy of any part of the model with `values` put in."""
    copy: Any = item
    if isinstance(item, Exact):
        copy = item.subs(values)
    elif isinstance(item, Assumptions):
        facts = (fact.subs(values) for fact in item.positive)
        kept = {name: value for name, value in item.values.items() if name not in values}
        copy = Assumptions(tuple(fact for fact in facts if not fact.is_number), kept)
    elif isinstance(item, tuple):
        copy = tuple(substituted(part, values) for part in item)
    elif is_dataclass(item) and not isinstance(item, type):
        copy = replace(item, **{entry.name: substituted(getattr(item, entry.name), values) for entry in fields(item)})
    return copy  # type: ignore[no-any-return]
