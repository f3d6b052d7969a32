"""Random structures with rigid members, slides and spring joints: all methods agree, and so do two other routes."""

from dataclasses import replace
from fractions import Fraction
from itertools import count

import pytest

from derive.exact import ZERO, exact
from derive.mechanics.loading import Loading
from derive.methods.stiffness.analysis import Analysis
from derive.model import MemberCouple, Problem, Stretch, substituted
from derive.reading import build_problem
from derive.solving import work
from tests.support import pynite
from tests.support.jointed import jointed
from tests.support.properties import by_every_method

SHORT, STIFF = exact(Fraction(1, 10**26)), exact(10**14)
DRAWS = [(family, seed) for family, n in (("beam", 5), ("frame", 3), ("determinate beam", 2)) for seed in range(n)]


def ordinary(problem):
    """A rigid member is a very stiff one, and a spring is a very short length of the same flexibility."""
    members, sprung = [], {}
    for member in problem.structure.members:
        stretches = [replace(each, EI=STIFF) if member.is_rigid else each for each in member.stretches]
        for node, k in member.springs:
            if node == member.first.name:
                stretches[:1] = [Stretch(ZERO, SHORT, k * SHORT), replace(stretches[0], start=SHORT)]
                sprung[member.name, ZERO] = SHORT
            else:
                near = sprung[member.name, member.length] = member.length - SHORT
                stretches[-1:] = [replace(stretches[-1], end=near), Stretch(near, member.length, k * SHORT)]
        members.append(replace(member, stretches=tuple(stretches), springs=(), is_rigid=False))
    loads = tuple(
        replace(x, at=sprung.get((x.member, x.at), x.at)) if isinstance(x, MemberCouple) else x for x in problem.loads
    )
    return Problem(replace(problem.structure, members=tuple(members)), loads)


@pytest.mark.parametrize(("family", "seed"), DRAWS)
def test_they_are_the_limit_of_stiff_members_and_short_soft_links(family, seed):
    worked = by_every_method(jointed(seed, family))
    assert len(worked.derivations) > 1
    values = worked.problem.values
    problem = ordinary(substituted(worked.problem, values))
    limit = Analysis(problem, Loading(problem.structure, problem.loads)).response
    ours = worked.response
    for found, expected in ((ours.forces.known, limit.forces.known), (ours.displacements, limit.displacements)):
        for key in {*found, *expected}:
            value = float(found.get(key, ZERO).subs(values))
            assert value == pytest.approx(float(expected.get(key, ZERO)), rel=1e-6, abs=1e-8), key


@pytest.mark.parametrize(("family", "seed"), [("beam", 0), ("beam", 10), ("frame", 0), ("truss", 0)])
def test_slides_and_links_agree_with_pynite(family, seed):
    problems = (build_problem(jointed(each, family, ["slide"])) for each in count(seed))
    assert pynite.differences(work(next(filter(pynite.can_model, problems)))) == []
