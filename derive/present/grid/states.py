"""A grid's forces under real and unit loads, drawn and tabled."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from derive.document import Figures, Heading, Panel, Paragraph, Text, _, maths, standing
from derive.figures.diagrams.grid_beams import elevation
from derive.figures.structure import grid as isometric
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import grillage_of
from derive.methods.force.steps import States
from derive.methods.unit_load.finding import GridUnitLoad
from derive.methods.unit_load.tables import SegmentTable
from derive.model import Redundant
from derive.model.grid import GridForce
from derive.present import phrases
from derive.present.force.states import by_statics, cases_drawn, first_cases, moment_names, unit_statics
from derive.present.grid import bodies
from derive.present.page import Contents, Page, presents
from derive.present.unit_load.finding import unit_load, virtual_work
from derive.present.unit_load.tables import by_segment, renamed
from derive.steps import MOMENT


@presents(States, on_grid="grid/states")
def states(step: States, page: Page) -> Contents:
    count, has_forces = len(step.releases), any(step.loaded.known.values())
    drawn = cases_drawn(page, count, most=3)
    yield Heading(_("The primary structure"))
    yield from (
        [by_statics(_("its forces"), count)]
        if has_forces
        else [_("It carries no force of its own."), unit_statics(count)]
    )
    if is_straight(step.loaded):
        yield _("Each beam that bends is drawn in elevation.")
    else:
        yield from (couples(page), Paragraph())
    yield from first_cases(drawn, count)
    worked = [] if page.is_brief else list(range(not has_forces, 1 + (count if page.is_full else min(count, 1))))
    if worked:
        yield _("The equations take upward forces as positive.")
        yield standing(_("A raised number tells the case, with $(0)$ for the loads."))
    if has_forces:
        yield _state(page, step.loaded, step.removed, "M_{0}", _("the loads"))
        yield from bodies.of_case(page, step.loaded, step.removed, "(0)", is_unit=False) if worked else ()
    for i, release in enumerate(step.releases[:drawn], 1):
        yield _state(
            page, release.unit, step.removed, f"m_{{{i}}}", maths(f"{page.formula(release.variable.name)} = 1")
        )
        yield from bodies.of_case(page, release.unit, step.removed, f"({i})", is_unit=True) if i in worked else ()
    yield from bodies.cuts(page, step.segments, {i: moment_names(count)[i] for i in worked})
    if count <= 6 or page.is_full:
        yield from segments(page, step.segments, moment_names(count))


@presents(GridUnitLoad)
def finding(step: GridUnitLoad, page: Page) -> Contents:
    effects, real = step.work.effects, step.segments.states[0]
    yield from unit_load(step, page)
    if "axial" in effects and step.releases:
        yield _("It causes the moments $m$ and torques $t$, and $M$ and $T$ are those found above.")
    elif "axial" in effects:
        yield _("It causes the moments $m$ and torques $t$, and $M$ and $T$ are those under the real loads.")
    elif "bending" in effects and step.releases:
        yield _("It causes the moments $m$, and $M$ is the final moment.")
    elif "bending" in effects:
        yield _("It causes the moments $m$, and $M$ is the moment under the real loads.")
    if not page.is_brief:
        if not step.releases and "axial" in effects and step.find == page.grid.finds[0]:
            yield _state(page, real, (), "M", _("the real loads"))
        yield _state(page, step.virtual, step.releases, "m", _("the unit load"))
        if page.is_full or step.find == page.grid.finds[0]:
            yield _("A prime marks the reactions to the unit load.")
            yield from bodies.of_case(page, step.virtual, step.releases, "'", is_unit=True)
            yield from bodies.cuts(page, step.segments, {1: "m"} if step.releases else {0: "M", 1: "m"})
    if effects:
        yield from segments(page, step.segments, ["M", "m"], only=[1])
    yield from virtual_work(step, page)


def is_straight(forces: Forces) -> bool:
    return grillage_of(forces.structure).is_straight


def couples(page: Page) -> Text:
    if page.grid.torsion:
        return standing(
            _(
                "A double-headed arrow is a couple, by the right-hand rule, "
                "and a member's torque is positive when that arrow points out of the cut face."
            )
        )
    return standing(_("A double-headed arrow is a couple, by the right-hand rule."))


def segments(page: Page, table: SegmentTable, moments: Sequence[str], only: Sequence[int] = ()) -> Contents:
    """`moments` head the states' columns. With `only`, just the members that those states strain."""
    n, states, every = page.n, table.states, range(len(moments))
    carrying, rows = (
        [row for row in table.rows if any(row.moments[k] or states[k].axial(row.member) for k in chosen)]
        for chosen in (every, only or every)
    )
    columns = []
    if len({row.rigidity for row in carrying}) > 1:
        columns.append([maths("EI"), *(maths(n.slashed.exact(row.rigidity)) for row in rows)])
    columns += [[maths(moments[k]), *(maths(n.polynomial(row.moments[k], MOMENT)) for row in rows)] for k in every]
    if any(states[k].carries("N") for k in only or every):
        for name, state in zip(moments, states, strict=True):
            columns.append([maths(renamed(name, "T")), *(page.maths(state.axial(row.member), MOMENT) for row in rows)])
        yield _("With $x$ measured from the origin named, and sagging positive, the moments and torques are:")
    elif rows:
        yield _("With $x$ measured from the origin named, and sagging positive, the moments are:")
    if rows:
        yield by_segment(page, rows, columns)


def _state(page: Page, forces: Forces, removed: Collection[Redundant], moment: str, load: Text) -> Figures:
    """Straight beams each in elevation, and any other grid as a whole. A unit state's `moment` is in lower case."""
    n, torque, is_unit = page.n, renamed(moment, "T"), moment[0].islower()
    if is_straight(forces):
        bent = {each.name for each in forces.structure.members if any(part.M for part in forces.diagram(each))}
        beams, panels = [beam for beam in page.grid.beams if not bent.isdisjoint(beam.members)], []
        for beam in beams:
            room = 6.3 if len(beam.members) > 4 else 2.05 if len(beams) % 3 == 0 and len(beam.members) < 3 else 3.1
            caption = _("{beam} under {load}", beam=page.label(beam.name), load=load)
            panels.append(Panel(elevation(forces, beam, n, [moment], room, is_unit), caption))
        return Figures(panels)
    room = 3.1 if len(page.structure.members) <= 5 else 6.3
    named = {"m": maths(moment), "t": maths(torque)}
    title = _("Moments {m} and torques {t}", **named) if forces.carries("N") else _("Moments {m}", **named)
    return Figures.of(
        isometric.free_body(forces, n, [each for each in removed if isinstance(each, GridForce)], room, is_unit),
        isometric.moments(forces, n, torque, room),
        captions=[_("Under {load}", load=load), title if is_unit else phrases.with_unit(page, title, MOMENT)],
    )
