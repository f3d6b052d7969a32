"""The slope-deflection method: end moments in terms of the joints' movements, which equilibrium then gives."""

from __future__ import annotations

from dataclasses import replace

from derive.exact import ONE
from derive.methods.case import Case
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Frame, unless_rigid
from derive.methods.end_moments.steps import closing, fixed_end, opening
from derive.methods.slope_deflection.equations import Forms, Unknowns
from derive.methods.slope_deflection.steps import (
    BackSubstitution,
    Chosen,
    EndEquation,
    EndEquations,
    Equilibrium,
    EquilibriumEquation,
    Solving,
)
from derive.methods.slope_deflection.writing import Writer
from derive.steps import ANGLE, LENGTH, MOMENT, Derivation, Line, Step
from derive.steps.elimination import Elimination


def objection(case: Case) -> str | None:
    return unless_rigid(case)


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
    writer = Writer(unknowns, fixed, solution, turns, sways, {**frame.static_moments, **moments})

    steps: list[Step] = [*opening(fixed), Chosen(frame), *fixed_end(fixed, fixed.lines)]
    if forms:
        steps.append(_end_equations(writer, forms))
    if solution:
        steps += [_equilibrium(writer, elimination), _solving(writer, elimination)]
        eliminated = elimination.lines if elimination.way == "matrix" else ()
        steps += [BackSubstitution(tuple(lines.values()), eliminated)] * bool(lines)
    last, response = closing(fixed, moments, turns, list(sways.values()))
    return Derivation("slope-deflection", (*steps, *last), response)


def _end_equations(writer: Writer, forms: Forms) -> EndEquations:
    frame = writer.fixed.frame
    equations = (
        EndEquation(frame.name("M", end), writer.end_moment(end), form, writer.moments[end])
        for end, form in forms.items()
    )
    prismatic = [frame.is_propped(end) for end in forms if end.member not in writer.fixed.constants]
    kinds = {"general": not all(prismatic), "modified": any(prismatic), "varying": len(prismatic) < len(forms)}
    return EndEquations(frame, tuple(equations), writer.unknowns.scale, kinds)


def _equilibrium(writer: Writer, elimination: Elimination) -> Equilibrium:
    frame, equations = writer.fixed.frame, iter(elimination.equations)
    joints = [EquilibriumEquation(joint, joint.name, writer.at_joint(joint), next(equations)) for joint in frame.free]
    sways = [
        EquilibriumEquation(work, name, writer.along_sway(work), next(equations))
        for work, name in zip(writer.unknowns.works, frame.sway_names, strict=True)
    ]
    return Equilibrium(frame, tuple(joints), tuple(sways), writer.unknowns.scale)


def _solving(writer: Writer, elimination: Elimination) -> Solving:
    scale, values = writer.unknowns.scale, [*writer.turns.values(), *writer.sways.values()]
    unscaled = (
        Line.of(
            replace(each.name, times=ONE), value, dimension=ANGLE if each.sense == "turn" else LENGTH, sense=each.sense
        )
        for each, value in zip(writer.unknowns.variables, values, strict=True)
    )
    return Solving(elimination, scale, tuple(unscaled) if scale != 1 else ())
