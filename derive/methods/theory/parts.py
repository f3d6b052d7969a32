"""The equations, relations and checks that the topics have in common."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact, Scalar
from derive.model import Problem
from derive.steps import Linear, Name, Step, Term


@dataclass(frozen=True)
class Theory:
    """`problem` gives the notation of a topic that is shown on a structure; the others are in EI, EA and L."""

    topic: str
    steps: tuple[Step, ...]
    problem: Problem | None = None


@dataclass(frozen=True)
class WrittenEquation:
    """An equation as it is first written. Its unknowns print as names, and carry their solved values for the check."""

    left: Term
    right: Term

    @property
    def holds(self) -> bool:
        return self.left.value == self.right.value


@dataclass(frozen=True)
class Agreement:
    """The same numbers by two routes. It is checked and not printed."""

    derived: tuple[Exact, ...]
    solved: tuple[Exact, ...]

    @property
    def holds(self) -> bool:
        return self.derived == self.solved


@dataclass(frozen=True)
class Relation:
    """`name` = `factor`·(`bracket`) + `rest`."""

    name: Name
    factor: Exact
    bracket: Linear
    rest: Linear

    @property
    def form(self) -> Linear:
        return self.bracket * self.factor + self.rest


def replaced(form: Linear, name: Name, by: Linear | Scalar) -> Linear:
    """The form with `by` put in for one of its unknowns."""
    return form + (-Linear.unknown(name) + by) * form.coefficients.get(name, 0)


def isolated(zero: Linear, name: Name) -> Linear:
    """What `name` must be for the form to vanish."""
    return replaced(zero, name, 0) * (-1 / zero.coefficients[name])
