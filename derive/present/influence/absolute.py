"""The absolute maximum moment: where it is, its value by statics, and a check by the influence line."""

from dataclasses import replace
from functools import partial

from derive.document import Chain, Figures, Heading, Paragraph, Table, Text, _, maths
from derive.figures.methods import trains
from derive.methods.influence.absolute import Absolute, Trial
from derive.methods.influence.coincident import sides
from derive.methods.influence.in_place import Bisected, UnderAxle, at_cut, bisected, greatest, under_axle
from derive.methods.influence.steps import AbsoluteMoments
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.asked.forces import taken
from derive.present.formulas import Formulas
from derive.present.influence import in_place, load_cases, patches, unit_load
from derive.present.influence.ordinates import by_reach, in_x, place, value
from derive.present.influence.trains import goal, level, moving_of, placed, position
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.present.statics import cases
from derive.steps import FORCE, LENGTH, MOMENT, Name


@presents(AbsoluteMoments)
def absolute(step: AbsoluteMoments, page: Page) -> Contents:
    yield Heading(_("Absolute maximum moment"))
    if not step.moments:
        yield _("Its place depends on the ratios of the symbols, so it needs numbers.")
        return
    if step.path[0].stringer:
        yield _("The girder is loaded only at its panel points, so its moment diagram is straight between its nodes.")
        yield _("Each node is tried, with the load in the critical position for its own influence line.")
    elif moving_of(page).uniform:
        yield _("The moment is extreme where the shear changes sign, or at the end of a member.")
    else:
        yield _(
            "Between point loads the moment diagram is straight, "
            "so its extremes lie under {load} or at the end of a member.",
            load=_("an axle") if len(moving_of(page).axles) > 1 else _("the load"),
        )
    yield _("Sagging is positive.")
    if step.analysis.releases and not step.is_primary_shown and in_place.is_by_hand(page, step.analysis):
        yield from load_cases.primary(page, step.analysis)
    for each in step.moments:
        yield Paragraph()
        yield from _extreme(step, page, each)
    if checks := [each for each in step.moments if each.critical.cover or not page.is_brief]:
        yield Heading(_("Check"))
    for each in checks:
        yield from _by_influence_line(step, in_place.in_decimals(page, each.forces), each)


def _extreme(step: AbsoluteMoments, page: Page, moment: Absolute) -> Contents:
    analysis, trial, forces, cover = step.analysis, moment.trial, moment.forces, moment.critical.cover
    is_level = bool(trial.curve and trial.axle and not step.is_fitted)
    worked = under_axle(analysis, trial, cover) if is_level else None
    yield from () if is_level else _stated(step, page, moment)
    if cover:
        yield _(
            "The uniform load lies {stretch}, as the influence line for the section calls for.",
            stretch=patches.stretches(page, cover),
        )
    yield from _level(step, page, trial, worked) if is_level else ()
    if rule := bisected(analysis, moment):
        yield from _by_resultant(page, trial, rule)
    own, shears = in_place.in_decimals(page, forces), sides(forces, trial.member, trial.section)
    cuts = [greatest(analysis, moment), *(at_cut(analysis, forces, shears[x.named.name], x) for x in moment.shears)]
    is_shown = not analysis.releases or in_place.is_by_hand(page, analysis)
    if worked and is_shown:
        yield from in_place.cited_reactions(own, forces, cuts, _("this value of $x$"))
    elif analysis.releases and is_shown and moment is not step.moments[0] and not page.is_full:
        yield from in_place.cited_reactions(own, forces, cuts, _("the same working"))
    else:
        yield from in_place.reactions(own, analysis, forces, is_primary_shown=True)
    if len(moment.shears) > 1 and moment is next(each for each in step.moments if len(each.shears) > 1):
        yield _("The shears $V_L$ and $V_R$ are those just left and just right of the section.")
    yield from in_place.from_cuts(own, cuts)
    for tie in moment.ties:
        at = place(page, tie.member, tie.section)
        if tie.axle and not cover and len(moving_of(page).axles) > 1:
            load = placed(page, step.path, tie.stage.heading, tie.axle, at)
            yield _("The same moment occurs with {load}, under that axle.", load=load)
        else:
            yield _("The load can cause the same moment at {place}.", place=at)
    yield Figures.of(trains.absolute(step.path, moment, page.n, rule))
    if moment.critical.sense > 0 and not page.is_brief:
        yield from _other_axles(step, page, trial)


def _stated(step: AbsoluteMoments, page: Page, moment: Absolute) -> Contents:
    trial, best = moment.trial, moment.critical
    name = _("the greatest sagging moment") if best.sense > 0 else _("the greatest hogging moment")
    at = place(page, trial.member, trial.section)
    if best.cover and not best.axles and trial.section and trial.section != trial.member.length:
        yield from patches.at_crown(page, moment, name)
    elif not best.axles:
        yield _("{Moment} is at {place}.", moment=name, place=at)
    elif trial.axle and len(moving_of(page).axles) == 1 and not best.cover:
        yield _("{Moment} is under the load, at {place}.", moment=name, place=at)
    else:
        yield _("{Moment} is at {place}, with {load}.", moment=name, place=at, load=position(page, step.path, best))
        if not trial.axle and not _is_between_corners(moment):
            yield _("No other position on the influence line for that section gives more.")
    if _is_between_corners(moment) and not page.is_brief:
        yield _("The check below finds that position from the influence line for the section.")


def _is_between_corners(moment: Absolute) -> bool:
    """Whether the train is placed, for a section that stays where it is, by the rate of change of the moment."""
    axles, line = moment.critical.axles, moment.line
    if moment.trial.axle or not axles or line.is_fitted or line.is_straight:
        return False
    return not any(axle.at in axle.piece.limits for axle in axles)


def _level(step: AbsoluteMoments, page: Page, trial: Trial, worked: UnderAxle | None) -> Contents:
    """The moment under an axle at x, from the reactions and a cut, and where it is level."""
    assert trial.axle is not None
    analysis, curve = step.analysis, worked.curve if worked else trial.curve
    assert curve is not None
    load = placed(page, step.path, trial.stage.heading, trial.axle, place(page, trial.member, maths("x")))
    if worked and (not analysis.releases or in_place.is_by_hand(page, analysis)):
        yield _("Take {load}.", load=load)
        if analysis.releases:
            yield from unit_load.at_x(page, analysis, worked.solution)
        yield from cases.equations(page, worked.solution.forces, analysis.removed, "", is_unit=False)
        yield taken(page, worked.cut.body)
        yield from [page.working(worked.cut.cited, 1, valued=True)] * bool(worked.cut.cited)
        yield _("Moments about the cut give the moment under the load at $x$:")
        moment = page.fv.with_enough_figures(partial(_in_x, page, worked, True))
    else:
        yield _("With {load}, the moment under it and its rate of change are", load=load)
        moment = Chain("M", (page.n.guarded.polynomial(curve, FORCE),))
    if not trial.curve:
        yield page.working([moment], 1)
        return
    root, slope = f"0 {IMPLIES} " + value(page, trial.section, LENGTH, "x").in_maths, curve.derivative()
    rate = Formulas(page.n.guarded).with_enough_figures(lambda f: Chain("dM/dx", (f.n.polynomial(slope, FORCE), root)))
    yield page.working([moment, rate], 1)


def _in_x(page: Page, worked: UnderAxle, by_name: bool, f: Formulas) -> Chain:
    forms = [replace(f, names=names).term(worked.cut.line.stages[0]) for names in (True, False)[not by_name :]]
    return Chain("M", tuple(dict.fromkeys([*forms, page.n.guarded.polynomial(worked.curve, FORCE)])))


def _by_resultant(page: Page, trial: Trial, rule: Bisected) -> Contents:
    first, second = map(page.label, rule.nodes)
    yield _(
        "This is the rule for a simple span: its middle lies halfway between the axle and the resultant $R$. "
        "Let $R$ lie a distance $e$ from axle {axle} towards {second}. The middle of the span from {first} to "
        "{second} is at {middle}, so",
        axle=trial.axle or 0,
        first=first,
        second=second,
        middle=value(page, rule.middle, LENGTH, "x"),
    )
    same = replace(page.fv.chain(rule.place), note=maths(r"\checked"))
    yield page.working([rule.resultant, rule.offset, same], 1, valued=True)


def _other_axles(step: AbsoluteMoments, page: Page, best: Trial) -> Contents:
    others = [each for each in step.under_axles if each.axle != best.axle and each.value]
    if not others or len(moving_of(page).axles) == 1:
        return
    rows = []
    for trial in others:
        worked, formula = None if step.is_fitted else under_axle(step.analysis, trial), []
        if worked:
            chain = page.fv.with_enough_figures(partial(_in_x, page, worked, False))
            whole = " = ".join(chain.rights)
            formula = [maths(whole if width(whole) < 0.58 * LINE else chain.rights[-1])]
        if worked and page.is_full:
            yield from _level(step, page, trial, worked)
        at = place(page, trial.member, trial.section, in_table=True)
        heading = goal(page, step.path, trial.stage.heading)
        rows.append([Text((str(trial.axle),)), heading, *formula, at, value(page, trial.value)])
    yield _("No other axle gives more.") if best.axle else _("No axle gives more beneath itself.")
    if not step.is_fitted:
        yield _("Each is put at $x$ in the same way, and its moment is greatest where $dM/dx = 0$.")
    if not step.is_fitted and not all(each.curve for each in others):
        yield _("If an axle reaches the end of a member before then, the train stops there.")
    header = [_("Axle"), _("Heading for"), *[_("Moment at $x$")] * (not step.is_fitted), _("Greatest at")]
    yield Table([*header, phrases.with_unit(page, _("Moment"), MOMENT)], rows, "ccllr" if rows[0][4:] else "cclr")


def _by_influence_line(step: AbsoluteMoments, page: Page, moment: Absolute) -> Contents:
    line, best = moment.line, moment.critical
    yield Paragraph()
    yield _(
        "The influence line for the moment at {place} must give {name} too.",
        place=place(page, moment.trial.member, moment.trial.section),
        name=page.maths(best.line.named.name),
    )
    loaded = [*(axle.piece for axle in best.axles if axle.ordinate), *(best.cover.parts if best.cover else ())]
    if not line.is_fitted and not page.is_brief:
        yield _(r"With a unit load at $x$ in place of the moving load, the same cut gives the ordinate $\eta$:")
        pieces = (piece for piece in line.pieces if any(piece.leg is each.leg for each in loaded))
        yield by_reach(page, [maths(r"\eta")], [(piece, [in_x(page.n, piece.ordinate)]) for piece in pieces])
    if _is_between_corners(moment) and not page.is_brief:
        yield from level(page, step.path, Name("M"), best)
    room = 6.3 if len(step.path) > 4 or len(best.axles) > 5 else 4.1
    yield Figures.of(trains.on_line(page.structure, step.path, line, best, page.n, room))
    summed = replace(page.fv.chain(best.line), note=maths(r"\checked"))
    yield page.working([*([best.cover.area] if best.cover else []), summed], 1, valued=True)
