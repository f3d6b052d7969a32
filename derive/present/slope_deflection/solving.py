"""The solution of the equations, and the end moments that it gives."""

from collections.abc import Sequence
from dataclasses import replace
from math import prod

from derive.document import Chain, Heading, Working, _, plural
from derive.exact import Exact, exact, symbol
from derive.methods.slope_deflection.steps import BackSubstitution, Solving
from derive.present.elimination import one_by_one, solved, system
from derive.present.end_moments.chains import abridged, are_long, by_formula, decimal_if_tapered
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page, presents
from derive.steps import Line, Name

MOST_IN_MATRIX = 8  # unknowns
MOST_WORKED = 24  # end moments
LONGEST_FACTOR = 5  # terms


@presents(Solving)
def solving(step: Solving, page: Page) -> Contents:
    page, elimination = decimal_if_tapered(page), step.elimination
    count, is_gaussian = len(elimination.unknowns), elimination.way == "matrix"
    yield Heading(plural("Solving for the unknown", "Solving for the unknowns", count))
    changes = _("with the end moments put in")
    if elimination.unknowns[-1].letter == "Delta":
        changes = _("with the end moments put in and the sway equations changed in sign")
    if count > MOST_IN_MATRIX:
        yield _("{Changes}, these are the rows of the stiffness matrix, which is symmetric:", changes=changes)
        yield one_by_one(page, elimination.equations)
    elif count > 1:
        if count <= 3 and not page.is_brief:  # the step before has collected them
            yield _("The coefficients form the stiffness matrix, which is symmetric:")
        else:
            yield _("{Changes}, the coefficients form the stiffness matrix, which is symmetric:", changes=changes)
        yield from system(page, elimination.matrix, elimination.unknowns, elimination.right)
    if is_gaussian and are_long(page, elimination.lines):
        results, letters = _over_denominators(step.unscaled or elimination.lines, elimination.lines)
        yield from (_("Gaussian elimination gives"), page.working(results, 1))
        if letters:
            yield from (_("where"), page.working(letters, 1))
    elif is_gaussian and step.unscaled and page.n.valued(step.scale) == step.scale:
        yield _("Gaussian elimination gives")
        yield page.working(replace(line.alone, sense=None, dimension=None) for line in step.unscaled)
    elif count == 1 and step.unscaled and not (page.is_brief or are_long(page, step.unscaled)):
        yield page.working([*elimination.lines, _unscaled(page, step.unscaled[0])], 2, valued=True)
    else:
        yield from solved(page, elimination)
        if step.unscaled and not are_long(page, step.unscaled) and (count <= MOST_IN_MATRIX or page.is_full):
            yield from (_("that is,"), Working([_unscaled(page, line) for line in step.unscaled]))


def _unscaled(page: Page, line: Line) -> Chain:
    assert line.name is not None
    n = page.n
    number = n.evaluated(line.result, line.dimension) if n.numeric else None
    if number and n.needs_values(line.result):
        return Chain(n.name(line.name), (number,))
    if not number or not line.result:
        return Chain(n.name(line.name), (n.exact(line.result),))
    name, is_converted = n.name(line.name), number != n.evaluated(line.result, line.dimension, is_movement=False)

    def written(f: Formulas) -> Chain:
        unconverted = [f.n.with_unit(n.valued(line.result), line.dimension)] if is_converted else []
        return Chain(name, (*[f.n.exact(line.result)] * bool(line.result.symbols), *unconverted, number))

    return page.f.with_enough_figures(written)


@presents(BackSubstitution)
def end_moments(step: BackSubstitution, page: Page) -> Contents:
    page = decimal_if_tapered(page)
    yield Heading(_("End moments"))
    if not are_long(page, step.lines):
        yield _("Put the solution back into the slope-deflection equations.")
        yield _("A positive moment is clockwise on the member.")
        are_many = len(step.lines) > MOST_WORKED and not page.is_full
        yield page.working((abridged(page, line, are_many) for line in step.lines), valued=True)
        return
    yield _("Putting the solution back into the slope-deflection equations gives")
    chains: list[Line | Chain] = []
    earlier: dict[Exact, Line] = {}
    for line in _over_denominators(step.lines, step.solution if are_long(page, step.solution) else ())[0]:
        opposite = earlier.get(-line.result) if line.result else None
        chains.append(line if opposite is None else by_formula(page, Line.of(line.name, -opposite.named)))
        earlier[line.result] = line
    yield page.working(chains, 1)


def _over_denominators(lines: Sequence[Line], defining: Sequence[Line]) -> tuple[list[Line], list[Line]]:
    """The results with a letter for each long factor below the bar in `defining`, and what those letters stand for."""
    below = (factor for line in defining for factor, power in line.result.factors()[1] if power < 0)
    long = list(dict.fromkeys(factor for factor in below if factor.size > LONGEST_FACTOR))
    taken = {name[0] for line in defining for name in line.result.symbols}
    letter = next((each for each in "DQZ" if each not in taken), None)
    if letter is None:
        return [line.alone for line in lines], []
    marks = {factor: str(number) * (len(long) > 1) for number, factor in enumerate(long, 1)}

    def shortened(value: Exact) -> Exact:
        coefficient, factors = value.factors()
        parts = ((symbol(letter + marks[each]) if each in marks else each) ** power for each, power in factors)
        return prod(parts, start=exact(coefficient))

    results = [Line.of(line.name, shortened(line.result)) for line in lines]
    return results, [Line.of(Name(letter, mark), factor) for factor, mark in marks.items()]
