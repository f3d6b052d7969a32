"""The diagrams and the deflected shape."""

from __future__ import annotations

from typing import Literal

from derive.document import Figures, Heading, MakeUp, Panel, _, standing
from derive.figures.diagrams import deflected, force_diagrams
from derive.figures.structure import free_body
from derive.figures.toolkit.drawing import HALF_WIDTH, TEXT_WIDTH
from derive.mechanics.response import Response
from derive.methods.solution.standard_steps import Diagrams
from derive.present.asked.key_points import located
from derive.present.page import Contents, Page, presents
from derive.present.particulars import drawn_for, open_senses

COMPONENTS: tuple[Literal["N", "V", "M"], ...] = ("N", "V", "M")


@presents(Diagrams)
def drawn(step: Diagrams, page: Page) -> Contents:
    response, forces, structure, n = step.response, step.response.forces, page.structure, page.n
    side = _("the tension side") if page.settings.moment_side == "tension" else _("the compression side")
    particulars = [drawn_for(page, forces.loading)]
    if structure.kind != "truss":
        particulars.append(open_senses(page, map(forces.reaction, structure.restraints)))
    if any(forces.loading.span(member).curvature for member in structure.flexural):
        particulars.append(_("Temperature curves a member too, so its shape need not follow the sign of its moment."))
    if structure.kind == "truss":
        yield Heading(_("Bar forces and deflected shape"))
        if forces.loading.varying:
            yield _("The axial force is positive in tension. The displacements are exaggerated.")
        else:
            yield standing(_("Tension is marked T and compression C. The displacements are exaggerated."))
        yield from particulars
        room = HALF_WIDTH if len(structure.members) <= 12 else TEXT_WIDTH
        yield Figures([Panel(force_diagrams.bar_forces(forces, n, width=room)), _shape(page, response, room)])
    elif structure.kind == "beam":
        yield Heading(_("Shear, moment and deflected shape"))
        yield standing(_("With the reactions known, the diagrams follow by statics."))
        yield standing(_("The moment is drawn on {side}.", side=side), topic="side")
        yield from particulars
        yield Figures.of(*force_diagrams.beam_stack(response, n))
    else:
        yield Heading(_("Diagrams and deflected shape"))
        yield standing(_("With the reactions and end moments known, the diagrams follow by statics."))
        yield standing(_("Moments are drawn on {side}; axial force is positive in tension.", side=side), topic="side")
        yield from particulars
        room = HALF_WIDTH if len(structure.members) <= 6 else TEXT_WIDTH
        carried = [each for each in COMPONENTS if forces.carries(each)]
        body = Panel(free_body.whole(forces, n, width=room), _("Loads and reactions"))
        if len(carried) == len(COMPONENTS) and (abreast := force_diagrams.abreast(forces, n)):
            yield from (Figures([body, _shape(page, response, room)]), MakeUp("poor break"), Figures.of(*abreast))
        else:
            panels = [Panel(force_diagrams.diagram(forces, each, n, width=room, title=each)) for each in carried]
            yield Figures([body, *panels, _shape(page, response, room)])
    yield from located(page, [forces], step.from_reactions)


def _shape(page: Page, response: Response, room: float) -> Panel:
    return Panel(deflected.shape(response, page.n, finds=page.problem.finds, width=room), _("Deflected shape"))
