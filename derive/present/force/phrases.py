"""How the force method speaks of the movements at its releases."""

from __future__ import annotations

from typing import assert_never

from derive.document import Text, _
from derive.model import JointMoment, Reaction, Redundant, SectionForce
from derive.model.grid import GridForce
from derive.present.page import Page
from derive.steps import Name


def letters(page: Page) -> tuple[str, str]:
    """Those of a load term and of a flexibility coefficient, as maths."""
    return page.n.name(Name("load_term")).strip(), page.n.name(Name("flexibility"))


def gap(page: Page, force: Redundant, is_label: bool = False) -> Text:
    """What an equation of compatibility is about. A label has no article."""
    at = page.label(force.member if isinstance(force, SectionForce) else force.node)
    deflection = _("the deflection at {place}", place=at), _("deflection at {place}", place=at)
    match force:
        case JointMoment():
            names = _("the kink at {place}", place=at), _("kink at {place}", place=at)
        case Reaction():
            names = {
                "Fx": (_("the horizontal movement at {node}", node=at), _("horizontal movement at {node}", node=at)),
                "Fy": deflection,
                "M": (_("the rotation at {place}", place=at), _("rotation at {place}", place=at)),
                "R": (
                    _("the movement across the roller at {node}", node=at),
                    _("movement across the roller at {node}", node=at),
                ),
            }[force.component]
        case SectionForce():
            names = {
                "N": (_("the gap at the cut in {member}", member=at), _("gap at the cut in {member}", member=at)),
                "V": (_("the offset at the cut in {member}", member=at), _("offset at the cut in {member}", member=at)),
                "M": (_("the kink at the cut in {member}", member=at), _("kink at the cut in {member}", member=at)),
            }[force.component]
        case GridForce(kind="torque"):
            at = page.label(force.member)
            names = (
                _("the twist across the cut in {member}", member=at),
                _("twist across the cut in {member}", member=at),
            )
        case GridForce(kind="moment"):
            end = {"member": page.label(force.member), "node": at}
            names = _("the kink in {member} at {node}", **end), _("kink in {member} at {node}", **end)
        case GridForce():
            names = {
                "F": (_("the gap at {place}", place=at), _("gap at {place}", place=at)),
                "Fz": deflection,
                "M": (_("the slope at {place}", place=at), _("slope at {place}", place=at)),
                "T": (_("the twist at {place}", place=at), _("twist at {place}", place=at)),
                "Mx": (_("the rotation about $x$ at {place}", place=at), _("rotation about $x$ at {place}", place=at)),
                "My": (_("the rotation about $y$ at {place}", place=at), _("rotation about $y$ at {place}", place=at)),
            }[force.component]
        case _:
            assert_never(force)
    return names[is_label]
