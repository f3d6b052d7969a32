"""On random structures under loads that are formulas, all methods agree exactly, and closely with PyNite."""

from random import Random

import pytest

from derive.exact import PI, function, symbol
from derive.model.loads import FormulaLoad
from tests.support import pynite
from tests.support.properties import by_every_method
from tests.support.structures import FAMILIES, can_stand

SHAPES = (
    lambda t: t**2 - t**3 / 5,
    lambda t: function("sin", PI * t / 4),
    lambda t: function("exp", -t / 3),
    lambda t: function("sqrt", t),
)


def with_formula_load(family, seed):
    """The first structure from the seed that has a distributed load, which is then given a shape."""
    random = Random(seed)
    while True:
        mapping = FAMILIES[family](random)
        load = next((each for each in mapping["loads"] if "linear" in each), None)
        if load and can_stand(mapping):
            metre = symbol("L") if "L" in mapping["values"] else 1
            first, second = load.pop("linear")
            load["distributed"] = (first or second) * SHAPES[seed % len(SHAPES)](symbol("x") / metre)
            return mapping


@pytest.mark.parametrize(("seed", "family"), list(enumerate(["frame", "determinate beam", "beam"] * 2)))
def test_methods_agree_with_each_other_and_with_pynite(family, seed):
    worked = by_every_method(with_formula_load(family, seed))
    assert any(isinstance(load, FormulaLoad) for load in worked.problem.loads)
    assert len(worked.derivations) > 1
    if pynite.can_model(worked.problem):
        assert pynite.differences(worked) == []
