"""The steps that read displacements off a curve: those asked for, else those of the nodes, and then the largest."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeAlias

from derive.methods.asked.largest_deflection import Undecided, largest_on
from derive.methods.case import Case
from derive.methods.elastic_curve.beam import RIGHT, Beam, CrossSection
from derive.methods.elastic_curve.curve import Ledger
from derive.methods.elastic_curve.given import Given, given
from derive.methods.solution.results import displacement_result
from derive.methods.statics import by_statics
from derive.model import Find
from derive.steps import Derivation, Line, Name, Step, displacement_name
from derive.steps.derivation import Finding

if TYPE_CHECKING:
    from derive.methods.conjugate_beam.reactions import ConjugateStatics
    from derive.methods.double_integration.solved import SolvedCurve
    from derive.methods.moment_area.tangents import Tangents

CurveStep: TypeAlias = "Tangents | ConjugateStatics | SolvedCurve"  # the last of a method's own steps


@dataclass(frozen=True)
class Reading(Finding):
    """`lines` lead to `answer`."""

    identity = "elastic_curve/reading"
    method: str
    work: CurveStep
    section: CrossSection
    lines: tuple[Line, ...]
    answer: Line


@dataclass(frozen=True)
class Survey(Step):
    """The slopes and deflections of the nodes that no earlier step has given."""

    identity = "elastic_curve/survey"
    method: str
    work: CurveStep
    lines: tuple[Line, ...]


def derivation(case: Case, method: str, work_out: Callable[[Given], tuple[*tuple[Step, ...], CurveStep]]) -> Derivation:
    """Statics, what the supports fix, the method's own steps, and then the displacements."""
    statics, finds, is_full = by_statics(case), case.problem.finds, case.settings.detail == "full"
    known = given(Beam.of(statics.forces, finds))
    *own, work = work_out(known)
    curve, ledger = work.curve, Ledger(work.curve.lines, (*known.at_supports, *work.printed))
    steps: list[Step] = [statics, *([known] if known.moved or known.slides or known.curvatures else []), *own, work]
    steps += [_reading(find, known, method, work, ledger) for find in finds]
    if (not finds or is_full) and (lines := ledger.leading_to(*_of_nodes(curve.beam))):
        steps.append(Survey(method, work, lines))
    if largest := largest_on(curve, is_full):
        starts = [level.segment.left for level in largest.worked] if method != "double-integration" else []
        names = [name for each in starts for name in (curve.beam.section(each, RIGHT).rotation, each.deflection)]
        lines = ledger.leading_to(*names, *(each.station.deflection for each in largest.candidates if each.station))
        steps.append(replace(largest, method=method, work=work, lines=lines))
    else:
        steps.append(Undecided())
    return Derivation(method, tuple(steps), curve.response(known))


def _of_nodes(beam: Beam) -> list[Name]:
    nodes = [station for station in beam.stations if station.is_node]
    return [name for node in nodes for name in (*(each.rotation for each in beam.sections(node)), node.deflection)]


def _reading(find: Find, known: Given, method: str, work: CurveStep, ledger: Ledger) -> Reading:
    beam, structure = known.beam, known.beam.structure
    if find.node is None:
        section = beam.section_of(structure.member(find.member or ""), find.at)
    else:
        section = beam.end_section(structure.members_at(find.node)[0], find.node)
    lines: tuple[Line, ...]
    if find.component == "dx":
        source = known.slidings[section.station]
        lines = (source,) if source.result and not section.station.is_node else ()
    else:
        source = work.curve.lines[section.station.deflection if find.component == "dy" else section.rotation]
        lines = ledger.leading_to(source.named.name)
    answer = displacement_result(find, source.result if source.name == displacement_name(find) else source.named)
    return Reading(find, source.result, method, work, section, lines, answer)
