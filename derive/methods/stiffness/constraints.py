"""Members that do not stretch or bend, as exact constraints between displacements, and the forces that hold them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import ONE, ZERO, Exact, LinearSystem, total
from derive.mechanics.loading import Loading
from derive.mechanics.span import Span
from derive.methods.stiffness.coordinates import Coordinates
from derive.methods.stiffness.fixed_end import fixed_end
from derive.methods.stiffness.matrix import Column, Matrix
from derive.methods.stiffness.members import MOMENTS, TENSION, Element


@dataclass(frozen=True)
class Constraints:
    """C D = e, whose solutions are all D = A D* + D₀.

    A member that does not stretch has the row of its own number. Two more rows for each rigid member come after those.
    """

    matrix: Matrix  # C
    growth: Column  # e, from temperature and misfit
    basis: Matrix  # A, whose columns are the code numbers of the independent displacements D*
    offset: Column  # D₀, with the movements of the supports
    tied: tuple[int, ...]  # free displacements that follow from the others
    sources: Mapping[int, tuple[Element, int]]  # for each row, its member and the end force that holds it

    @property
    def has_moments(self) -> bool:
        return any(force != TENSION for _, force in self.sources.values())


def constrain(elements: Sequence[Element], coordinates: Coordinates, loading: Loading) -> Constraints:
    sources = {each.number: (each, TENSION) for each in elements if each.is_inextensible}
    ends = ((each, force) for each in elements if each.member.is_rigid for force in MOMENTS)
    sources |= dict(enumerate(ends, len(elements) + 1))
    entries = (
        (row, code, share * cosine)
        for row, (each, force) in sources.items()
        for own, share in each.conditions[force].items()
        for code, cosine in each.transformation.entries[own].items()
    )
    matrix = Matrix.of(sources, coordinates.codes, entries)
    growth = {row: _free_deformation(loading.span(each.member), force) for row, (each, force) in sources.items()}
    moved = {code: coordinates[code].ground(loading) for code in coordinates.held}
    # The highest numbers are solved for first, so that the lowest stay as the unknowns.
    involved = sorted({code for _, code, _ in matrix.terms() if code not in moved}, reverse=True)
    system = LinearSystem(involved, matrix.part(matrix.rows, involved).entries, ordered=True)
    offset = system.solve({row: growth[row] - value for row, value in matrix.times(moved).items()}) | moved
    modes = dict(zip(system.free, system.null_space(), strict=True))
    tied = set(involved) - modes.keys()
    kept = [code for code in coordinates.free if code not in tied]
    terms = ((code, own, share) for own in kept for code, share in modes.get(own, {own: ONE}).items())
    basis = Matrix.of(coordinates.codes, kept, terms)
    return Constraints(matrix, growth, basis, offset, tuple(sorted(tied)), sources)


def _free_deformation(span: Span, force: int) -> Exact:
    if force == TENSION:
        return span.strain * span.member.length
    return span.curvature * span.member.length / (-2 if force == MOMENTS[0] else 2)


@dataclass(frozen=True)
class Tensions:
    """The forces that hold the constraints, by their rows: mean axial forces, and the end moments of rigid members.

    The rows of the `tied` displacements give them, unless some of them can balance each other. Each such set of
    forces adds a row of `sharing`: ∫mM dx = 0 if it has moments, the limit of equal, very large EI, and else Σ nNL = 0.
    """

    balance: Matrix
    unbalanced: Column
    sharing: tuple[Column, ...]
    shared: Column  # the right sides of those rows
    values: Column

    @property
    def holds(self) -> bool:
        sharing = Matrix(tuple(range(len(self.sharing))), self.balance.columns, dict(enumerate(self.sharing)))
        return self.balance.times(self.values) == self.unbalanced and sharing.times(self.values) == self.shared


def tensions(constraints: Constraints, unbalanced: Column, loading: Loading) -> Tensions:
    """`unbalanced` is Q - KD - Q₀."""
    balance = constraints.matrix.part(constraints.matrix.rows, constraints.tied).transposed()
    # In order, the sets of axial forces alone come apart from those with moments.
    system = LinearSystem(balance.columns, balance.entries, ordered=constraints.has_moments)
    sharing = [_sharing(constraints, state, loading) for state in system.null_space()]
    for index, (row, _) in enumerate(sharing):
        system.add(-index, row)
    right: dict[int, Exact] = {code: unbalanced.get(code, ZERO) for code in balance.rows}
    shared = {index: value for index, (_, value) in enumerate(sharing)}
    values = system.solve(right | {-index: value for index, value in shared.items()})
    return Tensions(balance, right, tuple(row for row, _ in sharing), shared, values)


def _sharing(constraints: Constraints, state: Column, loading: Loading) -> tuple[Column, Exact]:
    """The equation for one set of forces that balance each other, with its right side."""
    sources, weights = constraints.sources, {}
    for row, (each, force) in sources.items():
        if force != TENSION:
            far = row + 1 if force == MOMENTS[0] else row - 1
            if weight := (2 * state[row] - state[far]) * each.member.length / 6:
                weights[row] = weight
    if not weights:
        return {row: force * sources[row][0].member.length for row, force in state.items() if force}, ZERO
    return weights, total(weight * _clamping(*sources[row], loading) for row, weight in weights.items())


def _clamping(each: Element, force: int, loading: Loading) -> Exact:
    """The end moment, beyond that in q₀, with which the member's own loads leave ∫mM dx zero for any straight m."""
    span = loading.span(each.member)
    clamped = fixed_end(Span(replace(each.member, is_rigid=False), tuple(span.forces), span.assumptions), None, None)
    return clamped.forces.get(force, ZERO) - each.fixed.forces.get(force, ZERO)
