"""The primary structure under the loads and under each unit redundant."""

from __future__ import annotations

from derive.document import Figures, Heading, Text, _, maths, plural, standing
from derive.exact import ONE
from derive.methods.force.steps import States
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.statics import cases
from derive.present.unit_load import tables

MOST_MEMBERS = 30  # of a structure whose every case is worked at full detail


@presents(States)
def states(step: States, page: Page) -> Contents:
    structure, count = page.structure, len(step.releases)
    has_forces = bool(step.loaded.known) or step.loaded.carries("M")
    yield Heading(_("The primary structure"))
    forces = _("its reactions and bar forces") if structure.kind == "truss" else _("its reactions and moments")
    if has_forces:
        yield by_statics(forces, count)
    elif page.problem.loads:
        yield _("Being determinate, it follows the imposed movements freely and carries no force.")
    else:
        yield _("With no load, it carries no force.")
    if count and not has_forces:
        yield unit_statics(count)
    drawn = cases_drawn(page, count, most=4)
    yield from first_cases(drawn, count)
    is_all_worked = page.is_full and len(structure.members) <= MOST_MEMBERS
    worked = [] if page.is_brief else list(range(not has_forces, 1 + (count if is_all_worked else min(count, 1))))
    if worked:
        yield cases.senses(page)
        yield standing(_("A raised number tells the case, with $(0)$ for the loads."))
    if has_forces:
        yield _state(step, page, 0, _("Under the loads"))
        yield from cases.equations(page, step.loaded, step.removed, "(0)", is_unit=False) if worked else ()
    for i, release in enumerate(step.releases[:drawn], 1):
        yield _state(step, page, i, _("Under {load}", load=maths(f"{page.formula(release.variable.name)} = 1")))
        yield from cases.equations(page, release.unit, step.removed, f"({i})", is_unit=True) if i in worked else ()
    if worked and count:
        yield from cases.moments(page, step.segments, step.removed, {i: moment_names(count)[i] for i in worked})
    with_shears = any(member.GA for member in structure.members)
    is_all_cut = len(step.segments.rows) == count == 1 and len(worked) == 2 and not with_shears
    if structure.bending and count and (count <= 6 or page.is_full) and not is_all_cut:
        for table in tables.segments(page, step.segments, moment_names(count), with_shears):
            if structure.kind == "beam":
                yield _("With $x$ measured from the origin named, and sagging positive, the moments are:")
            else:
                yield _("With $x$ measured from the origin named, the moments are:")
            yield table


def by_statics(forces: Text, count: int) -> Text:
    if not count:
        return _("Statics gives {forces} under the loads.", forces=forces)
    return plural(
        "Statics gives {forces} under the loads, and then under a unit value of the redundant.",
        "Statics gives {forces} under the loads, and then under a unit value of each redundant.",
        count,
        forces=forces,
    )


def unit_statics(count: int) -> Text:
    return plural(
        "Statics gives its forces under a unit value of the redundant.",
        "Statics gives its forces under a unit value of each redundant.",
        count,
    )


def cases_drawn(page: Page, count: int, most: int) -> int:
    return 0 if page.is_brief else count if page.is_full or count <= most else 2


def first_cases(drawn: int, count: int) -> Contents:
    if 0 < drawn < count:
        yield _("The first {n} unit cases are drawn; the others are worked in the same way.", n=phrases.number(drawn))


def moment_names(count: int) -> list[str]:
    return ["M_0", *(f"m_{{{i}}}" for i in range(1, count + 1))]


def _state(step: States, page: Page, i: int, caption: Text) -> Figures:
    """Under redundant `i`, or for 0 under the loads."""
    forces, acting = step.segments.states[i], {step.releases[i - 1].redundant: ONE} if i else {}
    drawings = cases.figures(page, forces, step.removed, acting, moment_names(i)[i])
    return Figures.of(*drawings, captions=[caption if drawings[1:] else _("{case}: no bending", case=caption)])
