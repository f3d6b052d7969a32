"""Stiffness, distribution and carry-over factors: the head of a distribution table."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact, total
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Joint
from derive.methods.moment_distribution.folding import Fold
from derive.model import End
from derive.steps import Line, Name, Named, Term
from derive.steps.sums import added
from derive.steps.terms import as_term, of_member

Far: TypeAlias = Literal["fixed", "pinned", "sliding", "symmetric", "antisymmetric", "spring", "overhang"]
Key: TypeAlias = End | str  # a member's end, or a rotational spring by its node


@dataclass(frozen=True, eq=False)
class Column:
    """A member's end, or a rotational spring, in the table. Only those at free joints have `lines`."""

    key: Key
    joint: Joint
    name: Name  # of its moment
    share: Exact  # of the member that belongs to the half being worked
    far: Far
    stiffness: Exact = ZERO
    factor: Exact = ZERO
    carry_over: Exact = ZERO
    target: End | None = None  # of the carry-over
    lines: tuple[Line, ...] = ()  # its stiffness and its distribution factor


@dataclass(frozen=True)
class Factors:
    columns: tuple[Column, ...]
    at: Mapping[Joint, tuple[Column, ...]]
    sums: Mapping[Joint, Line]  # the stiffness of each free joint

    @property
    def are_apart(self) -> bool:
        """Whether no carry-over reaches a free joint, so that one cycle is all there is."""
        targets = {each.target for each in self.columns}
        return not any(each.key in targets for joint in self.sums for each in self.at[joint])


def factors(fixed: FixedEndMoments, fold: Fold) -> Factors:
    free, at, sums = set(fixed.frame.free), {}, {}
    for joint in filter(fold.keeps, fixed.frame.joints):
        if joint in free and not fold.holds(joint):
            at[joint], sums[joint] = _at_free_joint(fixed, fold, joint)
        else:
            factor = ONE if joint.is_simple and joint not in free else ZERO
            at[joint] = tuple(
                Column(end, joint, fixed.frame.name("M", end), fold.share(end), "fixed", factor=factor)
                for end in filter(fold.keeps, joint.ends)
            )
        at[joint] += tuple(
            Column(each.end, joint, fixed.frame.name("M", each.end), fold.share(each.end), "overhang")
            for each in joint.hanging
            if fold.keeps(each.end)
        )
    at = {joint: _left_to_right(fixed, columns) for joint, columns in at.items() if columns}
    return Factors(tuple(column for columns in at.values() for column in columns), at, sums)


def _left_to_right(fixed: FixedEndMoments, columns: tuple[Column, ...]) -> tuple[Column, ...]:
    """Ends that lead back to an earlier node come first, so that carry-overs go between neighbours."""
    order, frame = fixed.frame.order, fixed.frame
    return tuple(sorted(columns, key=lambda each: order[frame.far(each.key).node] if isinstance(each.key, End) else -1))


def _at_free_joint(fixed: FixedEndMoments, fold: Fold, joint: Joint) -> tuple[tuple[Column, ...], Line]:
    frame = fixed.frame
    entries: list[tuple[Key, Far, Exact, Line]] = []
    for end in filter(fold.keeps, joint.ends):
        far: Far = "pinned" if frame.is_propped(end) else "fixed"
        if end.member in frame.guided:
            far = "sliding"
        if fold.crosses(end):
            far = "symmetric" if fold.sense > 0 else "antisymmetric"
        entries.append((end, far, fold.share(end), _stiffness(fixed, end, far, fold.share(end))))
    if joint.spring:
        spring: Term = Named(Name("k", "r"), joint.spring)
        share = fold.share(joint)
        entries.append((joint.node, "spring", share, Line.of(Name("K", "s"), spring if share == 1 else spring / 2)))
    whole = total(line.result for *_, line in entries)
    name = Name("K", joint.name.index)
    columns = []
    for key, far, share, line in entries:
        assert line.name is not None
        factor = Line.of(Name("DF", line.name.index), line.named / Named(name, whole))
        carried, target = ZERO, None
        if isinstance(key, End) and far in ("fixed", "sliding") and frame.cross_stiffness(key):
            carried, target = frame.cross_stiffness(key) / frame.near_stiffness(key), frame.far(key)
        moment = Name("M", line.name.index)
        columns.append(
            Column(key, joint, moment, share, far, line.result, factor.result, carried, target, (line, factor))
        )
    return tuple(columns), Line(name, (added(line.named for *_, line in entries),), whole)


def _stiffness(fixed: FixedEndMoments, end: End, far: Far, share: Exact) -> Line:
    member = fixed.frame.structure.member(end.member)
    term: Term
    if derived := fixed.constants.get(end.member):
        side = member.ends.index(end)
        term, own, back = derived.stiffnesses[side].named, *(derived.carry_overs[i].named for i in (side, 1 - side))
        if far != "fixed":
            term *= 1 - own * back if far == "pinned" else 1 - own if far == "symmetric" else 1 + own
    else:
        multiple = {"pinned": 3, "symmetric": 2, "antisymmetric": 6}.get(far, 4)
        rigidity = of_member(member, "EI", member.EI)
        term = (rigidity if far == "sliding" else multiple * rigidity) / of_member(member, "L", member.length)
    is_modified = bool(derived) and (far != "fixed" or share != 1)
    name = fixed.frame.name("K", end, "'" * is_modified)
    return Line.of(name, term if share == 1 else as_term(1) / 2 * term)
