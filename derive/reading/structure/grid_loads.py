"""A grid's `loads`: vertical forces and settlements as in a plane file, and couples about an axis in plan."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from derive.model import MemberCouple, MemberLoad, NodeForce, Restraint, Settlement, Vector
from derive.model.grid import GridCouple, GridLoad
from derive.reading.quantities.units import MOMENT
from derive.reading.structure.grid_supports import AXES, Hold, Site
from derive.reading.structure.joints import Joints
from derive.reading.structure.loads import load_fields, read_loads, warn_of_zero
from derive.reading.syntax import limits
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import quoted
from derive.reading.vocabulary import DIRECTIONS, GRID_LOAD_KEYS, SENSES

PLANE_ONLY = ("rotation", "misfit", "temperature", "projected", "case")
VERTICAL = {"z": "up", "+z": "up", "-z": "down"}


def read_grid_loads(entry: Entry, site: Site, holds: Mapping[str, Hold]) -> tuple[list[GridLoad], set[str]]:
    """The loads, and the members that the file puts one on."""
    loads: list[GridLoad] = []
    loaded: set[str] = set()
    held = {node: [Restraint(node, "Fy")] for node, hold in holds.items() if "z" in hold.freedoms}
    joints = Joints(site.layout, held)
    with entry.attempt():
        for item in entry.items():
            entry.check_count(len(loads), limits.LOADS, "loads")
            with item.attempt():
                for load in _read(item, site, joints):
                    if not isinstance(load, MemberLoad):
                        loads.append(load)
                        continue
                    loaded.update(piece.member.name for piece in site.plan.pieces_of(load.member))
                    for part in site.plan.spread(load):
                        if isinstance(part, MemberLoad):
                            site.layout.mark_all(site.member(part.member), part)
                        loads.append(part)
    return loads, loaded


def _read(item: Entry, site: Site, joints: Joints) -> Iterator[GridLoad]:
    before = len(item.document.mistakes)
    fields = load_fields(item, GRID_LOAD_KEYS)
    for key in PLANE_ONLY:
        if key in fields:
            raise fields[key].error(f"a grid's load has no `{key}`", "A grid takes forces, couples and settlements.")
    if len(item.document.mistakes) > before:
        return
    if not fields.keys().isdisjoint(("moment", "torque", "about")):
        yield from _couples(item, fields, site)
        return
    if direction := fields.get("direction"):
        word = "" if direction.is_list else VERTICAL.get(direction.word().lower(), direction.word())
        if DIRECTIONS.meant(word) not in ("down", "up"):
            raise direction.error("the forces on a grid are vertical", "Make `direction` down or up.")
        fields["direction"] = direction.holding(word)
    if "member" in fields and site.layout.is_all(fields["member"]):
        names = dict.fromkeys("-".join(piece.whole.nodes) for piece in site.plan.pieces.values())
        fields["member"] = fields["member"].holding(", ".join(names))
    for _, load in read_loads(item.holding_fields(fields), joints):
        assert isinstance(load, NodeForce | MemberLoad | Settlement)
        yield load


def _couples(item: Entry, fields: Mapping[str, Entry], site: Site) -> Iterator[GridLoad]:
    layout, kind = site.layout, "torque" if "torque" in fields else "moment"
    place = {"member", "at"} if "member" in fields and kind == "moment" else {"node"}
    optional = {"direction", "about"} if "node" in place else {"direction"}
    if fields.keys() - optional != {kind, *place}:
        remedy = "Write `{node: C, torque: T}`, `{node: C, moment: M, about: x}` or `{member: AB, moment: M, at: 2}`."
        raise item.error("this couple cannot be read", remedy)
    size = layout.quantities.read(fields[kind], MOMENT)
    if not size:
        warn_of_zero(fields[kind])
    if "direction" in fields and fields["direction"].choice(SENSES, "sense of turning") == "ccw":
        size = -size
    if "member" in fields:
        for way in map(layout.way, fields["member"].split()):
            for at in fields["at"].items():
                yield MemberCouple(way.member.name, way.from_first(layout.distance(at, way)), size * way.sense)
        return
    for node in map(layout.node, fields["node"].split()):
        joint = site.only_joint(node, item, "Put the couple on one of them, as in `{member: AB, moment: M, at: end}`.")
        if "about" in fields:
            yield GridCouple(node, size, _about(fields["about"], site))
        else:
            turn = "twist" if kind == "torque" else "rotation"
            yield GridCouple(node, size, site.axis(joint, turn, item, "Add `about: x`, `about: y` or `about: AB`."))


def _about(entry: Entry, site: Site) -> Vector:
    if axis := AXES.get("r" + entry.word().lower()):
        return axis
    if not site.layout.splits(entry.word()):
        raise entry.error(f"{quoted(entry.word())} is not an axis in plan", "Use x, y, or a member such as AB.")
    way = site.layout.way(entry)
    return way.member.along * way.sense
