"""The slope-deflection method: end moments in terms of the joints' movements, which equilibrium then gives."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import ONE
from derive.methods.case import Case
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Frame, unless_rigid
from derive.methods.end_moments.steps import closing, fixed_end, opening
from derive.methods.end_moments.sway_bodies import body_balance, shown_bodies
from derive.methods.slope_deflection.equations import Forms, Unknowns
from derive.methods.slope_deflection.formulas import ByHand
from derive.methods.slope_deflection.steps import (
    BackSubstitution,
    Chosen,
    EndEquation,
    EndEquations,
    Equilibrium,
    EquilibriumEquation,
    Solving,
)
from derive.steps import ANGLE, LENGTH, MOMENT, Derivation, Line, Step
from derive.steps.elimination import Elimination

objection = unless_rigid


def derive(case: Case) -> Derivation:
    frame = Frame(case)
    fixed, unknowns = FixedEndMoments(frame), Unknowns(frame)
    forms = {end: unknowns.end_moment(end, line.result) for end, line in fixed.lines.items()}
    elimination = unknowns.solved(forms)
    solution = elimination.solution
    lines = {end: Line.of(frame.name("M", end), form.put_in(solution), dimension=MOMENT) for end, form in forms.items()}
    moments = {end: line.result for end, line in lines.items()}
    turns = {joint: solution[name] / unknowns.scale for joint, name in unknowns.turns.items()}
    sways = {
        plain: solution[name] / unknowns.scale for plain, name in zip(frame.sway_names, unknowns.sways, strict=True)
    }
    by_hand = ByHand(unknowns, fixed, solution, turns, sways, {**frame.static_moments, **moments})

    steps: list[Step] = [*opening(fixed), Chosen(frame), *fixed_end(fixed, fixed.lines)]
    if forms:
        steps.append(_end_equations(by_hand, forms, elimination))
    if solution:
        steps += [_equilibrium(by_hand, elimination), _solving(by_hand, elimination)]
        eliminated = elimination.lines if elimination.way == "matrix" else ()
        steps += [BackSubstitution(tuple(lines.values()), eliminated)] * bool(lines)
    last, response = closing(fixed, moments, turns, list(sways.values()))
    return Derivation("slope-deflection", (*steps, *last), response)


def _end_equations(by_hand: ByHand, forms: Forms, elimination: Elimination) -> EndEquations:
    frame = by_hand.fixed.frame
    equations = (
        EndEquation(frame.name("M", end), by_hand.end_moment(end), form, by_hand.moments[end])
        for end, form in forms.items()
    )
    derived = by_hand.fixed.constants.keys() & {end.member for end in forms}
    usual = [frame.is_propped(end) for end in forms if end.member not in derived | frame.guided]
    kinds = {"general": not all(usual), "modified": any(usual), "varying": bool(derived)}
    return EndEquations(frame, tuple(equations), by_hand.unknowns.scale, kinds, elimination.equations)


def _equilibrium(by_hand: ByHand, elimination: Elimination) -> Equilibrium:
    frame, equations = by_hand.fixed.frame, iter(elimination.equations)
    joints = [EquilibriumEquation(joint, joint.name, by_hand.at_joint(joint), next(equations)) for joint in frame.free]
    works, sways = by_hand.unknowns.works, []
    for work, name, body in zip(works, frame.sway_names, shown_bodies(frame, works), strict=True):
        balance = body_balance(frame, body, by_hand.moments, by_hand.stretches(work)) if body else None
        sways.append(EquilibriumEquation(work, name, by_hand.along_sway(work), next(equations), balance))
    return Equilibrium(frame, tuple(joints), tuple(sways), by_hand.unknowns.scale)


def _solving(by_hand: ByHand, elimination: Elimination) -> Solving:
    scale, values = by_hand.unknowns.scale, [*by_hand.turns.values(), *by_hand.sways.values()]
    unscaled = (
        Line.of(
            replace(each.name, times=ONE), value, dimension=ANGLE if each.sense == "turn" else LENGTH, sense=each.sense
        )
        for each, value in zip(by_hand.unknowns.variables, values, strict=True)
    )
    return Solving(elimination, scale, tuple(unscaled) if scale != 1 else ())
