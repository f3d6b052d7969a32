"""The equations of equilibrium of a part of a grid, term by term as they are written by hand."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Literal

from derive.exact import ONE, ZERO, Exact
from derive.methods.grid.grillage import Grillage, State
from derive.methods.grid.names import variable
from derive.methods.statics.balance import resultants
from derive.methods.writing import signed_product
from derive.model import MemberCouple, NodeForce, Settlement, Vector
from derive.model.grid import Beam, GridCouple, GridForce, Joint
from derive.steps import Line, Named, Number, Term


@dataclass(frozen=True)
class Balance:
    """Sums that come to zero: of forces ("z"), and of moments about axes through the node `about`.

    Those are "x" and "y", or for one straight beam its own axes of "bending" and "twist".
    """

    beams: tuple[Beam, ...]
    about: str
    sums: tuple[tuple[str, Line], ...]

    @property
    def holds(self) -> bool:
        return not any(line.result for _, line in self.sums)


def bodies(grillage: Grillage) -> list[tuple[Beam, ...]]:
    """The groups of beams that are rigidly joined."""
    groups: list[tuple[Beam, ...]] = [(beam,) for beam in grillage.grid.beams]
    for joint in grillage.grid.joints:
        met = [group for group in groups if not set(group).isdisjoint(grillage.grid.beams_at(joint))]
        groups = [group for group in groups if group not in met[1:]]
        groups[groups.index(met[0])] = tuple(beam for group in met for beam in group)
    return groups


def outer_forces(grillage: Grillage, beams: Collection[Beam]) -> dict[GridForce, tuple[int, Vector | None]]:
    """The reactions and contact forces on some beams, each with its sense, and its axis if it is a couple."""
    grid, joints = grillage.grid, _joints(grillage, beams)
    forces = {each.force: (1, each.axis) for each in grid.restraints if grid.stacks[each.node][-1] in joints}
    for contact in grid.contacts:
        if sense := (contact.upper in joints) - (contact.lower in joints):
            forces[contact.force] = sense, None
    return forces


def balance(state: State, beams: tuple[Beam, ...], about: str, unknown: Collection[GridForce] = ()) -> Balance:
    """The `unknown` forces are written by name, and the others by value."""
    grillage = state.grillage
    member = grillage.plan.member(beams[0].members[0])
    own = {"bending": member.top, "twist": member.along}
    axes = own if len(beams) == 1 else {"x": Vector(ONE, ZERO), "y": Vector(ZERO, ONE)}
    actions, centre = list(_actions(state, beams, unknown)), grillage.plan.node(about).position
    sums = {"z": [signed_product(size, sense) for size, sense, kind, _ in actions if kind == "force"]}
    for name, axis in axes.items():
        sums[name] = []
        for size, sense, kind, vector in actions:
            # An upward force at the lever r has the moment (r.y, -r.x).
            arm = axis.dot(vector if kind == "couple" else Vector(vector.y - centre.y, centre.x - vector.x))
            sums[name] += [signed_product(size, sense, arm)] if arm else []
    lines = ((name, Line.of(None, sum(terms[1:], terms[0]))) for name, terms in sums.items() if terms)
    return Balance(beams, about, tuple(lines))


def _actions(
    state: State, beams: tuple[Beam, ...], unknown: Collection[GridForce]
) -> Iterator[tuple[Term, Exact, Literal["force", "couple"], Vector]]:
    """Each one's size and sense, and a force's place or a couple's axis."""
    grillage, plan = state.grillage, state.grillage.plan
    for force, (sense, axis) in outer_forces(grillage, beams).items():
        value = state(force)
        if force in unknown or value:
            sign = 1 if force in unknown else value.sign() or 1
            size = Named(variable(grillage, force).name, value) if force in unknown else Number(value * sign)
            yield size, ONE * sense * sign, "couple" if axis else "force", axis or plan.node(force.node).position
    joints, members = _joints(grillage, beams), {name for beam in beams for name in beam.members}
    for load in state.loads:
        is_on = (
            grillage.grid.stacks[load.node][0] in joints
            if isinstance(load, NodeForce | GridCouple | Settlement)
            else load.member in members
        )
        if is_on and isinstance(load, GridCouple):
            yield Number(load.size), ONE, "couple", load.axis
        elif is_on and isinstance(load, MemberCouple):
            yield Number(load.size), ONE, "couple", plan.member(load.member).top
        elif is_on and not isinstance(load, GridCouple):
            yield from ((size, direction.y, "force", point) for size, point, direction in resultants(plan, load))


def _joints(grillage: Grillage, beams: Collection[Beam]) -> set[Joint]:
    return {joint for beam in beams for name in beam.members for joint in grillage.ends(grillage.plan.member(name))}
