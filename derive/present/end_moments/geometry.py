"""The lengths of sloping members, and how a sway moves their ends."""

from collections.abc import Mapping
from dataclasses import replace

from derive.document import Chain, Working, _, plural
from derive.methods.end_moments.frame import Frame
from derive.methods.end_moments.geometry import Linkage, Relation, Share, Slope
from derive.notation.expressions import bracketed, joined
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page
from derive.steps import LENGTH, Linear, Name, Number


def lengths(page: Page, slopes: tuple[Slope, ...]) -> Contents:
    def chain(slope: Slope) -> Chain:
        first, *others = map(page.formula, slope.names)
        squares, length = Number(slope.run) ** 2 + Number(slope.rise) ** 2, page.n.with_unit(slope.length, LENGTH)
        return page.f.with_enough_figures(lambda f: Chain(first, (*others, rf"\sqrt{{{f.term(squares)}}}", length)))

    if slopes:
        count = sum(len(each.names) for each in slopes)
        yield plural("By Pythagoras, the sloping member's length is", "By Pythagoras, the sloping lengths are", count)
        yield Working([chain(each) for each in slopes], 2)


def movements(page: Page, linkage: Linkage, frame: Frame) -> Contents:
    def stated(forms: Mapping[Name, Linear]) -> list[Chain]:
        return [Chain(page.formula(name), (page.f.linear(form),)) for name, form in forms.items()]

    yield _(
        "A member keeps its length, so one end moves square to it, as seen from the other. The two parts of that "
        "movement make a triangle similar to the member's rise and run. With $x$ to the right and $y$ upwards, the "
        "joints that sway move by"
    )
    yield Working([*stated(linkage.given), *(_noted(page, each) for each in linkage.in_turn)], 2)
    if linkage.together:
        yield _("For the rest, the run times the movement in $x$ and the rise times that in $y$ add up to zero:")
        yield Working([_noted(page, each) for each in linkage.together], 1)
    if linkage.solved:
        if frame.kinematics.symmetry:
            yield _("With the symmetry, that leaves")
        elif frame.rigid_ends:
            yield _("With the rigid members keeping the angles between them, that leaves")
        else:
            yield _("Solved together, these give") if len(linkage.together) > 1 else _("That leaves")
        yield Working(stated(linkage.solved))


def offsets(page: Page, linkage: Linkage) -> Contents:
    if linkage.across:
        yield _(r"Resolved across a member, clockwise positive, the relative movement $\delta$ of its ends is")
        yield Working([_chain(page, each) for each in linkage.across], 1)


def _noted(page: Page, relation: Relation) -> Chain:
    if isinstance(relation.source, str):
        return replace(_chain(page, relation), note=_("(roller at {node})", node=page.label(relation.source)))
    return replace(_chain(page, relation), note=_("(member {member})", member=page.label(relation.source.name)))


def _chain(page: Page, relation: Relation) -> Chain:
    """By the movements' names, with their multiples of the sways put in, and the result."""

    # A root of symbols goes by a letter, and the sum would then not be seen to give the result.
    has_root = any(atom.function == "sqrt" and atom.symbols for each in relation.shares for atom in each.bottom.atoms)
    is_put_in = len(relation.shares) > 1 and not has_root

    def written(f: Formulas) -> Chain:
        by_name = joined([_share(page, f, each, each.moves) for each in relation.shares])
        if relation.name is None:
            return Chain(by_name, ("0",))
        moves = ((each, each.moves.with_forms(relation.forms)) for each in relation.shares)
        put_in = joined([_share(page, f, share, form) for share, form in moves if form])
        stages = [by_name, *[put_in] * is_put_in, page.f.linear(relation.forms[relation.name])]
        return Chain(page.formula(relation.name), tuple(dict.fromkeys(stages)))

    return Formulas(page.n.slashed).with_enough_figures(written)


def _share(page: Page, f: Formulas, share: Share, moves: Linear) -> str:
    signs = [page.sign(each) or 1 for each in (share.top, share.bottom)]
    top, bottom, sense = share.top * signs[0], share.bottom * signs[1], signs[0] * signs[1]
    if top == bottom or list(share.moves.coefficients.values()) == [-1]:
        moves, sense = (moves * sense, 1) if top == bottom else (-moves, -sense)
    text = f.linear(Linear(dict(sorted(moves.coefficients.items(), key=lambda term: term[1].sign() == -1))))
    if top == bottom:
        return text
    ratio = bracketed(f.term(Number(top))) if bottom == 1 else f.term(Number(top) / Number(bottom))
    return "-" * (sense < 0) + ratio + (text if list(moves.coefficients.values()) == [1] else bracketed(text))
