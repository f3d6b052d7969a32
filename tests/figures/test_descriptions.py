"""Figures in words. The values are those of closed forms and of statics by hand."""

import dataclasses

from derive.figures.diagrams import force_diagrams
from derive.figures.structure import free_body, grid, overview
from derive.figures.toolkit.description import alternative
from derive.figures.toolkit.drawing import Drawing
from derive.notation import Notation
from derive.publish.solution import solution_document
from derive.reading import read_problem
from derive.solving import work
from tests.support.solved import solved

BEAM = "spans: [L]\nsupports: [fixed, roller]\nloads: [{member: AB, uniform: w}]\n"


def test_a_problems_figure_tells_its_supports_and_loads():
    problem = solved(BEAM.replace("}]", "}, {node: B, moment: C}, {member: AB, point: P, at: L/2}]")).problem
    told = alternative(overview.problem(problem, Notation.of(problem)))
    assert "A horizontal beam, with the lengths AB L. A is fixed. B is on a roller." in told
    assert "A distributed load of w acts downwards on AB, from A to B." in told
    assert "A moment of C acts clockwise at B. A force of P acts downwards on AB, L/2 from A." in told


def test_diagrams_tell_their_shapes_and_key_values():
    worked = solved(BEAM)
    body, plots, shape = map(alternative, force_diagrams.beam_stack(worked.response, Notation.of(worked.problem)))
    assert "A moment of wL²/8 acts anticlockwise at A." in body
    assert "it runs straight from 5wL/8 to −3wL/8." in plots
    assert "it curves from −wL²/8 to 0. Within AB it peaks at 9wL²/128." in plots
    assert "AB bows downwards from its chord." in shape


PORTAL = "units: kN, m\nnodes: {A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}\n"


def stated(source):
    problem = read_problem(source)
    return alternative((grid if problem.grid else overview).problem(problem, Notation.of(problem)))


def drawings_in(part):
    if isinstance(part, Drawing):
        yield part
    elif isinstance(part, list | tuple):
        for each in part:
            yield from drawings_in(each)
    elif dataclasses.is_dataclass(part) and type(part).__module__.startswith("derive.document"):
        yield from drawings_in([getattr(part, field.name) for field in dataclasses.fields(part)])


def figures_of(source):
    return [alternative(each) for each in drawings_in(solution_document(work(read_problem(source))))]


def test_a_problem_can_be_solved_from_its_figures_words():
    told = stated(
        PORTAL
        + """members: {AB: {}, BC: {EI: 2EI}, CD: {}}
supports: {A: fixed, D: {type: roller, angle: 30}}
loads:
  - {member: BC, point: 30, at: 2}
  - {member: BC, point: 30, at: 2}
  - {member: BC, moment: -5, at: 3}
  - {node: B, point: -20, direction: 30}
  - {node: A, settlement: 0.01}
  - {member: CD, misfit: -0.002}
  - {member: BC, temperature: {top: 10, bottom: 40}, depth: 0.5, alpha: 1.2e-5}
"""
    )
    assert told.count("A force of 30 kN acts downwards on BC, 2 m from B.") == 2
    assert "A moment of 5 kN·m acts anticlockwise on BC, 3 m from B." in told
    assert "A force of 20 kN acts down and to the left at 30° to the horizontal at B." in told
    assert "D is on a roller. Its reaction acts up and to the left at 60° to the horizontal" in told
    assert "The support at A settles by 10 mm. CD was made 2 mm too short." in told
    assert "changes by +10°C on its top face and +40°C on its bottom." in told
    assert "BC has the rigidity 2EI." in told
    assert "Other labels" not in told


def test_a_grid_tells_its_loads():
    told = stated(
        "type: grid\nnodes: {A: [0, 0], B: [L, 0], C: [L, L]}\nmembers: [AB, BC]\nGJ: GJ\nsupports: {A: fixed}\n"
        "loads: [{member: BC, point: P, at: L/2}]\n"
    )
    assert "A force of P acts downwards on BC, L/2 from B." in told


def test_an_influence_line_tells_its_course_and_the_loads_on_it():
    figures = figures_of(
        "units: kN, m\nspans: [8, 2]\nsupports: {A: pin, B: roller}\ninfluence: [AB.V at 3]\n"
        "moving: {axles: [60, 120], spacings: [3]}\n"
    )
    line = next(each for each in figures if each.startswith("The influence line"))
    assert (
        "0 at A, straight to −0.375 at 3 m along AB, jumps to 0.625, straight to 0 at B, straight to −0.25 at C."
        in line
    )
    assert "For the least value, the live load lies from A to 3 m along AB, from B to C." in line
    assert line.count("A is pinned.") == 1
    assert "Axle 2, of 120 kN, stands on AB, 3 m from A, where the ordinate is 0.625." in " ".join(figures)
    assert "critical" not in " ".join(figures)


def test_each_end_force_has_its_place_and_direction():
    worked = solved(
        PORTAL
        + "members: [AB, BC, CD]\nsupports: {A: pin, D: roller}\nloads: [{node: B, point: 12, direction: right}]\n"
    )
    told = alternative(free_body.members(worked.response.forces, Notation.of(worked.problem)))
    assert "on AB, at its end A: an axial force of 8 pulling downwards, a shear of 12 to the left." in told
    assert "on BC, at its end B: a shear of 8 downwards, a moment of 48 clockwise." in told


def test_the_superposition_names_its_cases_and_their_movements():
    real, primary, unit = figures_of(BEAM + "method: force\nredundants: [B.Fy]\n")[1:4]
    assert real.startswith("The real structure")
    assert primary.startswith("The primary structure") and "D₁₀ is the movement of B, drawn downwards." in primary
    assert unit.startswith("A unit case") and "d₁₁ is the movement of B, drawn upwards." in unit


def test_a_truss_section_names_its_bars_and_the_side_kept():
    figures = figures_of(
        "type: truss\nnodes: {A: [0, 0], B: [6, 0], C: [12, 0], D: [3, 4], E: [9, 4]}\nmethod: sections\n"
        "members: [AB, BC, AD, DB, BE, EC, DE]\nsupports: {A: pin, C: roller}\nloads: [{node: B, point: 48}]\n"
        "find: [DE.N, DB.N, AB.N]\n"
    )
    assert "cuts AB, DB, DE. The side kept has the joints A, D." in " ".join(figures)
    assert "in DB pulls down and to the right on D." in " ".join(figures)
