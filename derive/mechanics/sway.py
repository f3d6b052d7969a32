"""How the joints of an axially rigid frame can translate, found from its geometry as if every joint were a pin."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.loading import Freedom, Loading
from derive.mechanics.response import translation
from derive.mechanics.symmetry import find_mirror, load_symmetry
from derive.model import Member, Structure, Vector


@dataclass(frozen=True)
class Movement:
    """The joints' translations and the members' clockwise chord rotations. Zero ones are left out."""

    nodes: Sequence[str]  # those considered
    moves: Mapping[str, Vector]
    chords: Mapping[str, Exact]

    def of(self, node: str) -> Vector:
        return self.moves.get(node, Vector())

    def chord(self, member: str) -> Exact:
        return self.chords.get(member, ZERO)


@dataclass(frozen=True)
class Sway(Movement):
    """The movement in which `freedom` is one, and the freedoms of all other sways are zero."""

    freedom: Freedom


@dataclass(frozen=True)
class Kinematics:
    sways: tuple[Sway, ...]
    imposed: Movement  # by settlement, temperature and misfit, while no sway takes place
    possible: int  # sways that the geometry allows, before symmetry rules any out
    symmetry: int  # 1 or -1 if symmetric or antisymmetric loads rule some out, else 0


def kinematics(
    loading: Loading, members: Sequence[Member], nodes: Sequence[str], by_symmetry: bool = True
) -> Kinematics:
    """The sways of the part of a structure that `members` and `nodes` make up."""
    structure = loading.structure
    system: LinearSystem[object, Freedom] = LinearSystem(_preferred_last(structure, nodes), ordered=True)
    imposed: dict[object, Exact] = {}
    for restraint in structure.restraints:
        if restraint.stiffness is None and restraint.component != "M":
            system.add(restraint.name, _along(restraint.node, restraint.direction))
            imposed[restraint.name] = loading.movement(restraint)
    for member in members:
        # The whole chord, not its unit vector, keeps roots out of the pivots.
        chord = member.second.position - member.first.position
        system.add(member.ends, _along(member.first.name, -chord) | _along(member.second.name, chord))
        imposed[member.ends] = loading.span(member).strain * chord.dot(chord)
    possible = len(system.free)
    symmetry = _mirror_sways(system, loading, nodes) if possible and by_symmetry else 0
    sways = (
        Sway(nodes, *_moved(system.solve({}, {free: ONE}), members, nodes), free) for free in reversed(system.free)
    )
    given = Movement(nodes, *_moved(system.solve(imposed) if any(imposed.values()) else {}, members, nodes))
    return Kinematics(tuple(sways), given, possible, symmetry if len(system.free) < possible else 0)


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


def _moved(
    solution: Mapping[Freedom, Exact], members: Sequence[Member], nodes: Sequence[str]
) -> tuple[dict[str, Vector], dict[str, Exact]]:
    moves = {node: move for node in nodes if (move := translation(solution, node))}
    chords = {}
    for member in members:
        if member.first.name in moves or member.second.name in moves:
            chord = member.second.position - member.first.position
            relative = translation(solution, member.second.name) - translation(solution, member.first.name)
            if turn := chord.moment(relative):
                chords[member.name] = turn / chord.dot(chord)
    return moves, chords
