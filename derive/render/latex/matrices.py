"""Matrices as LaTeX."""

from __future__ import annotations

from derive.document import Matrix
from derive.render.latex.commands import environment


def matrix(block: Matrix) -> str:
    """Where one cell holds a fraction, all get room above and below."""
    is_tall = any(r"\frac" in cell for row in block.cells for cell in row)
    rows = (
        " & ".join(rf"\roomy{{$\displaystyle {cell}$}}" if is_tall else cell for cell in row) for row in block.cells
    )
    return environment("Bmatrix" if block.braces else "bmatrix", r" \\ ".join(rows))
