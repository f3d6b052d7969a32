"""One section, worked: an equation for each bar that is wanted from it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Literal, TypeAlias

from derive.mechanics.forces import axial_key
from derive.methods.statics.balance import BodyEquation, FreeBody, balance
from derive.methods.trusses.cutting import Cutter, Move
from derive.methods.trusses.isolating import Isolation
from derive.methods.trusses.truss import Balanced
from derive.model import Member, Vector

# Why a section is taken: for bars in `find`, for one that leads to them, as none is named, or as no joint can be.
Purpose: TypeAlias = Literal["asked", "needed", "chosen", "stuck"]


@dataclass(frozen=True)
class Isolated:
    """`about` names the centre of moments. Each bar in `moved` is resolved at its far end, where it has one term."""

    bar: Member
    way: Isolation
    about: str
    moved: tuple[tuple[str, str], ...]


@dataclass(frozen=True)
class TrussSection(Balanced):
    identity = "trusses/section"
    weight = 9
    letter: str
    purpose: Purpose
    body: FreeBody
    cut: tuple[Member, ...]
    found: tuple[Isolated, ...]  # one for each of `solved`


def section(cutter: Cutter, moves: Sequence[Move], number: int, purpose: Purpose) -> TrussSection:
    """The `moves` are all on one side of one cut. Sections are lettered a, b, ... by their `number`."""
    truss, structure, side = cutter.truss, cutter.structure, moves[0].side
    body = FreeBody("part", side.nodes, tuple(b.name for b in structure.bars if set(b.nodes) <= set(side.nodes)))
    cut = tuple(bar for bar in structure.bars if bar.name in side.bars)
    names = {node.position: node.name for node in structure.nodes}
    letters = (letter for primes in count() if (letter := "O" + "'" * primes) not in names.values())
    found, solved = [], []
    for move in moves:
        way = cutter.isolation(side, move.bar, cutter.known)
        assert way is not None
        about = "" if way.axis != "moment" else names.get(way.given) or names.setdefault(way.given, next(letters))
        equation, moved = balance(truss.loading, body, way.axis, about, way.given), []
        for bar in cut if about else ():
            if shorter := _at_far_end(equation, bar, way.given):
                equation = shorter
                moved.append((bar.name, bar.nodes[bar.first.name in side.nodes]))
        [group] = truss.solve([equation])
        solved.append(group)
        found.append(Isolated(structure.member(move.bar), way, about, tuple(moved)))
    letter = chr(ord("a") + number % 26) + "'" * (number // 26)
    return TrussSection(truss.forces, tuple(solved), letter, purpose, body, cut, tuple(found))


def _at_far_end(equation: BodyEquation, bar: Member, centre: Vector) -> BodyEquation | None:
    """A force may slide along its line, to where one of its components passes through the centre."""
    key = axial_key(bar)
    far, pull = (bar.second, bar.along) if bar.first.name in equation.body.nodes else (bar.first, -bar.along)
    lever, others = far.position - centre, [each for each in equation.unknowns if each[0] != key]
    shares = [(key, pair) for pair in ((pull.x, lever.y), (pull.y, -lever.x)) if all(pair)]
    if key in equation.coefficients and len(others) + len(shares) < len(equation.unknowns):
        return replace(equation, unknowns=(*shares, *others))
    return None
