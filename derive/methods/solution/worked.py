"""A problem worked by one or more methods: everything that goes on the page or into the JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from derive.errors import Mistake
from derive.exact import Exact
from derive.mechanics.classification import Classification
from derive.mechanics.extremes import Extreme, largest
from derive.mechanics.response import Response
from derive.methods.asked.answering import Answering, Searching
from derive.methods.asked.largest_deflection import LargestDeflection
from derive.methods.solution.combining import Governing, extremes_of
from derive.methods.solution.grid_results import grid_forces, shares
from derive.methods.solution.results import bar_results, besides, end_moment_results, found_results, reaction_results
from derive.methods.statics import Statics
from derive.model import Find, Problem
from derive.model.grid import GridFind
from derive.steps import MOMENT, Derivation, Line, Name, Step
from derive.steps.derivation import Finding


@dataclass(frozen=True)
class Answers:
    """The results of one loading other than the problem's own."""

    kind: Literal["peaks", "patterns", "absolute", "totals"]
    lines: tuple[Line, ...]


@dataclass(frozen=True)
class Supplement:
    """Work beyond the problem's own loads, such as influence lines. `answer` is merged into the JSON."""

    steps: tuple[Step, ...] = ()
    answer: Mapping[str, object] = field(default_factory=dict)
    loadings: tuple[Answers, ...] = ()  # for the box of answers

    @property
    def results(self) -> tuple[Line, ...]:
        return tuple(line for each in self.loadings for line in each.lines)


@dataclass(frozen=True)
class Worked:
    problem: Problem
    classification: Classification
    opening: tuple[Step, ...]
    derivations: tuple[Derivation, ...]
    closing: tuple[Step, ...]
    supplement: Supplement = field(default_factory=Supplement)
    stand_ins: Mapping[str, Exact] = field(default_factory=dict)  # symbols on the page for numbers in the file

    @property
    def warnings(self) -> tuple[Mistake, ...]:
        """Those from reading the problem, and those that solving added to it."""
        return tuple(dict.fromkeys(self.problem.source.placed(self.problem.warnings)))

    @property
    def response(self) -> Response:
        return self.derivations[0].response

    @property
    def is_loaded(self) -> bool:
        """False for a problem that only asks for influence lines or envelopes."""
        return bool(self.problem.loads) or not self.supplement.steps

    @property
    def is_rounded(self) -> bool:
        """Whether the methods were given the rigidities of `model.rounding`, and not the problem's own."""
        is_plane = bool(self.derivations) and not self.problem.grid
        return is_plane and self.response.structure.members != self.problem.structure.members

    @property
    def parts(self) -> list[tuple[str, tuple[Step, ...]]]:
        """Each method with its steps. The groundwork that several of them share is kept only once."""
        parts, is_solved = [], False
        methods = [each.method for each in self.derivations]
        of_trusses = [method for method in methods if method in ("joints", "sections")]
        for derivation in self.derivations:
            steps = tuple(step for step in derivation.steps if not (is_solved and isinstance(step, Statics)))
            if derivation.method in of_trusses[1:]:
                steps = tuple(step for step in steps if step.identity not in ("trusses/slopes", "trusses/reactions"))
            if derivation.method in (of_trusses if "virtual-work" in methods else of_trusses[1:]):
                steps = tuple(step for step in steps if not isinstance(step, Finding))  # they are by virtual work
            is_solved = is_solved or any(isinstance(step, Statics) for step in steps)
            parts.append((derivation.method, steps))
        return parts

    @property
    def steps(self) -> tuple[Step, ...]:
        """In the order of the page."""
        own = (step for _, steps in self.parts for step in steps)
        return (*self.opening, *((*own, *self.closing) if self.is_loaded else ()), *self.supplement.steps)

    @cached_property
    def extremes(self) -> dict[str, tuple[Extreme | None, Extreme | None]]:
        """The largest and least moment of each flexural member."""
        return extremes_of(self.response.forces)

    @cached_property
    def peaks(self) -> list[Line]:
        """The largest sagging and hogging moments of a beam."""
        structure, lines = self.problem.structure, []
        if structure.kind != "beam" or any(member.along.x != 1 for member in structure.members):
            return []
        for side, (word, sense) in enumerate((("max", 1), ("min", -1))):
            peaks = [peak for pair in self.extremes.values() if (peak := pair[side])]
            if len(peaks) == len(self.extremes) and (peak := largest(peaks, structure.assumptions, sense)):
                lines.append(Line.of(Name("M", word), peak.value, dimension=MOMENT))
        return lines

    @property
    def governing(self) -> Governing | None:
        """The load cases and their combinations."""
        return next((step for step in self.closing if isinstance(step, Governing)), None)

    @cached_property
    def found(self) -> dict[Find | GridFind, Line]:
        """The requested displacements, as the first method's own steps found them."""
        return found_results(self.derivations[0], (self.problem.grid or self.problem).finds)

    @cached_property
    def asked(self) -> list[Answering]:
        """The steps that answer the rest of `find`."""
        return [step for step in self.closing if isinstance(step, Answering)]

    @property
    def searches(self) -> list[Searching]:
        return [step for step in self.asked if isinstance(step, Searching)]

    @cached_property
    def asked_results(self) -> list[Line]:
        return besides([], (line for step in self.asked for line in step.boxed)) if self.is_loaded else []

    @cached_property
    def reactions(self) -> list[Line]:
        return reaction_results(self.response.forces)

    @cached_property
    def contacts(self) -> list[Line]:
        """The forces between a grid's beams, and the shares of the loads that they leave each."""
        if not self.problem.grid:
            return []
        return [*grid_forces(self.response.forces, "contact"), *(s.line.alone for s in shares(self.response.forces))]

    @cached_property
    def end_moments(self) -> list[Line]:
        """Those that are not zero, if they are the method's own answers or the reactions do not settle them."""
        is_ring = self.classification.internal and self.problem.structure.kind == "frame" and not self.problem.grid
        if not (
            is_ring or any(each.method in ("slope-deflection", "moment-distribution") for each in self.derivations)
        ):
            return []
        return [line for line in end_moment_results(self.response.forces) if line.result]

    @cached_property
    def support_moments(self) -> list[Line]:
        """Where a method's unknowns are these. That at a wall on the left is among the reactions."""
        lines = (line for each in self.derivations for line in each.support_moments)
        return besides(self.usual_results, lines) if self.is_loaded else []

    @cached_property
    def largest(self) -> LargestDeflection | None:
        """The beam's largest deflection, where a step has found it."""
        return next((step for step in self.steps if isinstance(step, LargestDeflection)), None)

    @cached_property
    def further_results(self) -> list[Line]:
        """The largest deflection with its distance from its member's first node."""
        return [self.largest.answer, self.largest.place] if self.largest else []

    @cached_property
    def usual_results(self) -> list[Line]:
        """The forces that every solution gives, and the requested displacements."""
        if not self.is_loaded:
            return []
        return [*self.end_moments, *self.reactions, *self.contacts, *self.bar_forces, *self.found.values()]

    @cached_property
    def answers(self) -> list[Line]:
        """What goes in the box."""
        return [*self.own_answers, *self.supplement.results]

    @cached_property
    def own_answers(self) -> list[Line]:
        """Those for the problem's own loads."""
        usual = [*self.support_moments, *self.usual_results, *self.further_results]
        if self.is_loaded and not self.reactions:  # a footing would otherwise have no answer
            usual = [*(line for line in self.peaks if line.result), *usual]
        return [*usual, *besides(usual, self.asked_results)]

    @cached_property
    def bar_forces(self) -> list[Line]:
        return bar_results(self.response.forces)
