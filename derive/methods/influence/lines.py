"""An influence line: a force as a piecewise function of where a unit downward load stands."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from string import ascii_lowercase

from derive.errors import InputError
from derive.exact import ZERO, Assumptions, Exact, Polynomial, total
from derive.mechanics.fitting import fitted_ordinate
from derive.methods.influence.path import Leg, Path, sagging
from derive.model import ForceRequest, Load, Member, Problem, Reaction, SectionForce, Structure, symbols_in
from derive.steps import FORCE, Dimension, Name, dimension_of, force_name


@dataclass(frozen=True)
class Reach:
    """A part of the path within one member. `start` and `end` count from the member's first node."""

    leg: Leg
    start: Exact
    end: Exact

    @property
    def member(self) -> Member:
        return self.leg.member

    @property
    def limits(self) -> tuple[Exact, ...]:
        """In the order of travel."""
        return (self.start, self.end)[:: self.leg.sense]

    def cut(self, positions: Iterable[Exact], assumptions: Assumptions) -> list[Reach]:
        """Its parts between those positions that lie inside it, in the order of travel."""
        inside = (
            at
            for at in positions
            if at not in (ZERO, self.start, self.end, self.member.length)
            and (not self.start or assumptions.compare(self.start, at) < 0)
            and (self.end == self.member.length or assumptions.compare(at, self.end) < 0)
        )
        limits = [self.start, *assumptions.sorted(inside), self.end]
        return [Reach(self.leg, start, end) for start, end in pairwise(limits)][:: self.leg.sense]

    def fitted(self, ordinate: Callable[[Exact], Exact], assumptions: Assumptions) -> Polynomial:
        if (curve := fitted_ordinate(ordinate, self.start, self.end, assumptions)) is None:
            raise InputError.of(
                "EI varies along the path, so the peaks and areas of an influence line need numbers",
                "Give `values` for the lengths and for the symbols in EI.",
                "influence",
            )
        return curve


@dataclass(frozen=True)
class LinePiece(Reach):
    """`ordinate` is in x. Where a varying EI keeps it from being a polynomial, `curve` is fitted to it.

    Where 1/EI has no integral in closed form, the fitted curve has to serve as the ordinate too.
    """

    ordinate: Exact
    curve: Polynomial
    is_fitted: bool = False

    @classmethod
    def on(cls, reach: Reach, ordinate: Exact, assumptions: Assumptions) -> LinePiece:
        exact = Polynomial.in_symbol(ordinate, "x")
        curve = reach.fitted(lambda x: ordinate.subs({"x": x}), assumptions) if exact is None else exact
        return cls(reach.leg, reach.start, reach.end, ordinate, curve, exact is None)

    def at(self, x: Exact) -> Exact:
        return self.ordinate.subs({"x": x}) if self.is_fitted else self.curve(x)


@dataclass(frozen=True)
class InfluenceLine:
    """`pieces` are in the order of travel. `tips` are the ordinates with the load on the path's two end nodes.

    A tip differs from its piece only for a section at that very end, where the load stands outside the section.
    """

    force: ForceRequest
    name: Name
    pieces: tuple[LinePiece, ...]
    tips: tuple[Exact, Exact]

    @property
    def dimension(self) -> Dimension:
        return dimension_of(self.force.component) / FORCE

    @property
    def is_fitted(self) -> bool:
        return any(piece.is_fitted for piece in self.pieces)

    @property
    def is_straight(self) -> bool:
        return all(piece.curve.degree <= 1 for piece in self.pieces)

    @cached_property
    def area(self) -> Exact:
        return total(piece.curve.integral(piece.start, piece.end) for piece in self.pieces)


def extreme(name: Name, sense: int) -> Name:
    return replace(name, upper="max" if sense > 0 else "min")


def whole_members(path: Path) -> list[Reach]:
    return [Reach(leg, ZERO, leg.member.length) for leg in path]


def spread(parts: Iterable[Reach], size: Exact) -> tuple[Load, ...]:
    """A uniform downward load on parts of the path."""
    return tuple(load for each in joined(parts) for load in each.leg.uniform(size, each.start, each.end))


def joined(parts: Iterable[Reach]) -> list[Reach]:
    """Parts in the order of travel, with those that touch within a member made one."""
    kept: list[Reach] = []
    for part in parts:
        first, last = part.limits
        if kept and kept[-1].leg is part.leg and kept[-1].limits[1] == first:
            first = kept.pop().limits[0]
        kept.append(Reach(part.leg, *(first, last)[:: part.leg.sense]))
    return kept


def sections_in(member: Member, forces: Iterable[object]) -> list[Exact]:
    return [each.at for each in forces if isinstance(each, SectionForce) and each.member == member.name and each.at]


def merged(pieces: Iterable[LinePiece]) -> tuple[LinePiece, ...]:
    """Joins neighbours that have the same equation, except across a step in EI at a symbolic position."""
    kept: list[LinePiece] = []
    for piece in pieces:
        is_open = any(each.start == piece.limits[0] and each.start.symbols for each in piece.member.stretches)
        is_same = kept and kept[-1].leg is piece.leg and kept[-1].ordinate == piece.ordinate
        if is_same and not (piece.is_fitted or is_open):
            kept[-1] = replace(kept[-1], end=piece.end) if piece.leg.sense > 0 else replace(kept[-1], start=piece.start)
        else:
            kept.append(piece)
    return tuple(kept)


def names_of(problem: Problem) -> dict[ForceRequest, Name]:
    """Sections are lettered a, b, c in the order they are asked for, skipping letters that are in use."""
    structure = problem.structure
    taken = symbols_in((structure.nodes, problem.influence)) | {"s", "x", "y"}
    taken |= {node.name for node in structure.nodes} | {find.point for find in problem.finds}
    free = [letter for letter in ascii_lowercase if letter not in taken]
    letters: dict[tuple[str, Exact], str] = {}
    names = {}
    for force in problem.influence:
        if isinstance(force, Reaction) or structure.member(force.member).is_bar:
            names[force] = replace(force_name(force), upper="")
        elif force.at is None:
            names[force] = force_name(force)
        elif node := _plain_joint(structure, force):
            names[force] = Name("M", node)
        else:
            turn, index = divmod(len(letters), len(free))
            letter = letters.setdefault((force.member, force.at), free[index] + "'" * turn)
            names[force] = Name(force.component, letter)
    return names


def _plain_joint(structure: Structure, force: SectionForce) -> str | None:
    """The node that can name this moment: one of a beam, with the same sagging moment on both its sides."""
    member = structure.member(force.member)
    if structure.kind != "beam" or force.component != "M" or force.at not in (ZERO, member.length):
        return None
    node = member.nodes[bool(force.at)]
    return None if structure.restraint(node, "M") or sagging(member, structure) < 0 else node
