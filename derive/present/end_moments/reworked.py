"""Working that goes on from the sums of a distribution table, with the exact values beside it."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import TypeVar, cast

from derive.document import Chain, _, maths
from derive.methods.end_moments.reworked import Reworked
from derive.notation.width import LINE, width
from derive.present.end_moments.chains import decimal_if_tapered
from derive.present.page import Page
from derive.steps import Line

S = TypeVar("S", bound=Reworked)


def as_worked(step: S, page: Page) -> tuple[S, Page]:
    """The working to print, and its notation: what comes from rounded sums is in decimals."""
    page = decimal_if_tapered(page)
    if step.sums != "exact" and not page.n.numeric:
        n = replace(page.n, printer=replace(page.n.printer, numeric=True, decimals=None))  # 8P/3 is not 3P
        if step.sums != "valued":  # decimals would bring in the values, which the table has not used
            n = replace(n, printer=replace(n.printer, assumptions=replace(n.assumptions, values={})))
        page = replace(page, n=n)
    return cast(S, step.from_table or step), page


def beside_exact(step: Reworked, page: Page, chains: Iterable[Chain], exact: Iterable[Line]) -> list[Chain]:
    """Each chain with the exact value as the answers give it, unless that reads the same or is too long."""
    if step.sums == "exact":
        return list(chains)
    page, noted = as_worked(step, page)[1] if step.sums == "valued" else decimal_if_tapered(page), []
    for chain, line in zip(chains, exact, strict=True):
        line = replace(line, result=page.n.valued(line.result)) if step.sums == "valued" else line
        forms = replace(page.f, n=page.n.slashed).answer(line).rights
        short = [text for text in (" = ".join(forms), forms[-1]) if width(text) < LINE / 2.5]
        is_same = re.search(rf"(?<![-\d.]){re.escape(page.f.answer(line).rights[-1])}$", chain.rights[-1])
        if short and not is_same:
            chain = replace(chain, note=_("(exact: {value})", value=maths(short[0])))
        noted.append(chain)
    return noted
