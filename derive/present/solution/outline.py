"""The order of a solution's parts and steps."""

from __future__ import annotations

from derive.document import Heading, MakeUp, _
from derive.mechanics.loading import Loading
from derive.methods.solution.combining import CaseWorked
from derive.methods.solution.standard_steps import Diagrams
from derive.methods.solution.worked import Worked
from derive.model.rounding import FIGURES
from derive.present import phrases
from derive.present.page import Contents, Page, part
from derive.present.particulars import drawn_for
from derive.present.solution.answers import answers
from derive.present.solution.statement import statement


def solution(page: Page, worked: Worked) -> Contents:
    """For writers other than LaTeX, which takes this order from solution.tex.j2."""
    yield from statement(page, worked)
    yield from steps(page, worked)
    yield from answers(page, worked)


@part("shared/steps")
def steps(page: Page, worked: Worked) -> Contents:
    yield Heading(_("Solution"), "part")
    if worked.is_rounded:
        yield _(
            "The lengths hold many different square roots, so in each member's stiffness the root is rounded to "
            "{figures} figures. The results are correct to the figures printed, but are not exact closed forms.",
            figures=FIGURES,
        )
    if not any(isinstance(step, Diagrams) for step in worked.steps):  # which would say it beside the diagrams
        yield drawn_for(page, Loading(page.structure, page.problem.loads))
    yield from map(page.step, worked.opening)
    if worked.is_loaded:
        is_compared = len(worked.derivations) > 1
        if page.problem.cases and worked.derivations[0].steps:
            yield Heading(_("All the loads together, unfactored"), "part")
        for method, own in worked.parts:
            if is_compared:
                yield Heading(_("By {method}", method=phrases.method(method)), "part")
            yield from map(page.step, own)
        if is_compared:
            yield Heading(_("Results"), "part")
        first_case = next((step for step in worked.closing if isinstance(step, CaseWorked)), None)
        for step in worked.closing:
            if step is first_case and worked.derivations[0].steps:
                yield Heading(_("By load case"), "part")
            yield page.step(step)
    yield from map(page.step, worked.supplement.steps)
    yield MakeUp("no break")  # the answers never stand alone on a page
