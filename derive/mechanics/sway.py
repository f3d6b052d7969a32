"""How the joints of an axially rigid frame can translate, found from its geometry as if every joint were a pin.

A rigid member takes its joints round with it, and a sliding end moves across its member on its own.
"""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.loading import Freedom, Loading
from derive.mechanics.response import translation
from derive.mechanics.span import Span
from derive.mechanics.symmetry import find_mirror, load_symmetry
from derive.model import End, Member, Restraint, Structure, Vector


@dataclass(frozen=True)
class Movement:
    """The joints' translations and the members' clockwise chord rotations. Zero ones are left out."""

    nodes: Sequence[str]  # those considered
    moves: Mapping[str, Vector]
    chords: Mapping[str, Exact]
    turns: Mapping[str, Exact] = field(default_factory=dict, kw_only=True)  # of the joints of rigid members
    ends: Mapping[End, Vector] = field(default_factory=dict, kw_only=True)  # the translations of all sliding ends

    def of(self, node: str) -> Vector:
        return self.moves.get(node, Vector())

    def at(self, end: End) -> Vector:
        return self.ends[end] if end in self.ends else self.of(end.node)

    def turn(self, node: str) -> Exact:
        return self.turns.get(node, ZERO)

    def along(self, restraint: Restraint) -> Exact:
        node = restraint.node
        return self.turn(node) if restraint.component == "M" else self.of(node).dot(restraint.direction)

    def chord(self, member: str) -> Exact:
        return self.chords.get(member, ZERO)


@dataclass(frozen=True)
class Sway(Movement):
    """The movement in which `freedom` is one, and the freedoms of all other sways are zero.

    If `slide` is given, it is that end which moves by one, square to its member and in the sense of `freedom`.
    """

    freedom: Freedom
    slide: End | None = None


@dataclass(frozen=True)
class Kinematics:
    sways: tuple[Sway, ...]
    imposed: Movement  # by settlement, temperature and misfit, while no sway takes place
    possible: int  # sways that the geometry allows, before symmetry rules any out
    symmetry: int  # 1 or -1 if symmetric or antisymmetric loads rule some out, else 0


def kinematics(
    loading: Loading,
    members: Sequence[Member],
    nodes: Sequence[str],
    by_symmetry: bool = True,
    guided: Collection[str] = (),
) -> Kinematics:
    """The sways of the part of a structure that `members` and `nodes` make up.

    The chords of `guided` members are kept from turning: their sliding ends go along with the others.
    """
    structure = loading.structure
    rigid = [end for member in members if member.is_rigid for end in member.ends if member.turns_with(end.node)]
    turns = dict.fromkeys(Freedom(end.node, "rotation") for end in rigid)
    slides = [Freedom.slip(End(member.name, node)) for member in members for node in member.slides]
    system: LinearSystem[object, Freedom] = LinearSystem(
        [*turns, *slides, *_preferred_last(structure, nodes)], ordered=True
    )
    imposed: dict[object, Exact] = {}
    for restraint in structure.restraints:
        if restraint.stiffness is None and restraint.component != "M":
            system.add(restraint.name, _along(restraint.node, restraint.direction))
            imposed[restraint.name] = loading.movement(restraint)
        elif restraint.stiffness is None and (turn := Freedom(restraint.node, "rotation")) in turns:
            system.add(restraint.name, {turn: ONE})
            imposed[restraint.name] = loading.movement(restraint)
    for end in rigid:
        member = structure.member(end.member)
        system.add(end, {Freedom(end.node, "rotation"): member.length**2} | _offset(member))
        imposed[end] = free_turn(loading.span(member), end) * member.length**2
    for member in members:
        if member.name in guided:
            system.add(("guided", member.name), _offset(member))
        # The whole chord, not its unit vector, keeps roots out of the pivots.
        chord = member.second.position - member.first.position
        system.add(member.ends, _along(member.first.name, -chord) | _along(member.second.name, chord))
        imposed[member.ends] = loading.span(member).strain * chord.dot(chord)
    possible = len(system.free)
    symmetry = _mirror_sways(system, loading, nodes) if possible and by_symmetry and not slides else 0
    sways = (_sway(system, free, structure, members, nodes) for free in reversed(system.free))
    given = _moved(system.solve(imposed) if any(imposed.values()) else {}, members, nodes)
    return Kinematics(tuple(sways), given, possible, symmetry if len(system.free) < possible else 0)


def free_turn(span: Span, end: End) -> Exact:
    """How far a free curvature turns a member's end clockwise from its chord."""
    return span.curvature * span.member.length / (2 if end == span.member.ends[0] else -2)


def _offset(member: Member) -> dict[Freedom, Exact]:
    """The second end's movement towards the top, less the first's, times the length.

    A sliding end's own freedom stands here for its whole movement across the member.
    """
    row: dict[Freedom, Exact] = {}
    for end, weight in zip(member.ends, (-member.length, member.length), strict=True):
        row |= {Freedom.slip(end): weight} if end.node in member.slides else _along(end.node, member.top * weight)
    return row


def _sway(
    system: LinearSystem[object, Freedom],
    free: Freedom,
    structure: Structure,
    members: Sequence[Member],
    nodes: Sequence[str],
) -> Sway:
    size, freedom, slide = ONE, free, None
    if free.component == "slip":
        top, slide = structure.member(free.member).top, End(free.member, free.node)
        size *= structure.assumptions.sign(top.y or top.x) or 1
        freedom = Freedom(free.node, "dy" if top.y else "dx")
    moved = _moved(system.solve({}, {free: size}), members, nodes)
    return Sway(nodes, moved.moves, moved.chords, freedom, slide, turns=moved.turns, ends=moved.ends)


def _preferred_last(structure: Structure, nodes: Sequence[str]) -> list[Freedom]:
    """The last freedoms stay free. People measure a sway horizontally, and at the head of a column if they can."""
    ranked = sorted(nodes, key=lambda node: all(member.along.x for member in structure.members_at(node)))[::-1]
    return [*(Freedom(node, "dy") for node in ranked), *(Freedom(node, "dx") for node in ranked)]


def _along(node: str, direction: Vector) -> dict[Freedom, Exact]:
    return {Freedom(node, "dx"): direction.x, Freedom(node, "dy"): direction.y}


def _mirror_sways(system: LinearSystem[object, Freedom], loading: Loading, nodes: Sequence[str]) -> int:
    """Adds the conditions that the movement has the symmetry of the loads, and returns that symmetry."""
    mirror = find_mirror(loading.structure)
    sense = load_symmetry(loading, mirror) if mirror else 0
    if mirror is None or not sense:
        return 0

    def add(*terms: tuple[Freedom, int]) -> None:
        row: dict[Freedom, Exact] = {}
        for freedom, factor in terms:
            row[freedom] = row.get(freedom, ZERO) + factor
        system.add(terms, row)

    # Where one support alone holds the structure sideways, the axis itself may shift.
    shift = [(Freedom(node, "dx"), -1) for node in (nodes[0], mirror.nodes[nodes[0]]) if mirror.slides and sense > 0]
    for node in nodes:
        image = mirror.nodes[node]
        add((Freedom(node, "dy"), 1), (Freedom(image, "dy"), -sense))
        if loading.structure.kind != "beam":
            add((Freedom(node, "dx"), 1), (Freedom(image, "dx"), sense), *shift)
    return sense


def _moved(solution: Mapping[Freedom, Exact], members: Sequence[Member], nodes: Sequence[str]) -> Movement:
    moves = {node: move for node in nodes if (move := translation(solution, node))}
    turns = {node: turn for node in nodes if (turn := solution.get(Freedom(node, "rotation")))}
    chords, ends = dict[str, Exact](), dict[End, Vector]()
    movement = Movement(nodes, moves, chords, turns=turns, ends=ends)
    for member in members:
        for end in (End(member.name, node) for node in member.slides):
            along = member.along * movement.of(end.node).dot(member.along)
            ends[end] = along + member.top * solution.get(Freedom.slip(end), ZERO)
        if relative := movement.at(member.ends[1]) - movement.at(member.ends[0]):
            chord = member.second.position - member.first.position
            if turn := chord.moment(relative):
                chords[member.name] = turn / chord.dot(chord)
    return movement
