"""The lettered parts of a problem, and the steps of its solution that answer each."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence

from derive.methods.asked.answering import Answering
from derive.methods.asked.forces import Known
from derive.methods.elastic_curve.redundants import past_forces
from derive.methods.end_moments.statics import EndForces
from derive.methods.force.steps import Superposition
from derive.methods.influence import steps as influence
from derive.methods.solution.balanced import Balanced
from derive.methods.solution.citing import with_loadings
from derive.methods.solution.combining import Governing, Loaded
from derive.methods.solution.rigid_movement import RigidMovement
from derive.methods.solution.standard_steps import Check, Classified, Diagrams
from derive.methods.solution.worked import Worked
from derive.methods.statics import Statics
from derive.methods.statics.grid import GridStatics
from derive.methods.stiffness.steps import Reactions
from derive.methods.trusses.joints import OneJoint, RemainingJoints
from derive.methods.trusses.section import TrussSection
from derive.methods.trusses.truss import TrussReactions
from derive.model import FindForce, Problem, Reaction
from derive.model.datum import datums_of
from derive.model.exam import DIAGRAMS, Part, Question
from derive.present.asked.conventions import beyond_the_usual
from derive.steps import Step
from derive.steps.derivation import Finding

FORCES = ("end moments", "bar forces", "reactions")
FOR_DISPLACEMENTS = ("virtual-work", "conjugate-beam", "moment-area", "double-integration", "macaulay", "three-moment")
# For a kind of step, the kinds of part that it serves: the first group of which any is asked.
_SERVED: dict[tuple[type[Step], ...], tuple[tuple[str, ...], ...]] = {
    (Finding, Answering): (("displacements",),),
    (Loaded, Governing): (("combinations",),),
    (Check,): (("reactions",),),
    (Diagrams,): (DIAGRAMS,),
    (TrussReactions,): (("reactions",), ("bar forces",), ("displacements",)),
    (TrussSection, OneJoint): (("bar forces",), ("displacements",)),
    (RemainingJoints,): (("bar forces",),),
    (EndForces, Reactions): (("reactions",), DIAGRAMS),
    (Superposition, Statics, GridStatics): (FORCES, DIAGRAMS, ("displacements",)),
    (influence.Factored, influence.LoadCases, influence.Envelopes): (("envelope",),),
    (influence.Crossing, influence.AbsoluteMoments): (("moving load",),),
    (influence.Totals,): (("moving load",), ("envelope",)),
}
_GROUNDWORK = (*((kind,) for kind in FORCES), DIAGRAMS, ("displacements",))
_SUPPLEMENT = (("influence lines",), ("envelope",), ("moving load",))


def parts_of(question: Question, worked: Worked) -> tuple[Part, ...]:
    return question.parts or tuple(map(Part, _usual(worked)))


def forces_left(problem: Problem, kinds: Collection[str]) -> list[FindForce]:
    """The forces in `find` that the parts of these `kinds` do not ask for already."""
    beyond = beyond_the_usual(problem)
    return [
        each
        for each in problem.find_forces
        if each in beyond or ("reactions" if isinstance(each.force, Reaction) else "bar forces") not in kinds
    ]


def is_repeated(step: Step, worked: Worked, parts: Sequence[Part]) -> bool:
    """Whether the step only restates forces that another part pays for."""
    if not isinstance(step, Known) or worked.problem.grid:
        return False
    return not any(each.name in step.lines for each in forces_left(worked.problem, [part.kind for part in parts]))


def for_the_key(question: Question, worked: Worked) -> Worked:
    """Of a problem with load cases, only the loadings that its parts ask about. A written part may be about any."""
    kinds, envelope = {part.kind for part in question.parts}, worked.problem.envelope
    if not (worked.problem.cases and kinds) or "written" in kinds:
        return worked
    together = not kinds <= {"degree", "combinations", *(kind for [kind] in _SUPPLEMENT)}
    by_case = "combinations" in kinds or bool("envelope" in kinds and envelope and envelope.dead_case)
    return with_loadings(worked, together, by_case)


def served(step: Step, worked: Worked, parts: Sequence[Part]) -> list[int]:
    """The places among `parts` of those that the step helps to answer."""
    for kinds in (("bar forces", "reactions"),) if is_repeated(step, worked, parts) else _preferences(step, worked):
        if places := [place for place, part in enumerate(parts) if part.kind in kinds]:
            return places
    return []


def _usual(worked: Worked) -> Iterator[str]:
    problem, count = worked.problem, worked.classification
    if problem.grid:
        yield from ("reactions", *["displacements"] * problem.has_finds, "diagrams")
    elif worked.is_loaded:
        asked = {
            # Naming the redundants gives the degree away, and an unstable structure has none.
            "degree": count.static and not (problem.redundants or datums_of(problem.structure)),
            "end moments": worked.end_moments,
            "bar forces": problem.structure.bars and not (problem.methods == ("sections",) and problem.find_forces),
            "reactions": worked.reactions,
            "displacements": problem.has_finds,
            "diagrams": problem.structure.flexural,
            "combinations": problem.combinations,
        }
        if not (problem.finds or problem.searches or forces_left(problem, [k for k in FORCES if asked[k]])):
            del asked["displacements"]
        yield from (kind for kind, is_asked in asked.items() if is_asked)
    further = {"influence lines": problem.influence, "envelope": problem.envelope, "moving load": problem.moving}
    yield from (kind for kind, is_asked in further.items() if is_asked)


def _preferences(step: Step, worked: Worked) -> tuple[tuple[str, ...], ...]:
    for kinds, preferences in _SERVED.items():
        if isinstance(step, kinds):
            return preferences
    if isinstance(step, RigidMovement) and any(map(step.gives, worked.problem.finds)):
        return (("displacements",),)
    if isinstance(step, Balanced):
        return ("degree",), *_GROUNDWORK
    if isinstance(step, Classified):  # only the force method and a grid cannot do without it
        is_needed = worked.is_loaded and any(each.method == "force" for each in worked.derivations)
        return (("degree",), *(_GROUNDWORK if is_needed or worked.problem.grid else ()))
    if any(step is each for each in worked.supplement.steps):
        return _SUPPLEMENT
    if any(
        step is own
        for each in worked.derivations
        if each.method in FOR_DISPLACEMENTS
        for own in past_forces(each.steps)
    ):
        return ("displacements",), ("deflected shape",), DIAGRAMS
    return _GROUNDWORK + _SUPPLEMENT
