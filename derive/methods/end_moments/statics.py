"""From the end moments to the shears, the axial forces and the reactions."""

from __future__ import annotations

from collections import deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from derive.errors import VerificationError
from derive.exact import ONE, ZERO, Exact, InconsistentError
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.rigid import from_end_moments
from derive.methods.end_moments.fixed_end import across
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.names import at_end, end_name
from derive.methods.end_moments.reworked import Reworked
from derive.methods.end_moments.together import Balance, needed
from derive.methods.statics.formula_loads import resultant
from derive.model import DistributedLoad, End, Member, MemberCouple, PointLoad, Reaction, Restraint, Vector
from derive.model.loads import FormulaLoad
from derive.steps import FORCE, MOMENT, Line, Name, Named, Number, Term, dimension_of, force_name, sense_of
from derive.steps.sums import added, signed_product, times
from derive.steps.terms import of_member


@dataclass(frozen=True)
class EndForces(Reworked):
    identity = "end_moments/end_forces"
    weight = 3
    forces: Forces
    shears: Mapping[End, Line]
    axial: tuple[tuple[str, Line], ...]  # each with the joint whose equilibrium gives it
    together: tuple[Line, ...]  # axial forces that no single joint gives
    is_shared: bool  # statics leaves some of those open
    reactions: tuple[Line, ...]
    simple: tuple[Line, ...]  # the end shears of the members as simply supported spans
    rigid: tuple[tuple[str, Line], ...]  # end moments of rigid members, each with the joint that gives it
    rigid_together: tuple[Line, ...]  # those that no single joint gives
    is_unbent: bool  # statics leaves some of those open
    rigid_balances: tuple[Balance, ...]  # the equations behind `rigid_together`
    balances: tuple[Balance, ...]  # and those behind `together`


def forces_from(
    frame: Frame, moments: Mapping[End, Exact], springs: Mapping[str, Exact], is_rounded: bool = False
) -> Forces:
    """All forces, given the moments at the open ends and the reactions of the frame's springs."""
    known: dict[Unknown, Exact] = {}
    for given in (frame.static_moments, moments, springs):
        known.update(given.items())
    for end, line in _rigid_moments(frame, known).items():
        known[end] = line.result
    try:
        return from_end_moments(frame.case.equilibrium, frame.loading, known, is_rounded)
    except InconsistentError as error:
        raise VerificationError(f"the end moments do not balance the loads at {error.args[0]}") from error


def _rigid_moments(frame: Frame, known: Mapping[Unknown, Exact]) -> dict[End, Line]:
    """Where one rigid member alone meets a joint, its end moment balances the others there."""
    lines = {}
    for joint in (each for each in frame.tied if len(each.rigid) == 1):
        ends = (*joint.ends, *(each.end for each in joint.hanging))
        terms = [-at_end(frame.structure, "M", end, known[end]) for end in ends]
        if joint.restraint:
            terms.append(Named(force_name(Reaction(joint.node, "M")), known[joint.restraint.name]))
        terms += [Number(joint.couple)] * bool(joint.couple)
        lines[joint.rigid[0]] = Line.of(frame.name("M", joint.rigid[0]), added(terms), dimension=MOMENT)
    return lines


def end_forces(frame: Frame, forces: Forces, is_rounded: bool = False) -> EndForces:
    """Rounded moments do not balance every joint exactly, so each force is then what its own line gives."""
    structure, known = frame.structure, dict(forces.known)
    forces = Forces(forces.loading, known) if is_rounded else forces
    shears = {end: line for member in structure.members for end, line in _shears(forces, member)}
    joints = _Joints(forces, shears, known if is_rounded else None)
    loaded = [each for each in structure.members if forces.axial(each) or forces.loading.span(each).far_axial]
    axial = dict(joints.axial_forces()) if loaded else {}
    rigid = _rigid_moments(frame, forces.known)
    turning = [end for end in frame.rigid_ends if end not in rigid]
    pulling = [each for each in loaded if each.name not in axial]
    return EndForces(
        forces,
        {end: line for end, line in shears.items() if line.stages[0].parts or line.result},
        tuple(pair for pair in axial.values() if pair[1].result),
        tuple(_plain(joints.axial(each, each.first.name)) for each in pulling),
        bool(frame.case.classification.axial),
        tuple(joints.settled(each.name, joints.reaction(each)) for each in structure.restraints),
        tuple(line for member in structure.members for line in _simple_shears(forces, member)),
        tuple((end.node, line) for end, line in rigid.items()),
        tuple(Line.of(frame.name("M", end), forces.known[end], dimension=MOMENT) for end in turning),
        bool(frame.case.classification.unbent),
        joints.together(turning, structure.members) if turning else (),
        joints.together([], pulling) if pulling else (),
    )


def _plain(force: Named) -> Line:
    return Line.of(force.name, force.value, dimension=FORCE, sense="axial")


def _simple_shears(forces: Forces, member: Member) -> Iterator[Line]:
    """Each from moments about the other end."""
    span, length = forces.loading.span(member), member.length
    for end, pivot, sense, shear in zip(member.ends, (length, ZERO), (1, -1), span.end_shears, strict=True):
        terms: list[Term] = []
        for load in across(span):
            if isinstance(load, MemberCouple):
                terms.append(signed_product(None, -load.size) / length)
            elif isinstance(load, PointLoad):
                terms.append(signed_product(None, load.size * sense, (pivot - load.at) * sense) / length)
            elif isinstance(load, FormulaLoad):
                forces_at = resultant(load).forces
                terms += [signed_product(None, size * sense, (pivot - at) * sense) / length for size, at in forces_at]
            elif isinstance(load, DistributedLoad):
                extent = load.end - load.start
                for size, parts, at in _resultants(load):
                    force, arm = signed_product(None, size * sense, extent), (pivot - at) * sense
                    if extent == length:
                        terms.append(force / int((parts * length / arm).fraction))
                    else:
                        terms.append(force * arm / (length if parts == 1 else parts * Number(length)))
        if shear:
            term = added(term for term in terms if term.value)
            yield Line(end_name(forces.structure, "V", end, "0"), (term,), shear, FORCE)


def _resultants(load: DistributedLoad) -> list[tuple[Exact, int, Exact]]:
    """A rectangle, or two triangles: each height, what its product with the base is divided by, and its centroid."""
    if load.start_size == load.end_size:
        return [(load.start_size, 1, (load.start + load.end) / 2)]
    third = (load.end - load.start) / 3
    return [(load.start_size, 2, load.start + third), (load.end_size, 2, load.end - third)]


def _shears(forces: Forces, member: Member) -> Iterator[tuple[End, Line]]:
    structure = forces.structure
    moments = [at_end(structure, "M", end, forces.end_moment(member, end.node)) for end in member.ends]
    turning = [moment for moment in moments if moment.value]
    length = of_member(member, "L", member.length)
    couple = [-(added(turning) / length)] if turning else []
    simple = forces.loading.span(member).end_shears
    for end, own, shear in zip(member.ends, simple, forces.end_shears(member), strict=True):
        terms = [at_end(structure, "V", end, own, "0")] * bool(own)
        yield end, Line(end_name(structure, "V", end), (added([*terms, *couple]),), shear, FORCE)


@dataclass(frozen=True)
class _Joints:
    """The equilibrium of forces at the joints."""

    forces: Forces
    shears: Mapping[End, Line]
    rounded: dict[Unknown, Exact] | None  # the values behind `forces`, if they are to follow the lines

    def settled(self, key: Unknown, line: Line) -> Line:
        if self.rounded is None:
            return line
        value = line.stages[0].value
        self.rounded[key] += value - line.result
        return replace(line, result=value)

    def axial(self, member: Member, node: str) -> Named:
        """It goes by the member's name, unless a load along the member makes its two ends differ."""
        change = self.forces.loading.span(member).far_axial
        end = End(member.name, node) if change else member.ends[0]
        value = self.forces.axial(member)
        return at_end(self.forces.structure, "N", end, value if end == member.ends[0] else value + change)

    def reaction(self, restraint: Restraint) -> Line:
        forces, node, component = self.forces, restraint.node, restraint.component
        structure, name = forces.structure, force_name(Reaction(node, component))
        if component == "M":
            ends = [(End(each.name, node), forces.end_moment(each, node)) for each in structure.members_at(node)]
            terms: list[Term] = [at_end(structure, "M", end, moment) for end, moment in ends if moment]
            terms += [Number(-couple) for couple in [forces.loading.couple(node)] if couple]
            return Line(name, (added(terms),), forces.reaction(restraint), MOMENT, "turn")
        term = added(self._unbalanced(node, restraint.direction, restraint))
        return Line(name, (term,), forces.reaction(restraint), dimension_of(component), sense_of(component))

    def axial_forces(self) -> Iterator[tuple[str, tuple[str, Line]]]:
        """Joint by joint, each time resolving square to the only other direction in which a force is unknown."""
        structure, solved = self.forces.structure, set()
        waiting = deque(node.name for node in structure.nodes)
        while waiting:
            node = waiting.popleft()
            unknown = [member for member in structure.members_at(node) if member.name not in solved]
            held = [each.direction for each in structure.restraints_at(node) if each.direction and not each.stiffness]
            for member in unknown:
                others = held + [each.along for each in unknown if each is not member]
                across = Vector(-others[0].y, others[0].x) if others else member.along
                if member.along.dot(across) and not any(other.dot(across) for other in others):
                    solved.add(member.name)
                    waiting += member.nodes
                    yield member.name, (node, self.settled(axial_key(member), self._resolved(member, node, across)))
                    break

    def together(self, moments: Sequence[End], members: Sequence[Member]) -> tuple[Balance, ...]:
        """The equations for the `moments`, or else for the axial forces of the `members`. Both are unknown in them."""
        forces, structure, rows = self.forces, self.forces.structure, list[Balance]()
        axial = {self.axial(each, node).name for each in members for node in each.nodes}
        turning = {end_name(structure, "M", end) for end in moments}
        held = {force_name(Reaction(x.node, x.component)) for x in structure.restraints if x.stiffness is None}
        unknown, is_rounded = axial | turning | held, self.rounded is not None

        def moment(end: End) -> list[Term]:
            named = at_end(structure, "M", end, forces.end_moment(structure.member(end.member), end.node))
            return [named] if named.value or end in moments else []

        for member in members:
            if change := forces.loading.span(member).far_axial:
                near, far = (self.axial(member, node) for node in member.nodes)
                rows.append(Balance(member.name, "member", added([far, -near, Number(-change)]), is_rounded))
            if any(end in moments for end in member.ends):
                couple = added(term for end in member.ends for term in moment(end)) / Number(member.length)
                for end, own in zip(member.ends, forces.loading.span(member).end_shears, strict=True):
                    shear = [self.shears[end].named] * (end.node not in member.slides)
                    unknown.update(each.name for each in shear)
                    simple = [-at_end(structure, "V", end, own, "0")] * bool(own)
                    rows.append(Balance(member.name, "member", added([*shear, *simple, couple]), is_rounded))
        for node in (each.name for each in structure.nodes):
            terms = [term for each in structure.members_at(node) for term in moment(End(each.name, node))]
            if restraint := structure.restraint(node, "M"):
                terms.append(-Named(force_name(Reaction(node, "M")), forces.reaction(restraint)))
            terms += [Number(-couple) for couple in [forces.loading.couple(node)] if couple]
            rows.append(Balance(node, "turn", added(terms), is_rounded))
            along, up = (self._unbalanced(node, way, None, unknown) for way in (Vector(ONE), Vector(ZERO, ONE)))
            rows += [Balance(node, "x", added(along), is_rounded), Balance(node, "y", added(up), is_rounded)]
        return needed(rows, unknown, turning or axial)

    def _resolved(self, member: Member, node: str, direction: Vector) -> Line:
        share = member.along.dot(direction) * (1 if node == member.first.name else -1)
        if not share.is_number:  # one fraction for each force reads better than a fraction of fractions
            share, direction = ONE, direction * (1 / share)
        elif share.sign() == -1:
            share, direction = -share, -direction
        term, force = added(self._unbalanced(node, direction, member)), self.axial(member, node)
        return Line(force.name, (term if share == 1 else term / share,), force.value, FORCE, "axial")

    def _unbalanced(
        self, node: str, direction: Vector, without: Member | Restraint | None, unknown: Collection[Name] = ()
    ) -> list[Term]:
        """Along `direction`, what the joint puts on its members less what acts on it, but for one force."""
        forces = self.forces
        parts: list[tuple[Exact, Named]] = []
        for member in forces.structure.members_at(node):
            sense = 1 if node == member.first.name else -1
            parts.append((member.top.dot(direction) * sense, self.shears[End(member.name, node)].named))
            if member is not without:
                parts.append((member.along.dot(direction) * -sense, self.axial(member, node)))
        for each in forces.structure.restraints_at(node):
            if each is not without:
                name = force_name(Reaction(node, each.component))
                parts.append((-each.direction.dot(direction), Named(name, forces.reaction(each))))
        terms = [times(share, force) for share, force in parts if share and (force.value or force.name in unknown)]
        return terms + [Number(-load) for load in [forces.loading.force(node).dot(direction)] if load]
