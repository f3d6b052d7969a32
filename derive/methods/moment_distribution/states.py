"""What is distributed: the loads on the frame held against sway, and an assumed size of each sway."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import gcd, lcm

from derive.exact import ONE, ZERO, Exact, exact
from derive.mechanics.sway import Movement, Sway
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Joint
from derive.methods.moment_distribution.factors import Factors, Key
from derive.methods.moment_distribution.folding import Fold
from derive.methods.moment_distribution.multiples import Multiples
from derive.model import End
from derive.steps import Line, Named, Term
from derive.steps.sums import times
from derive.steps.terms import of_member

ROUND_MOMENT = 100
LARGEST_MULTIPLE = 20


@dataclass(frozen=True)
class State:
    """The moments while every free joint is locked, and the couples on those joints, for the half being worked."""

    moments: Mapping[Key, Exact]
    couples: Mapping[Joint, Exact] = field(default_factory=dict)


def imposed_terms(fixed: FixedEndMoments) -> dict[End, list[Term]]:
    """The fixed-end moments of the movements that are imposed on the joints."""
    imposed = fixed.frame.kinematics.imposed
    return {end: [*_of_chord(fixed, end, imposed, ONE), *_of_turns(fixed, end, imposed, ONE)] for end in fixed.terms}


def held_lines(fixed: FixedEndMoments) -> dict[End, Line]:
    return {end: fixed.line(end, [*fixed.terms[end], *moved]) for end, moved in imposed_terms(fixed).items()}


def held_state(fixed: FixedEndMoments, factors: Factors, fold: Fold, lines: Mapping[End, Line]) -> State:
    given = {**fixed.frame.static_moments, **{end: line.result for end, line in lines.items()}}
    moments = {
        each.key: given[each.key] * each.share if isinstance(each.key, End) else -each.stiffness * each.joint.ground
        for each in factors.columns
    }
    return State(moments, {joint: joint.couple * fold.share(joint) for joint in factors.sums if joint.couple})


def sway_lines(fixed: FixedEndMoments, sway: Sway, size: Exact) -> dict[End, Line]:
    terms = {
        end: _of_chord(fixed, end, sway, size) + _of_turns(fixed, end, sway, size) for end in fixed.frame.open_ends
    }
    return {end: fixed.line(end, each) for end, each in terms.items() if each}


def sway_state(factors: Factors, lines: Mapping[End, Line]) -> State:
    given: dict[Key, Exact] = {end: line.result for end, line in lines.items()}
    return State({each.key: given.get(each.key, ZERO) * each.share for each in factors.columns})


def round_size(per_unit: Sequence[Exact], multiples: Multiples, load_unit: Exact = ONE) -> Exact:
    """The sway whose fixed-end moments are whole numbers if they can be.

    The largest is about 100, or else a small multiple of a symbolic `load_unit` such as HL.
    """
    parts = multiples.split(dict(enumerate(per_unit)))
    if not parts:
        return ONE
    unit, coefficients = next(iter(parts.items()))
    largest = max(coefficients.values(), key=lambda value: abs(float(value)))
    largest *= largest.sign() or 1
    ratios = [value / largest for value in coefficients.values()]
    whole = lcm(*(ratio.fraction.denominator for ratio in ratios if ratio.is_rational))
    if load_unit != ONE:
        return (whole if whole <= LARGEST_MULTIPLE else 1) * load_unit / (largest * unit)
    moment = ROUND_MOMENT
    if all(ratio.is_rational for ratio in ratios):
        fitting = [whole * step for step in (1, 2, 5, 10, 20, 25, 50, 100) if whole * step <= 1.6 * ROUND_MOMENT]
        moment = moment if gcd(whole, moment) == whole else max(fitting, default=moment)
    return exact(moment) / (largest * unit)


def _of_chord(fixed: FixedEndMoments, end: End, movement: Movement, size: Exact) -> list[Term]:
    """6EIΔ/L² or 3EIΔ/L², where Δ is the movement of one end across the member, relative to the other."""
    frame, member = fixed.frame, fixed.frame.structure.member(end.member)
    chord = movement.chord(end.member) * size
    if not chord:
        return []
    if derived := fixed.constants.get(end.member):
        name = frame.name("psi", member.ends[0], "'") if isinstance(movement, Sway) else frame.imposed_name(end.member)
        side, turn = member.ends.index(end), Named(name, chord)
        if frame.is_propped(end):
            return [-turn / derived.flexibilities[2 * side].named]
        return [-derived.stiffnesses[side].named * (1 + derived.carry_overs[side].named) * turn]
    offset = Named(frame.offset_name, chord * member.length)
    rigidity, length = of_member(member, "EI", member.EI), of_member(member, "L", member.length)
    return [-((3 if frame.is_propped(end) else 6) * rigidity * offset / length**2)]


def _of_turns(fixed: FixedEndMoments, end: End, movement: Movement, size: Exact) -> list[Term]:
    """4EIθ/L at a joint that a fixed support or a rigid member turns, and 2EIθ/L at the other end."""
    frame, member = fixed.frame, fixed.frame.structure.member(end.member)
    terms: list[Term] = []
    for turning, stiffness_at in ((end, frame.near_stiffness), (frame.far(end), frame.cross_stiffness)):
        joint = frame.joint_of[turning]
        if (angle := joint.turn_in(movement) * size) and (stiffness := stiffness_at(end)):
            turn = Named(replace(joint.name, upper="'" * isinstance(movement, Sway)), angle)
            if member.name in fixed.constants:
                terms.append(stiffness * turn)
                continue
            multiple = int((stiffness * member.length / member.EI).fraction)
            rigidity, length = of_member(member, "EI", member.EI), of_member(member, "L", member.length)
            terms.append(
                (times(exact(multiple), rigidity) if abs(multiple) == 1 else multiple * rigidity) * turn / length
            )
    return terms
