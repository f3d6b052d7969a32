"""What sloping members add to a sway: their lengths, and the joints' movements by similar triangles."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from derive.exact import ONE, Exact
from derive.methods.end_moments.frame import Frame
from derive.model import Member, Vector
from derive.steps import Linear, Name


@dataclass(frozen=True)
class Slope:
    """The lengths of the members that have one run and one rise."""

    names: tuple[Name, ...]
    run: Exact
    rise: Exact
    length: Exact

    @property
    def holds(self) -> bool:
        return self.run**2 + self.rise**2 == self.length**2


@dataclass(frozen=True)
class Share:
    """A sum of joints' movements, times the ratio of two sides of a triangle."""

    moves: Linear
    top: Exact = ONE
    bottom: Exact = ONE


@dataclass(frozen=True)
class Relation:
    """The shares add up to the movement `name`, or to zero if there is none. `forms` has them all in the sways."""

    name: Name | None
    shares: tuple[Share, ...]
    forms: Mapping[Name, Linear]
    source: Member | str  # the member that keeps its length, or the node of a sloping roller

    @property
    def holds(self) -> bool:
        total = sum((each.moves * (each.top / each.bottom) for each in self.shares), Linear())
        return not total.with_forms(self.forms) - (self.forms[self.name] if self.name else Linear())


@dataclass(frozen=True)
class Linkage:
    in_turn: tuple[Relation, ...]  # each gives one movement from those before it
    together: tuple[Relation, ...]  # conditions in more than one unknown movement
    solved: Mapping[Name, Linear]  # the movements that are left to those
    given: Mapping[Name, Linear]  # the movements that the sways measure
    across: tuple[Relation, ...]  # of a member's second end from its first


def slopes(frame: Frame) -> tuple[Slope, ...]:
    alike: dict[tuple[Exact, Exact, Exact], list[Name]] = {}
    for member in frame.structure.members:
        if (side := sides(member)).x and side.y:
            run, rise = (each * (frame.structure.assumptions.sign(each) or 1) for each in (side.x, side.y))
            alike.setdefault((run, rise, member.length), []).append(frame.name("L", member.ends[0]))
    return tuple(Slope(tuple(names), *triangle) for triangle, names in alike.items())


def sides(member: Member) -> Vector:
    return member.second.position - member.first.position


def linkage(frame: Frame, offsets: Mapping[str, Linear]) -> Linkage | None:
    """None where every joint moves level or plumb, and no sloping chord turns: the figure then says it all."""
    sways = list(zip(frame.sway_names, frame.kinematics.sways, strict=True))
    is_oblique = any(move.x and move.y for _, sway in sways for move in sway.moves.values())
    if not (is_oblique or any(each.along.x and each.along.y and each.name in offsets for each in frame.members)):
        return None
    forms: dict[Name, Linear] = {}
    for node in frame.nodes:
        forms[_move(node, "dx")] = Linear({name: c for name, sway in sways if (c := sway.of(node).x)})
        forms[_move(node, "dy")] = Linear({name: c for name, sway in sways if (c := sway.of(node).y)})
    measured = [_move(sway.freedom.node, sway.freedom.component) for _, sway in sways if not sway.slide]

    def moving(node: str, component: str) -> Linear:
        return Linear.unknown(name) if forms[name := _move(node, component)] else Linear()

    def relative(member: Member) -> tuple[Linear, Linear]:
        x, y = (moving(member.second.name, way) - moving(member.first.name, way) for way in ("dx", "dy"))
        return x, y

    waiting: list[_Condition] = [(each, sides(each), *relative(each)) for each in frame.members]
    for each in frame.structure.restraints:
        if each.direction.x and each.direction.y and each.stiffness is None:
            waiting.append((each.node, each.direction, moving(each.node, "dx"), moving(each.node, "dy")))
    known = set(measured)
    in_turn = tuple(_in_turn(waiting, known, forms))
    together = tuple(
        Relation(None, _shares((x, side.x, ONE), (y, side.y, ONE)), forms, source)
        for source, side, x, y in waiting
        if (x * side.x + y * side.y).coefficients.keys() - known
    )
    solved = {name: form for name, form in forms.items() if form and name not in known}
    across = []
    for member in (each for each in frame.members if each.name in offsets and not each.slides):
        (x, y), side, name = relative(member), sides(member), frame.name("delta", member.ends[0])
        if (side.x and side.y) or len((x if side.y else y).coefficients) > 1:
            shares = _shares((x, side.y, member.length), (y, -side.x, member.length))
            across.append(Relation(name, shares, forms | {name: offsets[member.name]}, member))
    return Linkage(in_turn, together, solved, {name: forms[name] for name in measured}, tuple(across))


# Where it comes from, a direction, and the two parts of a movement that is square to that direction.
_Condition = tuple[Member | str, Vector, Linear, Linear]


def _in_turn(conditions: list[_Condition], known: set[Name], forms: Mapping[Name, Linear]) -> Iterator[Relation]:
    """Takes any condition with one unknown movement, until there is none. Adds what it finds to `known`."""
    count = -1
    while count < len(known):
        count = len(known)
        for source, side, x, y in conditions:
            unknown = (x * side.x + y * side.y).coefficients.keys() - known
            if len(unknown) == 1:
                known.add(name := unknown.pop())
                own, other, bottom, top = (x, y, side.x, side.y) if name in x.coefficients else (y, x, side.y, side.x)
                sense = own.coefficients[name]
                shares = _shares((Linear.unknown(name) - own * sense, ONE, ONE), (other, -top * sense, bottom))
                yield Relation(name, shares, forms, source)


def _shares(*parts: tuple[Linear, Exact, Exact]) -> tuple[Share, ...]:
    return tuple(Share(moves, top, bottom) for moves, top, bottom in parts if moves and top)


def _move(node: str, component: str) -> Name:
    return Name("Delta", f"{node}{'' if len(node) == 1 else ','}{component[1]}")
