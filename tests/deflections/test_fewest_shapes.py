"""M/EI in as few shapes as by hand, and symmetry in the primary beam's displacements."""

from dataclasses import replace
from pathlib import Path

import pytest

from derive.methods.elastic_curve.areas import by_parts
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.coefficients import BeamCoefficients
from tests.support.beams import value, worked
from tests.support.solved import solved, step_of

THREE_SPANS = Path(__file__).with_name("conjugate-coefficients.yaml").read_text(encoding="utf-8")
OFF_CENTRE = "spans: [L]; supports: [pin, roller]; loads: [{member: AB, point: P, at: %s}]"
ASKED = "; find: [AB.dy at L/2, AB.rotation at L/2]"


@pytest.mark.parametrize("way", ["conjugate-beam", "moment-area"])
def test_a_triangle_stays_whole_and_a_mirror_image_is_cited(way):
    loads, first, second = step_of(solved(THREE_SPANS.replace("conjugate-beam", way)), BeamCoefficients).states
    # PL/4 = 4375 at the middle of 35 m, and 250 × 10 = 2500 at b.
    assert [part.height * value("EI") for part in loads.areas.parts] == [4375]
    assert loads.areas.parts[0].area.result * value("EI") == value("35*4375/2")
    assert [part.height * value("EI") for x in loads.areas.portions.values() for part in x.parts] == [2500]
    assert [line.result * value("EI") for line in loads.coefficients] == [value("-500*10*(3*35^2 - 4*10^2)/48")] * 2
    assert (loads.mirrored, first.mirrored, second.mirrored) == (1, 0, 1)
    assert second.coefficients[0].result * value("EI") == value("10^2*25^2/(3*35)")


@pytest.mark.parametrize("method", ["conjugate-beam", "moment-area"])
@pytest.mark.parametrize(("at", "support", "sense"), [("2L/3", "A", 1), ("L/3", "B", -1)])
def test_a_point_within_a_shape_is_reached_from_the_nearer_support(method, at, support, sense):
    solution = worked(OFF_CENTRE % at + ASKED, method)
    areas = by_parts(Beam.of(solution.response.forces, solution.problem.finds))
    assert (len(areas.parts), [each.support.name for each in areas.portions.values()]) == (2, [support])
    found = [line.result for line in solution.found.values()]
    assert found == [value("-23P*L^3/(1296EI)"), value("5P*L^2/(648EI)") * sense]


def test_a_wrong_portion_is_caught():
    solution = worked(OFF_CENTRE % "2L/3" + ASKED, "moment-area")
    areas = by_parts(Beam.of(solution.response.forces, solution.problem.finds))
    assert areas.holds
    assert not replace(
        areas, portions={at: replace(x, parts=areas.parts[:1]) for at, x in areas.portions.items()}
    ).holds
