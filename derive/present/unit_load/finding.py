"""A displacement by a unit load."""

from __future__ import annotations

from derive.document import Chain, Figures, Heading, _
from derive.methods.unit_load.finding import UnitLoad
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.statics import cases
from derive.present.unit_load import tables


@presents(UnitLoad)
def finding(step: UnitLoad, page: Page) -> Contents:
    effects = step.work.effects
    yield from unit_load(step, page)
    if step.is_cited:
        yield _("Its reactions and internal forces do not depend on the loads, and are those found above.")
    elif not page.is_brief:
        yield Figures.of(*cases.figures(page, step.virtual, step.releases, {}, "m"))
        if page.is_full or step.find == page.problem.finds[0]:
            yield from cases.of_unit_load(step, page)
    if effects & {"bending", "gradient"}:
        if step.releases:
            yield _("The unit load causes the moments $m$, and $M$ is the final moment:")
        else:
            yield _("The unit load causes the moments $m$, and $M$ is the moment under the real loads:")
        yield from tables.segments(page, step.segments, ["M", "m"], "shear" in effects)
    if effects & {"axial", "heat", "misfit"} and step.members.members:
        yield _("The axial forces are $n$ under the unit load and $N$ under the real loads:")
        yield from tables.members(page, step.members, ["N", "n"], [(1, 0)] if "axial" in effects else [])
    if not step.releases and step.find == page.problem.finds[0]:
        yield from tables.unstrained(page)
    yield from virtual_work(step, page)


def unit_load(step: UnitLoad, page: Page) -> Contents:
    at = phrases.place(page, step.find)
    in_elevation = _("Put a unit couple, clockwise in the beam's elevation, at {place}.", place=at)
    yield Heading(phrases.displacement_title(page, step.find))
    yield {
        "dx": _("Put a unit force to the right at {place}.", place=at),
        "rotation": in_elevation if page.is_grid else _("Put a unit clockwise couple at {place}.", place=at),
        "twist": _("Put a unit torque at {place}.", place=at),
        "rx": _("Put a unit couple about $x$ at {place}.", place=at),
        "ry": _("Put a unit couple about $y$ at {place}.", place=at),
        **dict.fromkeys(("dy", "dz"), _("Put a unit upward force at {place}.", place=at)),
    }[step.find.component]
    if step.releases:
        yield _("It may act on the primary structure, since virtual forces need only be in equilibrium.")


def virtual_work(step: UnitLoad, page: Page) -> Contents:
    work = step.work
    if not work.contributions:
        yield _("The unit load does no work on any strain, so the displacement is zero.")
        yield page.working([work.line])
        return
    if page.settings.coefficients == "products" and "bending" in work.effects:
        yield _("By virtual work,")
        yield page.working([Chain(page.formula(work.name), (tables.formula(page, work.effects),))])
        yield tables.products(page, [work])
        yield page.working([work.line.alone])
    else:
        yield _("By virtual work, with each cause apart and then added,") if work.causes else _("By virtual work,")
        yield page.working(tables.chains(page, work), columns=1)
    yield from tables.legend(page, work.effects)
