"""The symbols that stand for quantities on the page."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ONE, Exact
from derive.model import Find, ForceRequest, JointMoment, Member, Reaction


@dataclass(frozen=True)
class Name:
    """Name("theta", "B") is θ_B and Name("M", "AB", "F") is M^F_AB.

    `letter` is a letter, a Greek letter's name, an abbreviation such as "FEM", or a role whose letter depends on the
    `notation` setting: "redundant", "load_term" or "flexibility". That setting may put `place` for the index.
    """

    letter: str
    index: str = ""
    upper: str = ""  # "'" gives a prime
    place: str = ""
    times: Exact = ONE  # a factor in front, as in EIθ_B
    alias: Name | None = None  # what a redundant is called when the notation is by name


def force_name(force: ForceRequest | JointMoment) -> Name:
    """A_x, A_y, M_A and R_A for reactions; N_AC, V_AB and M_AB within members; M_B at a joint."""
    if isinstance(force, JointMoment):
        return Name("M", force.node)
    if not isinstance(force, Reaction):
        return Name(force.component, force.member, "" if force.at is None else "c")
    if force.component in ("M", "R"):
        return Name(force.component, force.node)
    is_letter = len(force.node) == 1 and force.node.isalpha() and force.node not in "MNVR"
    return Name(force.node, force.component[1]) if is_letter else Name("R", f"{force.node},{force.component[1]}")


def displacement_name(find: Find) -> Name:
    """Δ_Bx, Δ_By and θ_B."""
    place = find.node or find.point or find.member or ""
    if find.component == "rotation":
        return Name("theta", place)
    return Name("Delta", f"{place}{'' if len(place) == 1 else ','}{find.component[1]}")


def end_label(member: Member, node: str) -> str:
    """The near node, then the far one: "BA" for member AB's end at B."""
    far = member.far(node)
    return node + far if len(node + far) == 2 else f"{node},{far}"


def end_moment_name(member: Member, node: str) -> Name:
    return Name("M", end_label(member, node))
