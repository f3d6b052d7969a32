"""The equations with the unknowns by name and everything else by value. The solution makes each of them checkable."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from derive.exact import Exact
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.steps import spring_stretches
from derive.methods.end_moments.sway_work import SwayWork
from derive.methods.slope_deflection.equations import Unknowns
from derive.model import End
from derive.steps import Name, Named, Number, Term
from derive.steps.sums import added, times
from derive.steps.terms import Sum


@dataclass(frozen=True)
class ByHand:
    unknowns: Unknowns
    fixed: FixedEndMoments
    solution: Mapping[Name, Exact]
    turns: Mapping[Joint, Exact]
    sways: Mapping[Name, Exact]
    moments: Mapping[End, Exact]  # at every end

    def end_moment(self, end: End) -> Term:
        frame = self.fixed.frame
        member = frame.structure.member(end.member)
        near, chord = self._turn(frame.joint_of[end]), self._chord(end.member)
        far = [] if frame.is_propped(end) else self._turn(frame.joint_of[frame.far(end)])
        rigidity: Term
        if member.name in frame.guided:
            rigidity, angles = Number(member.EI) / member.length, [*near, *(-each for each in far)]
        elif member.name in self.fixed.constants:
            rigidity = Number(frame.near_stiffness(end))
            carried = frame.cross_stiffness(end) / rigidity.value
            angles = [*near, *(times(carried, each) for each in far if carried)]
            angles += [times(-1 - carried, each) for each in chord]
        elif frame.is_propped(end):
            rigidity, angles = 3 * Number(member.EI) / member.length, [*near, *(-each for each in chord)]
        else:
            rigidity = 2 * Number(member.EI) / member.length
            angles = [*(2 * each for each in near), *far, *(-(3 * each) for each in chord)]
        held = self.fixed.lines[end].result
        if not angles:
            return self.fixed.lines[end].named
        return added([rigidity * Sum(tuple(angles))] + [Number(held, guarded=True)] * bool(held))

    def at_joint(self, joint: Joint) -> Term:
        frame = self.fixed.frame
        ends = [*joint.ends, *(each.end for each in joint.hanging)]
        terms: list[Term] = [Named(frame.name("M", end), self.moments[end]) for end in ends]
        if joint.spring:
            twist = added([*self._turn(joint), *[Number(-joint.ground)] * bool(joint.ground)])
            terms.append(Named(Name("k", "r"), joint.spring) * twist)
        return added(terms + [Number(-joint.couple)] * bool(joint.couple))

    def along_sway(self, work: SwayWork) -> Term:
        moments = work.moment_terms(self.fixed.frame, self.moments)
        return added([*moments, *work.spring_terms(self.stretches(work)), *work.loads])

    def stretches(self, work: SwayWork) -> dict[str, Term]:
        frame, stretches = self.fixed.frame, {}
        for spring, form in spring_stretches(frame, frame.sway_names).items() if work.springs else ():
            parts = [times(share, Named(name, self.sways[name])) for name, share in form.coefficients.items()]
            stretches[spring] = added(parts + [Number(form.constant)] * bool(form.constant))
        return stretches

    def _turn(self, joint: Joint) -> list[Term]:
        if joint in self.turns:
            return [Named(joint.name, self.turns[joint])]
        turn = self.unknowns.rotation(joint)
        if turn.coefficients:
            return [Named(joint.name, turn(self.solution))]
        return [Number(turn.constant)] if turn.constant else []

    def _chord(self, member: str) -> list[Term]:
        chord = self.unknowns.chord(member)
        if chord.coefficients:
            return [Named(self.fixed.frame.chord_name(member), chord(self.solution))]
        return [Number(chord.constant)] if chord.constant else []
