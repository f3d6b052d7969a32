"""A structure's shape, supports, joints and spread loads in words."""

from __future__ import annotations

from derive.catalogue import gettext
from derive.exact import Exact
from derive.figures.toolkit.description import sentence, series, spoken, way
from derive.figures.toolkit.scene import Scene
from derive.model import DistributedLoad, Structure
from derive.model.grid import Grid
from derive.model.loads import FormulaLoad
from derive.notation import Notation
from derive.steps import INTENSITY, LENGTH


def geometry(structure: Structure, n: Notation) -> str:
    def length(value: Exact) -> str:
        return spoken(n.slashed.quantity(value, LENGTH))

    if structure.kind == "beam":
        spans = series(f"{each.name} {length(each.length)}" for each in structure.members)
        return sentence(gettext("A horizontal beam, with the lengths {spans}."), spans=spans)
    return sentence(
        gettext("Its members are {members}. Its joints, by their x and y, are {nodes}."),
        members=series(each.name for each in structure.members),
        nodes=series(f"{each.name} ({length(each.position.x)}; {length(each.position.y)})" for each in structure.nodes),
    )


def support(scene: Scene, node: str) -> str:
    restraints = scene.structure.restraints_at(node)
    held = [each for each in restraints if each.stiffness is None]
    moves = sum(each.component != "M" for each in held)
    if any(each.component == "M" for each in held):
        kinds = gettext("{node} is held against turning."), gettext("{node} is guided."), gettext("{node} is fixed.")
    else:
        kinds = "", gettext("{node} is on a roller."), gettext("{node} is pinned.")
    sprung = gettext("{node} is held by a spring.") * (len(held) < len(restraints))
    return sentence(f"{kinds[min(moves, 2)]} {sprung}".strip(), node=node)


def grid_supports(grid: Grid) -> str:
    turning = dict.fromkeys(each.node for each in grid.restraints if each.axis)
    nodes = series(dict.fromkeys(each.node for each in grid.restraints))
    held = sentence(gettext("It is held against turning at {nodes}."), nodes=series(turning)) * bool(turning)
    return f"{sentence(gettext('It is supported at {nodes}.'), nodes=nodes)} {held}".strip()


def joints(scene: Scene, node: str) -> str:
    meeting = [each for each in scene.structure.members_at(node) if not each.is_bar]
    kinds = (
        (gettext("There is a hinge at {node}."), any(node in each.hinges for each in meeting)),
        (gettext("There is a sliding joint at {node}."), any(node in each.slides for each in meeting)),
        (gettext("There is a spring joint at {node}."), any(each.spring_at(node) for each in meeting)),
    )
    return sentence(" ".join(message for message, is_there in kinds if is_there), node=node)


def spread(scene: Scene, load: DistributedLoad, bare: bool) -> str:
    n, shape = scene.n, load.shape if isinstance(load, FormulaLoad) else 1
    sizes = (load.start_size * shape, load.end_size * shape)
    first, last = (spoken(n.quantity(size, None if bare else INTENSITY)) for size in sizes)
    start, end = (spoken(n.number(at)) for at in (load.start, load.end))
    slots = {"member": load.member, "start": start, "end": end, "way": way(scene.value.vector(load.direction))}
    if first == last:
        message = gettext("A distributed load of {first} acts {way} on {member}, from {start} to {end}.")
    else:
        message = gettext("A load that varies from {first} to {last} acts {way} on {member}, from {start} to {end}.")
    return sentence(message, first=first, last=last, **slots)
