"""`find`: which of its entries are displacements, which forces, and which must be searched for."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from derive.exact import Exact
from derive.model import Find, FindForce, Reaction, Search, SectionForce
from derive.reading.requests.influence import names_node, read_displacement, read_force, request_parts
from derive.reading.structure.joints import Joints
from derive.reading.structure.layout import Layout
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import Words, quoted
from derive.reading.vocabulary import DISPLACEMENTS, FORCE_COMPONENTS

Wanted: TypeAlias = Find | FindForce | Search

_COMPONENTS = Words(DISPLACEMENTS.synonyms | FORCE_COMPONENTS.synonyms)
_LARGEST = r"(?:max(?:imum|\.)?|largest|greatest)[ _-]*"
_SEARCHES: dict[Literal["max moment", "max deflection", "contraflexure"], str] = {
    "max moment": _LARGEST + r"(?:bending[ _-]*)?moment",
    "max deflection": _LARGEST + "deflection",
    "contraflexure": r"(?:points? of )?(?:contra-?flexure|infle(?:ct|x)ion)(?: points?)?",
}
_LIKE_REACTIONS = ("V", "X", "Y", "Z", "Rx", "Ry", "Rz")  # capitals that books use for reactions


@dataclass(frozen=True)
class Asked:
    displacements: tuple[Find, ...]
    forces: tuple[FindForce, ...]
    searches: tuple[Search, ...]
    largest_deflection: bool


def read_find(entry: Entry, joints: Joints) -> Wanted:
    if search := read_search(entry, joints.layout):
        return search
    place, component, at = request_parts(entry, "`B.dy`, `B.Fy`, `AB.V at 2`, `max moment` or `max deflection in AB`")
    component.choice(_COMPONENTS, "displacement or force")
    word, is_node = component.word(), names_node(place, at, joints.layout)
    if DISPLACEMENTS.meant(word) and (is_node or word != "V"):
        find = read_displacement(entry, joints)
        if is_node:
            reaction = {"dx": "Fx", "dy": "Fy", "rotation": "M"}[find.component]
            warn_if_like_a_reaction(entry, word, find.name, f"{find.node}.{reaction}")
        return find
    force = read_force(entry, joints)
    if isinstance(force, Reaction):  # `C.R` at a level roller keeps its spelling
        return FindForce(force, f"{force.node}.{FORCE_COMPONENTS.meant(word)}")
    return FindForce(force, force.name)


def warn_if_like_a_reaction(entry: Entry, component: str, displacement: str, reaction: str) -> None:
    if component in _LIKE_REACTIONS:
        entry.warn(
            f"{quoted(entry.word())} is read as the displacement {displacement}, not as a force",
            f"Write `{displacement}` for the displacement, or `{reaction}` for a reaction.",
        )


def read_search(entry: Entry, layout: Layout) -> Search | None:
    for kind, pattern in _SEARCHES.items():
        if match := re.fullmatch(pattern + r"(?: (?:in|of|on|along) (?:span |member )?(.+))?", entry.word(), re.I):
            way = layout.way(entry.holding(match[1])) if match[1] else None
            members = [way.member] if way else list(layout.members.values())
            if members and all(member and member.is_bar for member in members) and (way or kind != "max deflection"):
                remedy = "Ask for a bar's force, as in `AB.N`, or a joint's displacement, as in `B.dy`."
                raise entry.error(f"{quoted(entry.word())} cannot be found, since bars do not bend", remedy)
            return Search(kind, f"{kind} in {way.name}", way.member.name) if way else Search(kind, kind)
    return None


def subject(wanted: Wanted) -> object:
    """The part of it that may hold a member and a position."""
    return wanted.force if isinstance(wanted, FindForce) else wanted


def sorted_out(wanted: Sequence[Wanted]) -> Asked:
    """Each section is given a letter to go by."""
    points = list(dict.fromkeys(filter(None, map(_point, wanted))))
    letters = {point: "pqr"[i] if len(points) <= 3 else f"p{i + 1}" for i, point in enumerate(points)}
    named = [
        replace(each, point=letters[point]) if isinstance(each, FindForce) and (point := _point(each)) else each
        for each in wanted
    ]
    whole_beam = Search("max deflection", "max deflection")
    return Asked(
        tuple(each for each in named if isinstance(each, Find)),
        tuple(each for each in named if isinstance(each, FindForce)),
        tuple(each for each in named if isinstance(each, Search) and each != whole_beam),
        whole_beam in named,
    )


def _point(wanted: Wanted) -> tuple[str, Exact] | None:
    place = subject(wanted)
    if isinstance(place, SectionForce) and place.at is not None:
        return place.member, place.at
    return None
