"""The pages of the theory. Their headings are all topics, so that they fit under any other."""

from derive.document import Text, _
from derive.present.page import Contents, Page, part
from derive.present.theory import end_moments, equations, haunches, matrices, maxwell, reference  # noqa: F401


def title_of(topic: str) -> Text:
    return {
        "end-stiffness": _("Stiffness and carry-over of a member's end"),
        "sway-stiffness": _("End moments caused by sway"),
        "slope-deflection-equation": _("The slope-deflection equation"),
        "modified-slope-deflection": _("The modified slope-deflection equation"),
        "distribution-factors": _("Distribution factors"),
        "symmetric-stiffness": _("Stiffness under symmetric and antisymmetric bending"),
        "bar-stiffness": _("The stiffness matrix of a bar"),
        "beam-stiffness": _("The stiffness matrix of a beam"),
        "frame-stiffness": _("The stiffness matrix of a frame member"),
        "maxwell": _("Maxwell's reciprocal theorem"),
        "non-prismatic-stiffness": _("The constants of a non-prismatic member"),
        "fixed-end-moments": _("Fixed-end moments"),
        "product-integrals": _("Product integrals"),
        "standard-deflections": _("Slopes and deflections of single spans"),
    }[topic]


@part("theory/title")
def title(page: Page, topic: str) -> Contents:
    yield title_of(topic)
