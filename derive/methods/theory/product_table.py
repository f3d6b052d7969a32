"""The table of ∫mM dx for the common shapes of moment diagrams."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from derive.exact import ONE, ZERO, Exact, Polynomial, symbol, total
from derive.mechanics.curves import on_unit_base
from derive.mechanics.span import Segment, overlay
from derive.methods.theory.specimens import WITHIN_THE_SPAN, L
from derive.methods.unit_load.products import CUBIC, FALLING, PARABOLA, RECTANGLE, RISING, product_of_diagrams
from derive.steps import Step


class Diagram(NamedTuple):
    """`marks` are the places whose ordinates name it."""

    name: str
    segments: tuple[Segment, ...]
    marks: tuple[Exact, ...]


class ProductFormula(NamedTuple):
    """`factor` times `bracket`, which is 1 or a sum of ordinates with whole coefficients."""

    factor: Exact
    bracket: Exact

    @classmethod
    def of(cls, value: Exact) -> ProductFormula:
        bracket = next((each for each, _ in value.factors()[1] if len(each.terms()) > 1), ONE)
        return cls(value / bracket, bracket)

    @property
    def value(self) -> Exact:
        return self.factor * self.bracket


@dataclass(frozen=True)
class ProductRow:
    """`entries` come from the rule that solutions by products use; `integrals` from integrating directly."""

    real: Diagram
    entries: tuple[ProductFormula, ...]
    integrals: tuple[Exact, ...]

    @property
    def holds(self) -> bool:
        return tuple(entry.value for entry in self.entries) == self.integrals


@dataclass(frozen=True)
class ProductTable(Step):
    identity = "theory/product_integrals"
    virtual: tuple[Diagram, ...]
    rows: tuple[ProductRow, ...]


def product_integrals() -> ProductTable:
    virtual, rows = _straight("m"), []
    rectangle, rising, *others = _straight("M")
    falling = _whole("falling", FALLING * symbol("M"), ZERO)  # m needs no such column: both diagrams may be mirrored
    for real in (rectangle, rising, falling, *others, *_curved(symbol("M"))):
        pairs = [list(overlay(each.segments, real.segments, WITHIN_THE_SPAN)) for each in virtual]
        entries = (total(product_of_diagrams(a.M, b.M, a.start, a.end).value for a, b in each) for each in pairs)
        integrals = (total((a.M * b.M).integral(a.start, a.end) for a, b in each) for each in pairs)
        rows.append(ProductRow(real, tuple(map(ProductFormula.of, entries)), tuple(integrals)))
    return ProductTable(virtual, tuple(rows))


def _straight(letter: str) -> tuple[Diagram, ...]:
    size, left, right = map(symbol, [letter, f"{letter}_1", f"{letter}_2"])
    up, down = (on_unit_base(shape * 2 * size, 1 / L) for shape in (RISING, FALLING))
    return (
        _whole("rectangle", RECTANGLE * size, L),
        _whole("rising", RISING * size, L),
        _whole("trapezoid", FALLING * left + RISING * right, ZERO, L),
        Diagram("peaked", (Segment(ZERO, L / 2, M=up), Segment(L / 2, L, M=down)), (L / 2,)),
    )


def _curved(size: Exact) -> tuple[Diagram, ...]:
    return (
        _whole("parabola", PARABOLA * size, L / 2),
        _whole("rising half parabola", (RECTANGLE - FALLING * FALLING) * size, L),
        _whole("falling half parabola", (RECTANGLE - RISING * RISING) * size, ZERO),
        _whole("rising spandrel", RISING * RISING * size, L),
        _whole("falling spandrel", FALLING * FALLING * size, ZERO),
        _whole("rising cubic", CUBIC * size, L),
        _whole("falling cubic", FALLING * FALLING * FALLING * size, ZERO),
    )


def _whole(name: str, shape: Polynomial, *marks: Exact) -> Diagram:
    return Diagram(name, (Segment(ZERO, L, M=on_unit_base(shape, 1 / L)),), marks)
