"""Working on one half of a symmetric structure whose loads are symmetric or antisymmetric."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from derive.exact import ONE, Exact
from derive.mechanics.symmetry import find_mirror, load_symmetry
from derive.methods.end_moments.frame import Frame, Joint
from derive.model import End


@dataclass(frozen=True)
class Fold:
    """`sense` is 1 for symmetric loads, -1 for antisymmetric ones, and 0 if the whole structure is worked."""

    sense: int = 0
    sides: Mapping[str, int] = field(default_factory=dict)  # -1, 0 or 1: where each node lies from the axis
    far_sides: Mapping[End, int] = field(default_factory=dict)
    images: Mapping[End, End] = field(default_factory=dict)
    nodes: Mapping[str, str] = field(default_factory=dict)

    def keeps(self, part: End | Joint) -> bool:
        return self._side(part) <= 0

    def holds(self, joint: Joint) -> bool:
        """Symmetry keeps a joint on the axis from turning."""
        return self.sense > 0 and self._side(joint) == 0

    def share(self, part: End | Joint) -> Exact:
        """What lies on the axis belongs half to each side."""
        return ONE / 2 if self.sense and self._side(part) == 0 else ONE

    def crosses(self, end: End) -> bool:
        return bool(self.sense) and self.sides[end.node] * self.far_sides[end] < 0

    def unfolded(self, moments: Mapping[End, Exact]) -> dict[End, Exact]:
        """The moments of the whole structure, from those of the half."""
        whole = {end: moment / self.share(end) for end, moment in moments.items()}
        return {self.images[end]: moment * -self.sense for end, moment in whole.items() if self.sense} | whole

    def _side(self, part: End | Joint) -> int:
        if not self.sense:
            return -1
        if isinstance(part, Joint):
            return self._side(part.ends[0]) if part.is_hinge else self.sides[part.node]
        return self.sides[part.node] or self.far_sides[part]


def fold_of(frame: Frame) -> Fold:
    structure = frame.structure
    is_plain = not (structure.slides or frame.rigid_ends or frame.idle)
    mirror = find_mirror(structure) if frame.case.settings.symmetry and is_plain else None
    sense = load_symmetry(frame.loading, mirror) if mirror else 0
    if mirror is None or not sense:
        return Fold()
    signs = {node.name: structure.assumptions.sign(node.position.x - mirror.axis) for node in structure.nodes}
    sides = {node: sign for node, sign in signs.items() if sign is not None}
    if len(sides) < len(signs):
        return Fold()
    ends = [end for member in structure.members for end in member.ends]
    images = {end: End(mirror.members[end.member], mirror.nodes[end.node]) for end in ends}
    fold = Fold(sense, sides, {end: sides[frame.far(end).node] for end in ends}, images, mirror.nodes)
    return fold if all(images[end] == frame.far(end) for end in ends if fold.crosses(end)) else Fold()
