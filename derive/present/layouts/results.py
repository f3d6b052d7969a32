"""Questions that templates ask about results."""

from __future__ import annotations

from collections.abc import Hashable, Iterable

from derive.mechanics.forces import Forces
from derive.model import Member

carries = Forces.carries  # PORTING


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
