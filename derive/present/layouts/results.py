"""Questions that templates ask about results."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from typing import Literal

from derive.mechanics.forces import Forces
from derive.model import Member


def carries(forces: Forces, component: Literal["N", "V", "M"]) -> bool:
    """Whether the diagram is anything but zero."""
    members = map(forces.structure.member, forces.stressed)
    return any(segment.force(component) for member in members for segment in forces.diagram(member))


def bottom_side(member: Member) -> str:
    """The side that a positive moment stretches, as it looks on the page."""
    signs = [member.top.x.sign(), member.top.y.sign()]
    if signs[1]:
        return "below" if signs[1] > 0 else "above"
    return "left" if signs[0] == 1 else "right"


def grouped(pairs: Iterable[tuple[Hashable, str]]) -> dict[Hashable, list[str]]:
    """The distinct texts under each key, in the order they first appear."""
    groups: dict[Hashable, list[str]] = {}
    for key, text in dict.fromkeys(pairs):
        groups.setdefault(key, []).append(text)
    return groups


def shear_changes_sign(forces: Forces) -> bool:
    """Within some member."""
    sign = forces.structure.assumptions.sign
    return any({1, -1} <= set(map(sign, forces.end_shears(member))) for member in forces.structure.flexural)
