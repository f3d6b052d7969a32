"""The stiffness equations: their assembly, partition, constraints and solution."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import Chain, Display, Figures, Heading, MakeUp, Matrix, Panel, Working, _, maths, plural, standing
from derive.exact import ONE
from derive.figures.methods.numbering import moved
from derive.figures.methods.sway import displaced
from derive.methods.stiffness.members import Element
from derive.methods.stiffness.steps import Assembly, Displacements, Partition, RigidMembers
from derive.present import elimination, phrases
from derive.present.page import Contents, Page, presents
from derive.present.stiffness.matrices import (
    Formula,
    forces,
    large,
    printed,
    stack,
    stack_width,
    system_notation,
    vector,
)
from derive.present.stiffness.members import names
from derive.steps import Equation, Line, Linear, Named

KFF, KFH, KHF, KHH = (rf"\mathbf{{K}}_{{{part}}}" for part in ("ff", "fh", "hf", "hh"))
QF, QH, Q0F, Q0H = r"\mathbf{Q}_f", r"\mathbf{Q}_h", r"\mathbf{Q}_{0f}", r"\mathbf{Q}_{0h}"
DF, DH, R = r"\mathbf{D}_f", r"\mathbf{D}_h", r"\mathbf{R}"
MOST_IN_FULL = 12  # equations
MOST_GROWTHS = 8  # lines
REDUCED = r"\mathbf{A}^{\mathsf{T}}\mathbf{K}\mathbf{A}"


@presents(Assembly)
def assembly(step: Assembly, page: Page) -> Contents:
    yield Heading(_("Assembly"))
    if page.structure.springs:
        yield _(
            r"Each entry of a member's matrix is added into $\mathbf{K}$ at the row and column of its code numbers, "
            "and each spring adds its stiffness $k_s$ on the diagonal."
        )
    else:
        yield standing(
            _(r"Each entry of a member's matrix is added into $\mathbf{K}$ at the row and column of its code numbers.")
        )
    if page.structure.joint_springs:
        yield _("The matrix of a joint's spring is added in the same way.")
    if shown := step.shared[: None if page.is_full else 0 if page.is_brief else 12]:
        if len(shown) < len(step.shared):
            yield _(
                r"$\mathbf{K}$ is symmetric, and these entries have more than one source (the first {count} of {all}):",
                count=len(shown),
                all=len(step.shared),
            )
        else:
            yield plural(
                r"$\mathbf{K}$ is symmetric, and this entry has more than one source:",
                r"$\mathbf{K}$ is symmetric, and these entries have more than one source:",
                len(shown),
            )
        yield page.working([line for i, j, line in shown], columns=2, valued=step.scale == 1)
    yield from _assembled(step, page)
    if step.fixed_forces and not page.is_brief:
        lines = step.fixed_forces[: None if page.is_full else 8]
        yield {
            (False, False): _(r"The fixed-end forces add into $\mathbf{Q}_0$ in the same way:"),
            (False, True): _(r"The fixed-end forces add into $\mathbf{Q}_0$ in the same way, for example:"),
            (True, False): _(
                r"The fixed-end forces add into $\mathbf{Q}_0$ in the same way, as does the pull of a spring whose "
                "base moves by $s$:"
            ),
            (True, True): _(
                r"The fixed-end forces add into $\mathbf{Q}_0$ in the same way, as does the pull of a spring whose "
                "base moves by $s$, for example:"
            ),
        }[step.springs_move, len(lines) < len(step.fixed_forces)]
        yield page.working(lines, columns=2, valued=True)


def _assembled(step: Assembly, page: Page) -> Contents:
    free, held, matrix = step.coordinates.free, step.coordinates.held, step.stiffness
    if len(matrix.rows) <= 18 and (whole := printed(matrix, page.n, step.scale)).fits(5):
        if free and held:
            yield standing(_("The lines separate the free degrees of freedom from the held ones."))
        yield whole.coded(r"\mathbf{K}", split=len(free))
        return
    if free:
        yield MakeUp("room", 8)
        yield _(r"The free rows and columns make $\mathbf{K}_{ff}$.")
        yield from large(page, KFF, printed(matrix.part(free, free), page.n, step.scale), 4 if len(free) <= 24 else 1)
    if held and free and (page.is_full or (not page.is_brief and len(free) <= 24)):
        yield _(r"The held rows under the free columns make $\mathbf{K}_{hf}$, whose transpose is $\mathbf{K}_{fh}$.")
        yield from large(page, KHF, printed(matrix.part(held, free), page.n, step.scale), 2)
    if held and (page.is_full or not free or step.supports_move):
        yield _(r"The held rows and columns make $\mathbf{K}_{hh}$.")
        yield from large(page, KHH, printed(matrix.part(held, held), page.n, step.scale), 2)


@presents(Partition)
def partition(step: Partition, page: Page) -> Contents:
    free, held, has_fixed = step.coordinates.free, step.coordinates.held, any(step.fixed_forces.values())
    yield Heading(_("The stiffness equations"))
    forces_on = maths(r"\mathbf{Q} = \mathbf{K}\mathbf{D} + \mathbf{Q}_0")
    if has_fixed:
        yield _("The forces on the joints are {sum}.", sum=forces_on)
    else:
        yield _(
            r"The forces on the joints are {sum}, where $\mathbf{Q}_0$ is zero since no member is loaded.",
            sum=forces_on,
        )
    if len(page.structure.bending) < len(page.structure.flexural):
        yield _("The forces that keep rigid members straight and unstretched come in addition, and are found below.")
    elif step.has_rigid:
        yield _("The axial forces of the members that do not stretch come in addition, and are dealt with below.")
    if free and held:
        yield _(r"Partitioned into free and held degrees of freedom, with $\mathbf{R}$ the reactions,")
        left, matrix = stack([QF, f"{QH} + " * step.has_direct_loads + R], 1), Matrix([[KFF, KFH], [KHF, KHH]], split=1)
        added: Formula = [" + ", stack([Q0F, Q0H], 1)] if has_fixed else []
        yield Display([left, " = ", matrix, stack([DF, DH], 1), *added])
    yield MakeUp("room", 8)
    if held and not any(step.movements.values()):
        if page.structure.springs:
            yield _(r"No rigid support moves, so $\mathbf{D}_h = \mathbf{0}$.")
        else:
            yield _(r"No support moves, so $\mathbf{D}_h = \mathbf{0}$.")
    if free and not any(step.loads[code] for code in free):
        yield _(r"No load acts on a free joint, so $\mathbf{Q}_f = \mathbf{0}$.")
    known = {QF: step.loads, Q0F: step.fixed_forces, QH: step.loads, Q0H: step.fixed_forces, DH: step.movements}
    panels, count, is_cleared = [], 0, False
    for name, column in known.items():
        codes = free if name in (QF, Q0F) else held
        if filled := tuple(code for code in codes if column[code]):
            rows = codes if len(codes) <= 12 else filled
            count, is_cleared, sign = count + 1, is_cleared or rows != codes, " = " if len(rows) <= 15 else r"\colon "
            panels += [forces(name + sign, column, rows[i : i + 15], page.n) for i in range(0, len(rows), 15)]
    if is_cleared:
        yield _("Entries that are not listed are zero.")
    if count:
        yield plural("The known vector is", "The known vectors are", count)
    yield Figures(panels)


def _worked(page: Page, lines: Sequence[Line]) -> Working:
    return page.working((replace(line, guarded=True) for line in lines), columns=2, valued=True)


def _growth(lines: Sequence[Line], page: Page) -> Contents:
    used = {leaf.name.letter for line in lines for leaf in line.stages[0].leaves() if isinstance(leaf, Named)}
    if "T" in used:
        yield _(r"A mean rise in temperature $T$ makes a free member longer by $\delta = \alpha TL$.")
    if "e" in used:
        yield _(r"An excess length $e$ counts as free growth $\delta$.")
    yield _worked(page, lines[: None if page.is_full else MOST_GROWTHS])
    if not page.is_full and len(lines) > MOST_GROWTHS:
        yield _("The rest follow in the same way.")


def _unstretched(step: RigidMembers, page: Page) -> Contents:
    yield from _growth(step.growth, page) if step.growth else ()
    members = names(page, (each for each, equation in step.conditions))
    shown = step.conditions[: None if page.is_full else 0 if page.is_brief else 8]
    sentences = [
        _("The two ends of {members} move equally along the member.", members=members),
        _("The two ends of {members} move equally along the member, for example:", members=members),
        _("The two ends of {members} move equally along the member:", members=members),
    ]
    if any(equation.right for each, equation in step.conditions):
        sentences = [
            _(
                "The two ends of {members} move equally along the member, apart from its free growth in length.",
                members=members,
            ),
            _(
                "The two ends of {members} move equally along the member, apart from its free growth in length, for "
                "example:",
                members=members,
            ),
            _(
                "The two ends of {members} move equally along the member, apart from its free growth in length:",
                members=members,
            ),
        ]
    yield sentences[bool(shown) + (len(shown) == len(step.conditions))]
    yield _by_member(page, shown)


def _by_member(page: Page, conditions: Sequence[tuple[Element, Equation]]) -> Working:
    return Working([replace(page.f.equation(e), note=phrases.bracketed(names(page, [each]))) for each, e in conditions])


def _unbent(step: RigidMembers, page: Page) -> Contents:
    members = phrases.names(page, dict.fromkeys(each.member.name for each, equation in step.straight))
    yield _(
        "Each end of {members} turns with the chord: its rotation times the length is the movement of the second end "
        "across the member, less that of the first.",
        members=members,
    )
    if any(equation.right for each, equation in step.straight):
        yield _(r"A free curvature $\kappa$ turns the ends from the chord by $\kappa$ times half the length.")
        yield _worked(page, step.curvatures)
    yield _by_member(page, step.straight[: 2 if page.is_brief else None])


def _basis(step: RigidMembers, page: Page) -> Contents:
    """A and D₀, if they are small enough to take in."""
    basis, offset = step.constraints.basis, step.constraints.offset
    rows = [code for code in basis.rows if len(basis.rows) <= MOST_IN_FULL or basis.entries[code] or offset.get(code)]
    if page.is_brief or len(rows) > MOST_IN_FULL * (1 + page.is_full):
        return
    if (whole := printed(basis.part(rows, basis.columns), page.n, ONE)).fits(8):
        yield from [_("Entries that are not listed are zero.")] * (len(rows) < len(basis.rows))
        rest = [forces(r"\mathbf{D}_0 = ", offset, rows, page.n)] if any(offset.values()) else []
        yield Figures([Panel(whole.coded(r"\mathbf{A}")), *rest])


def _geometry(step: RigidMembers, page: Page) -> Contents:
    """The movement that goes with each unknown which moves a rigid member."""
    modes = step.constraints.basis.transposed().entries
    codes = {code for each, equation in step.straight for code in each.codes}
    moving = [code for code, mode in modes.items() if codes & mode.keys()][: None if page.is_full else 4]
    if drawn := {code: each for code in moving if (each := moved(page.structure, step.coordinates, modes[code])).moves}:
        yield _("The rigid members move as shown. The others are drawn as their chords.")
        unknowns, width = [step.coordinates[code].name for code in drawn], 3.1 if len(drawn) > 1 else 4.2
        drawings = (
            displaced(page.structure, m, page.n, d, width) for m, d in zip(drawn.values(), unknowns, strict=True)
        )
        captions = [_("{sway} alone", sway=page.maths(name)) for name in unknowns if len(modes) > 1]
        yield Figures.of(*drawings, captions=captions)


@presents(RigidMembers)
def constraints(step: RigidMembers, page: Page) -> Contents:
    kept = step.constraints.basis.columns
    yield Heading(_("Rigid members") if step.straight else _("Members that do not stretch"))
    yield from _unstretched(step, page) if step.conditions else ()
    yield from _unbent(step, page) if step.straight else ()
    if not step.ties:
        yield _("The supports already see to that.")
        return
    yield plural(
        "With the held displacements put in, this gives",
        "With the held displacements put in, these give",
        1 if page.is_brief and not step.straight else len(step.constraints.sources),
    )
    yield page.working(step.ties, columns=4)
    if not kept:
        yield _("No unknown displacement is left.")
        return
    unknowns = [f"D_{{{code}}}" for code in kept]
    inside = ", ".join(unknowns if len(kept) <= 10 else [*unknowns[:4], r"\dots", unknowns[-1]])
    yield plural(
        "That leaves {number} independent unknown, {unknowns}.",
        "That leaves {number} independent unknowns, {unknowns}.",
        len(kept),
        number=phrases.number(len(kept)),
        unknowns=maths(rf"\mathbf{{D}}^* = \{{{inside}\}}"),
    )
    offset = r" + \mathbf{D}_0" * any(step.constraints.offset.values())
    yield _("Write all the displacements as {sum}.", sum=maths(r"\mathbf{D} = \mathbf{A}\mathbf{D}^*" + offset))
    yield standing(
        _(r"Each column of $\mathbf{A}$ holds the movements that a unit value of one independent unknown causes.")
    )
    if offset:
        yield _(r"$\mathbf{D}_0$ holds the displacements that remain when every independent unknown is zero.")
    yield from _basis(step, page)
    yield from _geometry(step, page)


@presents(Displacements)
def displacements(step: Displacements, page: Page) -> Contents:
    count, is_mixed = len(step.independent), any(line.guarded for line in step.independent)
    yield Heading(_("Displacements"))
    if not count:
        yield _("There is nothing to solve for, since every displacement is already known.")
    elif step.elimination and count > 1 and not page.is_brief:
        yield from _system(step, page)
        yield from elimination.solved(page, step.elimination)
        if step.scale != 1:
            yield from (_("so that"), page.working(step.independent, valued=is_mixed))
    else:
        yield from _system(step, page)
        yield _("Hence") if count == 1 else _("Gaussian elimination gives")
        if page.n.numeric and page.n.valued(step.scale) != step.scale and is_mixed:
            yield from (page.working(step.scaled, valued=True), _("so that"))
        yield page.working(step.independent, valued=is_mixed)
    if step.tied:
        yield from (_("The constraints then give"), page.working(step.tied, valued=is_mixed))


def _system(step: Displacements, page: Page) -> Contents:
    matrix, right, codes = step.equations.matrix, step.equations.result, step.equations.matrix.rows
    n = system_notation(matrix, right, page.n, step.scale)
    is_fuller, page = n != page.n, replace(page, n=n)
    if step.is_reduced:
        if len(page.structure.bending) < len(page.structure.flexural):
            yield _(
                r"Multiplying the equations by $\mathbf{A}^{\mathsf{T}}$ adds up the rows of displacements that move "
                "together, and the unknown forces in the rigid members cancel:"
            )
        else:
            yield _(
                r"Multiplying the equations by $\mathbf{A}^{\mathsf{T}}$ adds up the rows of displacements that move "
                "together, and the unknown axial forces cancel:"
            )
        loads = r"\mathbf{Q} - \mathbf{Q}_0" + r" - \mathbf{K}\mathbf{D}_0" * step.has_offset
        yield Display(rf"{REDUCED}\,\mathbf{{D}}^* = \mathbf{{A}}^{{\mathsf{{T}}}}({loads})")
        if step.reduction and not page.is_brief:
            yield _(
                "With each row and column weighted by how far its displacement moves for a unit value of the unknown, "
                "the coefficients $K^*$ and right sides $Q^*$ are"
            )
            yield from (page.working(step.reduction, 1, valued=step.scale == 1), _("so that"))
    else:
        rows = maths(f"{KFF}{DF} = {QF} - {Q0F}" + f" - {KFH}{DH}" * step.has_offset)
        yield (
            _("The free rows give {rows}:", rows=rows)
            if len(codes) <= MOST_IN_FULL
            else _("The free rows give {rows}.", rows=rows)
        )
    if len(codes) == 1:
        left = Linear({step.independent[0].named.name: matrix.at(codes[0], codes[0])})
        yield page.working([Equation(left, Linear(constant=n.valued(right[codes[0]])))])
    elif len(codes) <= MOST_IN_FULL or (step.is_reduced and page.is_full):
        whole, unknowns = printed(matrix, n, step.scale), stack(n.name(line.named.name) for line in step.independent)
        if whole.fits(stack_width(right, n) + 7):
            yield Display([*whole.plain(), unknowns, " = ", *vector(right, codes, n)])
            return
        if step.is_reduced or is_fuller:
            yield _("The matrix on the left is as follows.")
            yield from large(page, REDUCED if step.is_reduced else KFF, whole, 3)
        yield _("The right sides are")
        yield Working([Chain(_("row {code}", code=c).in_maths, (n.guarded.exact(n.valued(right[c])),)) for c in codes])
    else:
        yield _(
            r"These are {count} equations, whose numbers come from the entries of $\mathbf{K}$ and the known vectors "
            "above. They are too many to solve by hand, and the first of them read",
            count=len(codes),
        )
        yield page.working(step.stated_equations()[:2], 1, valued=True)
