"""The check that equilibrium cannot make: final forces in an indeterminate structure leave no gap at a release."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property

from derive.errors import VerificationError
from derive.mechanics.forces import Forces
from derive.mechanics.primary import value_of
from derive.mechanics.symmetry import find_mirror
from derive.methods.case import Case
from derive.methods.force import releases_of
from derive.methods.force.redundants import Selection, choose
from derive.methods.force.steps import Release
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work
from derive.model import Redundant
from derive.steps import Integral
from derive.steps.sums import added
from derive.steps.terms import as_term

MOST_TRIED = 8  # releases
MOST_STRAINED = {"truss": 12, "other": 4}  # members in a check that is still brief
LARGEST_FORCE = 24  # terms of a force in symbols that can be put into an integral


@dataclass(frozen=True)
class Gap:
    """The movement across the release of `redundant`, by virtual work with a unit value of it."""

    redundant: Redundant
    virtual: Forces
    segments: SegmentTable
    members: MemberTable
    work: Work


class Closure:
    """Only the page needs it, so it is worked when printed. `is_shown` says that the force method is there too."""

    def __init__(self, case: Case, forces: Forces, is_shown: bool) -> None:
        self.case, self.forces, self.is_shown = case, forces, is_shown

    @cached_property
    def selection(self) -> Selection:
        case = self.case
        mirror = None if case.problem.grid else find_mirror(case.structure)
        return choose(case, mirror, case.redundants if self.is_shown else ())

    @property
    def is_long(self) -> bool:
        return not self.case.problem.is_numeric and any(x.size > LARGEST_FORCE for x in self.forces.known.values())

    @cached_property
    def gaps(self) -> list[Gap]:
        """At one release, or in full detail at each of the first few. Raises VerificationError if one is open."""
        chosen = releases_of(self.selection.primary, self.selection.redundants[:MOST_TRIED])
        if chosen and self.case.settings.detail != "full":
            # A redundant that symmetry makes zero would pass the check whatever the others were.
            chosen = tuple(each for each in chosen if value_of(self.forces, each.redundant)) or chosen
            # The more members a unit case strains, the more of the final forces it tests.
            reach = [_strained(each.unit) for each in chosen]
            most = MOST_STRAINED["other" if self.case.structure.flexural else "truss"]
            chosen = (chosen[reach.index(max(reach, key=lambda count: count if count <= most else -count))],)
        return [self._gap(each) for each in chosen]

    def _gap(self, release: Release) -> Gap:
        redundant, virtual = release.redundant, release.unit
        states = (self.forces, virtual)
        worker = VirtualWork.among(states, self.case.settings.coefficients == "products")
        members = MemberTable(states, only=1)
        work = _written_out(worker.displacement(virtual, self.forces, members.scale, release.displacement))
        if work.value or not work.line.holds or not members.adds_up_to(work, 1, 0):
            raise VerificationError(f"the final forces leave a gap where {redundant.name} is released")
        return Gap(redundant, virtual, SegmentTable(states, worker.origins, only=1), members, work)


def _strained(unit: Forces) -> int:
    members = map(unit.structure.member, unit.stressed)
    return sum(bool(each.EA) or (not each.is_rigid and any(part.M for part in unit.diagram(each))) for each in members)


def _written_out(work: Work) -> Work:
    """Integrals that vanish each on its own are taken term by term, so that there is something to add up."""
    terms = [each.term for each in work.contributions]
    if not terms or any(term.value for term in terms):
        return work
    parts = [
        replace(term, factors=(term.factors[0], part)).value
        for term in terms
        if isinstance(term, Integral)
        for part in term.factors[1].parts()
    ]
    stages = added(terms), added(as_term(part) for part in parts if part)
    return replace(work, line=replace(work.line, stages=stages))
