"""Solved problems, and ways to read a drawing back."""

from functools import cache
from pathlib import Path
from types import SimpleNamespace

from derive.figures.toolkit.drawing import dot, unit
from derive.methods import force
from derive.methods.case import Case
from derive.notation import Notation
from derive.reading import load_problem

PROBLEMS = Path(__file__).parents[2] / "problems"
HARD = Path(__file__).parents[1] / "figures" / "hard"


@cache
def solved(path):
    problem = load_problem(path)
    case = Case.of(problem)
    response = force.derive(case).response
    return SimpleNamespace(
        problem=problem, case=case, response=response, forces=response.forces, n=Notation.of(problem)
    )


def labels(drawing):
    return [text.maths.replace(r"\,", "").strip() for text in drawing.texts]


def place_of(drawing, label):
    return drawing.texts[labels(drawing).index(label)].centre


def strokes(drawing, role):
    return [stroke.points for stroke in drawing.strokes if stroke.role == role]


def nearest(drawing, role, label):
    at = place_of(drawing, label)
    return min(strokes(drawing, role), key=lambda points: min(abs(point - at) for point in points))


def direction(points):
    """Of a straight arrow."""
    return unit(points[-1] - points[0])


def is_clockwise(points):
    first, middle, last = points[0], points[len(points) // 2], points[-1]
    return dot((middle - first) * 1j, last - middle) < 0
