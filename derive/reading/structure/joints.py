"""What holds and meets each node, as far as the file could be read."""

from __future__ import annotations

from collections.abc import Mapping

from derive.model import Member, Restraint
from derive.reading.structure.layout import Layout
from derive.reading.syntax.entry import already_reported


class Joints:
    """A question that a faulty member or support leaves open abandons the entry that asks it."""

    def __init__(self, layout: Layout, supports: Mapping[str, list[Restraint] | None] | None) -> None:
        self.layout, self.supports = layout, supports
        self._meeting: dict[str, list[Member | None]] = {node: [] for node in layout.nodes}
        for ends, member in layout.members.items():
            for node in ends:
                self._meeting[node].append(member)

    def restraints(self, node: str) -> list[Restraint]:
        if self.supports is None or (restraints := self.supports.get(node, [])) is None:
            raise already_reported()
        return restraints

    def members(self, node: str) -> list[Member]:
        if None in self._meeting[node] or not self.layout.all_members_named:
            raise already_reported()
        return [member for member in self._meeting[node] if member]

    def rigid(self, node: str) -> list[Member]:
        return [member for member in self.members(node) if not member.is_pinned(node)]
