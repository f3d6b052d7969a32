"""The load cases and combinations as the problem gives them."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Paragraph, Text, _, listed, maths, typed
from derive.document.text import SPACE
from derive.model import Load
from derive.model.combinations import Combination
from derive.notation.givens import as_given
from derive.present.page import Contents, Page
from derive.present.solution.loads import described


def load_cases(page: Page) -> Contents:
    problem = page.problem
    if not problem.cases:
        return
    for case in problem.cases:
        carried, imposed = _described(page, problem.loads_of(case.name))
        yield Paragraph()
        if carried:
            yield _("The load case {name} is {loads}.", name=named(case.name), loads=carried)
        if imposed:
            yield _("In the load case {name}, {clauses}.", name=named(case.name), clauses=imposed)
    carried, imposed = _described(page, problem.loads_of_no_case)
    if carried or imposed:
        yield Paragraph()
        yield _("Outside the load cases, it carries {loads}.", loads=carried) if carried else Text()
        yield _("Outside the load cases, {clauses}.", clauses=imposed) if imposed else Text()
    for each in problem.combinations:
        yield Paragraph()
        yield _("The combination {name} is {sum}.", name=named(each.name), sum=factored_sum(page, each))
    yield Paragraph()


def named(name: str) -> Text:
    return typed(name).styled("emphasis")


def factored_sum(page: Page, combination: Combination) -> Text:
    terms: list[Text] = []
    for name, factor in combination.factors:
        sign = "-" if factor.sign() == -1 else "+"
        size = -factor if sign == "-" else factor
        number = as_given(page.n, size, None)
        if len(page.n.printer.addends(size)) > 1:
            number = f"({number})"
        lead = maths(sign) if terms or sign == "-" else Text()
        case = _("case {number}", number=named(name)) if name[0].isdigit() else named(name)
        terms.append(SPACE.join([lead, maths(rf"{number}\ \times") if size != 1 else Text(), case]))
    return SPACE.join(terms)


def _described(page: Page, loads: tuple[Load, ...]) -> tuple[Text, Text]:
    carried, imposed = described(replace(page, subject=replace(page.problem, loads=loads)))
    return listed(carried), listed(imposed)
