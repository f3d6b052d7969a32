"""Influence lines, load patterns, envelopes and moving loads: what a problem asks beyond its own loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.errors import InputError
from derive.methods.case import Case
from derive.methods.influence import answers
from derive.methods.influence.absolute import absolute_moments
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.coincident import under
from derive.methods.influence.critical import critical_positions
from derive.methods.influence.design import design_values, for_the_box, span_effects, told_apart
from derive.methods.influence.envelope import SpanLoads
from derive.methods.influence.equations import TravellingLoad
from derive.methods.influence.lines import names_of
from derive.methods.influence.moving import Train
from derive.methods.influence.patch import Patch
from derive.methods.influence.path import asking_key
from derive.methods.influence.presentations import presented
from derive.methods.influence.steps import (
    AbsoluteMoments,
    Crossing,
    Envelopes,
    Factored,
    Flexibility,
    LoadCases,
    Plotted,
    Sketched,
    Totals,
    TrainShown,
)
from derive.methods.influence.totals import Combined, combined, factored, marked
from derive.methods.solution.worked import Answers, Supplement
from derive.model import MovingLoad, Problem
from derive.steps import LENGTH, Line, Name, Step


def supplement(case: Case) -> Supplement:
    problem = case.problem
    try:
        equations = TravellingLoad(Reanalysis(case))
        opening, plots = presented(equations)
        is_shown = any(isinstance(step, Flexibility) for step in opening)
        moving = _moving(equations, problem.moving, plots, is_shown) if problem.moving else Supplement()
        crossings = [step for step in moving.steps if isinstance(step, Crossing)]
        loads = SpanLoads(equations.analysis, problem.envelope) if problem.envelope else None
        forces = _combined(plots, loads, crossings) if loads or problem.moving else ()
        totals = _totals(problem, forces)
        spans = _envelope(loads, totals.results, is_shown) if loads else Supplement()
    except InputError as error:
        key = asking_key(problem)
        raise InputError(replace(each, key=key) if each.key == "loads" else each for each in error.mistakes) from None
    lines = _lines(problem, opening, plots)
    parts = lines, spans, moving, totals
    loadings = (each for part in (lines, totals, spans, moving) for each in part.loadings if each.lines)
    answer = {key: value for part in parts for key, value in part.answer.items()}
    if beside := answers.coincident(crossings, forces, [step for step in spans.steps if isinstance(step, Envelopes)]):
        answer["coincident"] = beside
    return Supplement(
        tuple(step for part in parts for step in part.steps),
        answer,
        tuple(loadings),
    )


def _lines(problem: Problem, opening: list[Step], plots: Sequence[Plotted | Sketched]) -> Supplement:
    if not plots:
        return Supplement()
    answer = {
        "influence": {plot.line.force.name: answers.pieces(plot.line) for plot in plots},
        "influence_summary": {plot.line.force.name: answers.summary(plot.line, plot.signs) for plot in plots},
    }
    peaks = (line for plot in plots if isinstance(plot, Plotted) for line in _peaks(plot))
    boxed = () if problem.envelope or problem.moving else tuple(peaks)
    return Supplement((*opening, *plots), answer, (Answers("peaks", boxed),))


def _peaks(plot: Plotted) -> Iterator[Line]:
    name = plot.line.name
    for word, peak in (("max", plot.signs.highest), ("min", plot.signs.lowest)) if plot.signs else ():
        if peak is not None:
            yield Line.of(Name("eta", f"{name.letter},{name.index}", word), peak.value, dimension=plot.line.dimension)


def _envelope(loads: SpanLoads, totals: Sequence[Line], is_shown: bool) -> Supplement:
    analysis, envelope = loads.analysis, loads.envelope
    problem, members = analysis.case.problem, analysis.structure.flexural
    designs, cases, undecided = design_values(loads, names_of(problem))
    boxed = for_the_box(designs, analysis.assumptions)
    named = told_apart(designs, totals)
    arcs = {
        (member.name, str(component), sense): tuple(loads.arcs(member, component, sense))
        for member in members
        for component in answers.COMPONENTS
        for sense in (1, -1)
    }
    spans = tuple(loads.spans)
    envelopes = Envelopes(analysis.path, arcs, loads.partly_loaded(), cases, named, undecided, spans, named != designs)
    effects = span_effects(loads, named)
    listed = LoadCases(analysis.path, loads.dead, bool(analysis.releases), effects, cases, named, loads, is_shown)
    answer = {"envelope": {member.name: answers.tenth_points(loads, member) for member in members}}
    steps = Factored(*factored(envelope)), listed, envelopes
    return Supplement(steps, answer | answers.design(envelopes), (Answers("patterns", boxed),))


def _moving(
    equations: TravellingLoad, moving: MovingLoad, plots: Sequence[Plotted | Sketched], is_shown: bool
) -> Supplement:
    analysis, envelope = equations.analysis, equations.analysis.case.problem.envelope
    is_shown = is_shown or bool(envelope)  # whose load cases set out the primary structure
    train = (Patch if moving.length else Train)(moving, analysis.assumptions)
    crossings: list[Crossing] = []
    for line, signs in ((plot.line, plot.signs) for plot in plots):
        name = marked(line.name, "P") if envelope else line.name
        found = critical_positions(train, line, signs, name)
        positions = tuple(replace(each, coincident=under(analysis, line.force, each.loads())) for each in found)
        is_model = any(each.trials for each in positions) and not any(each.is_model for each in crossings)
        is_cut = any(each.coincident for each in positions) and not any(each.is_cut for each in crossings)
        crossings.append(Crossing(analysis.path, line, positions, is_model, is_cut, analysis, is_shown))
        is_shown = is_shown or is_cut
    is_open = False
    try:
        moments, under_axles = absolute_moments(equations, train)
    except InputError:
        if not (crossings and moving.uniform):
            raise
        moments, under_axles, is_open = (), (), True
    if not crossings and not moments:
        raise InputError.of(
            "the moving load bends no member of its path, and no force is named to follow",
            f"Name the forces, as in `influence: [{analysis.path[0].member.name}.N]`.",
            "moving",
        )
    results = []
    for each in moments:
        place = Line.of(Name("x", each.trial.member.name), each.trial.section, dimension=LENGTH)
        results += [each.critical.line, *((place, *each.shears) if each is moments[0] else ())]
    answer = {
        "moving": {step.line.force.name: answers.crossing(step.positions) for step in crossings},
        "absolute_moment": answers.absolute(moments),
    }
    step = AbsoluteMoments(analysis.path, moments, under_axles, analysis.is_tapered, analysis, is_shown)
    closing = [step] if moments or is_open else []
    opening = [TrainShown(train.is_symmetric)] if moving.spacings or moving.uniform else []
    return Supplement((*opening, *crossings, *closing), answer, (Answers("absolute", tuple(results)),))


def _combined(
    plots: Sequence[Plotted | Sketched], loads: SpanLoads | None, crossings: Sequence[Crossing]
) -> tuple[Combined, ...]:
    positions = {step.line.force: step.positions for step in crossings}
    return tuple(combined(plot.line, plot.signs, loads, positions.get(plot.line.force, ())) for plot in plots)


def _totals(problem: Problem, forces: tuple[Combined, ...]) -> Supplement:
    envelope = problem.envelope
    if not forces:
        return Supplement()
    answer = {"design_totals": {each.line.force.name: answers.totals(each) for each in forces if each.totals}}
    lines = tuple(total.line for each in forces for total in each.totals)
    # Without an envelope, the critical positions are all the working.
    steps = [Totals(forces, bool(envelope.dead), envelope.live_factor if problem.moving else None)] if envelope else []
    return Supplement(tuple(steps), answer, (Answers("totals", lines),))
