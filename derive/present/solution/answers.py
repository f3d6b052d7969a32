"""The box of answers."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Box, Chain, Content, Heading, Paragraph, _, blocks_of
from derive.methods.worked import Worked
from derive.present.asked import conventions, searches
from derive.present.page import Contents, Page, part
from derive.steps import Line


@part("shared/answers")
def answers(page: Page, worked: Worked, boxed: bool = True) -> Contents:
    """Unless they are `boxed`, just the lines."""
    own = [chain for line in worked.own_answers for chain in _answer(page, worked, line)]
    further = []
    if worked.supplement.steps:
        from derive.present.influence import answers as influence  # slow to import, and seldom needed

        equations = influence.equations(worked, page.n, alone=not boxed) if page.problem.influence else []
        further = list(influence.answers(page, worked, equations, is_beside=bool(own)))
    lines: list[Content] = [Heading(_("Under the given loads alone"), "group")] if own and further else []
    lines += [page.working(own, columns=4 if len(own) == 4 else 3)] if own else []
    if not boxed:
        yield from (*lines, *conventions.notes(page, worked), *further)
    elif own or further:
        notes = (Paragraph(style="small"), *_signs(page, worked), *conventions.notes(page, worked))
        yield Box(blocks_of([*lines, *notes, *further]), _("Answers"))


def _answer(page: Page, worked: Worked, line: Line) -> list[Chain]:
    largest = worked.largest
    if largest and line == largest.answer and largest.node:
        return [replace(page.f.answer(line), note=_("at {node}", node=page.label(largest.node)))]
    if largest and line == largest.place:
        start = _("from {node}", node=page.label(largest.member.first.name))
        return [] if largest.node else [replace(page.f.answer(line), left=_("at $x$").in_maths, note=start)]
    return [searches.answer(page, worked, line) or page.f.answer(line)]


def _signs(page: Page, worked: Worked) -> Contents:
    if worked.end_moments:
        yield _("A positive end moment acts clockwise on the member.")
    is_unsigned = any(line.sense and line.result and page.sign(line.result) is None for line in worked.answers)
    if is_unsigned and not page.is_grid:
        yield _("A result with no arrow is positive to the right, upwards, clockwise or in tension.")
