"""The influence lines that a problem asks for, worked in the way it chooses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.errors import InputError
from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.methods.force.steps import Redundants
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.equations import TravellingLoad
from derive.methods.influence.integration import can_integrate
from derive.methods.influence.lines import InfluenceLine, names_of
from derive.methods.influence.lobes import signs_of
from derive.methods.influence.muller_breslau import by_muller_breslau
from derive.methods.influence.points import sampled, stations
from derive.methods.influence.steps import ByCompatibility, ByStatics, Flexibility, Plotted, Points, Principle, Sketched
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.steps import Step

LineSteps = tuple[list[Step], list[Plotted | Sketched]]  # those that all the lines share, and one for each line


def presented(equations: TravellingLoad) -> LineSteps:
    analysis = equations.analysis
    if not analysis.case.problem.influence:
        return [], []
    if not analysis.is_closed:
        return _by_sampling(analysis)
    is_direct = analysis.case.settings.influence_by in ("equations", "points")
    return _by_unit_load(equations) if is_direct else _by_release(analysis)


def _by_release(analysis: Reanalysis) -> LineSteps:
    kind = Sketched if analysis.case.settings.influence_by == "sketch" else Plotted
    plots = []
    for force, name in names_of(analysis.case.problem).items():
        line, released = by_muller_breslau(analysis, force, name)
        plots.append(kind(analysis.path, line, signs_of(line, analysis.assumptions), released=released))
    model = next((x for x in plots if isinstance(x, Plotted) and x.released and can_integrate(x.released)), None)
    return [Principle(analysis.path)], [replace(model, is_model=True) if model and x is model else x for x in plots]


def _by_unit_load(equations: TravellingLoad) -> LineSteps:
    analysis = equations.analysis
    path, releases = analysis.path, analysis.releases
    worked = [equations.worked(force, name) for force, name in names_of(analysis.case.problem).items()]
    # A truss or a girder with floor beams is loaded at its panel points alone, so a table gives its equations.
    # A table also serves a sloping beam between two pins, whose axial force statics alone cannot share out.
    is_open = not releases and analysis.case.classification.axial and any(leg.member.along.y for leg in path)
    if analysis.case.settings.influence_by == "points" or is_open or all(leg.deck for leg in path):
        return _tabled(analysis, [line for line, _ in worked])
    plots = [Plotted(path, line, signs_of(line, analysis.assumptions), releases, working) for line, working in worked]
    opening = list(primary_steps(analysis))
    if releases:
        matrices = _rows(analysis.matrix), _rows(analysis.inverse)
        opening.append(
            ByCompatibility(path, releases, *matrices, equations.travelled, analysis.is_tapered, analysis.removed)
        )
    else:
        opening.append(ByStatics(path, equations.statics))
    return opening, [*plots]


def _by_sampling(analysis: Reanalysis) -> LineSteps:
    if analysis.case.settings.influence_by == "sketch":
        raise InputError.of(
            "the released shape cannot be drawn, since 1/EI has no integral in closed form",
            "A sketch has no numbers, so give a constant EI; or use `influence_by: points`.",
            "influence_by",
        )
    return _tabled(analysis, [sampled(analysis, *pair) for pair in names_of(analysis.case.problem).items()])


def _tabled(analysis: Reanalysis, lines: Sequence[InfluenceLine]) -> LineSteps:
    shares = _rows([[unit.value(line.force) for unit in analysis.units] for line in lines])
    solved = stations(analysis, lines)
    table = Points(
        analysis.path, analysis.releases, _rows(analysis.inverse), tuple(lines), shares, solved, analysis.removed
    )
    return [*primary_steps(analysis), table], [
        Plotted(analysis.path, line, signs_of(line, analysis.assumptions), stations=solved, column=column)
        for column, line in enumerate(lines)
    ]


def primary_steps(analysis: Reanalysis) -> Iterator[Step]:
    if analysis.releases:
        units = tuple(release.unit for release in analysis.releases)
        yield Redundants(analysis.releases, analysis.choice.axial, Forces(Loading(analysis.structure), {}), False, 0)
        removed, segments = analysis.removed, SegmentTable(units, analysis.worker.origins)
        yield Flexibility(analysis.releases, removed, tuple(analysis.coefficients), segments, MemberTable(units))


def _rows(matrix: Sequence[Sequence[Exact]]) -> tuple[tuple[Exact, ...], ...]:
    return tuple(map(tuple, matrix))
