"""Every printed chain of equalities, table and matrix, and each displacement that a step arrives at."""

from __future__ import annotations

from collections.abc import Sequence

from derive.errors import VerificationError
from derive.methods.solution.standard_steps import Check
from derive.steps import Derivation, Step
from derive.steps.claims import require_holding
from derive.steps.derivation import Finding


def check_steps(steps: Sequence[Step]) -> None:
    require_holding(steps)
    if any(line.result for step in steps if isinstance(step, Check) for _, line in step.sums):
        raise VerificationError("a sum in the printed check of equilibrium is not zero")


def check_findings(derivation: Derivation) -> None:
    for step in derivation.steps:
        if isinstance(step, Finding) and step.value != derivation.response.found(step.find):
            raise VerificationError(f"{step.find.name} by {derivation.method} is not that of the deflected structure")
