"""The conjugate beam: its supports, its elastic load, its statics, and the displacements that they give."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress, groupby

from derive.document import Chain, Figures, Heading, Paragraph, Table, Text, _, listed, maths, plural, standing
from derive.document.text import series
from derive.figures.methods import conjugate
from derive.methods.conjugate_beam.reactions import ConjugateBody, ConjugateStatics, StaticsSum
from derive.methods.conjugate_beam.redundants import Balance, SelfBalance
from derive.methods.conjugate_beam.supports import Counterpart, ElasticLoad, Supports
from derive.methods.elastic_curve.beam import Beam, Station
from derive.methods.elastic_curve.compatibility import Deduction
from derive.methods.elastic_curve.readings import Reading
from derive.notation.expressions import bracketed, joined
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.elastic_curve.areas import explained, heights, tabulated
from derive.present.elastic_curve.phrases import letters, rigidity, span, working
from derive.present.elastic_curve.redundants import concluded, multiplied
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.steps import Line, Linear
from derive.steps.terms import Sum


@presents(Supports)
def supports(step: Supports, page: Page) -> Contents:
    yield Heading(_("The conjugate beam"))
    yield standing(_("Slope and deflection follow from $M/EI$ just as shear and moment follow from a load."))
    yield standing(
        _(
            "So a beam of the same length that carries $M/EI$ as its load has the real slope as its shear $V'$ "
            "and the real deflection as its moment $M'$."
        )
    )
    yield standing(_(r"With deflections positive upwards and rotations clockwise, $\Delta = M'$ and $\theta = -V'$."))
    yield standing(
        _(
            r"Each real condition on $\Delta$ or $\theta$ thus becomes one on $M'$ or $V'$, "
            "and that decides the conjugate supports."
        ),
        later=_("The real supports decide those of the conjugate beam."),
    )
    yield from counterparts(page, step)


@presents(ElasticLoad)
def load(step: ElasticLoad, page: Page) -> Contents:
    yield Heading(_("The elastic load"))
    if not step.areas.parts:
        yield _("The bending moment is zero throughout, so the conjugate beam carries no distributed load.")
        yield letters(page, step.areas.beam)
        return
    yield _("The load $M/EI$ acts upwards where the real beam sags, and is drawn that way.")
    yield _("It is split into simple shapes, and the area of each is a resultant through its centroid.")
    yield from explained(page, step.areas)
    yield letters(page, step.areas.beam)
    yield from heights(page, step.areas)
    yield Figures.of(conjugate.loaded(step, page.n, not page.is_brief))
    yield from tabulated(page, step.areas)


@presents(ConjugateStatics)
def reactions(step: ConjugateStatics, page: Page) -> Contents:
    yield Heading(_("Reactions of the conjugate beam"))
    if cuts := [body.first.name for body in step.bodies[1:]]:
        yield _("Take the conjugate beam apart at {nodes}.", nodes=phrases.names(page, cuts))
    yield standing(
        _(
            "The unknowns are taken in their positive senses: reactions $R'$ upwards, "
            "and shears $V'$ and sagging moments $M'$ as in any beam."
        )
    )
    areas = standing(_("Each area $A$ enters the equations as an upward force, with its own sign."))
    yield areas if step.load.areas.parts else Paragraph()
    yield from equilibrium(page, step)


@presents(SelfBalance)
def self_balance(step: SelfBalance, page: Page) -> Contents:
    beam, count = step.areas.beam.beam, len(step.areas.beam.variables)
    yield Heading(_("Equilibrium of the conjugate beam"))
    yield plural(
        "The conjugate beam has too few supports to stand, so its load must balance by itself. "
        "That gives the condition on the redundant.",
        "The conjugate beam has too few supports to stand, so its load must balance by itself. "
        "That gives a condition for each redundant.",
        count,
    )
    if cuts := [body.first.name for body in step.bodies[1:]]:
        yield _("Take the conjugate beam apart at {nodes}.", nodes=phrases.names(page, cuts))
    yield _("Each area $A$ enters the equations as an upward force, with its own sign.")
    yield multiplied(page, beam)
    if applied := {name: form for name, form in step.applied.items() if form}:
        yield _("The movements of the real supports act on the conjugate beam as known moments and shears:")
        yield page.working(Chain(page.formula(name), (page.fv.linear(form, True),)) for name, form in applied.items())
    yield Paragraph() if page.is_brief else Figures.of(conjugate.free_bodies(beam, step.bodies, page.n))
    for index, (body, run) in enumerate(groupby(step.deductions, lambda each: each.relation.body)):
        yield _for_body(page, body, len(step.bodies) > 1, not index)
        yield page.working((_deduced(page, step, each) for each in run), columns=1)


def counterparts(page: Page, step: Supports, is_one_loading: bool = True) -> Contents:
    """Where the table serves several loadings, a spring's movement is called known even if it is zero in the first."""
    yield Figures.of(conjugate.side_by_side(step, page.n))
    rows = [_row(page, step.given.beam, each, is_one_loading) for each in step.counterparts]
    yield Table([_("At"), _("Real beam"), _("where"), _("and so"), _("Conjugate beam")], rows, "cl")


def equilibrium(page: Page, step: ConjugateStatics, with_figure: bool = True) -> Contents:
    if applied := [line for line in step.applied if line.result]:
        yield _("The movements of the real supports act on the conjugate beam as known moments and shears:")
        yield working(page, applied, 2)
    yield (
        Figures.of(conjugate.free_bodies(step.curve.beam, step.bodies, page.n))
        if with_figure and not page.is_brief
        else Paragraph()
    )
    for index, (body, sums) in enumerate(groupby(step.balances, lambda each: each.body)):
        yield _for_body(page, body, len(step.bodies) > 1, not index)
        yield page.working([_summed(page, each) for each in sums], columns=1)


def read(page: Page, work: ConjugateStatics, step: Reading) -> Contents:
    node = page.label(step.section.station.name)
    if step.find.component == "rotation":
        yield _(
            "The slope at {node} is the conjugate shear there, and the clockwise rotation is minus the slope:",
            node=node,
        )
    elif len(step.lines) > 1:
        yield _("The deflection of {node} is the conjugate moment there.", node=node)
        portion = work.load.areas.portions.get(step.section.station)
        if portion and portion.support is portion.piece.right:
            yield _("Cut the conjugate beam at {node}, and take moments of what lies to the right:", node=node)
        else:
            yield _("Cut the conjugate beam at {node}, and take moments of what lies to the left:", node=node)
    else:
        yield _("The deflection of {node} is the conjugate moment there, which has been found already:", node=node)
    yield working(page, step.lines)


def surveyed(page: Page, lines: Sequence[Line]) -> Contents:
    yield _(
        r"The conjugate shear gives the rotation, $\theta = -V'$, "
        r"and the conjugate moment gives the deflection, $\Delta = M'$."
    )
    yield working(page, lines, 2)


def _for_body(page: Page, body: ConjugateBody, is_part: bool, is_first: bool) -> Text:
    part = _("the part {span}", span=span(page, body.first, body.last)) if is_part else _("the whole conjugate beam")
    if is_first:
        return _("For {body}, with upward forces and clockwise moments positive:", body=part)
    return _("For {body}:", body=part)


def _sum_sign(page: Page, about: Station | None) -> str:
    return r"\textstyle\sum " + (f"M_{{{page.n.label(about.name)}}}" if about else "F_y")


def _deduced(page: Page, step: SelfBalance, each: Deduction[Balance]) -> Chain:
    stages = [page.f.term(each.relation.left), *([] if page.is_brief else _put_in(page, step, each)), "0"]
    stated = Chain(_sum_sign(page, each.relation.about), tuple(stages))
    return concluded(page, step.areas.beam, stated, each)


def _put_in(page: Page, step: SelfBalance, each: Deduction[Balance]) -> list[str]:
    """The sum with a value for each area, and for each force that is known by then."""
    known, beam = {**step.areas.forms, **step.applied}, step.areas.beam.beam
    known |= {x.unknown: x.form for x in step.deductions[: step.deductions.index(each)] if x.unknown}
    arms = Linear.written_as(each.relation.left).coefficients
    terms = []
    for name, arm in arms.items():
        if known.get(name):
            size = page.fv.linear(known[name] * beam.scale * (-1 if arm == -1 else 1), constant_first=True)
            terms.append(bracketed(size) + ("" if arm in (1, -1) else bracketed(page.n.guarded.number(arm))))
    unknown = [page.fv.linear(Linear({name: arm})) for name, arm in arms.items() if name not in known]
    return [joined([*unknown, rf"\frac{{1}}{{{rigidity(page, beam)}}}{bracketed(joined(terms))}"])] if terms else []


def _summed(page: Page, each: StaticsSum) -> Chain:
    n, f = page.n, page.fv if page.n.needs_values(each.found.result) else page.f
    chain = f.balance(_sum_sign(page, each.about), each.put_in, f" {IMPLIES} {page.f.chain(each.found)}")
    is_put_in = isinstance(each.left, Sum) and (n.numeric or width(chain.rights[0]) < LINE * 0.6)
    return replace(chain, rights=(page.f.term(each.left), *chain.rights[not is_put_in :]))


def _row(page: Page, beam: Beam, support: Counterpart, is_one_loading: bool) -> list[Text]:
    station = support.station
    springs = {each.component for each in beam.structure.restraints_at(station.name) if each.stiffness}
    moves = [
        bool(line and (line.result if is_one_loading else component in springs))
        for line, component in ((support.deflection, "Fy"), (support.rotation, "M"))
    ]

    def condition(symbol: str, is_slope: bool) -> Text:
        if is_slope and station.is_hinge:
            return _("{symbol} jumps", symbol=maths(symbol))
        if support.rotation if is_slope else support.deflection:
            return _("{symbol} known", symbol=maths(symbol)) if moves[is_slope] else maths(f"{symbol} = 0")
        if beam.is_end(station):
            return _("{symbol} unknown", symbol=maths(symbol))
        return _("{symbol} continuous", symbol=maths(symbol))

    real, counterpart = {
        "free": (_("fixed end"), _("free end")),
        "simple": (_("simple support"), _("simple support")),
        "fixed": (_("free end"), _("fixed end")),
        "guided": (_("guided end"), _("guided end")),
        "hinge": (_("inner support"), _("hinge")),
        "slide": (_("inner guide"), _("sliding joint")),
        "cut": (_("inner fixed support"), _("gap")),
        "prop": (_("hinge"), _("simple support")),
        "propped hinge": (_("hinge on a support"), _("hinge on a support")),
    }[support.kind]
    if loads := listed(compress((_("a couple"), _("a force")), moves)):
        counterpart = _("{support} with {loads}", support=counterpart, loads=loads)
    both = (
        series([condition(v, False), condition(slope, True)]) for v, slope in ((r"\Delta", r"\theta"), ("M'", "V'"))
    )
    return [page.label(station.name), _("spring support") if springs - {"Fx"} else real, *both, counterpart]
