"""The equations of compatibility, and their solution."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace

from derive.document import Chain, Display, Heading, Table, Text, _, listed, maths, plural, standing
from derive.exact import ZERO, Exact
from derive.methods.force.steps import AxialSharing, Compatibility, MomentSharing, Solving
from derive.notation.expressions import joined
from derive.present import elimination, phrases
from derive.present.force.phrases import gap, letters
from derive.present.force.redundants import with_symbol
from derive.present.page import Contents, Page, presents
from derive.present.unit_load import tables
from derive.steps import FORCE, MOMENT, RIGIDITY


@presents(Compatibility)
def compatibility(step: Compatibility, page: Page) -> Contents:
    n, conditions, chains = page.n, step.conditions, in_symbols(step, page)
    yield Heading(_("Compatibility"))
    yield requirement(step, page)
    if len(conditions) == 1:
        put_in = (page.fv if step.scale == 1 else page.f).equation(conditions[0].equation, constant_first=True)
        both = rf"{chains[0]},\qquad\equalbreak{_('that is').in_maths}\qquad\mathopen{{}}{put_in}"
        yield page.working([Chain("", (both,))])
        return
    scale = maths(multiplier(page, step.scale, step.right))
    if not chains:
        load, unit = letters(page)
        yield Display(rf"\sum_j {unit}_{{ij}} X_j = {'s_i ' * step.is_moved}- {load}_{{i}}")
        if step.is_moved:
            yield _(
                "where {term} adds up the primary structure's movements along redundant $i$ "
                "and $s_i$ is that of the ground.",
                term=maths(load + "_i"),
            )
        else:
            yield _(
                "where {term} adds up the primary structure's movements along redundant $i$.", term=maths(load + "_i")
            )
        scale = maths(n.exact(step.scale))
        yield _("The equations are") if step.scale == 1 else _("Multiplied by {scale}, the equations are", scale=scale)
    else:
        yield page.working(chains, columns=1)
        has_sums = step.is_moved or any(len(each.known) > 1 for each in conditions)
        if step.scale == 1:
            yield _("With the values put in, the equations in matrix form are")
        elif len(conditions) <= 3 and has_sums and not page.is_brief:
            written = []
            for each in conditions:
                unknown = page.f.linear(replace(each.equation.left, constant=ZERO))
                left = joined([*(n.exact(line.result) for line in each.known), unknown])
                written.append(Chain(left, (n.exact(each.prescribed),)))
            yield _("With the values put in,")
            yield page.working(written, columns=1)
            yield _("With each equation multiplied by {scale}, the equations in matrix form are", scale=scale)
        else:
            yield _(
                "With the values put in and each equation multiplied by {scale}, the equations in matrix form are",
                scale=scale,
            )
    yield from elimination.system(page, step.matrix, step.unknowns, step.right)


def requirement(step: Compatibility, page: Page) -> Text:
    if len(step.conditions) > 1:
        if step.is_moved:
            return _(
                "The redundants must bring the primary structure back to the real one, "
                "with each released support where the ground has put it:"
            )
        return standing(
            _("The redundants must bring the primary structure back to the real one, with no movement at any release:"),
            later=_("Nothing moves at any release:"),
        )
    release = step.conditions[0].release
    kinds = {"beam": _("the real beam"), "frame": _("the real frame"), "truss": _("the real truss")}
    real = _("the real grid") if page.is_grid else kinds.get(phrases.kind(page), _("the real structure"))
    said = {"structure": real, "gap": gap(page, release.redundant)}
    if release.is_spring and step.is_moved:
        return _("In {structure} {gap}, measured at the spring's base, equals the movement of the support:", **said)
    if release.is_spring:
        return _("In {structure} {gap}, measured at the spring's base, is zero:", **said)
    if step.is_moved:
        return _("In {structure} {gap} equals the movement of the support:", **said)
    return _("In {structure} {gap} is zero:", **said)


def in_symbols(step: Compatibility, page: Page) -> list[Chain]:
    """No equations if there are too many to write out."""
    chains, count = [], len(step.conditions)
    for each in step.conditions if count <= 6 or page.is_full else ():
        terms = [page.formula(line.name) for line in each.known if line.name]
        terms += [page.formula(coefficient) + page.formula(redundant) for coefficient, redundant in each.flexibility]
        right = page.n.slashed.with_unit(each.prescribed, each.release.displacement)
        label = phrases.bracketed(gap(page, each.release.redundant, is_label=True)) if count > 1 else Text()
        chains.append(Chain(" + ".join(terms), (right,), label))
    return chains


def multiplier(page: Page, scale: Exact, rights: Iterable[Exact]) -> str:
    """The rigidity that equations are multiplied by, with its number if it does not cancel from their right sides."""
    n, number = page.n, page.n.valued(scale)
    if number == scale or not any(right.symbols for right in rights):
        return n.exact(scale)
    return (
        f"{n.exact(scale)} = {n.guarded.with_unit(number, RIGIDITY if page.is_grid or str(scale) == 'EI' else FORCE)}"
    )


@presents(Solving)
def solving(step: Solving, page: Page) -> Contents:
    system = step.elimination
    count = len(system.unknowns) + len(step.by_symmetry)
    yield Heading(plural("The redundant", "The redundants", count))
    if step.by_symmetry:
        facts = listed(maths(f"{page.formula(x.named)} = {page.formula(x.stages[0])}") for x in step.by_symmetry)
        said = {"principle": _("symmetry") if step.load_symmetry > 0 else _("antisymmetry"), "facts": facts}
        if system.equations:
            yield _("{Principle} gives {facts}, so the equations reduce to", **said)
            yield elimination.one_by_one(page, system.equations)
        else:
            yield _("{Principle} gives {facts}.", **said)
    elif count == 1 and step.scale != 1:
        scale = multiplier(page, step.scale, system.right)
        yield _("Multiplying through by {scale} and solving,", scale=maths(scale))
        restated = system.equations if scale != page.n.exact(step.scale) else ()
        yield page.working([*restated, page.fv.chain(system.lines[0])], columns=1)
    if system.equations and (count > 1 or step.scale == 1):
        yield from elimination.solved(page, system)
    negative = [page.maths(name) for name, value in system.solution.items() if page.n.assumptions.sign(value) == -1]
    if negative and count <= 3 and not page.is_brief:
        yield plural(
            "The minus sign shows that {names} acts against the sense assumed.",
            "The minus signs show that {names} act against the sense assumed.",
            len(negative),
            names=listed(negative),
        )


@presents(MomentSharing)
def moments(step: MomentSharing, page: Page) -> Contents:
    unknowns = list(map(page.maths, step.elimination.unknowns))
    forces = (with_symbol(page, force, name) for force, name in zip(step.redundants, unknowns, strict=True))
    yield Heading(_("Forces that rigidity leaves open"))
    yield _("Members that do not bend leave {forces} open.", forces=listed(forces))
    yield _(
        "We take the limit in which the rigid members have equal, very large $EI$. It cancels from the condition of "
        r"fit, $c_{{i0}} + \sum_j c_{{ij}} Z_j = 0$, where $c_{{i0}} = \int z_i M\,dx$ and "
        r"$c_{{ij}} = \int z_i z_j\,dx$ along them. Here $M$ is the moment so far, and $z_i$ that for $Z_i = 1$:"
    )
    yield from tables.segments(page, step.segments, ["M", *(f"z_{{{i + 1}}}" for i in range(len(unknowns)))])
    yield page.working((line.alone if page.is_brief else line for line in step.integrals), columns=1, valued=True)
    yield elimination.one_by_one(page, step.elimination.equations)
    yield from elimination.solved(page, step.elimination)
    yield _("In the superposition, each $Z_i$ adds its own unit case as a last term.")
    if step.changed:
        yield _(
            "That changes {forces} too, of which compatibility gave only a part.",
            forces=listed(phrases.force(page, each.redundant) for each in step.changed),
        )


@presents(AxialSharing)
def axial(step: AxialSharing, page: Page) -> Contents:
    unknowns = list(map(page.maths, step.elimination.unknowns))
    forces = (with_symbol(page, force, name) for force, name in zip(step.redundants, unknowns, strict=True))
    yield Heading(plural("The axial redundant", "The axial redundants", len(unknowns)))
    yield _("Members that do not stretch leave {forces} open.", forces=listed(forces))
    yield _(
        "We take the limit of equal, very large $EA$, which cancels from the condition of fit: "
        r"$\sum n \int N\,dx = 0$, where $n$ is the axial force for a unit value of the unknown."
    )
    header = [_("Member"), maths("L"), _(r"$\int N\,dx$ so far"), *(_("$n$ for {name}", name=x) for x in unknowns)]
    rows = [
        [page.label(member.name), page.maths(member.length), *(page.maths(value, MOMENT) for value in row)]
        for member, row in zip(step.members, step.table, strict=True)
    ]
    yield Table(header, rows, "lr")
    yield elimination.one_by_one(page, step.elimination.equations)
    yield from elimination.solved(page, step.elimination)
