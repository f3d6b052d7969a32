"""Müller-Breslau: release the force, move the structure in its sense, and scale the movement at the release to one."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, symbol, total
from derive.mechanics.flexibility import deformations
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import opened_by
from derive.mechanics.response import Response, fitted_together
from derive.mechanics.rigid import amounts_for, self_stresses
from derive.methods.influence.analysis import Reanalysis
from derive.methods.influence.lines import InfluenceLine, LinePiece, Reach, merged, sections_in, whole_members
from derive.methods.influence.path import Leg
from derive.methods.unit_load.work import Work, added_up
from derive.model import ForceRequest, Member, Misfit, SectionForce, Vector
from derive.steps import Name


@dataclass(frozen=True)
class Moved:
    """The displacement of a part of a member, in x."""

    reach: Reach
    displacement: Vector


@dataclass(frozen=True)
class Released:
    """`forces` are those of a unit value of the released force, and `opening` is the movement that it works on.

    A release that leaves a mechanism has neither forces nor `opening`: its parts are simply moved by one.
    """

    force: ForceRequest
    forces: Forces
    opening: Work | None
    redundancy: int  # what is left of the indeterminacy
    shape: tuple[Moved, ...]  # of the path, in the order of travel
    others: tuple[Moved, ...]  # of the members off the path
    translations: Mapping[str, Vector]


def by_muller_breslau(analysis: Reanalysis, force: ForceRequest, name: Name) -> tuple[InfluenceLine, Released]:
    forces = _under_unit(analysis, force)
    opening = added_up(Name("delta", "0"), analysis.worker.elastic(forces, forces), None) if forces.known else None
    gap = opening.value if opening else ONE
    response = _response(analysis, force, forces, gap)
    on_path = {leg.member.name for leg in analysis.path}
    off_path = tuple(Leg(member, 1, ZERO) for member in analysis.structure.members if member.name not in on_path)
    shape, others = (
        tuple(part for whole in whole_members(legs) for part in _moved(analysis, force, response, gap, whole))
        for legs in (analysis.path, off_path)
    )
    translations = {node.name: response.translation(node.name) for node in analysis.structure.nodes}
    rises = [(part.reach, part.displacement.y) for part in shape]
    if analysis.path[0].stringer:
        rises = [(whole, _rise_of_deck(whole.leg, translations)) for whole in whole_members(analysis.path)]
    pieces = merged(LinePiece.on(reach, rise / gap, analysis.assumptions) for reach, rise in rises)
    first, last = analysis.path[0].nodes[0], analysis.path[-1].nodes[1]
    line = InfluenceLine(force, name, pieces, (translations[first].y / gap, translations[last].y / gap))
    return line, Released(force, forces, opening, len(analysis.releases) - bool(opening), shape, others, translations)


def _rise_of_deck(leg: Leg, translations: Mapping[str, Vector]) -> Exact:
    """A stringer stays straight between its floor beams."""
    assert leg.stringer is not None
    first, second = (translations[node].y for node in leg.stringer.nodes)
    return first + (second - first) * leg.share(symbol("x"))


def _under_unit(analysis: Reanalysis, force: ForceRequest) -> Forces:
    """The self-balancing forces in which the released one is 1 and every other release stays closed."""
    shares = [unit.value(force) for unit in analysis.units]
    amounts = analysis.inverse_times(shares)
    size = total(share * amount for share, amount in zip(shares, amounts, strict=True))
    nothing = Forces(Loading(analysis.structure), {})
    if not size:
        return nothing
    return nothing.plus((amount / size, unit) for amount, unit in zip(amounts, analysis.units, strict=True))


def _response(analysis: Reanalysis, force: ForceRequest, forces: Forces, gap: Exact) -> Response:
    structure = analysis.structure
    forces = Forces(Loading(structure, tuple(_forced_strains(analysis, force, gap))), forces.known)
    strains = deformations(forces)
    for key, share in opened_by(structure, force).items():
        strains[key] -= gap * share
    return fitted_together(forces, strains, analysis.case.equilibrium)


def _forced_strains(analysis: Reanalysis, force: ForceRequest, gap: Exact) -> Iterator[Misfit]:
    """Where only members without EA resist the movement, they share it as they would with equal EA."""
    states = self_stresses(analysis.case.equilibrium)
    shares = [state.value(force) * gap for state in states]
    if any(shares):
        amounts = amounts_for(states, shares)
        for member in analysis.structure.members:
            strain = total(amount * state.axial(member) for amount, state in zip(amounts, states, strict=True))
            yield Misfit(member.name, strain * member.length)


def _moved(analysis: Reanalysis, force: ForceRequest, response: Response, gap: Exact, whole: Reach) -> Iterator[Moved]:
    member, x = whole.member, symbol("x")
    if member.is_bar:
        first, second = (response.translation(node) for node in member.nodes)
        yield Moved(whole, first + (second - first) * (x / member.length))
        return
    breaks = sections_in(member, [force]) + [each.start for each in member.stretches]
    for reach in whole.cut(breaks, analysis.assumptions):
        loading = Loading(analysis.within(reach, analysis.position), response.forces.loading.loads)
        placed = Response(Forces(loading, response.forces.known), response.displacements, response.end_rotations)
        along = placed.along(member, symbol(analysis.position))[0]
        moved = Vector(analysis.in_x(along.x), analysis.in_x(along.y))
        if isinstance(force, SectionForce) and _is_beyond(analysis, force, reach):
            moved += across_release(member, force, x) * gap
        yield Moved(reach, moved)


def _is_beyond(analysis: Reanalysis, force: SectionForce, reach: Reach) -> bool:
    if force.member != reach.member.name or force.at == reach.member.length:
        return False
    return not force.at or analysis.assumptions.compare(force.at, reach.start) <= 0


def across_release(member: Member, force: SectionForce, x: Exact) -> Vector:
    """What a unit kink, slip or overlap at the section adds beyond it."""
    return {"M": member.top * ((force.at or ZERO) - x), "V": member.top, "N": -member.along}[force.component]
