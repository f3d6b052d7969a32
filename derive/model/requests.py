"""What a problem asks for or chooses: redundants, displacements, forces, influence lines and envelopes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact
from derive.model.grid import GridForce


@dataclass(frozen=True)
class Reaction:
    """`B.Fy`. Fx and Fy of a sloping roller are the components of its reaction R."""

    node: str
    component: Literal["Fx", "Fy", "M", "R"]

    @property
    def name(self) -> str:
        return f"{self.node}.{self.component}"


@dataclass(frozen=True)
class SectionForce:
    """`AC.N` or `AB.M at 4`: a force inside a member, `at` from its first node, or at that node if None."""

    member: str
    component: Literal["N", "V", "M"]
    at: Exact | None = None
    text: str = ""  # as the file spelt it, to key the answer

    @property
    def name(self) -> str:
        return self.text or f"{self.member}.{self.component}" + ("" if self.at is None else f" at {self.at}")


@dataclass(frozen=True)
class JointMoment:
    """`hinge B`: the bending moment at a joint, in the first member that is rigidly joined there."""

    node: str

    @property
    def name(self) -> str:
        return f"hinge {self.node}"


ForceRequest: TypeAlias = Reaction | SectionForce
Redundant: TypeAlias = Reaction | SectionForce | JointMoment | GridForce


@dataclass(frozen=True)
class Find:
    """A displacement: of `node`, or of the point `at` on `member`."""

    component: Literal["dx", "dy", "rotation"]
    node: str | None = None
    member: str | None = None
    at: Exact = ZERO
    text: str = ""  # as the file spelt it, to key the answer
    point: str = ""  # what a point on a member is called on the page

    @property
    def name(self) -> str:
        place = f"{self.node}.{self.component}" if self.node else f"{self.member}.{self.component} at {self.at}"
        return self.text or place


@dataclass(frozen=True)
class FindForce:
    """A force in `find`."""

    force: ForceRequest
    name: str  # as the file spelt it, to key the answer
    point: str = ""  # what its section is called on the page


@dataclass(frozen=True)
class Search:
    """Something in `find` whose place is not known beforehand, looked for in one member or in all."""

    kind: Literal["max moment", "max deflection", "contraflexure"]
    name: str  # as the file spelt it, to key the answer
    member: str | None = None


@dataclass(frozen=True)
class Envelope:
    """Uniform downward loads on every span of the path, the live one patterned span by span.

    Either may be a load case instead. Its size is then one.
    """

    dead: Exact
    live: Exact
    dead_factor: Exact = ONE
    live_factor: Exact = ONE
    dead_case: str = ""
    live_case: str = ""

    @property
    def cases(self) -> tuple[str, ...]:
        return tuple(filter(None, (self.dead_case, self.live_case)))

    @property
    def is_uniform(self) -> bool:
        """Whether any of its load lies along the path."""
        return bool(self.dead and not self.dead_case) or not self.live_case


@dataclass(frozen=True)
class MovingLoad:
    """Downward axle loads that cross the path in both directions; `spacings` are the gaps between them.

    A `uniform` load with a `length` is a patch, and has no axles. Without one it is a lane load, on whatever is worst.
    """

    axles: tuple[Exact, ...]
    spacings: tuple[Exact, ...] = ()
    uniform: Exact = ZERO
    length: Exact | None = None

    @property
    def lane(self) -> Exact:
        return ZERO if self.length else self.uniform
