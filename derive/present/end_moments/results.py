"""What follows from the end moments: forces, and the movements that were not among the unknowns."""

from collections.abc import Iterable
from dataclasses import replace

from derive.document import Chain, Figures, Heading, Working, _, maths, standing
from derive.figures.structure import free_body
from derive.figures.structure.exploded import end_forces_of
from derive.methods.end_moments.displacements import Recovered
from derive.methods.end_moments.finding import Found
from derive.methods.end_moments.statics import EndForces
from derive.methods.end_moments.together import Balance
from derive.present import phrases
from derive.present.end_moments import chains
from derive.present.end_moments.reworked import as_worked, beside_exact
from derive.present.page import Contents, Page, presents
from derive.present.particulars import open_senses
from derive.steps import Integral, Line, Name, Named

MOST_WORKED = 12  # members


@presents(EndForces)
def end_forces(exact: EndForces, given: Page) -> Contents:
    step, page = as_worked(exact, given)
    are_long = chains.are_long(page, step.shears.values())
    are_many = len(page.structure.members) > MOST_WORKED and not page.is_full

    def chain(line: Line) -> Chain:
        return chains.by_formula(page, line) if are_long else page.fv.chain(chains.abridged(page, line, are_many))

    yield Heading(_("Shears, axial forces and reactions") if step.axial or step.together else _("Shears and reactions"))
    if step.rigid:
        yield _("A rigid member's end moment balances the other moments on its joint:")
        yield Working([replace(chain(line), note=_("(joint {node})", node=page.label(at))) for at, line in step.rigid])
    waiting = {line.name for line in step.rigid_together}
    late = {end: line for end, line in step.shears.items() if waiting & _names_in(line)}
    if step.shears:
        yield standing(
            _("Take each member as a free body. An end shear is positive when it turns the member clockwise."),
            later=_("Take each member as a free body."),
        )
        early = {end: line for end, line in step.shears.items() if end not in late}
        shows_simple = step.simple and (are_long or not (page.is_brief or are_many))
        if step.simple and (early or shows_simple):
            yield standing(
                _(
                    "It is the shear $V^0$ that the loads would cause in a simply supported span, from moments about "
                    "the other end, less the sum of the end moments over the length:"
                ),
                later=_("Each end shear is that of a simple span, $V^0$, less the part due to the end moments:"),
            )
        elif early:
            yield _("The two end shears form a couple that balances the end moments:")
        if shows_simple:
            yield page.working(step.simple, 2, valued=True)
        if early:
            yield page.working(chains.equal_ends_joined(page, early, chain))
    if step.rigid_together:
        if step.rigid_balances and not (page.is_brief or are_many):
            yield _("No joint alone gives the other moments in the rigid members. The members and joints balance if")
            yield _balances(page, step.rigid_balances)
        if step.is_unbent:
            yield _(
                "Statics leaves some moments in the rigid members open. In the limit of equal, very large $EI$ their "
                "slopes must fit together, and with the joints' equilibrium this gives"
            )
        else:
            yield _("The equilibrium of the joints of the rigid members, solved together, gives the moments")
        yield page.working(step.rigid_together, valued=True)
        if late:
            yield from (_("Their shears follow:"), page.working(chains.equal_ends_joined(page, late, chain)))
    if step.axial:
        yield standing(
            _("Resolving the forces at each joint in turn gives the axial forces:"),
            later=_("The joints give the axial forces:"),
        )
        yield Working([replace(chain(line), note=_("(joint {node})", node=page.label(at))) for at, line in step.axial])
    if step.together:
        if step.balances and not (page.is_brief or are_many):
            yield _("No joint alone gives the axial forces in these equations:")
            yield _balances(page, step.balances)
        if step.is_shared:
            yield _(
                "Statics does not tell how members that do not stretch share a force between two supports. In the "
                r"limit of equal, very large $EA$ their changes of length $\int N\,dx/EA$ must fit together, and with "
                "the joints' equilibrium this gives"
            )
        elif step.axial:
            yield _("The equations of the remaining joints, solved together, give")
        else:
            yield _("The equations of the joints, solved together, give")
        yield page.working(step.together, valued=True)
    reactions = beside_exact(exact, given, map(chain, step.reactions), exact.reactions)
    if step.shears and not (page.is_brief or are_many or are_long or _is_drawn_next(page)):
        ends = (end_forces_of(step.forces, each, node) for each in page.structure.members for node in each.nodes)
        caveat = open_senses(page, (size for end in ends for size in end.values()))
        caption = _("The members as free bodies, with the forces in their true directions")
        if caveat:
            caption = _("The members as free bodies")
            yield caveat
        yield Figures.of(free_body.members(step.forces, page.n), captions=[caption])
    yield _("Each reaction follows from the equilibrium of its joint:")
    if page.structure.kind == "beam":  # its horizontal reactions are mostly zero, and then share a line
        zeros = [each for each in reactions if each.rights == ("0",) and not each.note]
        rest = [each for each in reactions if each not in zeros]
        reactions = [Chain(each.left, (*(other.left for other in zeros[1:]), "0")) for each in zeros[:1]] + rest
    yield page.working(reactions)


def _names_in(line: Line) -> set[Name | None]:
    return {leaf.name for leaf in line.stages[0].leaves() if isinstance(leaf, Named)}


def _balances(page: Page, balances: Iterable[Balance]) -> Working:
    def chain(balance: Balance) -> Chain:
        place = page.label(balance.place)
        notes = {
            "x": _("(joint {node}, horizontally)", node=place),
            "y": _("(joint {node}, vertically)", node=place),
            "turn": _("(joint {node}, moments)", node=place),
            "member": _("(member {member})", member=place),
        }
        return Chain(replace(page.fv, n=page.n.guarded).term(balance.term), ("0",), notes[balance.kind])

    return Working([chain(each) for each in balances], 1)


def _is_drawn_next(page: Page) -> bool:
    """Whether the free bodies would only repeat the diagrams of a short beam."""
    return page.structure.kind == "beam" and len(page.structure.members) == 2 and not page.is_full


@presents(Recovered)
def recovered(step: Recovered, page: Page) -> Contents:
    step, page = as_worked(step, page)
    title = _("Pinned ends and overhangs") if step.pinned else _("Movement of the overhang")
    if step.tied or step.sliding or step.sprung:
        yield Heading(_("Movements of the members' ends"))
    else:
        yield Heading(title if step.hanging else _("Rotations at pinned ends"))
    if step.tied:
        yield from (_("A rigid member turns as a whole:"), chains.worked(page, step.tied, 1))
    if step.has_fixed_ends:
        yield _(
            "With both end moments known, the slope-deflection equations of a member give each end's rotation from "
            "its chord, where $M^F$ is a fixed-end moment with both ends held."
        )
    elif step.pinned or step.hanging or len(step.sliding) > len(page.structure.slides):
        yield _(
            "With both end moments known, the slope-deflection equations of a member give each end's rotation from "
            "its chord."
        )
    yield chains.worked(page, step.pinned, 1)
    if step.sliding:
        yield _("A sliding end moves by $v$ across its member, to the left as seen from the node named first:")
        yield chains.worked(page, step.sliding, 1)
    if step.hanging:
        yield _("An overhang turns with the joint it hangs from.")
        yield _("That gives its chord rotation, and the chord carries its far end:")
        yield chains.worked(page, step.hanging, 1)
    if step.sprung:
        yield from (_("A sprung end turns by $M/k$ less than its joint:"), chains.worked(page, step.sprung, 1))


@presents(Found)
def finding(exact: Found, given: Page) -> Contents:
    step, page = as_worked(exact, given)
    find, result = step.find, step.lines[-1]
    sought, chain = phrases.displacement(page, find), page.f.chain(result)
    yield Heading(_("The displacement {name}", name=maths(chain.left)))
    if find.member:
        slots = {"displacement": sought, "node": page.label(page.structure.member(find.member).first.name)}
        member = page.structure.member(find.member)
        if (member.is_rigid or member.is_bar) and not any(isinstance(x, Integral) for x in result.stages[0].leaves()):
            yield _(
                "The member stays straight, so {displacement} follows from the movement of its end at {node}.", **slots
            )
        elif find.component == "rotation":
            yield _(
                "For {displacement}, start from the rotation at {node} and add the change of slope, which is the area "
                "of the $M/EI$ diagram.",
                **slots,
            )
        else:
            yield _(
                "For {displacement}, start from the tangent at {node} and add the offset from it, which is the moment "
                "about the point of the $M/EI$ diagram.",
                **slots,
            )
        yield _("With $x$ from {node},", **slots)
    elif step.value or result.stages[0].parts:
        yield _("The joints' movements found above give {displacement}:", displacement=sought)
    else:
        yield _("The supports and the members leave {displacement} at zero:", displacement=sought)
    yield page.working([*step.lines[:-1], *beside_exact(exact, given, [chain], exact.lines[-1:])], 1)
