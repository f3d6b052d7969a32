"""How much of a line of working the two methods print, and in what numbers."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from math import floor, log10

from derive.document import Chain, Working
from derive.exact import Exact
from derive.model import End, Member
from derive.present.page import Page
from derive.steps import Line

LONGEST = 14  # terms in a value that is still worth putting into a formula


def decimal_if_tapered(page: Page) -> Page:
    """Where a taper brings in numbers such as ln 2, the working is done in decimals."""
    members = page.structure.members
    plain = [_is_plain_taper(each, part.EI) for each in members for part in each.stretches if "x" in part.EI.symbols]
    return replace(page, n=page.n.decimal) if plain and all(plain) and not page.n.values else page


def _is_plain_taper(member: Member, rigidity: Exact) -> bool:
    """Whether its shape holds no symbol, so that its integrals are numbers times powers of L and EI."""
    at_third, at_middle = (rigidity.subs({"x": member.length / parts}) for parts in (3, 2))
    return bool(at_middle) and (at_third / at_middle).is_number


def to_places(page: Page, lines: Iterable[Line], places: int) -> Page:
    """With which guarded results show all the decimal places that a table takes from them."""
    printer, results = page.n.printer, (page.n.valued(line.result) for line in lines)
    largest = max((abs(float(result)) for result in results if result.is_number), default=0)
    if not (page.n.numeric and largest and places):
        return page
    decimals = printer.decimals if printer.decimals is None else max(printer.decimals, places - 1, 1)
    figures = max(printer.figures, places + floor(log10(largest)))
    return replace(page, n=replace(page.n, printer=replace(printer, figures=figures, decimals=decimals)))


def has_constants(lines: Iterable[Line]) -> bool:
    """Whether a result holds a logarithm or the like, which reads better as a decimal."""
    return any(atom.function not in ("", None, "sqrt") for line in lines for atom in line.result.atoms)


def are_long(page: Page, lines: Iterable[Line]) -> bool:
    """Whether the results are too long to be put into further formulas."""
    values = (page.n.shown(line.result, line.dimension) for line in lines)
    return not page.n.numeric and any(value.symbols and value.size > LONGEST for value in values)


def abridged(page: Page, line: Line, always: bool = False) -> Line:
    return line.alone if always or page.is_brief else line


def worked(page: Page, lines: Iterable[Line], columns: int = 3) -> Working:
    return page.working([abridged(page, line) for line in lines], columns)


def by_formula(page: Page, line: Line) -> Chain:
    """In terms of earlier results, without their long values put in."""
    assert line.name is not None
    return Chain(page.formula(line.name), (page.fv.term(line.stages[0]),))


def equal_ends_joined(page: Page, lines: Mapping[End, Line], chain_of: Callable[[Line], Chain]) -> Iterator[Chain]:
    """One chain for both ends of a member where their results are equal."""
    groups: dict[tuple[str, Exact], list[Line]] = {}
    for end, line in lines.items():
        groups.setdefault((end.member, line.result), []).append(line)
    for first, *others in groups.values():
        chain = chain_of(first)
        yield replace(chain, rights=(*(page.formula(each.name) for each in others if each.name), *chain.rights))
