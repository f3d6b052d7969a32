"""Each member's stiffness matrix and fixed-end forces."""

from collections.abc import Iterable, Sequence

from derive.document import Display, Figures, Heading, MakeUp, Matrix, Panel, Text, _, listed, maths, plural, standing
from derive.exact import Exact
from derive.methods.stiffness.members import Element
from derive.methods.stiffness.steps import FixedEndForces, MemberMatrices
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.stiffness.matrices import Printed, forces, large, printed
from derive.present.stiffness.numbering import sloping_rollers
from derive.steps import FORCE, LENGTH, Named, end_label

MOST_SHARING = 4  # members whose code numbers stand on one matrix
BEAM = "12 6L -12 6L; 6L {near}L^2 -6L {far}L^2; -12 -6L 12 -6L; 6L {far}L^2 -6L {near}L^2"
FRAME = """{a} 0 0 {b} 0 0; 0 {v} {w} 0 -{v} {w}; 0 {w} {m} 0 -{w} {h};
    {b} 0 0 {a} 0 0; 0 -{v} -{w} 0 {v} -{w}; 0 {w} {h} 0 -{w} {m}"""
TURN = "c s 0 0 0 0; -s c 0 0 0 0; 0 0 1 0 0 0; 0 0 0 c s 0; 0 0 0 -s c 0; 0 0 0 0 0 1"
BAR = "c^2 cs -c^2 -cs; cs s^2 -cs -s^2; -c^2 -cs c^2 cs; -cs -s^2 cs s^2"


def names(page: Page, elements: Iterable[Element]) -> Text:
    return phrases.names(page, [each.member.name for each in elements])


@presents(MemberMatrices)
def member_matrices(step: MemberMatrices, page: Page) -> Contents:
    elements, bending_only = step.elements, step.coordinates.bending_only
    flexural = [each for each in elements if not (each.member.is_bar or each.member.is_rigid)]
    deep, varying = [each for each in elements if each.shear_ratio], [each for each in elements if each.flexibility]
    yield Heading(plural("Member stiffness matrix", "Member stiffness matrices", len(elements)))
    if page.n.varying and not page.is_brief:
        yield standing(_("The index $m$ marks a member's own length or rigidity."))
    if rigid := [each for each in elements if each.member.is_rigid]:
        yield plural(
            "{members} is rigid, so constraints will take the place of its stiffness in bending.",
            "{members} are rigid, so constraints will take the place of their stiffness in bending.",
            len(rigid),
            members=names(page, rigid),
        )
    if links := [each for each in elements if each.member.is_bar and each.is_inextensible]:
        yield plural(
            "The link {members} is rigid, so it has no matrix, and a constraint will hold its length.",
            "The links {members} are rigid, so they have no matrices, and a constraint will hold each length.",
            len(links),
            members=names(page, links),
        )
    if bending_only and flexural:
        yield standing(
            _(
                "A member's matrix gives its end shears and moments from the displacement and rotation of its "
                "first node, then of its second."
            )
        )
        if len(flexural) > len(deep) + len(varying) and not page.is_brief:
            yield _("For a prismatic member without shear strain,") if deep else _("For a prismatic member,")
            yield Display(
                [page.n.general(r"\mathbf{k} = \frac{EI}{L^3}", "m"), Matrix(_cells(page, BEAM, near="4", far="2"))]
            )
        if backwards := names(page, (each for each in flexural if each.member.along.x != 1)):
            turned = _("The terms in $6L$ change sign for {members}, running from right to left.", members=backwards)
            yield page.general(turned, "m")
    elif flexural:
        yield from _frame_members(page, flexural)
    if deep:
        yield _(r"Shear strain in {members} enters through the ratio $\phi$:", members=names(page, deep))
        yield page.working(each.shear_ratio for each in deep if each.shear_ratio)
        if bending_only:
            cells = _cells(page, BEAM, near=r"(4+\phi)", far=r"(2-\phi)")
            yield Display([page.n.general(r"\mathbf{k} = \frac{EI}{L^3(1+\phi)}", "m"), Matrix(cells)])
        else:
            yield _(
                r"In $\mathbf{k}'$ the 4 becomes $4 + \phi$ and the 2 becomes $2 - \phi$, and every term in $EI$ is "
                r"divided by $1 + \phi$."
            )
    if varying:
        yield _("The section of {members} varies.", members=names(page, varying))
        rule = _(
            "In place of $4EI/L$ and $2EI/L$, the moments for a unit rotation, $K$ at the turned end and $K^c$ at the "
            "other, come from inverting the member's end flexibilities, and the shears follow from them by statics:"
        )
        yield page.general(rule, "m")
        yield page.working(line for each in varying for line in each.end_stiffness)
    if len(page.structure.bars) > len(links):
        yield _("A bar resists only stretching. With $c$ and $s$ the cosine and sine of its direction,")
        yield Display([page.n.general(r"\mathbf{k} = \frac{EA}{L}", "m"), Matrix(_cells(page, BAR))])
    if sloping := sloping_rollers(page):
        yield _(
            "For an end at {nodes}, $c$ and $s$ are the cosine and sine of the angle from the roller's surface to the "
            "member.",
            nodes=sloping,
        )
    if stiff := [each for each in elements if any(each.stiffness.terms())]:
        yield from _coded_matrices(stiff, step.scale, page)
    if step.joint_springs:
        yield _(
            "A joint's spring resists the difference between the rotations of the node and of the member's end, so it "
            "has a matrix of its own:"
        )
        panels = []
        for end, matrix in step.joint_springs.items():
            label = page.n.label(end_label(page.structure.member(end.member), end.node))
            panels.append(Panel(printed(matrix, page.n, step.scale).coded(rf"\mathbf{{k}}_{{{label}}}")))
        yield Figures(panels)


def _cells(page: Page, pattern: str, **entries: str) -> list[list[str]]:
    return [row.split() for row in page.n.general(pattern.format(**entries), "m").split(";")]


def _frame_members(page: Page, flexural: Sequence[Element]) -> Contents:
    rigid = [each for each in flexural if each.is_inextensible]
    yield _(
        r"In its own axes ($x'$ from the first node to the second) a flexural member has the matrix $\mathbf{k}'$. "
        r"With $\mathbf{d}' = \mathbf{T}\mathbf{d}$, its matrix in the axes of the structure is "
        r"$\mathbf{k} = \mathbf{T}^{\mathsf{T}}\mathbf{k}'\mathbf{T}$."
    )
    if not page.is_brief:
        yield standing(_("Here $c$ and $s$ are the cosine and sine of the member's direction."))
        a, b = ("0", "0") if len(rigid) == len(flexural) else (r"\frac{EA}{L}", r"-\frac{EA}{L}")
        v, w, m, h = r"\frac{12EI}{L^3}", r"\frac{6EI}{L^2}", r"\frac{4EI}{L}", r"\frac{2EI}{L}"
        local, turn = (
            Matrix(_cells(page, each, a=a, b=b, v=v, w=w, m=m, h=h), style="small") for each in (FRAME, TURN)
        )
        yield Display([r"\mathbf{k}' = ", local, r"\qquad \mathbf{T} = ", turn])
    if len(rigid) == len(flexural) > 1 and len(flexural) == len(page.structure.flexural):
        rule = _(
            "No flexural member stretches, so the terms in $EA/L$ are left out and a constraint will hold each length."
        )
        yield page.general(rule, "m")
    elif rigid:
        rule = plural(
            "{members} does not stretch, so the terms in $EA/L$ are left out and a constraint will hold its length.",
            "{members} do not stretch, so the terms in $EA/L$ are left out and a constraint will hold each length.",
            len(rigid),
            members=names(page, rigid),
        )
        yield page.general(rule, "m")


def _coded_matrices(elements: Sequence[Element], scale: Exact, page: Page) -> Contents:
    n, alike = page.n, dict[object, tuple[Printed, list[Element]]]()
    for each in elements:
        whole = printed(each.stiffness, n, scale)
        alike.setdefault((whole.factor, whole.cells), (whole, []))[1].append(each)
    shown = list(alike.values())[: None if page.is_full else 1 if page.is_brief else 6]
    yield MakeUp("room", 8)
    yield plural(
        "With the code numbers on its rows and columns, the matrix is as follows.",
        "With the code numbers on their rows and columns, the matrices are as follows.",
        len(elements),
    )
    most = max(len(group) for whole, group in shown)
    if most > MOST_SHARING and not page.is_full:
        yield _(
            "Equal matrices are printed once, with a line of code numbers for each member (the first {count} of them).",
            count=phrases.number(MOST_SHARING),
        )
    elif most > 1:
        yield _("Equal matrices are printed once, with a line of code numbers for each member.")
    if n.numeric and n.units:
        yield _("The units are {force} and {length}.", force=maths(n.unit(FORCE)), length=maths(n.unit(LENGTH)))
    named = []
    for whole, group in shown:
        for start in range(0, len(group) if page.is_full else 1, MOST_SHARING):
            batch = group[start : start + MOST_SHARING]
            numbers = ",".join(f"({each.number})" for each in batch)
            named.append((rf"\mathbf{{k}}^{{{numbers}}}", whole, [each.codes for each in batch]))
    yield Figures([Panel(whole.coded(name, codes)) for name, whole, codes in named if whole.fits(4)])
    for name, whole in (each[:2] for each in named if not each[1].fits(4)):
        yield _("Next is {matrix}.", matrix=maths(name))
        yield from large(page, name, whole, 3)
    if len(shown) < len(alike):
        yield _("The other members' matrices are formed in the same way.")


@presents(FixedEndForces)
def fixed_end_forces(step: FixedEndForces, page: Page) -> Contents:
    elements, bending_only = step.elements, step.coordinates.bending_only
    yield Heading(_("Fixed-end forces"))
    yield plural(
        r"With every joint locked, {members} needs end forces $\mathbf{q}_0$.",
        r"With every joint locked, {members} need end forces $\mathbf{q}_0$.",
        len(elements),
        members=names(page, elements),
    )
    if any(each.member.is_rigid for each in elements):
        yield _("A rigid member is taken as a simple span here, since its end moments come from equilibrium later.")
    if not page.is_brief:
        yield from _fixed_end_working(step, page)
    yield MakeUp("room", 7)
    if bending_only:
        yield _("In the order of the code numbers,")
    elif page.structure.flexural:
        yield _(r"In the axes of the structure, $\mathbf{q}_0 = \mathbf{T}^{\mathsf{T}}\mathbf{q}_0'$:")
    else:
        yield _("Resolved along $x$ and $y$,")
    shown = elements if page.is_full or len(elements) <= 8 else elements[:4]
    yield Figures([forces(rf"\mathbf{{q}}_0^{{({e.number})}} = ", e.fixed_forces, e.codes, page.n) for e in shown])
    if len(shown) < len(elements):
        yield _("and so on for the other loaded members.")


def _fixed_end_working(step: FixedEndForces, page: Page) -> Contents:
    elements, shown = step.elements, list[Element]()
    for each in elements:
        if page.is_full or (len(shown) < 4 and all(each.fixed.forces != other.fixed.forces for other in shown)):
            shown.append(each)
    leaves = (leaf for each in shown for line in each.fixed.lines for leaf in line.stages[0].leaves())
    used = {leaf.name.letter for leaf in leaves if isinstance(leaf, Named)}
    if step.coordinates.bending_only and all(each.member.along.x == 1 for each in elements):
        yield standing(_("Shears are positive upwards and moments counter-clockwise, at both ends."))
    elif all(each.member.is_bar for each in elements):
        yield _("At both ends $N$ is positive from the first node towards the second.")
    elif used & {"w", "P"}:
        yield _(
            "They are first found in the member's own axes: at both ends $N$ is positive along $x'$, $V$ along $y'$ "
            "and $M$ counter-clockwise, while loads across the member count positive against $y'$."
        )
    else:
        yield _(
            "They are first found in the member's own axes: at both ends $N$ is positive along $x'$, $V$ along $y'$ "
            "and $M$ counter-clockwise."
        )
    meanings = {
        "a b": _("$a$ and $b$ are a load's distances from the first and second node"),
        "C": _("$C$ is a clockwise couple"),
        "H": _("$H$ is a force towards the second node"),
        "p": _("$p$ is the load per length towards the second node"),
        "e": _("$e$ is the excess length"),
        "T": _("$T$ is the mean rise in temperature"),
        "h": _("$T_t$ and $T_b$ are those of the top and bottom, $h$ apart"),
        "phi": _("$M^b$ is the moment without shear strain"),
        "theta": _(r"$\theta^0$ is the clockwise end rotation that the member would have as a simple span"),
    }
    if legend := listed(meaning for letters, meaning in meanings.items() if used & set(letters.split())):
        yield _("Here {meanings}.", meanings=legend)
    yield from (page.working(each.fixed.lines, columns=2, valued=True) for each in shown)
    if rest := len(elements) - len(shown):
        yield plural("The other member follows in the same way.", "The other members follow in the same way.", rest)
