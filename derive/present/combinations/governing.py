"""The table of results, and the values that govern."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Heading, Paragraph, Table, Text, _, listed, maths, plural, standing, typed
from derive.document.text import SPACE
from derive.methods.solution.combining import Governing
from derive.notation.letters import upright
from derive.notation.width import width
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.solution.load_cases import named
from derive.steps import LENGTH, Line

LONGEST = 30  # widths of a digit; a longer formula gives way to its number


@presents(Governing)
def table(step: Governing, page: Page) -> Contents:
    count, is_compared = len(step.cases[0].results), len(step.combinations) > 1
    if not count and not step.rows:
        return
    yield Heading(_("Governing values") if is_compared else _("Results of the load cases"))
    yield standing(
        _("Forces and displacements are positive to the right and up, moments clockwise and bar forces in tension.")
    )
    yield standing(_("Results that are zero throughout, or only repeat another at the same joint, are left out."))
    if len(step.rows) > count:
        yield standing(_("A member's extremes are those of each combination's own diagram, with the signs used there."))
    if is_compared:
        yield standing(
            _("A star marks the largest size in each sense, and the last column names the combination that gives it.")
        )
    rows = []
    for index in range(max(count, len(step.rows))):
        row = step.rows[index] if step.rows else None
        line = row.line if row else step.cases[0].results[index]
        cells = [_cell(page, each.results[index]) if index < count else Text() for each in step.cases]
        marked = (row.governing or ()) if row and is_compared else ()
        cells += [_cell(page, each, place in marked) for place, each in enumerate(row.lines if row else ())]
        if row and is_compared:
            cells.append(listed(typed(step.combinations[place].name) for place in marked) or _("open"))
        rows.append([_heading(page, line), *cells])
    header = [_("Result"), *(typed(each.name) for each in (*step.cases, *step.combinations))]
    align = "l" + "r" * (len(header) - 1) + "l"
    yield Table([*header, *[_("Governs")] * is_compared], rows, align, rules=[count] if 0 < count < len(rows) else [])
    if by_size := [page.maths(row.line.named.name) for row in step.rows if row.is_by_size]:
        yield _("For {results}, each combination gives its moment of largest size.", results=listed(by_size))
    yield from _left_open(page, step)
    if is_compared and not page.n.numeric and page.n.values:
        yield _("The comparison is made at the given values.")


def _left_open(page: Page, step: Governing) -> Contents:
    if undecided := [page.maths(row.line.named.name) for row in step.rows if row.governing is None]:
        yield plural(
            "The governing value of {results} is left open: it depends on the relative sizes of the symbols.",
            "The governing values of {results} are left open: they depend on the relative sizes of the symbols.",
            len(undecided),
            results=phrases.shortened(undecided),
        )
    if members := [name for each in step.combinations for name, pair in each.extremes.items() if None in pair]:
        members = list(dict.fromkeys(members))
        yield _("The symbols leave open where the moment peaks in {members}.", members=phrases.names(page, members))


def _title(step: Governing) -> Text:
    if len(step.combinations) > 1:
        return _("Governing values of the combinations")
    return _("Under the combination {name}", name=named(step.combinations[0].name))


def answers(page: Page, step: Governing) -> Contents:
    """For the box."""
    found, remarks = step.answers, list(_left_open(page, step))
    if found or remarks:
        yield Heading(_title(step), "group")
    if not found:
        yield from remarks
        return
    notes = [phrases.bracketed(typed(name)) if len(step.combinations) > 1 else Text() for _line, name in found]
    yield page.working([replace(page.f.answer(x[0]), note=note) for x, note in zip(found, notes, strict=True)], 2)
    yield Paragraph(style="small")
    yield marks(any(len(row.governing or ()) > 1 for row in step.rows))
    for row in (each for each in step.rows if each.is_by_size and len(step.combinations) > 1):
        pairs = zip(row.lines, step.combinations, strict=True)
        values = listed(SPACE.join([_cell(page, line), phrases.bracketed(typed(x.name))]) for line, x in pairs)
        yield _(
            "The moment of largest size in each combination, {name}, is {values}.",
            name=_heading(page, row.line),
            values=values,
        )
    yield from remarks


def marks(may_reverse: bool) -> Text:
    if may_reverse:
        return _("The mark $d$ is for the factored value of largest size, and $r$ for the largest in the other sense.")
    return _("The mark $d$ is for the factored value of largest size.")


def _is_valued(page: Page, line: Line) -> bool:
    return page.n.numeric and line.result.subs(page.n.values).is_number


def _heading(page: Page, line: Line) -> Text:
    name = page.maths(line.named.name)
    if not _is_valued(page, line):
        return name
    if line.dimension == LENGTH and page.n.small_unit:
        return SPACE.join([name, phrases.bracketed(maths(upright(page.n.small_unit[0])))])
    return phrases.with_unit(page, name, line.dimension)


def _cell(page: Page, line: Line | None, governs: bool = False) -> Text:
    if line is None:
        return _("open")
    n, value = page.n.slashed, line.result
    if _is_valued(page, line):
        value = n.valued(value) * (n.small_unit[1] if line.dimension == LENGTH and n.small_unit else 1)
    text = n.number(value, line.dimension)
    if width(text) > LONGEST:
        text = n.evaluated(value, line.dimension) or n.decimal.exact(value)
    return maths(rf"{{\star}}\ {{{text}}}" if governs else text)
