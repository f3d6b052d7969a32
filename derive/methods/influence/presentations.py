"""The influence lines that a problem asks for, worked in the way it chooses."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.methods.force.steps import Redundants
from derive.methods.influence.analysis import Analysis
from derive.methods.influence.checks import require_line
from derive.methods.influence.equations import Equations
from derive.methods.influence.lines import names_of
from derive.methods.influence.lobes import signs_of
from derive.methods.influence.muller_breslau import by_muller_breslau
from derive.methods.influence.points import stations
from derive.methods.influence.steps import ByCompatibility, ByStatics, Flexibility, Plotted, Points, Principle, Sketched
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.steps import Step


def presented(equations: Equations) -> tuple[list[Step], list[Plotted | Sketched]]:
    """The steps that all the lines share, and one for each line."""
    analysis = equations.analysis
    if not analysis.case.problem.influence:
        return [], []
    is_direct = analysis.case.settings.influence_by in ("equations", "points")
    opening, plots = _by_unit_load(equations) if is_direct else _by_release(analysis)
    for plot in plots:
        require_line(plot.line, analysis)
    return opening, plots


def _by_release(analysis: Analysis) -> tuple[list[Step], list[Plotted | Sketched]]:
    kind = Sketched if analysis.case.settings.influence_by == "sketch" else Plotted
    plots = []
    for force, name in names_of(analysis.case.problem).items():
        line, released = by_muller_breslau(analysis, force, name)
        plots.append(kind(analysis.path, line, signs_of(line, analysis.assumptions), released=released))
    return [Principle(analysis.path)], plots


def _by_unit_load(equations: Equations) -> tuple[list[Step], list[Plotted | Sketched]]:
    analysis = equations.analysis
    path, releases = analysis.path, analysis.releases
    worked = [equations.worked(force, name) for force, name in names_of(analysis.case.problem).items()]
    plots = [Plotted(path, line, signs_of(line, analysis.assumptions), releases, working) for line, working in worked]
    opening = list(_primary(analysis))
    # A truss is loaded at its panel points alone, so its equations come from a table of those.
    is_by_points = analysis.case.settings.influence_by == "points"
    if is_by_points or all(leg.member.is_bar for leg in path):
        lines, shares = tuple(line for line, _ in worked), tuple(working.shares for _, working in worked)
        table = Points(path, releases, _rows(analysis.inverse), lines, shares, stations(analysis, lines))
        opening.append(table)
        plots = [replace(plot, stations=table.stations, superposed=None, column=k) for k, plot in enumerate(plots)]
    elif releases:
        matrices = _rows(analysis.matrix), _rows(analysis.inverse)
        opening.append(ByCompatibility(path, releases, *matrices, equations.travelled, analysis.is_tapered))
    else:
        opening.append(ByStatics(path, equations.statics))
    return opening, [*plots]


def _primary(analysis: Analysis) -> Iterator[Step]:
    if analysis.releases:
        units = tuple(release.unit for release in analysis.releases)
        yield Redundants(analysis.releases, analysis.choice.axial, Forces(Loading(analysis.structure), {}), False, 0)
        yield Flexibility(
            analysis.releases,
            tuple(analysis.choice.primary.releases),
            tuple(analysis.coefficients),
            SegmentTable(units, analysis.worker.origins),
            MemberTable(units),
        )


def _rows(matrix: Sequence[Sequence[Exact]]) -> tuple[tuple[Exact, ...], ...]:
    return tuple(map(tuple, matrix))
