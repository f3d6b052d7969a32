"""Where the working of `max deflection in AB` starts from, and what it cites."""

from dataclasses import replace

import pytest

from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.heights import end_moments
from derive.reading import read_problem
from derive.render.html.mathml import stages
from derive.render.latex.working import breakable
from derive.solving import work
from tests.support.solved import EI, L, w

SIMPLE = "spans: [L]\nsupports: [pin, roller]\nloads: [{member: AB, uniform: w}]\n"
TWO = "spans: [L, L]\nsupports: [pin, roller, roller]\nloads: [{member: AB, uniform: w}]\n"


def asking(problem, method, find):
    return work(read_problem(f"{problem}method: {method}\nfind: [{find}]"))


def test_the_first_slope_comes_from_the_far_support_and_a_cut_is_made_once():
    moment, peak = asking(TWO, "force", "max moment, max deflection in AB").searches
    assert [line.result for line in peak.closing] == [0, 0, w * L**4 / (32 * EI), -w * L**3 / (32 * EI)]
    assert [each.is_cited for each in (*moment.worked, *peak.worked)] == [False, True]


@pytest.mark.parametrize("method", ["macaulay", "double-integration", "moment-area", "conjugate-beam"])
def test_a_method_with_a_curve_reads_the_peak_off_it(method):
    [peak] = asking(TWO, method, "max deflection in BC").searches
    assert peak.on_curve.method == method
    assert (peak.on_curve.value * 432 * EI / (w * L**4)) ** 2 == 3
    wrong = replace(peak.on_curve, best=replace(peak.on_curve.best, value=2 * peak.on_curve.value))
    assert not replace(peak, on_curve=wrong).holds


def test_the_peak_of_a_single_span_is_worked_once():
    [peak] = asking(SIMPLE, "macaulay", "max deflection in AB").searches
    assert peak.is_of_beam
    assert peak.answer.result == -5 * w * L**4 / (384 * EI)


def test_equal_peaks_are_all_named():
    [peak] = asking(SIMPLE.replace("pin, roller", "fixed, fixed"), "force", "max moment").searches
    assert [each.at for each in (peak.best, *peak.ties)] == [0, L]


def test_the_heights_of_the_parts_are_worked_by_cuts():
    [line] = end_moments(Beam.of(asking(TWO, "force", "max moment").response.forces))
    assert line.stages[0].value == -w * L**2 / 16


def test_a_macaulay_bracket_is_never_split():
    bracket = r"\langle x - 4\rangle"
    assert breakable(" + ".join([bracket] * 12)).count(bracket) == 12
    assert len(stages(rf"\langle {' - '.join('x' * 80)}\rangle")[0]) == 1
