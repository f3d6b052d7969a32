"""The force method's displacements of a primary beam, by the conjugate beam or by moment-area."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from derive.exact import Exact
from derive.mechanics.loading import Loading
from derive.mechanics.primary import hinged_member, released, restraint_of
from derive.mechanics.symmetry import find_mirror, load_symmetry
from derive.methods.case import Case
from derive.methods.conjugate_beam.reactions import ConjugateStatics, conjugate_reactions
from derive.methods.conjugate_beam.supports import ElasticLoad, conjugate_supports
from derive.methods.elastic_curve.areas import Areas, by_parts
from derive.methods.elastic_curve.beam import Beam
from derive.methods.elastic_curve.curve import Curve, Ledger, by_name
from derive.methods.elastic_curve.given import Given, given
from derive.methods.elastic_curve.scope import unless_plain_beam
from derive.methods.force.coefficients import flexibility_name, load_term_name
from derive.methods.force.mirroring import mirror_pairs
from derive.methods.force.steps import Release, States
from derive.methods.moment_area.tangents import Tangents, tangents
from derive.model import JointMoment, Reaction, Redundant, SectionForce, Structure
from derive.model.loads import Movement, Strain
from derive.steps import Line, Name, Named, Rows, Step, Term, sum_of


@dataclass(frozen=True)
class PrimaryState:
    """The primary beam under the loads (`number` 0) or one unit redundant. `lines` lead to the `coefficients`."""

    number: int
    given: Given
    areas: Areas
    work: Tangents | ConjugateStatics
    lines: tuple[Line, ...]
    coefficients: tuple[Line, ...]
    mirrored: int = 0  # how many of those symmetry gives


@dataclass(frozen=True)
class BeamCoefficients(Step):
    """Temperature and the movement of the ground are not counted here."""

    identity = "elastic_curve/coefficients"
    weight = 8
    way: str
    releases: tuple[Release, ...]
    states: tuple[PrimaryState, ...]

    @property
    def load_terms(self) -> list[Exact]:
        return [line.result for line in self.states[0].coefficients]

    @property
    def flexibility(self) -> list[list[Exact]]:
        """Each state gives its column from the diagonal down, and Maxwell's theorem the rest."""
        columns, rows = [state.coefficients for state in self.states[1:]], range(len(self.releases))
        return [[columns[min(i, j)][abs(i - j)].result for j in rows] for i in rows]

    def stated_matrices(self) -> Mapping[str, Rows]:
        return {"flexibility": self.flexibility, "load_terms": [[each] for each in self.load_terms]}


def objection(case: Case, removed: Sequence[Redundant]) -> str | None:
    """Why the coefficients must be left to virtual work. `removed` are all the releases."""
    structure = case.structure
    if reason := unless_plain_beam(structure):
        return reason
    for each in removed:
        restraint = restraint_of(structure, each) if isinstance(each, Reaction) else None
        if isinstance(each, SectionForce) or (restraint and restraint.normal):
            return f"it takes reactions of level supports and moments at joints as redundants, and not {each.name}"
    return unless_plain_beam(released(structure, removed))


def beam_coefficients(case: Case, states: States, way: str) -> BeamCoefficients:
    """`way` is "conjugate-beam" or "moment-area", and there must be no `objection`."""
    primary, releases = released(case.structure, states.removed), states.releases
    worked, images = [], _images(case, releases)
    earlier: dict[frozenset[int], Line] = {}
    for number, forces in enumerate((states.loaded, *(release.unit for release in releases))):
        beam = replace(Beam.of(forces, case.problem.finds, primary).without_free_strains(), bare=number > 0)
        known = given(beam, imposed=False)
        areas = by_parts(beam)
        work: Tangents | ConjugateStatics
        if way == "moment-area":
            work = tangents(areas, known)
        else:
            work = conjugate_reactions(ElasticLoad(conjugate_supports(known), areas))
        coefficients, mirrored = [], 0
        for row, release in enumerate(releases, 1):
            if row >= number:
                terms = _movement(case.structure, release.redundant, known, work.curve)
                terms += _own_spring(case.structure, release) if row == number else []
                name = flexibility_name(releases, row, number) if number else load_term_name(releases, row)
                line = beam.line(name, sum_of(terms), release.displacement)
                (i, row_sign), (j, sign) = images[row], images[number]
                image = earlier.get(frozenset((i, j)))
                if image and line.result and line.result == row_sign * sign * image.result:
                    line = replace(line, stages=(image.named if row_sign == sign else -image.named,))
                    mirrored += 1
                coefficients.append(earlier.setdefault(frozenset((row, number)), line))
        ledger = Ledger({**work.curve.lines, **by_name(known.slidings.values())}, (*known.at_supports, *work.printed))
        lines = ledger.leading_to(*_cited(coefficients))
        worked.append(PrimaryState(number, known, areas.cited_by(lines), work, lines, tuple(coefficients), mirrored))
    return BeamCoefficients(way, releases, tuple(worked))


def _cited(lines: Sequence[Line]) -> list[Name]:
    return [leaf.name for line in lines for leaf in line.stages[0].leaves() if isinstance(leaf, Named)]


def _images(case: Case, releases: Sequence[Release]) -> list[tuple[int, int]]:
    """For the loads and then each unit redundant, the state that is its mirror image and their sign, or else zero."""
    mirror = find_mirror(case.structure)
    if not (mirror and (pairs := mirror_pairs([each.unit for each in releases], mirror))):
        return [(0, 0)] * (len(releases) + 1)
    forces = tuple(load for load in case.problem.loads if not isinstance(load, Movement | Strain))
    return [(0, load_symmetry(Loading(case.structure, forces), mirror)), *((i + 1, sign) for i, sign in pairs)]


def _movement(structure: Structure, redundant: Redundant, known: Given, curve: Curve) -> list[Term]:
    """The displacement that the redundant works on."""
    assert not isinstance(redundant, SectionForce)
    beam, node = curve.beam, redundant.node
    if isinstance(redundant, Reaction) and redundant.component != "M":
        station = beam.station(node)
        return [(known.slidings[station] if redundant.component == "Fx" else curve.lines[station.deflection]).named]
    rigid = beam.structure.rigid_at(node)
    joint = (curve.lines[beam.end_section(rigid[0], node).rotation] if rigid else known.turns[node]).named
    if not isinstance(redundant, JointMoment):
        return [joint]
    member = hinged_member(structure, redundant)
    assert member is not None
    end = curve.lines[beam.end_section(member, node).rotation].named
    return [end, -joint] if node == member.first.name else [joint, -end]


def _own_spring(structure: Structure, release: Release) -> list[Term]:
    """A released spring's movement is measured to its base."""
    redundant = release.redundant
    restraint = restraint_of(structure, redundant) if isinstance(redundant, Reaction) else None
    if restraint is None or restraint.stiffness is None:
        return []
    return [1 / Named(Name("k", "r" * (restraint.component == "M")), restraint.stiffness)]
