"""Influence lines, load patterns, envelopes and moving loads: what a problem asks beyond its own loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.errors import InputError
from derive.exact import Exact
from derive.methods.case import Case
from derive.methods.influence import answers
from derive.methods.influence.analysis import Analysis
from derive.methods.influence.critical import absolute_moments, critical_positions
from derive.methods.influence.design import design_values, for_the_box, span_effects
from derive.methods.influence.envelope import SpanLoads
from derive.methods.influence.equations import Equations
from derive.methods.influence.lines import InfluenceLine, names_of
from derive.methods.influence.moving import Train
from derive.methods.influence.path import asking_key
from derive.methods.influence.presentations import presented
from derive.methods.influence.steps import (
    AbsoluteMoments,
    Crossing,
    Envelopes,
    Factored,
    LoadCases,
    Plotted,
    Sketched,
    TrainShown,
)
from derive.methods.worked import Supplement
from derive.model import Envelope, MovingLoad
from derive.steps import INTENSITY, LENGTH, Line, Name, Named, Step, dimension_of, product_of, sum_of


def supplement(case: Case) -> Supplement:
    problem = case.problem
    try:
        equations = Equations(Analysis(case))
        opening, plots = presented(equations)
        lines = [plot.line for plot in plots]
        parts = [_lines(case, opening, plots)] if plots else []
        if problem.envelope:
            parts.append(_envelope(equations.analysis, problem.envelope))
        if problem.moving:
            parts.append(_moving(equations, problem.moving, lines))
    except InputError as error:
        key = asking_key(problem)
        raise InputError(replace(each, key=key) if each.key == "loads" else each for each in error.mistakes) from None
    return Supplement(
        tuple(step for part in parts for step in part.steps),
        {key: value for part in parts for key, value in part.answer.items()},
        tuple(line for part in parts for line in part.results),
    )


def _lines(case: Case, opening: list[Step], plots: Sequence[Plotted | Sketched]) -> Supplement:
    envelope = case.problem.envelope
    steps: list[Step] = [*opening, *plots]
    if envelope:
        loads = _factored(envelope)
        steps = [*opening, loads, *(_loaded(plot, loads) if isinstance(plot, Plotted) else plot for plot in plots)]
    answer = {
        "influence": {plot.line.force.name: answers.pieces(plot.line) for plot in plots},
        "influence_summary": {plot.line.force.name: answers.summary(plot.line, plot.signs) for plot in plots},
    }
    peaks = (line for plot in plots if isinstance(plot, Plotted) for line in _peaks(plot))
    return Supplement(tuple(steps), answer, () if envelope or case.problem.moving else tuple(peaks))


def _peaks(plot: Plotted) -> Iterator[Line]:
    name = plot.line.name
    for word, peak in (("max", plot.signs.highest), ("min", plot.signs.lowest)) if plot.signs else ():
        if peak is not None:
            yield Line.of(Name("eta", f"{name.letter},{name.index}", word), peak.value, dimension=plot.line.dimension)


def _factored(envelope: Envelope) -> Factored:
    def line(index: str, factor: Exact, load: Exact) -> Line:
        return Line.of(Name("w", index), product_of(factor, load), dimension=INTENSITY)

    return Factored(line("D", envelope.dead_factor, envelope.dead), line("L", envelope.live_factor, envelope.live))


def _loaded(plot: Plotted, loads: Factored) -> Plotted:
    if plot.signs is None:
        return plot
    dead, dimension = loads.dead.named * Named(Name("Omega"), plot.line.area), dimension_of(plot.line.force.component)
    lines = []
    for sign, mark in ((1, "+"), (-1, "-")):
        live = loads.live.named * Named(Name("Omega", upper=mark), plot.signs.area(sign))
        lines.append(Line.of(plot.line.extreme_name(sign), sum_of([dead, live]), dimension=dimension))
    return replace(plot, loaded=tuple(lines))


def _envelope(analysis: Analysis, envelope: Envelope) -> Supplement:
    problem, members = analysis.case.problem, analysis.structure.flexural
    loads = SpanLoads(analysis, envelope)
    designs, cases, undecided = design_values(loads, names_of(problem))
    arcs = {
        (member.name, str(component), sense): tuple(loads.arcs(member, component, sense))
        for member in members
        for component in answers.COMPONENTS
        for sense in (1, -1)
    }
    envelopes = Envelopes(analysis.path, arcs, cases, designs, undecided)
    steps: list[Step] = [] if problem.influence else [_factored(envelope)]
    effects = span_effects(loads, designs)
    steps += [LoadCases(analysis.path, loads.dead, bool(analysis.releases), effects, cases, designs), envelopes]
    answer = {"envelope": {member.name: answers.tenth_points(loads, member) for member in members}}
    return Supplement(tuple(steps), answer | answers.design(envelopes), for_the_box(designs, analysis.assumptions))


def _moving(equations: Equations, moving: MovingLoad, lines: Sequence[InfluenceLine]) -> Supplement:
    analysis = equations.analysis
    train = Train(moving, analysis.assumptions)
    crossings = [Crossing(analysis.path, line, critical_positions(analysis, train, line)) for line in lines]
    moments, under_axles = absolute_moments(equations, train)
    if not crossings and not moments:
        raise InputError.of(
            "the moving load bends no member of its path, and no force is named to follow",
            f"Name the forces, as in `influence: [{analysis.path[0].member.name}.N]`.",
            "moving",
        )
    results = [each.line for step in crossings for each in step.positions]
    if analysis.case.problem.envelope:  # whose extremes have the same names
        results = [replace(each, name=replace(each.named.name, index=f"{each.named.name.index},P")) for each in results]
    for each in moments:
        place = Line.of(Name("x", each.trial.member.name), each.trial.section, dimension=LENGTH)
        results += [each.critical.line, *((place, *each.shears) if each is moments[0] else ())]
    answer = {
        "moving": {step.line.force.name: answers.crossing(step.positions) for step in crossings},
        "absolute_moment": answers.absolute(moments),
    }
    closing = [AbsoluteMoments(analysis.path, moments, under_axles, analysis.is_tapered)] if moments else []
    opening = [TrainShown(train.is_symmetric)] if moving.spacings else []
    return Supplement((*opening, *crossings, *closing), answer, tuple(results))
