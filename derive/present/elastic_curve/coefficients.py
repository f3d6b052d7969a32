"""The force method's displacements of a primary beam, by the conjugate beam or by moment-area."""

from __future__ import annotations

from derive.document import Figures, Heading, _, listed, maths, plural, standing
from derive.figures.methods import conjugate, elastic
from derive.figures.methods.areas import by_parts
from derive.methods.elastic_curve.coefficients import BeamCoefficients, PrimaryState
from derive.methods.moment_area.tangents import Tangents
from derive.present import conjugate_beam, moment_area, phrases
from derive.present.elastic_curve.areas import explained, tabulated
from derive.present.elastic_curve.phrases import letters, working
from derive.present.force.phrases import gap
from derive.present.page import Contents, Page, presents
from derive.steps import Name

MOST_NAMED, MOST_WORKED = 4, 3  # redundants


@presents(BeamCoefficients)
def coefficients(step: BeamCoefficients, page: Page) -> Contents:
    count, gaps = len(step.releases), listed(gap(page, release.redundant) for release in step.releases)
    gaps = gaps if count <= MOST_NAMED else _("the movements at the releases")
    yield Heading(_("Displacements of the primary beam"))
    yield plural("The redundant works on {gaps}.", "The redundants work on {gaps}.", count, gaps=gaps)
    yield plural(
        "This is found by {method}, under the loads and then under a unit redundant.",
        "These are found by {method}, under the loads and then under each unit redundant.",
        count,
        method=phrases.method(step.way),
    )
    yield standing(
        _("Deflections are positive upwards and rotations clockwise, and $M/EI$ is drawn with sagging upwards.")
    )
    if not isinstance(work := step.states[0].work, Tangents):
        yield _(
            "Loaded with $M/EI$, the conjugate of the primary beam has the deflection as its moment, "
            r"$\Delta = M'$, and the slope as its shear, $\theta = -V'$."
        )
        yield from conjugate_beam.counterparts(page, work.load.supports, is_one_loading=False)
    else:
        yield from moment_area.theorems()
    for state, release in zip(step.states, (None, *step.releases), strict=True):
        unit = release and maths(f"{page.formula(release.variable.name)} = 1")
        yield Heading(_("Under {load}", load=unit) if unit else _("Under the loads"), "topic")
        bends = state.areas.parts or state.given.moved or any(line.result for line in state.lines)
        if state.mirrored == len(state.coefficients):
            yield _("This is the mirror image of an earlier case, so")
            yield page.working(state.coefficients)
            continue
        if not bends or page.is_brief or (state.number > MOST_WORKED and not page.is_full):
            yield _("The same steps give") if bends else _("The primary beam does not bend.")
            yield page.working(line.alone for line in state.coefficients)
            continue
        yield from _worked(page, state)
        if state.mirrored:
            yield _("Symmetry gives a movement from its mirror image.")
        if release and release.is_spring:
            yield plural(
                "At the release, with the spring's own $1/k$ added:",
                "At the releases, with the spring's own $1/k$ added:",
                count,
            )
        else:
            yield plural("At the release:", "At the releases:", count)
        yield working(page, state.lines + state.coefficients)
    if count > 1:
        d = page.formula(Name("flexibility"))
        symmetry = maths(f"{d}_{{ij}} = {d}_{{ji}}")
        yield _("By Maxwell's reciprocal theorem, {symmetry} gives the other coefficients.", symmetry=symmetry)


def _worked(page: Page, state: PrimaryState) -> Contents:
    n, work = page.n, state.work
    if state.areas.parts:
        yield from () if state.number else explained(page, state.areas)
        yield letters(page, state.areas.beam)
        yield Figures.of(by_parts(state.areas, n) if isinstance(work, Tangents) else conjugate.loaded(work.load, n))
        yield from tabulated(page, state.areas)
    if state.given.moved:
        yield _("The springs give way by their reactions over their stiffnesses:")
        yield working(page, state.given.moved, 2)
    if not isinstance(work, Tangents):
        yield from conjugate_beam.equilibrium(page, work, with_figure=not state.number or page.is_full)
    else:
        if state.areas.parts:
            yield Figures.of(elastic.tangents(work, work.printed + state.lines, n))
        yield from moment_area.references(page, work)
