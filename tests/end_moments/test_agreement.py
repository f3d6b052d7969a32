"""Both methods against the force method, which shares none of their equations."""

import pytest

from derive.methods import force, moment_distribution, slope_deflection
from derive.verification.working import check_findings, check_steps
from tests.support.frames import mirrored_frame, random_frame

SETTINGS = ["", "modified: false", "release: one"]
BY_HALVES = ["symmetry: true", "symmetry: true\nmodified: false", ""]


def assert_agree(case):
    expected = force.derive(case).response
    for method in (slope_deflection, moment_distribution):
        derivation = method.derive(case)
        response = derivation.response
        assert not_zero(response.forces.known) == not_zero(expected.forces.known)
        assert response.displacements == expected.displacements
        assert response.end_rotations == expected.end_rotations
        check_steps(derivation.steps)
        check_findings(derivation)
    values, table = case.problem.values, derivation.working["table_end_moments"]
    pairs = [
        (float(table[member.name][node].subs(values)), float(expected.forces.end_moment(member, node).subs(values)))
        for member in case.structure.members
        for node in member.nodes
    ]
    largest = max(abs(moment) for _, moment in pairs)
    assert all(abs(tabled - moment) <= 0.01 * largest + 1e-9 for tabled, moment in pairs)


def not_zero(known):
    return {key: value for key, value in known.items() if value}


@pytest.mark.parametrize("seed", range(30))
def test_any_frame(seed):
    assert_agree(random_frame(seed, SETTINGS[seed % 3]))


@pytest.mark.parametrize("seed", range(24))
def test_symmetric_frame(seed):
    assert_agree(mirrored_frame(seed, BY_HALVES[seed % 3]))
