"""The table of slopes, deflections and elastic curves of single spans. Deflections count downwards."""

from __future__ import annotations

from dataclasses import dataclass

from derive.exact import ZERO, Exact, Polynomial, symbol
from derive.mechanics.response import Response
from derive.methods.theory.fixed_ends import LOADINGS, with_b
from derive.methods.theory.parts import Agreement
from derive.methods.theory.specimens import COUPLE, EI, UNIFORM, A, L, P, Support, uniform_beam
from derive.model import Load, NodeCouple, NodeForce
from derive.steps import Line, Name, Step

_LOADINGS: dict[str, tuple[Load, ...]] = LOADINGS | {
    "end force": (NodeForce("B", P),),
    "end couple": (NodeCouple("B", COUPLE),),
    "near couple": (NodeCouple("A", COUPLE),),
}
SPANS: dict[str, tuple[Support, Support, tuple[str, ...]]] = {
    "cantilever": ("fixed", "free", ("end force", "force", "end couple", "uniform", "falling")),
    "simple": ("pin", "roller", ("central force", "force", "near couple", "uniform", "rising")),
    "propped": ("fixed", "roller", ("central force", "uniform")),
    "fixed": ("fixed", "fixed", ("central force", "uniform")),
}


@dataclass(frozen=True)
class Deflected:
    """`deflection` is that of the point `at`. `curve` is v(x), from A to `reach`."""

    span: str
    loading: str
    response: Response
    slopes: tuple[Line, ...]
    at: Exact
    deflection: Line
    curve: Exact
    reach: Exact
    agreement: Agreement


@dataclass(frozen=True)
class DeflectionTable(Step):
    identity = "theory/standard_deflections"
    rows: tuple[Deflected, ...]


def standard_deflections() -> DeflectionTable:
    return DeflectionTable(tuple(_row(span, loading) for span, (*_, loadings) in SPANS.items() for loading in loadings))


def _row(span: str, loading: str) -> Deflected:
    first, second, _ = SPANS[span]
    response = uniform_beam(first, second, *_LOADINGS[loading])
    turns = {end.node: response.end_rotations[end] for end in UNIFORM.ends}
    slopes = tuple(Line.of(Name("theta", node), with_b(turn)) for node, turn in turns.items() if turn)
    at = L if second == "free" else A if loading == "force" else L / 2
    deflection = Line.of(Name("Delta", "B" if at == L else "C"), with_b(-response.along(UNIFORM, at)[0].y))
    part = response.forces.diagram(UNIFORM)[0]
    curve = Polynomial.of(ZERO, turns["A"]) - (part.M / EI).antiderivative().antiderivative()
    agreement = Agreement((curve(part.end),), (-response.along(UNIFORM, part.end)[0].y,))
    return Deflected(span, loading, response, slopes, at, deflection, with_b(curve(symbol("x"))), part.end, agreement)
