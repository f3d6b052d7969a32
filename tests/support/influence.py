"""Problems for influence lines, and their direct solution by the stiffness method."""

import random
from dataclasses import replace

from derive.exact import ONE, ZERO
from derive.methods import method_named
from derive.methods.case import Case
from derive.methods.influence import supplement
from derive.model import NodeForce, PointLoad, Reaction, SectionForce
from derive.reading import read_problem
from derive.verification.influence import check_influence
from tests.support.beams import random_beam

TWO_SPANS = "spans: [L, L]; supports: {A: pin, B: roller, C: roller}"
SIMPLE = "spans: [L]; supports: {A: pin, B: roller}"
GABLE = (
    "nodes: {A: [0, 0], B: [0, 4], C: [4, 7], D: [8, 4], E: [8, 0]}; members: [AB, BC, DC, DE]; "
    "supports: {A: fixed, E: pin}; path: [BC, DC]"
)
BRACED_TRUSS = (
    "type: truss; nodes: {A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}; "
    "members: [AB, CB, CD, AE, EF, FD, BE, CF, BF, CE]; supports: {A: pin, D: roller}"
)


def problem_of(text, **settings):
    problem = read_problem(text.replace("; ", "\n"))
    return replace(problem, settings=replace(problem.settings, **settings))


def answer_of(problem):
    return checked(problem_of(problem) if isinstance(problem, str) else problem).answer


def checked(problem):
    case = Case.of(problem)
    result = supplement(case)
    check_influence(case, result)
    return result


def beam_with_lines(seed, redundants=range(4), **settings):
    """A seeded beam that asks for two reactions, and for forces at the ends of members and within them."""
    problem, chance = random_beam(seed, redundants).problem, random.Random(seed)
    structure = problem.structure
    forces = [Reaction(each.node, each.component) for each in chance.sample(structure.restraints, 2)]
    for component in "VVMMN":
        member = chance.choice(structure.members)
        forces.append(SectionForce(member.name, component, chance.choice([ZERO, ONE, ONE * 2, member.length])))
    asked = tuple(dict.fromkeys(forces))
    return replace(problem, loads=(), finds=(), influence=asked, settings=replace(problem.settings, **settings))


def directly(problem, loads):
    case = Case.of(replace(problem, loads=tuple(loads)))
    return method_named("stiffness").derive(case).response.forces


def downward(member, at, size=ONE):
    if not member.is_bar:
        return [PointLoad(member.name, at, size)]
    share = at / member.length
    return [NodeForce(member.first.name, size * (1 - share)), NodeForce(member.second.name, size * share)]
