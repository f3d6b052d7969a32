"""The checks that every solution passes before anything is published."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.solution.worked import Worked
from derive.steps import Derivation, Step
from derive.verification.agreement import check_derivations, check_second_method
from derive.verification.balance import check_hinges, check_joints, check_slides, check_whole
from derive.verification.combinations import check_combinations, check_datums
from derive.verification.deflections import check_flexibility, check_largest
from derive.verification.plain import check_plain_numbers
from derive.verification.working import check_findings, check_steps

__all__ = ["verify"]


def verify(case: Case, worked: Worked) -> None:
    """Raises VerificationError at the first check that fails."""
    _check_answer(case, worked.derivations, (*worked.opening, *worked.closing, *worked.supplement.steps))
    if worked.largest:
        check_largest(worked.response, worked.largest)
    if worked.governing:
        check_combinations(case, worked.governing, _check_answer)
    if worked.supplement.steps:
        from derive.verification.influence import check_influence

        check_influence(case, worked.supplement)


def _check_answer(case: Case, derivations: tuple[Derivation, ...], other_steps: tuple[Step, ...] = ()) -> None:
    """Under one loading."""
    response = derivations[0].response
    if not case.problem.grid:  # a grid's joints are balanced in plain numbers, and by the second method
        check_whole(response.forces)
        check_hinges(response.forces)
        check_slides(response.forces)
        check_joints(response.forces)
        check_datums(response.forces)
    check_plain_numbers(response)
    check_derivations(derivations)
    check_steps((*(step for derivation in derivations for step in derivation.steps), *other_steps))
    check_second_method(case, derivations)
    for derivation in derivations:
        check_findings(derivation)
        check_flexibility(derivation)
        if derivation.method == "moment-distribution":
            from derive.verification.distribution import check_tables

            check_tables(derivation)
