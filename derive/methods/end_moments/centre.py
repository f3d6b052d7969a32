"""Where the lines of a swaying part's legs meet, and the arms of their shears, by similar triangles."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.mechanics.sway import Sway
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.geometry import sides
from derive.model import End, Vector
from derive.steps import LENGTH, Line, Name, Number, Term
from derive.steps.sums import added


@dataclass(frozen=True)
class Meeting:
    """The centre's distances from `node`, upright and level, where they are not zero. Each line gives a size."""

    node: str
    height: Line | None
    aside: Line | None
    arms: tuple[Line, ...]


def meeting(frame: Frame, sway: Sway, legs: Sequence[End], centre: Vector, turn: Exact) -> Meeting | None:
    """None unless the legs and rollers give two lines that cross."""
    structure = frame.structure
    lines = [(leg.node, sides(structure.member(leg.member))) for leg in legs]
    rollers = (each for node in sway.moves for each in structure.restraints_at(node) if each.stiffness is None)
    lines += [(each.node, each.direction) for each in rollers if each.direction]
    lines.sort(key=lambda line: (not line[1].y, bool(line[1].x)))  # upright ones first, and level ones last
    crossing = [line for line in lines[1:] if line[1].moment(lines[0][1])]
    if not crossing:
        return None
    (node, first), (other, second) = lines[0], crossing[0]
    place = structure.node(node).position
    gap, offset = structure.node(other).position - place, centre - place

    def sign(value: Exact) -> int:
        return structure.assumptions.sign(value) or 1

    def size(value: Exact) -> Term:
        return Number(value * sign(value))

    def signed(*parts: tuple[Term, Exact]) -> Term:
        """The size of a sum, from each part's size and its value."""
        sense = sign(sum((value for _, value in parts), ZERO))
        terms = [term if term.value == value * sense else -term for term, value in parts if value]
        return added(sorted(terms, key=lambda term: sign(term.value) < 0))

    def line(letter: str, at: str, term: Term, value: Exact) -> Line:
        result = value * sign(value)
        return Line(Name(letter, at), (-term if term.value == -result else term,), result, LENGTH)

    term = size(gap.y)
    if second.y:
        leans = [(size(each.x) / size(each.y), each.x / each.y * way) for each, way in ((first, 1), (second, -1))]
        level = signed((size(gap.x), gap.x), (size(gap.y) * size(second.x) / size(second.y), gap.y * leans[1][1]))
        term = level / signed(*leans) if first.x else level * size(second.y) / size(second.x)
    height = line("h", node, term, offset.y)
    aside = line("b", node, height.named * size(first.x) / size(first.y), offset.x)
    arms = {}
    for leg in legs:
        member, start = structure.member(leg.member), structure.node(leg.node).position - place
        side = sides(member)
        if side.y:
            term = signed((height.named, offset.y), (size(start.y), -start.y))
            term = term * Number(member.length) / size(side.y) if side.x else term
        else:
            term = signed((aside.named, offset.x), (size(start.x), -start.x))
        arms[leg.node] = line("r", leg.node, term, sway.chord(leg.member) * member.length / turn)
    return Meeting(node, height if offset.y else None, aside if offset.x else None, tuple(arms.values()))
