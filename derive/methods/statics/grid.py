"""A grid by free bodies, with their equations of equilibrium term by term as they are written by hand."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from derive.exact import ONE, ZERO, Exact
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage, grillage_of
from derive.mechanics.primary import value_of
from derive.methods.statics.balance import resultants
from derive.methods.unit_load.tables import SegmentTable
from derive.methods.unit_load.work import simplest_origins
from derive.model import MemberCouple, Vector
from derive.model.grid import Beam, GridCouple, GridForce, Joint
from derive.model.loads import NodeLoad
from derive.steps import Equation, Line, Linear, Named, Number, Step, Term
from derive.steps.grid_names import variable
from derive.steps.sums import signed_product


@dataclass(frozen=True)
class GridBody:
    """Sums that come to zero: of forces ("z"), and of moments about axes through the node `about`.

    Those are "x" and "y", or for one straight beam its own axes of "bending" and "twist".
    """

    beams: tuple[Beam, ...]
    about: str
    sums: tuple[tuple[str, Line], ...]

    @property
    def holds(self) -> bool:
        return not any(line.result for _, line in self.sums)


@dataclass(frozen=True)
class GridStatics(Step):
    """Free bodies in the order they are solved. Each group of them gives the forces that go with it."""

    identity = "grid/statics"
    weight = 4
    forces: Forces
    solved: tuple[tuple[tuple[GridBody, ...], tuple[Line, ...]], ...]
    segments: SegmentTable

    def stated_equations(self) -> Sequence[Equation]:
        sums = (line.stages[0] for bodies, _ in self.solved for body in bodies for _, line in body.sums)
        return [Equation(form) for form in map(Linear.written_as, sums) if form.coefficients]


def grid_statics(forces: Forces) -> GridStatics:
    """Takes one body at a time while one has no more unknowns than equations, and then the rest together."""
    grillage = grillage_of(forces.structure)
    waiting, found = _bodies(grillage), set[GridForce]()
    solved: list[tuple[tuple[GridBody, ...], tuple[Line, ...]]] = []

    def unknown(body: tuple[Beam, ...]) -> list[GridForce]:
        return [force for force in _outer_forces(grillage, body) if force not in found]

    def written(body: tuple[Beam, ...]) -> GridBody:
        named = unknown(body)
        return grid_body(forces, body, named[0].node if named else body[0].nodes[0], named)

    def is_ready(body: tuple[Beam, ...]) -> bool:
        return len(unknown(body)) <= 2 + (len(body) > 1 or any(each.component == "T" for each in unknown(body)))

    while waiting:
        chosen = next(([body] for body in waiting if is_ready(body)), waiting)
        named = dict.fromkeys(force for body in chosen for force in unknown(body))
        results = tuple(variable(grillage, force).line(value_of(forces, force)) for force in named)
        solved.append((tuple(map(written, chosen)), results))
        found.update(named)
        waiting = [body for body in waiting if body not in chosen]
    return GridStatics(forces, tuple(solved), SegmentTable((forces,), simplest_origins([forces])))


def _bodies(grillage: Grillage) -> list[tuple[Beam, ...]]:
    """The groups of beams that are rigidly joined."""
    groups: list[tuple[Beam, ...]] = [(beam,) for beam in grillage.grid.beams]
    for joint in grillage.grid.joints:
        met = [group for group in groups if not set(group).isdisjoint(grillage.grid.beams_at(joint))]
        groups = [group for group in groups if group not in met[1:]]
        groups[groups.index(met[0])] = tuple(beam for group in met for beam in group)
    return groups


def _outer_forces(grillage: Grillage, beams: Collection[Beam]) -> dict[GridForce, tuple[int, Vector | None]]:
    """The reactions and contact forces on some beams, each with its sense, and its axis if it is a couple."""
    grid, joints = grillage.grid, _joints(grillage, beams)
    forces = {each.force: (1, each.axis) for each in grid.restraints if grid.stacks[each.node][-1] in joints}
    for contact in grid.contacts:
        if sense := (contact.upper in joints) - (contact.lower in joints):
            forces[contact.force] = sense, None
    return forces


def grid_body(forces: Forces, beams: tuple[Beam, ...], about: str, unknown: Collection[GridForce] = ()) -> GridBody:
    """The `unknown` forces are written by name, and the others by value."""
    grillage = grillage_of(forces.structure)
    member = grillage.plan.member(beams[0].members[0])
    own = {"bending": member.top, "twist": member.along}
    axes = own if len(beams) == 1 else {"x": Vector(ONE, ZERO), "y": Vector(ZERO, ONE)}
    actions, centre = list(_actions(forces, beams, unknown)), grillage.plan.node(about).position
    sums = {"z": [signed_product(size, sense) for size, sense, kind, _ in actions if kind == "force"]}
    for name, axis in axes.items():
        sums[name] = []
        for size, sense, kind, vector in actions:
            # An upward force at the lever r has the moment (r.y, -r.x).
            arm = axis.dot(vector if kind == "couple" else Vector(vector.y - centre.y, centre.x - vector.x))
            sums[name] += [signed_product(size, sense, arm)] if arm else []
    lines = ((name, Line.of(None, sum(terms[1:], terms[0]))) for name, terms in sums.items() if terms)
    return GridBody(beams, about, tuple(lines))


def _actions(
    forces: Forces, beams: tuple[Beam, ...], unknown: Collection[GridForce]
) -> Iterator[tuple[Term, Exact, Literal["force", "couple"], Vector]]:
    """Each one's size and sense, and a force's place or a couple's axis."""
    grillage = grillage_of(forces.structure)
    plan = grillage.plan
    for force, (sense, axis) in _outer_forces(grillage, beams).items():
        value = value_of(forces, force)
        if force in unknown or value:
            sign = 1 if force in unknown else value.sign() or 1
            size = Named(variable(grillage, force).name, value) if force in unknown else Number(value * sign)
            yield size, ONE * sense * sign, "couple" if axis else "force", axis or plan.node(force.node).position
    joints, members = _joints(grillage, beams), {name for beam in beams for name in beam.members}
    for load in forces.loading.loads:
        is_on = grillage.grid.stacks[load.node][0] in joints if isinstance(load, NodeLoad) else load.member in members
        if is_on and isinstance(load, GridCouple):
            yield Number(load.size), ONE, "couple", load.axis
        elif is_on and isinstance(load, MemberCouple):
            yield Number(load.size), ONE, "couple", plan.member(load.member).top
        elif is_on and not isinstance(load, GridCouple):
            yield from ((size, direction.y, "force", point) for size, point, direction in resultants(plan, load))


def _joints(grillage: Grillage, beams: Collection[Beam]) -> set[Joint]:
    return {joint for beam in beams for name in beam.members for joint in grillage.ends(grillage.plan.member(name))}
