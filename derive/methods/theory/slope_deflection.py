"""The slope-deflection equation by superposition, and its modified form by elimination."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import ZERO, Exact
from derive.mechanics.response import Response
from derive.methods.theory.parts import Agreement, Relation, isolated, replaced
from derive.methods.theory.specimens import (
    DELTA,
    M_AB,
    M_BA,
    THETA_A,
    THETA_B,
    L,
    W,
    end_moments,
    uniform_beam,
)
from derive.model import DistributedLoad, Load, Settlement, SupportRotation
from derive.steps import Equation, Line, Linear, Name, Named, Step, sum_of
from derive.steps.sums import times

TURN_A, TURN_B, CHORD = Name("theta", "A"), Name("theta", "B"), Name("psi")
FEM_AB, FEM_BA = Name("FEM", "AB"), Name("FEM", "BA")
MOVEMENTS: dict[Name, tuple[Exact, Load]] = {
    TURN_A: (THETA_A, SupportRotation("A", THETA_A)),
    TURN_B: (THETA_B, SupportRotation("B", THETA_B)),
    CHORD: (DELTA / L, Settlement("B", DELTA)),
}
SOME_LOAD = DistributedLoad("AB", ZERO, L, ZERO, W)  # its fixed-end moments differ, which makes a sharper check


@dataclass(frozen=True)
class Cause:
    """One movement with the others held, or the loads with all held, and the end moments that go with it."""

    response: Response
    moments: tuple[Linear, Linear]


@dataclass(frozen=True)
class Superposed(Step):
    identity = "theory/slope_deflection"
    causes: tuple[Cause, ...]
    relations: tuple[Relation, Relation]
    agreement: Agreement


@dataclass(frozen=True)
class Modified(Step):
    identity = "theory/modified"
    response: Response
    relations: tuple[Relation, Relation]
    far_rotation: Equation
    modified: Relation
    example: Line
    agreement: Agreement


def causes() -> tuple[Cause, ...]:
    found = []
    for name, (size, movement) in MOVEMENTS.items():
        response = uniform_beam("fixed", "fixed", movement)
        near, far = (Linear({name: moment / size}) for moment in end_moments(response))
        found.append(Cause(response, (near, far)))
    return *found, Cause(uniform_beam("fixed", "fixed", SOME_LOAD), (Linear.unknown(FEM_AB), Linear.unknown(FEM_BA)))


def relations() -> tuple[Relation, Relation]:
    near, far = (sum((cause.moments[end] for cause in causes()), Linear()) for end in (0, 1))
    return _factored(M_AB, near, TURN_B), _factored(M_BA, far, TURN_A)


def slope_deflection_equation() -> Superposed:
    whole = uniform_beam("fixed", "fixed", *(movement for _, movement in MOVEMENTS.values()), SOME_LOAD)
    given = _given(SOME_LOAD)
    agreement = Agreement(tuple(each.form(given) for each in relations()), end_moments(whole))
    return Superposed(causes(), relations(), agreement)


def modified_equation() -> Modified:
    near, far = relations()
    rotation = isolated(far.form, TURN_B)
    modified = _factored(M_AB, replaced(near.form, TURN_B, rotation), TURN_A)
    response = uniform_beam("fixed", "roller", MOVEMENTS[TURN_A][1], MOVEMENTS[CHORD][1], SOME_LOAD)
    moved = uniform_beam("fixed", "roller", MOVEMENTS[TURN_A][1], MOVEMENTS[CHORD][1])
    uniform = DistributedLoad("AB", ZERO, L, W, W)
    held, shares = _given(uniform), modified.rest.coefficients
    example = Line.of(M_AB, sum_of(times(share, Named(name, held[name])) for name, share in shares.items()))
    derived = modified.form(_given(SOME_LOAD)), rotation(_given(SOME_LOAD)), example.result
    propped = uniform_beam("fixed", "roller", uniform)
    agreement = Agreement(derived, (end_moments(response)[0], response.rotation("B") or ZERO, end_moments(propped)[0]))
    return Modified(moved, (near, far), Equation(Linear.unknown(TURN_B), rotation), modified, example, agreement)


def _given(load: Load) -> Mapping[Name, Exact]:
    held = zip((FEM_AB, FEM_BA), end_moments(uniform_beam("fixed", "fixed", load)), strict=True)
    return {name: size for name, (size, _) in MOVEMENTS.items()} | dict(held)


def _factored(name: Name, form: Linear, by: Name) -> Relation:
    """With the coefficient of `by` taken out of the movements' terms."""
    factor = form.coefficients[by]
    bracket = Linear({each: c / factor for each, c in form.coefficients.items() if each in MOVEMENTS})
    return Relation(name, factor, bracket, form - bracket * factor)
