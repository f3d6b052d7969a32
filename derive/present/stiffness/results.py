"""What follows from the displacements: axial forces, reactions and member forces."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from derive.document import Display, Heading, MakeUp, Table, Text, Working, _, maths, plural
from derive.exact import Exact
from derive.methods.stiffness.matrix import MatrixSum
from derive.methods.stiffness.members import BENDING, Element
from derive.methods.stiffness.steps import AxialForces, Conversion, MemberForces, Reactions
from derive.notation import Notation
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.proofreading import with_enough_figures
from derive.present.stiffness.equations import DF, DH, KHF, KHH, Q0H, QH, R
from derive.present.stiffness.matrices import Formula, printed, stack, stack_width, vector
from derive.present.stiffness.numbering import codes
from derive.steps import FORCE, MOMENT, Line, Name, Number, end_label


def _is_written(page: Page, count: int, most: int = 12) -> bool:
    return page.is_full or (not page.is_brief and count <= most)


def _results(page: Page, lines: Sequence[Line], most: int = 12, valued: bool = True) -> Working:
    """Lines with their working, or only their results where there are more than `most`."""
    bare = [replace(line.alone, sense=None) if len(lines) > 8 else line.alone for line in lines]
    return page.working(lines if _is_written(page, len(lines), most) else bare, valued=valued)


def _cancelling(page: Page, scale: Exact, is_written: bool) -> Text:
    factor = maths(page.n.exact(scale))
    return _("In each product {factor} cancels:", factor=factor) if scale != 1 and is_written else Text()


@presents(AxialForces)
def axial_forces(step: AxialForces, page: Page) -> Contents:
    count, has_means = len(step.results), any(line.named.name.upper for line in step.results)
    if any(line.dimension == MOMENT for line in step.results):
        yield from _in_rigid_members(step, page)
        return
    yield Heading(_("Axial forces in the members that do not stretch"))
    if not any(line.result for line in step.results):
        on_average = plural(
            "The joints balance without any, so it is zero on average along the member.",
            "The joints balance without any, so they are all zero on average along the member.",
            count,
        )
        throughout = plural(
            "The joints balance without any, so it is zero.",
            "The joints balance without any, so they are all zero.",
            count,
        )
        yield on_average if has_means else throughout
        return
    yield plural(
        "No stiffness gives this force, so it comes from equilibrium.",
        "No stiffness gives these forces, so they come from equilibrium.",
        count,
    )
    rest, numbers = maths(r"\mathbf{Q} - \mathbf{K}\mathbf{D} - \mathbf{Q}_0"), codes([row[0] for row in step.rows])
    if len(step.rows) > 8:
        yield _(
            "In the rows of the displacements that follow from others, the tensions must make up "
            "what is left of {sum}.",
            sum=rest,
        )
    elif count == 1:
        yield _("In row {codes} the tension must make up what is left of {sum}.", codes=numbers, sum=rest)
    else:
        yield plural(
            "In row {codes} the tensions must make up what is left of {sum}.",
            "In rows {codes} the tensions must make up what is left of {sum}.",
            len(step.rows),
            codes=numbers,
            sum=rest,
        )
    yield from _balanced(step, page, 8)


def _in_rigid_members(step: AxialForces, page: Page) -> Contents:
    yield Heading(_("Forces in the rigid members"))
    yield _(
        "No stiffness gives the end moments $M'$ of a rigid member, or the tension $N$ of one that does not stretch. "
        "In the rows of the displacements that follow from others, they must make up what is left of {sum}.",
        sum=maths(r"\mathbf{Q} - \mathbf{K}\mathbf{D} - \mathbf{Q}_0"),
    )
    yield _("The end moments enter with the shears that balance them.")
    yield from _balanced(step, page, 16)


def _balanced(step: AxialForces, page: Page, most: int) -> Contents:
    if any(line.named.name.upper == "m" for line in step.results):
        yield _("Where a load acts along a member, $N^m$ is its mean tension.")
    if written := step.rows if _is_written(page, len(step.rows), most) else ():
        chains = ((page.fv.chain(line), page.f.linear(left), _("(row {code})", code=c)) for c, left, line in written)
        yield Working([replace(chain, left=left, note=note) for chain, left, note in chains], columns=1)
    if step.bending:
        yield _(
            r"Equilibrium leaves some moments in the rigid members open. For each set $m$ of them that balances "
            r"itself, the limit of equal, very large $EI$ adds $\int mM\,dx = 0$:"
        )
        yield page.working(step.bending, columns=1)
    if step.sharing:
        yield plural(
            r"Equilibrium leaves {number} set of axial forces $n$ open. The limit of equal, very large $EA$ adds "
            r"$\sum nNL = 0$:",
            r"Equilibrium leaves {number} sets of axial forces $n$ open. The limit of equal, very large $EA$ adds "
            r"$\sum nNL = 0$ for each:",
            len(step.sharing),
            number=phrases.number(len(step.sharing)),
        )
        yield page.working(step.sharing, columns=2)
    if sum(list(left.coefficients.values()) == [1] for code, left, line in written) < len(step.results):
        yield from (_("Hence"), _results(page, step.results, 8))


@presents(Reactions)
def reactions(step: Reactions, page: Page) -> Contents:
    yield Heading(_("Reactions"))
    if step.held:
        added = f" + {KHH}{DH}" * step.supports_move + f" + {Q0H}" * step.has_fixed_forces
        rows = maths(f"{R} = {KHF}{DF}{added}" + f" - {QH}" * step.has_direct_loads)
        cancelling = _cancelling(page, step.scale, _is_written(page, len(step.held)))
        if step.has_tensions and len(page.structure.bending) < len(page.structure.flexural):
            yield _("The held rows give {sum}, plus what the forces just found put on the support.", sum=rows)
        elif step.has_tensions and cancelling:
            yield _("The held rows give {sum}, plus the pull of the members that do not stretch.", sum=rows)
        elif step.has_tensions:
            yield _("The held rows give {sum}, plus the pull of the members that do not stretch:", sum=rows)
        else:
            yield _("The held rows give {sum}.", sum=rows) if cancelling else _("The held rows give {sum}:", sum=rows)
        yield from (cancelling, _results(page, step.held))
    if step.springs:
        yield _("A spring pushes back against its own change of length:")
        yield _results(page, step.springs, valued=False)


@presents(MemberForces)
def member_forces(step: MemberForces, page: Page) -> Contents:
    yield Heading(_("Member forces"))
    if step.flexural:
        yield from _flexural_forces(step, page)
    if links := [line.alone for line, bar in zip(step.bars, page.structure.bars, strict=True) if bar.EA is None]:
        yield from (_("The force in a rigid link was found above:"), page.working(links, valued=True))
        step = replace(step, bars=tuple(x for x, bar in zip(step.bars, page.structure.bars, strict=True) if bar.EA))
    if step.bars:
        cancelling = _cancelling(page, step.scale, not step.is_long and _is_written(page, len(step.bars), 16))
        stretch = maths("c(d_3 - d_1) + s(d_4 - d_2)")
        if step.has_locked_bars and cancelling:
            rule = _(
                "A bar's tension is $EA/L$ times its elongation, {sum}, less the thrust $N^F$ that it has when locked.",
                sum=stretch,
            )
            yield page.general(rule, "m")
        elif step.has_locked_bars:
            rule = _(
                "A bar's tension is $EA/L$ times its elongation, {sum}, less the thrust $N^F$ that it has when locked:",
                sum=stretch,
            )
            yield page.general(rule, "m")
        elif cancelling:
            rule = _("A bar's tension is $EA/L$ times its elongation, {sum}.", sum=stretch)
            yield page.general(rule, "m")
        else:
            rule = _("A bar's tension is $EA/L$ times its elongation, {sum}:", sum=stretch)
            yield page.general(rule, "m")
        yield from (cancelling, _results(page, step.bars, 16))


def _end_force(element: Element, row: int) -> Name:
    return Name("NVMNVM"[row - 1], end_label(element.member, element.member.nodes[row > 3]), "'")


def _flexural_forces(step: MemberForces, page: Page) -> Contents:
    n, bending_only, count = page.n, step.coordinates.bending_only, len(step.flexural)
    forces = maths(r"\mathbf{q}' = \mathbf{k}'\mathbf{d}' + \mathbf{q}_0'")
    turned = maths(r"\mathbf{d}' = \mathbf{T}\mathbf{d}")
    if bending_only:
        yield _(r"Each member's end forces are $\mathbf{q} = \mathbf{k}\mathbf{d} + \mathbf{q}_0$.")
    elif step.bars:
        yield _("Each flexural member's end forces are {sum}, in its own axes, with {turn}.", sum=forces, turn=turned)
    else:
        yield _("Each member's end forces are {sum}, in its own axes, with {turn}.", sum=forces, turn=turned)
    if len(page.structure.bending) < count:
        yield _("Those of a rigid member follow from the forces found above, with the shears that balance them.")
    products = []
    for element, each in step.flexural[
        : 0 if step.is_long or page.is_brief else count if page.is_full or count <= 6 else 2
    ]:
        rows = BENDING if element.is_inextensible else each.matrix.rows
        columns = [row for row in rows if each.vector[row]]
        beside = sum(stack_width(column, n) for column in (each.vector, each.added, each.result)) + 8
        if (
            columns
            and not element.member.is_rigid
            and printed(each.matrix.part(rows, columns), n, step.scale).fits(beside)
        ):
            names = stack(n.name(_end_force(element, row)) for row in rows)
            made = partial(_product, each, rows, columns, step.scale, [names, " = "], vector(each.result, rows, n))
            products.append(with_enough_figures(n, made))
    if products:
        yield _("Columns that would multiply a zero displacement are left out.")
    for display in products:
        yield from (display, MakeUp("good break"))
    if step.is_long:
        yield _("The end moments $M'$ are given in the next step, and the other forces are")
        yield page.working(
            Line.of(_end_force(element, row), each.result[row])
            for element, each in step.flexural
            for row in each.matrix.rows
            if row in (2, 5) or (row == 1 and not element.is_inextensible)
        )
    elif len(products) < count or any(element.is_inextensible for element, each in step.flexural):
        yield from _end_force_table(step, page)


def _product(
    each: MatrixSum,
    rows: Sequence[int],
    columns: Sequence[int],
    scale: Exact,
    left: Formula,
    right: Formula,
    n: Notation,
) -> Display:
    matrix, moved = printed(each.matrix.part(rows, columns), n, scale), vector(each.vector, columns, n, scale)
    added = [" + ", *vector(each.added, rows, n)] if any(each.added.get(row) for row in rows) else []
    return Display([*left, *matrix.plain(), *moved, *added, " = ", *right])


def _end_force_table(step: MemberForces, page: Page) -> Contents:
    if step.coordinates.bending_only:
        yield _("The forces on the members' ends are")
        forces = [maths("V'")]
    else:
        yield _("With the axial forces, the forces on the members' ends are")
        forces = [_("$N'$ along $x'$"), _("$V'$ along $y'$")]
    header = [_("Member"), _("End"), *(phrases.with_unit(page, each, FORCE) for each in forces)]
    rows = []
    for element, each in step.flexural:
        for name, node, last in zip(
            (page.label(element.member.name), Text()), element.member.nodes, (3, 6), strict=True
        ):
            cells = (page.maths(each.result[row], FORCE) for row in range(last - len(forces), last + 1))
            rows.append([name, page.label(node), *cells])
    moment = phrases.with_unit(page, _(r"$M'$ $\anticlockwise$"), MOMENT)
    yield Table([*header, moment], rows, "ccr", keep=2)


@presents(Conversion)
def conversion(step: Conversion, page: Page) -> Contents:
    if page.structure.flexural:
        yield Heading(_("Back to clockwise moments"))
        yield _("In the answers, reactions, end moments and rotations are positive clockwise, so they change sign.")
        yield _("The reactions are")
    else:
        yield Heading(_("The reactions by name"))
        yield _("Read back from their code numbers, the reactions are")
    chains = []
    for line in step.reactions:
        chain, coded = page.fv.chain(line.alone), line.stages[0]
        chains.append(
            chain if isinstance(coded, Number) else replace(chain, rights=(page.formula(coded), *chain.rights))
        )
    yield Working(chains)
    if len(step.end_moments) > 24 and not page.is_full and page.n.numeric:
        yield _("The end moments, clockwise on the member, are $M = -M'$.")
    elif step.end_moments:
        yield _("The end moments, clockwise on the member and named by the near end first, are $M = -M'$:")
        yield page.working(step.end_moments, valued=True)
    if step.hinges and page.structure.joint_springs:
        yield _("The ends that meet at a hinge or a spring turn by different amounts:")
    elif step.hinges:
        yield _("The ends that meet at a hinge turn by different amounts:")
    if step.hinges:
        yield _results(page, step.hinges, valued=False)
