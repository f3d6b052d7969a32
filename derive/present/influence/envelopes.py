"""Dead and live load: patterns on whole spans, their envelopes, and the true extremes of the forces asked for."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import compress

from derive.document import Figures, Heading, Panel, Paragraph, Table, Text, _, listed, maths, plural
from derive.document.text import series
from derive.figures.methods import envelopes as drawn
from derive.methods.influence.design import Design, LoadCase
from derive.methods.influence.steps import Envelopes, Factored, LoadCases, Totals
from derive.methods.influence.totals import factored as factored_loads
from derive.model import Envelope, Load, Member, Reaction, SectionForce
from derive.model.combinations import scaled
from derive.present import phrases
from derive.present.influence import coincident
from derive.present.influence.load_cases import solved_cases, unit_loads
from derive.present.influence.ordinates import DASH, figure_width, place, value
from derive.present.influence.task import case_name
from derive.present.page import Contents, Page, presents
from derive.steps import FORCE, MOMENT, Name

MOST_SPANS = 6  # whose solutions are shown, unless the page is full


@presents(Factored)
def factored(step: Factored, page: Page) -> Contents:
    loads = page.problem.envelope
    assert loads is not None
    if not (loads.dead or loads.live):
        if not page.problem.moving:
            yield Heading(_("Envelopes"))
            yield _("There is neither dead nor live load, so there are no load cases, and every force is zero.")
        return
    plain = _("Dead and live load") if loads.dead else _("Live load")
    is_factored = (loads.dead and loads.dead_factor != 1) or loads.live_factor != 1
    factored = _("Factored loads") if loads.dead else _("Factored live load")
    yield Heading(_("Dead load") if not loads.live else factored if is_factored else plain)
    if loads.cases:
        yield from _named_cases(step, page, loads)
        return
    yield _("This is a separate loading: the given loads take no part in it.") if page.problem.loads else Text()
    if not loads.live:
        yield _("The dead load $w_D$ is always there.")
        yield _("It is multiplied by its factor:") if loads.dead_factor != 1 else Text()
    elif loads.dead:
        yield _("The dead load $w_D$ is always there; the live load $w_L$ is placed where it does most harm.")
        yield _("Each is multiplied by its factor:") if is_factored else Text()
    else:
        yield _("The live load $w_L$ is placed where it does most harm.")
        yield _("It is multiplied by its factor:") if loads.live_factor != 1 else Text()
    yield page.working([line for line, size in ((step.dead, loads.dead), (step.live, loads.live)) if size])


def _named_cases(step: Factored, page: Page, loads: Envelope) -> Contents:
    if loads.dead_case:
        yield _(
            r"The loads of the case {name} are always there, times the factor $\gamma_D$.",
            name=case_name(loads.dead_case),
        )
    elif loads.dead:
        yield _("The dead load $w_D$ is always there.")
    if loads.live_case:
        yield _(
            r"The loads of the case {name}, times the factor $\gamma_L$, act only on spans where they do harm.",
            name=case_name(loads.live_case),
        )
    elif loads.live:
        yield _("The live load $w_L$ is placed where it does most harm.")
    if {place for case in page.problem.cases if case.name in loads.cases for place in case.places} != set(
        range(len(page.problem.loads))
    ):
        yield _("The other loads take no part in the envelope.")
    yield page.working([line for line, size in ((step.dead, loads.dead), (step.live, loads.live)) if size])


@presents(LoadCases)
def cases(step: LoadCases, page: Page) -> Contents:
    spans, bends = list(map(page.label, step.loads.spans)), bool(page.structure.flexural)
    envelope, is_spans = step.loads.envelope, _has_spans(page)
    if not _has_live(page):
        yield from _dead_load(step, page, spans) if step.dead else ()
        return
    if envelope.live_case:
        yield Heading(_("One span at a time"))
        yield _("The live loads on {spans} are patterned: each span has all of its own, or none.", spans=listed(spans))
        if any(name not in {member.name for member in page.structure.members} for name in step.loads.spans):
            yield _("A load on a joint counts as a span of its own.")
    elif is_spans:
        yield Heading(_("One span at a time"))
        yield _("Whole spans are patterned: each carries the live load over its full length, or not at all.")
    else:
        yield Heading(_("One panel at a time"))
        yield _("Whole panels are patterned: each carries the live load over its full length, or not at all.")
    if len(spans) > 1:
        yield _("There is no need to try all {count} patterns.", count=maths(f"2^{{{len(spans)}}}"))
        yield _(
            "The effects of {spans} add, so the worst pattern loads just the adverse ones: "
            "those whose effect is positive for a maximum, or negative for a minimum.",
            spans=_("the spans") if is_spans or envelope.live_case else _("the panels"),
        )
    yield from _one_at_a_time(step, page, spans)
    yield Heading(_("Patterns of live load") if page.problem.cases else _("Load cases"))
    yield plural(
        "The design values call for {count} distinct pattern.",
        "The design values call for {count} distinct patterns.",
        len(step.cases),
        count=phrases.number(len(step.cases)),
    )
    yield _("A dot marks the live load; the dead load is everywhere.") if step.dead else _("A dot marks the live load.")
    rows, most = [], 5 if len(spans) <= MOST_SPANS else 3
    for case in step.cases:
        names = list(dict.fromkeys(page.maths(x.line.named.name) for x in step.designs if x.case == case.number))
        governed = series(names[:most] + [Text(("…",))] * (len(names) > most))
        rows.append([Text((str(case.number),)), *(maths(r"\bullet" * on) for on in case.pattern), governed])
    yield Table([_("Pattern"), *spans, _("Governs")], rows, "c" * (len(spans) + 1) + "l")
    if bends and (page.is_full or len(spans) <= MOST_SPANS):
        yield from solved_cases(step, page, is_summed=not page.is_brief)
    if bends and not page.is_brief:
        moment, width = phrases.with_unit(page, _("its bending moment"), MOMENT), figure_width(page)
        both = _(
            "Each pattern is drawn with its live load, over {moment} from dead and live load together.", moment=moment
        )
        yield both if step.dead else _("Each pattern is drawn with its live load, over {moment}.", moment=moment)
        captions = [_("Pattern {number}", number=case.number) for case in step.cases]
        drawings = (drawn.load_case(x, step.path, page.n, width, _live_loads(step, x)) for x in step.cases)
        panels = list(map(Panel, drawings, captions))
        across = 2 if width < 4 else 1
        yield from (Figures(panels[first : first + across]) for first in range(0, len(panels), across))


def _live_loads(step: LoadCases, case: LoadCase) -> list[Load] | None:
    """Those of a named case, with their factor."""
    loads = step.loads
    chosen = compress(loads.spans.values(), case.pattern)
    return [scaled(load, loads.live) for span in chosen for load in span] if loads.envelope.live_case else None


def _has_spans(page: Page) -> bool:
    """Rather than panels."""
    return bool(page.structure.flexural) and not page.problem.panel_points


def _has_live(page: Page) -> bool:
    return bool(page.problem.envelope and page.problem.envelope.live)


def _dead_load(step: LoadCases, page: Page, spans: Sequence[Text]) -> Contents:
    """With no live load to pattern, there is one case and no envelope."""
    yield from _one_at_a_time(step, page, spans)
    if page.structure.flexural:
        yield Paragraph(_("The dead load gives {moment}:", moment=phrases.with_unit(page, _("this moment"), MOMENT)))
        case = replace(step.cases[0], pattern=(True,) * len(spans))
        named = step.loads.loads(case.pattern) if step.loads.envelope.dead_case else None
        yield Figures.of(drawn.load_case(case, step.path, page.n, named=named))
    if lines := [each.line for each in step.designs if each.kind != "asked"]:
        yield Paragraph(_("Under the dead load alone, with sagging and tension positive, the extremes are"))
        yield page.working(map(page.f.answer, lines), 3)


def _one_at_a_time(step: LoadCases, page: Page, spans: Sequence[Text]) -> Contents:
    if not page.is_brief and (page.is_full or len(spans) <= MOST_SPANS):
        yield from unit_loads(step, page)
        yield from _effects(step, page, spans) if step.effects else ()


def _effects(step: LoadCases, page: Page, spans: Sequence[Text]) -> Contents:
    loads, live = step.loads, _has_live(page)
    if loads.envelope.cases:
        yield Paragraph(_("From these, statics gives the effect of each loading on the forces to design for."))
    else:
        yield Paragraph(_("From these, statics gives the effect of each unit load on the forces to design for."))
    if any(each.kind == "span" and each.line.name == step.effects[0].line.name for each in step.designs):
        yield _("Sagging is positive, and a span's moment is taken at its peak, which is located below.")
    elif page.structure.flexural:
        yield _("Sagging is positive.")
    if loads.envelope.cases:
        yield from _effects_of_cases(step, page, spans)
        return
    if not live:
        yield _("A design value is $w_D$ times the sum of these effects.")
    elif step.dead:
        yield _(
            "A design value is $w_D$ times the sum of all these effects, plus $w_L$ times the sum of the adverse ones."
        )
    else:
        yield _("A design value is $w_L$ times the sum of the adverse ones.")
    rows = [
        [
            page.maths(row.line.named.name),
            *(value(page, x) for x in (*row.effects, row.net, *[row.adverse] * live, row.line.result)),
        ]
        for row in step.effects
    ]
    yield Table([Text(), *spans, _("Sum"), *[_("Adverse")] * live, _("Design value")], rows, "lr")


def _effects_of_cases(step: LoadCases, page: Page, spans: Sequence[Text]) -> Contents:
    has_dead, live = bool(step.loads.permanent), _has_live(page)
    on_dead, on_live = (page.maths(line.named.name) for line in factored_loads(step.loads.envelope))
    if has_dead and live:
        yield _(
            "A design value is {dead} times the dead effect, plus {live} times the sum of the adverse ones.",
            dead=on_dead,
            live=on_live,
        )
    elif live:
        yield _("A design value is {live} times the sum of the adverse ones.", live=on_live)
    else:
        yield _("A design value is {dead} times this effect.", dead=on_dead)
    rows = []
    for row in step.effects:
        numbers = *[row.net] * has_dead, *(*row.effects, row.adverse) * live, row.line.result
        rows.append([page.maths(row.line.named.name), *(value(page, x) for x in numbers)])
    yield Table([Text(), *[_("Dead")] * has_dead, *[*spans, _("Adverse")] * live, _("Design value")], rows, "lr")


@presents(Envelopes)
def envelopes(step: Envelopes, page: Page) -> Contents:
    structure, moving, loads = page.structure, page.problem.moving, page.problem.envelope
    if not _has_live(page):
        return
    if structure.flexural:
        yield Heading(_("Envelopes"))
        yield _("The thin lines are the patterns above.")
        yield _("The bold ones bound every pattern, so between design values they may lie outside those drawn.")
        if step.partly_loaded:
            yield _(
                "The shear envelope also lets a span's live load stop at the section, "
                "since within a span that is worse than loading all of it or none."
            )
        yield _("The moving load is in neither envelope.") if moving else Text()
        yield _("Each design value has the number of its pattern in brackets.")
        tension = _("Moments are drawn on the tension side.")
        yield tension if page.settings.moment_side == "tension" else _("Moments are drawn on the compression side.")
        yield Figures.of(drawn.envelope(step, "M", page.n))
        yield Figures.of(drawn.envelope(step, "V", page.n))
    yield Heading(_("Design values for whole spans") if _has_spans(page) else _("Design values for whole panels"))
    if step.is_marked:
        yield _("A subscript $W$ marks a value that is not the force's true extreme.")
        both = _(
            "That is found in the last step, with the live load on any parts of the path and with the moving load."
        )
        both = _("That is found in the last step, with the moving load.") if loads and loads.live_case else both
        yield both if moving else _("That is found in the last step, with the live load on any parts of the path.")
    if any(each.kind == "span" for each in step.designs):
        if all(member.along.x for member in structure.flexural):
            yield _("Sagging is positive.")
        else:
            yield _(
                "Sagging is positive; so is tension on the right side of a column, "
                "walking from its first node to its second."
            )
        if page.problem.panel_points or (loads and loads.cases):
            yield _("Within a span the moment peaks where the shear of the governing pattern changes sign.")
        else:
            yield _("Within a span the moment peaks where the shear of the governing pattern is zero.")
    if step.undecided:
        names = phrases.names(page, (member.name for member in step.undecided))
        yield _("The peak in {members} depends on the ratio of the symbols, so it needs numbers.", members=names)
    if any(each.coincident for each in step.designs):
        yield _("Beside each moment is the shear there in the same pattern, and beside each shear the moment.")
        if any(len(set(each.coincident.values.values())) > 1 for each in step.designs if each.coincident):
            yield _("Where the shear jumps, it is given just left and just right of the section.")
    yield from _moments(step, page)
    at, case = _("At"), _("Pattern")
    if structure.flexural:
        is_at_ends = not (loads and loads.cases)
        yield Paragraph(
            _("The shear is greatest at the ends of the members.") if is_at_ends else _("The greatest shears are")
        )
        most, least = (phrases.with_unit(page, page.maths(Name("V", "", word)), FORCE) for word in ("max", "min"))
        rows = [list(_extremes(step, page, member)) for member in structure.flexural]
        moment = phrases.with_unit(page, maths("M"), MOMENT)
        yield Table([_("Member"), at, most, case, moment, at, least, case, moment], rows, "lcrcrcrcr")
    if structure.bars:
        yield _("A bar with both entries has its force reversed by the live load.")
        most, least = (phrases.with_unit(page, word, FORCE) for word in (_("Tension"), _("Compression")))
        rows = [list(_extremes(step, page, bar)) for bar in structure.bars]
        yield Table([_("Bar"), most, case, least, case], rows, "lrcrc")


def _moments(step: Envelopes, page: Page) -> Contents:
    """And the other forces that were asked for."""
    end = _("Hogging moment") if page.structure.kind == "beam" else _("End moment")
    rows: list[list[Text]] = []
    rules, bends = [], bool(page.structure.flexural)
    is_any = any(each.kind == "span" and each.line.named.name.upper == "min" for each in step.designs)
    span = _("Moment within") if is_any else _("Sagging moment")
    for kind, words in {"span": span, "end": end, "asked": _("Other forces")}.items():
        for i, each in enumerate(each for each in step.designs if each.kind == kind):
            rules += [len(rows)] if rows and not i else []
            name, size = page.maths(each.line.named.name), value(page, each.line.result, each.line.dimension)
            beside = [coincident.cell(page, each.coincident, with_unit=True)] * bends
            rows.append([Text() if i else words, name, _where(page, each), size, Text((str(each.case),)), *beside])
    if rows:
        header = [Text(), _("Force"), _("At"), _("Value"), _("Pattern"), *[_("With it")] * bends]
        yield Table(header, rows, "lllrc" + "r" * bends, 2, rules)


def _extremes(step: Envelopes, page: Page, member: Member) -> Iterator[Text]:
    """A row of the table of shears, or of bar forces, which have no place."""
    yield page.label(member.name)
    own = {
        each.sense: each
        for each in step.designs
        if each.kind in ("shear", "bar") and isinstance(each.force, SectionForce) and each.force.member == member.name
    }
    for each in map(own.get, (1, -1)):
        if not member.is_bar:
            yield _where(page, each) if each else Text()
        yield from (value(page, each.line.result), Text((str(each.case),))) if each else (DASH, Text())
        if not member.is_bar:
            yield coincident.cell(page, each.coincident) if each else Text()


def _where(page: Page, design: Design) -> Text:
    if isinstance(force := design.force, Reaction):
        return page.label(force.node)
    member = page.structure.member(force.member)
    return page.label(member.name) if force.at is None else place(page, member, force.at, in_table=True)


@presents(Totals)
def totals(step: Totals, page: Page) -> Contents:
    yield Heading(_("Design values of {forces}", forces=listed(page.maths(each.line.name) for each in step.forces)))
    loads = page.problem.envelope
    if loads and loads.dead_case:
        yield _("The dead load ($D$) adds its own effect, times its factor.")
    elif step.has_dead:
        yield _(
            r"The dead load ($D$) lies on the whole path, so it acts on the net area $\Omega$ of an influence line."
        )
    if loads and loads.live_case:
        yield _("The live load ($L$) adds the effects of the spans where it is adverse, times its factor.")
    elif _has_live(page):
        yield _(
            r"The live load ($L$) lies only where it is adverse: on the positive area $\Omega^{+}$ "
            r"for the largest value, and on the negative area $\Omega^{-}$ for the least."
        )
    if step.moving_factor is not None:
        alone = _("The moving load ($P$) stands in its critical position.")
        yield _("The moving load ($P$) acts with it, in its critical position.") if _has_live(page) else alone
        if step.moving_factor != 1:
            factor = maths(r"\gamma_{L} = " + page.n.decimal.exact(step.moving_factor))
            alone = _("It takes the live-load factor {factor}.", factor=factor)
            too = _("It is a live load too, so it takes the live-load factor {factor}.", factor=factor)
            yield too if _has_live(page) else alone
    if page.settings.influence_by == "sketch":
        yield _("The areas are those of the sketches, with the movement at the release scaled to one.")
    for each in step.forces:
        name = page.maths(each.line.name)
        yield Paragraph()
        if not each.totals:
            yield _(
                "Where the line for {name} changes sign depends on the proportions of {structure}, "
                "so its design values need numbers for the symbols.",
                name=name,
                structure=phrases.structure(page),
            )
            continue
        if areas := listed(value(page, x.result, x.dimension, page.formula(x.named.name)) for x in each.areas):
            yield _("The line for {name} has {areas}, so", name=name, areas=areas)
        elif loads and loads.cases:
            yield _("For {name},", name=name)
        else:
            yield _("The uniform loads add nothing to {name}, so", name=name)
        yield page.working([*each.terms, *(total.line for total in each.totals)], 2, valued=True)
        beside = [
            _(
                "{force} with {name}",
                force=coincident.cell(page, x.coincident, True),
                name=page.maths(x.line.named.name),
            )
            for x in each.totals
            if x.coincident
        ]
        if beside and isinstance(force := each.line.force, SectionForce) and force.at is None:
            yield _("Under the same loads, the moments at the panel's ends are {values}.", values=listed(beside))
        elif beside and each.line.force.component == "V":
            yield _("Under the same loads, the moment at the section is {values}.", values=listed(beside))
        elif beside:
            yield _("Under the same loads, the shear at the section is {values}.", values=listed(beside))
            if any(len(set(x.coincident.values.values())) > 1 for x in each.totals if x.coincident):
                yield _("Two values are those just left and just right of it.")
