"""Forces in terms of variables, and the strain energy that they store."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from derive.errors import VerificationError
from derive.exact import Exact, symbol, total
from derive.mechanics.forces import Forces
from derive.methods.case import Case
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import CAUSES, Contribution, VirtualWork
from derive.model import Redundant, symbols_in
from derive.steps import Integral, Name, Number, Term, product_of
from derive.steps.terms import Quotient


@dataclass(frozen=True)
class Varied:
    """`forces` hold the `variables` as symbols, and `rates` are their derivatives by each of them.

    ∂U/∂X = ∫M (∂M/∂X) dx/EI has the form of virtual work with the rate as the virtual state. So that supplies the
    `derivatives`, term by term, for every kind of strain. They are taken where the variables have the values `at`.
    """

    forces: Forces
    releases: tuple[Redundant, ...]
    variables: tuple[Name, ...]
    rates: tuple[Forces, ...]
    worker: VirtualWork
    derivatives: tuple[tuple[Contribution, ...], ...]
    at: Mapping[str, Exact]

    @cached_property
    def segments(self) -> SegmentTable:
        return SegmentTable((self.forces, *self.rates), self.worker.origins)

    @cached_property
    def members(self) -> MemberTable:
        return MemberTable((self.forces, *self.rates))

    def energy(self) -> list[Contribution]:
        """The terms of U. Only the page needs them, so it is here that the derivatives are held against them."""
        loaded = (part for member in self.forces.loading.loaded for part in self.forces.diagram(member))
        if not all(part.M.is_polynomial and part.N.is_polynomial for part in loaded):
            return []  # their squares may have no integral in closed form, and only the derivatives are needed
        doubled = (each for each in self.worker.elastic(self.forces, self.forces) if each.effect != "axial")
        terms = [replace(each, term=_halved(each.term)) for each in (*doubled, *_axial(self.forces))]
        whole = total(each.term.value for each in terms)
        for variable, parts in zip(self.variables, self.derivatives, strict=True):
            key = spelling(variable)
            # A central difference is the exact derivative of a quadratic.
            above, below = (whole.subs({key: symbol(key) + step}) for step in (1, -1))
            if ((above - below) / 2).subs(self.at) != total(x.term.value for x in parts if x.effect in CAUSES[0]):
                raise VerificationError(f"the terms for {key} are not the derivative of the strain energy")
        return terms


def spelling(name: Name) -> str:
    """Of the symbol that stands for a variable in exact numbers, and is printed as its name is."""
    return name.letter + name.index


def free_letter(case: Case, letters: Sequence[str]) -> str:
    """The first that starts no symbol of the problem and names no node."""
    taken = symbols_in((case.structure, case.loading.loads, case.problem.finds)) | case.problem.values.keys()
    stems = {name.partition("_")[0].rstrip("0123456789") for name in taken} | {x.name for x in case.structure.nodes}
    return next(stem for times in count(1) for letter in letters if (stem := letter * times) not in stems)


def _halved(term: Term) -> Term:
    if isinstance(term, Integral):
        return replace(term, rigidity=2 * term.rigidity)
    return term.top / (2 * term.bottom) if isinstance(term, Quotient) else term / 2


def _axial(forces: Forces) -> Iterator[Contribution]:
    """Twice the energy of each member that stretches, which virtual work gives only as a sum."""
    for member in forces.structure.members:
        parts = forces.diagram(member)
        if member.EA is None or not any(part.N for part in parts):
            continue
        if all(part.N == parts[0].N for part in parts) and parts[0].N.degree == 0:
            square = product_of(Number(forces.axial(member)) ** 2, member.length)
            yield Contribution("axial", member.name, square / member.EA)
        else:
            integrals = (Integral((part.N, part.N), part.start, part.end, member.EA) for part in parts if part.N)
            yield from (Contribution("axial", member.name, each) for each in integrals)
