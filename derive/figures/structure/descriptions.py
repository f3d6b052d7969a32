"""A structure's shape, supports, joints and loads in words."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import assert_never

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.toolkit import values
from derive.figures.toolkit.description import sentence, series, spoken, turn, way
from derive.figures.toolkit.scene import Scene
from derive.model import (
    DistributedLoad,
    Load,
    Member,
    MemberCouple,
    Misfit,
    NodeCouple,
    NodeForce,
    PointLoad,
    Settlement,
    Structure,
    SupportRotation,
    Temperature,
    Vector,
)
from derive.model.grid import Grid
from derive.model.loads import FormulaLoad
from derive.notation import Notation
from derive.steps import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT


def length(n: Notation, value: Exact) -> str:
    n = n.slashed
    return spoken((n.decimal if value.is_number and n.units else n).quantity(value, LENGTH))


def geometry(structure: Structure, n: Notation) -> str:
    if structure.kind == "beam":
        spans = series(f"{each.name} {length(n, each.length)}" for each in structure.members)
        return sentence(gettext("A horizontal beam, with the lengths {spans}."), spans=spans)

    def named(member: Member) -> str:
        if member.name == "".join(member.nodes):
            return member.name
        first, last = member.nodes
        return sentence(gettext("{member} from {first} to {last}"), member=member.name, first=first, last=last)

    kinds = (
        (gettext("Its members are {members}."), structure.flexural),
        (gettext("Its pin-ended bars are {members}."), structure.bars),
    )
    nodes = series(f"{x.name} ({length(n, x.position.x)}; {length(n, x.position.y)})" for x in structure.nodes)
    said = [sentence(message, members=series(map(named, members))) for message, members in kinds if members]
    return " ".join([*said, sentence(gettext("Its joints, by their x and y, are {nodes}."), nodes=nodes)])


def where(n: Notation, member: Member, at: Exact) -> str:
    message = gettext("on {member}, {distance} from {node}")
    if at and at != member.length:
        return sentence(message, member=member.name, distance=length(n, at), node=member.first.name)
    return end_of(member, member.nodes[bool(at)])


def at_node(node: str) -> str:
    return sentence(gettext("at {node}"), node=node)


def heading(n: Notation, direction: Vector) -> str:
    """With its angle if it is inclined, or its components if symbols leave the angle open."""
    x, y = n.valued(direction.x), n.valued(direction.y)
    if not (x.is_number and y.is_number):
        return sentence(gettext("in the direction ({x}; {y})"), x=spoken(n.exact(x)), y=spoken(n.exact(y)))
    right, up = float(x), float(y)
    slope = round(math.degrees(math.atan2(abs(up), abs(right))), 1)
    if slope in (0, 90):
        return way(complex(right, up))
    quadrant = way(complex(math.copysign(1, right), math.copysign(1, up)))
    return sentence(gettext("{way} at {angle}° to the horizontal"), way=quadrant, angle=f"{slope:g}")


def support(scene: Scene, node: str) -> str:
    restraints = scene.structure.restraints_at(node)
    held = [each for each in restraints if each.stiffness is None]
    moves = [each for each in held if each.component != "M"]
    if any(each.component == "M" for each in held):
        kinds = gettext("{node} is held against turning."), gettext("{node} is guided."), gettext("{node} is fixed.")
    else:
        kinds = "", gettext("{node} is on a roller."), gettext("{node} is pinned.")
    said = [sentence(kinds[min(len(moves), 2)], node=node)]
    if len(moves) == 1 and (moves[0].component != "Fy" or len(held) > 1):
        line = heading(scene.n, moves[0].direction)
        said.append(sentence(gettext("Its reaction acts {way}, or the opposite way."), way=line))
    springs = {
        "Fx": gettext("{node} is held by a horizontal spring."),
        "Fy": gettext("{node} is held by a vertical spring."),
        "R": gettext("{node} is held by an inclined spring."),
        "M": gettext("{node} is held by a rotational spring."),
    }
    said += [sentence(springs[each.component], node=node) for each in restraints if each.stiffness is not None]
    return " ".join(filter(None, said))


def spring(place: str, stiffness: str, component: str) -> str:
    message = {
        "M": gettext("The rotational spring {place} has the stiffness {stiffness}."),
        "Fx": gettext("The horizontal spring {place} has the stiffness {stiffness}."),
    }.get(component, gettext("The spring {place} has the stiffness {stiffness}."))
    return sentence(message, place=place, stiffness=spoken(stiffness))


def has(member: str, rigidity: str) -> str:
    return sentence(gettext("{member} has the rigidity {rigidity}."), member=member, rigidity=spoken(rigidity))


def point(letter: str, place: str) -> str:
    return sentence(gettext("The point {letter} is {place}."), letter=spoken(letter), place=place)


def section(letter: str, place: str) -> str:
    message = gettext("The section {letter} is {place}.") if letter else gettext("The section is {place}.")
    return sentence(message, letter=spoken(letter), place=place)


def grid_supports(grid: Grid) -> Iterator[str]:
    """And how its beams meet."""
    kinds = {
        "Fz": gettext("It is supported at {nodes}."),
        "M": gettext("It is held against bending rotation at {nodes}."),
        "T": gettext("It is held against twisting at {nodes}."),
        "Mx": gettext("It is held against turning about x at {nodes}."),
        "My": gettext("It is held against turning about y at {nodes}."),
    }
    for component, message in kinds.items():
        if nodes := [each.node for each in grid.restraints if each.force.component == component]:
            yield sentence(message, nodes=series(nodes))
    if rigid := [joint.node for joint in grid.joints if len(grid.beams_at(joint)) > 1]:
        yield sentence(gettext("Its beams are rigidly joined at {nodes}."), nodes=series(rigid))
    for each in grid.contacts:
        upper, lower = (series(beam.name for beam in grid.beams_at(joint)) for joint in (each.upper, each.lower))
        yield sentence(gettext("At {node}, {upper} rests on {lower}."), node=each.upper.node, upper=upper, lower=lower)


def joints(scene: Scene, node: str) -> str:
    meeting = [each for each in scene.structure.members_at(node) if not each.is_bar]
    kinds = (
        (gettext("There is a hinge {place}."), [each for each in meeting if node in each.hinges]),
        (gettext("There is a sliding joint {place}."), [each for each in meeting if node in each.slides]),
        (gettext("There is a spring joint {place}."), [each for each in meeting if each.spring_at(node)]),
    )
    said = []
    for message, members in (kind for kind in kinds if kind[1]):
        if len(meeting) - len(members) > 1:  # the others stay joined, so it matters which member has it
            said += [sentence(message, place=end_of(each, node)) for each in members]
        else:
            said.append(sentence(message, place=at_node(node)))
    return " ".join(said)


def end_of(member: Member, node: str) -> str:
    return sentence(gettext("on {member}, at its end {node}"), member=member.name, node=node)


def force(size: str, sense: str, place: str) -> str:
    return sentence(gettext("A force of {size} acts {way} {place}."), size=spoken(size), way=sense, place=place)


def moment(size: str, clockwise: bool, place: str) -> str:
    message = gettext("A moment of {size} acts {way} {place}.")
    return sentence(message, size=spoken(size), way=turn(clockwise), place=place)


def grid_moment(n: Notation, size: str, axis: Vector, place: str) -> str:
    x, y = (spoken(n.number(part)) for part in (axis.x, axis.y))
    named = {("1", "0"): "+x", ("−1", "0"): "−x", ("0", "1"): "+y", ("0", "−1"): "−y"}.get((x, y), f"({x}; {y})")
    message = gettext("A moment of {size} acts {place}, right-handed about the direction {axis}.")
    return sentence(message, size=spoken(size), place=place, axis=named)


def face(place: str, outward: complex, arrows: Mapping[str, tuple[int, str]]) -> str:
    """The forces on a member's end or on a cut, as `exploded.end_arrows` takes them."""
    told = []
    for letter, (sign, text) in sorted(arrows.items(), key=lambda arrow: "NVM".index(arrow[0])):
        if letter == "N":
            pulls, pushes = (
                gettext("an axial force of {size} pulling {way}"),
                gettext("an axial force of {size} pushing {way}"),
            )
            message, sense = pulls if sign > 0 else pushes, way(outward * sign)
        elif letter == "V":
            message, sense = gettext("a shear of {size} {way}"), way(outward * -1j * sign)
        else:
            message, sense = gettext("a moment of {size} {way}"), turn(sign > 0)
        told.append(sentence(message, size=spoken(text), way=sense))
    message = gettext("The forces {place}: {forces}.") if told else gettext("No force acts {place}.")
    return sentence(message, place=place, forces=series(told))


def on_cut(member: Member) -> str:
    return sentence(gettext("on the cut through {member}"), member=member.name)


def pull(bar: Member, name: str, node: str, direction: complex) -> str:
    message = gettext("The force {name} in {bar} pulls {way} on {node}.")
    return sentence(message, name=spoken(name), bar=bar.name, way=way(direction), node=node)


def place_of(scene: Scene, load: NodeForce | NodeCouple | PointLoad | MemberCouple) -> str:
    if isinstance(load, NodeForce | NodeCouple):
        return at_node(load.node)
    return where(scene.n, scene.structure.member(load.member), load.at)


def loading(scene: Scene, load: Load, bare: bool, note: str) -> str:
    """Nothing for a load of no size. `note` names its load case."""
    n = scene.n
    if isinstance(load, DistributedLoad):
        return _spread(scene, load, bare, note) if load.start_size or load.end_size else ""
    if isinstance(load, Temperature):
        return _temperature(n, load, note)
    if not load.size:
        return ""
    match load:
        case NodeForce() | PointLoad():
            sense, size = values.magnitude(n, load.size, FORCE, bare=bare)
            return force(size + note, heading(n, load.direction * sense), place_of(scene, load))
        case NodeCouple() | MemberCouple():
            sense, size = values.magnitude(n, load.size, MOMENT, bare=bare)
            return moment(size + note, sense > 0, place_of(scene, load))
        case Settlement() | SupportRotation() | Misfit():
            return _imposed(n, load, note)
        case _:
            assert_never(load)


def _imposed(n: Notation, load: Settlement | SupportRotation | Misfit, note: str) -> str:
    sense, dimension = values.sign_of(n, load.size) or 1, ANGLE if isinstance(load, SupportRotation) else LENGTH
    size = spoken((values.movement(n, load.size * sense, dimension) or n.exact(load.size * sense)) + note)
    if isinstance(load, Misfit):
        long, short = gettext("{member} was made {size} too long."), gettext("{member} was made {size} too short.")
        return sentence(long if sense > 0 else short, member=load.member, size=size)
    if isinstance(load, SupportRotation):
        message = gettext("The support at {node} turns {way} by {size}.")
        return sentence(message, node=load.node, way=turn(sense > 0), size=size)
    if (direction := load.direction * sense).y == -1:
        return sentence(gettext("The support at {node} settles by {size}."), node=load.node, size=size)
    message = gettext("The support at {node} moves {way} by {size}.")
    return sentence(message, node=load.node, way=heading(n, direction), size=size)


def _temperature(n: Notation, load: Temperature, note: str) -> str:
    top, bottom = (
        spoken("+" * (rise.is_number and rise.sign() == 1) + n.exact(rise) + n.degree * rise.is_number + note)
        for rise in (load.top, load.bottom)
    )
    if load.top == load.bottom:
        message = gettext("The temperature of {member} changes by {top}.")
    else:
        message = gettext("The temperature of {member} changes by {top} on its top face and {bottom} on its bottom.")
    return sentence(message, member=load.member, top=top, bottom=bottom)


def _spread(scene: Scene, load: DistributedLoad, bare: bool, note: str) -> str:
    n, shape, member = scene.n, load.shape if isinstance(load, FormulaLoad) else 1, scene.structure.member(load.member)
    sizes = (load.start_size * shape, load.end_size * shape)
    first, last = (spoken(n.quantity(size, None if bare else INTENSITY) + note) for size in sizes)
    if not load.start and load.end == member.length:
        reach = gettext("on {member}, from {node} to {far}")
    else:
        reach = gettext("on {member}, between {start} and {end} from {node}")
    start, end, (node, far) = length(n, load.start), length(n, load.end), member.nodes
    place = sentence(reach, member=member.name, start=start, end=end, node=node, far=far)
    if first == last:
        message = gettext("A distributed load of {first} acts {way} {place}.")
    else:
        message = gettext("A load that varies from {first} to {last} acts {way} {place}.")
    said = sentence(message, first=first, last=last, way=heading(n, load.direction), place=place)
    return f"{said} {gettext('It is per unit of projected length.')}" if load.share != 1 else said
