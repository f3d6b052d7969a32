"""The equations of equilibrium of the joints. Read by columns, they are the equations of compatibility."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cached_property

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.loading import Freedom, Loading
from derive.model import Structure, Vector


class Equilibrium:
    """`columns[unknown][freedom]` is the load on a node that a unit value of an unknown force balances.

    By virtual work, the same column times the nodes' displacements is the deformation that the unknown works on: a
    member's elongation, an end's rotation from the chord, or minus the movement along a reaction. A sliding end
    has a freedom of its own, whose equation says that it passes no shear.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure = structure
        self.freedoms: list[Freedom] = []
        for node in structure.nodes:
            self.freedoms += [Freedom(node.name, "dx"), Freedom(node.name, "dy")]
            if structure.turns(node.name):
                self.freedoms.append(Freedom(node.name, "rotation"))
        self.freedoms += map(Freedom.slip, structure.slides)
        self.columns: dict[Unknown, dict[Freedom, Exact]] = {}
        for restraint in structure.restraints:
            turning = {Freedom(restraint.node, "rotation"): -ONE} if restraint.component == "M" else {}
            self.columns[restraint.name] = turning or _pushing(restraint.node, -restraint.direction)
        for member in structure.members:
            first, second = member.nodes
            self.columns[axial_key(member)] = _pushing(first, -member.along) | _pushing(second, member.along)
            shear = member.top * (1 / member.length)
            sides = zip(member.ends, (-1, 1), strict=True)
            slips = {Freedom.slip(end): side / member.length for end, side in sides if end.node in member.slides}
            for end in member.ends:
                if not member.is_pinned(end.node):
                    turning = {Freedom(end.node, "rotation"): ONE}
                    self.columns[end] = _pushing(first, -shear) | _pushing(second, shear) | turning | slips

    def joint_loads(self, loading: Loading) -> dict[Freedom, Exact]:
        """With what each member passes on as a simply supported span."""
        return loading.joint_loads

    def require_resisted(self, loading: Loading, key: str) -> None:
        """Refuses loads that no forces balance, blaming the file's entry `key`. A plane structure can take any."""

    def statics(
        self, unknowns: Iterable[Unknown] | None = None, ordered: bool = False
    ) -> LinearSystem[object, Unknown]:
        """The joints' equations in all unknown forces, or in some of them."""
        chosen = list(self.columns if unknowns is None else unknowns)
        rows: dict[object, dict[Unknown, Exact]] = {freedom: {} for freedom in self.freedoms}
        for unknown in chosen:
            for freedom, entry in self.columns[unknown].items():
                rows[freedom][unknown] = entry
        return LinearSystem(chosen, rows, ordered)

    def completed(self, loading: Loading, known: Mapping[Unknown, Exact], is_rounded: bool = False) -> Forces:
        """The `known` forces with the others that balance them. InconsistentError if none do, unless `is_rounded`."""
        left: dict[object, Exact] = dict(self.joint_loads(loading).items())
        for key, value in known.items():
            for freedom, entry in self.columns.get(key, {}).items() if value else ():
                left[freedom] = left.get(freedom, ZERO) - entry * value
        statics = self.statics(key for key in self.columns if key not in known)
        return Forces(loading, {**known, **statics.solve(left, is_rounded=is_rounded)})

    @cached_property
    def kinematics(self) -> LinearSystem[Unknown, Freedom]:
        """Displacements from deformations. A freedom that it leaves free is a mechanism."""
        return LinearSystem(self.freedoms, self.columns)

    @cached_property
    def rigid(self) -> list[Unknown]:
        """The forces that strain nothing: unyielding supports' forces, and axial forces in members without EA."""
        held = [each.name for each in self.structure.restraints if each.stiffness is None and each.component != "M"]
        return [*held, *(axial_key(member) for member in self.structure.members if member.EA is None)]

    @cached_property
    def rigid_self_stresses(self) -> list[dict[Unknown, Exact]]:
        """Sets of `rigid` forces that balance each other, like the thrust in a beam between two walls."""
        states = self.statics(self.rigid).null_space()
        return [{key: value for key, value in state.items() if value} for state in states]

    @cached_property
    def unbending(self) -> list[Unknown]:
        """The moments that strain nothing: those of unyielding supports, and at the ends of rigid members."""
        structure = self.structure
        held = [each.name for each in structure.restraints if each.stiffness is None and each.component == "M"]
        stiff = (member for member in structure.members if member.is_rigid)
        return [*held, *(end for member in stiff for end in member.ends if member.turns_with(end.node))]

    @cached_property
    def unbent_self_stresses(self) -> list[dict[Unknown, Exact]]:
        """Further sets that strain nothing, with moments in rigid members: a rigid beam on three supports has one."""
        if len(self.structure.bending) == len(self.structure.flexural):
            return []
        statics = self.statics([*self.rigid, *self.unbending], ordered=True)
        states = (statics.solve({}, {key: ONE}) for key in statics.free if key in self.unbending)
        return [{key: value for key, value in state.items() if value} for state in states]


def _pushing(node: str, force: Vector) -> dict[Freedom, Exact]:
    parts = {Freedom(node, "dx"): force.x, Freedom(node, "dy"): force.y}
    return {freedom: part for freedom, part in parts.items() if part != ZERO}
