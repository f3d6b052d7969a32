"""The maths of finished blocks, redone on the calculator."""

from __future__ import annotations

import logging
from collections.abc import Iterable, Iterator

from derive.document import Beside, Block, Box, Display, Paragraph, Section, Table, Text, Working
from derive.document.text import Maths
from derive.notation import Notation
from derive.present.formulas import calculator, column_sum
from derive.verification.calculator import Equality


def equalities(blocks: Iterable[Block], n: Notation) -> Iterator[Equality]:
    own = calculator(n)
    return (equality for maths in printed_maths(blocks) for equality in own.equalities(maths))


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
                yield from map(str, block.chains)
            case Display(formula=str(formula)):
                yield formula
            case Paragraph():
                yield from _within(block.text)
            case Table():
                yield from (maths for row in block.rows for cell in row for maths in _within(cell))
                for column in block.summed:
                    *cells, total = (row[column].in_maths for row in block.rows)
                    yield column_sum(cells, total)


def _within(text: Text) -> Iterator[str]:
    # A template may put LaTeX where a presenter would put `Text`.
    return (part.source for part in (text.parts if isinstance(text, Text) else ()) if isinstance(part, Maths))
