"""Loads and imposed strains. A `direction` is a unit vector; `at`, `start` and `end` count from the first node."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias, assert_never

from derive.exact import ONE, ZERO, Exact
from derive.model.givens import TypedUnit
from derive.model.structure import Vector

DOWN = Vector(ZERO, -ONE)


@dataclass(frozen=True)
class NodeForce:
    node: str
    size: Exact
    direction: Vector = DOWN


@dataclass(frozen=True)
class NodeCouple:
    node: str
    size: Exact  # clockwise


@dataclass(frozen=True)
class PointLoad:
    member: str
    at: Exact
    size: Exact
    direction: Vector = DOWN


@dataclass(frozen=True)
class MemberCouple:
    member: str
    at: Exact
    size: Exact  # clockwise


@dataclass(frozen=True)
class DistributedLoad:
    """Varies linearly from `start_size` to `end_size`. These times `share` are per unit length of the member."""

    member: str
    start: Exact
    end: Exact
    start_size: Exact
    end_size: Exact
    direction: Vector = DOWN
    share: Exact = ONE  # for a projected load, the projection across the load over the member's length

    @property
    def is_straight(self) -> bool:
        return not isinstance(self, FormulaLoad)

    @property
    def is_uniform(self) -> bool:
        return self.is_straight and self.start_size == self.end_size


@dataclass(frozen=True, kw_only=True)
class FormulaLoad(DistributedLoad):
    """Its intensity is its size, which is the same at both ends, times `shape`: a formula in the member's x.

    `cut` is 1 if this is what lies before a section of a longer load, and -1 if it is what lies beyond.
    """

    shape: Exact
    cut: int = 0


@dataclass(frozen=True)
class Settlement:
    """The ground under a support moves."""

    node: str
    size: Exact
    direction: Vector = DOWN


@dataclass(frozen=True)
class SupportRotation:
    node: str
    size: Exact  # clockwise, in radians


@dataclass(frozen=True)
class Misfit:
    member: str
    size: Exact  # positive if made too long


@dataclass(frozen=True)
class Temperature:
    """A rise on the top and bottom sides. `depth` is None for a uniform one."""

    member: str
    top: Exact
    bottom: Exact
    alpha: Exact
    depth: Exact | None = None
    depth_unit: TypedUnit | None = field(default=None, repr=False, compare=False)  # only for the statement

    @property
    def strain(self) -> Exact:
        return self.alpha * (self.top + self.bottom) / 2

    @property
    def curvature(self) -> Exact:
        """Positive like that of a sagging moment."""
        return ZERO if self.depth is None else self.alpha * (self.bottom - self.top) / self.depth


MemberLoad: TypeAlias = PointLoad | MemberCouple | DistributedLoad
Movement: TypeAlias = Settlement | SupportRotation
Strain: TypeAlias = Misfit | Temperature
NodeLoad: TypeAlias = NodeForce | NodeCouple | Movement
SpanLoad: TypeAlias = MemberLoad | Strain
Load: TypeAlias = NodeLoad | SpanLoad


def place_of(load: Load) -> str:
    """The name of its node or member."""
    return load.node if isinstance(load, NodeLoad) else load.member


def on_member(loads: Iterable[Load], name: str) -> tuple[SpanLoad, ...]:
    return tuple(load for load in loads if not isinstance(load, NodeLoad) and load.member == name)


def distances_of(load: Load) -> tuple[Exact, ...]:
    """Where along its member it stands, or starts and ends."""
    match load:
        case PointLoad() | MemberCouple():
            return (load.at,)
        case DistributedLoad():
            return load.start, load.end
        case NodeForce() | NodeCouple() | Settlement() | SupportRotation() | Misfit() | Temperature():
            return ()
        case _:
            assert_never(load)


def sizes_of(load: Load) -> tuple[Exact, ...]:
    match load:
        case NodeForce() | NodeCouple() | PointLoad() | MemberCouple() | Settlement() | SupportRotation() | Misfit():
            return (load.size,)
        case DistributedLoad():
            return load.start_size, load.end_size
        case Temperature():
            return load.top, load.bottom
        case _:
            assert_never(load)
