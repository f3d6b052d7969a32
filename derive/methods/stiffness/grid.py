"""A grid by the stiffness method. It is the second solve that checks the others, and is not printed.

Its unknowns are each node's deflection and each joint's two rotations. It reads the plan for itself, and takes nothing
from the equations of `mechanics.grillage`.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from derive.exact import ONE, ZERO, Exact, LinearSystem, total
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Freedom, Loading
from derive.mechanics.response import Response
from derive.methods.stiffness.analysis import solved
from derive.methods.stiffness.matrix import Matrix
from derive.methods.stiffness.members import AXIAL, Element, placed
from derive.model import Member, Vector
from derive.model.grid import GridCouple, GridRestraint, Joint


@dataclass(frozen=True)
class GridAnalysis:
    grillage: Grillage
    loading: Loading

    @cached_property
    def deflections(self) -> dict[str, int]:
        """The code number of each node's deflection."""
        return {node: code for code, node in enumerate(self.grillage.grid.stacks)}

    @cached_property
    def rotations(self) -> dict[Joint, dict[int, Vector]]:
        """Each joint's two rotations, by code number. Their axes follow its support, which then holds just one."""
        grid, rotations = self.grillage.grid, dict[Joint, dict[int, Vector]]()
        for joint in grid.joints:
            held = (each.axis for each in grid.restraints if each.axis and joint == grid.stacks[each.node][-1])
            axis = next(held, self.grillage.plan.member(joint.members[0]).along)
            code = len(self.deflections) + 2 * len(rotations)
            rotations[joint] = {code: axis, code + 1: Vector(-axis.y, axis.x)}
        return rotations

    @cached_property
    def elements(self) -> list[Element]:
        members = enumerate(self.grillage.plan.members, 1)
        return [placed(number, self.loading.span(each), self._transformation(each)) for number, each in members]

    def _transformation(self, member: Member) -> Matrix:
        """At each end the twist, the deflection and the counter-clockwise slope. Twist takes the axial rows."""
        terms = []
        for row, joint in zip(AXIAL, self.grillage.ends(member), strict=True):
            terms.append((row + 1, self.deflections[joint.node], ONE))
            for code, axis in self.rotations[joint].items():
                terms += [(row, code, axis.dot(member.along)), (row + 2, code, -axis.dot(member.top))]
        return Matrix.of(range(1, 7), dict.fromkeys(code for _, code, _ in terms), terms)

    def _along(self, restraint: GridRestraint) -> tuple[int, Exact]:
        """The code that a reaction works on, and its sense in it."""
        if restraint.axis is None:
            return self.deflections[restraint.node], ONE
        axes = self.rotations[self.grillage.grid.stacks[restraint.node][-1]]
        return next((code, sense) for code, axis in axes.items() if (sense := axis.dot(restraint.axis)))

    def _ground(self, restraint: GridRestraint) -> Exact:
        seen = None if restraint.axis else self.grillage.restraint(restraint.node, "Fy")
        return self.loading.movement(seen) if seen else ZERO

    def _spinning(self, free: list[int]) -> list[int]:
        """One rotation for each way in which beams can spin about their axes. K is singular unless those are held."""
        turning = {code for code in free if code >= len(self.deflections)}
        strains = [each.transformation.entries[row] for each in self.elements for row in (3, 6)]
        strains += [each.elongation for each in self.elements if each.member.EA]
        strains += [{self._along(each)[0]: ONE} for each in self.grillage.grid.restraints]
        rows = {number: {c: row[c] for c in row if c in turning} for number, row in enumerate(strains)}
        return LinearSystem(sorted(turning), rows).free

    @cached_property
    def response(self) -> Response:
        grid, codes = self.grillage.grid, range(len(self.deflections) + 2 * len(self.rotations))
        loads = dict.fromkeys(codes, ZERO) | {c: self.loading.force(node).y for node, c in self.deflections.items()}
        for couple in (load for load in self.loading.loads if isinstance(load, GridCouple)):
            for code, axis in self.rotations[grid.stacks[couple.node][0]].items():
                loads[code] += couple.size * axis.dot(couple.axis)
        for code, force in (pair for each in self.elements for pair in each.fixed_forces.items()):
            loads[code] -= force
        members = Matrix.of(codes, codes, (term for each in self.elements for term in each.stiffness.terms()))

        terms, right, moved = list(members.terms()), dict(loads), dict[int, Exact]()
        for each in grid.restraints:
            code, _ = self._along(each)
            if each.stiffness:
                terms.append((code, code, each.stiffness))
                right[code] += each.stiffness * self._ground(each)
            else:
                moved[code] = self._ground(each)
        moved |= dict.fromkeys(self._spinning([code for code in codes if code not in moved]), ZERO)
        stiffness, free = Matrix.of(codes, codes, terms), [code for code in codes if code not in moved]
        locked = stiffness.times(moved)
        moved |= solved(stiffness.part(free, free), {code: right[code] - locked[code] for code in free})

        known: dict[Unknown, Exact] = {}
        for each in grid.restraints:
            code, sense = self._along(each)
            known[self.grillage.unknowns[each.force]] = (
                members.part([code], codes).times(moved)[code] - loads[code]
            ) * sense
        return self._with_members(known, moved)

    def _with_members(self, known: dict[Unknown, Exact], moved: dict[int, Exact]) -> Response:
        grillage, slopes, shears = self.grillage, {}, dict.fromkeys(self.rotations, ZERO)
        for each in self.elements:
            own = each.transformation.times(moved)
            forces = each.local.times(own, each.fixed.forces)
            known[axial_key(each.member)] = forces[4]
            for end, joint, row in zip(each.member.ends, grillage.ends(each.member), (3, 6), strict=True):
                known[end], slopes[end] = -forces[row], -own[row]
                shears[joint] += forces[row - 1]
        for contact in grillage.grid.contacts:
            stack = grillage.grid.stacks[contact.upper.node]
            carried = total(shears[joint] for joint in stack[: stack.index(contact.lower)])
            known[grillage.unknowns[contact.force]] = carried - self.loading.force(contact.upper.node).y
        displacements: dict[Freedom, Exact] = {}
        for joint, axes in self.rotations.items():
            turn = sum((axis * moved[code] for code, axis in axes.items()), Vector())
            displacements[grillage.freedom(joint, "dy")] = moved[self.deflections[joint.node]]
            displacements |= {grillage.freedom(joint, "rx"): turn.x, grillage.freedom(joint, "ry"): turn.y}
        return Response(Forces(self.loading, known), displacements, slopes)
