"""A grid's `supports`, and the questions that its other entries ask of the plan."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from derive.exact import ONE, ZERO, Exact, total
from derive.model import Member, Vector
from derive.model.grid import Grid, GridForce, GridRestraint, Joint
from derive.reading.structure.grid_plan import MemberPart, Plan
from derive.reading.structure.layout import Layout
from derive.reading.structure.supports import each_support, read_spring, support_fields
from derive.reading.syntax.entry import Entry
from derive.reading.vocabulary import GRID_FREEDOMS, GRID_SUPPORT_KEYS, GRID_SUPPORT_TYPES

Component: TypeAlias = Literal["Fz", "M", "T", "Mx", "My"]
COMPONENTS: dict[str, Component] = {"z": "Fz", "rotation": "M", "twist": "T", "rx": "Mx", "ry": "My"}
HELD = {"fixed": ("z", "rx", "ry"), "simple": ("z",), "fork": ("z", "twist")}
AXES = {"rx": Vector(ONE, ZERO), "ry": Vector(ZERO, ONE)}


@dataclass
class Site:
    """The grid as far as it has been read."""

    layout: Layout
    plan: Plan
    grid: Grid

    def member(self, name: str) -> Member:
        return self.plan.pieces[name].member

    def name_beams(self) -> None:
        """Lets an entry name a whole beam, or one piece of a member, as well as the members that the file lists."""
        for beam in self.grid.beams:
            members = [self.member(name) for name in beam.members]
            whole = replace(members[0], name=beam.name, second=members[-1].second)
            whole = replace(whole, length=total(member.length for member in members))
            for run, parts in [(whole, members), *((member, [member]) for member in members)]:
                if frozenset(run.nodes) not in self.layout.members:
                    self.layout.members[frozenset(run.nodes)] = run
                    ends = [total(part.length for part in parts[:count]) for count in range(len(parts) + 1)]
                    self.plan.aliases[run.name] = [
                        MemberPart(run, ends[i], ends[i + 1], part) for i, part in enumerate(parts)
                    ]

    def only_joint(self, node: str, entry: Entry, remedy: str) -> Joint:
        joint, *others = self.grid.stacks[node]
        if others:
            raise entry.error(f"the members at {node} turn separately", remedy)
        return joint

    def axis(self, joint: Joint, turn: str, entry: Entry, remedy: str) -> Vector:
        """For "rx" or "ry", or for the "rotation" or "twist" of the one beam at a joint."""
        if turn in AXES:
            return AXES[turn]
        if len(self.grid.beams_at(joint)) > 1:
            raise entry.error(f"the members at {joint.node} are not in one line, so the axis is not clear", remedy)
        member = self.member(joint.members[0])
        return member.along if turn == "twist" else member.top


@dataclass(frozen=True)
class Hold:
    """What a support holds, each with its spring's stiffness or None."""

    entry: Entry
    freedoms: Mapping[str, Exact | None]

    @property
    def is_fixed(self) -> bool:
        return {"rx", "ry"} <= self.freedoms.keys()


def read_holds(supports: Entry, layout: Layout) -> dict[str, Hold]:
    holds: dict[str, Hold] = {}
    with supports.attempt():
        for node, entry in each_support(supports, layout):
            holds[node] = Hold(entry, {"z": None})  # stands in for a faulty one, so that nothing else is blamed
            with entry.attempt():
                holds[node] = Hold(entry, _freedoms(node, entry, layout))
    return {node: holds[node] for node in layout.nodes if node in holds}


def _freedoms(node: str, entry: Entry, layout: Layout) -> dict[str, Exact | None]:
    fields = support_fields(entry, GRID_SUPPORT_KEYS)
    kind = fields["type"].choice(GRID_SUPPORT_TYPES, "support of a grid") if "type" in fields else ""
    listed = [item.choice(GRID_FREEDOMS) for item in fields["fix"].split()] if "fix" in fields else []
    held: dict[str, Exact | None] = dict.fromkeys([*HELD.get(kind, ()), *listed])
    for key, freedom in (("kz", "z"), ("kr", "rotation")):
        if key in fields:
            held[freedom] = read_spring(node, fields[key], freedom, freedom in held and kind != "simple", layout)
    if not held.keys().isdisjoint(AXES) and not held.keys().isdisjoint(("rotation", "twist")):
        remedy = "Use `rx` and `ry`, or else `rotation` and `twist`."
        raise entry.error(f"the support at {node} mixes the plan's axes with the beam's", remedy)
    if not held and kind != "free":
        raise entry.error(f"the support at {node} holds nothing", "Give it a `type`, `fix`, or `{kz: 500}`.")
    return held


def restraints_of(holds: Mapping[str, Hold], site: Site) -> Iterator[GridRestraint]:
    """A wall at the end of one beam holds its bending and its twist; a beam without GJ has no twist to hold."""
    for node, hold in holds.items():
        joint, freedoms = site.grid.stacks[node][-1], dict(hold.freedoms)
        if hold.is_fixed and len(site.grid.beams_at(joint)) == 1:
            freedoms = {{"rx": "rotation", "ry": "twist"}.get(name, name): each for name, each in freedoms.items()}
        if site.grid.GJ.keys().isdisjoint(joint.members):
            if "twist" in hold.freedoms:
                cause = f"holding the twist at {node} has no effect, since the beam there has no GJ"
                hold.entry.warn(cause, "Give it `GJ`, or hold only its deflection, as `simple` does.")
            freedoms.pop("twist", None)
        is_hinged = node in site.member(joint.members[0]).hinges
        if is_hinged and freedoms.keys() - {"z"}:
            cause = f"the support at {node} holds no rotation, since the member is hinged there"
            hold.entry.warn(cause, "Take the hinge out, or hold only the deflection, as `simple` does.")
        with hold.entry.attempt():
            for name in (name for name in COMPONENTS if name in freedoms and (name == "z" or not is_hinged)):
                remedy = "Hold `rx` or `ry`, or make it `fixed`."
                axis = None if name == "z" else site.axis(joint, name, hold.entry, remedy)
                yield GridRestraint(GridForce(COMPONENTS[name], node), axis, freedoms[name])
