"""On random structures, all methods agree exactly with each other, and closely with PyNite."""

from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from derive.mechanics.forces import Forces
from derive.model import METHODS
from tests.support import pynite
from tests.support.properties import by_every_method, seeded
from tests.support.structures import FAMILIES, structures
from tests.support.variants import results

SIMPLE = {"spans": [4], "EI": 900, "supports": {"A": "fixed"}, "loads": [{"node": "B", "point": 5}]}


@pytest.mark.parametrize("family", FAMILIES)
@seeded(24)
@given(data=st.data())
def test_methods_agree_with_each_other_and_with_pynite(family, data):
    worked = by_every_method(data.draw(structures(family)))
    first, *others = worked.derivations
    assert others
    assert all(results(other.response) == results(first.response) for other in others)
    if pynite.can_model(worked.problem):
        assert pynite.differences(worked) == []


def test_every_method_takes_part():
    used = set()

    @seeded(20)
    @given(structures("beam", "determinate beam", "truss"))
    def note(mapping):
        used.update(each.method for each in by_every_method(mapping).derivations)

    note()
    assert used == set(METHODS)


def test_the_comparison_with_pynite_can_fail():
    worked = by_every_method(SIMPLE)
    [first, *_], forces = worked.derivations, worked.response.forces
    wrong = Forces(forces.loading, {**forces.known, "A.Fy": forces.known["A.Fy"] * 1001 / 1000})
    spoilt = replace(worked, derivations=(replace(first, response=replace(first.response, forces=wrong)),))
    assert [name for name, _, _ in pynite.differences(spoilt)] == ["A.Fy"]
