"""The box of answers."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Box, Chain, Content, Heading, Paragraph, _, blocks_of, standing
from derive.methods.end_moments.reworked import Reworked
from derive.methods.solution.worked import Worked
from derive.model.datum import datums_of
from derive.present import phrases
from derive.present.asked import conventions, searches
from derive.present.page import Contents, Page, part
from derive.present.peaks import distance
from derive.present.results import Result, results
from derive.present.solution.balanced import measured_from


@part("shared/answers")
def answers(page: Page, worked: Worked, boxed: bool = True) -> Contents:
    """Unless they are `boxed`, just the lines."""
    shown = [line for line in worked.own_answers if not searches.is_remark(worked, line)]
    own = [_chain(page, worked, each) for each in results(page, worked, shown)]
    further = []
    if worked.supplement.steps:
        from derive.present.influence import answers as influence

        equations = influence.equations(worked, page.n, alone=not boxed) if page.problem.influence else []
        further = list(influence.answers(page, worked, equations, is_beside=bool(own)))
    lines: list[Content] = [Heading(_("Under the given loads alone"), "group")] if own and further else []
    if table := worked.governing:
        from derive.present.combinations import governing

        lines = [Heading(_("Under all the loads, unfactored"), "group")] if own else []
        further = [*governing.answers(page, table), *further]
    lines += [page.working(own, columns=4 if len(own) == 4 else 3)] if own else []
    if not boxed:
        yield from (*lines, *_stability(page), *conventions.notes(page, worked), *further)
    elif own or further or datums_of(page.structure):
        notes = (Paragraph(style="small"), *_signs(page, worked), *conventions.notes(page, worked))
        yield Box(blocks_of([*lines, *notes, *further]), _("Answers"))


def _chain(page: Page, worked: Worked, result: Result) -> Chain:
    searched = searches.answer(page, worked, result.line)
    if (largest := worked.largest) and result.line == largest.answer and not largest.node:
        n = page.n if largest.is_exact and not largest.is_valued else page.n.decimal
        node = page.label(largest.member.first.name)
        result = replace(result, note=_("at {distance} from {node}", distance=distance(n, largest.at), node=node))
    return searched or replace(page.f.answer(result.line), left=result.name.in_maths, note=result.note)


def _stability(page: Page) -> Contents:
    if datums_of(page.structure):
        yield _("{Structure} is stable only under these loads.", structure=phrases.structure(page))
        yield measured_from(page)


def _signs(page: Page, worked: Worked) -> Contents:
    yield from _stability(page)
    if any(isinstance(step, Reworked) and step.sums != "exact" for step in worked.steps):
        yield _("These are the exact values, which the sums of the distribution table approach.")
    if worked.end_moments:
        yield standing(_("A positive end moment acts clockwise on the member."))
    if worked.support_moments:
        yield standing(_("A bending moment at a support is positive if it sags."))
    is_unsigned = any(line.sense and line.result and page.sign(line.result) is None for line in worked.answers)
    if is_unsigned and not page.is_grid:
        yield _("A result with no arrow is positive to the right, upwards, clockwise or in tension.")
