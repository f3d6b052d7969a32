"""A book's examples, exercises and figures."""

from collections.abc import Collection
from dataclasses import replace
from typing import assert_never

from derive.document import Figures, Text, _, typed
from derive.document.text import SPACE
from derive.figures.diagrams import deflected, force_diagrams
from derive.figures.structure import free_body
from derive.figures.toolkit.drawing import Drawing
from derive.mechanics.classification import Classification
from derive.methods.solution.classifying import Mechanism
from derive.methods.solution.standard_steps import Check, Classified, Diagrams
from derive.methods.solution.worked import Worked
from derive.model.book import Item
from derive.present import phrases
from derive.present.page import Contents, Page, part
from derive.present.particulars import drawn_for, open_senses
from derive.present.solution.answers import answers
from derive.present.solution.classification import classified, mechanism, motion
from derive.present.solution.statement import drawing, statement

OPTIONAL = {"classification": Classified, "diagrams": Diagrams, "check": Check}
WHOLE, HALF, BESIDE_TEXT = 6.3, 3.1, 3.5  # inches of the line


def without(worked: Worked, names: Collection[str]) -> Worked:
    kinds = tuple(OPTIONAL[name] for name in names)
    opening, closing, others = (
        tuple(step for step in steps if not isinstance(step, kinds))
        for steps in (worked.opening, worked.closing, worked.supplement.steps)
    )
    return replace(worked, opening=opening, closing=closing, supplement=replace(worked.supplement, steps=others))


def figure(page: Page, item: Item, worked: Worked | None) -> Drawing:
    """A small structure takes half the line, so that two can stand side by side."""
    structure, n = page.structure, page.n
    if item.show == "structure" or worked is None:
        return drawing(page.problem, n)
    room = HALF if len(structure.members) <= (2 if structure.kind == "beam" else 3) else WHOLE
    match item.show:
        case "reactions":
            return free_body.whole(worked.response.forces, n)
        case "deflected":
            return deflected.shape(worked.response, n, room, finds=page.problem.finds)
        case "moment" | "shear":
            forces, title = worked.response.forces, None if n.units else ""
            return force_diagrams.diagram(forces, "M" if item.show == "moment" else "V", n, room, title=title)
        case _:
            assert_never(item.show)


def figure_note(page: Page, item: Item, worked: Worked) -> Text:
    """What a figure of results takes for granted, since no solution around it says so."""
    forces = worked.response.forces
    shown = map(forces.reaction, page.structure.restraints if item.show == "reactions" else ())
    return phrases.bracketed(SPACE.join([drawn_for(page, forces.loading, is_caption=True), open_senses(page, shown)]))


def exercise(page: Page, worked: Worked, item: Item) -> Contents:
    return classifying(page, worked, question=True) if item.classify else statement(page, worked, drawn=False)


def exercise_figure(page: Page) -> Drawing:
    """A small one is drawn to stand beside its question."""
    problem, members = page.problem, page.structure.members
    if page.structure.kind == "beam":
        is_small = len(members) + len(problem.loads) <= 5 and all(member.is_prismatic for member in members)
        width = BESIDE_TEXT if is_small else WHOLE
    else:
        width = HALF if len(members) <= 9 else WHOLE
    return drawing(problem, page.n, WHOLE if problem.grid else width)


@part("book/classifying")
def classifying(page: Page, worked: Worked, question: bool = False) -> Contents:
    """On stability and determinacy alone: the `question`, or else the question with its figure and its answer."""
    if page.problem.statement:
        yield typed(page.problem.statement, "statement")
    else:
        yield _("Is {structure} shown stable?", structure=phrases.structure(page))
        yield _("If it is, find its degrees of static and kinematic indeterminacy. If not, show how it moves.")
    if not question:
        yield Figures.of(drawing(page.problem, page.n))
        for step in worked.opening:
            if isinstance(step, Mechanism):
                yield from mechanism(page, step, alone=True)
            elif isinstance(step, Classified):
                yield from classified(page, step, alone=True)


@part("book/answer")
def answer(page: Page, worked: Worked, item: Item) -> Contents:
    """For the back of the book."""
    c = worked.classification
    if not item.classify:
        yield from list(answers(page, worked, boxed=False)) or [_("The answer is a sketch.")]
    elif loose := next((step for step in worked.opening if isinstance(step, Mechanism)), None):
        yield _("Unstable: {motion}.", motion=motion(page, loose.movements))
    elif page.structure.rigid_members:
        yield from (_static(c), _("Kinematic degree {degree}.", degree=c.kinematic))
    elif c.sways == c.translations:
        yield from (_static(c), _("Kinematic degree {degree}.", degree=c.with_axial_strain))
    else:
        degrees = {"degree": c.with_axial_strain, "rigid": c.without_axial_strain}
        yield from (_static(c), _("Kinematic degree {degree}, or {rigid} without axial strain.", **degrees))


def _static(c: Classification) -> Text:
    slots = {"degree": c.static, "external": c.external, "internal": c.internal}
    if not c.static:
        return _("Stable and determinate.")
    if c.external and c.internal:
        return _("Stable and indeterminate to degree {degree} ({external} external, {internal} internal).", **slots)
    if c.external:
        return _("Stable and indeterminate to degree {degree} (external).", **slots)
    return _("Stable and indeterminate to degree {degree} (internal).", **slots)
