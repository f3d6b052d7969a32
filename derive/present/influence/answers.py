"""What influence lines, envelopes and moving loads put in the box of answers."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from derive.document import Chain, Heading, Text, _, maths
from derive.methods.influence.absolute import Absolute, Trial
from derive.methods.influence.steps import AbsoluteMoments, Crossing, Plotted
from derive.methods.solution.worked import Answers, Worked
from derive.model import Problem
from derive.notation import Notation
from derive.notation.width import LINE, width
from derive.present.influence.in_place import in_decimals
from derive.present.influence.ordinates import for_straight_lines, in_x, place
from derive.present.influence.trains import goal, in_short, moving_of
from derive.present.page import Contents, Page, part
from derive.steps import Line, Number, sum_of
from derive.steps.terms import Sum

MOST_EQUATIONS = 8
MOST_ALONE = 24  # an answer is kept on one page
MOST_PLACED = 16  # rows of extremes, each with its position of the load


@part("influence/answers")
def answers(page: Page, worked: Worked, equations: Sequence[Chain], is_beside: bool) -> Contents:
    """Each loading under its heading. `is_beside` if the box also has answers for the problem's own loads."""
    if equations:
        if is_beside or worked.supplement.loadings:
            yield Heading(_("Influence lines"), "group")
        yield page.working(equations, 2)
    for each in worked.supplement.loadings:
        yield Heading(heading(worked.problem, each), "group")
        if each.kind == "totals" and worked.problem.envelope:
            yield page.working([_summed(page, line) for line in each.lines], 2)
        elif each.kind == "absolute":
            yield from _absolute(page, worked)
        elif each.kind == "totals" and (rows := _with_positions(page, worked, each.lines)):
            yield page.working(rows, 1)
        else:
            yield page.working(map(page.f.answer, each.lines), 4 if len(each.lines) == 4 else 3)


def heading(problem: Problem, loading: Answers) -> Text:
    envelope = problem.envelope
    match loading.kind:
        case "peaks":
            return _("Peaks of the influence lines")
        case "patterns":
            whole = _("whole spans") if problem.structure.flexural and not problem.panel_points else _("whole panels")
            loads = _("Live load on {spans}", spans=whole)
            loads = _("Dead load, and live load on {spans}", spans=whole) if envelope and envelope.dead else loads
            loads = loads if envelope and envelope.live else _("Dead load")
            return _("{loads}, without the moving load", loads=loads) if problem.moving else loads
        case "absolute":
            if not envelope:
                return _("Absolute maximum moment under the moving load")
            if envelope.live_factor != 1:
                return _("Absolute maximum moment under the moving load alone, unfactored")
            return _("Absolute maximum moment under the moving load alone")
        case "totals":
            if not envelope:
                return _("Extremes under the moving load")
            terms = [_("dead load")] * bool(envelope.dead) + [_("live load where adverse")] * bool(envelope.live)
            terms += [_("moving load")] * bool(problem.moving)
            return _("Design values: {loads}", loads=Text((" + ",)).join(terms))
        case _:
            assert_never(loading.kind)


def equations(worked: Worked, n: Notation, alone: bool = False) -> list[Chain]:
    """The lines' equations, if they were asked for and are few and short. `alone`, with no working, allows more."""
    lines = [step.line for step in worked.supplement.steps if isinstance(step, Plotted)]
    if n.settings.influence_by != "equations" or any(line.is_fitted for line in lines):
        return []
    chains = []
    for line in lines:
        exactly = for_straight_lines(n, worked.problem) if line.is_straight else n
        for piece in line.pieces:
            member, node = maths(n.label(piece.member.name)), maths(n.label(piece.member.first.name))
            limits = maths(rf"{n.slashed.number(piece.start)} \le x \le {n.slashed.number(piece.end)}")
            note = _("({member}: {limits}, from {node})", member=member, limits=limits, node=node)
            chains.append(Chain(n.name(line.name), (in_x(exactly, piece.ordinate),), note))
    is_short = len(chains) <= MOST_EQUATIONS and all(width(chain.rights[0]) < 0.6 * LINE for chain in chains)
    return chains if is_short or (alone and len(chains) <= MOST_ALONE) else []


def _with_positions(page: Page, worked: Worked, lines: Sequence[Line]) -> list[Chain]:
    """A row for each critical position of the axles, if there are some and the box has room."""
    crossings = (step for step in worked.supplement.steps if isinstance(step, Crossing))
    notes = {
        best.line.name: [in_short(page, step.path, each) for each in (best, *best.ties)]
        for step in crossings
        for best in step.positions
        if best.axles
    }
    rows = []
    for line in lines:
        chain = page.f.answer(line)
        rows += [replace(chain, note=_("({remark})", remark=x)) for x in notes.get(line.name, ())] or [chain]
    return rows if notes and len(rows) <= MOST_PLACED else []


def _place(page: Page, step: AbsoluteMoments, moment: Absolute, trial: Trial) -> Text:
    at = place(page, trial.member, trial.section)
    if trial.axle and len(moving_of(page).axles) > 1:
        node = goal(page, step.path, trial.stage.heading)
        return _("(at {place}, under axle {axle}, heading for {node})", place=at, axle=trial.axle, node=node)
    if trial is moment.trial and moment.critical.axles and not trial.axle:
        return _("(at {place}, with {load})", place=at, load=in_short(page, step.path, moment.critical))
    return _("(at {place})", place=at)


def _absolute(page: Page, worked: Worked) -> Contents:
    """Each moment with its place, and then its shears."""
    steps = (step for step in worked.supplement.steps if isinstance(step, AbsoluteMoments))
    for step, moment in ((x, each) for x in steps for each in x.moments):
        f = in_decimals(page, moment.forces).f
        chain = f.answer(moment.critical.line)
        first, *ties = (replace(chain, note=_place(page, step, moment, x)) for x in (moment.trial, *moment.ties))
        yield page.working([first], 1, keep=True)
        yield page.working(map(f.answer, moment.shears))
        yield from [page.working(ties, 1)] if ties else ()


def _summed(page: Page, line: Line) -> Chain:
    """A total comes after its terms, where they are short enough to stand on its line."""
    n, chain, stage = page.n, page.f.answer(line), line.stages[-1]
    if not isinstance(stage, Sum):
        return chain
    terms = page.f.term(sum_of(Number(n.shown(term.value, line.dimension), guarded=True) for term in stage.terms))
    # Unlike symbols do not collect, and the total would only repeat its terms in another order.
    is_repeated = len(n.printer.addends(n.shown(line.result, line.dimension))) >= len(stage.terms)
    return replace(chain, rights=(terms, *chain.rights[is_repeated:])) if width(terms) < 0.5 * LINE else chain
