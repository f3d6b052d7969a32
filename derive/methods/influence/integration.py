"""The deflection of a released structure's path: m/EI integrated twice, and the conditions that fix the constants."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple, TypeAlias, get_args

from derive.exact import ZERO, Exact, Polynomial, symbol
from derive.methods.double_integration.conditions import Constants, independent, solved_constants
from derive.methods.double_integration.integrals import TwiceIntegrated
from derive.methods.influence.muller_breslau import Moved, Released, across_release
from derive.methods.statics.cuts import order
from derive.model import Member, Reaction, SectionForce, Structure
from derive.steps import Equation, Linear

# What a condition rests on. A "joint" moves as virtual work says, and is used only where the others fall short.
Reason: TypeAlias = Literal["support", "joined", "release", "joint"]


@dataclass(frozen=True)
class Bent(TwiceIntegrated):
    """`curvature` is the second derivative of the rise, times the rigidity that is taken out."""

    number: int
    part: Moved
    curvature: Polynomial


class Side(NamedTuple):
    """One end of a length."""

    bent: Bent
    x: Exact

    @property
    def member(self) -> Member:
        return self.bent.part.reach.member

    def form(self, is_slope: bool) -> Linear:
        first, second = map(Linear.unknown, self.bent.constants)
        return first + self.bent.once(self.x) if is_slope else first * self.x + second + self.bent.twice(self.x)


@dataclass(frozen=True)
class PathCondition:
    """The rise or slope at `side` is `value` more than `sense` times that at `other`."""

    reason: Reason
    is_slope: bool
    side: Side
    value: Exact = ZERO
    other: Side | None = None
    sense: int = 1

    def equation(self, scale: Exact) -> Equation:
        beyond = self.other.form(self.is_slope) * self.sense if self.other else Linear()
        return Equation(self.side.form(self.is_slope), beyond + self.value * scale)


@dataclass(frozen=True)
class IntegratedPath:
    scale: Exact
    lengths: tuple[Bent, ...]
    conditions: tuple[PathCondition, ...]
    constants: Constants

    @property
    def holds(self) -> bool:
        """The curves are those of the displaced shape, which was fitted together from the members' deformations."""
        x, values = symbol("x"), self.constants.values
        return all(Side(each, x).form(False)(values) == each.part.displacement.y * self.scale for each in self.lengths)


def can_integrate(released: Released) -> bool:
    """Whether the whole path bends, with a curvature that is a polynomial."""
    members = [part.reach.member for part in released.shape]
    is_plain = all(not m.is_bar and all("x" not in each.EI.symbols for each in m.stretches) for m in members)
    return bool(released.opening) and is_plain and not any(m.is_rigid or m.slides or m.springs for m in members)


def integrated(released: Released, scale: Exact) -> IntegratedPath:
    lengths, assumptions = [], released.forces.structure.assumptions
    for number, part in enumerate(released.shape, 1):
        member, start = part.reach.member, part.reach.start
        rigidity = next(each.EI for each in member.stretches[::-1] if order(each.start, start, assumptions) <= 0)
        lengths.append(Bent(number, part, released.forces.diagram(member)[0].M * (member.top.y * scale / rigidity)))
    unknowns = [name for each in lengths for name in each.constants]
    stated = list(_conditions(released, lengths))
    ranked = sorted(stated, key=lambda each: get_args(Reason).index(each.reason))
    kept = [ranked[index] for index in independent(unknowns, [each.equation(scale) for each in ranked])]
    conditions = tuple(sorted(kept, key=stated.index))
    constants = solved_constants(unknowns, [each.equation(scale) for each in conditions])
    return IntegratedPath(scale, tuple(lengths), conditions, constants)


def _conditions(released: Released, lengths: Sequence[Bent]) -> Iterator[PathCondition]:
    """All that hold, in the order of travel. There may be more than the constants need."""
    for before, after in pairwise((None, *lengths, None)):
        sides = [Side(each, each.part.reach.limits[end]) for each, end in ((before, 1), (after, 0)) if each]
        if len(sides) == 2 and sides[0].member is sides[1].member:
            first, second = sides[:: sides[0].bent.part.reach.leg.sense]
            for is_slope in (False, True):
                jump = _jump(released, second, is_slope)
                yield PathCondition("release" if jump else "joined", is_slope, second, jump, first)
        else:
            yield from _at_node(released, sides)


def _at_node(released: Released, sides: Sequence[Side]) -> Iterator[PathCondition]:
    structure, force, node = released.forces.structure, released.force, sides[0].member.nodes[bool(sides[0].x)]
    freed = force.component if isinstance(force, Reaction) and force.node == node else ""
    rise = released.translations[node].y
    is_held = bool(structure.restraint(node, "Fy")) or (not rise and _is_on_column(structure, node))
    for side in sides:
        slip = _jump(released, side, False) * (-1 if side.x else 1)
        held: Reason = "release" if freed == "Fy" or slip else "support"
        yield PathCondition(held if is_held else "joint", False, side, rise + slip)
    if len(sides) == 2 and not any(_jump(released, side, False) for side in sides):
        yield PathCondition("joined", False, sides[1], other=sides[0])
    # Shear strain, or the stretching of a sloping member, would add to the joint's own slope.
    level = (each for each in sides if each.member.GA is None and not each.member.along.y)
    rigid = [each for each in level if each.member in structure.rigid_at(node) and not _jump(released, each, True)]
    if (fixed := structure.restraint(node, "M")) and fixed.stiffness is None and freed != "M":
        yield from (PathCondition("support", True, side) for side in rigid)
    elif len(rigid) == 2:
        sense = 1 if rigid[0].member.along == rigid[1].member.along else -1
        yield PathCondition("joined", True, rigid[1], other=rigid[0], sense=sense)


def _is_on_column(structure: Structure, node: str) -> bool:
    return any(not member.along.x for member in structure.members_at(node))


def _jump(released: Released, side: Side, is_slope: bool) -> Exact:
    """What the release adds to the rise or the slope, if it is at this section."""
    force = released.force
    if not isinstance(force, SectionForce) or (force.member, force.at or ZERO) != (side.member.name, side.x):
        return ZERO
    assert released.opening is not None
    here, onward = (across_release(side.member, force, side.x + step).y for step in (0, 1))
    return (onward - here if is_slope else here) * released.opening.value
