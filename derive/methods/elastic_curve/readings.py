"""The steps that read displacements off a curve: those asked for, else those of the nodes, and then the largest."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, TypeAlias

from derive.methods.asked.largest_deflection import LargestDeflection, Undecided, largest_on
from derive.methods.case import Case
from derive.methods.elastic_curve.areas import Areas
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, CrossSection, left_node
from derive.methods.elastic_curve.curve import Ledger
from derive.methods.elastic_curve.given import Given
from derive.methods.elastic_curve.redundants import Reactions
from derive.methods.solution.results import displacement_result
from derive.model import Find
from derive.steps import Derivation, Line, Name, Step, displacement_name
from derive.steps.derivation import Finding

if TYPE_CHECKING:
    from derive.methods.conjugate_beam.reactions import ConjugateStatics
    from derive.methods.double_integration.solved import SolvedCurve
    from derive.methods.macaulay.curve import BracketCurve
    from derive.methods.moment_area.tangents import Tangents

CurveStep: TypeAlias = "Tangents | ConjugateStatics | SolvedCurve | BracketCurve"  # a method's last own step
BY_EQUATION = ("double-integration", "macaulay")  # they give the deflection as a function of x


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


def derivation(
    case: Case, method: str, solving: Sequence[Step], known: Given, own: Sequence[Step], work: CurveStep
) -> Derivation:
    """The steps that give the forces, the method's `own` that lead to its curve, and then the displacements.

    Where the forces took more than statics they are the answer, and only the displacements asked for follow.
    """
    problem, is_full = case.problem, case.settings.detail == "full"
    is_about_forces = any(isinstance(step, Reactions) for step in solving)
    curve, ledger = work.curve, Ledger(work.curve.lines, (*known.at_supports, *work.printed))
    steps: list[Step] = [_reading(find, known, method, work, ledger) for find in problem.finds]
    if (is_full or not (steps or is_about_forces)) and (lines := ledger.leading_to(*_of_nodes(curve.beam))):
        steps.append(Survey(method, work, lines))
    if problem.largest_deflection or not is_about_forces:
        whole = largest_on(curve, is_full)
        steps.append(_led_up_to(whole, method, work, ledger) if whole else Undecided())
    done = [level for step in steps if isinstance(step, LargestDeflection) for level in step.worked]
    peaks: dict[str, Step] = {}
    for name in dict.fromkeys(each.member for each in problem.searches if each.kind == "max deflection"):
        if name and (peak := largest_on(curve, is_full, case.structure.member(name))):
            cited = tuple(level for level in peak.worked if level in done)
            peak = replace(peak, cited=cited, worked=tuple(level for level in peak.worked if level not in cited))
            peaks[name] = _led_up_to(peak, method, work, ledger)
    if steps or peaks or method in BY_EQUATION:
        printed = [line for step in (*steps, *peaks.values()) for line in getattr(step, "lines", ())]
        steps = [*(_with_used_portions(step, printed) for step in own), work, *steps]
    return Derivation(method, (*solving, *steps), curve.response(known), member_peaks=peaks)


def _led_up_to(largest: LargestDeflection, method: str, work: CurveStep, ledger: Ledger) -> Step:
    curve = work.curve
    starts = [] if method in BY_EQUATION else [level.segment.left for level in largest.worked]
    names = [name for each in starts for name in (curve.beam.section(each, RIGHT).rotation, each.deflection)]
    lines = ledger.leading_to(*names, *(x.station.deflection_on(x.side) for x in largest.candidates if x.station))
    return replace(largest, method=method, work=work, lines=lines)


def _with_used_portions(step: Step, printed: Sequence[Line]) -> Step:
    """A diagram of M/EI, or the elastic load that holds one, as far as the page needs it."""
    if isinstance(areas := getattr(step, "areas", None), Areas):
        return replace(step, areas=areas.cited_by(printed))  # type: ignore[call-arg]
    return step.cited_by(printed) if isinstance(step, Areas) else step


def _of_nodes(beam: Beam) -> list[Name]:
    nodes = [station for station in beam.stations if station.is_node]
    turns = ((node, [each.rotation for each in beam.sections(node)]) for node in nodes)
    return [name for node, own in turns for name in (*own, *map(node.deflection_on, (LEFT, RIGHT)))]


def _reading(find: Find, known: Given, method: str, work: CurveStep, ledger: Ledger) -> Reading:
    beam, structure = known.beam, known.beam.structure
    if find.node is None:
        member = structure.member(find.member or "")
        section = beam.section_of(member, find.at)
        rise = section.station.deflection_on(RIGHT if section.station.name == left_node(member) else LEFT)
    else:
        section = beam.end_section(structure.members_at(find.node)[0], find.node)
        rise = section.station.deflection
    lines: tuple[Line, ...]
    if find.component == "dx":
        source = known.slidings[section.station]
        lines = (source,) if source.result and not section.station.is_node else ()
    else:
        source = work.curve.lines[rise if find.component == "dy" else section.rotation]
        lines = ledger.leading_to(source.named.name)
    answer = displacement_result(find, source.result if source.name == displacement_name(find) else source.named)
    return Reading(find, source.result, method, work, section, lines, answer)
