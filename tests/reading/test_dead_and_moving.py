"""A dead load with a moving load, and no uniform live load."""

import pytest

from derive.answer import answer
from derive.solving import work
from tests.support.reading import mistakes, read, written
from tests.support.solved import latex

SPAN = {"spans": "[8]", "supports": "[pin, roller]", "moving": "50", "influence": "[AB.M at 4]"}


@pytest.mark.parametrize(("loads", "dead"), [("dead: 2, ", 2), ("dead: 2, live: 0, ", 2), ("", 0)])
def test_the_design_moment(loads, dead):
    worked = work(read(SPAN, envelope=f"{{{loads}factors: {{dead: {1.2 if dead else 1}, live: 1.6}}}}"))
    (totals,) = answer(worked)["design_totals"].values()
    assert totals["max"]["total"]["value"] == pytest.approx(1.2 * dead * 8**2 / 8 + 1.6 * 50 * 8 / 4)
    assert not worked.warnings
    page = latex(worked)
    assert not [word for word in ("pattern", "Load cases", "Envelopes", "dverse", "a live load") if word in page]


def test_the_live_factor_needs_a_force_to_act_on():
    assert not read(SPAN, influence=None, envelope="{dead: 2}").warnings
    (warning,) = read(SPAN, influence=None, envelope="{dead: 2, factors: {live: 1.6}}").warnings
    assert "`influence" in warning.remedy


def test_dead_load_alone_is_no_envelope():
    (mistake,) = mistakes(written(SPAN, moving=None, envelope="{dead: 2}"))
    assert "needs `live`" in mistake.cause
