"""A determinate truss in the course of being worked, and its reactions."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from derive.exact import Exact
from derive.mechanics.forces import Forces, Unknown, axial_key
from derive.mechanics.primary import Primary
from derive.mechanics.response import response_to
from derive.methods.case import Case
from derive.methods.statics import Simultaneous, Statics, solving
from derive.methods.statics.balance import BodyEquation, FreeBody, balance, variables
from derive.methods.unit_load.finding import by_unit_load
from derive.model import Member, Structure
from derive.steps import Derivation, Equation, Step


@dataclass(frozen=True)
class Slopes(Step):
    """The sloping bars, gathered by their run and rise."""

    identity = "trusses/slopes"
    weight = 0
    groups: tuple[tuple[Member, ...], ...]


@dataclass(frozen=True)
class Balanced(Step):
    """A step that finds forces from free bodies. `forces` are those known by its end."""

    forces: Forces
    solved: tuple[Simultaneous, ...]

    def stated_equations(self) -> Sequence[Equation]:
        return Statics(self.forces, self.solved, True).stated_equations()


@dataclass(frozen=True)
class TrussReactions(Balanced):
    identity = "trusses/reactions"
    weight = 4
    is_partial: bool  # others are left until they are needed
    is_rest: bool  # these are the ones that were left


def objection(case: Case) -> str | None:
    structure = case.structure
    if structure.flexural:
        return f"the structure is not a truss, since {structure.flexural[0].name} is not a pin-ended bar"
    if loaded := [bar.name for bar in case.loading.loaded if case.loading.span(bar).forces]:
        return f"a load acts along bar {loaded[0]}, and not at a joint"
    return case.unless_determinate()


class Truss:
    """`values` grows as the forces are found."""

    def __init__(self, case: Case) -> None:
        self.case, self.loading, self.structure = case, case.loading, case.structure
        self.unknown, self.values = variables(case.structure), dict[str, Exact]()

    @property
    def forces(self) -> Forces:
        return Forces(self.loading, dict[Unknown, Exact](self.values.items()))

    def solve(self, equations: Iterable[BodyEquation]) -> tuple[Simultaneous, ...]:
        return tuple(solving(equations, self.unknown, self.values))

    def open_bars(self, bars: Iterable[Member]) -> list[Member]:
        return [bar for bar in bars if axial_key(bar) not in self.values]

    def open_reactions(self, nodes: Iterable[str]) -> list[str]:
        held = (each.name for node in nodes for each in self.structure.restraints_at(node))
        return [name for name in held if name not in self.values]

    def slopes(self) -> Iterator[Slopes]:
        groups: dict[tuple[Exact, Exact], list[Member]] = {}
        for bar in self.structure.bars:
            if bar.along.x and bar.along.y:
                reach = bar.second.position - bar.first.position
                groups.setdefault((reach.x**2, reach.y**2), []).append(bar)
        if groups:
            yield Slopes(tuple(map(tuple, groups.values())))

    @cached_property
    def external(self) -> frozenset[str]:
        """The reactions that can be found without any bar's force."""
        values: dict[str, Exact] = {}
        tuple(solving(self._overall, self.unknown, values))
        return frozenset(values)

    def reactions(self, needed: Collection[str] | None = None) -> Iterator[TrussReactions]:
        """Those that are `needed`, with any that they depend on; or else all that are still open."""
        wanted, is_rest = self.external if needed is None else self.external & set(needed), bool(self.values)
        direct = [] if needed is None else [each for each in self._overall if each.coefficients.keys() <= wanted]
        solved, others = list(self.solve(direct)), solving(self._overall, self.unknown, self.values)
        while not wanted <= self.values.keys():
            solved.append(next(others))
        if solved:
            yield TrussReactions(self.forces, tuple(solved), not self.external <= self.values.keys(), is_rest)

    def derivation(self, method: str, steps: Iterable[Step]) -> Derivation:
        """Displacements follow the method's own `steps`, by virtual work."""
        own, case = tuple(steps), self.case
        forces = self.forces
        findings = (by_unit_load(find, forces, Primary(case.equilibrium), False) for find in case.finds)
        return Derivation(method, (*own, *findings), response_to(forces, case.equilibrium))

    @cached_property
    def _overall(self) -> list[BodyEquation]:
        structure, whole = self.structure, FreeBody.whole(self.structure)
        walls = (each.node for each in structure.restraints if each.component == "M")
        moments = [balance(self.loading, whole, "moment", node) for node in structure.supports]
        equations = [balance(self.loading, FreeBody("joint", (node,)), "moment", node) for node in walls]
        equations += [*moments[:1], balance(self.loading, whole, "y"), balance(self.loading, whole, "x"), *moments[1:]]
        for hinge in (node.name for node in structure.nodes if len(structure.restraints) > 3):
            meeting = structure.members_at(hinge)
            parts = {frozenset(reached(structure, bar.far(hinge), meeting)): None for bar in meeting}
            for part in parts if len(parts) > 1 else ():
                bars = tuple(bar.name for bar in structure.bars if not part.isdisjoint(bar.nodes))
                body = FreeBody("part", in_order(structure, part), bars)
                equations.append(balance(self.loading, body, "moment", hinge))
        return equations


def reached(structure: Structure, start: str, cut: Iterable[Member] = ()) -> dict[str, Member | None]:
    """The joints that uncut bars lead to, the nearest first, each with the bar that it is reached by."""
    gone, nodes = {bar.name for bar in cut}, [start]
    ways: dict[str, Member | None] = {start: None}
    for node in nodes:
        for bar in structure.members_at(node):
            if bar.name not in gone and (far := bar.far(node)) not in ways:
                ways[far] = bar
                nodes.append(far)
    return ways


def in_order(structure: Structure, nodes: Collection[str]) -> tuple[str, ...]:
    return tuple(node.name for node in structure.nodes if node.name in nodes)
