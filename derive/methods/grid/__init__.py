"""Grids: beams in plan under vertical loads, by the force method or, if they are determinate, by virtual work."""

from __future__ import annotations

from collections.abc import Sequence

from derive.errors import InputError, NotApplicableError
from derive.methods.force.compatibility import for_the_answer
from derive.methods.grid.answer import answer
from derive.methods.grid.asked import asked_forces
from derive.methods.grid.balance import balance
from derive.methods.grid.checks import verify
from derive.methods.grid.force import by_force_method
from derive.methods.grid.grillage import Grillage, Primary
from derive.methods.grid.names import displacement, line_for, variable
from derive.methods.grid.redundants import choose, require_stable
from derive.methods.grid.statics import by_statics, by_unit_load
from derive.methods.grid.steps import Check, Classified, Diagrams
from derive.methods.grid.superposition import shares
from derive.methods.worked import Supplement, Worked
from derive.model import METHODS, Problem
from derive.steps import Step

__all__ = ["check_grid", "work_grid"]


def check_grid(problem: Problem, methods: Sequence[str] = ()) -> tuple[int, list[str]]:
    """The degree of static indeterminacy and the methods that apply. Refuses faulty grids without solving."""
    with problem.source.located():
        primary = _primary(problem, methods)
        primary.under(primary.grillage.grid.loads)
    return primary.grillage.static, _applicable(primary.grillage)


def work_grid(problem: Problem, methods: Sequence[str] = ()) -> Worked:
    """Works the grid by `methods`, else by its own, else by a fitting one, and checks the solution."""
    with problem.source.located():
        primary = _primary(problem, methods)
        grillage, grid = primary.grillage, primary.grillage.grid
        state = primary.under(grid.loads)
        working = for_the_answer()
        if primary.releases:
            own, state, working = by_force_method(problem, primary, state)
        else:
            own = [by_statics(state)]
        found = [by_unit_load(find, state, primary, problem.settings.coefficients == "products") for find in grid.finds]
        movement, asked = primary.movement(state), asked_forces(state, problem.find_forces)
        check = Check(balance(state, grid.beams, grid.restraints[-1].node))
        steps: tuple[Step, ...] = (_classified(grillage), *own, *found, Diagrams(movement), *asked, check)
        verify(steps, movement)
        method = (methods or problem.methods or _applicable(grillage)[::-1])[0]
        tree = {"method": method, **answer(movement, found), "working": working}
    forces = [each.force for each in grid.restraints] + [contact.force for contact in grid.contacts]
    results = [line_for(variable(grillage, force), state(force)) for force in forces]
    results += [share.line.alone for share in shares(state)]
    results += [line_for(displacement(step.find), step.work.value) for step in found]
    return Worked(problem, None, (), (), (), Supplement(steps, tree, tuple(results)))


def _primary(problem: Problem, methods: Sequence[str]) -> Primary:
    grillage = Grillage.of(problem)
    require_stable(grillage)
    for name in methods or problem.methods:
        if name not in METHODS:
            raise InputError.of(f"there is no method called {name!r}", f"Choose from {', '.join(METHODS)}.", "method")
        if name not in _applicable(grillage):
            file = problem.source.file
            reason = "this grid is statically indeterminate" if name == "virtual-work" else "this structure is a grid"
            raise NotApplicableError(
                f"{file + ': ' if file else ''}{name} does not apply: {reason}\n"
                f"  Methods that apply: {', '.join(_applicable(grillage))}."
            )
    return Primary(grillage, choose(grillage))


def _applicable(grillage: Grillage) -> list[str]:
    return ["force"] if grillage.static else ["force", "virtual-work"]


def _classified(grillage: Grillage) -> Classified:
    grid = grillage.grid
    by_beams = len(grid.restraints) + len(grid.contacts) - 2 * len(grid.beams)
    return Classified(grillage, grillage.motions.rank, grillage.is_straight and by_beams == grillage.static)
