"""Mirror symmetry about a vertical axis: of geometry, sections and supports, and then of the loads."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import zip_longest

from derive.errors import InputError
from derive.exact import ZERO, Exact, symbol, total
from derive.mechanics.loading import Loading
from derive.mechanics.span import Span
from derive.model import Member, Restraint, Structure, Vector


@dataclass(frozen=True)
class Mirror:
    """The image of each node and member. `reversed` members run the other way from their images."""

    axis: Exact
    nodes: Mapping[str, str]
    members: Mapping[str, str]
    reversed: frozenset[str]
    slides: bool  # a single horizontal restraint has no image, which is harmless while it carries nothing

    def restraint(self, structure: Structure, restraint: Restraint) -> tuple[Restraint | None, int]:
        """The restraint's image, and the sign of its reaction in a symmetric response."""
        image = structure.restraint(self.nodes[restraint.node], restraint.component)
        return image, -1 if restraint.component in ("Fx", "M") else 1


def find_mirror(structure: Structure) -> Mirror | None:
    axis = total(node.position.x for node in structure.nodes) / len(structure.nodes)
    places = {node.position: node.name for node in structure.nodes}
    nodes = {node.name: places.get(Vector(2 * axis - node.position.x, node.position.y), "") for node in structure.nodes}
    joining = {frozenset(member.nodes): member for member in structure.members}
    members, turned = {}, set()
    for member in structure.members:
        image = joining.get(frozenset(nodes[node] for node in member.nodes))
        if image is None or not _same_section(member, image, nodes):
            return None
        members[member.name] = image.name
        if image.first.name != nodes[member.first.name]:
            turned.add(member.name)
    if all(name == image for name, image in nodes.items()):
        return None
    sideways = [restraint for restraint in structure.restraints if restraint.direction.x]
    slides = False
    for restraint in structure.restraints:
        twin = structure.restraint(nodes[restraint.node], restraint.component)
        if twin and twin.stiffness == restraint.stiffness and _same_line(restraint, twin):
            continue
        # In a rigid straight beam the horizontal restraints play no part in bending, however many there are.
        is_idle = structure.kind == "beam" and all(each.component == "Fx" for each in sideways)
        if restraint.component != "Fx" or not (is_idle or sideways == [restraint]):
            return None
        slides = True
    return Mirror(axis, nodes, members, frozenset(turned), slides)


def load_symmetry(loading: Loading, mirror: Mirror) -> int:
    """1 if the loads are symmetric, -1 if they are antisymmetric, else 0."""
    structure = loading.structure
    sideways = (load for freedom, load in loading.joint_loads.items() if freedom.component == "dx")
    if mirror.slides and structure.kind != "beam" and total(sideways):
        return 0
    try:
        pairs = list(_mirrored_loads(loading, mirror))
    except InputError:  # positions whose order cannot be decided are not shown to be symmetric
        return 0
    return next((sense for sense in (1, -1) if all(own == sense * image for own, image in pairs)), 0)


def _same_line(restraint: Restraint, twin: Restraint) -> bool:
    return restraint.component != "R" or Vector(-restraint.direction.x, restraint.direction.y) == twin.direction


def _same_section(member: Member, image: Member, nodes: Mapping[str, str]) -> bool:
    if (member.EA, member.GA, {nodes[node] for node in member.hinges}) != (image.EA, image.GA, set(image.hinges)):
        return False
    joined = member.is_rigid, {nodes[node] for node in member.slides}, {nodes[node]: k for node, k in member.springs}
    if joined != (image.is_rigid, set(image.slides), dict(image.springs)):
        return False
    own = [(stretch.end - stretch.start, stretch.EI) for stretch in member.stretches]
    if image.first.name != nodes[member.first.name]:
        own = [(length, rigidity.subs({"x": member.length - symbol("x")})) for length, rigidity in reversed(own)]
    return own == [(stretch.end - stretch.start, stretch.EI) for stretch in image.stretches]


def _mirrored_loads(loading: Loading, mirror: Mirror) -> Iterator[tuple[Exact, Exact]]:
    """Pairs of numbers that are equal, every one, exactly when the loads are symmetric."""
    structure = loading.structure
    for node, image in mirror.nodes.items():
        force, other = loading.force(node), loading.force(image)
        yield from [(force.x, -other.x), (force.y, other.y), (loading.couple(node), -loading.couple(image))]
    for restraint in structure.restraints:
        twin, sign = mirror.restraint(structure, restraint)
        yield loading.movement(restraint), ZERO if twin is None else sign * loading.movement(twin)
    for member in loading.loaded:
        twin_span = loading.span(structure.member(mirror.members[member.name]))
        yield from _mirrored_spans(loading.span(member), twin_span, member.name in mirror.reversed)


def _mirrored_spans(span: Span, twin: Span, is_reversed: bool) -> Iterator[tuple[Exact, Exact]]:
    # Mirroring swaps a member's top and bottom, and reversing it swaps them back.
    length, side = span.member.length, 1 if is_reversed else -1
    yield from [(span.strain, twin.strain), (span.curvature, side * twin.curvature)]
    others = twin.segments[::-1] if is_reversed else twin.segments
    if [part.end - part.start for part in span.segments] != [part.end - part.start for part in others]:
        yield length, ZERO
        return
    for own, other in zip(span.segments, others, strict=True):
        moment, axial = other.M * side, other.N
        if is_reversed:
            moment, axial = moment.shifted(length, -1), (axial - twin.far_axial).shifted(length, -1)
        for curve, image in ((own.M, moment), (own.N, axial)):
            if curve.is_polynomial and image.is_polynomial:
                yield from zip_longest(curve.coefficients, image.coefficients, fillvalue=ZERO)
            else:
                yield curve(symbol("x")), image(symbol("x"))
