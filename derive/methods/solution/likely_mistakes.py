"""Likely mistakes, for an exam's key: the answers that a student reaches by making one slip and no other."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, assert_never

from derive.errors import InputError
from derive.exact import ZERO, InconsistentError
from derive.mechanics.forces import Forces
from derive.mechanics.response import Response
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Frame, unless_rigid
from derive.methods.end_moments.statics import forces_from
from derive.methods.end_moments.steps import spring_reactions
from derive.methods.slope_deflection.equations import Unknowns
from derive.methods.three_moment.slips import slips as three_moment_slips
from derive.model import End, Load, Misfit, Restraint, Settlement, SupportRotation, Temperature
from derive.model.loads import MemberLoad, NodeCouple, NodeForce, place_of
from derive.steps import Linear

Kind: TypeAlias = Literal[
    "unreleased_pin",
    "flipped_fixed_end",
    "no_carry_over",
    "sway_ignored",
    "settlement_sign",
    "misfit_sign",
    "temperature_sign",
    "wall_as_pin",
    "wrong_centroid",
    "flipped_load_term",
]
_OF_END_MOMENTS: set[Kind] = {"unreleased_pin", "flipped_fixed_end", "no_carry_over", "sway_ignored"}
_OPEN_TO = {
    "slope-deflection": _OF_END_MOMENTS,
    "moment-distribution": _OF_END_MOMENTS,
    "stiffness": _OF_END_MOMENTS - {"no_carry_over"},
}


@dataclass(frozen=True)
class Slip:
    """`place` is a node, a member's end such as "BA", or the nodes or members concerned, joined by commas.

    `forces` has the wrong end moments, and the reactions and bar forces that follow from them. Where the slip holds
    a joint that nothing holds, they do not balance the loads.
    """

    kind: Kind
    place: str
    forces: Forces


def likely_mistakes(case: Case, response: Response) -> list[Slip]:
    """Those that apply to the case and change its answer, and can be made in a method that the problem names.

    Where it names none, a student may well work with end moments.
    """
    methods = case.problem.methods
    kinds = {kind for method in methods or _OPEN_TO for kind in _OPEN_TO.get(method, ())}
    settings = replace(case.settings, modified=True)
    case = replace(case, problem=replace(case.problem, finds=(), redundants=(), settings=settings))
    slips: list[Slip] = []
    if kinds and case.classification.elastic > 0 and unless_rigid(case) is None:
        frame = Frame(case, by_symmetry=False)  # a slip at one end spoils any symmetry
        made = (*_unreleased_pins(frame), *_in_the_equations(frame), *_sway_ignored(frame))
        slips += [slip for slip in made if slip.kind in kinds]
    if "three-moment" in methods and not method_named("three-moment").objection(case):
        slips += [Slip(*each) for each in three_moment_slips(case)]
    slips += _wrong_signs(case)
    return [slip for slip in slips if _differ(slip.forces, response.forces)]


def _differ(first: Forces, second: Forces) -> bool:
    return any(first.known.get(key, ZERO) != second.known.get(key, ZERO) for key in {*first.known, *second.known})


def _unreleased_pins(frame: Frame) -> Iterator[Slip]:
    """4EI/L at a pinned support that is never released treats it as a wall."""
    for joint in frame.pinned:
        if not joint.is_hinge and joint.node in frame.structure.supports:
            yield Slip("unreleased_pin", joint.node, _held_by(frame.case, [Restraint(joint.node, "M")]))


def _sway_ignored(frame: Frame) -> Iterator[Slip]:
    freedoms = [sway.freedom for sway in frame.kinematics.sways if not sway.slide]
    props = [Restraint(each.node, "Fx" if each.component == "dx" else "Fy") for each in freedoms]
    if props:
        yield Slip("sway_ignored", ", ".join(dict.fromkeys(each.node for each in props)), _held_by(frame.case, props))


def _held_by(case: Case, imagined: Sequence[Restraint]) -> Forces:
    """The forces with restraints that are not there, whose own reactions are never written down."""
    names, real = {each.name for each in imagined}, case.structure.restraints
    structure = replace(case.structure, restraints=(*(each for each in real if each.name not in names), *imagined))
    known = _solved(Case.of(replace(case.problem, structure=structure))).known
    unseen = names - {each.name for each in real}
    return Forces(case.loading, {key: value for key, value in known.items() if key not in unseen})


def _in_the_equations(frame: Frame) -> Iterator[Slip]:
    """One term of one slope-deflection equation is wrong. Leaving out 2EIθ/L is forgetting the carry-over."""
    fixed, unknowns = FixedEndMoments(frame), Unknowns(frame)
    forms = {end: unknowns.end_moment(end, line.result) for end, line in fixed.lines.items()}
    errors: list[tuple[Kind, End, Linear]] = [
        ("flipped_fixed_end", end, Linear(constant=-2 * line.result)) for end, line in fixed.lines.items()
    ]
    for end in forms:
        if (far := frame.joint_of[frame.far(end)]) in unknowns.turns:
            errors.append(("no_carry_over", end, unknowns.rotation(far) * -frame.cross_stiffness(end)))
    for kind, end, error in errors:
        # At a sliding end such a slip would leave a shear, which a student would notice.
        if (
            error
            and end.member not in frame.guided
            and (forces := _from_forms(unknowns, forms | {end: forms[end] + error}))
        ):
            yield Slip(kind, frame.name("M", end).index, forces)


def _from_forms(unknowns: Unknowns, forms: Mapping[End, Linear]) -> Forces | None:
    """None if the slip leaves equations that cannot be solved, which a student would notice."""
    try:
        solution = unknowns.solved(forms).solution
    except (InconsistentError, ZeroDivisionError):
        return None
    frame, sways = unknowns.frame, {name: solution[name] / unknowns.scale for name in unknowns.sways}
    springs = {name: form(sways) for name, form in spring_reactions(frame, unknowns.sways).items()}
    return forces_from(frame, {end: form(solution) for end, form in forms.items()}, springs)


def _wrong_signs(case: Case) -> Iterator[Slip]:
    causes: list[tuple[Kind, tuple[type, ...]]] = [
        ("settlement_sign", (Settlement, SupportRotation)),
        ("misfit_sign", (Misfit,)),
        ("temperature_sign", (Temperature,)),
    ]
    loads = case.problem.loads
    for kind, types in causes if case.classification.static else ():
        if wrong := [load for load in loads if isinstance(load, types)]:
            turned = tuple(_reversed(load) if isinstance(load, types) else load for load in loads)
            try:
                reworked = Case.of(replace(case.problem, loads=turned))
            except InputError:  # rigid members have no room for it
                continue
            places = dict.fromkeys(map(place_of, wrong))
            yield Slip(kind, ", ".join(places), Forces(case.loading, _solved(reworked).known))


def _reversed(load: Load) -> Load:
    if isinstance(load, Temperature):
        return replace(load, top=-load.top, bottom=-load.bottom)
    if isinstance(load, Settlement | SupportRotation | Misfit):
        return replace(load, size=-load.size)
    return load if isinstance(load, NodeForce | NodeCouple | MemberLoad) else assert_never(load)


def _solved(case: Case) -> Forces:
    return method_named("force" if unless_rigid(case) else "slope-deflection").derive(case).response.forces
