"""One equation of equilibrium of a free body, term by term as it is written by hand."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias, assert_never

from derive.exact import ONE, ZERO, Exact, total
from derive.mechanics.forces import axial_key
from derive.mechanics.loading import Loading
from derive.methods.statics.cuts import Stub
from derive.methods.statics.formula_loads import equivalent_forces
from derive.model import (
    DistributedLoad,
    Load,
    MemberCouple,
    NodeCouple,
    NodeForce,
    PointLoad,
    Reaction,
    Redundant,
    SectionForce,
    Structure,
    Vector,
)
from derive.model.loads import FormulaLoad, Movement, Strain
from derive.steps import Named, Number, Term, dimension_of, force_name, product_of, sense_of
from derive.steps.elimination import Variable
from derive.steps.sums import added, signed_product
from derive.steps.terms import Negative, as_term

Axis: TypeAlias = Literal["x", "y", "moment", "along", "across"]  # the last two refer to a released member


@dataclass(frozen=True)
class FreeBody:
    """A free body. Bars that meet its nodes but are not among its members are cut."""

    kind: Literal["whole", "part", "joint"]
    nodes: tuple[str, ...]
    members: tuple[str, ...] = ()
    stubs: tuple[Stub, ...] = ()
    release: Redundant | None = None  # the hinge or slide that it ends at, on its last stub
    slide: str = ""  # the node of a sliding joint that it ends at

    @classmethod
    def whole(cls, structure: Structure) -> FreeBody:
        return cls("whole", tuple(n.name for n in structure.nodes), tuple(m.name for m in structure.members))


@dataclass(frozen=True)
class BodyEquation:
    """The loads' terms, and each unknown force with the factors it is multiplied by. Moments are clockwise."""

    body: FreeBody
    axis: Axis
    about: str
    loads: tuple[Term, ...]
    unknowns: tuple[tuple[str, tuple[Exact, ...]], ...]

    @property
    def constant(self) -> Exact:
        return total(term.value for term in self.loads)

    @cached_property
    def coefficients(self) -> dict[str, Exact]:
        sums: dict[str, Exact] = {}
        for key, factors in self.unknowns:
            sums[key] = product_of(*factors).value + sums.get(key, 0)
        return {key: value for key, value in sums.items() if value}

    def written(self, values: Mapping[str, Exact], by_name: Mapping[str, Variable]) -> Term:
        """The left side, with the unknowns in `by_name` shown by name and the others by value."""
        named = [
            signed_product(Named(by_name[key].name, values[key]), *factors)
            for key, factors in self.unknowns
            if key in by_name
        ]
        known = (
            _share(values[key], factors)
            for key, factors in self.unknowns
            if key not in by_name and key in self.coefficients
        )
        rest = [term for term in (*known, *self.loads) if term.value]
        return added(named + rest)


def _share(force: Exact, factors: tuple[Exact, ...]) -> Term:
    """A unit force stays in sight, as in (1)(0.6), or its factor would be a number from nowhere."""
    share = signed_product(None, force, *factors)
    if force not in (ONE, -ONE) or share.value in (ONE, -ONE):
        return share
    return -(Number(ONE) * share.term) if isinstance(share, Negative) else Number(ONE) * share


def _is_backwards(structure: Structure, arm: Exact) -> bool:
    """Whether an arm is negative for where a moving load stands, as 2 - x is for a load beyond 2."""
    return "x" in arm.symbols and structure.assumptions.sign(arm) == -1


def variables(structure: Structure) -> dict[str, Variable]:
    """The reactions and bar forces, by their keys."""
    forces: dict[str, Reaction | SectionForce] = {r.name: Reaction(r.node, r.component) for r in structure.restraints}
    forces |= {axial_key(bar): SectionForce(bar.name, "N") for bar in structure.bars}
    return {k: Variable(force_name(f), dimension_of(f.component), sense_of(f.component)) for k, f in forces.items()}


def balance(loading: Loading, body: FreeBody, axis: Axis, about: str = "", given: Vector | None = None) -> BodyEquation:
    """`given` is the centre of moments where `about` names no node, or the direction of a sum "across" bars."""
    structure = loading.structure
    centre = given if given is not None else structure.node(about).position if about else Vector()
    axes = {"x": Vector(ONE, ZERO), "y": Vector(ZERO, ONE), "across": centre}
    if body.release:
        member = body.stubs[-1].member
        centre, axes = member.point(body.stubs[-1].at), axes | {"along": member.along, "across": member.top}
    loads: list[Term] = []
    unknowns: list[tuple[str, tuple[Exact, ...]]] = []

    def shares(point: Vector, direction: Vector) -> list[tuple[Exact, ...]]:
        """What a unit force adds: its component, or each component times its arm."""
        if axis != "moment":
            return [(part,) for part in [direction.dot(axes[axis])] if part]
        lever = point - centre
        pairs = [pair for pair in ((direction.x, lever.y), (direction.y, -lever.x)) if all(pair)]
        return [(-part, -arm) if _is_backwards(structure, arm) else (part, arm) for part, arm in pairs]

    placed = [load for node in body.nodes for load in loading.at_node(node)]
    placed += [load for name in body.members for load in loading.span(structure.member(name)).forces]
    placed += [load for stub in body.stubs for load in stub.loads]
    for load in placed:
        if isinstance(load, NodeCouple | MemberCouple):
            loads += [signed_product(None, load.size)] if axis == "moment" else []
        for size, point, direction in resultants(structure, load):
            loads += [
                _share(size.value, factors)
                if isinstance(size, Number) and size.value == 1
                else signed_product(size, *factors)
                for factors in shares(point, direction)
            ]
    for node in body.nodes:
        point = structure.node(node).position
        for restraint in structure.restraints_at(node):
            couple: list[tuple[Exact, ...]] = [(ONE,)] if restraint.component == "M" and axis == "moment" else []
            unknowns += [(restraint.name, factors) for factors in couple or shares(point, restraint.direction)]
        for bar in structure.members_at(node):
            if bar.is_bar and bar.name not in body.members:
                pull = bar.along if node == bar.first.name else -bar.along
                unknowns += [(axial_key(bar), factors) for factors in shares(point, pull)]
                if node == bar.second.name and (added := loading.span(bar).far_axial):
                    loads += [signed_product(None, added, *factors) for factors in shares(point, pull)]
    return BodyEquation(body, axis, about, tuple(loads), tuple(unknowns))


def resultants(structure: Structure, load: Load) -> Iterator[tuple[Term, Vector, Vector]]:
    """Each force's size, a point on its line, and its direction. A trapezoid is a rectangle and a triangle."""
    if isinstance(load, NodeForce):
        yield Number(load.size), structure.node(load.node).position, load.direction
    elif isinstance(load, PointLoad):
        yield Number(load.size), structure.member(load.member).point(load.at), load.direction
    elif isinstance(load, FormulaLoad):
        for size, at in equivalent_forces(load):
            yield size, structure.member(load.member).point(at), load.direction
    elif isinstance(load, DistributedLoad):
        point, length = structure.member(load.member).point, load.end - load.start
        rises = load.end_size and (load.end_size - load.start_size).sign() != -1
        even, peak, far = (load.start_size, load.end_size, 2) if rises else (load.end_size, load.start_size, 1)
        if even:
            yield Number(even) * (length * load.share), point(load.start + length / 2), load.direction
        if peak != even:
            triangle = as_term(1) / 2 * (peak - even) * (length * load.share)
            yield triangle, point(load.start + length * far / 3), load.direction
    elif not isinstance(load, NodeCouple | MemberCouple | Movement | Strain):
        assert_never(load)
