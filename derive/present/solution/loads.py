"""Loads, settlements and imposed strains in words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, assert_never

from derive.document import Text, _, listed, maths, plural
from derive.exact import Exact
from derive.model import Structure, Vector
from derive.model.loads import (
    DistributedLoad,
    FormulaLoad,
    Load,
    MemberCouple,
    Misfit,
    NodeCouple,
    NodeForce,
    NodeLoad,
    PointLoad,
    Settlement,
    SupportRotation,
    Temperature,
    place_of,
    sizes_of,
)
from derive.notation.givens import as_given
from derive.present import phrases
from derive.present.page import Page
from derive.steps import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT

Way: TypeAlias = Literal["down", "up", "left", "right", "normal", "slant"]
Force: TypeAlias = NodeForce | PointLoad | DistributedLoad


@dataclass(frozen=True, eq=False)
class LoadGroup:
    """One load that stands alike on several nodes or members. Its direction is zero if it is normal to each."""

    load: Load
    places: list[str]
    is_whole: bool  # a distributed load that covers its members


def alike(acting: Iterable[Load], frame: Structure) -> list[LoadGroup]:
    pairs = []
    for load in acting:
        place, is_whole = place_of(load), False
        if isinstance(load, DistributedLoad) and not load.start and load.end == frame.member(place).length:
            load, is_whole = replace(load, end=load.start), True
        if isinstance(load, PointLoad | DistributedLoad) and way(load.direction) == "slant":
            top = frame.member(place).top
            load = replace(load, direction=Vector()) if load.direction in (top, -top) else load
        load = replace(load, node="") if isinstance(load, NodeLoad) else replace(load, member="")
        # Each formula has its own origin for x.
        pairs.append(((replace(load, member=place) if isinstance(load, FormulaLoad) else load, is_whole), place))
    return [LoadGroup(load, places, is_whole) for (load, is_whole), places in phrases.grouped(pairs).items()]


def way(direction: Vector, size: Exact | None = None) -> Way:
    """Where a load of that size really points."""
    if size is not None and size.sign() == -1:
        direction = -direction
    if bool(direction.x) == bool(direction.y):
        return "slant" if direction else "normal"
    if sign := direction.x.sign():
        return "right" if sign == 1 else "left"
    return "up" if direction.y.sign() == 1 else "down"


def size(value: Exact) -> Exact:
    return -value if value.sign() == -1 else value


def described(page: Page) -> tuple[list[Text], list[Text]]:
    """A noun phrase for each load that is carried, and a clause for each movement or strain that is imposed."""
    groups = alike(page.problem.loads, page.structure)
    # A force is taken to act downwards, unless another at the same place points elsewhere.
    turned = {at for g in groups if isinstance(g.load, Force) and way(g.load.direction) != "down" for at in g.places}
    settling = {
        group: load.size
        for group in groups
        if isinstance(load := group.load, Settlement) and way(load.direction) == "down" and load.size.sign() == 1
    }
    carried, imposed = [], []
    for group in (each for each in groups if isinstance(each.load, Temperature) or any(sizes_of(each.load))):
        says_down = not turned.isdisjoint(group.places)
        match load := group.load:
            case NodeForce() | PointLoad():
                amount = page.amount(size(load.size), FORCE)
                force = _("a force of {size}", size=amount) if page.n.numeric else _("a force {size}", size=amount)
                carried.append(placed(page, _pointing(force, way(load.direction, load.size), says_down), group))
            case NodeCouple() | MemberCouple():
                carried.append(placed(page, _couple(page, load.size), group))
            case DistributedLoad():
                carried.append(placed(page, spread(page, load, says_down), group))
            case Settlement() if group not in settling or len(settling) == 1:
                imposed.append(settlement(page, load, group.places))
            case Settlement():
                if group == next(iter(settling)):
                    nodes = listed(page.label(node) for each in settling for node in each.places)
                    sizes = listed(_small(page, by) for each, by in settling.items() for _node in each.places)
                    imposed.append(_("the supports at {nodes} settle by {sizes}", nodes=nodes, sizes=sizes))
            case SupportRotation():
                imposed.append(_rotation(page, load, group.places))
            case Misfit():
                imposed.append(_misfit(page, load, group.places))
            case Temperature():
                imposed.append(_temperature(page, load, group.places))
            case _:
                assert_never(load)
    return carried, imposed


def placed(page: Page, name: Text, group: LoadGroup) -> Text:
    """The name of a group's load, with where it stands."""
    load, slots = group.load, {"load": name, "places": phrases.names(page, group.places)}
    if isinstance(load, NodeLoad):
        return _("{load} at each of {places}", **slots) if len(group.places) > 1 else _("{load} at {places}", **slots)
    if isinstance(load, PointLoad | MemberCouple):
        if len(group.places) > 1:
            return _("{load} on each of {places}", **slots)
        return _("{load} at {places}", load=name, places=phrases.point(page, group.places[0], load.at))
    if isinstance(load, FormulaLoad):
        return _formula_placed(page, name, load, group.is_whole)
    if isinstance(load, DistributedLoad) and way(load.direction) == "normal":
        return (
            _("{load} normal to {places}", **slots)
            if group.is_whole
            else _("{load} normal to part of {places}", **slots)
        )
    return _("{load} on {places}", **slots) if group.is_whole else _("{load} on part of {places}", **slots)


def _formula_placed(page: Page, name: Text, load: FormulaLoad, is_whole: bool) -> Text:
    slots = {"load": name, "places": page.label(load.member)}
    where = _("{load} normal to {places}", **slots) if not load.direction else _("{load} on {places}", **slots)
    if not is_whole:
        start, end = page.amount(load.start, LENGTH), page.amount(load.end, LENGTH)
        where = _("{load} between $x$ = {start} and {end}", load=where, start=start, end=end)
    node = page.label(page.structure.member(load.member).first.name)
    if page.n.numeric and page.n.units:
        return _("{load} ($x$ in {unit} from {node})", load=where, unit=maths(page.n.unit(LENGTH)), node=node)
    return _("{load} ($x$ from {node})", load=where, node=node)


def _pointing(load: Text, towards: Way, says_down: bool = False) -> Text:
    match towards:
        case "down":
            return _("{load} downwards", load=load) if says_down else load
        case "up":
            return _("{load} upwards", load=load)
        case "left":
            return _("{load} to the left", load=load)
        case "right":
            return _("{load} to the right", load=load)
        case "slant":
            return _("{load} in the direction shown", load=load)
        case "normal":
            return load
        case _:
            assert_never(towards)


def _couple(page: Page, clockwise: Exact) -> Text:
    amount, is_number = page.amount(size(clockwise), MOMENT), page.n.numeric
    if clockwise.sign() == -1:
        if is_number:
            return _("a counter-clockwise couple of {size}", size=amount)
        return _("a counter-clockwise couple {size}", size=amount)
    return _("a clockwise couple of {size}", size=amount) if is_number else _("a clockwise couple {size}", size=amount)


def spread(page: Page, load: DistributedLoad, says_down: bool) -> Text:
    is_uniform = load.is_uniform
    if isinstance(load, FormulaLoad):
        name = _("a distributed load {intensity}", intensity=maths(page.n.slashed.intensity(load)))
    elif is_uniform:
        w = page.amount(size(load.start_size), INTENSITY)
        name = _("a uniform load of {size}", size=w) if page.n.numeric else _("a uniform load {size}", size=w)
    else:
        start, end = page.amount(load.start_size, INTENSITY), page.amount(load.end_size, INTENSITY)
        name = _("a load varying linearly from {start} to {end}", start=start, end=end)
    if load.share != 1 and is_uniform and not page.n.units:
        name = _("{load} per unit of projected length", load=name)
    elif load.share != 1:
        name = _("{load} of projected length", load=name)
    return _pointing(name, way(load.direction, load.start_size if is_uniform else None), says_down)


def settlement(page: Page, load: Settlement, nodes: Sequence[str]) -> Text:
    count, towards = len(nodes), way(load.direction, load.size)
    slots = {"nodes": phrases.names(page, nodes), "size": _pointing(_small(page, load.size), towards)}
    if towards == "down":
        return plural(
            "the support at {nodes} settles by {size}", "the supports at {nodes} settle by {size}", count, **slots
        )
    return plural("the support at {nodes} moves by {size}", "the supports at {nodes} move by {size}", count, **slots)


def _rotation(page: Page, load: SupportRotation, nodes: Sequence[str]) -> Text:
    slots = {"nodes": phrases.names(page, nodes), "angle": page.amount(size(load.size), ANGLE)}
    if load.size.sign() == -1:
        return _("the support at {nodes} turns counter-clockwise by {angle}", **slots)
    return _("the support at {nodes} turns clockwise by {angle}", **slots)


def _misfit(page: Page, load: Misfit, members: Sequence[str]) -> Text:
    count, slots = len(members), {"members": _members(page, members), "size": _small(page, load.size)}
    if load.size.sign() == -1:
        return plural("{members} is made {size} too short", "{members} are made {size} too short", count, **slots)
    return plural("{members} is made {size} too long", "{members} are made {size} too long", count, **slots)


def _temperature(page: Page, load: Temperature, members: Sequence[str]) -> Text:
    count, slots = len(members), {"members": _members(page, members), "size": _degrees(page, size(load.top))}
    if load.depth is not None:
        facing = phrases.grouped((_top_face(page.structure, name), name) for name in members)
        change = listed(_gradient(page, load, load.depth, *each) for each in facing.items())
    elif load.top.sign() == -1:
        change = plural("{members} is cooled by {size}", "{members} are cooled by {size}", count, **slots)
    else:
        change = plural("{members} is warmed by {size}", "{members} are warmed by {size}", count, **slots)
    if str(load.alpha) == "alpha":
        return _(r"{change} (coefficient of expansion $\alpha$)", change=change)
    return _("{change} ({alpha} per degree)", change=change, alpha=maths(rf"\alpha = {page.formula(load.alpha)}"))


def _top_face(frame: Structure, member: str) -> Way:
    """Where a member's own top side faces on the page."""
    top = frame.member(member).top
    if top.y:
        return "down" if frame.assumptions.sense(top.y) == -1 else "up"
    return "right" if frame.assumptions.sense(top.x) == 1 else "left"


def _gradient(page: Page, load: Temperature, depth: Exact, top_face: Way, members: Sequence[str]) -> Text:
    first, second = (load.top, load.bottom) if top_face in ("up", "left") else (load.bottom, load.top)
    unit = load.depth_unit if depth.is_number else None
    slots = {
        "members": phrases.names(page, members),
        "depth": maths(as_given(page.n, depth, LENGTH, unit)) if unit else page.amount(depth, LENGTH),
        "first": _degrees(page, first),
        "second": _degrees(page, second),
    }
    if top_face in ("up", "down"):
        return _(
            "the temperature of {members}, {depth} deep, changes by {first} at the top and {second} at the bottom",
            **slots,
        )
    return _(
        "the temperature of {members}, {depth} deep, changes by {first} on the left face and {second} on the right",
        **slots,
    )


def _degrees(page: Page, rise: Exact) -> Text:
    return maths(page.n.slashed.number(rise) + page.n.degree)


def _members(page: Page, members: Sequence[str]) -> Text:
    if page.structure.flexural:
        return plural("member {names}", "members {names}", len(members), names=phrases.names(page, members))
    return plural("bar {names}", "bars {names}", len(members), names=phrases.names(page, members))


def _small(page: Page, length: Exact) -> Text:
    return maths(page.n.slashed.small(size(length)))
