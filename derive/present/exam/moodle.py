"""The words of a Moodle question."""

from collections.abc import Sequence

from derive.document import Text, _
from derive.document.text import SPACE
from derive.methods.solution.likely_mistakes import Slip
from derive.model.exam import DIAGRAMS, Part
from derive.present.exam import phrases
from derive.present.exam.questions import question
from derive.present.page import Contents, Page
from derive.present.solution import givens
from derive.present.solution.load_cases import load_cases
from derive.present.solution.statement import statement


def name(number: int, variant: int) -> Text:
    return _("Problem {number}, variant {variant}", number=number, variant=str(variant).zfill(3))


def figure() -> Text:
    return _("The structure, with its supports, loads and dimensions")


def data(page: Page) -> Contents:
    """The statement; or if the instructor has written that, the values that follow it."""
    if not page.problem.statement:
        yield from statement(page, task=Text(), drawn=False)
    else:
        yield from givens.properties(page)
        yield from givens.values(page)
        yield from load_cases(page)


def task(page: Page, parts: Sequence[Part]) -> Contents:
    """Only what a number can answer."""
    problem, kinds = page.problem, [part.kind for part in parts]
    for part in parts:
        if part.kind not in ("written", *DIAGRAMS):
            yield from question(page, part, kinds, by_sign=True)
    if "degree" in kinds:
        yield _("The degree is $i$.")
    if page.structure.kind == "beam" and not problem.grid and {"diagrams", "moment diagram"} & set(kinds):
        yield _(r"$M_{\mathrm{max}}$ and $M_{\mathrm{min}}$ are the extreme bending moments, with sagging positive.")
    if "influence lines" in kinds and not (problem.envelope or problem.moving):
        yield _(r"$\eta$ stands for an ordinate of an influence line.")
    yield _("Enter each value with its sign, in the unit shown.")
    yield phrases.signs(bool(page.structure.bars), bool(problem.grid))


def feedback(page: Page, slips: Sequence[Slip | None]) -> Text:
    """None stands for the right size with the wrong sign."""
    names = [phrases.slip(page, slip) for slip in slips if slip]
    sentences = [_("A likely slip: {slip}.", slip=each) for each in names[:1]]
    sentences += [_("Or: {slip}.", slip=each) for each in names[1:]]
    return SPACE.join([*sentences, _("The size is right: check the sign.") if None in slips else Text()])
