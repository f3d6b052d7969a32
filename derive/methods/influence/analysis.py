"""The force method made ready for many loadings: the flexibility matrix is found and inverted once."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Assumptions, Exact, solve_square, symbol, total
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary
from derive.mechanics.rigid import require_settled, shared_equally
from derive.mechanics.tapered import has_closed_form, is_tapered
from derive.methods.case import Case
from derive.methods.force import releases_of
from derive.methods.force.coefficients import flexibilities, flexibility_rows, load_terms
from derive.methods.force.redundants import choose
from derive.methods.force.steps import Release
from derive.methods.influence.lines import Reach
from derive.methods.influence.path import path_of
from derive.methods.unit_load.work import VirtualWork, Work, added_up, settlements
from derive.model import (
    ForceRequest,
    JointMoment,
    Load,
    Member,
    NodeForce,
    Reaction,
    Redundant,
    SectionForce,
    Structure,
)
from derive.model.loads import DOWN, Movement, Strain


@dataclass(frozen=True)
class SolvedLoading:
    loaded: Forces  # of the primary structure
    load_terms: tuple[Work, ...]
    redundants: tuple[Exact, ...]
    forces: Forces


class Reanalysis:
    def __init__(self, case: Case) -> None:
        self.case, self.structure, self.assumptions = case, case.structure, case.structure.assumptions
        require_settled(case.equilibrium)
        self.path = path_of(case.problem)
        self.legs = {leg.member.name: leg for leg in self.path}
        self.choice = choose(case, None, case.problem.redundants or _support_moments(case))
        self.releases = releases_of(self.choice.primary, self.choice.redundants)
        self.removed = tuple(self.choice.primary.releases)
        self.units = [shared_equally(release.unit, case.equilibrium) for release in self.releases]
        self.worker = VirtualWork({member.name: member.first.name for member in self.structure.flexural})
        self.coefficients = flexibilities(self.releases, self.worker)
        indices, rows = range(len(self.releases)), flexibility_rows(len(self.releases), self.coefficients)
        self.matrix = [[row.get(column, ZERO) for column in indices] for row in rows]
        self.inverse = [solve_square(self.matrix, [ONE if i == j else ZERO for i in indices]) for j in indices]
        # The load's position needs another name while x is also that of a varying rigidity.
        self.is_tapered = any(map(is_tapered, self.structure.members))
        self.position = "_x" if self.is_tapered else "x"
        self.is_closed = not self.releases or all(leg.stringer or has_closed_form(leg.member) for leg in self.path)
        self._under_unit: dict[tuple[str, Exact], SolvedLoading] = {}

    def on_primary(self, loading: Loading) -> Forces:
        return shared_equally(self.choice.primary.under(loading), self.case.equilibrium)

    def inverse_times(self, column: Sequence[Exact]) -> list[Exact]:
        return [total(c * value for c, value in zip(row, column, strict=True) if value) for row in self.inverse]

    def solve(self, loading: Loading) -> SolvedLoading:
        loaded = self.on_primary(loading)
        releases = self.releases
        if loading.structure is not self.structure:  # the unit states must know where the load stands, too
            unloaded = Loading(loading.structure)
            releases = tuple(replace(each, unit=Forces(unloaded, each.unit.known)) for each in releases)
        works = tuple(each.work for each in load_terms(releases, loaded, self.worker))
        if any(isinstance(load, Movement | Strain) for load in loading.loads):
            works = tuple(self._with_imposed(work, each, loading) for work, each in zip(works, releases, strict=True))
        redundants = self.inverse_times([-work.value for work in works])
        multiples = [pair for pair in zip(redundants, self.units, strict=True) if pair[0]]
        return SolvedLoading(loaded, works, tuple(redundants), loaded.plus(multiples))

    def _with_imposed(self, work: Work, release: Release, loading: Loading) -> Work:
        """The gap at a released support is measured from where that support has moved to."""
        imposed = *self.worker.imposed(release.unit, loading), *settlements(release.unit, loading, None)
        return added_up(work.name, (*work.contributions, *imposed), release.displacement)

    def under(self, loads: Iterable[Load]) -> Forces:
        return self.solve(Loading(self.structure, tuple(loads))).forces

    def under_unit(self, member: Member, at: Exact) -> SolvedLoading:
        if (member.name, at) not in self._under_unit:
            loads = self.legs[member.name].point(at, ONE)
            self._under_unit[member.name, at] = self.solve(Loading(self.structure, loads))
        return self._under_unit[member.name, at]

    def ordinate(self, force: ForceRequest, reach: Reach, at: Exact) -> Exact:
        """By solving for the unit load at `at`. On the section itself, the load is on the side where `reach` lies."""
        member = reach.member
        value = self.under_unit(member, at).forces.value(force)
        section = member.name, at
        if not isinstance(force, SectionForce) or reach.leg.deck or (force.member, force.at or ZERO) != section:
            return value
        jump = {"V": -DOWN.dot(member.top), "N": DOWN.dot(member.along), "M": ZERO}[force.component]
        # `Forces` takes a load on the section to be beyond it, except at the first node.
        return value + jump if not at else value - jump if at == reach.end else value

    def tips(self, force: ForceRequest) -> tuple[Exact, Exact]:
        """The force with the unit load on the first node of the path, and on the last."""
        first, last = self.path[0], self.path[-1]
        places = (first.member, first.at(ZERO)), (last.member, last.at(last.offset + last.member.length))
        start, end = (
            # Past a sliding joint, the node is not the member's end.
            (self.under([NodeForce(node, ONE)]) if node in member.slides else self.under_unit(member, at).forces).value(
                force
            )
            for (member, at), node in zip(places, (first.nodes[0], last.nodes[1]), strict=True)
        )
        return start, end

    def within(self, reach: Reach, name: str) -> Structure:
        """The structure, with the position `name` taken at the reach's middle whenever positions are compared."""
        known = self.assumptions
        middle = ((reach.start + reach.end) / 2).subs(known.values)
        return replace(self.structure, assumptions=Assumptions(known.positive, {**known.values, name: middle}))

    def travelling(self, reach: Reach, name: str | None = None) -> Loading:
        """The unit load at a symbolic position in the reach."""
        name = name or self.position
        return Loading(self.within(reach, name), reach.leg.point(symbol(name), ONE))

    def in_x(self, value: Exact) -> Exact:
        return value.subs({self.position: symbol("x")}) if self.is_tapered else value


def _support_moments(case: Case) -> list[Redundant]:
    """With these released, a load on a continuous beam bends only its own span."""
    structure, count = case.structure, case.classification
    if structure.kind != "beam" or structure.springs or count.static - count.axial < 2:
        return []
    primary = Primary(case.equilibrium)
    nodes = (node.name for node in structure.nodes if node.name in structure.supports)
    moments = (Reaction(node, "M") if structure.restraint(node, "M") else JointMoment(node) for node in nodes)
    return [moment for moment in moments if primary.release(moment)]
