"""Members that do not stretch, as exact constraints between displacements, and the axial forces that hold them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from derive.exact import ONE, ZERO, Exact, LinearSystem
from derive.mechanics.loading import Loading
from derive.methods.stiffness.coordinates import Coordinates
from derive.methods.stiffness.matrix import Column, Matrix
from derive.methods.stiffness.members import Element


@dataclass(frozen=True)
class Constraints:
    """C D = e, one row for each rigid member by its number. All its solutions are D = A D* + D₀."""

    matrix: Matrix  # C
    growth: Column  # e, from temperature and misfit
    basis: Matrix  # A, whose columns are the code numbers of the independent displacements D*
    offset: Column  # D₀, with the movements of the supports
    tied: tuple[int, ...]  # free displacements that follow from the others


def constrain(elements: Sequence[Element], coordinates: Coordinates, loading: Loading) -> Constraints:
    rigid = [each for each in elements if each.is_rigid]
    matrix = Matrix(tuple(e.number for e in rigid), coordinates.codes, {e.number: e.elongation for e in rigid})
    growth = {each.number: loading.span(each.member).strain * each.member.length for each in rigid}
    moved = {code: coordinates[code].ground(loading) for code in coordinates.held}
    # The highest numbers are solved for first, so that the lowest stay as the unknowns.
    involved = sorted({code for _, code, _ in matrix.terms() if code not in moved}, reverse=True)
    system = LinearSystem(involved, matrix.part(matrix.rows, involved).entries, ordered=True)
    offset = system.solve({row: growth[row] - value for row, value in matrix.times(moved).items()}) | moved
    modes = dict(zip(system.free, system.null_space(), strict=True))
    tied = set(involved) - modes.keys()
    kept = [code for code in coordinates.free if code not in tied]
    terms = ((code, own, share) for own in kept for code, share in modes.get(own, {own: ONE}).items())
    return Constraints(matrix, growth, Matrix.of(coordinates.codes, kept, terms), offset, tuple(sorted(tied)))


@dataclass(frozen=True)
class Tensions:
    """The mean axial forces of the rigid members, by their numbers.

    The rows of the `tied` displacements give them, unless some of them can balance each other. Each such set of
    forces n adds a row of `sharing`, Σ nNL = 0: the limit of equal, very large EA.
    """

    balance: Matrix
    unbalanced: Column
    sharing: tuple[Column, ...]
    values: Column

    @property
    def holds(self) -> bool:
        sharing = Matrix(tuple(range(len(self.sharing))), self.balance.columns, dict(enumerate(self.sharing)))
        return self.balance.times(self.values) == self.unbalanced and not any(sharing.times(self.values).values())


def tensions(elements: Sequence[Element], constraints: Constraints, unbalanced: Column) -> Tensions:
    """`unbalanced` is Q - KD - Q₀."""
    balance = constraints.matrix.part(constraints.matrix.rows, constraints.tied).transposed()
    system = LinearSystem(balance.columns, balance.entries)
    sharing = tuple(
        {number: force * elements[number - 1].member.length for number, force in state.items() if force}
        for state in system.null_space()
    )
    for index, row in enumerate(sharing):
        system.add(-index, row)
    right: dict[int, Exact] = {code: unbalanced.get(code, ZERO) for code in balance.rows}
    return Tensions(balance, right, sharing, system.solve(right))
