"""What a presenter works with: one problem's notation, and the presenters of the other steps."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import wraps
from importlib import import_module
from pkgutil import iter_modules
from typing import Any, Concatenate, ParamSpec, TypeAlias, TypeVar

from derive import present
from derive.document import Chain, Content, Insert, Section, Text, Working, blocks_of, maths
from derive.document.text import Inline, Maths, Standing
from derive.exact import Exact
from derive.model import Problem, Settings, Structure
from derive.model.grid import Grid
from derive.notation import Notation
from derive.present.formulas import Formulas
from derive.steps import Dimension, Equation, Line, Name, Step, Term

S = TypeVar("S", bound=Step)
P = ParamSpec("P")
Contents: TypeAlias = Iterator[Content]

# Each step's identity and presenter, by its class and whether it is on a grid; and the other parts of pages, by name.
PRESENTERS: dict[tuple[type[Step], bool], tuple[str, Callable[[Any, Page], Contents]]] = {}
PARTS: dict[str, Callable[..., Contents]] = {}


@dataclass(frozen=True)
class Page:
    """`subject` is None for theory in general. `overridden` names the parts that an instructor's templates replace."""

    n: Notation = field(default_factory=Notation)
    subject: Problem | None = None
    overridden: frozenset[str] = frozenset()

    @property
    def problem(self) -> Problem:
        assert self.subject is not None
        return self.subject

    @property
    def structure(self) -> Structure:
        return self.problem.structure

    @property
    def is_grid(self) -> bool:
        return bool(self.subject and self.subject.grid)

    @property
    def grid(self) -> Grid:
        assert self.problem.grid is not None
        return self.problem.grid

    @property
    def settings(self) -> Settings:
        return self.n.settings

    @property
    def is_brief(self) -> bool:
        return self.settings.detail == "brief"

    @property
    def is_full(self) -> bool:
        return self.settings.detail == "full"

    @property
    def f(self) -> Formulas:
        return Formulas(self.n)

    @property
    def fv(self) -> Formulas:
        """Formulas in which EI and the like get their numbers."""
        return Formulas(self.n, valued=True)

    def formula(self, value: Exact | Term | Name, dimension: Dimension | None = None) -> str:
        """As maths, to go into a longer formula."""
        if isinstance(value, Exact):
            return self.n.number(value, dimension)
        return self.n.name(value) if isinstance(value, Name) else self.f.term(value)

    def maths(self, value: Exact | Term | Name, dimension: Dimension | None = None) -> Text:
        return maths(self.formula(value, dimension))

    def amount(self, value: Exact, dimension: Dimension | None = None) -> Text:
        """On one line, with its unit."""
        return maths(self.n.slashed.quantity(value, dimension))

    def label(self, name: str) -> Text:
        """A node's or member's name."""
        return maths(self.n.label(name))

    def general(self, text: Text, index: str = "NF") -> Text:
        """Text whose formulas are for any member."""

        def generalised(part: Inline) -> Inline:
            if isinstance(part, Standing):
                return replace(part, text=self.general(part.text, index), later=self.general(part.later, index))
            return Maths(self.n.general(part.source, index)) if isinstance(part, Maths) else part

        return Text(tuple(map(generalised, text.parts)))

    def sign(self, value: Exact) -> int | None:
        """Of a value as it is printed; None if symbols leave it open."""
        return self.n.assumptions.sign_in_general(self.n.valued(value), strictly=False)

    def working(
        self, items: Iterable[Line | Equation | Chain], columns: int = 3, valued: bool = False, keep: bool = False
    ) -> Working:
        f = replace(self.f, valued=valued)
        chains = [f.chain(x) if isinstance(x, Line) else f.equation(x) if isinstance(x, Equation) else x for x in items]
        return Working(chains, columns, keep)

    def step(self, step: Step) -> Section:
        identity, presenter = presenter_of(type(step), self.is_grid)
        is_overridden = identity in self.overridden
        contents = [self.insert(identity, step=step)] if is_overridden else presenter(step, self)
        return Section(step.identity, blocks_of(contents))

    def insert(self, name: str, **context: object) -> Insert:
        return Insert(name, {"presented": self, **context})


def presents(
    kind: type[S], on_grid: str = ""
) -> Callable[[Callable[[S, Page], Contents]], Callable[[S, Page], Contents]]:
    """Registers a step's presenter. One that serves only grids names its own template in `on_grid`."""

    def registered(presenter: Callable[[S, Page], Contents]) -> Callable[[S, Page], Contents]:
        PRESENTERS[kind, bool(on_grid)] = on_grid or kind.identity, presenter
        return presenter

    return registered


def part(name: str) -> Callable[[Callable[Concatenate[Page, P], Contents]], Callable[Concatenate[Page, P], Contents]]:
    """Names a part of a page that is no step, so that a template can replace it or call for it."""

    def registered(presenter: Callable[Concatenate[Page, P], Contents]) -> Callable[Concatenate[Page, P], Contents]:
        @wraps(presenter)
        def presented(page: Page, /, *arguments: P.args, **named: P.kwargs) -> Contents:
            if name not in page.overridden:
                return presenter(page, *arguments, **named)
            given = inspect.signature(presenter).bind(page, *arguments, **named).arguments
            return iter([page.insert(name, **dict(list(given.items())[1:]))])

        PARTS[name] = presenter
        return presented

    return registered


def presenter_of(kind: type[Step], on_grid: bool) -> tuple[str, Callable[[Any, Page], Contents]]:
    """Packages are imported as they are needed, starting with those that the step's identity points to."""
    for package in ("grid" if on_grid else "solution", kind.identity.partition("/")[0], "solution", ""):
        load(package)
        if found := PRESENTERS.get((kind, on_grid)) or PRESENTERS.get((kind, False)):
            return found
    raise LookupError(f"the step {kind.identity} has no presenter")


def load(package: str = "") -> None:
    """Registers the presenters of one package, or of all."""
    for name in [package] if package in _PACKAGES else () if package else _PACKAGES:
        import_module(f"{present.__name__}.{name}")


_PACKAGES = [module.name for module in iter_modules(present.__path__)]
