"""A worked solution: its steps, and the answer that comes out of them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, is_dataclass
from typing import ClassVar, TypeAlias, TypeVar

from derive.exact import Exact
from derive.mechanics.response import Response
from derive.model import Find
from derive.model.grid import GridFind
from derive.steps.equations import Equation
from derive.steps.line import Line

T = TypeVar("T")
Rows: TypeAlias = Sequence[Sequence[Exact]]  # a matrix; a column has one entry to a row


@dataclass(frozen=True)
class Step:
    """One headed step. A subclass holds its data. Its `identity` never changes, as templates are named by it."""

    identity: ClassVar[str]
    weight: ClassVar[int] = 2  # its share of an exam problem's points

    def stated_equations(self) -> Sequence[Equation]:
        """The equations in unknowns that the step sets up or solves."""
        return ()

    def stated_matrices(self) -> Mapping[str, Rows]:
        """Its matrices by name, with no rigidity taken out of them."""
        return {}


@dataclass(frozen=True)
class Finding(Step):
    """A step that arrives at a requested displacement, whose value is checked against the response."""

    find: Find | GridFind
    value: Exact


@dataclass(frozen=True)
class Derivation:
    """`working` goes into the JSON as it is: strings and exact numbers, in lists and mappings."""

    method: str
    steps: tuple[Step, ...]
    response: Response
    working: Mapping[str, object] = field(default_factory=dict)
    support_moments: tuple[Line, ...] = ()  # sagging, where they are the method's own answers
    member_peaks: Mapping[str, Step] = field(default_factory=dict)  # largest deflections, read off its own curve


def parts_of(item: object, kind: type[T] | tuple[type[T], ...], seen: set[int] | None = None) -> Iterator[T]:
    """Everything of one kind within steps, through their own dataclasses, sequences and mappings.

    With `seen`, which gathers the ids of what has been met, a part that is shared is gone through only once.
    """
    if seen is not None:
        if id(item) in seen:
            return
        seen.add(id(item))
    if isinstance(item, kind):
        yield item
    if isinstance(item, tuple | list | Mapping):
        for part in item.values() if isinstance(item, Mapping) else item:
            yield from parts_of(part, kind, seen)
    elif is_dataclass(item) and not isinstance(item, Line) and not type(item).__module__.startswith(_PLAIN):
        for entry in fields(item):
            yield from parts_of(getattr(item, entry.name), kind, seen)


def lines_in(item: object) -> Iterator[Line]:
    return parts_of(item, Line)


_PLAIN = ("derive.exact", "derive.model", "derive.mechanics", "derive.steps.terms", "derive.steps.equations")
