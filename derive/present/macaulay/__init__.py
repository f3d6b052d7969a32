"""Macaulay's method: one expression for the moment, its two integrals, and the conditions on them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import assert_never

from derive.document import Chain, Display, Figures, Heading, Table, Text, Working, _, maths, standing
from derive.figures.methods.elastic import coordinates
from derive.methods.elastic_curve.readings import Reading
from derive.methods.macaulay.brackets import Bracket, BracketIntegrals, BracketMoment, InSegments, integrated
from derive.methods.macaulay.curve import BracketConditions, BracketCurve, Evaluation
from derive.present import phrases
from derive.present.elastic_curve.phrases import letters, rigidity
from derive.present.formulas import Formulas
from derive.present.macaulay.terms import reach, written
from derive.present.page import Contents, Page, presents
from derive.steps import LENGTH, RIGIDITY, Equation, Line


@presents(InSegments)
def in_segments(step: InSegments, page: Page) -> Contents:
    match step.reason:
        case "rigidity":
            yield _(
                "Macaulay's brackets need one $EI$ for the whole beam. Here the rigidity changes along it, "
                "so the beam is integrated in segments, each with its own constants."
            )
        case "formula":
            yield _(
                "Macaulay's brackets are powers of $x$. Here a load is no polynomial, "
                "so the beam is integrated in segments, each with its own constants."
            )
        case _:
            assert_never(step.reason)


@presents(BracketMoment)
def moment(step: BracketMoment, page: Page) -> Contents:
    beam, n = step.beam.beam, page.n.guarded
    yield Heading(_("The bending moment"))
    yield _("Measure $x$ from {node}.", node=page.label(beam.stations[0].name))
    yield _(
        "Cut the beam just short of its right end and take moments of what lies to the left, with sagging positive."
    )
    if any(each.station.index for each in step.terms):
        yield standing(
            _(
                r"A bracket $\langle x - x_0\rangle^n$ is zero before $x_0$ and $(x - x_0)^n$ beyond it, "
                "so each term counts only once the cut has passed its cause, and one expression serves the whole beam."
            )
        )
    if any(each.cause == "cancelling" for each in step.terms):
        yield standing(
            _(
                "A bracket cannot be switched off, so a distributed load that stops short is carried on to the "
                "right end, and cancelled from where it stops by an equal and opposite one."
            )
        )
    yield letters(page, beam)
    yield Figures.of(coordinates(beam, page.n, bool(step.beam.variables), has_one_origin=True))
    if len(step.terms) > 2 and any(each.station.index for each in step.terms) and not page.is_brief:
        groups = ([*run] for _key, run in groupby(step.terms, lambda each: (each.cause, each.station)))
        rows = [[_cause(page, x[0]), maths(reach(n, beam, x[0].station)), maths(written(n, beam, x))] for x in groups]
        yield Table([_("Cause"), phrases.with_unit(page, maths("x_0"), LENGTH), _("Moment at $x$")], rows, "lcl")
        yield _("Together these give")
    yield page.working([Chain("M", (written(n, beam, step.terms),))])


@presents(BracketIntegrals)
def integrals(step: BracketIntegrals, page: Page) -> Contents:
    yield Heading(_("Integrating twice"))
    yield _("With the deflection $v$ positive upwards, the curvature $v''$ is the moment over the rigidity.")
    if step.rigidity.is_number:
        yield _("Let {definition}.", definition=maths(f"EI = {page.n.with_unit(step.rigidity, RIGIDITY)}"))
    if any(each.cause == "heat" for each in step.terms):
        term = maths(rf"{_rigidity(page, step)}\,\kappa")
        yield _("The thermal curvature adds {term} to the right side, with a step wherever it changes.", term=term)
    if any(each.station.index for each in step.terms):
        yield _("Integrate each bracket whole, without opening it. The two constants then hold for the whole beam.")
    else:
        yield _("One integration gives the slope $v'$ and a second gives $v$, each with a constant.")
    for each in step.terms:
        if each.cause == "hinge" and each.unknown:
            yield _(
                "At the hinge {node} the slope jumps by an unknown amount, so {slope} gains a step {jump} there.",
                node=page.label(each.station.name),
                slope=maths(rf"{_rigidity(page, step)}\,v'"),
                jump=page.maths(each.unknown),
            )
        elif each.cause == "slide" and each.unknown:
            yield _(
                "At the sliding joint {node} the beam jumps by an unknown amount, so {rise} gains a step {jump} there.",
                node=page.label(each.station.name),
                rise=maths(rf"{_rigidity(page, step)}\,v"),
                jump=page.maths(each.unknown),
            )
    if any(each.cause == "spring" for each in step.terms):
        jump = maths(rf"{_rigidity(page, step)}\,\phi")
        yield _("At a spring joint the first integral gains the step {jump}.", jump=jump)
    yield _equations(page, step, range(page.is_brief, 3))


@presents(BracketConditions)
def conditions(step: BracketConditions, page: Page) -> Contents:
    yield Heading(_("Boundary conditions"))
    yield _(
        "The supports give a condition for each of {unknowns}.",
        unknowns=phrases.shortened([*map(page.maths, (*step.unknowns[-2:], *step.unknowns[:-2]))]),
    )
    if any(each.station.index for each in step.integrals.terms):
        yield _("A bracket that is negative at a support is left out there.")
    chains = []
    for number, ((each, _value), equation) in enumerate(zip(step.conditions, step.stated_equations(), strict=True), 1):
        chain = page.fv.with_enough_figures(partial(_condition, page, step.integrals, each, equation))
        note = _("({number}) at {node}", number=maths(str(number)), node=page.label(each.station.name))
        chains.append(replace(chain, note=note))
    yield page.working(chains, columns=1)


@presents(BracketCurve)
def solved(step: BracketCurve, page: Page) -> Contents:
    yield Heading(_("The elastic curve"))
    yield _("With the constants put in, the slope and the deflection are")
    yield _equations(page, step.integrals, (1, 2))


def read(page: Page, work: BracketCurve, step: Reading) -> Contents:
    beam, place = work.curve.beam, work.places[step.lines[-1].named.name]
    x = maths(f"x = {page.n.slashed.quantity(place.station.x - beam.stations[0].x, LENGTH)}")
    if place.is_slope:
        yield _("Put {place} in the equation of the slope. A clockwise rotation is minus the slope:", place=x)
    else:
        yield _("Put {place} in the equation of the deflection:", place=x)
    yield values(page, work, step.lines)


def values(page: Page, work: BracketCurve, lines: Sequence[Line]) -> Working:
    chains = []
    for line in lines:
        place, chain = work.places[line.named.name], page.f.chain(line)
        if place.station.index and place.terms and not page.is_brief:
            chains.append(page.fv.with_enough_figures(partial(_evaluated, page, work.integrals, place)))
        chains.append(Chain(chain.left, ("-" * place.is_slope + _at(page, work.integrals, place), *chain.rights)))
    return page.working(chains, columns=1)


def for_reference() -> Contents:
    """On an exam's formula sheet."""
    yield Heading(_("Macaulay's brackets"), "topic")
    yield _(r"A bracket $\langle x - x_0\rangle^n$ is zero before $x_0$ and $(x - x_0)^n$ beyond it.")
    yield _("A clockwise couple $C$, a downward force $P$ and a uniform load $w$ from $x_0$ add to the sagging moment")
    yield Display(
        r"C\langle x - x_0\rangle^0, \qquad -P\langle x - x_0\rangle, \qquad -\frac{w}{2}\langle x - x_0\rangle^2."
    )


def _rigidity(page: Page, integrals: BracketIntegrals) -> str:
    return rigidity(page, integrals.beam, integrals.rigidity)


def _equations(page: Page, step: BracketIntegrals, orders: Sequence[int]) -> Working:
    lefts = [rf"{_rigidity(page, step)}\,v" + primes for primes in ("''", "'", "")]
    sums = (written(page.n.guarded, step.beam, integrated(step.terms, times)) for times in orders)
    return page.working((Chain(lefts[times], (each,)) for times, each in zip(orders, sums, strict=True)), columns=1)


def _at(page: Page, integrals: BracketIntegrals, place: Evaluation) -> str:
    x = reach(page.n, integrals.beam, place.station)
    if place.side:
        x = (x if x.isalnum() else f"({x})") + ("^{+}" if place.side > 0 else "^{-}")
    return ("v'" if place.is_slope else "v") + f"({x})"


def _evaluated(page: Page, integrals: BracketIntegrals, place: Evaluation, f: Formulas) -> Chain:
    stages = written(f.n.guarded, integrals.beam, place.terms, place.station), page.fv.linear(place.form, True)
    return Chain(rf"{_rigidity(page, integrals)}\,{_at(page, integrals, place)}", tuple(dict.fromkeys(stages)))


def _condition(page: Page, integrals: BracketIntegrals, place: Evaluation, equation: Equation, f: Formulas) -> Chain:
    chain = _evaluated(page, integrals, place, f)
    return Chain(chain.left, (*chain.rights[-1 if page.is_brief else 0 :], page.fv.linear(equation.right, True)))


def _cause(page: Page, term: Bracket) -> Text:
    node = page.label(term.station.name)
    return {
        "reaction": _("reaction at {node}", node=node),
        "fixing": _("fixing moment at {node}", node=node),
        "force": _("force at {node}", node=node),
        "couple": _("couple at {node}", node=node),
        "spread": _("distributed load from {node}", node=node),
        "cancelling": _("load cancelled from {node}", node=node),
    }[term.cause]
