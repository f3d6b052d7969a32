"""The final forces, as those of the loads plus those of the redundants."""

from __future__ import annotations

from collections.abc import Sequence

from derive.document import Heading, Table, Text, Working, _, maths, plural
from derive.methods.force.steps import Superposition
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.steps import FORCE, Line, Named


@presents(Superposition)
def superposition(step: Superposition, page: Page) -> Contents:
    def rule(letter: str) -> Text:
        added = rf"\sum {letter.lower()}_i X_i"
        if step.first and step.count == 1:
            added = f"{letter.lower()}_1 {'X_1' if page.settings.notation == 'numbered' else page.formula(step.first)}"
        return maths(f"{letter} = {letter}_0 + {added}")

    def shown(lines: Sequence[Line]) -> Working:
        is_short = page.is_brief or (step.count > 6 and not page.is_full)
        return page.working((line.alone if is_short else line for line in lines), valued=True)

    yield Heading(_("Superposition"))
    yield plural(
        "Each force is its value under the loads, plus what the redundant adds.",
        "Each force is its value under the loads, plus what the redundants add.",
        step.count,
    )
    yield _("For the reactions, {rule}:", rule=rule("R"))
    # A reaction that is zero, or is just a redundant by name, needs no working.
    yield shown([x for x in step.reactions if x.result and not isinstance(x.stages[0], Named)] or step.reactions)
    if step.end_moments:
        if page.structure.kind == "beam":
            yield _("The bending moments at the joints, sagging positive, are {rule}:", rule=rule("M"))
        else:
            yield _(
                "The bending moments are {rule}. An end moment, clockwise on the member and named by the near end "
                "first, equals the bending moment at the member's first node, and is its negative at the second:",
                rule=rule("M"),
            )
        yield shown(step.end_moments)
    if step.bars:
        yield _("The bar forces are {rule}:", rule=rule("N"))
    if len(step.bars) > 3:
        with_sums = not page.is_brief and step.count <= 3
        rows = []
        for bar, line in zip(page.structure.bars, step.bars, strict=True):
            sums = [maths(page.fv.giving(line.stages[0], page.formula(line.result, FORCE)))] if with_sums else []
            rows.append([page.label(bar.name), *sums, phrases.sensed(page, line)])
        header = [_("Bar"), *[rule("N")] * with_sums, phrases.with_unit(page, _("Final force"), FORCE)]
        yield Table(header, rows, "llr" if with_sums else "lr")
    elif step.bars:
        yield shown(step.bars)
