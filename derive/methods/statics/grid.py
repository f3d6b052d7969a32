"""A grid by free bodies, with their equations of equilibrium term by term as they are written by hand."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from derive.errors import InputError
from derive.exact import ONE, ZERO, Exact, Polynomial, symbol
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage, grillage_of
from derive.mechanics.primary import value_of
from derive.methods.asked.curves import spelt_out
from derive.methods.statics.balance import resultants
from derive.methods.statics.cuts import Cut
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.methods.unit_load.work import simplest_origins
from derive.model import Load, MemberCouple, Vector
from derive.model.grid import Beam, GridCouple, GridForce, Joint
from derive.model.loads import NodeLoad
from derive.steps import Equation, Line, Linear, Named, Number, Step, Term
from derive.steps.elimination import Variable
from derive.steps.grid_names import variable
from derive.steps.sums import added, signed_product

# A size and a sense, and a force's place or a couple's axis.
Action: TypeAlias = tuple[Term, Exact, Literal["force", "couple"], Vector]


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
class GridCut:
    """The moments about a cut at x, across its member and along it, and the `moment` and `torque` that are tabled."""

    bending: Term
    moment: Polynomial
    twist: Term
    torque: Exact

    @property
    def holds(self) -> bool:
        return self.bending.value == self.moment(symbol("x")) and self.twist.value == self.torque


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


def grid_statics(forces: Forces, released: Collection[GridForce] = (), mark: str = "") -> GridStatics:
    """Takes one body at a time while one has no more unknowns than equations, and then the rest together.

    For a case on a primary structure, the `released` forces are known and the others' names carry its `mark`.
    """
    grillage = grillage_of(forces.structure)
    waiting, found = _bodies(grillage), set(released)
    solved: list[tuple[tuple[GridBody, ...], tuple[Line, ...]]] = []

    def unknown(body: tuple[Beam, ...]) -> list[GridForce]:
        return [force for force in _outer_forces(grillage, _joints(grillage, body)) if force not in found]

    def written(body: tuple[Beam, ...]) -> GridBody:
        named = unknown(body)
        return grid_body(forces, body, named[0].node if named else body[0].nodes[0], named, mark)

    def is_ready(body: tuple[Beam, ...]) -> bool:
        return len(unknown(body)) <= 2 + (len(body) > 1 or any(each.component == "T" for each in unknown(body)))

    while waiting:
        chosen = next(([body] for body in waiting if is_ready(body)), waiting)
        named = dict.fromkeys(force for body in chosen for force in unknown(body))
        results = tuple(_variable(grillage, force, mark).line(value_of(forces, force)) for force in named)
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


def _variable(grillage: Grillage, force: GridForce, mark: str) -> Variable:
    own = variable(grillage, force)
    return replace(own, name=replace(own.name, upper=own.name.upper + mark))


def _outer_forces(grillage: Grillage, joints: Collection[Joint]) -> dict[GridForce, tuple[int, Vector | None]]:
    """The reactions and contact forces on some joints, each with its sense, and its axis if it is a couple."""
    grid = grillage.grid
    forces = {each.force: (1, each.axis) for each in grid.restraints if grid.stacks[each.node][-1] in joints}
    for contact in grid.contacts:
        if sense := (contact.upper in joints) - (contact.lower in joints):
            forces[contact.force] = sense, None
    return forces


def grid_body(
    forces: Forces, beams: tuple[Beam, ...], about: str, unknown: Collection[GridForce] = (), mark: str = ""
) -> GridBody:
    """The `unknown` forces are written by name, and the others by value."""
    grillage = grillage_of(forces.structure)
    member = grillage.plan.member(beams[0].members[0])
    own = {"bending": member.top, "twist": member.along}
    axes = own if len(beams) == 1 else {"x": Vector(ONE, ZERO), "y": Vector(ZERO, ONE)}
    members = {name for beam in beams for name in beam.members}
    actions = list(_actions(forces, _joints(grillage, beams), members, unknown, mark))
    sums = {"z": [signed_product(size, sense) for size, sense, kind, _ in actions if kind == "force"]}
    sums |= {name: _moments(actions, grillage.plan.node(about).position, axis) for name, axis in axes.items()}
    lines = ((name, Line.of(None, sum(terms[1:], terms[0]))) for name, terms in sums.items() if terms)
    return GridBody(beams, about, tuple(lines))


def grid_cut(forces: Forces, row: SegmentRow, state: int) -> GridCut | None:
    """From all that lies on the side of the row's origin. None in a ring, which one cut does not part."""
    grillage = grillage_of(forces.structure)
    member, side = grillage.plan.member(row.member.name), 1 if row.origin == row.member.first.name else -1
    near, far = grillage.ends(member)[::side]
    joints, members = [near], set[str]()
    for joint in joints:
        for other in grillage.plan.members:
            if other.name != member.name and joint in grillage.ends(other):
                members.add(other.name)
                joints += [end for end in grillage.ends(other) if end not in joints]
    if far in joints:
        return None
    at, place = (x if side > 0 else member.length - x for x in (symbol("x"), (row.start + row.end) / 2))
    try:
        passed = list(Cut(row.member, at, near=place).loads_on(side, forces.loading))
    except InputError:  # symbols leave open which loads the cut has passed
        return None
    actions = [*_actions(forces, joints, members), *(each for load in passed for each in _applied(grillage, load))]
    axes = member.top * side, member.along * -side
    bending, twist = (added(_moments(actions, member.point(at), axis)) for axis in axes)
    return GridCut(spelt_out(bending), row.moments[state], twist, forces.axial(row.member))


def _moments(actions: Iterable[Action], centre: Vector, axis: Vector) -> list[Term]:
    terms = []
    for size, sense, kind, vector in actions:
        # An upward force at the lever r has the moment (r.y, -r.x).
        arm = axis.dot(vector if kind == "couple" else Vector(vector.y - centre.y, centre.x - vector.x))
        terms += [signed_product(size, sense, arm)] if arm else []
    return terms


def _actions(
    forces: Forces,
    joints: Collection[Joint],
    members: Collection[str],
    unknown: Collection[GridForce] = (),
    mark: str = "",
) -> Iterator[Action]:
    grillage = grillage_of(forces.structure)
    for force, (sense, axis) in _outer_forces(grillage, joints).items():
        value = value_of(forces, force)
        if force in unknown or value:
            sign = 1 if force in unknown else value.sign() or 1
            size = Named(_variable(grillage, force, mark).name, value) if force in unknown else Number(value * sign)
            place = grillage.plan.node(force.node).position
            yield size, ONE * sense * sign, "couple" if axis else "force", axis or place
    for load in forces.loading.loads:
        if grillage.grid.stacks[load.node][0] in joints if isinstance(load, NodeLoad) else load.member in members:
            yield from _applied(grillage, load)


def _applied(grillage: Grillage, load: Load | GridCouple) -> Iterator[Action]:
    if isinstance(load, GridCouple):
        yield Number(load.size), ONE, "couple", load.axis
    elif isinstance(load, MemberCouple):
        yield Number(load.size), ONE, "couple", grillage.plan.member(load.member).top
    else:
        yield from ((size, direction.y, "force", point) for size, point, direction in resultants(grillage.plan, load))


def _joints(grillage: Grillage, beams: Collection[Beam]) -> set[Joint]:
    return {joint for beam in beams for name in beam.members for joint in grillage.ends(grillage.plan.member(name))}
