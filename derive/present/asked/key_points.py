"""Where the peaks and the points of contraflexure of a moment diagram come from."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import compress, islice

from derive.document import Paragraph, Table, Text, _, maths, standing
from derive.document.text import series
from derive.exact import Exact
from derive.mechanics.forces import Forces
from derive.methods.asked.curves import Point, solved
from derive.methods.asked.key_points import KeyPoints, key_points
from derive.notation import Notation
from derive.present import phrases
from derive.present.asked import lengths
from derive.present.asked.conventions import moment_sign
from derive.present.page import Contents, Page
from derive.present.peaks import IMPLIES, short
from derive.present.proofreading import with_enough_figures
from derive.steps import LENGTH, MOMENT
from derive.steps.claims import checked

MOST_TABLED = 12  # lengths, unless the page is full


def located(page: Page, parts: Iterable[Forces], from_reactions: bool) -> Contents:
    """One length is worked and the others are tabled. `parts` are the structure, or the beams of a grid."""
    values, asked = page.structure.assumptions.values if page.n.numeric else {}, page.problem.searches
    every = ((forces, each) for forces in parts for each in key_points(forces, values, from_reactions, asked))
    found = list(islice(every, None if page.is_full else MOST_TABLED + 1))
    is_cut_short = not page.is_full and len(found) > MOST_TABLED
    if not (found := found[:MOST_TABLED] if is_cut_short else found):
        return
    points = [checked(each, "the moment diagram") for _forces, each in found]
    yield Paragraph()
    if any(each.level for each in points):
        yield standing(
            _("A smooth peak of the moment lies where the shear $V = dM/dx$ is zero."),
            later=_("The moment peaks where $V = 0$."),
        )
    if any(each.corners for each in points):
        yield standing(
            _("Where a load or a support reverses the shear or makes the moment jump, the peak is at that point.")
        )
    if any(each.zeros for each in points):
        yield _("A point of contraflexure lies where $M = 0$.")
    yield lengths.numerically((each.curve, (*each.level, *each.zeros)) for each in points)
    yield moment_sign(page, list(dict.fromkeys(each.curve.member for each in points)))
    model = max(found, key=lambda pair: (bool(pair[1].level), bool(pair[1].zeros), bool(pair[1].corners)))
    in_full = found if page.is_full else [] if page.is_brief else [model]
    for forces, each in in_full:
        yield from worked(page, forces, each, from_reactions)
    if others := [pair[1].complete or pair[1] for pair in found if not any(pair is each for each in in_full)]:
        yield from (lead_in(bool(in_full)), table(page, others))
    yield _("The remaining members are worked in the same way.") if is_cut_short else Text()


def worked(page: Page, forces: Forces, found: KeyPoints, from_reactions: bool) -> Contents:
    curve, values = found.curve, found.values
    chains = lengths.zero_shear(page.n, values, curve, found.level)
    chains += [lengths.moment_at(page, values, curve, point) for point in found.peaks]
    chains += lengths.zeros(page.n, values, found.zeros, "M")
    body = solved(forces, curve, (), from_reactions, from_ends=not from_reactions)
    are_known = not (from_reactions or page.is_grid)
    yield from lengths.length(page, checked(body, "the moment diagram"), *chains, are_known=are_known)


def lead_in(follows_working: bool) -> Text:
    if follows_working:
        return _("In the same way, with $x$ from the node named first:")
    return _("With $x$ from the node named first, a cut gives $M$:")


def table(page: Page, found: Sequence[KeyPoints]) -> Table:
    def numbers(each: KeyPoints, points: Sequence[Point], is_place: bool = True) -> list[str]:
        def number(point: Point, value: Exact) -> str:
            n = short(lengths.notation(page.n, each.values, point), value).slashed
            return n.guarded.number(value) if is_place else n.number(value, MOMENT)

        return [number(x, x.at if is_place else x.value) for x in points]

    def curve(each: KeyPoints, n: Notation) -> Table:
        """Its moment alone, with what the rest of its row says of it."""
        moment = n.polynomial(each.curve.moment, MOMENT)
        claims = [f"{moment} = 0 {IMPLIES} x = {at}" for at in numbers(each, each.zeros)]
        for at, peak in zip(numbers(each, each.peaks), numbers(each, each.peaks, False), strict=True):
            claims.append(f"S = {moment.replace('x', f'({at})')} = {peak}")
        return Table([], [[maths(moment)]], claims=claims if page.n.numeric else ())

    rows, claims = [], list[str]()
    for each in found:
        start, end = (maths(page.n.slashed.number(at)) for at in (each.curve.start, each.curve.end))
        row = [page.label(each.curve.member.name), _("{start} to {end}", start=start, end=end)]
        moment = with_enough_figures(page.n.guarded, partial(curve, each))
        points = numbers(each, each.peaks), numbers(each, each.peaks, False), numbers(each, each.zeros)
        cells = (series(list(map(maths, own))) if own else Text(("\N{EN DASH}",)) for own in points)
        rows.append([*row, *moment.rows[0], *cells])
        claims += moment.claims
    titles = maths("x"), maths("M"), _("Peak at"), _("Peak"), _("$M = 0$ at")
    header = [_("Member"), *map(partial(phrases.with_unit, page), titles, (LENGTH, MOMENT, LENGTH, MOMENT, LENGTH))]
    used = [True] * 3 + [any(each.peaks for each in found)] * 2 + [any(each.zeros for each in found)]
    header, *rows = (list(compress(row, used)) for row in (header, *rows))
    return Table(header, rows, "cclc", keep=2, claims=claims)
