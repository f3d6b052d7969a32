"""One printed chain of equalities: name = formula = numbers put in = result."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from derive.exact import Exact
from derive.steps.names import Name
from derive.steps.terms import Named, Operand, Term, as_term

# Which arrow or letter follows a result: right or left, up or down, clockwise or not, tension or compression.
Sense: TypeAlias = Literal["x", "y", "turn", "axial"]


@dataclass(frozen=True)
class Dimension:
    """Powers of force, length and angle. Angles are in radians."""

    force: int = 0
    length: int = 0
    angle: int = 0

    def __mul__(self, other: Dimension) -> Dimension:
        return Dimension(self.force + other.force, self.length + other.length, self.angle + other.angle)

    def __truediv__(self, other: Dimension) -> Dimension:
        return Dimension(self.force - other.force, self.length - other.length, self.angle - other.angle)


FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
ANGLE = Dimension(angle=1)
MOMENT = FORCE * LENGTH
INTENSITY = FORCE / LENGTH
RIGIDITY = MOMENT * LENGTH


def dimension_of(component: str) -> Dimension:
    """Of a component of a force ("Fx", "N", "M", ...) or of a displacement ("dx", "rotation", ...)."""
    return {"M": MOMENT, "dx": LENGTH, "dy": LENGTH, "rotation": ANGLE}.get(component, FORCE)


def sense_of(component: str) -> Sense | None:
    """For a reaction, an axial force or a displacement."""
    senses: dict[str, Sense] = {"Fx": "x", "dx": "x", "Fy": "y", "dy": "y", "M": "turn", "rotation": "turn"}
    return "axial" if component == "N" else senses.get(component)


@dataclass(frozen=True)
class Line:
    """Every stage has the value `result`, which is checked before anything is published. Make one with `Line.of`."""

    name: Name | None
    stages: tuple[Term, ...]
    result: Exact
    dimension: Dimension | None = None
    sense: Sense | None = None
    guarded: bool = False  # the result is printed with one more figure, since later lines depend on it

    @classmethod
    def of(
        cls, name: Name | None, *stages: Operand, dimension: Dimension | None = None, sense: Sense | None = None
    ) -> Line:
        """The result is the value of the last stage."""
        terms = tuple(map(as_term, stages))
        return cls(name, terms, terms[-1].value, dimension, sense)

    @property
    def holds(self) -> bool:
        return all(stage.value == self.result for stage in self.stages)

    @property
    def alone(self) -> Line:
        """The result without its working."""
        return replace(self, stages=(as_term(self.result),))

    @property
    def named(self) -> Named:
        """The result under its name, for use in a later formula."""
        assert self.name is not None
        return Named(self.name, self.result)
