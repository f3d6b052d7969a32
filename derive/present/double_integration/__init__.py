"""Double integration: the moment on each segment, its two integrals, and their constants."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from derive.document import Chain, Figures, Heading, Table, Text, Working, _, maths, plural, standing
from derive.exact import Polynomial
from derive.figures.methods.elastic import coordinates
from derive.methods.double_integration.conditions import BoundaryCondition, Conditions, Constants, Place, Substitution
from derive.methods.double_integration.integrals import Integrals, Integrated, Moments
from derive.methods.double_integration.solved import SolvedCurve
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.readings import Reading
from derive.methods.elastic_curve.varying_loads import hogging
from derive.notation.expressions import bracketed, joined
from derive.present import phrases
from derive.present.double_integration.expressions import function_of_x, renamed
from derive.present.elastic_curve.phrases import letters, rigidity, span
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page, presents
from derive.present.peaks import IMPLIES
from derive.steps import LENGTH, MOMENT, RIGIDITY, Line, Linear, Name


@presents(Moments)
def moments(step: Moments, page: Page) -> Contents:
    n, beam, rows = page.n, step.beam, []
    yield Heading(_("The bending moment"))
    if changes := [segment.left.name for segment in beam.segments[1:]]:
        yield plural(
            "The equation changes at {nodes}, so the beam has {count} segment.",
            "The equation changes at {nodes}, so the beam has {count} segments.",
            len(beam.segments),
            count=phrases.number(len(beam.segments)),
            nodes=phrases.names(page, changes),
        )
        yield standing(_("On each, $x$ starts afresh from its left end."))
    else:
        yield _("One expression holds along the whole beam.")
        yield _("Measure $x$ from {node}.", node=page.label(beam.stations[0].name))
    yield letters(page, beam)
    yield standing(_("Cut the beam at $x$ and take moments of what lies to the left, with sagging positive."))
    is_open = any(each.units for each in step.segments)
    if is_open:
        yield standing(_("The reactions go in as statics gave them, so each redundant has a term of its own."))
    yield Figures.of(coordinates(beam, n, names=is_open))
    for each in step.segments:
        segment, x = each.segment, "x" + subscript(beam, each.number)
        if load := hogging(beam, segment):
            yield _(
                "The varying load between {node} and the cut takes this from the moment, with {dummy} from {node}:",
                node=page.label(segment.left.name),
                dummy=maths(n.dummy),
            )
            result = n.guarded.polynomial(load.factors[0].antiderivative().antiderivative(), MOMENT, x)
            yield page.working([Chain(renamed(page.fv.term(load), x), (result,))], columns=1)
        own = [n.guarded.polynomial(segment.moment, MOMENT, x)] * bool(segment.moment)
        shares = [_times(page, name, n.guarded.polynomial(one.segment.moment, None, x)) for name, one in each.units]
        limits = rf"0 \le {x} \le {n.slashed.number(segment.length)}"
        cells = (
            limits,
            renamed(n.slashed.rigidity(segment.rigidity), x),
            joined(own + shares),
        )
        rows.append([span(page, segment.left, segment.right), *map(maths, cells)])
    reach, moment = phrases.with_unit(page, _("Range"), LENGTH), phrases.with_unit(page, _("Moment $M$"), MOMENT)
    yield Table([_("Segment"), reach, _("Rigidity"), moment], rows, "cccl")


@presents(Integrals)
def integrals(step: Integrals, page: Page) -> Contents:
    beam, EI = step.beam, rigidity(page, step.beam)
    yield Heading(_("Integrating twice"))
    yield standing(_("With the deflection $v$ positive upwards, the curvature $v''$ is the moment over the rigidity."))
    if any(segment.free_curvature for segment in beam.segments):
        yield _("The thermal curvature adds {term} to the right side.", term=maths(rf"{EI}\,\kappa"))
    if beam.scale.is_number:
        yield _("Let {definition}.", definition=maths(f"EI = {page.n.with_unit(beam.scale, RIGIDITY)}"))
    if any(each.ratio != 1 for each in step.segments):
        yield _(
            "Every equation is multiplied by the same {rigidity}, "
            "so where the rigidity is $n$ times that, the right side is $M/n$.",
            rigidity=maths(EI),
        )
    yield standing(_("One integration gives the slope $v'$ and a second gives $v$, each with a constant."))
    if any(each.closed or not each.curvature.is_polynomial for each in step.segments):
        yield _(
            "Each integral is taken from $x = 0$, so its value at that limit is subtracted and may leave a term of "
            "its own. The constants then give the slope and the deflection at $x = 0$."
        )
    for each in step.segments:
        first, second = map(page.formula, each.constants)
        if len(step.segments) > 1:
            yield _("On {span}:", span=_span(page, each))
        chains = [] if page.is_brief else [_equation(page, beam, each, 0, each.curvature)]
        chains.append(_equation(page, beam, each, 1, each.once, first))
        chains.append(_equation(page, beam, each, 2, each.twice, f"{first}x{subscript(beam, each.number)}", second))
        yield page.working(chains, columns=1)
    for each, once, twice in step.tapers:
        if not each.closed:
            yield _("The integrals on {span} have no closed form.", span=_span(page, each))
            yield _("Over the whole segment they are, numerically,")
            yield page.working([once, twice], columns=1)


@presents(Conditions)
def conditions(step: Conditions, page: Page) -> Contents:
    beam, count, rows = step.beam, len(step.unknowns), []
    has_joints = any(each.beyond for each in step.conditions)
    yield Heading(_("Boundary and continuity conditions") if has_joints else _("Boundary conditions"))
    if step.redundants:
        yield _(
            "With {redundants}, there are {count} unknowns, which need as many conditions.",
            redundants=phrases.shortened([*map(page.maths, step.redundants)]),
            count=phrases.number(count),
        )
    else:
        yield plural(
            "The constant needs a condition.",
            "The {count} constants need as many conditions.",
            count,
            count=phrases.number(count),
        )
    if len(beam.segments) == 1 and step.redundants:
        yield _("The supports give them all.")
    elif len(beam.segments) == 1:
        yield plural("The support gives both.", "The supports give both.", len(page.structure.supports))
    elif any(station.springs or station.slides for station in beam.stations):
        yield _("The supports give some, and the others say how the segments join.")
        if any(station.slides for station in beam.stations):
            yield _("A sliding joint keeps the slope the same, but lets the deflection jump.")
    elif any(station.is_hinge for station in beam.stations):
        yield _(
            "The supports give some, and the others say that the segments join with no gap and no corner, "
            "except for a corner at a hinge."
        )
    else:
        yield _("The supports give some, and the others say that the segments join with no gap and no corner.")
    for number, each in enumerate(step.conditions, 1):
        right = _at(page, beam, each.beyond, each.is_slope) if each.beyond else _value(page, each.value)
        kink = f" + {page.formula(Name('phi', each.station.name))}" if each.beyond and each.value else ""
        stated = maths(f"{_at(page, beam, each.place, each.is_slope)}{kink} = {right}")
        equation = maths(str(page.fv.equation(each.equation, constant_first=True)))
        rows.append([Text((f"({number})",)), _meaning(page, each), stated, equation])
    yield Table([Text(), _("Condition"), Text(), _("Equation")], rows, "rl")


@presents(Constants)
def constants(step: Constants, page: Page) -> Contents:
    yield Heading(_("The constants and the redundants") if step.redundants else _("The constants"))
    if len(step.values) > len(step.unknowns):
        yield _("The other reactions go in as statics gave them.")
    yield from substitutions(page, step)


def substitutions(page: Page, step: Constants) -> Contents:
    if page.is_brief:
        yield _("The conditions give")
        yield page.working([replace(Line.of(x, step.values[x]), guarded=True) for x in step.unknowns], valued=True)
        return
    if len(step.substitutions) > 2:
        yield _("Take the conditions one at a time, putting in what the earlier ones gave:")
    else:
        yield _("Take the conditions one at a time:")
    rows = (partial(_substituted, page, step, x) for x in step.substitutions)
    yield page.working(map(page.fv.with_enough_figures, rows), 1)
    if step.back:
        yield _("Working back,")
        yield page.working([replace(line, guarded=True) for line in step.back], columns=1, valued=True)


def _substituted(page: Page, step: Constants, each: Substitution, f: Formulas) -> Chain:
    sides = [f"{page.formula(each.unknown)} = {page.fv.linear(each.form)}"]
    if each.reduced:
        reduced = f.equation(each.reduced, constant_first=True)
        sides = [*_put_in(step, each, f), reduced.left, f"{reduced.rights[0]}{IMPLIES} {sides[0]}"]
    return Chain("", tuple(sides), number=each.number)


def _put_in(step: Constants, each: Substitution, f: Formulas) -> list[str]:
    """The condition with earlier results written in their places, where they still hold an unknown."""
    stated, used = step.equations[each.number - 1].left, each.put_in
    if not any(form.coefficients for form in used.values()):
        return []
    rest = Linear({name: c for name, c in stated.coefficients.items() if name not in used}, stated.constant)
    terms = [f.linear(rest, constant_first=True)] if rest else []
    for name, form in used.items():
        terms += [f.n.guarded.printer(f.put_in(stated.coefficients[name]), bracketed(f.linear(form)))] if form else []
    return [joined(terms)] if len(terms) > 1 else []


@presents(SolvedCurve)
def solved(step: SolvedCurve, page: Page) -> Contents:
    yield Heading(_("The elastic curve"))
    yield _("With the constants put in, the slope and the deflection are")
    chains = []
    for each in step.segments:
        note = _("on {span}", span=_span(page, each.integrated)) if len(step.segments) > 1 else Text()
        for times, curve in enumerate((each.slope, each.deflection), 1):
            chains.append(replace(_equation(page, step.curve.beam, each.integrated, times, curve), note=note))
    yield page.working(chains, columns=1)


def read(page: Page, work: SolvedCurve, step: Reading) -> Contents:
    place, is_slope = work.places[step.lines[-1].named.name]
    x = maths(f"x{subscript(work.curve.beam, place.segment.number)} = {page.n.slashed.quantity(place.x, LENGTH)}")
    if is_slope:
        yield _("Put {place} in the equation of the slope. A clockwise rotation is minus the slope:", place=x)
    else:
        yield _("Put {place} in the equation of the deflection:", place=x)
    yield values(page, work, step.lines)


def values(page: Page, work: SolvedCurve, lines: Sequence[Line]) -> Working:
    chains = []
    for line in lines:
        place, is_slope = work.places[line.named.name]
        chain = page.f.chain(line.alone if page.is_brief else line)
        chains.append(Chain(chain.left, ("-" * is_slope + _at(page, work.curve.beam, place, is_slope), *chain.rights)))
    return page.working(chains, columns=1)


def subscript(beam: Beam, number: int) -> str:
    """A segment's number on x and v, if there are several."""
    return f"_{{{number}}}" if len(beam.segments) > 1 else ""


def _value(page: Page, form: Linear) -> str:
    return page.fv.linear(form, True) if form.coefficients else page.n.slashed.number(form.constant)


def _times(page: Page, name: Name, factor: str) -> str:
    """A redundant times a function of x."""
    if " + " in factor or " - " in factor:
        return page.formula(name) + bracketed(factor)
    return (
        factor.removesuffix("1") + page.formula(name) if factor in ("1", "-1") else rf"{factor}\,{page.formula(name)}"
    )


def _span(page: Page, each: Integrated) -> Text:
    return span(page, each.segment.left, each.segment.right)


def _at(page: Page, beam: Beam, place: Place, is_slope: bool) -> str:
    return ("v'" if is_slope else "v") + f"{subscript(beam, place.segment.number)}({page.n.slashed.number(place.x)})"


def _equation(page: Page, beam: Beam, each: Integrated, times: int, curve: Polynomial, *constants: str) -> Chain:
    """EI v'' = M integrated so many `times`: the loads' part `curve`, each redundant's part, and the constants."""
    index = subscript(beam, each.number)
    terms = _integral(page, each, times, curve, f"x{index}")
    for name, unit in each.units:
        own = _integral(page, unit, times, (unit.curvature, unit.once, unit.twice)[times], f"x{index}")
        terms += [_times(page, name, joined(own))] if own else []
    primes = "'" * (2 - times)
    return Chain(rf"{rigidity(page, beam)}\,v{primes}{index}", (joined([*terms, *constants]),))


def _integral(page: Page, each: Integrated, times: int, curve: Polynomial, x: str) -> list[str]:
    """That of a taper, and the polynomial `curve`."""
    n, terms = page.n, []
    if each.segment.is_tapered:
        if times and each.closed:
            taper = function_of_x(n, each.closed[times - 1])
        else:
            taper = r"\int_0^x" * times + function_of_x(n, each.bending) + r"\,dx" * times
        terms.append(renamed(taper, x))
    return [*terms, n.guarded.polynomial(curve, MOMENT, x)] if curve else terms


def _meaning(page: Page, condition: BoundaryCondition) -> Text:
    node = page.label(condition.station.name)
    if condition.beyond and condition.value:
        return _("spring joint at {node}", node=node)
    if condition.beyond:
        both = _("same deflection at {node}", node=node), _("same slope at {node}", node=node)
    elif condition.value:
        both = _("deflection of support {node}", node=node), _("slope of support {node}", node=node)
    else:
        both = _("no deflection at {node}", node=node), _("no slope at {node}", node=node)
    return both[condition.is_slope]
