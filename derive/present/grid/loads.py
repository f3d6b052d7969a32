"""A grid's loads in words."""

from __future__ import annotations

from dataclasses import replace
from typing import assert_never

from derive import model
from derive.document import Text, _, listed, maths, plural
from derive.model import DistributedLoad, MemberCouple, NodeCouple, NodeForce, PointLoad, Settlement
from derive.model.grid import GridCouple
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.present.solution.loads import LoadGroup, alike, placed, settlement, size, spread, way
from derive.steps import FORCE, MOMENT


def loads(page: Page) -> Contents:
    groups = alike(page.grid.loads, page.structure)
    if carried := [_described(page, each) for each in groups if not isinstance(each.load, Settlement)]:
        named = listed(carried) if len(carried) <= 4 else _("the loads shown")
        yield plural("It carries {loads}.", "The grid carries {loads}.", len(page.grid.beams), loads=named)
    if movements := [_described(page, each) for each in groups if isinstance(each.load, Settlement)]:
        yield _("{Clauses}.", clauses=listed(movements))


def _described(page: Page, group: LoadGroup) -> Text:
    match load := group.load:
        case NodeForce() | NodeCouple() | PointLoad() | MemberCouple():
            return placed(page, _concentrated(page, load), group)
        case DistributedLoad():
            if group.is_whole and load.is_uniform:
                group = replace(group, places=page.grid.in_beams(group.places))
            return placed(page, spread(page, load, says_down=False), group)
        case Settlement():
            if way(load.direction, load.size) == "down":
                return settlement(page, load, group.places)
            by = {"at": phrases.names(page, group.places), "size": maths(page.n.slashed.small(size(load.size)))}
            count = len(group.places)
            return plural("the support at {at} rises by {size}", "the supports at {at} rise by {size}", count, **by)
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
