"""The order of a solution's parts and steps."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

from derive.document import Heading, Text, _
from derive.methods.worked import Worked
from derive.present import phrases
from derive.present.page import Contents, Page, part
from derive.present.solution.answers import answers
from derive.present.solution.statement import statement
from derive.steps import Step


def solution(page: Page, worked: Worked) -> Contents:
    """For writers other than LaTeX, which takes this order from solution.tex.j2."""
    yield from statement(page, worked)
    yield from steps(page, worked)
    yield from answers(page, worked)


@part("shared/steps")
def steps(
    page: Page,
    worked: Worked,
    margin: Callable[[Step], Sequence[Text]] | None = None,
    notes: Callable[[Step], str] | None = None,
) -> Contents:
    """`margin` gives the lines beside a step's heading. A template gives `notes` instead, in its own markup."""

    def sections(steps: Iterable[Step]) -> Contents:
        for step in steps:
            if notes and (note := notes(step)):
                yield page.insert("shared/note", note=note)
            yield page.step(step, margin(step) if margin else ())

    yield Heading(_("Solution"), "part")
    yield from sections(worked.opening)
    if worked.is_loaded:
        is_compared = len(worked.derivations) > 1
        for method, own in worked.parts:
            if is_compared:
                yield Heading(_("By {method}", method=phrases.method(method)), "part")
            yield from sections(own)
        if is_compared:
            yield Heading(_("Results"), "part")
        yield from sections(worked.closing)
    yield from sections(worked.supplement.steps)
