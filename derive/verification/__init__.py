"""The checks that every solution passes before anything is published."""

from __future__ import annotations

from derive.methods.case import Case
from derive.methods.solution.worked import Worked
from derive.verification.agreement import check_derivations, check_second_method
from derive.verification.balance import check_hinges, check_joints, check_slides, check_whole
from derive.verification.deflections import check_flexibility, check_largest
from derive.verification.plain import check_plain_numbers
from derive.verification.working import check_findings, check_steps

__all__ = ["verify"]


def verify(case: Case, worked: Worked) -> None:
    """Raises VerificationError at the first check that fails."""
    forces = worked.response.forces
    if not case.problem.grid:  # a grid's joints are balanced in plain numbers, and by the second method
        check_whole(forces)
        check_hinges(forces)
        check_slides(forces)
        check_joints(forces)
    check_plain_numbers(worked.response)
    check_derivations(worked.derivations)
    own = (step for derivation in worked.derivations for step in derivation.steps)
    steps = (*worked.opening, *own, *worked.closing, *worked.supplement.steps)
    check_steps(steps)
    check_second_method(case, worked.derivations)
    if worked.largest:
        check_largest(worked.response, worked.largest)
    for derivation in worked.derivations:
        check_findings(derivation)
        check_flexibility(derivation)
        if derivation.method == "moment-distribution":
            from derive.verification.distribution import check_tables

            check_tables(derivation)
    if worked.supplement.steps:
        from derive.verification.influence import check_influence

        check_influence(case, worked.supplement)
