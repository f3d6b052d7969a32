"""The end moments of a member whose end turns or sways."""

from derive.document import Display, Figures, Heading, Text, _, listed, maths
from derive.figures.methods.displaced import member
from derive.figures.methods.theory import conjugate
from derive.methods.theory.end_stiffness import EndMovement, EndStiffness, Route, SwayStiffness
from derive.present.page import Contents, Page, presents
from derive.present.theory.formulas import boxed, equals, flexibility, inline, short, so, unit_states, written


@presents(EndStiffness)
def end_stiffness(step: EndStiffness, page: Page) -> Contents:
    route, pinned = step.fixed.conjugate, step.pinned
    yield _(
        r"The end $A$ of a uniform member is turned through an angle $\theta_A$, while neither end is allowed to move "
        "across the member. We want the moment $M_{AB}$ that this takes, and the moment $M_{BA}$ that arises at the "
        "far end. Moments on the member's ends and rotations count as positive when clockwise."
    )
    yield _moved(step, page, _("Far end fixed"))
    yield Heading(_("By the conjugate beam"), "topic")
    yield _(
        "Each end moment gives a triangle of $M/EI$, sagging for $M_{AB}$ and hogging for $M_{BA}$. These triangles "
        "load the conjugate beam, whose shear is the real beam's slope and whose moment is its deflection. Positive "
        r"$M/EI$ acts upwards. At $A$ the conjugate beam carries a force $\theta_A$ and no moment. A fixed end $B$ has "
        "neither slope nor deflection, so it becomes a free end."
    )
    yield _conjugates(step, page, _("Conjugate beam, far end fixed"), r"\theta_{A}", "")
    yield _("The resultants act at {places} from $A$. Moments about $A$ give", places=_centroids(step, page))
    yield so(written(page, route.written[0]), route.carried and page.f.equation(route.carried))
    yield _("The vertical forces must balance too:")
    yield so(written(page, route.written[1]), page.f.equation(route.reduced))
    yield from (_("Hence"), boxed(*(equals(page, line) for line in route.results)))
    yield _("If the far end is pinned, $M_{BA}$ is zero and only one triangle is left.")
    yield from _about_the_pin(step, page)
    yield from _flexibilities(step, page, is_brief=False)
    yield _(r"The end $B$ must not turn, and the end $A$ must turn by $\theta_A$:")
    route = step.fixed.force
    yield from _compatibility(route, page, constant_first=False)
    yield _("The first equation gives {ratio}.", ratio=maths(str(route.carried and page.f.equation(route.carried))))
    yield _("The second then leads to {moments}, as before.", moments=listed(inline(page, m) for m in route.results))
    yield _(
        "With the far end pinned there is one redundant and one condition, {equation}, so {moment}.",
        equation=maths(written(page, pinned.force.written[0])),
        moment=inline(page, pinned.force.results[0]),
    )
    yield Heading(_("Stiffness and carry-over factor"), "topic")
    yield _("The *stiffness* $K$ of a member's end is the moment that turns it through one radian.")
    yield _("The *carry-over factor* is the share of that moment which appears at a fixed far end.")
    yield _("A pinned far end takes no moment and lowers the stiffness to $K'$.")
    yield boxed(*(short(page, line) for line in step.constants))


@presents(SwayStiffness)
def sway_stiffness(step: SwayStiffness, page: Page) -> Contents:
    route, pinned = step.fixed.conjugate, step.pinned.force
    yield _(
        r"The end $B$ of a uniform member moves a distance $\Delta$ across it, so that the chord $AB$ turns clockwise, "
        "while the ends are kept from turning. This is what the sway of a frame does to a column, and the settlement "
        "of a support to a span. Moments on the member's ends count as positive when clockwise."
    )
    yield _moved(step, page, _("Both ends fixed"))
    yield Heading(_("By the conjugate beam"), "topic")
    yield _("The conjugate beam carries the triangle of $M/EI$ from each end moment.")
    yield _("Its shear is the real beam's slope, which is zero at a fixed end.")
    yield _(r"Its moment is the real beam's deflection, so a couple $\Delta$ acts on it at $B$.")
    yield _conjugates(step, page, _("Conjugate beam, both ends fixed"), "", r"\Delta")
    yield _("With no force at either end, the two triangles must balance each other:")
    yield so(written(page, route.written[0]), route.carried and page.f.equation(route.carried))
    yield _("Their resultants act at {places} from $A$, and moments about $A$ give", places=_centroids(step, page))
    yield so(written(page, route.written[1]), "M_{BA} = " + equals(page, route.results[0]))
    yield _("If $B$ is pinned, only one triangle is left.")
    yield from _about_the_pin(step, page)
    yield from _flexibilities(step, page, page.is_brief)
    turns, route = listed(inline(page, line) for line in step.rigid), step.fixed.force
    yield _("When $B$ sinks, the span turns as a rigid body: {rotations}.", rotations=turns)
    yield _("The end moments must turn both ends back:")
    yield from _compatibility(route, page, constant_first=True)
    yield _("Their solution is {moments}, as before.", moments=listed(inline(page, line) for line in route.results))
    condition, moment = maths(written(page, pinned.written[0])), inline(page, pinned.results[0])
    yield _("With $B$ pinned the one condition is {equation}, so {moment}.", equation=condition, moment=moment)
    yield Heading(_("The shear that goes with the sway"), "topic")
    yield _("The minus signs show that the end moments turn against the chord.")
    yield _(r"A pair of end shears $V$ balances them, and $V/\Delta$ is the member's stiffness against sway.")
    yield Figures.of(*(member(each.response, page.n, 3.15) for each in (step.fixed, step.pinned)))
    yield _("With both ends fixed,")
    yield boxed("M_{BA} = " + equals(page, route.results[0]), short(page, step.constants[0]))
    yield _("and with the far end pinned,")
    yield boxed(equals(page, pinned.results[0]), short(page, step.constants[1]))


def _moved(step: EndMovement, page: Page, caption: Text) -> Figures:
    fixed = member(step.fixed.response, page.n, labels={"A.M": "M_{AB}", "B.M": "M_{BA}"})
    pinned = member(step.pinned.response, page.n, labels={"A.M": "M_{AB}"})
    return Figures.of(fixed, pinned, captions=[caption, _("Far end pinned")])


def _conjugates(step: EndMovement, page: Page, caption: Text, slope: str, deflection: str) -> Figures:
    beams = (conjugate(each.triangles, page.n, slope, deflection) for each in (step.fixed, step.pinned))
    return Figures.of(*beams, captions=[caption, _("Conjugate beam, far end pinned")])


def _centroids(step: EndMovement, page: Page) -> Text:
    return listed(page.amount(each.centroid) for each in step.fixed.triangles)


def _about_the_pin(step: EndMovement, page: Page) -> Contents:
    yield _("Moments about $B$ avoid the unknown slope there:")
    yield so(written(page, step.pinned.conjugate.written[0]), equals(page, step.pinned.conjugate.results[0]))


def _flexibilities(step: EndMovement, page: Page, is_brief: bool) -> Contents:
    yield Heading(_("By the force method"), "topic")
    yield _("Take the two end moments as the redundants. The primary structure is a simply supported span.")
    if is_brief:
        yield _("Its end rotations under unit end moments are")
        yield page.working(line.alone for line in step.flexibility)
    else:
        yield unit_states(page, step.units, "AB")
        yield _("Its end rotations under the unit moments follow from virtual work, {rule}:", rule=flexibility(page))
        yield page.working(step.flexibility, columns=1)


def _compatibility(route: Route, page: Page, constant_first: bool) -> Contents:
    for first, equation, stop in zip(route.written, route.equations, ";.", strict=True):
        second = page.f.equation(equation, constant_first)
        yield Display(rf"{written(page, first)},\qquad{_('that is').in_maths}\qquad {second}{stop}")
