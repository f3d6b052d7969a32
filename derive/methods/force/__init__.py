"""The force method: release the redundants, then make the primary structure fit again."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.exact import Exact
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
from derive.methods.force.mirroring import mirror_pairs
from derive.methods.force.redundants import choose
from derive.methods.force.steps import Coefficients, Imposed, Redundants, Release, States
from derive.methods.force.superposition import axial_sharing, superposition
from derive.methods.unit_load.finding import by_unit_load
from derive.methods.unit_load.tables import MemberTable, SegmentTable
from derive.methods.unit_load.work import VirtualWork, simplest_origins
from derive.model import JointMoment, MemberLoad, NodeCouple, NodeForce, Reaction, Redundant, SectionForce
from derive.steps import ANGLE, LENGTH, Derivation, Line, Name, Step, dimension_of, force_name, sense_of
from derive.steps.elimination import Variable

# The step that works them out, the load terms, and the rows of the flexibility matrix without their zeros.
Displacements = tuple[Step, list[Line], list[dict[int, Exact]]]


def objection(case: Case) -> str | None:
    return None


def derive(case: Case) -> Derivation:
    mirror = find_mirror(case.structure)
    sense = load_symmetry(case.loading, mirror) if mirror else 0
    choice = choose(case, mirror, case.problem.redundants)
    primary = choice.primary
    if not primary.releases:
        return replace(virtual_work.derive(case), method="force", working=for_the_answer())

    releases = releases_of(primary, choice.redundants)
    loaded, units = primary.under(case.loading), [release.unit for release in releases]
    pairs = mirror_pairs(units, mirror) if mirror else None
    by_products = case.settings.coefficients == "products"
    worker = VirtualWork(simplest_origins([loaded, *units]), by_products)
    members = MemberTable((loaded, *units))
    segments = SegmentTable(members.states, worker.origins)
    states = States(releases, tuple(primary.releases), loaded, segments, members)

    coefficients, from_loads, rows = _by_curvature(case, states) or _by_virtual_work(
        case, states, worker, mirror, pairs
    )
    imposed = imposed_terms(releases, case.loading, worker)
    known = [(line, *(work.line for work in others)) for line, others in zip(from_loads, imposed, strict=True)]
    ground = [prescribed(release, case.loading) for release in releases]
    equations = compatibility(case.problem, releases, known, rows, ground)
    solved, values = solving(equations, pairs, sense)

    multiples = list(zip(values, units, strict=True))
    sharing, shares = axial_sharing(case, loaded.plus(multiples), choice.axial) if choice.axial else (None, [])
    final = superposition(case, loaded, multiples + shares, [release.variable.name for release in releases])

    steps: list[Step | None] = [
        Redundants(releases, choice.axial, loaded, mirror is not None, sense),
        states,
    ]
    if releases:
        strains, movements = (tuple(pair[cause] for pair in imposed if pair[cause].contributions) for cause in (0, 1))
        steps += [
            coefficients,
            Imposed(len(releases), strains, movements) if strains or movements else None,
            equations,
            solved,
        ]
    steps += [sharing, final, *(by_unit_load(find, final.forces, primary, by_products) for find in case.problem.finds)]
    response = response_to(final.forces, case.equilibrium)
    working = for_the_answer([release.redundant.name for release in releases], from_loads, rows)
    return Derivation("force", tuple(filter(None, steps)), response, working)


def _by_virtual_work(
    case: Case, states: States, worker: VirtualWork, mirror: Mirror | None, pairs: Sequence[tuple[int, int]] | None
) -> Displacements:
    releases = states.releases
    from_loads, flexibility = load_terms(releases, states.loaded, worker), flexibilities(releases, worker)
    if mirror and pairs:
        forces = tuple(load for load in case.problem.loads if isinstance(load, MemberLoad | NodeForce | NodeCouple))
        sense = load_symmetry(Loading(case.structure, forces), mirror)
        from_loads, flexibility = citing_images(from_loads, pairs, sense), citing_images(flexibility, pairs, sense)
    has_spring = any(release.is_spring for release in releases)
    step = Coefficients(
        len(releases), tuple(from_loads), tuple(flexibility), states.members, worker.by_products, has_spring
    )
    return step, [each.work.line for each in from_loads], flexibility_rows(len(releases), flexibility)


def _by_curvature(case: Case, states: States) -> Displacements | None:
    """By the conjugate beam or moment-area, where that is asked for and the primary structure is a plain beam."""
    way = case.settings.coefficients
    if way in ("integrals", "products") or not states.releases:
        return None
    from derive.methods import beam_coefficients

    if beam_coefficients.objection(case, states.removed):
        return None
    step = beam_coefficients.beam_coefficients(case, states, way)
    rows = [{column: value for column, value in enumerate(row) if value} for row in step.flexibility]
    return step, list(step.states[0].coefficients), rows


def releases_of(primary: Primary, redundants: Sequence[Redundant]) -> tuple[Release, ...]:
    places = [each.member if isinstance(each, SectionForce) else each.node for each in redundants]
    releases = []
    for number, (redundant, place) in enumerate(zip(redundants, places, strict=True), 1):
        component = "M" if isinstance(redundant, JointMoment) else redundant.component
        meaning = force_name(redundant)
        restraint = restraint_of(primary.structure, redundant) if isinstance(redundant, Reaction) else None
        name = Name("redundant", str(number), alias=meaning)
        # A moment inside a member has no one sense of turning.
        variable = Variable(
            name, dimension_of(component), sense_of(component) if restraint or component == "N" else None
        )
        releases.append(
            Release(
                redundant=redundant,
                variable=variable,
                meaning=meaning,
                place=place if places.count(place) == 1 else place + component[-1],
                is_spring=restraint is not None and restraint.stiffness is not None,
                unit=primary.under_unit(redundant),
                displacement=ANGLE if component == "M" else LENGTH,
            )
        )
    return tuple(releases)
