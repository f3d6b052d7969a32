"""The statics of a load that is a formula in x: its resultant, and what the part of it on a free body adds."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

from derive.exact import ONE, Exact, Polynomial, symbol
from derive.mechanics.span import intensity
from derive.model import Problem
from derive.model.loads import FormulaLoad
from derive.steps import FORCE, LENGTH, MOMENT, Integral, Line, Name, Number, Step, Term
from derive.steps.terms import as_term

X = symbol("x")


@dataclass(frozen=True)
class Resultant:
    """`force` acts at `place` from the first node. If it is zero, `moment` is a couple: `pair` at each end."""

    load: FormulaLoad
    force: Line
    moment: Line
    place: Line | None
    pair: Line | None

    @property
    def forces(self) -> list[tuple[Exact, Exact]]:
        """Each size with its distance from the first node."""
        if self.place:
            return [(self.force.result, self.place.result)]
        assert self.pair is not None
        return [(-self.pair.result, self.load.start), (self.pair.result, self.load.end)] * bool(self.pair.result)


@dataclass(frozen=True)
class Resultants(Step):
    identity = "statics/resultants"
    weight = 1
    loads: tuple[Resultant, ...]


def resultants_step(problem: Problem) -> Step | None:
    loads = [load for load in (problem.grid or problem).loads if isinstance(load, FormulaLoad) and load.start_size]
    marks = (str(number) * (len(loads) > 1) for number in range(1, len(loads) + 1))
    return Resultants(tuple(map(resultant, loads, marks))) if loads else None


@lru_cache(maxsize=64)
def resultant(load: FormulaLoad, mark: str = "") -> Resultant:
    curve, limits = intensity(load), (load.start, load.end)
    force = Line.of(Name("W", mark), Integral((curve,), *limits), dimension=FORCE)
    moment = Line.of(Name("S", mark), Integral((curve, Polynomial.of(0, 1)), *limits), dimension=MOMENT)
    if force.result:
        place = Line.of(Name("x", ",".join(filter(None, ("W", mark)))), moment.named / force.named, dimension=LENGTH)
        return Resultant(load, force, moment, place, None)
    pair = Line.of(Name("F", mark), moment.named / (load.end - load.start), dimension=FORCE)
    return Resultant(load, force, moment, None, pair)


def equivalent_forces(load: FormulaLoad) -> list[tuple[Term, Exact]]:
    """Each with its distance from the first node. A part that a section cuts off goes to its ends by the lever rule."""
    if not load.cut:
        return [(Number(size), at) for size, at in resultant(load).forces]
    curve, start, end = intensity(load), load.start, load.end
    arms = (Polynomial.of(end, -ONE), start), (Polynomial.of(-start, ONE), end)
    return [(as_term(1) / (end - start) * Integral((curve, arm), start, end), at) for arm, at in arms]


def at_section(load: FormulaLoad) -> tuple[Exact, Term, Term]:
    """Of a part that a section cuts off: where the section is, the force, and its moment about the section."""
    at, curve, limits = load.end if load.cut > 0 else load.start, intensity(load), (load.start, load.end)
    arm = Polynomial.of(at, -ONE) * load.cut
    if length := turned_about(load):
        curve, arm, limits = (
            curve.shifted(length, -1),
            arm.shifted(length, -1),
            (length - load.end, length - load.start),
        )
    return at, Integral((curve,), *limits), Integral((curve, arm), *limits)


def turned_about(load: FormulaLoad) -> Exact | None:
    """The member's length, if the load is cut at a distance x from the second node."""
    length = (load.end if load.cut > 0 else load.start) + X
    return None if "x" in length.symbols else length
