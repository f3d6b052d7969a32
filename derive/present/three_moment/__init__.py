"""The three-moment equation: the spans, their load terms, the equations, and the forces that follow."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from derive.document import Chain, Figures, Heading, Paragraph, Text, Working, _, listed, maths, plural, standing
from derive.figures.diagrams import force_diagrams
from derive.figures.structure import free_body
from derive.methods.elastic_curve.beam import LEFT, RIGHT
from derive.methods.elastic_curve.loads import Spread
from derive.methods.three_moment.equations import Equations, SupportMoments, ThreeMoments
from derive.methods.three_moment.load_terms import LoadTerms, is_whole
from derive.methods.three_moment.reactions import SpanForces
from derive.methods.three_moment.spans import Length, Spans, Support
from derive.present import elimination, phrases
from derive.present.elastic_curve.phrases import rigidity, span
from derive.present.page import Contents, Page, presents
from derive.present.particulars import open_senses
from derive.steps import RIGIDITY

MOST_DRAWN = 6  # members as free bodies
LOAD_TERMS = {LEFT: r"\frac{6A_{#}\,\bar a_{#}}{L_{#}}", RIGHT: r"\frac{6A_{#}\,\bar b_{#}}{L_{#}}"}


@presents(Spans)
def spans(step: Spans, page: Page) -> Contents:
    count = len(step.variables)
    yield Heading(_("Spans and support moments"))
    yield plural(
        "The beam has one span, {spans}.",
        "The beam has the spans {spans}.",
        len(step.spans),
        spans=phrases.shortened([_span(page, each) for each in step.spans]),
    )
    yield plural(
        "The unknown is the bending moment {moments}, with sagging positive.",
        "The unknowns are the bending moments {moments} at the supports, with sagging positive.",
        count,
        moments=phrases.shortened([page.maths(each.name) for each in step.variables]),
    )
    sides = [x for each in step.supports for x in (each.left, each.right) if x.length]
    if any(each.name.upper for each in sides):
        yield _("Where the moment jumps at a support, $M^-$ is that just to its left and $M^+$ that just to its right.")
    for support in step.supports:
        yield from _known_at(page, support)


@presents(LoadTerms)
def load_terms(step: LoadTerms, page: Page) -> Contents:
    yield Heading(_("Free moment diagrams and load terms"))
    if not step.spans:
        yield _("No load bends a span that has an unknown moment, so the load terms are zero.")
        return
    yield _("Take each span as simply supported under its own loads.")
    yield _(
        r"Its free moment diagram has the area $A$, with the centroid $\bar a$ from the left end and $\bar b$ from "
        r"the right. The equation at one end of a span takes the moment of that area about the other."
    )
    for own in (each for each in step.spans if each.resolved):
        yield _(
            "Only the downward component of an inclined load bends the beam. On {span},", span=_span(page, own.span)
        )
        yield page.working(own.resolved, 2)
    if step.free.carries("M") and not page.is_brief:
        yield Figures.of(force_diagrams.diagram(step.free, "M", page.n, title="M^{0}"))
    yield _("The standard results for the loads add up.")
    yield from (page.general(each, "ij") for each in dict.fromkeys(_letters(step)))
    chains = (
        replace(page.f.chain(line), left=LOAD_TERMS[end].replace("#", page.n.label(each.span.label)))
        for each in step.spans
        for end, line in each.lines.items()
    )
    yield page.working(chains, columns=1)


@presents(Equations)
def equations(step: Equations, page: Page) -> Contents:
    beam, EI = step.spans.beam, rigidity(page, step.spans.beam)
    is_uneven, heats = any(each.ratio != 1 for each in step.spans.spans), bool(step.given.curvatures)
    yield Heading(plural("The three-moment equation", "The three-moment equations", len(step.equations)))
    yield _("The slope at a support $j$ is the same in the spans $ij$ and $jk$ that meet there.")
    if beam.scale.is_number and (is_uneven or heats or step.given.moved):
        yield _("Let {definition}.", definition=maths(f"EI = {page.n.with_unit(beam.scale, RIGIDITY)}"))
    if is_uneven:
        ratios = [maths(f"n_{{{page.n.label(x.label)}}} = {page.formula(x.ratio)}") for x in step.spans.spans]
        yield _(
            "A span's rigidity is $n$ times {rigidity}, with {ratios}.",
            rigidity=maths(EI),
            ratios=phrases.shortened(ratios),
        )
    else:
        yield _("The spans have one rigidity.")
    if step.given.moved:
        yield _(r"The supports rise by $\Delta$.")
    yield _("Equating the two slopes gives")
    yield page.working([_general(EI, is_uneven, bool(step.given.moved), heats)])
    if heats and any(len({x.free_curvature for x in each.pieces}) > 1 for each in step.spans.spans):
        yield _(
            r"Where $\kappa$ covers only a length $l$ of a span, with its middle $c$ from the far support, "
            r"$2\kappa lc/L_{ij}$ takes the place of $\kappa L_{ij}$."
        )
    f = elimination.carried(page, step.stated_equations()).fv
    for each in step.equations:
        yield Paragraph()
        yield from _place(page, step, each)
        chains = Chain(f.term(each.left), (f.term(each.right),)), f.equation(each.equation)
        yield page.working({str(chain): chain for chain in chains}.values(), columns=1)


@presents(SupportMoments)
def solving(step: SupportMoments, page: Page) -> Contents:
    yield Heading(plural("The support moment", "The support moments", len(step.elimination.unknowns)))
    yield from elimination.solved(page, step.elimination)


@presents(SpanForces)
def reactions(step: SpanForces, page: Page) -> Contents:
    yield Heading(_("Shears and reactions"))
    if step.stepped:
        yield _("Just beyond the couple on a support,")
        yield page.working(step.stepped, 2, valued=True)
    yield _("Take each span as a free body under its loads and its two support moments.")
    yield standing(
        _(
            "Moments about its right end give the shear at its left end, and the vertical forces then give the shear "
            "at its right. A shear is positive when it turns the span clockwise."
        )
    )
    yield page.working((line.alone if page.is_brief else line for line in step.shears), 2, valued=True)
    if len(page.structure.members) <= MOST_DRAWN and not page.is_brief:
        ends = (x for each in page.structure.members for x in step.forces.end_shears(each))
        moments = (step.forces.end_moment(each, node) for each in page.structure.members for node in each.nodes)
        yield open_senses(page, (*ends, *moments))
        yield Figures.of(free_body.members(step.forces, page.n), captions=[_("The members as free bodies")])
    yield _("A vertical reaction is the jump in shear at its support, plus any load that stands on it.")
    if any(each.component == "M" for each in page.structure.restraints):
        yield _("A fixing moment, clockwise, is the jump in the bending moment, less any couple applied there.")
    yield page.working(step.lines, 2, valued=True)
    if page.problem.finds or page.problem.largest_deflection or page.is_full:
        yield _("With the moments known all along the beam, the moment-area theorems give the displacements.")


def for_reference() -> Contents:
    """On an exam's formula sheet."""
    yield Heading(_("The three-moment equation"), "topic")
    yield _(r"For sagging moments at supports $i$, $j$ and $k$ that rise by $\Delta$, and spans of rigidity $nEI$,")
    yield Working([_general("EI", is_uneven=True, moves=True, heats=False)])
    yield _(
        r"A load term $6A\bar a/L$ is $wL^3/4$ for a uniform load, and $Pa(L^2 - a^2)/L$ for a force that is $a$ from "
        "the far support. A wall is a span of zero length."
    )


def _span(page: Page, length: Length) -> Text:
    return span(page, length.left, length.right)


def _known_at(page: Page, support: Support) -> Contents:
    """The moments beside a support that statics gives."""
    node, sides = page.label(support.station.name), [x for x in (support.left, support.right) if x.length]
    overhangs = [x for x in sides if x.length and x.length.is_overhang]
    for side in sorted(sides, key=lambda each: each not in overhangs):
        assert side.length is not None
        name = page.formula(side.name)
        if side.line and side in overhangs:
            yield _("Moments about {node} for the overhang {span} give", node=node, span=_span(page, side.length))
            yield page.working([side.line])
        elif side.line:
            yield _("The couple at {node} gives", node=node)
            yield page.working([side.line])
        elif side.form.coefficients and side.form.constant:
            rise = maths(f"{name} = {page.fv.linear(side.form)}")
            yield _("The couple at {node} makes {moment}.", node=node, moment=rise)
        elif not side.form and (side.name.upper or (side is sides[0] and not overhangs)):
            yield _("The beam is free to turn at {node}, so {moment}.", node=node, moment=maths(f"{name} = 0"))


def _letters(step: LoadTerms) -> Iterator[Text]:
    """What the letters of the formulas stand for."""
    for load, length in ((load, each.span) for each in step.spans for load in each.loads):
        if not isinstance(load, Spread):
            if load.is_couple:
                yield _(r"A clockwise couple $\mu$ stands $a$ from the left end and $b$ from the right.")
            elif (load.first.x - length.left.x) * 2 == length.length:
                yield _("A force $P$ at mid-span gives the same term about both ends.")
            else:
                yield _("A downward force $P$ stands $a$ from the left end and $b$ from the right.")
        elif not is_whole(load, length) or load.intensity.degree > 1:
            yield _(
                r"Each element $w\,dx$ of a partial or curved load is a force, which adds $wx(L^2 - x^2)\,dx/L$, "
                "with $x$ from the end that moments are taken about."
            )
        elif load.intensity.degree:
            yield _("A linear load goes from $w'$ at the left end to $w''$ at the right.")
        else:
            yield _("A uniform load $w$ gives the same term about both ends.")


def _general(EI: str, is_uneven: bool, moves: bool, heats: bool) -> Chain:
    first, second = (rf"\frac{{L_{{{x}}}}}{{n_{{{x}}}}}" if is_uneven else f"L_{{{x}}}" for x in ("ij", "jk"))
    both = rf"\left({first} + {second}\right)" if is_uneven else f"({first} + {second})"
    terms = [x.replace("{L_", r"{n_{#}L_") if is_uneven else x for x in LOAD_TERMS.values()]
    right = f"-{terms[0].replace('#', 'ij')} - {terms[1].replace('#', 'jk')}"
    if moves:
        chords = r"\frac{\Delta_i - \Delta_j}{L_{ij}} + \frac{\Delta_k - \Delta_j}{L_{jk}}"
        right += rf" + 6\,{EI}\left({chords}\right)"
    if heats:
        right += rf" - 3\,{EI}\,(\kappa_{{ij}}L_{{ij}} + \kappa_{{jk}}L_{{jk}})"
    return Chain(f"M_i{first} + 2M_j{both} + M_k{second}", (right,))


def _place(page: Page, step: Equations, each: ThreeMoments) -> Contents:
    support, node = each.support, page.label(each.support.station.name)
    real = listed(_span(page, length) for side in each.sides if (length := support.side(side).length))
    if not support.is_wall:
        yield _("At {node}, for the spans {spans}:", node=node, spans=real)
        return
    if step.given.turns[support.station.name].result:
        yield _("The wall at {node} acts as an imaginary span of zero length, whose chord turns with it.", node=node)
    else:
        yield _("The wall at {node} acts as an imaginary span of zero length, which cannot bend.", node=node)
    yield _("For that span and {span}:", span=real)
