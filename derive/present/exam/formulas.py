"""The formula sheet. It holds general results only, for the methods that the exam uses."""

from collections.abc import Collection, Sequence

from derive.document import Display, Heading, Table, Text, _, maths
from derive.figures.methods import reference
from derive.methods.solution.worked import Worked
from derive.methods.theory.fixed_ends import FixedEndCase, fixed_end_table
from derive.present import macaulay, three_moment
from derive.present.castigliano import energy
from derive.present.page import Contents, Page, part

LOADINGS = ("central force", "force", "uniform", "rising", "couple", "settlement")
WITH_FIXED_ENDS = {"slope-deflection", "moment-distribution", "stiffness"}


def formula_sheet(page: Page, problems: Sequence[Worked]) -> Contents:
    methods = {each.method for worked in problems if worked.is_loaded for each in worked.derivations}
    methods |= {"force" for worked in problems if worked.supplement.steps or worked.problem.grid}
    if any(worked.problem.finds and worked.derivations[0].method in ("joints", "sections") for worked in problems):
        methods.add("virtual-work")
    has_beams = any(worked.problem.structure.flexural for worked in problems)
    has_bars = any(worked.problem.structure.bars for worked in problems)
    needs_table = has_beams and methods & WITH_FIXED_ENDS
    rows = [row for row in fixed_end_table().rows if row.name in LOADINGS] if needs_table else []
    yield from formulas(page, methods, rows, has_beams, has_bars)
    if any(worked.problem.structure.joint_springs or worked.problem.structure.slides for worked in problems):
        yield Heading(_("Springs and slides at joints"), "topic")
        yield _("A sliding joint passes no shear, which is one more of the conditions $c$.")
        yield _(r"A spring joint opens through $M/k_r$, and adds $mM/k_r$ to a displacement by virtual work.")
        if methods & {"slope-deflection", "moment-distribution"}:
            yield _(
                "A member with a sliding end has $K = EI/L$ and the carry-over $-1$. A uniform load gives it fixed-end "
                "moments of $wL^2/3$ at the held end and $wL^2/6$ at the sliding one, both in the same sense."
            )


@part("exam/formulas")
def formulas(
    page: Page, methods: Collection[str], rows: Sequence[FixedEndCase], has_beams: bool, has_bars: bool
) -> Contents:
    yield Heading(_("Formula sheet"), "sheet")
    yield Heading(_("Degree of static indeterminacy"), "topic")
    yield _("With $m$ members, $b$ bars, $r$ reactions, $j$ joints and $c$ conditions at hinges,")
    frames, trusses = _("(beams and frames)").in_maths, _("(trusses)").in_maths
    yield Display(rf"i = 3m + r - 3j - c \quad{frames}, \qquad i = b + r - 2j \quad{trusses}.")
    if "force" in methods or "virtual-work" in methods:
        yield from _virtual_work(page, "force" in methods, has_beams, has_bars)
    if "castigliano" in methods:
        yield from energy.for_reference(page, has_beams, has_bars)
    if "slope-deflection" in methods:
        yield Heading(_("Slope-deflection"), "topic")
        yield _(
            r"For the near end $N$ and the far end $F$, with clockwise positive and the chord turned through $\psi$,"
        )
        pinned = _("($F$ pinned)").in_maths
        yield Display(
            r"M_{NF} = \frac{2EI}{L}\,(2\theta_N + \theta_F - 3\psi) + \mathrm{FEM}_{NF}, \qquad "
            r"M_{NF} = \frac{3EI}{L}\,(\theta_N - \psi) + \mathrm{FEM}'_{NF} \quad" + pinned + "."
        )
    if "moment-distribution" in methods:
        yield Heading(_("Moment distribution"), "topic")
        fixed = _(r"$K = \frac{4EI}{L}$ with carry-over $\frac12$").in_maths
        pinned = _(r"$K = \frac{3EI}{L}$ with none (far end pinned)").in_maths
        yield Display(rf"{fixed}, \qquad {pinned}, \qquad " + r"\mathrm{DF} = \frac{K}{\sum K}.")
    if "stiffness" in methods:
        yield Heading(_("Stiffness matrices"), "topic")
        yield _(
            "For the ends' displacements along a member, and for their deflections and counter-clockwise rotations,"
        )
        yield Display(
            r"k = \frac{EA}{L}\begin{bmatrix} 1 & -1 \\ -1 & 1 \end{bmatrix}, \qquad "
            r"k = \frac{EI}{L^3}\begin{bmatrix} 12 & 6L & -12 & 6L \\ 6L & 4L^2 & -6L & 2L^2 \\ "
            r"-12 & -6L & 12 & -6L \\ 6L & 2L^2 & -6L & 4L^2 \end{bmatrix}."
        )
    if "three-moment" in methods:
        yield from three_moment.for_reference()
    if "macaulay" in methods:
        yield from macaulay.for_reference()
    if {"conjugate-beam", "moment-area", "double-integration", "macaulay", "three-moment"} & set(methods):
        yield Heading(_("The elastic curve"), "topic")
        yield Display(
            r"EI\,\frac{d^2v}{dx^2} = M, \qquad \theta_{B/A} = \int_A^B\frac{M}{EI}\,dx, \qquad "
            r"t_{B/A} = \int_A^B\frac{M}{EI}\,(x_B - x)\,dx."
        )
        yield _("A triangle has the area $bh/2$, with its centroid $b/3$ from the tall side.")
        yield _("A parabolic spandrel has $bh/3$, at $b/4$; the rest of its rectangle has $2bh/3$, at $3b/8$.")
    if rows:
        yield Heading(_("Fixed-end moments"), "topic")
        yield _("Clockwise on the member is positive. The span is $L$, and $b = L - a$.")
        ends = maths(r"\mathrm{FEM}_{AB}"), maths(r"\mathrm{FEM}_{BA}"), _(r"$\mathrm{FEM}'_{AB}$, with $B$ pinned")
        cells = [
            [Text((reference.span(row.fixed, page.n),)), *map(page.maths, (row.near, row.far, row.propped))]
            for row in rows
        ]
        yield Table([_("Loading"), *ends], cells)


def _virtual_work(page: Page, with_force: bool, has_beams: bool, has_bars: bool) -> Contents:
    yield Heading(_("Virtual work and the force method") if with_force else _("Virtual work"), "topic")
    formula = r"\Delta = \sum\int\frac{mM}{EI}\,dx"
    if has_bars:
        formula += r" + \sum\frac{nNL}{EA} + \sum n\,(\alpha\,\Delta T\,L + \delta)"
    if with_force:
        gap, flexibility = ("D", "d") if page.settings.notation == "numbered" else (r"\Delta", "f")
        formula += rf", \qquad {gap}_{{i0}} + \sum_j {flexibility}_{{ij}}X_j = "
        formula += _("movement imposed along $X_i$").in_maths
    yield Display(formula + ".")
    if has_beams:
        yield _(
            "Where $m$ is linear and $M$ at most quadratic over a length $L$, with values at the start, middle and end,"
        )
        yield Display(r"\int mM\,dx = \frac{L}{6}\,(m_1M_1 + 4m_2M_2 + m_3M_3).")
