"""The maths of finished blocks, redone on the calculator."""

from __future__ import annotations

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from derive.document import Beside, Block, Box, Chain, Display, Matrix, Paragraph, Section, Table, Text, Working
from derive.document.text import Maths
from derive.notation import Notation
from derive.notation.digits import MOST_EXTRA
from derive.present.formulas import calculator, column_sum
from derive.present.peaks import IMPLIES
from derive.verification.calculator import Equality

B = TypeVar("B", bound=Block)


def equalities(blocks: Iterable[Block], n: Notation) -> Iterator[Equality]:
    own = calculator(n)
    return (equality for maths in printed_maths(blocks) for equality in own.equalities(maths))


def with_enough_figures(n: Notation, made: Callable[[Notation], B]) -> B:
    """The block in which what `made` prints with its argument has the fewest figures that make it all hold."""
    trials = (made(n.carrying(extra)) for extra in range(MOST_EXTRA))
    return next((block for block in trials if all(each.holds for each in equalities([block], n))), None) or made(n)


def proofread(blocks: Iterable[Block], n: Notation) -> None:
    """Only warns, since the results have been verified: at worst a line has too few figures."""
    for equality in equalities(blocks, n):
        if not equality.holds:
            logging.getLogger("derive").warning(
                "warning: %s\n  The results are not affected. This is a bug in Derive; please report it.", equality
            )


def printed_maths(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        match block:
            case Section() | Box() | Beside():
                yield from printed_maths(block.blocks)
            case Working():
                yield from _chains(block.chains)
            case Display(formula=str(formula)):
                yield formula
            case Display():
                yield from multiplied_out(block.formula)
            case Paragraph():
                yield from _within(block.text)
            case Table():
                yield from (maths for row in block.rows for cell in row for maths in _within(cell))
                yield from block.claims
                for column in block.summed:
                    *cells, total = (row[column].in_maths for row in block.rows)
                    yield column_sum(cells, total)


def _chains(chains: Iterable[Chain]) -> Iterator[str]:
    """Where a curve is set to zero by its name, it is the curve as last printed."""
    last: dict[str, str] = {}
    for chain in chains:
        is_root = chain.left in last and chain.rights[0].startswith(f"0 {IMPLIES}")
        yield str(replace(chain, rights=(last[chain.left], *chain.rights)) if is_root else chain)
        if chain.rights and not is_root:
            last[chain.left] = chain.rights[-1]


def multiplied_out(formula: Sequence[str | Matrix]) -> Iterator[str]:
    """Row by row, for a display that ends as `= factor matrix factor vector [+ vector] = vector`."""
    pieces = [piece for piece in formula if piece != ""]
    signs = [index for index, piece in enumerate(pieces) if piece == " = "]
    if len(signs) < 2 or not isinstance(result := pieces[-1], Matrix) or signs[-1] != len(pieces) - 2:
        return
    side = pieces[signs[-2] + 1 : signs[-1]]
    factors = "".join(f"({piece})" for piece in side if isinstance(piece, str) and piece != " + ")
    matrices = [piece.cells for piece in side if isinstance(piece, Matrix)]
    if len(matrices) == 2 + (" + " in side):
        matrix, vector, *added = matrices
        for index, row in enumerate(matrix):
            products = " + ".join(f"({a})({b[0]})" for a, b in zip(row, vector, strict=True))
            terms = [f"{factors}({products})", *(f"({each[index][0]})" for each in added)]
            yield f"S = {' + '.join(terms)} = {result.cells[index][0]}"


def _within(text: Text) -> Iterator[str]:
    # A template may put LaTeX where a presenter would put `Text`.
    return (part.source for part in (text.in_full.parts if isinstance(text, Text) else ()) if isinstance(part, Maths))
