"""The shear that goes with an extreme moment, and the moment that goes with an extreme shear."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from derive.errors import InputError
from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.methods.influence.analysis import Reanalysis
from derive.methods.statics.cuts import Cut
from derive.model import ForceRequest, Load, Member, SectionForce
from derive.steps import FORCE, MOMENT, Line, Name

KEYS = {Name("M"): "M", Name("M", "end"): "M_end", Name("V", "L"): "V_left", Name("V", "R"): "V_right"}


@dataclass(frozen=True)
class Coincident:
    """At the section of `force`, under the loads that make it extreme: M, or the shear to the left and right.

    A panel's shear has the moments at both ends of its member.
    """

    force: SectionForce
    lines: tuple[Line, ...]
    forces: Forces

    @property
    def values(self) -> dict[str, Exact]:
        return {KEYS[line.named.name]: line.result for line in self.lines}


def under(analysis: Reanalysis, force: ForceRequest, loads: Iterable[Load]) -> Coincident | None:
    """None for a force that has no partner, and where symbols leave the order of the loads open."""
    if force.component not in ("V", "M") or not isinstance(force, SectionForce):
        return None
    try:
        return coincident(analysis.under(loads), force)
    except InputError:
        return None


def coincident(forces: Forces, force: ForceRequest, after: bool = False) -> Coincident | None:
    if force.component not in ("V", "M") or not isinstance(force, SectionForce):
        return None
    member, at = forces.structure.member(force.member), force.at or ZERO
    if force.component == "M":
        return Coincident(force, shears_beside(forces, member, at), forces)
    places = {Name("M"): at} | ({Name("M", "end"): member.length} if force.at is None else {})
    lines = (Line.of(name, forces.inside(member, "M", x, after), dimension=MOMENT) for name, x in places.items())
    return Coincident(force, tuple(lines), forces)


def shears_beside(forces: Forces, member: Member, at: Exact) -> tuple[Line, ...]:
    return tuple(Line.of(name, _shear(forces, cut), dimension=FORCE) for name, cut in sides(forces, member, at).items())


def sides(forces: Forces, member: Member, at: Exact) -> dict[Name, Cut]:
    """The cuts just left and just right of a section, by the names of their shears."""
    is_backwards = forces.structure.assumptions.sign(member.along.x) == -1
    pairs = ("L", is_backwards), ("R", not is_backwards)
    return {Name("V", side): cut for side, after in pairs if (cut := _beside(forces, member, at, after))}


def _shear(forces: Forces, cut: Cut) -> Exact:
    return forces.inside(cut.member, "V", cut.at, cut.after)


def _beside(forces: Forces, member: Member, at: Exact, after: bool) -> Cut | None:
    """Past the member's end, it is in the member which carries straight on."""
    if at != (member.length if after else ZERO):
        return Cut(member, at, after)
    node = member.nodes[after]
    for other in forces.structure.members_at(node):
        if other.name != member.name and not other.is_bar and not other.along.dot(member.top):
            return Cut(other, ZERO, True) if other.first.name == node else Cut(other, other.length)
    return None
