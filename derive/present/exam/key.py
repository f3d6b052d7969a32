"""One problem in the key: its answers at a glance, its marked steps, and the likely mistakes."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from string import ascii_lowercase

from derive.document import Heading, Section, Table, Text, _, blocks_of, in_context, maths, typed
from derive.methods.solution.worked import Worked
from derive.model.exam import Part
from derive.present.exam import phrases
from derive.present.exam.marking import Credit
from derive.present.exam.results import Result, Wrong, results_of, telling
from derive.present.page import Contents, Page
from derive.present.phrases import bracketed
from derive.steps import Line, Step


@dataclass(frozen=True)
class MarkedPage(Page):
    """Has each step ready with its points in the margin, under the step's `id`."""

    sections: Mapping[int, Section] = field(default_factory=dict)

    def step(self, step: Step) -> Section:
        return self.sections.get(id(step)) or super().step(step)


def worth_a_glance(worked: Worked, lines: Iterable[Line]) -> list[Line]:
    """Without the zeros that nobody asked for, such as the moment at a pin."""
    asked = [line for step in worked.asked for line in step.marked]
    return [line for line in lines if line.result or line.sense or line.dimension is None or line in asked]


def glance(page: Page, lines: Sequence[Line]) -> Contents:
    chains = (
        replace(chain, note=phrases.extreme(result) or chain.note)
        for chain, result in zip(map(page.f.answer, lines), results_of(lines, page.n), strict=True)
    )
    yield page.working(chains) if lines else _("The answer is drawn in the solution.")


def margin(shares: Iterable[Credit], is_lettered: bool) -> list[Text]:
    lines = []
    for share in shares:
        assert share.points is not None
        slots = {"letter": Text((share.letter,)), "points": phrases.number(share.points).styled("strong")}
        lines.append(_("({letter})\u00a0{points}\u00a0pt", **slots) if is_lettered else _("{points}\u00a0pt", **slots))
    return lines


def written_answers(parts: Sequence[Part], shares: Sequence[Credit]) -> Contents:
    """Of the parts that no step answers."""
    for place, part in enumerate(parts):
        earned = [share for share in shares if share.part == place and share.printed is None]
        if earned or part.answer:
            title = _("Part ({letter})", letter=ascii_lowercase[place]) if len(parts) > 1 else _("Answer")
            blocks = blocks_of([Heading(title, "topic"), typed(part.answer or part.text, "statement")])
            yield Section("exam/written", blocks, margin(earned, len(parts) > 1))


def likely_mistakes(page: Page, results: Sequence[Result], wrongs: Sequence[Wrong]) -> Contents:
    if not (right := telling(results, wrongs)):
        return
    yield Heading(_("Likely mistakes"), "part")
    yield _("Each row is the problem reworked with that one slip.")
    yield _("Values that it leaves right are grey, and a column that would only repeat another is left out.")
    yield phrases.signs(bool(page.structure.bars))
    rows = [[in_context("no slip", "None").styled("strong"), *(maths(each.printed).styled("strong") for each in right)]]
    for wrong in wrongs:
        made = {each.label: each for each in wrong.results}
        rows.append([phrases.slip(page, wrong.slip), *(_against(made[each.label], each) for each in right)])
    units = [Text(), *(bracketed(maths(each.unit)) for each in right)]
    yield Table([_("Slip"), *(maths(each.name) for each in right)], rows, "lr", rules=[1], subheader=units)


def _against(made: Result, right: Result) -> Text:
    if made.number and made.unit != right.unit:
        return maths(rf"{made.printed}\,{made.unit}")
    return maths(made.printed).styled("faint") if made.printed == right.printed else maths(made.printed)
