"""A moving load: its critical positions on each line, and the absolute maximum moment."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Chain, Figures, Heading, Paragraph, Table, Text, _, maths, standing
from derive.figures.methods import trains
from derive.figures.toolkit.proportions import proportions
from derive.methods.influence.absolute import Absolute
from derive.methods.influence.critical import Critical
from derive.methods.influence.moving import Axle
from derive.methods.influence.path import Path
from derive.methods.influence.steps import AbsoluteMoments, Crossing, TrainShown
from derive.model import MovingLoad, SectionForce
from derive.notation.expressions import bracketed, joined
from derive.present import phrases
from derive.present.formulas import Formulas
from derive.present.influence import coincident, patches
from derive.present.influence.ordinates import figure_width, place, value
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.steps import FORCE, LENGTH, MOMENT


@presents(TrainShown)
def train(step: TrainShown, page: Page) -> Contents:
    moving = _moving(page)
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
        yield _("Every such position is tried, in one direction only, since the train is symmetric.")
    else:
        yield _("Every such position is tried, in both directions of travel.")
    yield Figures.of(trains.train(page.structure, _moving(page), page.n))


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
        is_cut = page.is_full or (step.is_cut and each is positions[0] and not page.is_brief)
        if each.coincident and is_cut:
            yield from coincident.worked(page, each.coincident, step.line.name.index, step.is_determinate)
        else:
            yield from coincident.stated(page, each.coincident)
    if not positions:
        yield _("It is zero wherever the load stands.")
    elif len(positions) == 1:
        never = _("No position makes {name} negative.", name=name), _("No position makes {name} positive.", name=name)
        yield never[positions[0].sense < 0]
    undrawn = [each for each in positions if not (each.trials and not each.cover and _draws_trials(step, page, each))]
    yield from _drawn(step, page, undrawn, [_("For {name}", name=page.maths(x.line.named.name)) for x in undrawn])


def _with_axles(step: Crossing, page: Page, best: Critical) -> Contents:
    axle, at, force = _key_axle(page, best), _position(page, step.path, best), step.line.force
    yield from _tried(step, page, best) if best.trials else _level(step, page, best)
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
    elif len({each.key for each in best.trials}) < len(_moving(page).axles):
        yield _("For {extreme}, these axles are tried in turn at {place}; the others give no more:", **slots)
    else:
        yield _("For {extreme}, each axle is tried in turn at {place}:", **slots)
    notes = [
        _("axle {axle}, heading for {node}", axle=each.key, node=_goal(page, step.path, each.heading))
        for each in best.trials
    ]
    chains = (page.fv.chain(each.line) for each in best.trials)
    yield page.working(
        [replace(chain, note=_("({remark})", remark=note)) for chain, note in zip(chains, notes, strict=True)], 1
    )
    yield from (
        _drawn(step, page, best.trials, [x.capitalised for x in notes]) if _draws_trials(step, page, best) else ()
    )


def _level(step: Crossing, page: Page, best: Critical) -> Contents:
    """Where no axle is on a corner."""
    if best.curve:
        axle, name, n = best.axles[0], page.formula(step.line.name), page.n.guarded
        load = _placed(page, step.path, best.heading, axle.number, place(page, axle.piece.member, maths("x")))
        yield _(r"With {load}, the sum $\sum P_k\eta_k$ and its rate of change are", load=load)
        level = f"0 {IMPLIES} " + value(page, axle.at, LENGTH, "x").in_maths
        force, rate = (n.polynomial(each, FORCE) for each in (best.curve, best.curve.derivative()))
        yield page.working([Chain(name, (force,)), Chain(f"d{name}/dx", (rate, level))], 1)


@presents(AbsoluteMoments)
def absolute(step: AbsoluteMoments, page: Page) -> Contents:
    loads = _moving(page).axles
    yield Heading(_("Absolute maximum moment"))
    if not step.moments:
        yield _("Its place depends on the ratios of the symbols, so it needs numbers.")
        return
    if step.path[0].stringer:
        yield _("The girder is loaded only at its panel points, so its moment diagram is straight between its nodes.")
        yield _("Each node is tried, with the load in the critical position for its own influence line.")
    elif _moving(page).uniform:
        yield _("The moment is extreme where the shear changes sign, or at the end of a member.")
    else:
        yield _(
            "Between point loads the moment diagram is straight, "
            "so its extremes lie under {load} or at the end of a member.",
            load=_("an axle") if len(loads) > 1 else _("the load"),
        )
    yield _("Sagging is positive.")
    rows = [
        [Text((str(i),)), value(page, load), _goal(page, step.path, trial.stage.heading), at, value(page, trial.value)]
        for i, (load, trial) in enumerate(zip(loads, step.under_axles, strict=False), 1)
        if trial.value and (at := place(page, trial.member, trial.section, in_table=True))
    ]
    if len(loads) > 1 and rows and not page.is_brief and step.moments[0].critical.sense > 0:
        yield _("The table gives the greatest moment under each axle as it crosses.")
        load, moment = phrases.with_unit(page, _("Load"), FORCE), phrases.with_unit(page, _("Moment"), MOMENT)
        yield Table([_("Axle"), load, _("Heading for"), _("At"), moment], rows, "crclr")
    for each in step.moments:
        yield Paragraph() if each.line else Text()
        yield from _greatest(step, page, each)
        if cover := each.critical.cover:
            stretch = patches.stretches(page, cover)
            yield _("The uniform load lies {stretch}, on the influence line for that section:", stretch=stretch)
        if each.line:
            width = 6.3 if len(step.path) > 4 else 4.1
            yield Figures.of(trains.on_line(page.structure, step.path, each.line, each.critical, page.n, width))
        yield page.working([*([cover.area] if cover else []), each.critical.line], 1 if cover else 3, valued=True)
        if len(each.shears) > 1:
            yield _("In this position the shear just left and just right of the section is")
        else:
            yield _("In this position the shear at the section is")
        yield page.working(each.shears, valued=True)
        yield Figures.of(trains.absolute(step.path, each, page.n))


def _greatest(step: AbsoluteMoments, page: Page, moment: Absolute) -> Contents:
    """Where the moment is greatest: by its rate of change if it is level there, and otherwise just stated."""
    n, structure, trial, is_train = page.n, page.structure, moment.trial, len(_moving(page).axles) > 1
    if not trial.curve or not trial.axle or step.is_fitted:
        name = _("the greatest sagging moment") if moment.critical.sense > 0 else _("the greatest hogging moment")
        at, best = place(page, trial.member, trial.section), moment.critical
        if best.axles and best.cover:
            yield _(
                "{Moment} is at {place}, with {load}.", moment=name, place=at, load=_position(page, step.path, best)
            )
        elif best.cover and trial.section and trial.section != trial.member.length:
            yield from patches.at_crown(page, moment, name)
        elif best.cover:
            yield _("{Moment} is at {place}.", moment=name, place=at)
        elif trial.axle and not is_train:
            yield _("{Moment} is under the load, at {place}:", moment=name, place=at)
        else:
            yield _(
                "{Moment} is at {place}, with {load}:", moment=name, place=at, load=_position(page, step.path, best)
            )
        return
    upright = [each.component for each in structure.restraints if each.component != "Fx"]
    by_resultant = len(moment.critical.axles) > 1 and len(structure.members) == 1 and upright == ["Fy", "Fy"]
    at, forms = place(page, trial.member, maths("x")), [n.guarded.polynomial(trial.curve, FORCE)]
    by_resultant = by_resultant and not moment.critical.cover
    if trial.lane:
        lane = maths(n.guarded.polynomial(trial.lane, FORCE))
        yield _(
            "Where it is worst, the uniform load alone causes the moment {moment} at {place}.", moment=lane, place=at
        )
    if by_resultant:
        goal, start = _goal(page, step.path, trial.stage.heading), page.label(trial.member.first.name)
        offset = maths(joined(["x", n.guarded.slashed.exact(moment.offset)]) if moment.offset else "x")
        force, centre = page.amount(moment.resultant, FORCE), place(page, trial.member, offset)
        yield _("With the train heading for {node}, let axle {axle} stand at {at}.", node=goal, axle=trial.axle, at=at)
        yield _("The axles on the span have the resultant {force}, at {place}.", force=force, place=centre)
        yield _(
            "That gives the reaction at {node}, and so the moment under the axle and its rate of change:", node=start
        )
        forms.insert(0, _by_resultant(page, moment))
    else:
        load = _placed(page, step.path, trial.stage.heading, trial.axle, at)
        yield _("With {load}, the moment under it and its rate of change are", load=load)
    level = r"0\quad\equalbreak\Rightarrow\quad " + value(page, trial.section, LENGTH, "x").in_maths
    slope, f = trial.curve.derivative(), Formulas(n.guarded)
    rate = f.with_enough_figures(lambda f: Chain("dM/dx", (f.n.polynomial(slope, FORCE), level)))
    yield page.working([Chain("M", tuple(forms)), rate], 1)
    yield _("The middle of the span then lies halfway between this axle and the resultant.") if by_resultant else Text()
    if not moment.critical.cover:
        yield _("The loads times the ordinates of the influence line for that section give")


def _by_resultant(page: Page, moment: Absolute) -> str:
    """With an axle at x on a simple span: the first reaction times x, less the moments of the axles before it."""
    section, length = moment.trial.section, moment.trial.member.length
    text, size = page.n.guarded.slashed.exact, proportions(page.structure)
    first = rf"\frac{{{bracketed(text(moment.resultant))}({text(length - moment.offset)} - x)}}{{{text(length)}}}\,x"
    before = (axle for axle in moment.critical.axles if size(axle.at) < size(section))
    return joined([first, *("-" + bracketed(text(axle.load)) + bracketed(text(section - axle.at)) for axle in before)])


def _key_axle(page: Page, critical: Critical) -> Axle:
    """The axle that says best where the train stands: one on a corner of the line, with the largest ordinate."""
    size = proportions(page.structure)
    axles = [each for each in critical.axles if each.number == critical.key] or critical.axles
    return max(axles, key=lambda x: (x.at in x.piece.limits and bool(x.ordinate), abs(size(x.ordinate))))


def _position(page: Page, path: Path, critical: Critical) -> Text:
    axle = _key_axle(page, critical)
    return _placed(page, path, critical.heading, axle.number, place(page, axle.piece.member, axle.at))


def _placed(page: Page, path: Path, heading: int, axle: int, at: Text) -> Text:
    if len(_moving(page).axles) == 1:
        return _("the load at {at}", at=at)
    return _("the train heading for {node} and axle {axle} at {at}", node=_goal(page, path, heading), axle=axle, at=at)


def _goal(page: Page, path: Path, heading: int) -> Text:
    return page.label(path[-1].nodes[1] if heading > 0 else path[0].nodes[0])


def _moving(page: Page) -> MovingLoad:
    assert page.problem.moving is not None
    return page.problem.moving
