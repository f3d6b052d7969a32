"""A grid's `find` and `redundants`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, cast

from derive.model import FindForce, Problem, SectionForce
from derive.model.grid import GridFind, GridForce
from derive.reading.requests.finds import read_search, sorted_out, warn_if_like_a_reaction
from derive.reading.requests.influence import Request, names_node, read_requests, request_parts, unplaced
from derive.reading.structure.grid_supports import Site
from derive.reading.structure.layout import node_at
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import Words, listing, quoted

DISPLACEMENTS = Words(
    {
        "dz": "dy, deflection, uz, uy, w, v, z, y, δ, δz, δy",
        "rotation": "slope, theta, θ, rot",
        "twist": "phi, φ",
        "rx": "θx, theta x, rotation x",
        "ry": "θy, theta y, rotation y",
    }
)
FORCES = Words({"Fz": "Fy, R, Rz, Ry, reaction", "M": "moment", "T": "torque", "Mx": "", "My": "", "F": "contact"})
_COMPONENTS = Words(DISPLACEMENTS.synonyms | FORCES.synonyms | {"shear": "Q"})
Wanted: TypeAlias = GridFind | FindForce | tuple[str, GridForce]
_NAMED = re.compile(r"(?:(contact|hinge|moment) (?:at )?)?([^ .]+)(?: under ([^ .]+))?", re.I)


def with_finds(problem: Problem, wanted: Sequence[Wanted]) -> Problem:
    assert problem.grid is not None
    finds = tuple(each for each in wanted if isinstance(each, GridFind))
    grid = replace(problem.grid, finds=finds, find_forces=tuple(each for each in wanted if isinstance(each, tuple)))
    sections = sorted_out([each for each in wanted if isinstance(each, FindForce)]).forces
    return replace(problem, grid=grid, find_forces=sections)


def read_each(entry: Entry | None, site: Site, read: Callable[[Entry, Site], Request]) -> tuple[Request, ...]:
    if entry:
        with entry.attempt():
            return tuple(request for _, request in read_requests(entry, site, read))
    return ()


def read_find(entry: Entry, site: Site) -> Wanted:
    if read_search(entry, site.layout):
        remedy = "The diagrams show every peak. Ask for a point, as in `AB.M at 2` or `AB.dz at 2`."
        raise entry.error(f"{quoted(entry.word())} is found for plane structures only", remedy)
    if entry.word().lower().startswith("contact "):
        return entry.word(), read_redundant(entry, site)
    place, component, at = request_parts(entry, "`C.dz`, `C.twist`, `AB.dz at 2`, `A.Fz` or `AB.M at 2`")
    name, word = component.choice(_COMPONENTS, "displacement of a grid, nor a force of one"), component.word()
    if names_node(place, at, site.layout):
        if name == "shear":
            raise entry.error(f"{place.word()} is a node, so it has no shear", "Name a member, as in `AB.V at 0`.")
        if not DISPLACEMENTS.meant(word):
            return entry.word(), read_redundant(entry, site)
        find = _displacement(entry, place, component, at, site)
        warn_if_like_a_reaction(entry, word, f"{find.node}.{find.component}", f"{find.node}.Fz")
        return find
    if DISPLACEMENTS.meant(word) and word != "V":
        return _displacement(entry, place, component, at, site)
    return _in_member(entry, place, "V" if word == "V" or name == "shear" else name, at, site)


def _in_member(entry: Entry, place: Entry, name: str, at: Entry | None, site: Site) -> Wanted:
    layout, text = site.layout, entry.word()
    way = layout.way(place)
    if name not in ("V", "M", "T"):
        raise entry.error(f"{way.name} has no force {name}", "A member of a grid has V, M and T.")
    if at is None and (name != "T" or len(site.plan.pieces_of(way.member.name)) > 1):
        raise unplaced(entry, f"{way.name}.{name} at 0")
    distance = way.from_first(layout.distance(at or place.holding("start"), way))
    member, distance = site.plan.locate(way.member.name, distance)
    if name == "T":
        return text, GridForce("T", member=member.name)
    layout.mark(member, distance)
    return FindForce(SectionForce(member.name, cast(Any, name), distance), text)


def _displacement(entry: Entry, place: Entry, component: Entry, at: Entry | None, site: Site) -> GridFind:
    name, layout, text = cast(Any, component.choice(DISPLACEMENTS)), site.layout, entry.word()
    if names_node(place, at, layout):
        node = layout.node(place)
        if name == "dz":
            return GridFind(name, text, node)
        joint = site.only_joint(node, entry, "Name one member's end, as in `AB.rotation at end`.")
        axis = site.axis(joint, name, entry, f"Ask for `{node}.rx` or `{node}.ry`, or `AB.rotation at end`.")
        return GridFind(name, text, node, axis=axis)
    way = layout.way(place)
    if name not in ("dz", "rotation"):
        raise entry.error(f"`{name}` is found at nodes only", f"Put a node there, and write it as in `C.{name}`.")
    if at is None:
        raise unplaced(entry, f"{way.name}.{name} at middle")
    member, distance = site.plan.locate(way.member.name, way.from_first(layout.distance(at, way)))
    layout.mark(member, distance)
    if name == "dz" and (end := node_at(member, distance)):
        return GridFind(name, text, end)
    return GridFind(name, text, member=member.name, at=distance)


def read_redundant(entry: Entry, site: Site) -> GridForce:
    layout, grid = site.layout, site.grid
    if named := _NAMED.fullmatch(entry.word()):
        node = layout.node(entry.holding(named[2]))
        if (named[1] or "contact").lower() != "contact":
            joint = site.only_joint(node, entry, f"Name the member, as in `AB.M at {node}`.")
            return GridForce("M", node, joint.members[-1])
        return _contact(node, entry.holding(named[3]) if named[3] else None, entry, site)
    place, component, at = request_parts(entry, "`contact E`, `B.Fz`, `A.M` or `AB.T`")
    name = cast(Any, component.choice(FORCES, "force of a grid"))
    if names_node(place, at, layout):
        node = layout.node(place)
        held = [each.force.component for each in grid.restraints if each.node == node]
        if name in held:
            return GridForce(name, node)
        if name in ("F", "Fz") and len(grid.stacks[node]) > 1:
            return _contact(node, None, entry, site)
        remedy = f"The reactions at {node} are {', '.join(held)}." if held else f"{node} has no support."
        raise entry.error(f"there is no reaction {node}.{name}", remedy)
    way = layout.way(place)
    distance = layout.distance(at or place.holding("start"), way)
    member, distance = site.plan.locate(way.member.name, way.from_first(distance))
    if name == "T" and member.name in grid.GJ:
        return GridForce("T", member=member.name)
    if name == "M" and at and (end := node_at(member, distance)):
        return GridForce("M", end, member.name)
    remedy = f"Take the moment at a node, as in `{way.name}.M at end`, or the torque T of a member that has GJ."
    raise entry.error(f"{quoted(entry.word())} cannot be a redundant of this grid", remedy)


def _contact(node: str, under: Entry | None, entry: Entry, site: Site) -> GridForce:
    grid = site.grid
    contacts = [contact for contact in grid.contacts if contact.upper.node == node]
    if under:
        pieces = {piece.member.name for piece in site.plan.pieces_of(site.layout.way(under).member.name)}
        contacts = [contact for contact in contacts if not pieces.isdisjoint(contact.upper.members)]
    if len(contacts) != 1:
        names = listing(f"`{contact.force.name}`" for contact in grid.contacts)
        remedy = f"The contact forces are {names}." if names else "Name a reaction, as in `B.Fz`."
        raise entry.error(f"there is {'more than one' if contacts else 'no such'} contact force at {node}", remedy)
    return contacts[0].force
