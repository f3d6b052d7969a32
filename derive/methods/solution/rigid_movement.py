"""The geometry of the movement of rigid members, and what it demands of the bars and springs that hold them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.equilibrium import Equilibrium
from derive.mechanics.flexibility import deformations
from derive.mechanics.forces import Unknown, axial_key
from derive.mechanics.loading import Freedom
from derive.mechanics.response import Response, chord_rotation
from derive.mechanics.rigid import axial_area
from derive.model import Find, Member, Structure
from derive.model.grid import GridFind
from derive.steps import ANGLE, LENGTH, Equation, Line, Linear, Name, Number, Step, displacement_name, sense_of, sum_of
from derive.steps.derivation import Derivation, Finding
from derive.steps.elimination import Elimination, Variable, solve_equations


@dataclass(frozen=True)
class Body:
    """Rigid members that are joined so as to turn together."""

    members: tuple[Member, ...]

    @property
    def angle(self) -> Name:
        return Name("theta", self.members[0].name)

    @property
    def nodes(self) -> list[str]:
        return list(dict.fromkeys(node for member in self.members for node in member.nodes))


@dataclass(frozen=True)
class Tie:
    """A bar or a spring. Its change in length follows from the `geometry`, and again from its force, as `strain`."""

    place: str
    is_spring: bool
    geometry: Linear
    strain: Line

    @property
    def name(self) -> Name:
        return self.strain.named.name


@dataclass(frozen=True)
class RigidMovement(Step):
    """All is in terms of the `unknowns`. Where the ties settle those, it is `solved`, and the other ties check it."""

    identity = "shared/rigid_movement"
    weight = 1
    response: Response
    bodies: tuple[Body, ...]
    unknowns: tuple[Variable, ...]
    forms: Mapping[Name, Linear]  # each body's angle, and each translation of a node on a rigid member
    nodes: Mapping[Freedom, Variable]
    values: Mapping[Name, Exact]  # of the same, in the solution
    ties: tuple[Tie, ...]
    solved: Elimination | None
    spare: tuple[Tie, ...]
    is_introduced: bool = False  # by a `RigidGeometry`, which has set out all that needs no forces

    @property
    def relations(self) -> list[Equation]:
        """For what moves, but is not an unknown itself."""
        moving = {name: form for name, form in self.forms.items() if form and form != Linear.unknown(name)}
        return [Equation(Linear.unknown(name), form) for name, form in moving.items()]

    @property
    def proportions(self) -> list[Equation]:
        """With one unknown, each tie's change in length is a multiple of the first's."""
        if len(self.unknowns) != 1 or not self.ties or any(tie.geometry.constant for tie in self.ties):
            return []
        (first, *others), unit = self.ties, {self.unknowns[0].name: ONE}
        shares = {tie.name: tie.geometry(unit) / first.geometry(unit) for tie in others}
        return [Equation(Linear.unknown(name), Linear({first.name: share})) for name, share in shares.items()]

    def gives(self, find: Find | GridFind) -> bool:
        """Whether it works out this displacement, which then needs no unit load."""
        if not (self.is_introduced and isinstance(find, Find) and find.node):
            return False
        name = displacement_name(find)
        return any(each.name == name and self.values[name] for each in self.nodes.values())

    @property
    def holds(self) -> bool:
        found = self.solved.solution if self.solved else {}
        return (
            all(form(self.values) == self.values[name] for name, form in self.forms.items())
            and all(tie.geometry(self.values) == tie.strain.result for tie in self.ties)
            and all(self.values[name] == value for name, value in found.items())
        )


@dataclass(frozen=True)
class RigidGeometry(Step):
    """The ties of a rigid member strain in proportion. That settles their forces, so it comes before the method."""

    identity = "shared/rigid_geometry"
    weight = 1
    movement: RigidMovement


def rigid_movement(response: Response, equilibrium: Equilibrium) -> RigidMovement | None:
    """None if no rigid member or link is free to move."""
    structure = response.structure
    if not (rigid := structure.rigid_members):
        return None
    bodies, on_rigid = _bodies(structure), {node for member in rigid for node in member.nodes}
    nodes = {
        Freedom(node.name, axis): Variable(displacement_name(Find(axis, node.name)), LENGTH, sense_of(axis))
        for node in structure.nodes
        if node.name in on_rigid
        for axis in ("dx", "dy")
    }
    own: dict[object, Variable] = {body: Variable(body.angle, ANGLE, "turn") for body in bodies}
    own.update(nodes.items())
    forms = _forms(response, equilibrium, bodies, own)
    unknowns = tuple(each for key, each in own.items() if forms.get(key) == Linear.unknown(each.name))
    if not unknowns:
        return None
    values = {body.angle: chord_rotation(body.members[0], response.displacements) for body in bodies}
    values |= {each.name: response.displacements[freedom] for freedom, each in nodes.items()}
    ties = tuple(_ties(response, equilibrium, forms))
    system: LinearSystem[Name, Name] = LinearSystem(each.name for each in unknowns)
    used = [tie for tie in ties if system.add(tie.name, tie.geometry.coefficients) is not None]
    equations = [Equation(tie.geometry, Linear(constant=tie.strain.result)) for tie in used]
    solved = None if system.free else solve_equations(equations, unknowns)
    named = {each.name: forms[key] for key, each in own.items()}
    spare = tuple(tie for tie in ties if tie not in used)
    is_introduced = bool(solved and spare and response.forces.loading.loads)
    return RigidMovement(response, bodies, unknowns, named, nodes, values, ties, solved, spare, is_introduced)


def without_unit_loads(derivation: Derivation, moved: RigidMovement) -> Derivation:
    """The force method leaves to geometry the displacements that geometry gives."""
    if derivation.method != "force":
        return derivation
    steps = (step for step in derivation.steps if not (isinstance(step, Finding) and moved.gives(step.find)))
    return replace(derivation, steps=tuple(steps))


def _bodies(structure: Structure) -> tuple[Body, ...]:
    bodies: list[Body] = []
    for start in (member for member in structure.members if member.is_rigid):
        if not any(start in body.members for body in bodies):
            joined = [start]
            for member in joined:
                for node in filter(member.turns_with, member.nodes):
                    meeting = structure.members_at(node)
                    joined += [
                        each for each in meeting if each.is_rigid and each.turns_with(node) and each not in joined
                    ]
            bodies.append(Body(tuple(joined)))
    return tuple(bodies)


def _forms(
    response: Response, equilibrium: Equilibrium, bodies: Sequence[Body], own: Mapping[object, Variable]
) -> dict[object, Linear]:
    """Each movement that depends on the `own` ones alone, in the earliest of those that nothing rigid settles."""
    order = [*(each for each in equilibrium.freedoms if each not in own), *reversed(list(own))]
    system: LinearSystem[object, object] = LinearSystem(order, ordered=True)
    for key in (*equilibrium.rigid, *equilibrium.unbending):
        system.add(key, dict(equilibrium.columns[key].items()))
    for body in bodies:
        turns = {each: chord_rotation(body.members[0], {each: ONE}) for each in equilibrium.freedoms}
        system.add(body, {**dict(turns.items()), body: -ONE})
    imposed = system.solve(dict(deformations(response.forces).items()))
    modes = dict(zip(system.free, system.null_space(), strict=True))
    return {
        key: Linear(
            {own[free].name: modes[free][key] for free in own if free in modes and modes[free][key]}, imposed[key]
        )
        for key in order
        if not any(mode[key] for free, mode in modes.items() if free not in own)
    }


def _ties(response: Response, equilibrium: Equilibrium, forms: Mapping[object, Linear]) -> Iterator[Tie]:
    forces = response.forces

    def geometry(key: Unknown) -> Linear:
        column = equilibrium.columns[key]
        return (
            sum((forms[each] * c for each, c in column.items()), Linear())
            if column.keys() <= forms.keys()
            else Linear()
        )

    for bar in forces.structure.bars:
        if bar.EA and (form := geometry(axial_key(bar))).coefficients:
            elastic = Number(axial_area(forces, bar) / bar.length) * bar.length / bar.EA
            free = forces.loading.span(bar).strain * bar.length
            strain = sum_of([elastic, Number(free)]) if free else elastic
            yield Tie(bar.name, False, form, Line.of(Name("delta", bar.name), strain, dimension=LENGTH))
    for spring in forces.structure.springs:
        if spring.component != "M" and (form := geometry(spring.name)).coefficients:
            name = Name("delta", f"{spring.node}{',' * (len(spring.node) > 1)}{spring.component[-1]}")
            strain = Number(forces.reaction(spring)) / (spring.stiffness or ZERO)
            yield Tie(
                spring.node, True, form + forces.loading.movement(spring), Line.of(name, strain, dimension=LENGTH)
            )
