"""Whether a grid stands, and which of its forces to release."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from derive.errors import InputError
from derive.exact import Exact, LinearSystem
from derive.methods.grid.grillage import Freedom, Grillage
from derive.model.grid import GridForce

MOST_NAMED = 6


def require_stable(grillage: Grillage) -> None:
    if moving := _moving(grillage.motions.null_space()):
        grid = grillage.grid
        remedy = "Add a support, or fix one against turning."
        if any(member.hinges for member in grillage.plan.members):
            remedy = "Add a support. A hinge breaks a beam: for beams that only lie on one another, use `resting`."
        elif len(grid.GJ) < len(grillage.plan.members) and len(grid.beams) > 1:
            remedy = "Add a support; or add `GJ: GJ`, so that the joints are rigid and the members resist twisting."
        raise InputError.of(f"the grid is a mechanism: {moving} without straining any member", remedy, "supports")


def choose(grillage: Grillage) -> list[GridForce]:
    """The file's redundants, and then as many others as it takes."""
    given = grillage.grid.redundants
    releases, needed = _released(grillage, given)
    if not needed:
        return releases
    if not grillage.static:
        cause = "the grid is statically determinate, so it has no redundants"
        raise InputError.of(cause, "Take `redundants` out.", "redundants")
    kept = {force: action for force, action in grillage.actions.items() if force not in given}
    moving = _moving(LinearSystem(grillage.freedoms, kept).null_space())
    names, others = (", ".join(map(grillage.grid.name_of, each)) for each in (given, _released(grillage, ())[0]))
    cause = f"releasing {names} leaves a mechanism in which {moving or 'a joint or a beam can spin'}"
    raise InputError.of(cause, f"Choose others, such as `redundants: [{others}]`.", "redundants")


def _released(grillage: Grillage, given: Sequence[GridForce]) -> tuple[list[GridForce], bool]:
    """Forces are kept, in order of preference, while they hold something new. Also: whether a given one has to be."""
    grid = grillage.grid
    wall = next((each.node for each in grid.restraints if each.axis is not None), None)
    ends = {node for beam in grid.beams for node in (beam.nodes[0], beam.nodes[-1])}

    def rank(force: GridForce) -> int:
        if force.kind != "reaction":
            return 5 if force.kind == "contact" else 0
        # Straight beams are best left simply supported, and a bent one as a cantilever.
        if force.node == wall and not grillage.is_straight:
            return 1
        return 4 if force.component != "Fz" else 2 if force.node in ends else 3

    held: LinearSystem[GridForce, Freedom] = LinearSystem(grillage.freedoms)
    for force in [*sorted((force for force in grillage.actions if force not in given), key=rank), *given]:
        held.add(force, grillage.actions[force])
    chosen = sorted((force for force in held.dependent if force not in given), key=lambda each: each.kind != "contact")
    return [*given, *chosen], any(force not in held.dependent for force in given)


def _moving(modes: Sequence[Mapping[Freedom, Exact]]) -> str:
    moved = (joint.node for mode in modes for (joint, axis), value in mode.items() if axis == "z" and value)
    nodes = sorted(set(moved))
    if len(nodes) > MOST_NAMED:
        nodes[MOST_NAMED - 1 :] = [f"{len(nodes) - MOST_NAMED + 1} other nodes"]
    return " and ".join(filter(None, (", ".join(nodes[:-1]), nodes[-1]))) + " can move up and down" if nodes else ""
