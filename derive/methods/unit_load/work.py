"""The terms of the virtual-work equation for a virtual and a real set of forces."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias, assert_never

from derive.exact import ZERO, Exact, total
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Loading
from derive.mechanics.rigid import axial_area
from derive.mechanics.span import Segment, overlay
from derive.methods.unit_load.products import product_of_diagrams
from derive.model import Member, Misfit, Restraint, Structure, Temperature
from derive.model.loads import MemberLoad
from derive.steps import Dimension, Integral, Line, Name, Number, Sense, Term, product_of, sum_of
from derive.steps.sums import product_or_square

Effect: TypeAlias = Literal["bending", "shear", "axial", "spring", "joint", "gradient", "heat", "misfit", "settlement"]

CAUSES: tuple[tuple[Effect, ...], ...] = (
    ("bending", "shear", "axial", "spring", "joint"),
    ("heat", "gradient"),
    ("misfit",),
    ("settlement",),
)


@dataclass(frozen=True)
class Contribution:
    """One term. For bending, `virtual` and `real` are the two diagrams it multiplies."""

    effect: Effect
    place: str
    term: Term
    virtual: Segment | None = None
    real: Segment | None = None


@dataclass(frozen=True)
class Work:
    """A displacement, with the terms that it adds up. With several `causes`, each is added up first on its own."""

    line: Line
    contributions: tuple[Contribution, ...]
    causes: tuple[Work, ...] = ()

    @property
    def name(self) -> Name:
        assert self.line.name is not None
        return self.line.name

    @property
    def value(self) -> Exact:
        return self.line.result

    @property
    def effects(self) -> frozenset[Effect]:
        return frozenset(contribution.effect for contribution in self.contributions)


def added_up(
    name: Name | None, contributions: Sequence[Contribution], dimension: Dimension | None, sense: Sense | None = None
) -> Work:
    terms = [each.term for each in contributions if each.term.value]
    stages = [sum_of(terms), *([sum_of(term.value for term in terms)] if len(terms) > 1 else [])]
    return Work(Line.of(name, *stages, dimension=dimension, sense=sense), tuple(contributions))


def simplest_origins(states: Sequence[Forces]) -> dict[str, str]:
    """For each flexural member, the end to measure x from that gives the shortest moment expressions."""
    origins = {}
    for member in states[0].structure.flexural:
        moments = [part.M for state in states if member.name in state.stressed for part in state.diagram(member)]
        if not all(moment.is_polynomial for moment in moments):
            origins[member.name] = member.first.name
            continue
        forwards = sum(bool(c) for moment in moments for c in moment.coefficients)
        backwards = sum(bool(c) for moment in moments for c in moment.shifted(member.length, -1).coefficients)
        origins[member.name] = member.nodes[backwards < forwards and member.is_prismatic]
    return origins


def varying_in(states: Sequence[Forces]) -> frozenset[str]:
    """The members whose axial force varies along them in any of the states."""
    return frozenset(member.name for state in states for member in state.loading.varying)


def seen_from(origin: str, member: Member, segment: Segment) -> Segment:
    """The segment with x measured from `origin`. The signs of N, V and M stay as they are."""
    if origin == member.first.name:
        return segment
    length = member.length
    turned = (force.shifted(length, -1) for force in (segment.N, segment.V, segment.M))
    return Segment(length - segment.end, length - segment.start, *turned)


@dataclass(frozen=True)
class VirtualWork:
    origins: Mapping[str, str]
    by_products: bool = False
    varying: frozenset[str] = frozenset()  # the members that the member table leaves to integrals

    @classmethod
    def among(cls, states: Sequence[Forces], by_products: bool = False) -> VirtualWork:
        return cls(simplest_origins(states), by_products, varying_in(states))

    def displacement(
        self,
        virtual: Forces,
        real: Forces,
        scale: Exact,
        dimension: Dimension | None,
        name: Name | None = None,
        sense: Sense | None = None,
    ) -> Work:
        """From forces, temperature, misfit and settlement. `scale` is what the member table's sums are over."""
        terms = self.elastic(virtual, real) + self.imposed(virtual, real.loading) + settlements(virtual, real.loading)
        is_mixed = any(each.effect not in CAUSES[0] for each in terms)
        terms = [_as_tabled(each, scale, real.structure, is_mixed) for each in terms]
        groups = [group for cause in CAUSES if (group := [each for each in terms if each.effect in cause])]
        if len(groups) < 2:
            return added_up(name, terms, dimension, sense)
        causes = tuple(added_up(None, group, dimension) for group in groups)
        line = Line.of(name, sum_of(each.value for each in causes), dimension=dimension, sense=sense)
        return Work(line, tuple(terms), causes)

    def elastic(self, virtual: Forces, real: Forces) -> list[Contribution]:
        """The work of the virtual forces on the strains that the real ones cause."""
        structure = virtual.structure
        shared = virtual.stressed & real.stressed
        members = [member for member in structure.members if member.name in shared] if shared else []
        bent = (member for member in members if not (member.is_bar or member.is_rigid))
        found = [each for member in bent for each in self._flexural(member, virtual, real)]
        found += _summed([each for member in members for each in _axial(member, virtual, real)], virtual, self.varying)
        for spring in structure.springs:
            if (unit := virtual.reaction(spring)) and (force := real.reaction(spring)):
                assert spring.stiffness is not None
                found.append(Contribution("spring", spring.node, product_or_square(unit, force) / spring.stiffness))
        for end, stiffness in structure.joint_springs.items():
            side = 1 if end.node == structure.member(end.member).first.name else -1  # as bending moments
            if (unit := virtual.known.get(end, ZERO) * side) and (force := real.known.get(end, ZERO) * side):
                found.append(Contribution("joint", end.node, product_or_square(unit, force) / stiffness))
        return found

    def imposed(self, virtual: Forces, loading: Loading) -> list[Contribution]:
        """Their work on temperature strains and misfits."""
        found = []
        for member in loading.loaded:
            if member.name not in virtual.stressed:
                continue
            mean_axial = axial_area(virtual, member) / member.length
            for load in loading.span(member).loads:
                if isinstance(load, Misfit):
                    found.append(Contribution("misfit", member.name, Number(mean_axial) * load.size))
                elif isinstance(load, Temperature):
                    heat = Number(mean_axial) * load.alpha * ((load.top + load.bottom) / 2) * member.length
                    found += [Contribution("heat", member.name, heat), *self._gradient(member, virtual, load)]
                elif not isinstance(load, MemberLoad):
                    assert_never(load)
        return [each for each in found if each.term.value]

    def _flexural(self, member: Member, virtual: Forces, real: Forces) -> Iterator[Contribution]:
        assumptions, origin = virtual.structure.assumptions, self.origins[member.name]
        pairs = list(overlay(virtual.diagram(member), real.diagram(member), assumptions))
        for pair in pairs if origin == member.first.name else pairs[::-1]:
            rigidity = rigidity_of(member, pair[0], assumptions)
            unit, loaded = (seen_from(origin, member, segment) for segment in pair)
            if unit.M and loaded.M:
                term: Term = Integral((unit.M, loaded.M), unit.start, unit.end, rigidity)
                if self.by_products and "x" not in rigidity.symbols and loaded.M.is_polynomial:
                    term = product_of_diagrams(unit.M, loaded.M, unit.start, unit.end) * (1 / Number(rigidity))
                yield Contribution("bending", member.name, term, *pair)
            if member.GA is not None and unit.V and loaded.V:
                yield Contribution("shear", member.name, Integral((unit.V, loaded.V), unit.start, unit.end, member.GA))

    def _gradient(self, member: Member, virtual: Forces, load: Temperature) -> Iterator[Contribution]:
        if load.curvature:
            assert load.depth is not None
            parts = (seen_from(self.origins[member.name], member, part) for part in virtual.diagram(member))
            area = sum_of(Integral((part.M,), part.start, part.end) for part in parts if part.M)
            yield Contribution(
                "gradient", member.name, Number(load.alpha) * (load.bottom - load.top) / load.depth * area
            )


def settlements(virtual: Forces, loading: Loading, but: Restraint | None = None) -> list[Contribution]:
    """Minus the work of the virtual reactions on the movements of the ground."""
    return [
        Contribution("settlement", restraint.node, -(Number(unit) * movement))
        for restraint in virtual.structure.restraints
        if (unit := virtual.reaction(restraint)) and restraint != but and (movement := loading.movement(restraint))
    ]


def _axial(member: Member, virtual: Forces, real: Forces) -> Iterator[Contribution]:
    if member.EA is None:
        return
    pairs = list(overlay(virtual.diagram(member), real.diagram(member), virtual.structure.assumptions))
    forces = {(unit.N, loaded.N) for unit, loaded in pairs}
    if len(forces) == 1 and pairs[0][1].N.degree < 1:
        term = product_of(product_or_square(pairs[0][0].N(ZERO), pairs[0][1].N(ZERO)), member.length) / member.EA
    else:
        term = sum_of(Integral((unit.N, loaded.N), unit.start, unit.end, member.EA) for unit, loaded in pairs)
    if term.value:
        yield Contribution("axial", member.name, term)


def _as_tabled(part: Contribution, scale: Exact, structure: Structure, is_mixed: bool) -> Contribution:
    """Where EA is to get its number, the sum of the member table is first written over it."""
    if part.effect != "axial" or part.place or not scale.symbols:
        return part
    tabled, known = part.term.value * scale, structure.assumptions.values.keys()
    is_valued = scale.symbols <= known and (is_mixed or not known.isdisjoint(tabled.symbols))
    return replace(part, term=Number(tabled) / scale) if is_valued else part


def _summed(axial: list[Contribution], virtual: Forces, varying: frozenset[str]) -> list[Contribution]:
    """The axial terms as one: the sum of their column in the member table. A grid's are its torsion, all written."""
    structure, varying = virtual.structure, varying | varying_in([virtual])
    if isinstance(structure, Grillage):
        return sorted(axial, key=lambda each: list(structure.grid.GJ).index(each.place))
    tabled, apart = ([each for each in axial if (each.place in varying) == is_apart] for is_apart in (False, True))
    if len(tabled) <= bool(structure.flexural):
        return axial
    return [Contribution("axial", "", Number(total(each.term.value for each in tabled))), *apart]
