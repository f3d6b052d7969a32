"""The names of things, which many sentences take in their slots."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import assert_never

from derive.document import Text, _, in_context, listed, maths
from derive.document.text import SPACE, series
from derive.exact import ZERO, Exact
from derive.model import Find, JointMoment, Reaction, SectionForce
from derive.model.requests import Search
from derive.present.page import Page
from derive.steps import LENGTH, Dimension, Line

MOST_NAMED = 8


def method(name: str) -> Text:
    return {
        "force": _("the force method"),
        "slope-deflection": _("the slope-deflection method"),
        "moment-distribution": _("moment distribution"),
        "stiffness": _("the direct stiffness method"),
        "virtual-work": _("virtual work"),
        "conjugate-beam": _("the conjugate-beam method"),
        "moment-area": _("the moment-area theorems"),
        "double-integration": _("double integration"),
    }[name]


def structure(page: Page) -> Text:
    """With its article, which in other languages depends on the noun."""
    names = {"beam": _("the beam"), "frame": _("the frame"), "truss": _("the truss")}
    return names.get(page.structure.kind, _("the structure"))


def number(count: int) -> Text:
    """In words below ten."""
    words = [_("one"), _("two"), _("three"), _("four"), _("five"), _("six"), _("seven"), _("eight"), _("nine")]
    return [in_context("a count of zero", "no"), *words][count] if count < 10 else Text((str(count),))


def names(page: Page, items: Iterable[str]) -> Text:
    """Of nodes or members. A long list is cut short."""
    labels = list(map(page.label, items))
    return listed(labels) if len(labels) <= MOST_NAMED else series([*labels[:3], Text(("…",)), labels[-1]])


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


def displacement(page: Page, find: Find) -> Text:
    place = point(page, find.member, find.at) if find.member and find.at is not None else page.label(find.node or "")
    return {
        "dx": _("the horizontal displacement at {place}", place=place),
        "dy": _("the vertical displacement at {place}", place=place),
        "rotation": _("the rotation at {place}", place=place),
    }[find.component]


def force(page: Page, force: JointMoment | Reaction | SectionForce) -> Text:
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
        case _:
            assert_never(force)


def search(page: Page, search: Search) -> Text:
    sought = {
        "max moment": _("the largest bending moment"),
        "max deflection": _("the largest deflection"),
        "contraflexure": _("the points of contraflexure"),
    }[search.kind]
    return _("{quantity} in {member}", quantity=sought, member=page.label(search.member)) if search.member else sought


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
