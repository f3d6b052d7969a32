"""A grid's loads in words."""

from __future__ import annotations

from typing import assert_never

from derive import model
from derive.document import Text, _, listed, maths, plural
from derive.model import DistributedLoad, MemberCouple, NodeCouple, NodeForce, PointLoad, Settlement
from derive.model.grid import GridCouple
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.present.solution.loads import LoadGroup, alike, size, way
from derive.steps import FORCE, INTENSITY, MOMENT


def loads(page: Page) -> Contents:
    groups = alike(page.grid.loads, page.structure)
    if carried := [_placed(page, each) for each in groups if not isinstance(each.load, Settlement)]:
        named = listed(carried) if len(carried) <= 4 else _("the loads shown")
        yield plural("It carries {loads}.", "The grid carries {loads}.", len(page.grid.beams), loads=named)
    if movements := [_placed(page, each) for each in groups if isinstance(each.load, Settlement)]:
        yield _("{Movements}.", movements=listed(movements))


def _placed(page: Page, group: LoadGroup) -> Text:
    load, count, at = group.load, len(group.places), phrases.names(page, group.places)
    match load:
        case NodeForce() | NodeCouple():
            return _("{load} at {place}", load=_concentrated(page, load), place=at)
        case PointLoad() | MemberCouple():
            if count > 1:
                return _("{load} on each of {members}", load=_concentrated(page, load), members=at)
            point = phrases.point(page, group.places[0], load.at)
            return _("{load} at {place}", load=_concentrated(page, load), place=point)
        case DistributedLoad():
            if not group.is_whole:
                return _("{load} on part of {members}", load=_distributed(page, load), members=at)
            if load.start_size == load.end_size:
                at = phrases.names(page, page.grid.in_beams(group.places))
            return _("{load} on {members}", load=_distributed(page, load), members=at)
        case Settlement():
            by = {"at": at, "size": maths(page.n.slashed.small(size(load.size)))}
            if way(load.direction, load.size) == "up":
                return plural("the support at {at} rises by {size}", "the supports at {at} rise by {size}", count, **by)
            return plural("the support at {at} settles by {size}", "the supports at {at} settle by {size}", count, **by)
        case model.SupportRotation() | model.Misfit() | model.Temperature():
            raise TypeError("a grid has no such load")
        case _:
            assert_never(load)


def _concentrated(page: Page, load: NodeForce | PointLoad | NodeCouple | MemberCouple) -> Text:
    numeric, is_force = page.n.numeric, isinstance(load, NodeForce | PointLoad)
    x = page.amount(size(load.size), FORCE if is_force else MOMENT)
    if isinstance(load, NodeForce | PointLoad):
        if way(load.direction, load.size) == "up":
            return _("an upward force of {size}", size=x) if numeric else _("an upward force {size}", size=x)
        return _("a downward force of {size}", size=x) if numeric else _("a downward force {size}", size=x)
    couple = _("a couple of {size}", size=x) if numeric else _("a couple {size}", size=x)
    if isinstance(load, GridCouple) and not (load.axis.x and load.axis.y):
        return _("{couple} about {axis}", couple=couple, axis=maths("x" if load.axis.x else "y"))
    return couple


def _distributed(page: Page, load: DistributedLoad) -> Text:
    if load.start_size != load.end_size:
        start, end = page.amount(load.start_size, INTENSITY), page.amount(load.end_size, INTENSITY)
        if way(load.direction) == "up":
            return _("a load varying linearly from {start} to {end} upwards", start=start, end=end)
        return _("a load varying linearly from {start} to {end}", start=start, end=end)
    numeric, x = page.n.numeric, page.amount(size(load.start_size), INTENSITY)
    if way(load.direction, load.start_size) == "up":
        return _("a uniform load of {size} upwards", size=x) if numeric else _("a uniform load {size} upwards", size=x)
    return _("a uniform load of {size}", size=x) if numeric else _("a uniform load {size}", size=x)
