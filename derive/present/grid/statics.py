"""What equilibrium says of a grid: its degree, its reactions, its diagrams and their check."""

from __future__ import annotations

from dataclasses import replace

from derive.document import Display, Figures, Heading, _, listed, maths, plural, standing
from derive.figures.diagrams.grid_beams import elevation
from derive.figures.structure import grid as isometric
from derive.mechanics.grillage import grillage_of, of_beam
from derive.methods.solution.compatibility import Closure, Gap
from derive.methods.solution.standard_steps import Check, Classified, Diagrams
from derive.methods.statics.grid import GridStatics
from derive.present.asked.key_points import located
from derive.present.grid import bodies
from derive.present.grid.states import couples, is_straight, segments
from derive.present.page import Contents, Page, presents
from derive.present.particulars import drawn_for
from derive.present.solution.check import compatibility


@presents(Classified, on_grid="grid/classified")
def classified(step: Classified, page: Page) -> Contents:
    grid, i = page.grid, step.count.static
    m, t, r, c = map(len, (page.structure.members, grid.torsion, grid.restraints, grid.contacts))
    j, b, e = len(grid.joints), len(grid.beams), 2 * m + t + r + c - i
    members = plural("{m} member", "{m} members", m, m=maths(f"m = {m}"))
    outer = [plural("{r} reaction", "{r} reactions", r, r=maths(f"r = {r}"))]
    outer += [plural("{c} contact force", "{c} contact forces", c, c=maths(f"c = {c}"))] if c else []
    letters, numbers = ("r + c", f"{r} + {c}") if c else ("r", r)
    yield Heading(_("Degree of indeterminacy"))
    if grillage_of(step.structure).is_straight and r + c - 2 * b == i:
        yield _(
            "No beam twists, so each has two equations of equilibrium: "
            "of vertical forces, and of moments in its own vertical plane."
        )
        counts = [*outer, plural("{b} beam", "{b} beams", b, b=maths(f"b = {b}"))]
        formula = f"{letters} - 2b = {numbers} - 2({b})"
    elif t == m and e == 3 * j:
        yield standing(
            _(
                "Under vertical loads a member carries a shear, a bending moment and a torque, "
                "and a joint has three equations of equilibrium: of vertical forces, and of moments about $x$ and $y$."
            )
        )
        count = maths(f"j = {j}")
        joints = (
            _("{j} joints (one for each beam at a contact)", j=count)
            if c
            else plural("{j} joint", "{j} joints", j, j=count)
        )
        counts, formula = [members, *outer, joints], f"3m + {letters} - 3j = 3({m}) + {numbers} - 3({j})"
    else:
        counts = [members, *outer]
        if t:
            yield _("Each member has two unknown end moments, and a torque if it resists twisting.")
            counts.insert(1, plural("{t} torque", "{t} torques", t, t=maths(f"t = {t}")))
            letters, numbers = f"t + {letters}", f"{t} + {numbers}"
        else:
            yield _("Each member has two unknown end moments.")
        yield _(
            "A joint has three equations of equilibrium, less one where nothing acts about a beam's own axis, "
            "and {e} of them are independent.",
            e=maths(f"e = {e}"),
        )
        formula = f"2m + {letters} - e = 2({m}) + {numbers} - {e}"
    yield _("With {counts},", counts=listed(counts))
    yield Display(f"i = {formula} = {i}.")
    if i:
        yield _("The grid is stable and statically indeterminate to degree {degree}.", degree=i)
    else:
        yield _(
            "No point can move without straining a member or a support, "
            "so the grid is stable and statically determinate."
        )


@presents(GridStatics)
def statics(step: GridStatics, page: Page) -> Contents:
    grid = page.grid
    yield Heading(_("Reactions by statics"))
    yield _("The free-body diagram shows the reactions in their positive senses.")
    if grid.torsion or any(each.axis for each in grid.restraints):
        yield couples(page)
    if grid.contacts:
        yield _("A contact force $F$ pushes the upper beam up and the lower one down.")
    yield Figures.of(isometric.free_body(step.forces, page.n, names=True))
    yield from bodies.equations(page, step)
    if not grid.finds:
        yield from () if page.is_brief else bodies.cuts(page, step.segments, {0: "M"})
        yield from segments(page, step.segments, ["M"])


@presents(Diagrams, on_grid="grid/diagrams")
def diagrams(step: Diagrams, page: Page) -> Contents:
    grid, forces = page.grid, step.response.forces
    yield Heading(_("Deflected shape and diagrams"))
    yield from (_("The deflections are exaggerated."), drawn_for(page, forces.loading))
    yield Figures.of(isometric.deflected(step.response, page.n, 4 if len(page.structure.members) <= 12 else 6.3))
    yield _(
        "Each beam is now drawn in elevation, with {load} that it takes at each node, "
        "and its diagrams follow by statics.",
        load=_("the net force") if is_straight(forces) else _("the net force and couple"),
    )
    side = _("the tension side") if page.settings.moment_side == "tension" else _("the compression side")
    yield _("The moment is drawn on {side}.", side=side)
    if forces.carries("N") and len(grid.beams) > len(grid.contacts) + 1:
        yield _("At a rigid joint, bending in one beam is held by torsion in the other.")
    drawings = (elevation(forces, beam, page.n, "VMT", 3.1 if len(beam.members) <= 3 else 6.3) for beam in grid.beams)
    yield Figures.of(*drawings, captions=[_("Beam {name}", name=page.label(beam.name)) for beam in grid.beams])
    yield from located(page, (of_beam(forces, beam) for beam in grid.beams), from_reactions=False)


@presents(Check, on_grid="grid/check")
def check(step: Check, page: Page) -> Contents:
    if step.sums or step.closure:
        yield Heading(_("Check"))
    if step.sums:
        if page.n.numeric:
            yield _("The loads and reactions on the whole grid must balance, to within the rounding.")
        else:
            yield _("The loads and reactions on the whole grid must balance.")
        yield _("The moments are about axes through {node}:", node=page.label(step.about))
        sums = (replace(each, note=maths(r"\checked")) for each in bodies.sums(page, step.about, step.sums))
        yield page.working(sums, columns=1, keep=not step.closure)
    if step.closure:
        yield from compatibility(page, step.closure, _unit_case)


def _unit_case(page: Page, closure: Closure, gap: Gap) -> Contents:
    yield _("Small letters stand for its unit case, and capital letters for the final forces.")
    yield from segments(page, gap.segments, ["M", "m"], only=[1])
