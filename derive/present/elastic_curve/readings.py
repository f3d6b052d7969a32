"""Displacements read off the elastic curve, each in the words of the method that found it."""

from __future__ import annotations

from itertools import compress
from typing import assert_never

from derive.document import Heading, _, listed
from derive.methods.conjugate_beam.reactions import ConjugateStatics
from derive.methods.double_integration.solved import SolvedCurve
from derive.methods.elastic_curve.readings import Reading, Survey
from derive.methods.macaulay.curve import BracketCurve
from derive.methods.moment_area.tangents import Tangents
from derive.present import conjugate_beam, double_integration, macaulay, moment_area, phrases
from derive.present.page import Contents, Page, presents
from derive.steps import Named


@presents(Reading)
def reading(step: Reading, page: Page) -> Contents:
    find, is_renamed = step.find, isinstance(step.answer.stages[0], Named)
    yield Heading(phrases.displacement_title(page, find))
    if find.component == "dx":
        if step.value:
            yield _(
                "Bending moves no point along the beam, "
                "so this movement comes from the supports and the change of length alone:"
            )
        else:
            yield _("Bending moves no point along the beam, so this point stays where it is:")
        yield page.working(step.lines, columns=1)
    elif not step.lines:
        yield _("This was found above:") if step.value else _("This is known from above:")
    else:
        match step.work:
            case Tangents():
                yield from moment_area.read(page, step.work, step)
            case ConjugateStatics():
                yield from conjugate_beam.read(page, step.work, step)
            case SolvedCurve():
                yield from double_integration.read(page, step.work, step)
            case BracketCurve():
                yield from macaulay.read(page, step.work, step)
            case _:
                assert_never(step.work)
    if not step.lines:
        yield page.working([step.answer])
    elif is_renamed:
        yield _("So the answer is")
        yield page.working([page.f.answer(step.answer)])


@presents(Survey)
def survey(step: Survey, page: Page) -> Contents:
    letters = {line.named.name.letter for line in step.lines}
    found = listed(compress((_("rotations"), _("deflections")), ("theta" in letters, "Delta" in letters)))
    if page.problem.finds:
        yield Heading(_("{Displacements} at the other nodes", displacements=found))
    else:
        yield Heading(_("{Displacements} at the nodes", displacements=found))
    match step.work:
        case Tangents():
            yield from moment_area.surveyed(page, step.work, step.lines)
        case ConjugateStatics():
            yield from conjugate_beam.surveyed(page, step.lines)
        case SolvedCurve():
            yield _("The equations give these at the nodes. A clockwise rotation is minus the slope.")
            yield double_integration.values(page, step.work, step.lines)
        case BracketCurve():
            yield _("The equations give these at the nodes. A clockwise rotation is minus the slope.")
            yield macaulay.values(page, step.work, step.lines)
        case _:
            assert_never(step.work)
