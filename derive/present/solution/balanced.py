"""A structure that could move, and loads that do not move it."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Figures, Heading, Panel, Paragraph, Text, _, listed, maths, plural, typed
from derive.figures.diagrams import deflected
from derive.methods.solution.balanced import Balanced, FreeMovement
from derive.model.datum import Datum, datums_of
from derive.present import phrases
from derive.present.page import Contents, Page, presents
from derive.present.solution.classification import count, motion
from derive.present.statics.equations import SUMS
from derive.steps import displacement_name

MOST_DRAWN = 4


@presents(Balanced)
def balanced(step: Balanced, page: Page) -> Contents:
    modes, structure = len(step.movements), phrases.structure(page)
    yield Heading(_("Stability under these loads"))
    yield from count(page, step.count)
    yield plural(
        "{Structure} is unstable: it has one free movement, which strains no member and no support.",
        "{Structure} is unstable: it has {count} independent free movements, which strain no member and no support.",
        modes,
        structure=structure,
        count=phrases.number(modes),
    )
    yield from _as_a_whole(step, page) if step.sums else _by_work(step, page)
    yield Paragraph()
    if page.problem.travels:
        yield _("No point of the path moves vertically, so a load that travels along it does no work either.")
    yield _("So {structure} is stable only under these loads.", structure=structure)
    yield plural(
        "To work it, imagine a support that holds {datums}. The figures of the working show it, and its reaction "
        "comes out as zero.",
        "To work it, imagine supports that hold {datums}. The figures of the working show them, and their reactions "
        "come out as zero.",
        modes,
        datums=listed(_held(page, each.datum) for each in step.movements),
    )
    yield measured_from(page)


def _as_a_whole(step: Balanced, page: Page) -> Contents:
    ways, chains = {}, []
    for each in step.sums:
        node = page.label(each.about)
        shifts = {"x": _("slide horizontally"), "y": _("move vertically")}
        ways[each.axis] = shifts.get(each.axis) or _("turn about {node}", node=node)
        left = rf"\textstyle\sum {SUMS.get(each.axis) or f'M_{{{page.n.label(each.about)}}}'}"
        chain = replace(page.fv.chain(each.line), left=left)
        chains.append(replace(chain, note=phrases.bracketed(typed(each.case))))
    yield _("As a whole it can {ways}, so the loads must balance on their own.", ways=listed(ways.values()))
    yield _("Taking forces to the right and upwards, and clockwise moments, as positive,")
    yield page.working(chains, 1)


def _by_work(step: Balanced, page: Page) -> Contents:
    modes = len(step.movements)
    yield _("It can stand only under loads whose work $W$ on every free movement is zero.")
    if any(size.named.name.letter == "psi" for each in step.movements for size in each.sizes):
        yield _(
            r"Each member stays straight, and turns clockwise by an angle $\psi$. The work of a load on it has two "
            r"parts: the load times the movement of the end named first, and its moment about that end times $\psi$."
        )
    for number, each in enumerate(step.movements, 1):
        yield Paragraph()
        yield from _movement(page, each, number)
    if modes <= MOST_DRAWN and not page.is_brief and any(map(_is_seen, step.movements)):
        room = 3.1 if modes != 3 else 2.05
        shapes = (deflected.shape(each.motion, page.n, width=room) for each in step.movements)
        yield Figures([Panel(shape, _("Movement {number}", number=i)) for i, shape in enumerate(shapes, 1)])


def measured_from(page: Page) -> Text:
    zeros = [maths(f"{_name(page, each)} = 0") for each in datums_of(page.structure)]
    return _(
        "Displacements are measured from the position in which {zeros}; any free movement may be added to them.",
        zeros=listed(zeros),
    )


def _movement(page: Page, free: FreeMovement, number: int) -> Contents:
    slots: dict[str, Text | int] = {"number": number, "motion": motion(page, free.ways)}
    yield _("Movement {number}: {motion}.", **slots)
    if works := [(name, line) for name, line in free.works if line.stages[0].parts]:
        unit = maths(f"{_name(page, free.datum)} = 1")
        if free.sizes:
            sizes = (maths(f"{page.formula(x.named.name)} = {page.n.slashed.number(x.result)}") for x in free.sizes)
            yield _("With {unit}, geometry gives {movements}.", unit=unit, movements=listed(sizes))
            yield _("The loads times their movements add up to")
        else:
            yield _("With {unit}, the loads times their movements add up to", unit=unit)
        chains = [(replace(page.fv.chain(line), left=f"W_{{{number}}}"), name) for name, line in works]
        yield page.working([replace(chain, note=phrases.bracketed(typed(name))) for chain, name in chains], 1)
    elif free.works:
        yield _("No load acts in the direction in which its point moves, so {work}.", work=maths(f"W_{{{number}}} = 0"))


def _is_seen(free: FreeMovement) -> bool:
    """A beam that slides along itself would be drawn on top of itself."""
    structure = free.motion.structure
    return any(free.motion.translation(node).dot(each.top) for each in structure.members for node in each.nodes)


def _held(page: Page, datum: Datum) -> Text:
    node = page.label(datum.node)
    return {
        "Fx": _("{node} horizontally", node=node),
        "Fy": _("{node} vertically", node=node),
        "M": _("{node} against turning", node=node),
    }[datum.component]


def _name(page: Page, datum: Datum) -> str:
    return page.formula(displacement_name(datum.displacement))
