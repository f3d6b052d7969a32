"""The end moments that the tables give, how close they are to the exact ones, and the joints' movements."""

from dataclasses import replace
from fractions import Fraction
from math import ceil

from derive.document import Heading, _, maths, standing
from derive.methods.moment_distribution.precision import places_for
from derive.methods.moment_distribution.steps import FinalMoments, Movements
from derive.present.end_moments.chains import worked
from derive.present.end_moments.reworked import as_worked, beside_exact
from derive.present.moment_distribution.tables import entry
from derive.present.page import Contents, Page, presents


@presents(FinalMoments)
def end_moments(exact: FinalMoments, given: Page) -> Contents:
    step, page = as_worked(exact, given)
    yield Heading(_("End moments"))
    if step.is_distributed:
        yield {
            0: standing(
                _("The table's sums are the end moments, clockwise on the member:"),
                later=_("The table's sums are the end moments:"),
            ),
            1: _("The table's sums are the end moments of the left half. Their mirror images have the signs reversed:"),
            -1: _("The table's sums are the end moments of the left half. Their mirror images have the same signs:"),
        }[step.plan.fold.sense]
    else:
        yield _("The exact end moments, clockwise on the member, are")
    chains = [page.fv.chain(replace(line, guarded=exact.sums != "exact")) for line in step.lines]
    yield page.working(chains if exact.deviation is not None else beside_exact(exact, given, chains, exact.lines), 4)
    if exact.sums != "exact":
        yield from _closeness(exact)
    elif step.is_distributed:
        yield _("These moments are exact: further cycles or figures would not change them.")


def _closeness(step: FinalMoments) -> Contents:
    yield standing(
        _("The exact moments are those that the distribution would reach if it went on for ever, unrounded.")
    )
    if step.deviation:
        places = places_for(100 * step.deviation, 2)
        percent = entry(Fraction(ceil(100 * step.deviation * 10**places), 10**places), places, trimmed=True)
        yield _("No sum misses its exact value by more than {part} of the largest moment.", part=maths(percent + r"\%"))
    yield standing(
        _(
            "The working goes on from the sums, with any exact value that differs beside it. The diagrams and answers "
            "use the exact values."
        ),
        later=_("The working goes on from the sums; the diagrams and answers use the exact values."),
    )


@presents(Movements)
def movements(step: Movements, page: Page) -> Contents:
    step, page = as_worked(step, page)
    yield Heading(_("Movements of the joints"))
    if step.turns:
        yield _("A joint turns each time it is released.")
        yield _("Its rotation is $M^d$, the sum of all its entries in the rows Dist., over its total stiffness $K$.")
        if step.distributed:
            yield _("The entries of an assumed sway count $c$ times:")
        yield worked(page, [*step.distributed, *step.turns])
    if step.sways:
        yield _("A sway is its assumed size times its multiple:")
        yield worked(page, step.sways)
