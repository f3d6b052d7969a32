"""Influence lines by equations: statics or the force method, with the unit load at a symbolic position."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from derive.exact import ONE, ZERO, Exact, symbol, total
from derive.mechanics.forces import Forces
from derive.methods.influence.analysis import Reanalysis, SolvedLoading
from derive.methods.influence.lines import InfluenceLine, LinePiece, Reach, merged, sections_in, whole_members
from derive.methods.influence.path import sagging
from derive.methods.influence.points import sampled
from derive.methods.statics import Statics, by_statics
from derive.methods.unit_load.work import Work
from derive.model import ForceRequest, Reaction, SectionForce
from derive.steps import Line, Name, Named, Number, Term, force_name, product_of, sum_of
from derive.steps.sums import times


@dataclass(frozen=True)
class Travelled:
    """The force method with the load anywhere in one reach. `movements` and `redundants` are in x."""

    reach: Reach
    load_terms: tuple[Work, ...]
    movements: tuple[Exact, ...]
    redundants: tuple[Exact, ...]
    loaded: Forces  # of the primary structure


@dataclass(frozen=True)
class Equated:
    """The ordinate in one reach, with the part of it that the primary structure gives."""

    reach: Reach
    primary: Exact
    line: Line


@dataclass(frozen=True)
class Superposed:
    """How one line comes about. `shares` multiply the redundants; `weights` do the same through the load terms."""

    shares: tuple[Exact, ...]
    weights: tuple[Exact, ...]
    parts: tuple[Equated, ...]
    side: int = 0  # of a determinate beam's section, -1 or 1 for the free body to its left or right


class TravellingLoad:
    def __init__(self, analysis: Reanalysis) -> None:
        self.analysis = analysis

    @cached_property
    def solutions(self) -> list[tuple[Reach, SolvedLoading]]:
        """A redundant changes its equation at each step in EI and at each cut of the primary structure."""
        analysis, found = self.analysis, []
        for whole in whole_members(analysis.path):
            breaks = [stretch.start for stretch in whole.member.stretches]
            breaks += sections_in(whole.member, analysis.choice.primary.releases)
            for reach in [whole] if whole.leg.deck else whole.cut(breaks, analysis.assumptions):
                found.append((reach, analysis.solve(analysis.travelling(reach))))
        return found

    @property
    def travelled(self) -> tuple[Travelled, ...]:
        in_x, found = self.analysis.in_x, []
        for reach, solution in self.solutions:
            movements = tuple(in_x(work.value) for work in solution.load_terms)
            found.append(
                Travelled(reach, solution.load_terms, movements, tuple(map(in_x, solution.redundants)), solution.loaded)
            )
        return tuple(found)

    @property
    def statics(self) -> tuple[tuple[Reach, Statics], ...]:
        """The equations of equilibrium of a determinate structure, with the load on each member in turn."""
        analysis = self.analysis
        reaches = {reach.member.name: reach for reach, _ in self.solutions}
        return tuple(
            (reach, by_statics(replace(analysis.case, loading=analysis.travelling(reach, "x"))))
            for reach in reaches.values()
        )

    def unmerged(self, force: SectionForce) -> InfluenceLine:
        """The line of a force at a member's end. Pieces are not joined, so all such lines break at the same places."""
        analysis = self.analysis
        if not analysis.is_closed:
            return sampled(analysis, force, force_name(force))
        pieces = (
            LinePiece.on(reach, analysis.in_x(solution.forces.value(force)), analysis.assumptions)
            for reach, solution in self.solutions
        )
        return InfluenceLine(force, force_name(force), tuple(pieces), analysis.tips(force))

    def worked(self, force: ForceRequest, name: Name) -> tuple[InfluenceLine, Superposed]:
        analysis = self.analysis
        shares = [unit.value(force) for unit in analysis.units]
        side, parts = self._side(force), []
        for reach, loaded, solution in self._reaches(force):
            primary = analysis.in_x(loaded.value(force))
            added = [
                times(share, Named(release.variable.name, analysis.in_x(amount)))
                for share, release, amount in zip(shares, analysis.releases, solution.redundants, strict=True)
                if share
            ]
            stages = [sum_of([primary, *added])]
            if side and isinstance(force, SectionForce):
                stages.insert(0, self._from_free_body(force, side, reach, loaded))
            parts.append(Equated(reach, primary, Line.of(name, *stages)))
        pieces = merged(LinePiece.on(part.reach, part.line.result, analysis.assumptions) for part in parts)
        weights = analysis.inverse_times([-share for share in shares])
        working = Superposed(tuple(shares), tuple(weights), tuple(parts), side)
        return InfluenceLine(force, name, pieces, analysis.tips(force)), working

    def _reaches(self, force: ForceRequest) -> Iterator[tuple[Reach, Forces, SolvedLoading]]:
        analysis = self.analysis
        for whole, solution in self.solutions:
            parts = whole.cut(sections_in(whole.member, [force]) * (not whole.leg.deck), analysis.assumptions)
            for reach in parts:
                loaded = solution.loaded if len(parts) == 1 else analysis.on_primary(analysis.travelling(reach))
                yield reach, loaded, solution

    def _side(self, force: ForceRequest) -> int:
        """The side of the section with fewer reactions, where the page shows its free body."""
        analysis = self.analysis
        is_determinate_beam = analysis.structure.kind == "beam" and not analysis.releases
        is_direct = not analysis.path[0].stringer
        if not (is_determinate_beam and is_direct and isinstance(force, SectionForce) and force.component != "N"):
            return 0
        sides = [self._side_of(force, each.node) for each in analysis.structure.restraints if each.component != "Fx"]
        return -1 if total(sides).sign() != -1 else 1

    def _side_of(self, force: SectionForce, node: str) -> int:
        structure = self.analysis.structure
        member = structure.member(force.member)
        return structure.assumptions.compare(structure.node(node).position.x, member.point(member.length / 2).x)

    def _from_free_body(self, force: SectionForce, side: int, reach: Reach, loaded: Forces) -> Term:
        """The shear or moment in a beam, from the reactions and the load on one side of the section."""
        analysis, structure, at = self.analysis, self.analysis.structure, force.at or ZERO
        member = structure.member(force.member)
        sense, section = sagging(member, structure), member.point(at).x

        def of_upward(size: Term, position: Exact) -> Term:
            if force.component == "V":
                return size if side < 0 else -size
            term = product_of((position - section) * side, size)
            return term if sense > 0 else -term

        terms = []
        for held in structure.restraints:
            if self._side_of(force, held.node) == side and held.component != "Fx":
                size = Named(force_name(Reaction(held.node, held.component)), analysis.in_x(loaded.reaction(held)))
                if held.component != "M":
                    terms.append(of_upward(product_of(held.direction.y, size), structure.node(held.node).position.x))
                elif force.component == "M":
                    terms.append(size if side * sense < 0 else -size)
        if reach.member.name == member.name:
            is_before = at == member.length or (bool(at) and analysis.assumptions.compare(reach.end, at) <= 0)
            load_side = -sense if is_before else sense
        else:
            load_side = self._side_of(force, reach.member.first.name)
        if load_side == side:
            terms.append(-of_upward(Number(ONE), reach.member.point(symbol("x")).x))
        return sum_of(terms)
