"""The lettered parts of a problem, and the steps of its solution that answer each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from derive.methods.worked import Worked
from derive.model.exam import DIAGRAMS, Part, Question
from derive.steps import Step
from derive.steps.derivation import Finding

FORCES = ("end moments", "bar forces", "reactions")
FOR_DISPLACEMENTS = ("virtual-work", "conjugate-beam", "moment-area", "double-integration")
# By a step's template, the kinds of part that it serves: the first group of which any is asked.
_SERVED: dict[str, tuple[tuple[str, ...], ...]] = {
    **dict.fromkeys(("shared/check", "grid/check"), (("reactions",),)),
    **dict.fromkeys(("shared/diagrams", "grid/diagrams"), (DIAGRAMS,)),
    "grid/finding": (("displacements",),),
    "end_moments/end_forces": (("reactions",), DIAGRAMS),
    "stiffness/reactions": (("reactions",), DIAGRAMS),
    "force/superposition": (FORCES, DIAGRAMS, ("displacements",)),
    "statics/equations": (FORCES, DIAGRAMS, ("displacements",)),
    **dict.fromkeys(("influence/factored", "influence/cases", "influence/envelopes"), (("envelope",),)),
    **dict.fromkeys(("influence/crossing", "influence/absolute"), (("moving load",),)),
}
_GROUNDWORK = (*((kind,) for kind in FORCES), DIAGRAMS, ("displacements",))
_SUPPLEMENT = (("influence lines",), ("envelope",), ("moving load",))


def parts_of(question: Question, worked: Worked) -> tuple[Part, ...]:
    return question.parts or tuple(map(Part, _usual(worked)))


def served(step: Step, worked: Worked, parts: Sequence[Part]) -> list[int]:
    """The places among `parts` of those that the step helps to answer."""
    for kinds in _preferences(step, worked):
        if places := [place for place, part in enumerate(parts) if part.kind in kinds]:
            return places
    return []


def _usual(worked: Worked) -> Iterator[str]:
    problem, count = worked.problem, worked.classification
    if problem.grid:
        yield from ("reactions", *["displacements"] * bool(problem.grid.finds), "diagrams")
    elif count and worked.is_loaded:
        asked = {
            "degree": count.static and not problem.redundants,  # naming the redundants gives it away
            "end moments": worked.end_moments,
            "bar forces": problem.structure.bars,
            "reactions": True,
            "displacements": problem.finds,
            "diagrams": problem.structure.flexural,
        }
        yield from (kind for kind, is_asked in asked.items() if is_asked)
    further = {"influence lines": problem.influence, "envelope": problem.envelope, "moving load": problem.moving}
    yield from (kind for kind, is_asked in further.items() if is_asked)


def _preferences(step: Step, worked: Worked) -> tuple[tuple[str, ...], ...]:
    if isinstance(step, Finding):
        return (("displacements",),)
    if step.template in _SERVED:
        return _SERVED[step.template]
    if step.template == "shared/classified":  # only the force method cannot do without it
        is_needed = worked.is_loaded and any(each.method == "force" for each in worked.derivations)
        return (("degree",), *(_GROUNDWORK if is_needed else ()))
    if worked.derivations and any(step is each for each in worked.supplement.steps):
        return _SUPPLEMENT
    if any(step is own for each in worked.derivations if each.method in FOR_DISPLACEMENTS for own in each.steps):
        return ("displacements",), ("deflected shape",), DIAGRAMS
    return _GROUNDWORK + _SUPPLEMENT
