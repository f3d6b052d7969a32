"""Working that does not depend on the loads is set out once, and cited under the later loadings."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from derive.methods.force.steps import Coefficients, Redundants, States
from derive.methods.solution.combining import CaseWorked, Governing, Loaded
from derive.methods.solution.worked import Worked
from derive.methods.unit_load.finding import UnitLoad
from derive.steps import Step

# Most of each of these steps is the same whatever the loads.
ALIKE = (
    "stiffness/numbering",
    "stiffness/members",
    "stiffness/assembly",
    "moment_distribution/factors",
    "slope_deflection/unknowns",
    "end_moments/sways",
    "end_moments/constants",
    "trusses/slopes",
)


def with_citations(worked: Worked) -> Worked:
    """The load cases and the envelope learn what the steps before them have shown."""
    shown: dict[object, object] = {}

    def repeats(steps: Iterable[Step]) -> frozenset[int]:
        found = set()
        for place, step in enumerate(steps):
            if (basis := _basis(step)) is not None:
                subject = step.identity, step.find if isinstance(step, UnitLoad) else None
                found |= {place} if shown.get(subject) == basis else set()
                shown[subject] = basis
        return frozenset(found)

    repeats(step for _method, steps in worked.parts for step in steps if worked.is_loaded)
    closing = [
        replace(x, repeats=repeats(x.derivation.steps)) if isinstance(x, CaseWorked) else x for x in worked.closing
    ]
    further = worked.supplement.steps
    if further:
        from derive.methods.influence.steps import LoadCases  # slow to import, and seldom needed

        solved = shown.get((Coefficients.identity, None))
        further = tuple(
            replace(x, is_flexibility_known=solved == tuple(each.redundant for each in x.loads.analysis.releases))
            if isinstance(x, LoadCases)
            else x
            for x in further
        )
    return replace(worked, closing=tuple(closing), supplement=replace(worked.supplement, steps=further))


def with_loadings(worked: Worked, together: bool, by_case: bool) -> Worked:
    """With the steps for all the loads `together`, and those for the cases and combinations, only if wanted."""
    closing = tuple(x for x in worked.closing if (by_case if isinstance(x, Loaded | Governing) else together))
    derivations = worked.derivations if together else (replace(worked.derivations[0], steps=()),)
    return with_citations(replace(worked, derivations=derivations, closing=closing))


def _basis(step: Step) -> tuple[object, ...] | None:
    """The releases that the step's unloaded part rests on. None if it has no such part."""
    if isinstance(step, Redundants | States | Coefficients):
        return tuple(each.redundant for each in step.releases)
    if isinstance(step, UnitLoad):
        return step.releases
    return () if step.identity in ALIKE else None
