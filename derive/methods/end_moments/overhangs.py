"""Overhangs: members that lead only to free ends, so that statics gives their forces."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import Exact
from derive.mechanics.loading import Loading
from derive.methods.statics.balance import FreeBody, balance
from derive.model import End, Member, Structure, Vector
from derive.steps import FORCE, MOMENT, Line, Name, end_moment_name, sum_of


@dataclass(frozen=True)
class Overhang:
    """One member, held at `root`, with everything that it carries."""

    member: Member
    root: str
    body: FreeBody
    moment: Line  # on the member, at its root
    forces: tuple[Line, Line]  # that it puts on the root, in x and y
    tip_moment: Exact

    @property
    def tip(self) -> str:
        return self.member.far(self.root)

    @property
    def end(self) -> End:
        return End(self.member.name, self.root)

    @property
    def force(self) -> Vector:
        return Vector(self.forces[0].result, self.forces[1].result)


def overhangs(loading: Loading) -> tuple[Overhang, ...]:
    """From the free ends inwards."""
    found: list[Overhang] = []
    carried: dict[str, list[Overhang]] = {}
    for member, root in _from_free_ends(loading.structure):
        tip = member.far(root)
        beyond = carried.get(tip, [])
        body = FreeBody(
            "part",
            (tip, *(node for each in beyond for node in each.body.nodes)),
            (member.name, *(name for each in beyond for name in each.body.members)),
        )
        turning = sum_of(-term for term in balance(loading, body, "moment", root).loads)
        forces = (
            Line.of(Name("F", "x"), sum_of(balance(loading, body, "x").loads), dimension=FORCE, sense="x"),
            Line.of(Name("F", "y"), sum_of(balance(loading, body, "y").loads), dimension=FORCE, sense="y"),
        )
        moment = Line.of(end_moment_name(member, root), turning, dimension=MOMENT)
        tip_moment = loading.couple(tip) - sum(each.moment.result for each in beyond)
        found.append(Overhang(member, root, body, moment, forces, tip_moment))
        carried.setdefault(root, []).append(found[-1])
    return tuple(found)


def _from_free_ends(structure: Structure) -> list[tuple[Member, str]]:
    peeled: dict[str, tuple[Member, str]] = {}
    waiting = [node.name for node in structure.nodes]
    for node in waiting:
        left = [member for member in structure.members_at(node) if member.name not in peeled]
        if len(left) == 1 and node not in structure.supports:
            peeled[left[0].name] = left[0], left[0].far(node)
            waiting.append(left[0].far(node))
    return list(peeled.values())
