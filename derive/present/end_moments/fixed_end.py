"""What is known before any joint turns: overhangs, the constants of members, and fixed-end moments."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from derive.document import (
    Beside,
    Figures,
    Heading,
    MakeUp,
    Paragraph,
    Text,
    Working,
    _,
    listed,
    maths,
    plural,
    standing,
)
from derive.figures.methods.end_moments import held_member, moved_member
from derive.methods.end_moments.fixed_end import FixedEnds
from derive.methods.end_moments.steps import FixedEnd, MemberConstants, Overhangs
from derive.methods.end_moments.stiffness import Constants
from derive.model import DistributedLoad
from derive.model.loads import FormulaLoad
from derive.notation.width import LINE, width
from derive.present.end_moments.chains import abridged, decimal_if_tapered, has_constants, to_places, worked
from derive.present.page import Contents, Page, presents
from derive.present.phrases import names
from derive.steps import Line

MOST_REPEATED = 12  # lines


@presents(Overhangs)
def overhangs(step: Overhangs, page: Page) -> Contents:
    yield Heading(plural("Overhang", "Overhangs", len(step.frame.hanging)))
    for each, lines in zip(step.frame.overhangs, step.lines, strict=True):
        root = page.label(each.root)
        if each not in step.frame.hanging:
            slots = {"root": root, "member": page.label(each.member.name)}
            yield _("Moments about {root} for the free part beyond it give the end moment of {member}:", **slots)
            yield worked(page, lines[:1])
            continue
        yield plural(
            "The overhang {members} is statically determinate and does not resist the turning of {root}.",
            "The overhang made of {members} is statically determinate and does not resist the turning of {root}.",
            len(each.body.members),
            members=names(page, each.body.members),
            root=root,
        )
        if len(lines) > 1:
            yield _(
                "It is replaced by its end moment, from moments about {root}, and by the force it puts on that joint:",
                root=root,
            )
        else:
            yield _("It is replaced by its end moment, from moments about {root}:", root=root)
        yield worked(page, lines, 1)
    if step.tips:
        yield _("At an outer end, the moment balances whatever else acts on the joint:")
        yield page.working(step.tips)


@presents(MemberConstants)
def constants(step: MemberConstants, page: Page) -> Contents:
    count, members = len(step.members), names(page, (each.member.name for each in step.members))
    yield Heading(plural("Constants of the non-prismatic member", "Constants of the non-prismatic members", count))
    yield page.general(
        _("The section varies along {names}, so $4EI/L$ and the carry-over of one half do not hold.", names=members)
    )
    yield plural(
        "Support the member simply, and let $m_i$ be its bending moment under a unit clockwise couple at end $i$.",
        "Support each member simply, and let $m_i$ be its bending moment under a unit clockwise couple at end $i$.",
        count,
    )
    if any(line.result for each in step.members for line in each.slopes):
        yield _(
            r"That couple turns end $j$ by $f_{ij} = \int m_i m_j\,dx/EI$, and the member's own loads, with the moment "
            r"$M_0$, turn end $i$ by $\phi_{ij} = \int M_0\,m_i\,dx/EI$."
        )
    else:
        yield _(r"That couple turns end $j$ by $f_{ij} = \int m_i m_j\,dx/EI$.")
    yield slopes_apart(step.members)
    yield _(
        "Solving for the couples that turn one end by one radian and hold the other gives each end's stiffness $K$ "
        "and its carry-over factor (COF) $C$ towards the other."
    )
    for each in step.members:
        member, start = page.label(each.member.name), page.label(each.member.first.name)
        yield Paragraph(_("For {member}, with $x$ from {node}:", member=member, node=start))
        short, chains = replace(page.f, n=page.n.decimal) if has_constants(each.flexibilities) else page.f, []
        for line in (*each.flexibilities, *each.shown_slopes):
            chain = page.f.chain(abridged(page, line))
            decimal = short.chain(line.alone).rights if short != page.f and not page.n.numeric else ()
            chains.append(replace(chain, rights=chain.rights + decimal))
        chains += [short.chain(replace(abridged(page, x), dimension=None)) for x in each.stiffnesses + each.carry_overs]
        yield Working(chains, 1)


def slopes_apart(members: Iterable[Constants]) -> Text:
    if not any(each.apart for each in members):
        return Text()
    return _(
        r"The loads give $\phi^{L}$, and the temperature gives $\phi^{T} = \int \kappa\,m_i\,dx$, "
        r"where $\kappa = \alpha(T_b - T_t)/h$ is its free curvature."
    )


@presents(FixedEnd)
def fixed_end_moments(step: FixedEnd, page: Page) -> Contents:
    page, frame = decimal_if_tapered(page), step.frame
    yield Heading(_("Fixed-end moments") if step.members else _("Known end moments"))
    if step.known:
        nodes = names(page, (joint.node for joint in frame.pinned if joint.moment))
        yield _("The equilibrium of the joint gives the moment at {nodes} at once:", nodes=nodes)
        yield worked(page, step.known)
    if not step.members:
        return
    yield from _conventions(step, page)
    yield MakeUp("no break")
    precise = to_places(page, (line for each in step.members for line in each.lines), step.places)
    for first, *others in _alike(step.members):
        member, joints = first.member, (frame.joint_of[end] for end in first.member.ends)
        chord, turns = (
            frame.kinematics.imposed.chord(member.name),
            [each.turn_in(frame.kinematics.imposed) for each in joints],
        )
        is_moved = step.with_movements and (chord or any(turns))
        drawings = [held_member(member, first.loads, first.held, page.n)] if first.loads or not is_moved else []
        drawings += [moved_member(member, chord, turns, first.held, frame.offset_name, page.n)] if is_moved else []
        shown = list(_by_cause(page, first))
        fits = all(width(stage) < LINE / 2 for line in shown for stage in precise.fv.chain(line).rights)
        working = _guarded(precise, shown, 1)
        yield from (Beside(drawings, [working]),) if fits else (Figures.of(*drawings), working)
        lines = [line.alone for each in others for line in each.lines]
        members = names(page, (each.member.name for each in others))
        if len(lines) > MOST_REPEATED:
            yield _("The same holds for {members}.", members=members)
        elif others:
            yield _("The same holds for {members}:", members=members)
            yield _guarded(precise, lines, 3)


def _by_cause(page: Page, ends: FixedEnds) -> Iterator[Line]:
    for line, apart in zip(ends.lines, ends.apart, strict=True):
        if apart:
            yield from (*(abridged(page, each) for each in apart.causes.values()), apart.total)
        else:
            yield abridged(page, line)


def _conventions(step: FixedEnd, page: Page) -> Contents:
    motion = step.frame.kinematics
    yield _("Hold the joints against turning and sway.") if motion.sways else _("Hold the joints against turning.")
    yield standing(_("Moments are clockwise on the member, and named by the near end first."))
    if free := dict.fromkeys(each.member.nodes[i] for each in step.members for i in (0, 1) if not each.held[i]):
        at = names(page, free)
        ends = plural("the end at {at} stays free to turn", "the ends at {at} stay free to turn", len(free), at=at)
        if step.known:
            yield _(
                "{Free}, so the formulas for a propped member apply there, and a known end moment carries over.",
                free=ends,
            )
        else:
            yield _("{Free}, so the formulas for a propped member apply there.", free=ends)
    if step.with_movements and motion.imposed.chords:
        offset = maths(page.formula(step.frame.offset_name) + page.n.general(r" = \psi L"))
        yield _("An imposed chord rotation offsets one end from the other by {offset}.", offset=offset)
    if used := {cause for each in step.members for apart in each.apart if apart for cause in apart.causes}:
        causes = {
            "L": _("loads ($L$)"),
            "T": _("temperature ($T$)"),
            "S": _("settlement or other imposed movement ($S$)"),
        }
        yield _(
            "The moments from {causes} are found apart, and then added.",
            causes=listed(text for cause, text in causes.items() if cause in used),
        )
    if any(isinstance(load, FormulaLoad) for each in step.members if each.is_integrated for load in each.loads):
        yield page.general(
            _(r"A load that is not in the tables is summed as point loads $w\,dx$ with $a = x$ and $b = L - x$.")
        )
    elif any(each.is_integrated for each in step.members):
        yield page.general(
            _(r"A load over part of a span is summed as point loads $w\,dx$ with $a = x$ and $b = L - x$.")
        )
    if not any(each.loads and each.member.along.y for each in step.members):
        return
    if any(isinstance(load, DistributedLoad) and load.share != 1 for load in page.problem.loads):
        yield _(
            "Each member is drawn level, with the part of its load that acts across it: for a load on the projected "
            "length, the load times the squared cosine of the member's slope to that projection."
        )
    else:
        yield _("Each member is drawn level, with the part of its load that acts across it.")


def _alike(members: Sequence[FixedEnds]) -> Iterable[list[FixedEnds]]:
    """Members whose fixed-end moments come from the same sketch and the same arithmetic."""
    groups: dict[object, list[FixedEnds]] = {}
    for each in members:
        loads = tuple(replace(load, member="") for load in each.loads)
        leaves = tuple(tuple(leaf.value for leaf in line.stages[0].leaves()) for line in each.lines)
        groups.setdefault((each.member.length, loads, each.held, leaves), []).append(each)
    return groups.values()


def _guarded(page: Page, lines: Iterable[Line], columns: int) -> Working:
    """With one more figure, since later arithmetic starts from these values."""
    guarded = (replace(line, guarded=page.problem.is_numeric or not has_constants([line])) for line in lines)
    return page.working(guarded, columns, valued=True)
