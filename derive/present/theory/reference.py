"""The reference tables."""

from typing import assert_never

from derive import model
from derive.document import Chart, Heading, MakeUp, Paragraph, Table, Text, _, maths
from derive.figures.methods.reference import diagram, span
from derive.methods.theory.deflections import DeflectionTable
from derive.methods.theory.fixed_ends import FixedEndTable
from derive.methods.theory.product_table import ProductFormula, ProductTable
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import equals, stacked


@presents(FixedEndTable)
def fixed_end_moments(step: FixedEndTable, page: Page) -> Contents:
    yield Paragraph(style="unbroken")
    yield _(
        "The tables give the moments that the supports put on a uniform member of span $L$, from $A$ on the left to "
        "$B$ on the right, positive when clockwise. Each comes from the force method. A load $w$ is per unit length, "
        "and $b = L - a$. In the last case the underside is warmer than the top by $T$, across a depth $h$, and "
        r"$\alpha$ is the coefficient of expansion."
    )
    yield from (MakeUp("keep with heading"), Heading(_("Both ends fixed"), "topic"))
    groups = phrases.grouped((_group(row.fixed.forces.loading.loads[0]), i) for i, row in enumerate(step.rows))
    for number, (title, places) in enumerate(groups.items()):
        if number:
            yield MakeUp("good break")
        cases = (step.rows[i] for i in places)
        rows = [[page.maths(row.near), Text((span(row.fixed, page.n),)), page.maths(row.far)] for row in cases]
        header = [maths(r"\mathrm{FEM}_{AB}"), title, maths(r"\mathrm{FEM}_{BA}")]
        yield Table(header, rows, chart=Chart((1.766, 2.266, 1.766), small=False))
    yield Heading(_("Far end pinned"), "topic")
    yield _("Each also follows from the case with both ends fixed, by releasing $B$ and carrying over to $A$.")
    cells = [cell for row in step.rows for cell in (page.maths(row.propped), Text((span(row.pinned, page.n),)))]
    header = [maths(r"\mathrm{FEM}'_{AB}"), _("Loading")] * 2
    yield Table(header, [cells[i : i + 4] for i in range(0, len(cells), 4)], chart=Chart(divider=2))


def _group(load: model.Load) -> Text:
    match load:
        case model.PointLoad() | model.MemberCouple() | model.NodeForce() | model.NodeCouple():
            return _("Forces and couples")
        case model.DistributedLoad():
            return _("Distributed loads")
        case model.Settlement() | model.SupportRotation() | model.Temperature() | model.Misfit():
            return _("Movements and temperature")
        case _:
            assert_never(load)


@presents(ProductTable)
def product_integrals(step: ProductTable, page: Page) -> Contents:
    yield Paragraph(style="unbroken")
    yield _(r"Virtual work needs $\int_0^L m\,M\,dx$ along each member.")
    yield _("Where $EI$ is constant it can be read from this table and then divided by $EI$.")
    yield _("Find the shape of $m$ along the top and that of $M$ down the side; both stand on the same length $L$.")
    yield _("Ordinates go in with their signs, so the trapezoid also serves for a line that crosses its base.")
    shapes = {
        **dict.fromkeys(("rising", "falling", "peaked"), _("Triangle")),
        **{"rectangle": _("Rectangle"), "trapezoid": _("Trapezoid"), "parabola": _("Parabola")},
        **{"half parabola": _("Half parabola"), "spandrel": _("Spandrel"), "cubic": _("Cubic")},
    }
    names = (row.real.name.removeprefix("rising ").removeprefix("falling ") for row in step.rows)
    header = [Text(), *(Text((diagram(shape, page.n),)) for shape in step.virtual)]
    rows = [[Text((diagram(row.real, page.n),)), *(_product(page, e) for e in row.entries)] for row in step.rows]
    yield Table(header, rows, chart=Chart(notes={(i, 0): shapes[name] for i, name in enumerate(names)}))
    yield _(
        "The peaks inside the span are at its middle. A half parabola is level at its tall end. A spandrel, which is "
        "of the second degree, and a cubic are level at their thin ends, as the moment diagram of a cantilever is at "
        "its tip. If $m$ falls to the right, mirror both diagrams."
    )
    yield _("A diagram that is not in the table can be split into shapes that are.")


def _product(page: Page, entry: ProductFormula) -> Text:
    factor, terms = page.formula(entry.factor), page.n.printer.addends(entry.bracket)
    first, rest = " + ".join(terms[:2]), " + ".join(terms[2:])
    lines = rf"\begin{{aligned}}{factor}\,(&{first}\\[-.8ex]&+ {rest})\end{{aligned}}"
    return maths(r"\:\," + (lines if rest else factor + f"({first})" * (len(terms) > 1)) + r"\:\,")


@presents(DeflectionTable)
def standard_deflections(step: DeflectionTable, page: Page) -> Contents:
    yield Paragraph(style="unbroken")
    yield _(
        r"Each beam is uniform and has a span $L$, from $A$ on the left to $B$ on the right. Slopes $\theta$ are "
        r"positive when clockwise. Deflections $\Delta$ and $v$ are positive downwards, and $x$ is measured from $A$. "
        "The point $C$ is under the force if there is one, and otherwise at mid-span, and $b = L - a$. Several loads "
        "on one beam are dealt with by adding their entries."
    )
    yield MakeUp("keep with heading")
    titles = {"cantilever": _("Cantilevers"), "simple": _("Simply supported beams")}
    for kind, title in (
        titles | {"propped": _("Propped cantilevers"), "fixed": _("Beams with both ends fixed")}
    ).items():
        rows, notes = [], {}
        for i, row in enumerate(row for row in step.rows if row.span == kind):
            slopes, sag = (
                stacked((equals(page, x) for x in lines), ".4ex") for lines in (row.slopes, [row.deflection])
            )
            sketch = Text((span(row.response, page.n, True, row.at),))
            rows.append([sketch, maths(slopes if row.slopes else "0"), maths(sag), page.maths(row.curve)])
            if row.reach != row.response.structure.members[0].length:
                notes[i, 3] = _("for {range}", range=maths(rf"x \le {page.n.slashed.exact(row.reach)}"))
        header = [_("Loading"), _("End slopes"), _("Deflection"), _("Elastic curve $v(x)$")]
        yield from (Heading(title, "topic"), Table(header, rows, chart=Chart((2, 1.35, 1.2, 1.8), notes, spaced=True)))
