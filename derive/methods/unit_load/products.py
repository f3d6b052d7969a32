"""∫mM dx by the table of products of diagrams: a factor, times two ordinates, times the length."""

from __future__ import annotations

from collections.abc import Iterator

from derive.exact import Exact, Polynomial
from derive.mechanics.curves import on_unit_base
from derive.steps import Number, Term, sum_of
from derive.steps.terms import as_term

# Shapes with one ordinate, on a base from 0 to 1.
RECTANGLE, RISING, FALLING = Polynomial.of(1), Polynomial.of(0, 1), Polynomial.of(1, -1)
PARABOLA, CUBIC = RISING * FALLING * 4, RISING * RISING * RISING
SHAPES = (
    *(RECTANGLE, RISING, FALLING, PARABOLA),
    *(RISING * RISING, FALLING * FALLING, RECTANGLE - RISING * RISING, RECTANGLE - FALLING * FALLING),
    *(CUBIC, FALLING * FALLING * FALLING),
)


def product_of_diagrams(virtual: Polynomial, real: Polynomial, start: Exact, end: Exact) -> Term:
    """`virtual` is straight. A `real` diagram that is not in the table is split into shapes that are."""
    length = end - start
    straight, curve = (on_unit_base(diagram.shifted(start), length) for diagram in (virtual, real))
    return sum_of(_entry(straight, part) * length for part in _parts(curve))


def _spandrels(degree: int) -> tuple[Polynomial, Polynomial]:
    rising = Polynomial.of(*[0] * degree, 1)
    return rising, rising.shifted(1, -1)


def _as_shape(diagram: Polynomial) -> tuple[Exact, Polynomial] | None:
    for shape in SHAPES if diagram.degree <= 3 else _spandrels(diagram.degree):
        if shape.degree == diagram.degree:
            ordinate = diagram.coefficients[-1] / shape.coefficients[-1]
            if shape * ordinate == diagram:
                return ordinate, shape
    return None


def _parts(diagram: Polynomial) -> Iterator[Polynomial]:
    """Shapes of the table, and at most one trapezoid, that add up to the diagram."""
    if diagram.degree < 2 or _as_shape(diagram):
        yield from [diagram] if diagram else []
    else:
        shape = _spandrels(diagram.degree)[0] if diagram.degree > 2 else PARABOLA
        curved = shape * (diagram.coefficients[-1] / shape.coefficients[-1])
        yield from _parts(diagram - curved)
        yield curved


def _entry(straight: Polynomial, part: Polynomial) -> Term:
    first, second = _as_shape(straight), _as_shape(part)
    if first and second:
        factor = (first[1] * second[1]).integral(0, 1)
        product = Number(first[0]) * Number(second[0])
        return product if factor == 1 else _fraction(factor) * product
    if shape := first or second:
        trapezoid = part if first else straight
        weights = [(shape[1] * triangle).integral(0, 1) for triangle in (FALLING, RISING)]
        least = min(weights, key=float)
        return _fraction(least) * shape[0] * _weighted(trapezoid, weights[0] / least, weights[1] / least)
    ends = Number(straight(0)) * _weighted(part, 2, 1) + Number(straight(1)) * _weighted(part, 1, 2)
    return as_term(1) / 6 * ends


def _weighted(trapezoid: Polynomial, left: Exact | int, right: Exact | int) -> Term:
    ordinates = ((left, Number(trapezoid(0))), (right, Number(trapezoid(1))))
    return sum_of(ordinate if weight == 1 else weight * ordinate for weight, ordinate in ordinates)


def _fraction(factor: Exact) -> Term:
    return as_term(factor.fraction.numerator) / factor.fraction.denominator
