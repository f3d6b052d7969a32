"""Warnings for choices of working that the methods in use do not follow."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from derive.methods.case import Case
from derive.model import Problem
from derive.steps import Step

DISTRIBUTION = ("moment-distribution",)
BY_CURVE = frozenset(("double-integration", "macaulay", "moment-area", "conjugate-beam"))
HEEDED_BY = {
    "redundants": ("force", "castigliano"),
    "notation": ("force",),
    "coefficients": ("force",),
    **dict.fromkeys(("modified", "sway_by"), ("slope-deflection", *DISTRIBUTION)),
    **dict.fromkeys(("symmetry", "release", "cycles", "tolerance"), DISTRIBUTION),
}


def with_unheeded(problem: Problem, case: Case, methods: Collection[str], steps: Collection[Step] = ()) -> Problem:
    """`steps` are the methods' own, if they have been worked. Defaults of a book or an exam are left alone."""
    for key, reason, remedy in _unheeded(case, methods, steps):
        if key in problem.source.choices:
            scope = " on influence lines, envelopes or moving loads" if key == "method" else ""
            problem = problem.warned(f"`{key}` has no effect{scope}, since {reason}", remedy, key)
    is_idle = problem.loads and not (case.classification.static or case.finds)
    if is_idle and "castigliano" in methods and "method" in problem.source.choices:
        cause = "Castigliano's theorem has nothing to find, since there is no redundant and no displacement at a point"
        problem = problem.warned(cause, "Ask for one, as in `find: [B.dy]`, or take the method out.", "method")
    return problem


def _unheeded(case: Case, methods: Collection[str], steps: Collection[Step]) -> Iterator[tuple[str, str, str]]:
    problem = case.problem
    settings, travels = problem.settings, bool(problem.influence or problem.envelope or problem.moving)
    reason = f"the problem is worked by {' and '.join(methods)}"
    if travels and not problem.loads:
        reason = "there are no `loads` to work"
        if set(methods) - {"force", "virtual-work"}:
            yield "method", reason, "Take it out. For influence lines, choose with `influence_by`."
        methods = ()
    heeded = {key for key, users in HEEDED_BY.items() if not set(users).isdisjoint(methods)}
    heeded |= {"redundants"} if case.classification.static and not BY_CURVE.isdisjoint(methods) else set()
    heeded |= {"redundants", "notation"} if travels else set()
    by_unit_loads = case.finds and not {"force", "virtual-work"}.isdisjoint(methods)
    by_curvature = settings.coefficients not in ("integrals", "products")
    for key, users in HEEDED_BY.items():
        if key == "coefficients" and by_unit_loads and not by_curvature:
            continue
        if not case.classification.static and key in ("notation", "coefficients"):
            yield key, "a determinate structure has no redundants", "Take it out."
        elif key not in heeded:
            yield key, reason, f"It serves the method `{'` or `'.join(users)}`. Choose that, or take it out."
        elif key == "coefficients" and by_curvature and (problem.grid or _by_virtual_work(steps)):
            remedy = "Use `integrals` or `products`, or choose redundants that leave a plain beam."
            yield key, f"{settings.coefficients} does not apply to the primary structure", remedy
        elif key == "symmetry" and settings.symmetry and not _folds(case):
            yield key, "the structure or its loading has no symmetry that the table can use", "Take it out."
        elif key == "sway_by" and key in problem.source.choices and not _sways(case):
            yield key, "the structure does not sway", "Take it out."


def _by_virtual_work(steps: Collection[Step]) -> bool:
    return any(step.identity == "force/coefficients" for step in steps)


def _sways(case: Case) -> bool:
    from derive.methods.end_moments.frame import Frame

    return bool(Frame(case).kinematics.sways)


def _folds(case: Case) -> bool:
    from derive.methods.end_moments.frame import Frame
    from derive.methods.moment_distribution.folding import fold_of

    return bool(fold_of(Frame(case)).sense)
