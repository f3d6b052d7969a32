"""Holding results against direct solutions before anything is published."""

from __future__ import annotations

from derive.errors import VerificationError
from derive.exact import Exact
from derive.methods.influence.analysis import Analysis
from derive.methods.influence.lines import InfluenceLine

FIT_TOLERANCE = 1e-5


def require_line(line: InfluenceLine, analysis: Analysis) -> None:
    """Each piece against a solution with the unit load a third of the way along it, and the two tips."""
    for piece in line.pieces:
        at = piece.start + (piece.end - piece.start) / 3
        direct, what = analysis.ordinate(line.force, piece, at), f"the influence line of {line.force.name}"
        require_agreement(direct, piece.at(at), analysis, what, is_fitted=not analysis.is_closed)
    if line.tips != analysis.tips(line.force):
        raise VerificationError(f"the influence line of {line.force.name} is wrong at an end of its path")


def require_agreement(direct: Exact, found: Exact, analysis: Analysis, what: str, is_fitted: bool = True) -> None:
    """Exactly, unless a varying EI has called for fitted curves."""
    if direct == found:
        return
    if is_fitted and analysis.is_tapered and found:
        ratio = (direct / found).subs(analysis.assumptions.values)
        if ratio.is_number and abs(float(ratio) - 1) < FIT_TOLERANCE:
            return
    raise VerificationError(f"{what} differs from a direct solution")
