"""A grid's free bodies: their equations of equilibrium, and the moments at a cut."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import partial

from derive.document import Chain, Paragraph, Text, _, maths, plural
from derive.mechanics.forces import Forces
from derive.methods.statics.grid import GridStatics, grid_cut, grid_statics
from derive.methods.unit_load.tables import SegmentRow, SegmentTable
from derive.model import Redundant
from derive.model.grid import GridForce
from derive.present import phrases
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page
from derive.present.unit_load.tables import renamed
from derive.steps import MOMENT, Line, Term
from derive.steps.claims import checked


def equations(page: Page, step: GridStatics, is_unit: bool = False) -> Contents:
    """The forces of a unit case have no units."""
    for bodies, results in step.solved:
        for body in (each for each in bodies if each.sums and results):
            count, names = len(body.beams), phrases.names(page, (beam.name for beam in body.beams))
            yield plural(
                "For {beams}, with moments about {node}:",
                "For {beams}, with moments about axes through {node}:",
                count,
                beams=_("the whole grid") if count == len(page.grid.beams) > 1 else names,
                node=page.label(body.about),
            )
            yield page.working(sums(page, body.about, body.sums), columns=1)
        if len(results) > sum(len(body.sums) for body in bodies):
            yield _("With the equations of the joints, these give")
        elif results:
            yield _("Solved together, these give") if len(bodies) > 1 else _("These give")
        yield page.working(replace(each, dimension=None) if is_unit else each for each in results)


def of_case(page: Page, forces: Forces, releases: Collection[Redundant], mark: str, is_unit: bool) -> Contents:
    """Without the bodies that carry nothing in this case."""
    step = grid_statics(forces, [each for each in releases if isinstance(each, GridForce)], mark)
    loaded = tuple(group for group in step.solved if any(line.result for line in group[1]))
    yield from equations(page, checked(replace(step, solved=loaded), "a grid's statics"), is_unit)


def sums(page: Page, about: str, lines: Iterable[tuple[str, Line]]) -> list[Chain]:
    at = page.n.label(about)
    left = {"z": "F_z", "x": f"M_{{{at}x}}", "y": f"M_{{{at}y}}", "bending": f"M_{{{at}}}", "twist": "T"}
    return [page.fv.balance(rf"\textstyle\sum {left[axis]}", line.stages[0]) for axis, line in lines]


def cuts(page: Page, table: SegmentTable, names: Mapping[int, str]) -> Contents:
    """For the states in `names`: every segment at full detail, and otherwise one that shows most."""

    def telling(row: SegmentRow) -> tuple[int, ...]:
        twisted = any(table.states[k].axial(row.member) for k in names)
        return sum(bool(row.moments[k]) for k in names), twisted, row.moments[min(names)].degree

    rows = [row for row in table.rows if any(row.moments[k] for k in names)]
    for row in rows if page.is_full else sorted(rows, key=telling, reverse=True):
        chains = []
        for state, name in names.items():
            if cut := grid_cut(table.states[state], row, state):
                checked(cut, f"the cut through {row.member.name}")
                worked = [(name, cut.bending, page.n.polynomial(cut.moment, MOMENT))] if cut.moment else []
                worked += [(renamed(name, "T"), cut.twist, page.formula(cut.torque, MOMENT))] if cut.torque else []
                chains += [page.fv.with_enough_figures(partial(_chain, *each)) for each in worked]
        if chains:
            yield from (Paragraph(), _where(page, row), page.working(chains, columns=2))
            if not page.is_full:
                yield from [_("The other segments are cut in the same way.")] * (len(rows) > 1)
                return


def _where(page: Page, row: SegmentRow) -> Text:
    start, end = (maths(page.n.slashed.number(x)) for x in (row.start, row.end))
    return _(
        "Cut {member} at a distance $x$ from {origin}, between {start} and {end}, and take moments about the cut of "
        "all that lies on the side of {origin}:",
        member=page.label(row.member.name),
        origin=page.label(row.origin),
        start=start,
        end=end,
    )


def _chain(name: str, term: Term, result: str, f: Formulas) -> Chain:
    return Chain(name, tuple(dict.fromkeys((f.term(term), result))))
