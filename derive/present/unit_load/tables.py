"""The tables and formulas of virtual work."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from derive.document import Chain, Table, Text, _, in_context, listed, maths, plural
from derive.figures.methods.sketches import shape
from derive.mechanics.loading import Loading
from derive.methods.unit_load.finding import unit_load
from derive.methods.unit_load.tables import MemberTable, SegmentRow, SegmentTable
from derive.methods.unit_load.work import Effect, Work
from derive.model import Member, Problem
from derive.notation import Notation
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.present.proofreading import with_enough_figures
from derive.steps import FORCE, LENGTH, MOMENT

OWN = r"\mathrm{mem}"  # the index of a member's own L or EI in a sum, where m is the virtual moment


def renamed(moment: str, letter: str) -> str:
    """Another force of the same state: with "V", M_0 gives V_0 and m_1 gives v_1."""
    return (letter if moment[0].isupper() else letter.lower()) + moment[1:]


def axial_varies(page: Page) -> bool:
    """Whether a load, or a unit load, acts along a member that stretches. The axial terms are then integrals."""
    problem = page.subject
    if not isinstance(problem, Problem) or problem.grid or not any(each.EA for each in page.structure.members):
        return False
    units = (unit_load(page.structure, each) for each in problem.finds if each.node is None)
    return any(each.EA for each in Loading(page.structure, (*problem.loads, *units)).varying)


def formula(page: Page, effects: Collection[Effect], i: str = "", real: str = "M") -> str:
    """The right side of the equation. `i` is the virtual state's subscript ("_1"), and `real` the other's moment."""
    axial = ("T", "GJ") if page.is_grid else ("N", "EA")  # a grid's torques are held as axial forces
    m, v, n, r = (_times(letter.lower() + i, renamed(real, letter)) for letter in ("M", "V", axial[0], "R"))
    terms: dict[Effect, str] = {
        "bending": rf"+\sum\int\frac{{{m}}}{{EI}}\,dx",
        "shear": rf"+\sum\int\frac{{{v}}}{{GA}}\,dx",
        "axial": rf"+\sum\int\frac{{{n}}}{{EA}}\,dx" if axial_varies(page) else rf"+\sum\frac{{{n} L}}{{{axial[1]}}}",
        "spring": rf"+\sum\frac{{{r}}}{{k}}",
        "joint": rf"+\sum\frac{{{m}}}{{k_r}}",
        "heat": rf"+\sum n{i}\,\alpha\,\Delta T\,L",
        "gradient": rf"+\sum\frac{{\alpha\,(T_b - T_t)}}{{h}}\int m{i}\,dx",
        "misfit": rf"+\sum n{i}\,e",
        "settlement": rf"-\sum r{i}\,s",
    }
    return page.n.general("".join(term for effect, term in terms.items() if effect in effects), OWN).lstrip("+") or "0"


def chains(page: Page, work: Work) -> list[Chain]:
    """The formula with its numbers put in. Several causes are worked apart, and the last chain adds them."""
    values = [each.term.value for each in work.contributions if each.term.value]
    is_valued = any(page.n.needs_values(value) or not value.symbols for value in values)
    f, whole = page.fv if is_valued else page.f, formula(page, work.effects)
    total = f.chain(work.line)
    apart = [replace(f.chain(each.line), left=formula(page, each.effects)) for each in work.causes]
    return [*apart, replace(total, rights=(whole, *total.rights)) if total.left else replace(total, left=whole)]


def legend(page: Page, effects: Collection[Effect]) -> Contents:
    meanings = {
        "spring": _("$k$ is a spring's stiffness"),
        "joint": _("$k_r$ is the stiffness of a spring joint, at which the moments are taken"),
        "heat": _(r"$\Delta T$ is a member's mean rise in temperature"),
        "gradient": _(
            "$T_t$ and $T_b$ are the rises on its two faces, a depth $h$ apart, "
            "with $T_b$ on the side that a positive moment stretches"
        ),
        "misfit": _("$e$ is the length by which a member is too long"),
        "settlement": _("$s$ is the movement of a support in the sense of its reaction"),
    }
    used = [_("$r$ is a reaction to the unit load")] if "spring" in effects or "settlement" in effects else []
    if OWN in formula(page, effects):
        used.append(_(r"the index $\mathrm{mem}$ marks each member's own length or rigidity"))
    if used := used + [meaning for effect, meaning in meanings.items() if effect in effects]:
        yield _("Here {meanings}.", meanings=listed(used))


def unstrained(page: Page) -> Contents:
    """Why the sums leave rigid members out."""
    if names := [each.name for each in page.structure.rigid_members if each.EA is None]:
        yield plural(
            "{members} is rigid, so it adds no term of its own.",
            "{members} are rigid, so they add no terms of their own.",
            len(names),
            members=phrases.names(page, names),
        )


def segments(page: Page, table: SegmentTable, moments: Sequence[str], with_shears: bool = False) -> Contents:
    """`moments` head the states' columns. The first state is left out if it has no moments."""
    rows, columns = [row for row in table.rows if any(row.moments[table.only or 0 :])], []
    if page.structure.kind != "beam":
        columns.append([_("Tension if $+$"), *(bottom_side(row.member) for row in rows)])
    if len({page.n.rigidity(row.rigidity) for row in table.rows}) > 1:
        columns.append([maths("EI"), *(maths(page.n.rigidity(row.rigidity)) for row in rows)])
    states = range(not any(row.moments[0] for row in rows), len(moments))
    curves = [(moments[k], [row.moments[k] for row in rows]) for k in states]
    curves += [(renamed(moments[k], "V"), [row.shears[k] for row in rows]) for k in states if with_shears]
    columns += [[maths(name), *(maths(page.n.polynomial(each, MOMENT)) for each in cells)] for name, cells in curves]
    if rows:
        yield by_segment(page, rows, columns)


def by_segment(page: Page, rows: Iterable[SegmentRow], columns: Iterable[Sequence[Text]]) -> Table:
    """Each of `columns` starts with its heading."""
    places = [[_("Member"), _("Origin"), phrases.with_unit(page, maths("x"), LENGTH)]]
    for row in rows:
        start, end = (maths(page.n.slashed.number(x)) for x in (row.start, row.end))
        places.append(
            [page.label(row.member.name), page.label(row.origin), _("{start} to {end}", start=start, end=end)]
        )
    header, *body = ([*place, *cells] for place, *cells in zip(places, *columns, strict=True))
    return Table(header, body, keep=3)


def bottom_side(member: Member) -> Text:
    """The side that a positive moment stretches, as it looks on the page."""
    if upwards := member.top.y.sign():
        return in_context("side", "below") if upwards > 0 else in_context("side", "above")
    return in_context("side", "left") if member.top.x.sign() == 1 else in_context("side", "right")


def members(page: Page, table: MemberTable, forces: Sequence[str], pairs: Sequence[tuple[int, int]] = ()) -> Contents:
    """`forces` head the states' columns, and `pairs` are the states whose products get one."""
    if table.steady:
        yield with_enough_figures(page.n, lambda carried: _members(page, table, forces, pairs, carried))
    if rows := table.segments:
        columns = [
            [maths(name), *(maths(page.n.polynomial(row.axial[state], FORCE)) for row in rows)]
            for state, name in enumerate(forces)
        ]
        yield by_segment(page, rows, columns)
        varying = dict.fromkeys(row.member.name for row in rows)
        yield plural(
            "The force varies along {members}: at a cut it is the force at the origin, less the loads between them "
            "that act towards the cut. So its term is an integral.",
            "The forces vary along {members}: at a cut each is the force at the origin, less the loads between them "
            "that act towards the cut. So their terms are integrals.",
            len(varying),
            members=phrases.names(page, varying),
        )


def _members(
    page: Page, table: MemberTable, forces: Sequence[str], pairs: Sequence[tuple[int, int]], carried: Notation
) -> Table:
    """The factors of the products are printed by `carried`."""
    lengths, claims = [carried.number(bar.length) for bar in table.steady], []
    sizes = [[carried.number(force, FORCE) for force in table.forces(state)] for state in range(len(forces))]
    rigidities = [carried.rigidity(bar.EA / table.scale) for bar in table.steady if bar.EA]
    none, bars, title = Text(), table.steady, _("Bar") if page.structure.kind == "truss" else _("Member")
    columns = [  # each with its heading, unit, cells and sum
        [title, none, *(page.label(bar.name) for bar in bars), _("Sum")],
        [maths(page.n.general("L", OWN)), phrases.unit(page, LENGTH), *map(maths, lengths), none],
    ]
    n, is_scaled = page.n.slashed, bool(table.scale.symbols)
    # A rigidity that the members are multiples of stands under the headings, like a unit.
    times, over = (maths(f"({n.exact(x)})" * is_scaled) for x in (table.scale, 1 / table.scale))
    if not table.is_uniform:
        columns.append([maths(n.general("EA", OWN)), times, *map(maths, rigidities), none])
    for state, name in enumerate(forces):
        columns.append([maths(name), none if state else phrases.unit(page, FORCE), *map(maths, sizes[state]), none])
    for first, second in pairs:
        name = _times(forces[first], forces[second]) + " L"
        # Without its 1/EA a product is a force times a length, in which rigidities get their numbers.
        (*values, whole), dimension = table.column(first, second), MOMENT if is_scaled else None
        total = page.formula(whole, dimension)
        results = page.f.adding_up(values, total, dimension)
        for a, b, length, EA, result in zip(sizes[first], sizes[second], lengths, rigidities, results, strict=True):
            claims.append(rf"S = \frac{{({a})({b})({length})}}{{{1 if table.is_uniform else EA}}} = {result}")
        cells = map(maths, (*results, total))
        columns.append([maths(n.general(rf"\frac{{{name}}}{{EA}}", OWN)), over, *cells])
    header, units, *rows = zip(*columns, strict=True)
    summed = range(len(columns) - len(pairs), len(columns))
    body = rows if pairs else rows[:-1]
    return Table(header, body, "lr", rules=[len(bars)], subheader=units, summed=summed, claims=claims)


def products(page: Page, works: Iterable[Work]) -> Table:
    """Displacements by the table of products: a row for each pair of diagrams."""
    rows: list[list[Text]] = []
    rules = []
    for work in works:
        own, shown = [], [each for each in work.contributions if each.term.value]
        total = page.n.quantity(work.value, work.line.dimension)
        for each, value in zip(shown, page.f.adding_up([each.term.value for each in shown], total), strict=True):
            parts = (each.virtual, each.real)
            sketches = (Text((shape(part.M, part.start, part.end, page.n),) if part else ()) for part in parts)
            place = page.label(each.place) if each.place else _("Bars")
            own.append([Text(), place, *sketches, maths(page.f.giving(each.term, value)), maths(value), Text()])
        own = own or [[Text()] * 7]
        own[0][0], own[-1][-1] = page.maths(work.name), maths(total)
        rules.append(len(rows))
        rows += own
    factors = _(r"Factor $\times$ ordinates $\times$ length")
    header = [Text(), _("On"), _("Diagram 1"), _("Diagram 2"), factors, _("Value"), _("Sum")]
    return Table(header, rows, "llcclr", keep=2, rules=rules[1:])


def _times(first: str, second: str) -> str:
    return f"{first}^2" if first == second else first + second
