"""The displacements of the primary structure along the redundants."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from derive.exact import ZERO, Exact
from derive.mechanics.forces import Forces
from derive.mechanics.loading import Loading
from derive.mechanics.primary import restraint_of
from derive.methods.force.steps import Coefficient, Release
from derive.methods.unit_load.work import VirtualWork, Work, added_up, settlements
from derive.model import Restraint
from derive.model.grid import GridForce
from derive.steps import Dimension, Name


def load_term_name(releases: Sequence[Release], row: int, cause: str = "0") -> Name:
    index = f"{row}{',' * (len(releases) > 9)}{cause}"
    return Name("load_term", index, place=releases[row - 1].place + ("" if cause == "0" else f",{cause}"))


def flexibility_name(releases: Sequence[Release], row: int, column: int) -> Name:
    places = [releases[row - 1].place, releases[column - 1].place]
    place = ("," if len("".join(places)) > 2 else "").join(places)
    return Name("flexibility", f"{row}{',' * (len(releases) > 9)}{column}", place=place)


def load_terms(releases: Sequence[Release], loaded: Forces, worker: VirtualWork) -> list[Coefficient]:
    return [
        Coefficient(i, 0, added_up(load_term_name(releases, i), worker.elastic(each.unit, loaded), each.displacement))
        for i, each in enumerate(releases, 1)
    ]


def flexibilities(releases: Sequence[Release], worker: VirtualWork) -> list[Coefficient]:
    found = []
    for row, first in enumerate(releases, 1):
        for column, second in enumerate(releases[row - 1 :], row):
            if terms := worker.elastic(first.unit, second.unit):
                name, per_unit = flexibility_name(releases, row, column), second.variable.dimension or Dimension()
                # A grid's page prints its flexibilities without units.
                dimension = None if isinstance(first.redundant, GridForce) else first.displacement / per_unit
                found.append(Coefficient(row, column, added_up(name, terms, dimension)))
    return found


def flexibility_rows(count: int, coefficients: Iterable[Coefficient]) -> list[dict[int, Exact]]:
    """The rows of the matrix without their zeros. Maxwell's theorem gives the part below the diagonal."""
    rows: list[dict[int, Exact]] = [{} for _ in range(count)]
    for each in coefficients:
        if each.work.value:
            rows[each.row - 1][each.column - 1] = rows[each.column - 1][each.row - 1] = each.work.value
    return rows


def citing_images(
    coefficients: Sequence[Coefficient], pairs: Sequence[tuple[int, int]], sense: int
) -> list[Coefficient]:
    """Marks each coefficient that symmetry gives from an earlier one. `sense` is the symmetry of the loads."""
    images = [(0, sense), *((index + 1, sign) for index, sign in pairs)]
    seen: dict[frozenset[int], Work] = {}
    marked = []
    for each in coefficients:
        (row, row_sign), (column, column_sign) = images[each.row], images[each.column]
        image = seen.get(frozenset((row, column)))
        seen[frozenset((each.row, each.column))] = each.work
        if (row, column) == (each.row, each.column) and row_sign * column_sign < 0 and not each.work.value:
            each = replace(each, mirrors=each.work.line.alone)
        elif image and each.work.value and column_sign and each.work.value == row_sign * column_sign * image.value:
            cited = image.line.named if row_sign == column_sign else -image.line.named
            each = replace(each, mirrors=replace(each.work.line, stages=(cited,)))
        marked.append(each)
    return marked


def imposed_terms(releases: Sequence[Release], loading: Loading, worker: VirtualWork) -> list[tuple[Work, Work]]:
    """For each redundant, the movement from strains ("t") and that from the supports which remain ("s")."""
    return [
        (
            added_up(load_term_name(releases, i, "t"), worker.imposed(each.unit, loading), each.displacement),
            added_up(load_term_name(releases, i, "s"), settlements(each.unit, loading, _own(each)), each.displacement),
        )
        for i, each in enumerate(releases, 1)
    ]


def prescribed(release: Release, loading: Loading) -> Exact:
    """The movement of the ground along a redundant reaction."""
    own = _own(release)
    return ZERO if own is None else release.unit.reaction(own) * loading.movement(own)


def _own(release: Release) -> Restraint | None:
    return restraint_of(release.unit.structure, release.redundant)
