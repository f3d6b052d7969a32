"""The results of several methods, side by side."""

from __future__ import annotations

from derive.document import Heading, Table, _, in_context, maths
from derive.methods.solution.comparison import Comparison
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.page import Contents, Page, presents


@presents(Comparison)
def comparison(step: Comparison, page: Page) -> Contents:
    yield Heading(_("The methods compared"))
    yield _(
        "Each column is what that method leads to, and they agree exactly. Forces are positive to the right and up, "
        "moments clockwise and bar forces in tension; those that are zero are left out."
    )
    if "moment-distribution" in step.methods:
        yield _("For moment distribution the values are those that its table converges to.")
    heads = {
        "force": in_context("a method", "Force"),
        "slope-deflection": _("Slope-deflection"),
        "moment-distribution": _("Moment distribution"),
        "stiffness": in_context("a method", "Stiffness"),
        "virtual-work": _("Virtual work"),
        "castigliano": _("Castigliano"),
        "joints": in_context("a method", "Joints"),
        "sections": in_context("a method", "Sections"),
        "conjugate-beam": _("Conjugate beam"),
        "moment-area": _("Moment-area"),
        "double-integration": _("Double integration"),
        "macaulay": _("Macaulay"),
        "three-moment": _("Three-moment"),
    }
    rows = []
    for row in step.rows:
        first, values = row[0], [page.formula(line.result, line.dimension) for line in row]
        cells = list(map(maths, values))
        if width("".join(f"${value}$" for value in values)) >= 0.9 * LINE:  # printed once, in its shortest form
            cells = [maths(min(sorted(values), key=len)), *[_("the same")] * (len(row) - 1)]
        assert first.name is not None
        name, is_number = page.maths(first.name), page.n.shown(first.result, first.dimension).is_number
        rows.append([phrases.with_unit(page, name, first.dimension) if is_number else name, *cells])
    if rows:
        yield Table([_("Quantity"), *(heads[method] for method in step.methods)], rows, "lr")
