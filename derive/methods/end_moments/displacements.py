"""The movements that are not among the unknowns: of pinned, sprung and sliding ends, and of overhangs."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from operator import methodcaller
from typing import Literal

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Freedom
from derive.mechanics.response import Response
from derive.mechanics.sway import Movement, free_turn
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.overhangs import Overhang
from derive.methods.end_moments.reworked import Reworked
from derive.model import End, Find, Member, Vector
from derive.steps import ANGLE, LENGTH, Line, Name, Named, Number, Term, displacement_name, sum_of
from derive.steps.sums import added, times
from derive.steps.terms import of_member

Axis = Literal["dx", "dy"]
AXES: tuple[Axis, Axis] = ("dx", "dy")


@dataclass(frozen=True)
class Recovered(Reworked):
    """Rotations of pinned ends and movements of overhangs, each after the lines that it needs."""

    identity = "end_moments/recovered"
    weight = 1
    pinned: tuple[Line, ...]
    hanging: tuple[Line, ...]
    tied: tuple[Line, ...] = ()  # rotations of the joints and hinged ends of rigid members
    sliding: tuple[Line, ...] = ()
    sprung: tuple[Line, ...] = ()

    @property
    def has_fixed_ends(self) -> bool:
        return any(
            line.name is not None and line.name.upper == "F" for line in self.pinned + self.hanging + self.sliding
        )


def part_of(vector: Vector, axis: Axis) -> Exact:
    return vector.x if axis == "dx" else vector.y


class Displacements:
    """Every displacement, from the rotations of the free joints and the sizes of the sways."""

    def __init__(
        self, fixed: FixedEndMoments, forces: Forces, turns: Mapping[Joint, Exact], sways: Sequence[Exact]
    ) -> None:
        self.frame = frame = fixed.frame
        self._fixed, self.forces = fixed, forces
        self._sways = list(zip(frame.kinematics.sways, map(Named, frame.sway_names, sways), strict=True))
        self.translations = {(node, axis): self._swayed(node, axis) for node in frame.nodes for axis in AXES}
        self.rotations: dict[End, Named] = {}
        self._turns: dict[str, Named] = {}
        self._pinned: dict[str, list[Line]] = {}  # by member
        self._hanging: dict[str, list[Line]] = {}
        self._tied: dict[str, list[Line]] = {}
        self._sliding: dict[str, list[Line]] = {}
        self._sprung: dict[str, list[Line]] = {}
        for joint in frame.tied:
            turn = self._of_sways(methodcaller("turn", joint.node))
            line = Line.of(joint.name, turn, dimension=ANGLE, sense="turn")
            self._turn(joint, line.named)
            for end in (*joint.ends, *joint.rigid, *(each.end for each in joint.hanging)):
                self._tied.setdefault(end.member, []).append(line)
        for joint in frame.joints:
            if joint.is_fixed or joint in turns:
                self._turn(joint, Named(joint.name, turns.get(joint, joint.ground)))
        for joint in frame.pinned:
            self._pinned_end(joint, self._pinned)
        for joint in frame.idle:
            self._pinned_end(joint, self._tied)
        self._across = {end: self._slid(end) for end in frame.structure.slides}
        for overhang in reversed(frame.overhangs):
            self._overhang(overhang)
        for end, stiffness in frame.structure.joint_springs.items():
            moment = Named(frame.name("M", end), forces.known.get(end, ZERO))
            turn = self._turns[end.node] - moment / Named(frame.name("k", end), stiffness)
            line = Line.of(frame.name("theta", end), turn, dimension=ANGLE, sense="turn")
            self._sprung.setdefault(end.member, []).append(line)
            self.rotations[end] = line.named

    def start(self, member: Member, axis: Axis) -> Line:
        """The translation of a member's first end."""
        end = member.ends[0]
        if end not in self._across:
            return self.translations[end.node, axis]
        along = self._node(end.node).dot(member.along) * part_of(member.along, axis)
        term = sum_of([along, times(part_of(member.top, axis), self._across[end])])
        return Line.of(Name("Delta", f"{self.frame.name('v', end).index},{axis[1]}"), term, dimension=LENGTH)

    @property
    def response(self) -> Response:
        moves = {Freedom(*key): line.result for key, line in self.translations.items()}
        moves |= {Freedom(node, "rotation"): turn.value for node, turn in self._turns.items()}
        structure = self.frame.structure
        for end, across in self._across.items():
            moves[Freedom.slip(end)] = across.value - self._node(end.node).dot(structure.member(end.member).top)
        rotations = {end: turn.value for end, turn in self.rotations.items() if not structure.member(end.member).is_bar}
        return Response(self.forces, moves, rotations)

    def step(self) -> Recovered | None:
        """What is worth showing: both sides of each hinge, and what the requested displacements build on."""
        case, structure = self.frame.case, self.frame.structure
        wanted = {
            member.name
            for joint in self.frame.pinned
            if joint.is_hinge and len(structure.members_at(joint.node)) > 1
            for member in structure.members_at(joint.node)
            if member.name in self._pinned
        }
        for find in case.problem.finds:
            if find.member:
                wanted.add(find.member)
            elif find.node and (find.component == "rotation" or find.node not in self.frame.nodes):
                wanted |= {each.member.name for each in self.frame.overhangs if each.tip == find.node}
                wanted |= {end.member for end in self.frame.known if end.node == find.node}
                wanted |= {
                    end.member for end in (*self.frame.rigid_ends, *structure.joint_springs) if end.node == find.node
                }
        for each in self.frame.overhangs:
            if each.member.name in wanted:
                wanted |= {end.member for end in self.frame.known if end.node == each.root}
                wanted |= {other.member.name for other in self.frame.overhangs if other.tip == each.root}
        is_full = case.settings.detail == "full"
        shown = [
            tuple(dict.fromkeys(line for name, lines in group.items() if is_full or name in wanted for line in lines))
            for group in (self._pinned, self._hanging, self._tied, self._sliding, self._sprung)
        ]
        return Recovered(*shown) if any(shown) else None

    def _turn(self, joint: Joint, turn: Named) -> None:
        self.rotations |= dict.fromkeys((*joint.ends, *joint.rigid), turn)
        if not joint.is_hinge:
            self._turns[joint.node] = turn

    def _swayed(self, node: str, axis: Axis) -> Line:
        return self._translation(node, axis, self._of_sways(lambda movement: part_of(movement.of(node), axis)))

    def _of_sways(self, measure: Callable[[Movement], Exact]) -> Term:
        terms = [times(share, size) for sway, size in self._sways if (share := measure(sway))]
        imposed = measure(self.frame.kinematics.imposed)
        return added(terms + [Number(imposed)] * bool(imposed))

    def _node(self, node: str) -> Vector:
        return Vector(*(self.translations[node, axis].result for axis in AXES))

    def _slid(self, end: End) -> Named:
        """A sliding end's movement towards the top of its member."""
        frame, member = self.frame, self.frame.structure.member(end.member)
        lines = self._sliding.setdefault(member.name, [])
        term = self._of_sways(lambda movement: movement.at(end).dot(member.top))
        if member.name in frame.guided:  # so far it has only gone along with the other end
            turn = sum_of([self.rotations[end], -self._bending(member, lines)[end]])
            lines.append(Line.of(frame.chord_name(member.name), turn, dimension=ANGLE))
            term = sum_of([term, times(member.length * (1 if end == member.ends[0] else -1), lines[-1].named)])
        lines.append(Line.of(frame.name("v", end), term, dimension=LENGTH))
        return lines[-1].named

    def _translation(self, node: str, axis: Axis, term: Term) -> Line:
        name = displacement_name(Find(axis, node))
        return Line.of(name, term, dimension=LENGTH, sense="x" if axis == "dx" else "y")

    def _bending(self, member: Member, lines: list[Line]) -> dict[End, Term]:
        """Each end's rotation from the chord, by the slope-deflection equations solved for it."""
        frame, derived = self.frame, self._fixed.constants.get(member.name)
        moments = [Named(frame.name("M", end), self.forces.end_moment(member, end.node)) for end in member.ends]
        if member.is_bar or (member.is_rigid and not derived):
            return {end: Number(free_turn(frame.loading.span(member), end)) for end in member.ends}
        if derived:
            first, cross, second = (line.named for line in derived.flexibilities)
            rows = ((first, cross), (cross, second))
            return {
                end: sum_of([row[0] * moments[0], row[1] * moments[1], slope.named])
                for end, row, slope in zip(member.ends, rows, derived.slopes, strict=True)
            }
        excess = []
        for end, moment in zip(member.ends, moments, strict=True):
            line = replace(self._fixed.line(end, self._fixed.of_loads(end, False)), name=frame.name("M", end, "F"))
            lines += [line] * (bool(line.result) and line not in lines)
            excess.append(sum_of([moment, -line.named]))
        factor = Named(frame.name("L", member.ends[0]), member.length) / (6 * of_member(member, "EI", member.EI))
        return {
            end: factor * sum_of([2 * near, -far])
            for end, (near, far) in zip(member.ends, (excess, excess[::-1]), strict=True)
        }

    def _pinned_end(self, joint: Joint, group: dict[str, list[Line]]) -> None:
        [end] = joint.ends
        frame, member = self.frame, self.frame.structure.member(end.member)
        lines = group.setdefault(member.name, [])
        parts = [times(share, size) for sway, size in self._sways if (share := sway.chord(member.name))]
        turn = sum_of([*parts, frame.kinematics.imposed.chord(member.name)])
        chord = Line.of(frame.chord_name(member.name), turn, dimension=ANGLE)
        lines += [chord] * (bool(parts) and chord not in lines)
        bending = self._bending(member, lines)[end]
        lines.append(Line.of(joint.name, sum_of([chord.named, bending]), dimension=ANGLE, sense="turn"))
        self._turn(joint, lines[-1].named)

    def _overhang(self, overhang: Overhang) -> None:
        frame, member, root, tip = self.frame, overhang.member, overhang.root, overhang.tip
        lines = self._hanging.setdefault(member.name, [])
        bending, far = self._bending(member, lines), frame.far(overhang.end)
        self.rotations[overhang.end] = self._turns[root]
        turn = sum_of([self._turns[root], -bending[overhang.end]])
        chord = Line.of(frame.chord_name(member.name), turn, dimension=ANGLE)
        turned = Line.of(Name("theta", tip), sum_of([chord.named, bending[far]]), dimension=ANGLE, sense="turn")
        lines += [chord, turned]
        self.rotations[far] = turned.named
        if frame.structure.turns(tip):
            self._turns[tip] = turned.named
        reach = frame.structure.node(tip).position - frame.structure.node(root).position
        stretch = reach * frame.loading.span(member).strain
        for axis in AXES:
            lever, start = part_of(Vector(reach.y, -reach.x), axis), self.translations[root, axis]
            term = sum_of([start.named, times(lever, chord.named) if lever else ZERO, part_of(stretch, axis)])
            self.translations[tip, axis] = self._translation(tip, axis, term)
            lines += [self.translations[tip, axis]] * bool(term.value)
