"""The slope-deflection equations and the equations of equilibrium, as linear forms in the unknowns."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.end_moments.steps import spring_reactions
from derive.methods.end_moments.sway_work import SwayWork, sway_work
from derive.model import End
from derive.steps import ANGLE, LENGTH, RIGIDITY, Equation, Linear, Name, sense_of
from derive.steps.elimination import Elimination, Variable, solve_equations
from derive.steps.scaling import common_rigidity

Forms = Mapping[End, Linear]


class Unknowns:
    """The rotations of the free joints and the sways, times the EI that all stiffnesses share, if there is one."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        stiffnesses = [frame.near_stiffness(end) for end in frame.open_ends]
        stiffnesses += [each.stiffness for each in frame.structure.springs if each.stiffness]
        problem = frame.case.problem
        # 0.4EIθ reads well, but (2/L)EIθ does not: with symbolic lengths EI stays in the coefficients.
        has_lengths = not problem.is_numeric and any(member.length.symbols for member in frame.members)
        self.scale = ONE if has_lengths else common_rigidity(problem, stiffnesses)
        self.turns = {joint: replace(joint.name, times=self.scale) for joint in frame.free}
        self.sways = [replace(name, times=self.scale) for name in frame.sway_names]
        self.works = [sway_work(frame, sway) for sway in frame.kinematics.sways]
        self._per_unit = 1 / self.scale
        self._chords: dict[str, Linear] = {}
        for sway, name in zip(frame.kinematics.sways, self.sways, strict=True):
            for member, turn in sway.chords.items():
                self._chords[member] = Linear({name: turn * self._per_unit}) + self._chords.get(member, ZERO)

    @property
    def variables(self) -> list[Variable]:
        turn, move = (ANGLE, LENGTH) if self.scale == 1 else (RIGIDITY, RIGIDITY * LENGTH)
        senses = (sense_of(sway.freedom.component) for sway in self.frame.kinematics.sways)
        return [
            *(Variable(name, turn, "turn") for name in self.turns.values()),
            *(Variable(name, move, sense) for name, sense in zip(self.sways, senses, strict=True)),
        ]

    def rotation(self, joint: Joint) -> Linear:
        if joint in self.turns:
            return Linear({self.turns[joint]: self._per_unit})
        motion = self.frame.kinematics
        shares = zip(self.sways, map(joint.turn_in, motion.sways), strict=True) if joint.is_tied else ()
        return Linear({name: share * self._per_unit for name, share in shares if share}, joint.turn_in(motion.imposed))

    def chord(self, member: str) -> Linear:
        return self._chords.get(member, Linear()) + self.frame.kinematics.imposed.chord(member)

    def end_moment(self, end: End, fixed_end: Exact) -> Linear:
        frame, chord = self.frame, self.chord(end.member)
        near, cross = frame.near_stiffness(end), frame.cross_stiffness(end)
        turning = self.rotation(frame.joint_of[end]) * near + self.rotation(frame.joint_of[frame.far(end)]) * cross
        return self._in_order(turning - chord * (near + cross) + fixed_end)

    def equations(self, forms: Forms) -> list[Equation]:
        """One for each unknown, signed so that together they have the stiffness matrix."""
        frame = self.frame
        moments = {**{end: Linear(constant=moment) for end, moment in frame.known.items()}, **forms}
        springs = {
            name: Linear({sway: c * self._per_unit for sway, c in form.coefficients.items()}, form.constant)
            for name, form in spring_reactions(frame, self.sways).items()
        }
        sums = [self._at_joint(joint, moments) for joint in frame.free]
        sums += [self._along_sway(work, moments, springs) for work in self.works]
        return [Equation(self._in_order(each)).collected for each in sums]

    def solved(self, forms: Forms) -> Elimination:
        return solve_equations(self.equations(forms), self.variables)

    def _at_joint(self, joint: Joint, moments: Forms) -> Linear:
        spring = (self.rotation(joint) - joint.ground) * joint.spring
        return sum((moments[end] for end in joint.ends), spring) - joint.moment

    def _along_sway(self, work: SwayWork, moments: Forms, springs: Mapping[str, Linear]) -> Linear:
        parts = [moments[end] * weight for end, weight in work.weights(self.frame).items()]
        parts += [springs[spring.name] * moved for spring, moved in work.springs]
        return -sum(parts, Linear(constant=work.of_loads))

    def _in_order(self, form: Linear) -> Linear:
        return Linear(dict(sorted(form.coefficients.items(), key=lambda pair: self._rank[pair[0]])), form.constant)

    @cached_property
    def _rank(self) -> dict[Name, int]:
        return {name: rank for rank, name in enumerate([*self.turns.values(), *self.sways])}
