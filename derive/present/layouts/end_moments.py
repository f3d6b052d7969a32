"""Questions that the templates of slope-deflection and moment distribution ask."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from math import prod
from typing import Any

from derive.document import Chain
from derive.exact import Exact, exact, symbol
from derive.mechanics.sway import Sway
from derive.methods.end_moments.fixed_end import FixedEnds
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.sway_work import SwayWork
from derive.model import End, Member, Restraint
from derive.notation import Notation
from derive.notation.width import LINE, width
from derive.present.formulas import Formulas
from derive.steps import Line, Linear, Name, Named

LONGEST_FACTOR = 5  # terms
LONGEST = 14  # terms in a value that is still worth putting into a formula


def alike(members: Sequence[FixedEnds]) -> list[list[FixedEnds]]:
    """Members whose fixed-end moments come from the same sketch and the same arithmetic."""
    groups: dict[object, list[FixedEnds]] = {}
    for each in members:
        loads = tuple(replace(load, member="") for load in each.loads)
        leaves = tuple(tuple(leaf.value for leaf in line.stages[0].leaves()) for line in each.lines)
        groups.setdefault((each.member.length, loads, each.held, leaves), []).append(each)
    return list(groups.values())


def wall_turns(frame: Frame, member: Member) -> list[Exact]:
    joints = (frame.joint_of[end] for end in member.ends)
    return [joint.ground * joint.is_fixed for joint in joints]


def sideways_supports(frame: Frame) -> list[Restraint]:
    """The supports that hold joints above the base against moving sideways."""
    structure = frame.structure
    held = [each for each in structure.restraints if each.direction.x and each.stiffness is None]
    return [each for each in held if any(not member.along.y for member in structure.members_at(each.node))]


def are_long(lines: Iterable[Line], n: Notation) -> bool:
    """Whether the results are too long to be put into further formulas."""
    values = (n.shown(line.result, line.dimension) for line in lines)
    return any(value.symbols and value.size > LONGEST and not n.numeric for value in values)


def has_constants(lines: Iterable[Line]) -> bool:
    """Whether a result holds a logarithm or the like, which reads better as a decimal."""
    return any(atom.function not in ("", None, "sqrt") for line in lines for atom in line.result.atoms)


def formula(line: Line, formulas: Formulas) -> Chain:
    """The line in terms of earlier results, without their long values put in."""
    assert line.name is not None
    term = line.stages[0]
    return Chain(formulas.n.name(line.name), (formulas.term(term),))


def equal_pairs(lines: Mapping[End, Line]) -> list[tuple[list[Name | None], Line]]:
    """One line for both ends of a member where they are equal."""
    groups: dict[tuple[str, Exact], list[Line]] = {}
    for end, line in lines.items():
        groups.setdefault((end.member, line.result), []).append(line)
    return [([line.name for line in group], group[0]) for group in groups.values()]


def shared_by(names: Sequence[Name], chain: Chain, n: Notation) -> Chain:
    """A chain that serves several names, aligned on the first."""
    first, *others = map(n.name, names)
    return replace(chain, left=first, rights=(*others, *chain.rights))


def positive_first(form: Linear) -> Linear:
    return replace(form, coefficients=dict(sorted(form.coefficients.items(), key=lambda pair: pair[1].sign() == -1)))


def are_columns(works: Iterable[SwayWork]) -> bool:
    """Whether only vertical members resist the sways."""
    members = [member for work in works for member in work.members]
    return bool(members) and not any(member.along.x for member in members)


def is_slanting(sways: Iterable[Sway]) -> bool:
    return any(move.x and move.y for sway in sways for move in sway.moves.values())


def unsensed(lines: Iterable[Line]) -> list[Line]:
    """Signed results with neither units nor arrows, for a compact list."""
    return [replace(line.alone, sense=None, dimension=None) for line in lines]


def printers(page: Any) -> tuple[Notation, Formulas, Formulas, Callable[..., str]]:
    """`n`, `f`, `fv` and `working`. Where a taper brings in numbers such as ln 2, the working is done in decimals."""
    members = page.problem.structure.members if page.problem else ()
    tapers = [(member, part.EI) for member in members for part in member.stretches if "x" in part.EI.symbols]
    if tapers and not page.notation.values and all(_is_plain_taper(*taper) for taper in tapers):
        page = replace(page, notation=page.notation.decimal)
    formulas = Formulas(page.notation)
    return (
        page.notation,
        formulas,
        replace(formulas, valued=True),
        lambda *a, **k: page.writer.block(page.page.working(*a, **k)),
    )


def _is_plain_taper(member: Member, rigidity: Exact) -> bool:
    """Whether its shape holds no symbol, so that its integrals are numbers times powers of L and EI."""
    at_third, at_middle = (rigidity.subs({"x": member.length / parts}) for parts in (3, 2))
    return bool(at_middle) and (at_third / at_middle).is_number


def over_denominators(lines: Sequence[Line], defining: Sequence[Line], n: Notation) -> tuple[list[Line], list[Line]]:
    """The results with a letter for each long factor below the bar in `defining`, and what those letters stand for."""
    below = (factor for line in defining for factor, power in line.result.factors()[1] if power < 0)
    long = list(dict.fromkeys(factor for factor in below if factor.size > LONGEST_FACTOR))
    taken = {name[0] for line in defining for name in line.result.symbols}
    letter = next((each for each in "DQZ" if each not in taken), None)
    if letter is None or n.numeric:
        return [line.alone for line in lines], []
    marks = {factor: str(number) * (len(long) > 1) for number, factor in enumerate(long, 1)}

    def shortened(value: Exact) -> Exact:
        coefficient, factors = value.factors()
        parts = ((symbol(letter + marks[each]) if each in marks else each) ** power for each, power in factors)
        return prod(parts, start=exact(coefficient))

    results = [Line.of(line.name, shortened(line.result)) for line in lines]
    return results, [Line.of(Name(letter, mark), factor) for factor, mark in marks.items()]


def opposites_named(lines: Sequence[Line], formulas: Formulas) -> list[Chain]:
    """A result that is minus an earlier one says so, in place of its value."""
    chains = []
    earlier: dict[Exact, Line] = {}
    for line in lines:
        other = earlier.get(-line.result) if line.result else None
        chains.append(formulas.chain(line) if other is None else formula(Line.of(line.name, -other.named), formulas))
        earlier[line.result] = line
    return chains


def simple_shears(shears: Iterable[Line]) -> list[Line]:
    """The V⁰ that the shears' formulas name."""
    leaves = (leaf for line in shears for leaf in line.stages[0].leaves())
    return [Line.of(leaf.name, leaf.value) for leaf in leaves if isinstance(leaf, Named) and leaf.name.upper == "0"]


def fit_beside(lines: Iterable[Line], formulas: Formulas) -> bool:
    """Whether each stage of the lines fits the room that a sketch leaves."""
    return all(width(stage) < LINE / 2 for line in lines for stage in formulas.chain(line).rights)
