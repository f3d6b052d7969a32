"""The names of things, which many sentences take in their slots."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar, assert_never

from derive.document import Text, _, in_context, listed, maths
from derive.document.text import SPACE, series
from derive.exact import ZERO, Exact
from derive.mechanics.classification import bar_form
from derive.model import Find, JointMoment, Reaction, Redundant, SectionForce
from derive.model.grid import GridFind, GridForce, Joint
from derive.model.requests import Search
from derive.present.page import Page
from derive.steps import LENGTH, Dimension, Line

MOST_NAMED = 8
K = TypeVar("K")
V = TypeVar("V")


def method(name: str) -> Text:
    return {
        "force": _("the force method"),
        "slope-deflection": _("the slope-deflection method"),
        "moment-distribution": _("moment distribution"),
        "stiffness": _("the direct stiffness method"),
        "virtual-work": _("virtual work"),
        "castigliano": _("Castigliano's theorem"),
        "joints": _("the method of joints"),
        "sections": _("the method of sections"),
        "conjugate-beam": _("the conjugate-beam method"),
        "moment-area": _("the moment-area theorems"),
        "double-integration": _("double integration"),
        "macaulay": _("Macaulay's method"),
        "three-moment": _("the three-moment equation"),
    }[name]


def structure(page: Page) -> Text:
    """With its article, which in other languages depends on the noun."""
    names = {"beam": _("the beam"), "frame": _("the frame"), "truss": _("the truss")}
    names |= {"line": _("the bar"), "chain": _("the chain of bars")}
    return names.get(kind(page), _("the structure"))


def kind(page: Page) -> str:
    """A stepped bar and a cable are worked as trusses, but are not called so."""
    return bar_form(page.structure) or page.structure.kind


def number(count: int) -> Text:
    """In words below ten."""
    words = [_("one"), _("two"), _("three"), _("four"), _("five"), _("six"), _("seven"), _("eight"), _("nine")]
    return [in_context("a count of zero", "no"), *words][count] if count < 10 else Text((str(count),))


def names(page: Page, items: Iterable[str]) -> Text:
    """Of nodes or members."""
    return shortened(list(map(page.label, items)))


def shortened(items: list[Text], most: int = MOST_NAMED) -> Text:
    return listed(items) if len(items) <= most else series([*items[:3], Text(("…",)), items[-1]])


def point(page: Page, member: str, at: Exact) -> Text:
    whole, label = page.structure.member(member), page.label(member)
    if not at or at == whole.length:
        return _("the end {node} of {member}", node=page.label(whole.nodes[bool(at)]), member=label)
    if at + at == whole.length:
        return _("the middle of {member}", member=label)
    distance = page.amount(at, LENGTH)
    distance = distance if at.is_number else _("a distance {length}", length=distance)
    start = page.label(whole.first.name)
    if len(page.structure.members) > 1:
        return _("{distance} from {node} on {member}", distance=distance, node=start, member=label)
    return _("{distance} from {node}", distance=distance, node=start)


def place(page: Page, find: Find | GridFind) -> Text:
    if find.node:
        return page.label(find.node)
    at = point(page, find.member or "", find.at)
    if isinstance(find, Find) and find.point and find.at and find.at != page.structure.member(find.member or "").length:
        return _("{letter} ({place})", letter=page.label(find.point), place=at)
    return at


def displacement(page: Page, find: Find | GridFind) -> Text:
    at = place(page, find)
    return {
        "dx": _("the horizontal displacement at {place}", place=at),
        "dy": _("the vertical displacement at {place}", place=at),
        "dz": _("the deflection at {place}", place=at),
        "rotation": _("the slope at {place}", place=at) if page.is_grid else _("the rotation at {place}", place=at),
        "twist": _("the angle of twist at {place}", place=at),
        "rx": _("the rotation about $x$ at {place}", place=at),
        "ry": _("the rotation about $y$ at {place}", place=at),
    }[find.component]


def displacement_title(page: Page, find: Find | GridFind) -> Text:
    at = place(page, find)
    return {
        "dx": _("Horizontal displacement at {place}", place=at),
        "dy": _("Vertical displacement at {place}", place=at),
        "dz": _("Deflection at {place}", place=at),
        "rotation": _("Slope at {place}", place=at) if page.is_grid else _("Rotation at {place}", place=at),
        "twist": _("Angle of twist at {place}", place=at),
        "rx": _("Rotation about $x$ at {place}", place=at),
        "ry": _("Rotation about $y$ at {place}", place=at),
    }[find.component]


def beam(page: Page, joint: Joint) -> Text:
    """The beams of a grid that meet there."""
    return Text(("\N{EN DASH}",)).join(page.label(each.name) for each in page.grid.beams_at(joint))


def force(page: Page, force: Redundant) -> Text:
    match force:
        case JointMoment():
            return _("the bending moment at {place}", place=page.label(force.node))
        case Reaction():
            node = page.label(force.node)
            return {
                "Fx": _("the horizontal reaction at {node}", node=node),
                "Fy": _("the vertical reaction at {node}", node=node),
                "M": _("the reaction moment at {node}", node=node),
                "R": _("the reaction at {node}", node=node),
            }[force.component]
        case SectionForce():
            if page.structure.member(force.member).is_bar:
                return _("the force in bar {member}", member=page.label(force.member))
            if force.at is None and force.component == "N":
                return _("the axial force in {member}", member=page.label(force.member))
            place = point(page, force.member, force.at or ZERO)
            return {
                "N": _("the axial force at {place}", place=place),
                "V": _("the shear at {place}", place=place),
                "M": _("the bending moment at {place}", place=place),
            }[force.component]
        case GridForce(kind="contact"):
            contact, node = page.grid.contact(force), page.label(force.node)
            beams = {"upper": beam(page, contact.upper), "lower": beam(page, contact.lower)}
            return _("the force with which {upper} presses on {lower} at {node}", node=node, **beams)
        case GridForce():
            node, member = page.label(force.node), page.label(force.member)
            return {
                "torque": _("the torque in {member}", member=member),
                "moment": _("the end moment of {member} at {node}", member=member, node=node),
                "Fz": _("the vertical reaction at {node}", node=node),
                "M": _("the fixing moment at {node}", node=node),
                "T": _("the fixing torque at {node}", node=node),
                "Mx": _("the fixing moment about $x$ at {node}", node=node),
                "My": _("the fixing moment about $y$ at {node}", node=node),
            }[force.kind if force.member else force.component]
        case _:
            assert_never(force)


def search(page: Page, search: Search) -> Text:
    sought = {
        "max moment": _("the largest bending moment"),
        "max deflection": _("the largest deflection"),
        "contraflexure": _("the points of contraflexure"),
    }[search.kind]
    return _("{quantity} in {member}", quantity=sought, member=page.label(search.member)) if search.member else sought


def grouped(pairs: Iterable[tuple[K, V]]) -> dict[K, list[V]]:
    """The distinct items under each key, in the order they first appear."""
    groups: dict[K, list[V]] = {}
    for key, item in dict.fromkeys(pairs):
        groups.setdefault(key, []).append(item)
    return groups


def bracketed(text: Text) -> Text:
    return Text(("(", *text.parts, ")")) if text else text


def unit(page: Page, dimension: Dimension | None) -> Text:
    """In brackets, for a table's heading; empty on a page in symbols."""
    return bracketed(maths(page.n.unit(dimension))) if page.n.numeric else Text()


def with_unit(page: Page, heading: Text, dimension: Dimension | None) -> Text:
    return SPACE.join([heading, unit(page, dimension)])


def sensed(page: Page, line: Line) -> Text:
    """A result's size with (T), (C) or its arrow, and no unit: for tables."""
    bare = replace(line, name=None, result=page.n.shown(line.result, line.dimension), dimension=None)
    return maths(page.f.answer(bare).rights[-1])
