"""From a problem to its checked solution."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from derive.errors import InputError, Mistake, NotApplicableError
from derive.exact import exact
from derive.mechanics.conditioning import near_mechanism, with_special_shape_settled
from derive.mechanics.loading import Loading
from derive.mechanics.response import Response
from derive.methods import method_named
from derive.methods.asked.answering import Searching
from derive.methods.asked.forces import force_steps
from derive.methods.asked.largest_deflection import LargestDeflection, Undecided, largest_deflection
from derive.methods.case import Case
from derive.methods.elastic_curve.scope import unless_one_beam
from derive.methods.solution import combining
from derive.methods.solution.balanced import balanced, without_datums
from derive.methods.solution.citing import with_citations
from derive.methods.solution.comparison import comparison
from derive.methods.solution.non_prismatic import non_prismatic, with_tapers_settled
from derive.methods.solution.rigid_movement import RigidGeometry, rigid_movement, without_unit_loads
from derive.methods.solution.standard_steps import Classified, Diagrams, check
from derive.methods.solution.unheeded import with_unheeded
from derive.methods.solution.worked import Supplement, Worked
from derive.methods.statics.formula_loads import resultants_step
from derive.model import METHODS, Problem, Search
from derive.model.datum import datums_of
from derive.model.loads import NodeForce
from derive.model.naming import with_named_rigidities
from derive.model.rounding import with_rounded_roots
from derive.steps import Derivation, Step
from derive.verification import verify

FOR_GRIDS = ("force", "virtual-work")
BY_END_MOMENTS = ("slope-deflection", "moment-distribution", "stiffness")
MOST_REDUNDANTS = 3  # with more, a displacement method is chosen where it has fewer unknowns


def work(problem: Problem, methods: Sequence[str] = ()) -> Worked:
    """Works the problem by `methods`, else by its own, else by a fitting one."""
    if problem.settings.numbers == "first":
        problem = problem.with_numbers()
    problem, stand_ins = with_named_rigidities(problem)
    with problem.source.located():
        problem = with_tapers_settled(with_special_shape_settled(problem))
        case = Case.of(with_rounded_roots(problem))
        if datums_of(case.structure):
            problem = Case.of(problem).problem
            case = Case.of(with_rounded_roots(problem))
        names = list(dict.fromkeys(methods or problem.methods or [fitting_method(case)]))
        for name in names:
            require_applies(case, name)
        derivations = _derivations(case, names)
        problem = with_unheeded(problem, case, names, [step for each in derivations for step in each.steps])
        response = derivations[0].response
        diagrams = Diagrams(without_datums(response), from_reactions=names[0] not in BY_END_MOMENTS)
        checked = check(case, response.forces, "force" in names)
        closing: tuple[Step, ...] = (diagrams, *_asked(case, derivations[0]), checked)
        if moved := rigid_movement(response, case.equilibrium):
            closing = (moved, *closing)
            derivations = tuple(without_unit_loads(each, moved) for each in derivations)
        problem = replace(problem, warnings=(*problem.warnings, *_near_mechanism(case, response)))
        classified = Classified(case.structure, case.classification)
        opening = tuple(filter(None, (balanced(case), classified, non_prismatic(case), resultants_step(case.problem))))
        if moved and moved.is_introduced:
            opening = (*opening, RigidGeometry(moved))
        if problem.largest_deflection:
            closing = (*_largest_deflection(problem, derivations), *closing)
        if len(derivations) > 1:
            closing = (*closing, comparison(derivations))
        closing = (*closing, *_by_load_case(case, names[0]))
        worked = Worked(problem, case.classification, opening, derivations, closing, _supplement(case), stand_ins)
        verify(case, worked)
    return _warned_of_open_places(with_citations(worked) if problem.cases or problem.envelope else worked)


def objection(case: Case, name: str) -> str | None:
    """The reason that a method cannot work the case, or None."""
    if case.problem.grid and name not in FOR_GRIDS:
        return "this structure is a grid"
    return method_named(name).objection(case)


def applicable_methods(case: Case) -> list[str]:
    return [name for name in METHODS if objection(case, name) is None]


def fitting_method(case: Case) -> str:
    count = case.classification
    redundants = count.elastic
    if case.redundants:
        return "force"
    if not count.static:
        return "virtual-work"
    is_shorter = redundants > MOST_REDUNDANTS and count.kinematic < redundants
    return "slope-deflection" if is_shorter and objection(case, "slope-deflection") is None else "force"


def require_applies(case: Case, name: str) -> None:
    if name not in METHODS:
        raise InputError.of(f"there is no method called {name!r}", f"Choose from {', '.join(METHODS)}.", "method")
    if reason := objection(case, name):
        file = case.problem.source.file
        raise NotApplicableError(
            f"{file + ': ' if file else ''}{name} does not apply: {reason}\n"
            f"  Methods that apply: {', '.join(applicable_methods(case))}."
        )


def _derivations(case: Case, names: Sequence[str]) -> tuple[Derivation, ...]:
    if case.problem.grid:
        # Where virtual work applies to a grid, the force method takes the very same steps, so they are worked once.
        return (replace(method_named("force").derive(case), method=names[0]),)
    return tuple(method_named(name).derive(case) for name in names)


def _by_load_case(whole: Case, method: str) -> list[Step]:
    """Each case is worked by the method of the whole, where that applies to it."""
    problem, cases = whole.problem, []
    for name in (each.name for each in problem.cases):
        try:
            case = Case.of(combining.alone(whole, name))
        except InputError as error:
            mistakes = (replace(each, cause=f"in the load case `{name}`, {each.cause}") for each in error.mistakes)
            raise InputError(mistakes) from None
        own = method_named(fitting_method(case) if objection(case, method) else method)
        cases.append(combining.case_worked(name, case, own.derive(case)))
    if not cases:
        return []
    cases, sums = combining.without_repeats(cases), list[combining.Combined]()
    for each in problem.combinations:
        step = combining.combined(each, cases, is_first=not sums)
        sums.append(replace(step, searches=_peaks(problem, step.response)))
    return [*cases, *sums, combining.governing(cases, sums)]


def _peaks(problem: Problem, response: Response) -> tuple[Searching, ...]:
    """The largest moments and deflections of `find`. The deflection of a whole beam is sought member by member."""
    searches = [each for each in problem.searches if each.kind != "contraflexure"]
    members = problem.structure.flexural if problem.largest_deflection else ()
    searches += [Search("max deflection", f"max deflection in {each.name}", each.name) for each in members]
    if not searches:
        return ()
    from derive.methods.asked.searches import searched

    distinct = {(each.kind, each.member): each for each in searches}
    return tuple(searched(response, each, is_determinate=False) for each in distinct.values())


def _warned_of_open_places(worked: Worked) -> Worked:
    problem = worked.problem
    names = [step.search.name for step in worked.searches if step.places is None]
    names += ["max deflection"] if problem.largest_deflection and worked.is_loaded and not worked.largest else []
    for name in names:
        cause = f"`{name}` is left open: it depends on the relative sizes of the symbols, or on too steep a taper"
        problem = problem.warned(cause, "Give the symbols `values`, or ask for a point, as in `AB.M at 2`.", "find")
    return replace(worked, problem=problem) if names else worked


def _asked(case: Case, derivation: Derivation) -> list[Step]:
    """The forces and searches of `find`."""
    problem, response, is_determinate = case.problem, derivation.response, not case.classification.static
    steps: list[Step] = [*force_steps(response.forces, problem.find_forces, is_determinate)]
    if problem.searches:
        from derive.methods.asked.citing import citing
        from derive.methods.asked.searches import searched

        steps += citing((searched(response, search, is_determinate) for search in problem.searches), derivation)
    return steps


def _largest_deflection(problem: Problem, derivations: Sequence[Derivation]) -> list[Step]:
    """The step that finds it, unless a method has one of its own."""
    response = derivations[0].response
    if reason := unless_one_beam(response.structure):
        remedy = "Name a member or a point, as in `find: [max deflection in AB, B.dy]`."
        raise InputError.of(f"the largest deflection is found only for beams: {reason}", remedy, "find")
    if any(isinstance(step, LargestDeflection | Undecided) for each in derivations for step in each.steps):
        return []
    return [largest_deflection(response, problem.finds) or Undecided()]


def _near_mechanism(case: Case, response: Response) -> list[Mistake]:
    """A load that moves may stand anywhere, so it is tried with a different force on every free node."""
    found, problem = near_mechanism(response.forces, case.equilibrium), case.problem
    if found or not problem.travels:
        return found
    free = [node.name for node in case.structure.nodes if node.name not in case.structure.supports]
    if not free:
        return []
    trial = tuple(NodeForce(node, exact(7 + index)) for index, node in enumerate(free))
    loaded = replace(case, problem=Problem(case.structure, trial), loading=Loading(case.structure, trial))
    return near_mechanism(method_named("force").derive(loaded).response.forces, case.equilibrium)


def _supplement(case: Case) -> Supplement:
    problem = case.problem
    if not problem.travels:
        return Supplement()
    from derive.methods.influence import supplement

    return supplement(case)
