"""The steps that read displacements off a curve: those asked for, else those of the nodes, and then the largest."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeAlias

from derive.methods.case import Case
from derive.methods.elastic_curve.beam import RIGHT, Beam, Section
from derive.methods.elastic_curve.curve import Curve, Ledger
from derive.methods.elastic_curve.given import Given
from derive.methods.largest_deflection import Undecided, largest_on
from derive.methods.results import displacement_result
from derive.methods.statics import Statics
from derive.model import Find
from derive.steps import Derivation, Line, Name, Step, displacement_name
from derive.steps.derivation import Finding

if TYPE_CHECKING:
    from derive.methods.conjugate_beam.reactions import Reactions
    from derive.methods.double_integration.solved import Solved
    from derive.methods.moment_area.tangents import Tangents

CurveStep: TypeAlias = "Tangents | Reactions | Solved"  # in which a method arrives at its curve


@dataclass(frozen=True)
class Reading(Finding):
    """`lines` lead to `answer`."""

    identity = "elastic_curve/reading"
    method: str
    work: CurveStep
    section: Section
    lines: tuple[Line, ...]
    answer: Line


@dataclass(frozen=True)
class Survey(Step):
    """The slopes and deflections of the nodes that no earlier step has given."""

    identity = "elastic_curve/survey"
    method: str
    work: CurveStep
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Working:
    """A method's own steps, the lines that they print, and the curve that they lead to."""

    method: str
    steps: tuple[Step, ...]
    printed: tuple[Line, ...]
    curve: Curve
    work: CurveStep


def derivation(case: Case, statics: Statics, given: Given, working: Working) -> Derivation:
    curve, finds = working.curve, case.problem.finds
    known = (*given.deflections.values(), *given.rotations.values())
    ledger = Ledger(curve.lines, (*known, *working.printed))
    steps: list[Step] = [statics, *([given] if given.moved or given.slides or given.curvatures else []), *working.steps]
    steps += [_reading(find, given, working, ledger) for find in finds]
    if (not finds or case.settings.detail == "full") and (lines := ledger.leading_to(*_of_nodes(curve.beam))):
        steps.append(Survey(working.method, working.work, lines))
    if largest := largest_on(curve, case.settings.detail == "full"):
        starts = [level.segment.left for level in largest.worked] if working.method != "double-integration" else []
        names = [name for each in starts for name in (curve.beam.section(each, RIGHT).rotation, each.deflection)]
        lines = ledger.leading_to(*names, *(each.station.deflection for each in largest.candidates if each.station))
        steps.append(replace(largest, method=working.method, work=working.work, lines=lines))
    else:
        steps.append(Undecided())
    return Derivation(working.method, tuple(steps), curve.response(given))


def _of_nodes(beam: Beam) -> list[Name]:
    nodes = [station for station in beam.stations if station.is_node]
    return [name for node in nodes for name in (*(each.rotation for each in beam.sections(node)), node.deflection)]


def _reading(find: Find, given: Given, working: Working, ledger: Ledger) -> Reading:
    beam, structure = given.beam, given.beam.structure
    if find.node is None:
        section = beam.section_of(structure.member(find.member or ""), find.at)
    else:
        section = beam.end_section(structure.members_at(find.node)[0], find.node)
    lines: tuple[Line, ...]
    if find.component == "dx":
        source = given.slidings[section.station]
        lines = (source,) if source.result and not section.station.is_node else ()
    else:
        source = working.curve.lines[section.station.deflection if find.component == "dy" else section.rotation]
        lines = ledger.leading_to(source.named.name)
    answer = displacement_result(find, source.result if source.name == displacement_name(find) else source.named)
    return Reading(find, source.result, working.method, working.work, section, lines, answer)
