"""What a load that is a formula adds to the moment within one segment of a beam."""

from __future__ import annotations

from derive.exact import ONE, ZERO, Polynomial, symbol
from derive.mechanics.span import intensity
from derive.methods.elastic_curve.beam import Beam, BeamSegment
from derive.methods.statics.cuts import order
from derive.model.loads import FormulaLoad
from derive.steps import Integral


def hogging(beam: Beam, segment: BeamSegment) -> Integral | None:
    """The moment about a cut at x of such loads, from the segment's left end to the cut."""
    member, assumptions = segment.member, beam.forces.structure.assumptions
    middle, x = segment.along_member(segment.length / 2), symbol("x")
    downward = Polynomial()
    for load in beam.forces.loading.span(member).forces:
        if isinstance(load, FormulaLoad) and order(load.start, middle, assumptions) < 0 < order(
            load.end, middle, assumptions
        ):
            downward += intensity(load).shifted(segment.at, member.along.x) * -load.direction.y
    return Integral((downward, Polynomial.of(x, -ONE)), ZERO, x) if downward else None
