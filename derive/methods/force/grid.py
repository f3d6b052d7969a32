"""Where the force method treats a grid apart: which forces a teacher would release, and which final ones are listed."""

from __future__ import annotations

from collections.abc import Sequence

from derive.errors import InputError
from derive.exact import LinearSystem
from derive.mechanics.forces import Forces
from derive.mechanics.grillage import Grillage, describe_rising, grillage_of
from derive.mechanics.primary import Primary, terms_of
from derive.methods.case import Case
from derive.methods.force.steps import GridSuperposition
from derive.methods.force.superposition import Multiples, sums_of
from derive.methods.solution.grid_results import sections, shares
from derive.model import Redundant
from derive.model.grid import GridForce
from derive.steps import MOMENT, Line, Name, sum_of
from derive.steps.grid_names import variable


def grid_primary(case: Case, given: Sequence[Redundant]) -> Primary:
    """With the file's redundants, and then as many others as it takes, the contact forces first."""
    primary = Primary(case.equilibrium)
    if not all(map(primary.release, given)):
        raise _refusal(case, given)
    chosen = [force for force in _by_worth(grillage_of(case.structure))[::-1] if primary.release(force)][::-1]
    primary.releases[len(given) :] = sorted(chosen, key=lambda force: force.kind != "contact")
    return primary


def _by_worth(grillage: Grillage) -> list[GridForce]:
    """All the forces, starting with those that the primary structure should most keep."""
    wall = next((each.node for each in grillage.grid.restraints if each.axis is not None), None)
    ends = {node for beam in grillage.grid.beams for node in (beam.nodes[0], beam.nodes[-1])}

    def rank(force: GridForce) -> int:
        if force.kind != "reaction":
            return 5 if force.kind == "contact" else 0
        # Straight beams are best left simply supported, and a bent one as a cantilever.
        if force.node == wall and not grillage.is_straight:
            return 1
        return 4 if force.component != "Fz" else 2 if force.node in ends else 3

    return sorted(grillage.unknowns, key=rank)


def _refusal(case: Case, given: Sequence[Redundant]) -> InputError:
    gone = {key for force in given for key in terms_of(case.structure, force)}
    kept = {key: column for key, column in case.equilibrium.columns.items() if key not in gone}
    moving = describe_rising(LinearSystem(case.equilibrium.freedoms, kept).null_space())
    names, others = (", ".join(force.name for force in each) for each in (given, grid_primary(case, ()).releases))
    cause = f"releasing {names} leaves a mechanism in which {moving or 'a joint or a beam can spin'}"
    return InputError.of(cause, f"Choose others, such as `redundants: [{others}]`.", "redundants")


def grid_superposition(
    case: Case, loaded: Forces, multiples: Multiples, redundants: Sequence[Name]
) -> GridSuperposition:
    grillage = grillage_of(case.structure)
    sums = {sense: sums_of(case.problem, loaded, multiples, redundants, sense) for sense in (1, -1)}
    forces = Forces(loaded.loading, {key: term.value for key, term in sums[1].items()})

    def lines(kind: str) -> tuple[Line, ...]:
        terms = {force: sums[1].get(key, sum_of(())) for force, key in grillage.unknowns.items() if force.kind == kind}
        return tuple(variable(grillage, force).line(term) for force, term in terms.items())

    return GridSuperposition(
        redundants=tuple(redundants),
        reactions=lines("reaction"),
        contacts=lines("contact"),
        shares=tuple(shares(forces)),
        moments=tuple(Line.of(name, sums[sense][end], dimension=MOMENT) for name, end, sense in sections(forces)),
        torques=tuple(line for line in lines("torque") if line.result),
        forces=forces,
    )
