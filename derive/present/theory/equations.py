"""What the slope-deflection method and moment distribution start from."""

from derive.document import Display, Figures, Heading, Table, _, maths
from derive.figures.methods import displaced, theory
from derive.methods.theory.distribution import DistributionFactors, SymmetricStiffness
from derive.methods.theory.slope_deflection import Modified, Superposed
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import boxed, equals, inline, relation, short, so, stacked, written


@presents(Superposed)
def slope_deflection(step: Superposed, page: Page) -> Contents:
    yield _(
        r"A member $AB$ of a beam or frame carries loads, its ends turn through $\theta_A$ and $\theta_B$, and $B$ "
        r"moves a distance $\Delta$ across the member relative to $A$, so that the chord turns through "
        r"$\psi = \Delta/L$. The slope-deflection equation gives the end moments in terms of these."
    )
    yield _("Moments on the member's ends and all three angles count as positive when clockwise.")
    yield Heading(_("Four causes, one at a time"), "topic")
    yield _(
        "The member is linearly elastic and its movements are small, so we may let each cause act alone, with the "
        "other movements held at zero, and add the results."
    )
    yield _("The moments that hold the ends still under the loads are the *fixed-end moments*.")
    titles = [_("(a) $A$ turns"), _("(b) $B$ turns"), _("(c) The chord turns"), _("(d) The loads act")]
    sketches, rows = [], []
    for title, cause in zip(titles, step.causes, strict=True):
        near, far = map(page.f.linear, cause.moments)
        labels = {"A.M": near, "B.M": far} if cause is step.causes[-1] else None
        sketches.append(displaced.member(cause.response, page.n, 3.15, labels=labels, shears=False))
        rows.append([title, maths(near), maths(far)])
    yield from (Figures.of(*sketches[i : i + 2], captions=titles[i:]) for i in (0, 2))
    yield Table([_("Cause"), maths("M_{AB}"), maths("M_{BA}")], rows, "lc")
    yield Heading(_("Their sum"), "topic")
    yield _("Adding each column and taking out the common factor,")
    yield boxed(stacked(relation(page, each) for each in step.relations))
    yield _(
        "The two are one equation, written from either end: the rotation of the near end counts for more than that of "
        r"the far end. If the member merely turns as a rigid body, then $\theta_A = \theta_B = \psi$ and the brackets "
        "vanish, as they must. The equation holds for a uniform member whose shear strain is neglected."
    )


@presents(Modified)
def modified(step: Modified, page: Page) -> Contents:
    near, far = (relation(page, each) for each in step.relations)
    yield _(
        "Where a member ends at a pin or roller and nothing else is joined to it there, the moment at that end is "
        "known to be zero. The rotation of that end can then be eliminated once and for all, which saves an unknown in "
        "every such problem."
    )
    yield Figures.of(displaced.member(step.response, page.n, 3.6, labels={"A.M": "M_{AB}"}))
    yield Heading(_("Eliminating the far rotation"), "topic")
    yield _("With the pin at $B$, and clockwise positive, the slope-deflection equations of the member are")
    yield Display(stacked([near, f"{far} = 0."]))
    yield from (_("The second gives the rotation at the pin,"), Display(f"{page.f.equation(step.far_rotation)}."))
    yield from (_("Putting this into the first and collecting terms,"), boxed(relation(page, step.modified)))
    yield Heading(_("What the terms mean"), "topic")
    yield _("The factor {k} is the stiffness of a member whose far end is pinned.", k=page.amount(step.modified.factor))
    yield _(
        "The last two terms are the fixed-end moment of a propped cantilever: releasing $B$ takes a moment "
        r"$-\mathrm{FEM}_{BA}$ there, and part of it is carried over to $A$."
    )
    yield from (_("For a uniform load $w$, with $A$ held still and no sway,"), page.working([step.example]))
    yield _(r"If $\theta_B$ is wanted, it follows afterwards from the equation above.")


@presents(DistributionFactors)
def distribution_factors(step: DistributionFactors, page: Page) -> Contents:
    shares = step.shares
    yield _("A couple $M$ acts on a rigid joint $B$ that can turn but cannot move.")
    yield _("We want the part of it that each member takes. Moments and rotations count as positive when clockwise.")
    arms = [(share.member.along, page.formula(share.moment.named.name)) for share in shares]
    captions = [_("The frame, with each member's rigidity and length"), _("The joint, cut free")]
    yield Figures.of(displaced.joint(step.response, page.n, "B"), theory.joint(arms, "B", "M"), captions=captions)
    yield Heading(_("Equilibrium of the joint"), "topic")
    yield _(r"The joint is rigid, so the ends of all its members turn through the same angle $\theta_B$.")
    yield _("Each resists with a moment in proportion to its stiffness $K$:")
    yield Display(r",\qquad ".join(equals(page, share.moment, 0) for share in shares) + ".")
    yield _("The members push back on the joint with equal and opposite moments, which must balance the couple:")
    where = rf",\qquad{_('where').in_maths}\quad {equals(page, step.stiffness, 0)}"
    yield so(written(page, step.equilibrium), equals(page, step.rotation, 0) + where)
    yield _(
        r"Putting $\theta_B$ back shows that each member takes a fixed share of the couple, its *distribution factor*:"
    )
    yield boxed(equals(page, shares[0].moment, 1), equals(page, shares[0].factor, 0))
    yield _("and likewise for the others. The factors at a joint add up to one.")
    yield _("They depend only on the ratios of the stiffnesses, and not on the loads.")
    yield Heading(_("The frame in the figure"), "topic")
    bar = next(page.label(share.member.name) for share in shares if share.is_pinned)
    yield _("The far end of {bar} is pinned, which makes it less stiff, and nothing is carried over to it.", bar=bar)
    yield page.working([*(share.stiffness for share in shares), step.stiffness], columns=1)
    yield _("The joint turns through {angle}, and the couple is shared as follows.", angle=inline(page, step.rotation))
    rows = [
        [page.label(s.member.name), *(page.maths(line.result) for line in (s.stiffness, s.factor, s.moment, s.carried))]
        for s in shares
    ]
    yield Table([_("Member"), maths("K"), _("DF"), _("Moment at $B$"), _("Carried to the far end")], rows)
    yield _("A fixed support acts as a member of infinite stiffness, so a member that ends there has a factor of zero.")
    yield _("A single member on a pin has a factor of one.")


@presents(SymmetricStiffness)
def symmetric_stiffness(step: SymmetricStiffness, page: Page) -> Contents:
    even, odd = step.symmetric, step.antisymmetric
    yield _(
        "In a symmetric structure, a member that crosses the axis of symmetry has ends whose rotations are tied "
        "together, provided that the loading is symmetric or antisymmetric."
    )
    yield _("Both ends can then be released at once, and only half of the structure needs to be analysed.")
    yield _("Any loading can be split into a symmetric and an antisymmetric part.")
    sketches = (displaced.member(each.response, page.n, 3.1) for each in (even, odd))
    yield Figures.of(*sketches, captions=[_("Symmetric"), _("Antisymmetric")])
    yield _(
        "Both cases follow from the slope-deflection equation, with clockwise positive, no sway and no load on the "
        "member:"
    )
    yield Display(relation(page, step.relation) + ".")
    yield Heading(_("Symmetric bending"), "topic")
    yield _(r"The ends turn equally in opposite senses, $\theta_B = -\theta_A$.")
    yield _("The member bends into a circular arc and carries no shear.")
    yield from (Display(short(page, even.moment)), boxed(short(page, even.stiffness)))
    yield Heading(_("Antisymmetric bending"), "topic")
    yield _(
        r"The ends turn equally in the same sense, $\theta_B = \theta_A$. The middle is a point of contraflexure that "
        "does not deflect, so each half acts as a member of length $L/2$ with its far end pinned."
    )
    yield from (Display(short(page, odd.moment)), boxed(short(page, odd.stiffness)))
    yield _(
        "With either stiffness nothing is carried over across the axis, since the far end's rotation is already "
        "allowed for."
    )
