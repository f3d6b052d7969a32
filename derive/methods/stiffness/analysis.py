"""Assembly and solution: Q = KD + Q₀, and then q = kd + q₀ for each member."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact, solve_square
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Freedom, Loading
from derive.mechanics.response import Response, translation
from derive.methods.stiffness.constraints import Constraints, Tensions, constrain, tensions
from derive.methods.stiffness.coordinates import Coordinates, numbered
from derive.methods.stiffness.matrix import Column, Matrix, MatrixSum
from derive.methods.stiffness.members import Element, element
from derive.model import End, Problem, Vector
from derive.steps import Equation, Linear
from derive.steps.elimination import Elimination, Variable, solve_equations
from derive.steps.scaling import common_rigidity

MOST_BY_HAND = 3  # unknowns whose elimination is written out


@dataclass(frozen=True)
class Analysis:
    """Each stage is worked out when it is first asked for. The steps print these same objects."""

    problem: Problem
    loading: Loading

    @cached_property
    def coordinates(self) -> Coordinates:
        return numbered(self.loading)

    @cached_property
    def elements(self) -> tuple[Element, ...]:
        members = enumerate(self.loading.structure.members, 1)
        return tuple(element(number, self.loading.span(member), self.coordinates) for number, member in members)

    @cached_property
    def joint_springs(self) -> dict[End, Matrix]:
        """Each resists the difference between two rotations."""
        matrices = {}
        for end, k in self.loading.structure.joint_springs.items():
            codes = self.coordinates.joint_spring(end)
            matrices[end] = Matrix.of(codes, codes, ((i, j, k if i == j else -k) for i in codes for j in codes))
        return matrices

    @cached_property
    def stiffness(self) -> Matrix:
        """K."""
        terms = [term for each in self.elements for term in each.stiffness.terms()]
        terms += [term for each in self.joint_springs.values() for term in each.terms()]
        terms += [(each.code, each.code, each.spring) for each in self.coordinates.all if each.spring is not None]
        return Matrix.of(self.coordinates.codes, self.coordinates.codes, terms)

    @cached_property
    def loads(self) -> Column:
        """The loads on the joints."""
        return {each.code: each.load(self.loading) for each in self.coordinates.all}

    @cached_property
    def fixed_forces(self) -> Column:
        """Q₀. A spring whose base moves pulls on its locked joint as a member's load does."""
        forces = {each.code: -(each.spring or ZERO) * each.ground(self.loading) for each in self.coordinates.all}
        for each in self.elements:
            for code, force in each.fixed_forces.items():
                forces[code] += force
        return forces

    @cached_property
    def constraints(self) -> Constraints:
        return constrain(self.elements, self.coordinates, self.loading)

    @cached_property
    def reduced(self) -> Matrix:
        """Aᵀ K A, which is K_ff where no member is a constraint."""
        return self.stiffness.transformed(self.constraints.basis)

    @cached_property
    def right(self) -> Column:
        """Aᵀ (Q - Q₀ - K D₀)."""
        locked = self.stiffness.times(self.constraints.offset, self.fixed_forces)
        return self.constraints.basis.transposed().times({code: self.loads[code] - locked[code] for code in locked})

    @cached_property
    def scale(self) -> Exact:
        """The rigidity that is a factor of all of K. One if there is none, or if the page has numbers for all of K."""
        problem = self.problem
        if problem.is_numeric and problem.rigidities <= problem.values.keys():
            return ONE
        return common_rigidity(problem, [value for _, _, value in self.stiffness.terms()])

    @cached_property
    def elimination(self) -> Elimination | None:
        """For a few equations. Its unknowns are the displacements times `scale`."""
        matrix, scale = self.reduced, self.scale
        if not 0 < len(matrix.rows) <= MOST_BY_HAND:
            return None
        names = {code: replace(self.coordinates[code].name, times=scale) for code in matrix.rows}
        equations = [
            Equation(Linear({names[c]: row[c] / scale for c in sorted(row)}), Linear(constant=self.right[code]))
            for code, row in matrix.entries.items()
        ]
        variables = [Variable(names[c], self.coordinates[c].displacement if scale == 1 else None) for c in names]
        return solve_equations(equations, variables)

    @cached_property
    def independent(self) -> Column:
        """D*."""
        if self.elimination is None:
            return solved(self.reduced, self.right)
        solution = self.elimination.solution
        values = (solution[name] / self.scale for name in self.elimination.unknowns)
        return dict(zip(self.reduced.rows, values, strict=True))

    @cached_property
    def displacements(self) -> Column:
        return self.constraints.basis.times(self.independent, self.constraints.offset)

    @cached_property
    def longest(self) -> int:
        """The most terms in any displacement."""
        return max(value.size for value in self.displacements.values())

    @cached_property
    def unbalanced(self) -> Column:
        """Q - KD - Q₀ in the rows where reactions or the forces of the constraints supply the difference."""
        rows = self.stiffness.part((*self.constraints.tied, *self.coordinates.held), self.coordinates.codes)
        return {
            code: self.loads[code] - force for code, force in rows.times(self.displacements, self.fixed_forces).items()
        }

    @cached_property
    def tensions(self) -> Tensions:
        return tensions(self.constraints, self.unbalanced, self.loading)

    @cached_property
    def reactions(self) -> Column:
        """Of supports and springs, by code number."""
        axial = self.constraints.matrix.part(self.constraints.matrix.rows, self.coordinates.held).transposed()
        forces = {code: force - self.unbalanced[code] for code, force in axial.times(self.tensions.values).items()}
        for each in self.coordinates.all:
            if each.spring is not None:
                forces[each.code] = -each.spring * (self.displacements[each.code] - each.ground(self.loading))
        return forces

    @cached_property
    def end_forces(self) -> tuple[MatrixSum, ...]:
        """k d + q₀ in each member's own coordinates. Here q₀ includes the forces that hold its constraints."""
        found = []
        holding = {(e.number, force): self.tensions.values[row] for row, (e, force) in self.constraints.sources.items()}
        for each in self.elements:
            moved, added = each.transformation.times(self.displacements), dict(each.fixed.forces)
            for force, shares in each.conditions.items():
                if size := holding[each.number, force]:
                    added |= {row: added.get(row, ZERO) + share * size for row, share in shares.items()}
            found.append(MatrixSum(each.local, moved, added, each.local.times(moved, added)))
        return tuple(found)

    @cached_property
    def response(self) -> Response:
        """In the signs of the answers."""
        coordinates, structure, moved = self.coordinates, self.loading.structure, self.displacements
        known: dict[Unknown, Exact] = {}
        for each in coordinates.all:
            if each.support is not None:
                known[each.support.name] = self.reactions[each.code] * each.sense
        for member, forces in zip(structure.members, self.end_forces, strict=True):
            known[axial_key(member)] = -forces.result.get(1, ZERO)
            if not member.is_bar:
                known |= zip(member.ends, (-forces.result[3], -forces.result[6]), strict=True)
        displacements: dict[Freedom, Exact] = {}
        for node in structure.nodes:
            shift = sum((each.direction * moved[each.code] for each in coordinates.translations(node.name)), Vector())
            displacements |= {Freedom(node.name, "dx"): shift.x, Freedom(node.name, "dy"): shift.y}
        for each in coordinates.all:
            if each.axis == "rotation" and each.member is None:
                displacements[Freedom(each.node, "rotation")] = -moved[each.code]
            elif each.axis == "slide" and each.member:
                joint = translation(displacements, each.node).dot(each.direction)
                displacements[Freedom.slip(End(each.member, each.node))] = moved[each.code] - joint
        rotations = {e: -moved[coordinates.rotation(m, e.node).code] for m in structure.flexural for e in m.ends}
        return Response(Forces(self.loading, known), displacements, rotations)


def solved(matrix: Matrix, right: Column) -> dict[int, Exact]:
    order = _sparse_order(matrix)
    place = {code: index for index, code in enumerate(order)}
    rows = [{place[column]: value for column, value in matrix.entries[code].items()} for code in order]
    values = solve_square(rows, [right[code] for code in order])
    return {code: values[place[code]] for code in matrix.rows}


def _sparse_order(matrix: Matrix) -> Sequence[int]:
    """Cuthill–McKee order, which keeps the band narrow however the nodes were listed."""
    order: dict[int, None] = {}
    for start in sorted(matrix.rows, key=lambda code: len(matrix.entries[code])):
        waiting = [start]
        for code in waiting:
            if code not in order:
                order[code] = None
                waiting += sorted(matrix.entries[code], key=lambda other: len(matrix.entries[other]))
    return list(order)[::-1]
