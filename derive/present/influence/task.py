"""The question. It gives no answer away, since exam papers print it too."""

from collections.abc import Sequence

from derive.document import Text, _, listed, maths, plural
from derive.document.text import typed
from derive.exact import Exact
from derive.methods.influence.lines import names_of
from derive.methods.influence.path import path_of
from derive.model import Envelope
from derive.present import phrases
from derive.present.influence.ordinates import described
from derive.present.page import Contents, Page, part
from derive.steps import FORCE, INTENSITY, LENGTH, Dimension


@part("influence/task")
def task(page: Page) -> Contents:
    yield from floor(page)
    yield from lines(page)
    yield from envelope(page)
    yield from moving_load(page, after_envelope=bool(page.problem.envelope))
    yield from combination(page)


def floor(page: Page) -> Contents:
    if page.problem.panel_points:
        nodes = dict.fromkeys(node for leg in path_of(page.problem) if leg.stringer for node in leg.stringer.nodes)
        yield _(
            "The deck rests on stringers, which span between floor beams at {nodes}.", nodes=phrases.names(page, nodes)
        )


def lines(page: Page) -> Contents:
    if not (names := names_of(page.problem)):
        return
    each = (_("{force} ({name})", force=described(page, force), name=page.maths(names[force])) for force in names)
    wanted = plural("the influence line for {of}", "the influence lines for {of}", len(names), of=listed(each))
    slots = {"route": _route(page), "lines": wanted}
    yield {
        "equations": _("For a unit downward load that travels {route}, derive the equations of {lines}.", **slots),
        "points": _("For a unit downward load that travels {route}, tabulate and draw {lines}.", **slots),
        "muller-breslau": _(
            "For a unit downward load that travels {route}, use Müller-Breslau's principle to find {lines}.", **slots
        ),
        "sketch": _("For a unit downward load that travels {route}, sketch, without numbers, {lines}.", **slots),
    }[page.settings.influence_by]
    yield plural(
        "Show where a uniform live load must lie to make it largest and least.",
        "Show where a uniform live load must lie to make each largest and least.",
        len(names),
    )


def envelope(page: Page) -> Contents:
    problem, structure = page.problem, page.structure
    if not (loads := problem.envelope):
        return
    yield from _of_cases(page, loads) if loads.cases else _uniform(page, loads)
    dead, live = (maths(page.n.decimal.exact(factor)) for factor in (loads.dead_factor, loads.live_factor))
    if not loads.dead and loads.live_factor != 1:
        yield _("The load factor is {live}.", live=live)
    elif loads.dead and (loads.dead_factor != 1 or loads.live_factor != 1):
        yield _("The load factors are {dead} for dead load and {live} for live load.", dead=dead, live=live)
    if not loads.live:
        yield _("Find the greatest forces under the dead load.") if loads.dead else Text()
    elif structure.flexural:
        yield _("Draw the envelopes of bending moment and shear, and give the design values.")
    else:
        yield _("Find the greatest tension and compression in each bar.")


def _of_cases(page: Page, loads: Envelope) -> Contents:
    if loads.dead_case:
        yield _("Take the load case {name} as dead load.", name=case_name(loads.dead_case))
    elif loads.dead:
        yield _("Take a dead load of {size} {route}.", size=page.amount(loads.dead, INTENSITY), route=_route(page))
    if loads.live_case:
        yield _(
            "Take the load case {name} as live load, which each span may carry or not.", name=case_name(loads.live_case)
        )
    elif loads.live:
        size = page.amount(loads.live, INTENSITY)
        yield _("Each span {route} may carry a live load of {size}.", size=size, route=_route(page))


def case_name(name: str) -> Text:
    return typed(name).styled("emphasis")


def _uniform(page: Page, loads: Envelope) -> Contents:
    problem, structure = page.problem, page.structure
    path, size = path_of(problem), page.amount(loads.live, INTENSITY)
    if structure.kind == "beam" and not (problem.path or problem.panel_points):
        deck, live = _("every span"), _("a live load of {size}", size=size)
    else:
        deck = _("the deck {route}", route=_route(page))
        live = _("a live load of {size} on any of its spans", size=size)
        live = (
            live
            if structure.flexural and not problem.panel_points
            else _("a live load of {size} on any of its panels", size=size)
        )
    slots = {"deck": _("the span") if len(path) == 1 else deck, "live": live}
    if problem.loads:
        yield _("Then take the given loads off, and treat the following as a separate loading.")
    dead = page.amount(loads.dead, INTENSITY)
    if not loads.live:
        yield _("{Deck} carries a dead load of {dead}.", dead=dead, deck=slots["deck"]) if loads.dead else Text()
    elif loads.dead:
        yield _("{Deck} carries a dead load of {dead}, and may carry {live}.", dead=dead, **slots)
    elif problem.loads:
        yield _("{Deck} may carry {live}.", **slots)
    else:
        yield _("{Deck} carries no dead load, but may carry {live}.", **slots)
    if any(leg.member.along.y for leg in path) and (loads.dead or loads.live):
        both = _("Both are per unit length along the members.")
        yield both if loads.dead and loads.live else _("It is per unit length along the members.")


def moving_load(page: Page, after_envelope: bool = False) -> Contents:
    problem = page.problem
    if not (moving := problem.moving):
        return
    if problem.loads and not after_envelope:
        yield _("Then take the given loads off, and treat the following as a separate loading.")
    loads, gaps = _amounts(page, moving.axles, FORCE), _amounts(page, moving.spacings, LENGTH)
    if moving.spacings:
        yield _(
            "A train of {count} axles, of {loads} from the front, at {spacings}, travels {route}, or the other way.",
            count=phrases.number(len(moving.axles)),
            loads=loads,
            spacings=plural("a spacing of {gaps}", "spacings of {gaps}", len(moving.spacings), gaps=gaps),
            route=_route(page),
        )
    elif moving.axles:
        yield _("A point load of {load} moves {route}.", load=loads, route=_route(page))
    slots = {"load": page.amount(moving.uniform, INTENSITY), "route": _route(page)}
    if moving.length:
        length = page.amount(moving.length, LENGTH)
        yield _("A uniform load of {load}, {length} long, travels {route}.", length=length, **slots)
    elif moving.uniform and moving.axles:
        yield _("With it goes a lane load of {load}, which may cover any parts of the path.", load=slots["load"])
    elif moving.uniform:
        yield _("A uniform load of {load} may cover any parts of the path {route}.", **slots)
    wanted = _("its critical positions and the extreme values of {forces}", forces=_forces(page))
    if not all(leg.member.is_bar for leg in path_of(problem)):
        moment = _("the absolute maximum moment with the shear that goes with it")
        wanted = _("{extremes}, and {moment}", extremes=wanted, moment=moment) if problem.influence else moment
    yield _("For this load alone, find {what}.", what=wanted) if after_envelope else _("Find {what}.", what=wanted)


@part("influence/combination")
def combination(page: Page) -> Contents:
    """The question that the step `Totals` answers."""
    if not (page.problem.influence and (loads := page.problem.envelope)):
        return
    if not loads.live:
        placed = _("the dead load everywhere") if loads.dead else _("no uniform load")
    elif loads.live_case:
        both = _("the dead load, and the live load on any of the spans")
        placed = both if loads.dead else _("the live load on any of the spans")
    elif loads.dead:
        placed = _("the dead load everywhere and the live load on any parts of the path")
    else:
        placed = _("the live load on any parts of the path")
    yield _("Find the largest and least values of {forces}, with {loads}.", forces=_forces(page), loads=placed)
    if page.problem.moving and loads.live_factor != 1:
        yield _("Let the moving load act at the same time, with the factor for live load.")
    elif page.problem.moving:
        yield _("Let the moving load act at the same time.")


def _route(page: Page) -> Text:
    path = path_of(page.problem)
    nodes = [page.label(path[0].nodes[0]), *(page.label(leg.nodes[1]) for leg in path)]
    if page.structure.kind == "beam" or len(path) == 1:
        return _("from {first} to {last}", first=nodes[0], last=nodes[-1])
    return _("along {nodes}", nodes=Text(("–",)).join(nodes))


def _forces(page: Page) -> Text:
    return listed(map(page.maths, names_of(page.problem).values()))


def _amounts(page: Page, sizes: Sequence[Exact], dimension: Dimension) -> Text:
    """Only the last has the unit."""
    return listed(page.amount(size, dimension if i == len(sizes) else None) for i, size in enumerate(sizes, 1))
