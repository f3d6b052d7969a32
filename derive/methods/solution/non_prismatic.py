"""What every method needs first when a member's section changes along it."""

from __future__ import annotations

from dataclasses import dataclass

from derive.errors import InputError
from derive.exact import ZERO, Exact, Polynomial
from derive.mechanics.span import Span
from derive.mechanics.tapered import has_closed_form, is_tapered, shaping_symbols, tapered_integral
from derive.methods.case import Case
from derive.model import Find, Member, Problem, SectionForce, substituted, symbols_in
from derive.model.loads import on_member
from derive.steps import Integral, Line, Step


@dataclass(frozen=True)
class Varying:
    """`integrals` are ∫dx/EI, ∫x dx/EI and ∫x² dx/EI along a smooth taper, where they are finite."""

    member: Member
    is_tapered: bool
    is_closed: bool
    integrals: tuple[Line, ...]


@dataclass(frozen=True)
class NonPrismatic(Step):
    identity = "shared/non_prismatic"
    weight = 1
    members: tuple[Varying, ...]


def non_prismatic(case: Case) -> Step | None:
    members = tuple(varying(member) for member in case.structure.members if not member.is_prismatic)
    return NonPrismatic(members) if members and not case.problem.grid else None


def varying(member: Member) -> Varying:
    lines: tuple[Line, ...] = ()
    if len(member.stretches) == 1:
        powers = (Polynomial.of(*[0] * power, 1) for power in range(3))
        try:
            lines = tuple(
                Line.of(None, Integral((each,), ZERO, member.length, member.stretches[0].EI)) for each in powers
            )
        except InputError:  # EI runs out to nothing at an end
            lines = ()
    return Varying(member, is_tapered(member), has_closed_form(member), lines)


def with_tapers_settled(problem: Problem) -> Problem:
    """The problem with `values` put in early for the symbols that cannot wait.

    Those are the symbols inside a numerical integral, and those at whose values a closed form breaks down, as
    ln k/(k - 1) does where k = 1 makes the taper vanish.
    """
    for name in [member.name for member in problem.structure.members if is_tapered(member)]:
        member = problem.structure.member(name)
        shaping = frozenset(each for stretch in member.stretches for each in shaping_symbols(stretch.EI))
        places = symbols_in(_places(problem, member))
        for names in (shaping - member.length.symbols, places - member.length.symbols, shaping | places):
            if not _can_wait(problem, problem.structure.member(name)):
                problem = substituted(problem, {key: value for key, value in problem.values.items() if key in names})
    return problem


def _places(problem: Problem, member: Member) -> list[Exact]:
    loads = on_member(problem.loads, member.name)
    asked = (*problem.finds, *problem.redundants, *problem.influence)
    sections = [each.at for each in asked if isinstance(each, Find | SectionForce) and each.member == member.name]
    return [*Span(member, loads, problem.structure.assumptions).breaks, *filter(None, sections)]


def _can_wait(problem: Problem, member: Member) -> bool:
    if not problem.values or not is_tapered(member):
        return True
    if not has_closed_form(member) and any(not (at / member.length).is_number for at in _places(problem, member)):
        return False
    try:
        for stretch in (each for each in member.stretches if "x" in each.EI.symbols):
            tapered_integral(Polynomial.of(1, 1, 1, 1, 1), stretch.EI, stretch.start, stretch.end).subs(problem.values)
    except (InputError, ZeroDivisionError, ValueError):
        return False
    return True
