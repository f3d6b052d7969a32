"""The statics of one case on a primary structure, or of a unit load: its equations, and moments from cuts."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from derive.document import Chain, Figures, Paragraph, Text, _, maths, standing
from derive.figures.diagrams import force_diagrams
from derive.figures.structure import cut, free_body
from derive.figures.structure.releases import Acting
from derive.figures.toolkit.drawing import Drawing
from derive.mechanics.forces import Forces
from derive.mechanics.primary import on_primary
from derive.methods.statics import of_case
from derive.methods.statics.sections import CutMoment, moment_at_cut
from derive.methods.unit_load.finding import UnitLoad
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.model import Redundant
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page
from derive.present.statics.equations import solved
from derive.steps import MOMENT

MOST_EQUATIONS = {"normal": (12, 8), "full": (60, 60)}  # groups of them: under the loads, and in a unit case
MOST_TERMS = 8  # in the moment at a cut, unless the detail is full
ROWS_TRIED = 6


def figures(page: Page, forces: Forces, releases: Sequence[Redundant], acting: Acting, moment: str) -> list[Drawing]:
    """The case, and its moments or else its bar forces. `moment` is M_0, or for a unit case a name such as m_1."""
    structure, n, bare = page.structure, page.n, moment[0].islower()
    is_abreast = len(structure.members) <= {"beam": 3, "truss": 12}.get(structure.kind, 5)
    room, axial = 3.1 if is_abreast else 6.3, "Nn"[bare] + moment[1:]
    drawn = [free_body.primary(forces, releases, n, acting, width=room, bare=bare)]
    if forces.carries("M") and (structure.bending or structure.joint_springs or not structure.bars):
        drawn.append(force_diagrams.diagram(forces, "M", n, room, bare, moment))
    elif structure.bars:
        drawn.append(force_diagrams.bar_forces(on_primary(forces, releases), n, room, bare, axial))
    return drawn


def equations(page: Page, forces: Forces, releases: Sequence[Redundant], mark: str, is_unit: bool) -> Contents:
    """`mark` is set on the forces' names, to tell them from those of the real structure."""
    most = MOST_EQUATIONS["full" if page.is_full else "normal"][is_unit]
    step = of_case(forces, releases, mark, is_unit, most)
    needed = (
        each
        for each in step.solved
        if page.structure.kind != "beam" or each.balances[0].axis != "x" or each.results[0].result
    )
    yield from solved(replace(step, solved=tuple(needed)), page, is_unit)
    counted = sum(not (page.structure.bars and each.is_idle) for each in step.solved)
    if counted == most and not step.is_complete:
        yield _("The other forces follow in the same way.")
    elif not step.is_complete:
        yield _("The other forces come from the equations of all the joints, solved together.")


def of_unit_load(step: UnitLoad, page: Page) -> Contents:
    yield _("A prime marks the reactions to the unit load.")
    yield senses(page)
    yield from equations(page, step.virtual, step.releases, "'", is_unit=True)
    if step.work.effects & {"bending", "gradient"}:
        yield from moments(page, step.segments, step.releases, {1: "m"} if step.releases else {0: "M", 1: "m"})
        yield Paragraph()


def senses(page: Page) -> Text:
    if page.structure.bars:
        return standing(
            _("The equations take reactions to the right, upwards and clockwise, and tension, as positive.")
        )
    return standing(_("The equations take reactions to the right, upwards and clockwise as positive."))


def moments(page: Page, table: SegmentTable, releases: Sequence[Redundant], names: dict[int, str]) -> Contents:
    """For the states in `names`: every segment at full detail, and otherwise one that shows most."""
    rows = [row for row in table.rows if any(row.moments[state] for state in names)]
    if not page.is_full:
        rows.sort(key=lambda row: (-sum(bool(row.moments[k]) for k in names), -row.moments[min(names)].degree))
    for row in rows if page.is_full else rows[:ROWS_TRIED]:
        found = ((name, moment_at_cut(table.states[k], releases, row, k), k) for k, name in names.items())
        cuts = [(name, each, k > 0) for name, each, k in found if each and each.moment]
        if cuts and (page.is_full or all(len(each.body.actions) <= MOST_TERMS for _name, each, _unit in cuts)):
            yield from _segment(page, row, cuts)
            if not page.is_full:
                yield from [_("The other segments are cut in the same way.")] * (len(rows) > 1)
                return


def _segment(page: Page, row: SegmentRow, cuts: list[tuple[str, CutMoment, bool]]) -> Contents:
    start, end = (maths(page.n.slashed.number(x)) for x in (row.start, row.end))
    yield Paragraph()
    yield _(
        "Cut {member} at a distance $x$ from {origin}, between {start} and {end}, and take moments about the cut:",
        member=page.label(row.member.name),
        origin=page.label(row.origin),
        start=start,
        end=end,
    )
    yield Figures.of(*(cut.at_x(each, name, page.n, is_unit) for name, each, is_unit in cuts))
    yield page.working(
        (page.fv.with_enough_figures(partial(_moment, page, name, each)) for name, each, _unit in cuts), 2
    )


def _moment(page: Page, name: str, worked: CutMoment, f: Formulas) -> Chain:
    stages = replace(f, names=False).term(worked.term), page.n.polynomial(worked.moment, MOMENT)
    return Chain(name, tuple(dict.fromkeys(stages)))
