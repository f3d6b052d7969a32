"""A moving load: its critical positions on each line."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Chain, Figures, Heading, Paragraph, Text, _, maths, standing
from derive.exact import Polynomial
from derive.figures.methods import trains
from derive.figures.toolkit.proportions import proportions
from derive.methods.influence.coincident import under
from derive.methods.influence.critical import Critical
from derive.methods.influence.moving import Axle
from derive.methods.influence.path import Path
from derive.methods.influence.steps import Crossing, TrainShown
from derive.model import MovingLoad, SectionForce
from derive.notation.expressions import bracketed
from derive.present.formulas import Formulas
from derive.present.influence import coincident, patches
from derive.present.influence.ordinates import figure_width, place, value
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.steps import FORCE, LENGTH, Name


@presents(TrainShown)
def train(step: TrainShown, page: Page) -> Contents:
    moving = moving_of(page)
    if moving.spacings:
        yield from _axles(step, page)
    elif moving.axles:
        yield Heading(_("The moving load"))
    yield from patches.principle(moving) if moving.uniform else ()


def _axles(step: TrainShown, page: Page) -> Contents:
    yield Heading(_("The train"))
    yield _("The axles are numbered from the front.")
    yield standing(
        _(
            r"If $\eta_k$ is the ordinate of an influence line under axle $k$, the train causes the force "
            r"$\sum P_k\eta_k$. This changes smoothly as the train moves, until an axle passes a corner of the line."
        )
    )
    yield standing(
        _("So it is extreme with an axle on a corner, or else where its rate of change is zero."),
        later=_("The force is extreme with an axle on a corner of its line, or where its rate of change is zero."),
    )
    if step.is_symmetric:
        yield _("Such positions are compared in one direction only, since the train is symmetric.")
    else:
        yield _("Such positions are compared in both directions of travel.")
    yield _("Where trials are written out, they are those at the corner that governs; no other corner gives more.")
    yield _("An axle that is off the path, or on a zero ordinate as over a support, adds nothing and is left out.")
    yield Figures.of(trains.train(page.structure, moving_of(page), page.n))


@presents(Crossing)
def crossing(step: Crossing, page: Page) -> Contents:
    name, positions = page.maths(step.line.name), step.positions
    alone = _("{name} under the moving load alone", name=name)
    yield Heading(alone if page.problem.envelope else _("{name} under the moving load", name=name))
    for each in positions:
        yield Paragraph()
        yield from patches.placed(page, step.line, each) if each.cover else ()
        yield from _with_axles(step, page, each) if each.axles else ()
        yield page.working([each.line], valued=True)
        yield from coincident.worked(page, step, each)
        for tie in each.ties:
            yield _(
                "The same {name} comes with {load}.",
                name=page.maths(tie.line.named.name),
                load=position(page, step.path, tie),
            )
            yield from coincident.stated(page, under(step.analysis, step.line.force, tie.loads()))
    if not positions:
        yield _("It is zero wherever the load stands.")
    elif len(positions) == 1:
        never = _("No position makes {name} negative.", name=name), _("No position makes {name} positive.", name=name)
        yield never[positions[0].sense < 0]
    undrawn = [each for each in positions if not (each.trials and not each.cover and _draws_trials(step, page, each))]
    yield from _drawn(step, page, undrawn, [_("For {name}", name=page.maths(x.line.named.name)) for x in undrawn])


def _with_axles(step: Crossing, page: Page, best: Critical) -> Contents:
    axle, at, force = _key_axle(page, best), position(page, step.path, best), step.line.force
    yield from _tried(step, page, best) if best.trials else ()
    yield from level(page, step.path, step.line.name, best) if best.curve else ()
    section = (force.member, force.component, force.at) if isinstance(force, SectionForce) else None
    if axle.piece.leg.deck or section != (axle.piece.member.name, "V", axle.at):
        largest, least = _("It is largest with {load}:", load=at), _("It is least with {load}:", load=at)
    else:
        largest = _("It is largest with {load}, on the positive side of the jump:", load=at)
        least = _("It is least with {load}, on the negative side of the jump:", load=at)
    yield largest if best.sense > 0 else least


def _draws_trials(step: Crossing, page: Page, best: Critical) -> bool:
    is_first = best is next(each for each in step.positions if each.trials)
    return page.is_full or (step.is_model and (is_first or not page.is_brief))


def _drawn(step: Crossing, page: Page, positions: Sequence[Critical], captions: Sequence[Text]) -> Contents:
    width = figure_width(page) if len(positions) > 1 else max(figure_width(page), 4.1)
    width = 6.3 if any(len(each.axles) > 5 for each in positions) else width
    drawings = [trains.on_line(page.structure, step.path, step.line, each, page.n, width) for each in positions]
    across = 2 if width < 4 else 1
    for first in range(0, len(drawings), across):
        yield Figures.of(*drawings[first : first + across], captions=captions[first:])


def _tried(step: Crossing, page: Page, best: Critical) -> Contents:
    axle = _key_axle(page, best)
    slots = {"place": place(page, axle.piece.member, axle.at)}
    slots["extreme"] = _("the largest value") if best.sense > 0 else _("the least value")
    if best.cover:
        yield _("Then the axles alone are tried in turn at {place}:", place=slots["place"])
    elif len({each.key for each in best.trials}) < len(moving_of(page).axles):
        yield _("For {extreme}, these axles are tried in turn at {place}; the others give no more:", **slots)
    else:
        yield _("For {extreme}, each axle is tried in turn at {place}:", **slots)
    notes = [
        _("axle {axle}, heading for {node}", axle=each.key, node=goal(page, step.path, each.heading))
        for each in best.trials
    ]
    chains = (page.fv.chain(each.line) for each in best.trials)
    yield page.working(
        [replace(chain, note=_("({remark})", remark=note)) for chain, note in zip(chains, notes, strict=True)], 1
    )
    yield from (
        _drawn(step, page, best.trials, [x.capitalised for x in notes]) if _draws_trials(step, page, best) else ()
    )


def level(page: Page, path: Path, name: Name, best: Critical) -> Contents:
    """Where no axle is on a corner."""
    first, force, n = best.axles[0], page.formula(name), page.n.guarded
    ordinates = [(axle.load, _as_it_moves(axle, first)) for axle in best.axles]
    curve = best.curve or sum((ordinate * load for load, ordinate in ordinates), Polynomial())
    load = placed(page, path, best.heading, first.number, place(page, first.piece.member, maths("x")))
    root = f"0 {IMPLIES} " + value(page, first.at, LENGTH, "x").in_maths

    def summed(f: Formulas) -> Chain:
        terms = (f"{bracketed(f.n.exact(size))}[{f.n.polynomial(each, FORCE)}]" for size, each in ordinates if each)
        return Chain(force, (" + ".join(terms), n.polynomial(curve, FORCE)))

    def rate(f: Formulas) -> Chain:
        return Chain(f"d{force}/dx", (f.n.polynomial(curve.derivative(), FORCE), root))

    yield _(r"With {load}, the sum $\sum P_k\eta_k$ and its rate of change are", load=load)
    yield page.working(map(Formulas(n).with_enough_figures, (summed, rate)), 1)


def _as_it_moves(axle: Axle, first: Axle) -> Polynomial:
    """The ordinate under an axle, in the place x of the `first`."""
    way = axle.piece.leg.sense * first.piece.leg.sense
    return axle.piece.curve.shifted(axle.at - first.at * way, way)


def _key_axle(page: Page, critical: Critical) -> Axle:
    """The axle that says best where the train stands: one on a corner of the line, with the largest ordinate."""
    size = proportions(page.structure)
    axles = [each for each in critical.axles if each.number == critical.key] or critical.axles
    return max(axles, key=lambda x: (x.at in x.piece.limits and bool(x.ordinate), abs(size(x.ordinate))))


def position(page: Page, path: Path, critical: Critical) -> Text:
    axle = _key_axle(page, critical)
    return placed(page, path, critical.heading, axle.number, place(page, axle.piece.member, axle.at))


def in_short(page: Page, path: Path, critical: Critical) -> Text:
    """The position, for a note beside an answer."""
    axle = _key_axle(page, critical)
    at, node = place(page, axle.piece.member, axle.at), goal(page, path, critical.heading)
    if len(moving_of(page).axles) == 1:
        return _("the load at {at}", at=at)
    return _("axle {axle} at {at}, heading for {node}", axle=axle.number, at=at, node=node)


def placed(page: Page, path: Path, heading: int, axle: int, at: Text) -> Text:
    if len(moving_of(page).axles) == 1:
        return _("the load at {at}", at=at)
    return _("the train heading for {node} and axle {axle} at {at}", node=goal(page, path, heading), axle=axle, at=at)


def goal(page: Page, path: Path, heading: int) -> Text:
    return page.label(path[-1].nodes[1] if heading > 0 else path[0].nodes[0])


def moving_of(page: Page) -> MovingLoad:
    assert page.problem.moving is not None
    return page.problem.moving
