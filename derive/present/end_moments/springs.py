"""Members that rotational springs join to their nodes."""

from dataclasses import replace

from derive.document import Heading, Paragraph, _, plural
from derive.methods.end_moments.steps import SprungConstants
from derive.present.end_moments.chains import abridged, decimal_if_tapered
from derive.present.end_moments.fixed_end import slopes_apart
from derive.present.page import Contents, Page, presents


@presents(SprungConstants)
def constants(step: SprungConstants, page: Page) -> Contents:
    page, members = decimal_if_tapered(page), [each.member for each in step.members]
    yield Heading(plural("The member with a spring joint", "The members with spring joints", len(members)))
    yield _(
        "A spring $k$ lets a joint turn by $M/k$ more than the member's end. So take the member and its springs as one "
        "piece, simply supported, and let $f_{ij}$ be the rotation of joint $j$ under a unit clockwise couple at $i$: "
        "that of the member, plus $1/k$ where the couple acts through a spring."
    )
    if not all(member.is_prismatic for member in members):
        yield _(r"Where the section varies, the member's own part is $\int m_i m_j\,dx/EI$.")
    if any(line.result for each in step.members for line in each.slopes):
        yield _(
            r"The member's own loads, with the moment $M_0$, turn end $i$ by $\phi_{ij} = \int M_0\,m_i\,dx/EI$, where "
            "$m_i$ is the moment under that unit couple and $x$ runs from the node named first."
        )
    yield slopes_apart(step.members)
    yield _(
        "Solving for the couples that turn one joint by one radian and hold the other gives each end's stiffness $K$ "
        "and its carry-over factor (COF) $C$ towards the other."
    )
    for each in step.members:
        member, lines = each.member, [*each.flexibilities, *each.shown_slopes]
        if member.is_rigid:
            yield Paragraph(_("{member} is rigid, so only a spring gives:", member=page.label(member.name)))
        else:
            yield Paragraph(_("For {member},", member=page.label(member.name)))
        lines += [replace(line, dimension=None) for line in (*each.stiffnesses, *each.carry_overs)]
        shown = (replace(abridged(page, line), guarded=True) for line in lines if line.result)
        yield page.working(shown, 1, valued=True)
