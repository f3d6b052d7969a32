"""The distributions of a solution, and the forces that hold the frame against sway in each."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact, solve_square, total
from derive.methods.end_moments.fixed_end import FixedEndMoments
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.steps import spring_stretches
from derive.methods.end_moments.sway_bodies import HELD, BodyBalance, SwayBody, body_balance, shown_bodies
from derive.methods.end_moments.sway_work import SwayWork, sway_work
from derive.methods.moment_distribution.factors import Factors, Key, factors
from derive.methods.moment_distribution.folding import fold_of
from derive.methods.moment_distribution.limit import limit
from derive.methods.moment_distribution.multiples import Multiples
from derive.methods.moment_distribution.states import (
    State,
    held_lines,
    held_state,
    round_size,
    sway_lines,
    sway_state,
)
from derive.model import End, symbols_in
from derive.steps import Line, Named, Number, Term
from derive.steps.sums import added, times
from derive.steps.terms import Negative


@dataclass(frozen=True)
class Stage:
    """`number` is 0 for the loads on the held frame, and else that of the sway which is given `size`."""

    number: int
    size: Exact
    lines: Mapping[End, Line]  # fixed-end moments
    state: State

    @property
    def mark(self) -> str:
        """Tells its forces from the final ones."""
        return "'" if self.number else HELD


@dataclass(frozen=True)
class Result:
    """What the stages add up to."""

    moments: dict[End, Exact]
    turns: dict[Joint, Exact]
    sways: list[Exact]


class Plan:
    """Everything that is settled before a table is begun."""

    def __init__(self, fixed: FixedEndMoments) -> None:
        self.fixed, self.frame = fixed, fixed.frame
        self.fold = fold_of(self.frame)
        self.factors: Factors = factors(fixed, self.fold)
        self.works = [sway_work(self.frame, sway) for sway in self.frame.kinematics.sways]
        ratios = [(each.factor, each.carry_over) for each in self.factors.columns]
        self.wanted = symbols_in(ratios)  # the symbols that the factors depend on

    @cached_property
    def multiples(self) -> Multiples:
        """Values go in on a numeric page, and wherever the factors need them."""
        problem = self.frame.case.problem
        places = [(self.frame.loading.span(member).breaks, member.length) for member in problem.structure.members]
        return Multiples(problem.values if problem.is_numeric or self.wanted else {}, symbols_in(places))

    @cached_property
    def stages(self) -> list[Stage]:
        lines = held_lines(self.fixed)
        stages = [Stage(0, ZERO, lines, held_state(self.fixed, self.factors, self.fold, lines))]
        load_unit = self._load_unit(stages[0].state)
        for number, work in enumerate(self.works, 1):
            per_unit = [line.result for line in sway_lines(self.fixed, work.sway, ONE).values()]
            size = round_size(per_unit, self.multiples, load_unit)
            lines = sway_lines(self.fixed, work.sway, size)
            stages.append(Stage(number, size, lines, sway_state(self.factors, lines)))
        return stages

    def _load_unit(self, held: State) -> Exact:
        """A moment such as HL to measure the assumed sways in, so that their multiples have no dimension."""
        if not self.works:
            return ONE
        swaying = (work.of_loads * member.length for work in self.works for member in work.members[:1])
        units = self.multiples.split(dict(enumerate([*swaying, *held.moments.values(), *held.couples.values()])))
        return ONE if ONE in units else min(units, key=lambda unit: unit.size, default=ONE)

    def whole(self, moments: Mapping[Key, Exact]) -> dict[End, Exact]:
        return self.fold.unfolded({key: value for key, value in moments.items() if isinstance(key, End)})

    @cached_property
    def bodies(self) -> list[SwayBody | None]:
        return shown_bodies(self.frame, self.works)

    def balances(self, stage: Stage, moments: Mapping[End, Exact]) -> tuple[BodyBalance | None, ...]:
        """For each sway, the free bodies that give its holding force, where the page works them."""
        is_shown = stage.number <= {"brief": 1, "normal": 2, "full": len(self.works)}[self.frame.case.settings.detail]
        return tuple(
            body_balance(self.frame, body, moments, self._stretches(stage, work), stage.mark)
            if body and is_shown
            else None
            for work, body in zip(self.works, self.bodies, strict=True)
        )

    def _stretches(self, stage: Stage, work: SwayWork) -> dict[str, Term]:
        frame = self.frame
        stretches: dict[str, Term] = {}
        for spring, form in spring_stretches(frame, frame.sway_names).items() if work.springs else ():
            if not stage.number and form.constant:
                stretches[spring] = Number(form.constant)
            elif stage.number and (share := form.coefficients.get(name := frame.sway_names[stage.number - 1])):
                stretches[spring] = times(share, Named(replace(name, upper="'"), stage.size))
        return stretches

    def holding(self, stage: Stage, work: SwayWork, moments: Mapping[End, Exact]) -> Term:
        """The force along a sway that keeps the frame where the stage has put it."""
        frame, stretches = self.frame, self._stretches(stage, work)
        terms = [
            term for term in work.moment_terms(frame, moments, stage.mark) if any(leaf.value for leaf in term.leaves())
        ]
        terms += [*work.spring_terms(stretches), *(() if stage.number else work.loads)]
        return added(term.term if isinstance(term, Negative) else Negative(term) for term in terms)

    @cached_property
    def exactly(self) -> Result:
        """With each stage distributed for ever."""
        limits = [limit(self.factors, stage.state) for stage in self.stages]
        moments = [self.whole(each.moments) for each in limits]
        holding = [
            [self.holding(stage, work, own).value for stage, own in zip(self.stages, moments, strict=True)]
            for work in self.works
        ]
        amounts = [ONE, *solve_square([row[1:] for row in holding], [-row[0] for row in holding])]

        def summed(values: Sequence[Exact]) -> Exact:
            return total(amount * value for amount, value in zip(amounts, values, strict=True))

        turns = {joint: summed([each.turns[joint] for each in limits]) for joint in self.factors.sums}
        return Result(
            {end: summed([each[end] for each in moments]) for end in moments[0]},
            self.all_turns(turns),
            [amount * stage.size for amount, stage in zip(amounts[1:], self.stages[1:], strict=True)],
        )

    def all_turns(self, turns: Mapping[Joint, Exact]) -> dict[Joint, Exact]:
        frame, fold = self.frame, self.fold
        whole = dict.fromkeys(frame.free, ZERO) | dict(turns)
        rigid = {joint.node: joint for joint in frame.joints if not joint.is_hinge}
        for joint in (joint for joint in frame.free if not fold.keeps(joint)):
            image = frame.joint_of[fold.images[joint.ends[0]]] if joint.is_hinge else rigid[fold.nodes[joint.node]]
            whole[joint] = whole[image] * -fold.sense
        return whole
