"""Choices of working and presentation. None of them changes an answer."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal


def _setting(default: object, meaning: str, least: float | None = None, most: float | None = None) -> Any:
    return field(default=default, metadata={"meaning": meaning, "least": least, "most": most})


@dataclass(frozen=True)
class Settings:
    """Each field is a key of a problem, book or exam file, read by its type and limits."""

    detail: Literal["brief", "normal", "full"] = _setting("normal", "How much of the working is shown.")
    figures: int = _setting(4, "Significant figures of a decimal.", 2, 12)
    decimals: int | None = _setting(None, "A fixed number of decimal places, in place of `figures`.", 0, 10)
    numbers: Literal["last", "first"] = _setting(
        "last", "Whether `values` for loads and lengths go in after the symbolic working, or before it."
    )
    moment_side: Literal["tension", "compression"] = _setting("tension", "The side moment diagrams are drawn on.")
    notation: Literal["numbered", "named"] = _setting("numbered", "D_10 and d_11, or Δ_B and f_BB.")
    paper: Literal["a4", "letter"] = _setting("a4", "The paper size.")
    course: str = _setting("", "Printed in the page heading.")
    author: str = _setting("", "Printed in the page heading.")
    coefficients: Literal["integrals", "products", "conjugate-beam", "moment-area"] = _setting(
        "integrals", "How the force method works out its displacements."
    )
    modified: bool = _setting(True, "Use 3EI/L where the far end's moment is known.")
    symmetry: bool = _setting(False, "Use the symmetric and antisymmetric stiffnesses in moment distribution.")
    release: Literal["all", "one"] = _setting("all", "Balance all joints at once, or one at a time.")
    cycles: int | None = _setting(None, "Stop a distribution table after this many cycles.", 1, 100)
    tolerance: float = _setting(
        0.001, "Stop a distribution table when what is left is below this share of the largest moment.", 1e-9, 0.5
    )
    influence_by: Literal["equations", "points", "muller-breslau", "sketch"] = _setting(
        "equations", "How influence lines are presented."
    )
    sway_by: Literal["free-bodies", "virtual-work"] = _setting(
        "free-bodies", "How a sway's equation, or the force that holds it, is found."
    )
