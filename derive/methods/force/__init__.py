"""The force method: release the redundants, then make the primary structure fit again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.exact import Exact
from derive.mechanics.grillage import grillage_of
from derive.mechanics.loading import Loading
from derive.mechanics.primary import Primary, restraint_of
from derive.mechanics.response import response_to
from derive.mechanics.symmetry import Mirror, find_mirror, load_symmetry
from derive.methods import virtual_work
from derive.methods.case import Case
from derive.methods.force.coefficients import (
    citing_images,
    flexibilities,
    flexibility_rows,
    imposed_terms,
    load_terms,
    prescribed,
)
from derive.methods.force.compatibility import compatibility, for_the_answer, solving
from derive.methods.force.grid import grid_superposition
from derive.methods.force.mirroring import mirror_pairs
from derive.methods.force.redundants import choose
from derive.methods.force.shapes import Cases
from derive.methods.force.steps import Coefficients, Imposed, Redundants, Release, States
from derive.methods.force.superposition import axial_sharing, moment_sharing, superposition
from derive.methods.unit_load.finding import by_unit_load
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, Work
from derive.model import JointMoment, Reaction, Redundant, SectionForce, Structure
from derive.model.grid import GridForce
from derive.model.loads import Movement, Strain
from derive.steps import ANGLE, LENGTH, MOMENT, Derivation, Line, Name, Step, dimension_of, force_name, sense_of
from derive.steps.elimination import Variable
from derive.steps.grid_names import variable as grid_variable

# The step that works them out, the load terms, and the rows of the flexibility matrix without their zeros.
Displacements = tuple[Step, list[Line], list[dict[int, Exact]]]


def objection(case: Case) -> str | None:
    return None


def derive(case: Case) -> Derivation:
    is_grid = case.problem.grid is not None
    mirror = None if is_grid else find_mirror(case.structure)
    sense = load_symmetry(case.loading, mirror) if mirror else 0
    choice = choose(case, mirror, case.redundants)
    primary = choice.primary
    if not primary.releases:
        return replace(virtual_work.derive(case), method="force", working=for_the_answer())

    releases = releases_of(primary, choice.redundants)
    loaded, units = primary.under(case.loading), [release.unit for release in releases]
    pairs = mirror_pairs(units, mirror) if mirror else None
    by_products = case.settings.coefficients == "products"
    worker = VirtualWork.among([loaded, *units], by_products)
    members = MemberTable((loaded, *units))
    segments = SegmentTable(members.states, worker.origins)
    states = States(releases, tuple(primary.releases), loaded, segments, members)

    imposed = imposed_terms(releases, case.loading, worker)
    strains, movements = (tuple(pair[cause] for pair in imposed if pair[cause].contributions) for cause in (0, 1))
    coefficients, from_loads, rows = _by_curvature(case, states) or _by_virtual_work(
        case, states, worker, mirror, pairs, movements if is_grid else ()
    )
    known = [(line, *(work.line for work in others)) for line, others in zip(from_loads, imposed, strict=True)]
    ground = [prescribed(release, case.loading) for release in releases]
    equations = compatibility(case.problem, releases, known, rows, ground)
    solved, values = solving(equations, pairs, sense)

    multiples = list(zip(values, units, strict=True))
    bending = None
    if choice.unbent:
        bending, amounts = moment_sharing(case, loaded.plus(multiples), choice.axial, choice.unbent, releases)
        multiples += amounts
    sharing, shares = axial_sharing(case, loaded.plus(multiples), choice.axial) if choice.axial else (None, [])
    superposed = grid_superposition if is_grid else superposition
    final = superposed(case, loaded, multiples + shares, [release.variable.name for release in releases])

    cases = Cases(primary, final.forces, tuple(known))
    chosen = Redundants(releases, choice.axial, loaded, mirror is not None, sense, cases, choice.unbent)
    steps: list[Step | None] = [chosen, states]
    if releases:
        is_imposed = (strains or movements) and not is_grid
        steps += [coefficients, Imposed(len(releases), strains, movements) if is_imposed else None, equations, solved]
    steps += [bending, sharing, final, *(by_unit_load(find, final.forces, primary, by_products) for find in case.finds)]
    response = response_to(final.forces, case.equilibrium)
    working = for_the_answer([release.redundant.name for release in releases], from_loads, rows)
    return Derivation("force", tuple(filter(None, steps)), response, working)


def _by_virtual_work(
    case: Case,
    states: States,
    worker: VirtualWork,
    mirror: Mirror | None,
    pairs: Sequence[tuple[int, int]] | None,
    movements: tuple[Work, ...],
) -> Displacements:
    releases = states.releases
    from_loads, flexibility = load_terms(releases, states.loaded, worker), flexibilities(releases, worker)
    if mirror and pairs:
        forces = tuple(load for load in case.problem.loads if not isinstance(load, Movement | Strain))
        sense = load_symmetry(Loading(case.structure, forces), mirror)
        from_loads, flexibility = citing_images(from_loads, pairs, sense), citing_images(flexibility, pairs, sense)
    has_spring = any(release.is_spring for release in releases)
    step = Coefficients(
        releases, tuple(from_loads), tuple(flexibility), states.members, worker.by_products, has_spring, movements
    )
    return step, [each.work.line for each in from_loads], flexibility_rows(len(releases), flexibility)


def _by_curvature(case: Case, states: States) -> Displacements | None:
    """By the conjugate beam or moment-area, where that is asked for and the primary structure is a plain beam."""
    way = case.settings.coefficients
    if way in ("integrals", "products") or not states.releases or case.problem.grid:
        return None
    from derive.methods.elastic_curve import coefficients as beam_coefficients

    if beam_coefficients.objection(case, states.removed):
        return None
    step = beam_coefficients.beam_coefficients(case, states, way)
    rows = [{column: value for column, value in enumerate(row) if value} for row in step.flexibility]
    return step, list(step.states[0].coefficients), rows


def releases_of(primary: Primary, redundants: Sequence[Redundant]) -> tuple[Release, ...]:
    named = [_named(primary.structure, each) for each in redundants]
    places = [place for _, place, _ in named]
    releases = []
    for number, (redundant, (own, place, suffix)) in enumerate(zip(redundants, named, strict=True), 1):
        restraint = restraint_of(primary.structure, redundant)
        releases.append(
            Release(
                redundant=redundant,
                variable=replace(own, name=Name("redundant", str(number), alias=own.name)),
                meaning=own.name,
                place=place if places.count(place) == 1 else place + suffix,
                is_spring=restraint is not None and restraint.stiffness is not None,
                unit=primary.under_unit(redundant),
                displacement=ANGLE if own.dimension == MOMENT else LENGTH,
            )
        )
    return tuple(releases)


def _named(structure: Structure, force: Redundant) -> tuple[Variable, str, str]:
    """The force's own symbol, its place, and the suffix that tells it from other redundants at that place."""
    if isinstance(force, GridForce):
        own = grid_variable(grillage_of(structure), force)
        return own, own.name.index, own.name.upper or own.name.letter
    component = "M" if isinstance(force, JointMoment) else force.component
    # A moment inside a member has no one sense of turning.
    sense = sense_of(component) if isinstance(force, Reaction) or component == "N" else None
    place = force.member if isinstance(force, SectionForce) else force.node
    return Variable(force_name(force), dimension_of(component), sense), place, component[-1]
