"""One influence line: its equations, its plot, and its peaks and areas."""

from dataclasses import replace

from derive.document import Chain, Figures, Heading, Paragraph, Table, Text, _, listed, maths, plural
from derive.figures.methods import influence
from derive.figures.toolkit.drawing import Drawing
from derive.figures.toolkit.proportions import proportions
from derive.methods.influence.equations import Superposed
from derive.methods.influence.lines import InfluenceLine
from derive.methods.influence.lobes import Signs
from derive.methods.influence.steps import Plotted, Sketched
from derive.model import Reaction
from derive.notation import Notation
from derive.present import phrases
from derive.present.influence import muller_breslau, ordinates
from derive.present.influence.ordinates import DASH, MOST_SOLVED, in_x, place, superposition, value
from derive.present.page import Contents, Page, presents
from derive.steps import FORCE, LENGTH

MOST_LOBES = 6


@presents(Sketched)
def sketch(step: Sketched, page: Page) -> Contents:
    yield _heading(page, step.line)
    yield from muller_breslau.sketched(page, step.line, step.released)
    plot = influence.plot(page.structure, step.path, step.line, step.signs, page.n, numbers=False, overview=False)
    yield _captioned(plot, step.signs)


@presents(Plotted)
def plotted(step: Plotted, page: Page) -> Contents:
    line, signs = step.line, step.signs
    n = ordinates.for_straight_lines(page.n, page.problem) if line.is_straight and not step.releases else page.n
    yield _heading(page, line)
    if step.released:
        yield from muller_breslau.worked(page, line, step.released, step.is_model)
        if step.path[0].stringer and step.released.opening:
            yield _("The stringers keep the ordinates at the panel points, and join them by straight lines:")
        if step.path[0].stringer or not step.released.opening:
            yield _equations(page, line, n)
    elif step.superposed and step.releases:
        yield from _superposed(step, page, step.superposed)
    elif step.superposed:
        yield from _by_statics(page, line, step.superposed, n)
    elif not line.is_straight:
        yield _(
            "The dots are the ordinates of the table; "
            "the curve through them is that of the same solution with the load anywhere."
        )
    else:
        yield _("Straight lines join the ordinates of the table.")
        if page.settings.influence_by == "equations":
            yield _("With $x$ measured from {origin},", origin=ordinates.origin(page, step.path))
            yield _equations(page, line, n)
    dots = [(each.member, each.at, ordinate) for each in step.stations for ordinate in each.ordinates[step.column]]
    overview = not step.released and page.structure.kind != "beam"
    yield _captioned(influence.plot(page.structure, step.path, line, signs, page.n, dots, overview=overview), signs)
    if signs is None:
        yield _(
            "Where the line changes sign depends on the proportions of {structure}, so its peaks and the load patterns "
            "need numbers; the plot is for typical ones. Its net area is",
            structure=phrases.structure(page),
        )
        yield page.working([Chain(r"\Omega", (page.formula(line.area, FORCE),))])
    elif signs.lobes:
        yield from _peaks_and_areas(page, line, signs)
        yield _("Since $EI$ varies, peaks and areas come from a close fit to the line.") if line.is_fitted else Text()
    elif any(line.tips):
        yield _("The line is zero all along the path, except with the load on the very end, outside the section.")
    else:
        yield _("The line is zero all along the path.")


def _superposed(step: Plotted, page: Page, working: Superposed) -> Contents:
    n, line, releases = page.n, step.line, step.releases
    primary, chain = page.maths(replace(line.name, upper="0")), superposition(page, line, releases, working.shares)
    if len(releases) <= MOST_SOLVED and any(each.meaning == line.name for each in releases):
        yield _("This force is itself a redundant, {equation}:", equation=maths(str(chain)))
    elif len(releases) <= MOST_SOLVED or page.is_full:
        yield plural(
            "To its value {name} in the primary structure, add the effect of the redundant:",
            "To its value {name} in the primary structure, add the effect of the redundants:",
            len(releases),
            name=primary,
        )
        yield page.working([chain])
    else:
        yield _("To its value {name} in the primary structure, add the effect of the redundants.", name=primary)
        yield _("In the load terms,")
        yield page.working([superposition(page, line, releases, working.weights, of_terms=True)])
    if any(part.primary for part in working.parts):
        rows = [(part.reach, [in_x(n, part.primary, None), in_x(n, part.line.result)]) for part in working.parts]
        yield ordinates.by_reach(page, [primary, ordinates.per_unit_load(page, page.maths(line.name), line)], rows)
    else:
        yield _equations(page, line, n)


def _by_statics(page: Page, line: InfluenceLine, working: Superposed, n: Notation) -> Contents:
    if not working.side or page.is_brief or len(working.parts) > 6:
        cut = _("With the reactions known, a cut at the section gives")
        yield _("The equations above give") if isinstance(line.force, Reaction) else cut
        yield _equations(page, line, n)
        return
    left = _("Cut the beam at the section and take the part to its left.")
    yield left if working.side < 0 else _("Cut the beam at the section and take the part to its right.")
    yield _("The unit load counts only while it stands on that part.")
    chains = []
    for part in working.parts:
        rights = dict.fromkeys([replace(page.f, n=n).term(part.line.stages[0]), in_x(n, part.line.result)])
        member, limits = page.label(part.reach.member.name), ordinates.limits(page, part.reach)
        note = _("(load on {member}, $x$ from {limits})", member=member, limits=limits)
        chains.append(Chain(page.formula(line.name), tuple(rights), note))
    yield page.working(chains, 1)


def _peaks_and_areas(page: Page, line: InfluenceLine, signs: Signs) -> Contents:
    lobes, area = list(signs.lobes), line.dimension * LENGTH
    marks = {1: r"\Omega^{+}", -1: r"\Omega^{-}"}
    areas = listed(value(page, signs.area(sign), area, name) for sign, name in marks.items() if signs.parts(sign))
    peaks = [lobe.peak for lobe in lobes if lobe.peak]
    if len(lobes) == len(peaks) == 1:
        peak, at = value(page, peaks[0].value, line.dimension), place(page, peaks[0].member, peaks[0].at)
        yield _(
            "The peak is {peak}, with the load at {place}, and the area is {area}.", peak=peak, place=at, area=areas
        )
        return
    if len(lobes) == len(peaks) > MOST_LOBES and not page.is_full:  # the line dies away: keep what its plot shows
        heights = [abs(proportions(page.structure)(peak.value)) for peak in peaks]
        lobes = [lobe for i, lobe in enumerate(lobes) if heights[i] >= influence.SLIGHT * max(heights)]
    if len(lobes) < len(signs.lobes):
        yield _("The areas add up to {areas}; the table has the larger parts.", areas=areas)
    else:
        yield _("The areas add up to {areas}.", areas=areas)
    corners = [(piece.member, at) for piece in line.pieces for at in piece.limits]
    is_smooth = any(lobe.peak and (lobe.peak.member, lobe.peak.at) not in corners for lobe in lobes)
    yield _("A smooth peak is where the slope is zero.") if is_smooth else Paragraph()
    if not all(lobe.peak for lobe in lobes):
        yield _("A dash marks a peak that the symbols leave undecided.")
    rows = []
    for lobe in lobes:
        ends = (place(page, lobe.parts[-end].member, lobe.parts[-end].limits[end], in_table=True) for end in (0, 1))
        top = lobe.peak
        cells = [value(page, top.value), place(page, top.member, top.at, in_table=True)] if top else [DASH, DASH]
        rows.append([*ends, *cells, value(page, lobe.area)])
    height, size = ordinates.per_unit_load(page, _("Peak"), line), phrases.with_unit(page, _("Area"), area)
    yield Table([_("From"), _("To"), height, _("At"), size], rows, "llrlr")


def _heading(page: Page, line: InfluenceLine) -> Heading:
    force = ordinates.described(page, line.force)
    return Heading(_("Influence line for {name}, {force}", name=page.maths(line.name), force=force))


def _equations(page: Page, line: InfluenceLine, n: Notation) -> Table:
    rows = [(piece, [in_x(n, piece.ordinate)]) for piece in line.pieces]
    return ordinates.by_reach(page, [ordinates.per_unit_load(page, page.maths(line.name), line)], rows)


def _captioned(plot: Drawing, signs: Signs | None) -> Figures:
    loaded = _("The influence line, and where live load makes the force extreme")
    return Figures.of(plot, captions=[loaded if signs and signs.lobes else _("The influence line")])
