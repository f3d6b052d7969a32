"""Virtual work in a grid: bending beam by beam as in a plane structure, and then torsion, springs and settlement."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from derive.exact import Exact
from derive.methods.grid.grillage import State
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.methods.unit_load.work import Contribution, Effect, VirtualWork, simplest_origins
from derive.methods.writing import product_or_square
from derive.model.grid import GridForce
from derive.steps import Number, product_of

TORSION: Effect = "axial"  # a torque takes the place of a plane member's axial force, and GJ that of EA


@dataclass(frozen=True)
class Row:
    bending: SegmentRow
    torques: tuple[Exact, ...]


@dataclass(frozen=True)
class Table:
    """Some states of a grid, with x measured from the same ends in all of them."""

    states: tuple[State, ...]
    by_products: bool = False

    @cached_property
    def origins(self) -> dict[str, str]:
        beams = ([state.bending[beam] for state in self.states] for beam in self.states[0].bending)
        return {member: origin for forces in beams for member, origin in simplest_origins(forces).items()}

    @cached_property
    def rows(self) -> list[Row]:
        beams = (tuple(state.bending[beam] for state in self.states) for beam in self.states[0].bending)
        rows = (row for forces in beams for row in SegmentTable(forces, self.origins).rows)
        found = (Row(row, tuple(state.torque(row.member.name) for state in self.states)) for row in rows)
        return [row for row in found if any(row.bending.moments) or any(row.torques)]

    def elastic(self, virtual: State, real: State) -> list[Contribution]:
        """The work of the virtual forces on the strains that the real ones cause."""
        grillage, worker = real.grillage, VirtualWork(self.origins, self.by_products)
        found = [
            each for beam, forces in real.bending.items() for each in worker.elastic(virtual.bending[beam], forces)
        ]
        for name, rigidity in grillage.grid.torsion:
            if (unit := virtual.torque(name)) and (torque := real.torque(name)):
                term = product_of(product_or_square(unit, torque), grillage.plan.member(name).length) / rigidity
                found.append(Contribution(TORSION, name, term))
        for spring in grillage.grid.restraints:
            if spring.stiffness and (unit := virtual(spring.force)) and (force := real(spring.force)):
                found.append(Contribution("spring", spring.node, product_or_square(unit, force) / spring.stiffness))
        return found


def settlements(virtual: State, real: State, but: Sequence[GridForce] = ()) -> list[Contribution]:
    """Minus the work of the virtual reactions on the movements of the ground."""
    return [
        Contribution("settlement", each.node, -(Number(unit) * movement))
        for each in real.grillage.grid.restraints
        if each.force not in but and (unit := virtual(each.force)) and (movement := real.movement(each))
    ]
