"""The results that the hand methods start from, each worked out on a small structure of its own.

A topic is a function that returns a `Theory`. Besides its printed lines, it holds `Agreement`s with a solution found
by another route, and nothing is handed out unless all of them hold.
"""

from __future__ import annotations

from collections.abc import Callable
from difflib import get_close_matches

from derive.errors import InputError
from derive.methods.solution.non_prismatic import with_tapers_settled
from derive.methods.theory.deflections import standard_deflections
from derive.methods.theory.distribution import distribution_factors, symmetric_stiffness
from derive.methods.theory.end_stiffness import end_stiffness, sway_stiffness
from derive.methods.theory.fixed_ends import fixed_end_table
from derive.methods.theory.haunches import non_prismatic_stiffness
from derive.methods.theory.matrices import bar_stiffness, beam_stiffness, frame_stiffness
from derive.methods.theory.maxwell import maxwell
from derive.methods.theory.parts import Theory
from derive.methods.theory.product_table import product_integrals
from derive.methods.theory.slope_deflection import modified_equation, slope_deflection_equation
from derive.model import Problem
from derive.steps import Step
from derive.steps.claims import require_holding

__all__ = ["TOPICS", "TOPICS_ON_A_PROBLEM", "Theory", "derive_theory", "require_topic"]

_GENERAL: dict[str, Callable[[], Step]] = {
    "end-stiffness": end_stiffness,
    "sway-stiffness": sway_stiffness,
    "slope-deflection-equation": slope_deflection_equation,
    "modified-slope-deflection": modified_equation,
    "distribution-factors": distribution_factors,
    "symmetric-stiffness": symmetric_stiffness,
    "bar-stiffness": bar_stiffness,
    "beam-stiffness": beam_stiffness,
    "frame-stiffness": frame_stiffness,
    "fixed-end-moments": fixed_end_table,
    "product-integrals": product_integrals,
    "standard-deflections": standard_deflections,
}
_ON_A_PROBLEM: dict[str, Callable[[Problem | None], tuple[Step, Problem]]] = {
    "maxwell": maxwell,
    "non-prismatic-stiffness": non_prismatic_stiffness,
}
TOPICS_ON_A_PROBLEM = tuple(_ON_A_PROBLEM)
TOPICS = (*list(_GENERAL)[:-3], *TOPICS_ON_A_PROBLEM, *list(_GENERAL)[-3:])  # the three tables come last


def derive_theory(topic: str, problem: Problem | None = None) -> Theory:
    """One of `TOPICS`, checked. Only the `TOPICS_ON_A_PROBLEM` use `problem`; without it they take an example."""
    require_topic(topic)
    if topic in _GENERAL:
        step, used = _GENERAL[topic](), None
    elif problem is None:
        step, used = _ON_A_PROBLEM[topic](None)
    else:
        with problem.source.located():
            if problem.grid:
                raise InputError.of(f"{topic} is not derived for a grid", "Give a plane beam, frame or truss.", "type")
            numbered = problem.with_numbers() if problem.settings.numbers == "first" else problem
            step, used = _ON_A_PROBLEM[topic](with_tapers_settled(numbered))
    require_holding([step])
    return Theory(topic, (step,), used)


def require_topic(topic: str) -> None:
    if topic not in TOPICS:
        meant = get_close_matches(topic, TOPICS, 1)
        remedy = f"Did you mean {meant[0]}?" if meant else f"Choose from {', '.join(TOPICS)}."
        raise InputError.of(f"there is no theory topic called {topic!r}", remedy, "theory")
