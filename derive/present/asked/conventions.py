"""What a task, a paper and the box of answers must say for each request of `find` to have one answer."""

from __future__ import annotations

from collections.abc import Sequence

from derive.document import Text, _
from derive.mechanics.grillage import Grillage
from derive.mechanics.loading import Loading
from derive.methods.asked.forces import cut_at, jump
from derive.methods.solution.worked import Worked
from derive.model import FindForce, Member, Problem, Reaction, SectionForce
from derive.present.page import Contents, Page, part
from derive.steps import Name


def beyond_the_usual(problem: Problem) -> list[FindForce]:
    """Without the reactions and bar forces, which every task asks for."""

    def is_usual(force: Reaction | SectionForce) -> bool:
        if isinstance(force, Reaction):
            return problem.structure.restraint(force.node, force.component) is not None
        return force.at is None and problem.structure.member(force.member).is_bar

    return [find for find in problem.find_forces if not is_usual(find.force)]


@part("asked/conventions")
def conventions(page: Page) -> Contents:
    """For an exam paper."""
    problem = page.problem
    sections = [find.force for find in problem.find_forces if isinstance(find.force, SectionForce)]
    peaks = [search for search in problem.searches if search.kind == "max moment"]
    names = [force.member for force in sections if force.component != "N"]
    for search in peaks:
        names += [search.member] if search.member else [member.name for member in page.structure.flexural]
    if names:
        yield moment_sign(page, list(map(page.structure.member, dict.fromkeys(names))))
    if any(force.component == "V" for force in sections):
        yield _("Shear is positive where the moment rises along the member.")
    for letter, node in _on_loads(page):
        yield _("Take the section {section} just beside its load, on the side of {node}.", section=letter, node=node)
    if peaks:
        name = page.maths(Name("M", "", "max"))
        yield _("The largest moment, {name}, is the one of greatest size, with its sign.", name=name)
    if problem.searches:
        yield _("Give each place as a distance along its member from the node named first.")


@part("asked/notes")
def notes(page: Page, worked: Worked) -> Contents:
    """For the box of answers."""
    if not (worked.asked_results or (worked.searches and worked.is_loaded)):
        return
    for letter, node in _on_loads(page):
        yield _(
            "At {section}, the mark $-$ is for the side of the load towards {node}, and $+$ for the other.",
            section=letter,
            node=node,
        )
    for member in (step.search.member for step in worked.searches if step.places == []):
        if member:
            yield _("There is no point of contraflexure in {member}.", member=page.label(member))
        else:
            yield _("There is no point of contraflexure.")


def moment_sign(page: Page, members: Sequence[Member]) -> Text:
    if page.problem.grid or all(member.along.x.sign() == 1 for member in members):
        return _("A sagging moment is positive.")
    if len(members) > 1:
        return _(
            "A positive moment puts in tension the side of a member that is on the right, "
            "going from the node named first to the other."
        )
    name, first, second = map(page.label, (members[0].name, *members[0].nodes))
    return _(
        "A positive moment in {member} puts in tension the side that is on the right, going from {first} to {second}.",
        member=name,
        first=first,
        second=second,
    )


def _on_loads(page: Page) -> list[tuple[Text, Text]]:
    """The letter of each section at which an asked force jumps, and the node on the side that counts."""
    problem, found = page.problem, dict[str, str]()
    for find in problem.find_forces:
        if isinstance(force := find.force, SectionForce) and force.at is not None:
            loading = Loading(problem.structure, problem.loads)
            if problem.grid:
                loading = Loading(Grillage.of(problem.structure, problem.grid), problem.grid.loads)
            cut = cut_at(loading, force.member, force.at)
            found |= {find.point: cut.member.first.name} if jump(loading, cut, force.component).value else {}
    return [(page.label(letter), page.label(node)) for letter, node in found.items()]
