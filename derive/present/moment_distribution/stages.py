"""The distributions, with the structure held and then swayed, and what they add up to."""

from dataclasses import replace
from fractions import Fraction

from derive.document import Figures, Heading, MakeUp, _, listed, maths, plural, standing
from derive.figures.methods.sway import held
from derive.methods.moment_distribution.precision import Precision
from derive.methods.moment_distribution.steps import Combination, Distribution
from derive.present import phrases
from derive.present.end_moments.chains import abridged, decimal_if_tapered, equal_ends_joined, to_places
from derive.present.moment_distribution.holding import holding_forces
from derive.present.moment_distribution.tables import distribution_table, entry, superposed
from derive.present.page import Contents, Page, presents
from derive.steps import LENGTH


@presents(Distribution)
def distribution(step: Distribution, page: Page) -> Contents:
    page, plan, work = decimal_if_tapered(page), step.plan, step.work
    if plan.works:
        yield from _assumed_sway(step, page) if work.stage.number else _held(step, page)
    else:
        yield Heading(_("Distribution"))
    if not work.tables:
        yield _("No member has a fixed-end moment and no joint a couple, so there is nothing to distribute.")
    elif not plan.factors.sums:
        yield _("No joint is left to release, so the fixed-end moments need no distribution.")
    elif step.is_first:
        yield from _procedure(step, page)
    if plan.factors.sums or not plan.works:
        yield from (distribution_table(page, table, step.exact.get(table.unit)) for table in work.tables)
    if plan.works:
        yield from holding_forces(step, _rounded_to(page, step.precision))


def _held(step: Distribution, page: Page) -> Contents:
    motion, structure = step.plan.frame.kinematics, phrases.structure(page)
    forces = [line.name for line in step.work.holding if line.name]
    if not page.is_brief:
        yield MakeUp("room", 8 if page.structure.kind == "beam" else 15)
    yield Heading(_("{Structure} held against sway", structure=structure))
    yield plural(
        "First hold {structure} with a force {names} along the sway.",
        "First hold {structure} with the forces {names}, one along each sway.",
        len(forces),
        structure=structure,
        names=listed(map(page.maths, forces)),
    )
    yield _("Its end moments and shears are then marked $h$.")
    if motion.symmetry:
        yield plural(
            "It is the sum for the prop shown and its mirror image, if it has one.",
            "Each is the sum for the prop shown and its mirror image, if it has one.",
            len(forces),
        )
    if not page.is_brief:
        yield from (MakeUp("no break"), Figures.of(held(page.structure, page.problem.loads, motion, forces, page.n)))


def _assumed_sway(step: Distribution, page: Page) -> Contents:
    stage, others = step.work.stage, len(step.plan.works) - 1
    name, n = step.plan.frame.sway_names[stage.number - 1], page.n.guarded if stage.size.is_number else page.n
    yield Heading(_("An assumed sway {name}", name=page.maths(name)) if others else _("An assumed sway"))
    sway = maths(n.name(replace(name, upper="'")) + " = " + n.slashed.with_unit(stage.size, LENGTH))
    sway = _("{sway}, a size chosen to give round fixed-end moments", sway=sway) if stage.lines else sway
    if others:
        yield plural(
            "Take the loads off, lock the joints against turning, hold the other sway and impose {sway}.",
            "Take the loads off, lock the joints against turning, hold the other sways and impose {sway}.",
            others,
            sway=sway,
        )
    else:
        yield _("Take the loads off, lock the joints against turning and impose {sway}.", sway=sway)
    if stage.lines:
        if step.plan.works[stage.number - 1].joints:
            yield _(r"A joint of a rigid member is not locked, but turns with it by $\theta'$.")
        yield page.general(_(r"The ends of a member are then offset by $\delta = \psi L$:"))
        lines = {end: replace(abridged(page, line), guarded=True) for end, line in stage.lines.items()}
        precise = to_places(page, lines.values(), max((table.places for table in step.work.tables), default=0))
        yield page.working(equal_ends_joined(page, lines, precise.fv.chain), 2)


def _procedure(step: Distribution, page: Page) -> Contents:
    factors, tables, cycles = step.plan.factors, step.work.tables, page.settings.cycles
    table, by_turns = tables[0], page.settings.release == "one"
    if by_turns or len(factors.sums) > 1:
        yield _("Release the joints one at a time.") if by_turns else _("Release all the joints at once.")
        moment = _("each unbalanced moment")
    else:
        yield _("Release joint {node}.", node=page.label(next(iter(factors.sums)).node))
        moment = _("its unbalanced moment")
    if any(each.couples for each in tables):
        moment = _("{moment}, the sum of the end moments less the clockwise couple on the joint,", moment=moment)
    if table.carry_overs:
        yield standing(
            _(
                "{Moment} is reversed and shared out by the factors DF (Dist.), and {part} is carried over to a held "
                "far end (CO).",
                moment=moment,
                part=_("half of each share")
                if table.carries_halves
                else _("each share, times its carry-over factor COF,"),
            )
        )
    else:
        yield _("{Moment} is reversed and shared out by the factors DF (Dist.).", moment=moment)
    if factors.are_apart and (cycles != 1 or not table.carry_overs):
        yield _("Nothing comes back to a free joint, so one cycle is enough.")
    elif table.in_fractions:
        yield _("The table ends when nothing is left to distribute.")
    elif cycles:
        count = plural("{count} cycle", "{count} cycles", cycles, count=phrases.number(cycles))
        if table.cycles < cycles:
            yield _("The table stops after {cycles} at most, on a distribution.", cycles=count)
        else:
            yield _("The table stops after {cycles}, on a distribution.", cycles=count)
    elif table.cycles > 2:
        part = maths(entry(Fraction(step.precision.tolerance) * 100, 13, trimmed=True) + r"\%")
        yield _("The table ends on a distribution, once the shares are below {part} of the largest moment.", part=part)
    if not table.in_fractions:
        yield standing(
            _(
                "Every entry is rounded as it is written down; where a joint would then not balance, one share takes "
                "up the odd digit."
            )
        )
    if len(tables) > 1:
        yield _("The loads are independent, so each has a table of its own.")
    if any(column.far == "spring" and column.joint.ground for column in table.columns):
        yield _(r"A spring whose base turns by $\theta$ starts with the moment $-k_r\theta$.")


def _rounded_to(page: Page, precision: Precision) -> Page:
    """In decimals, to the figures that the holding forces and their multiples are rounded to."""
    if precision.in_fractions:
        return page
    printer = replace(page.n.printer, numeric=True, figures=precision.factor_places + 1, decimals=None)
    return replace(page, n=replace(page.n, printer=printer))


@presents(Combination)
def combination(step: Combination, page: Page) -> Contents:
    count, rounded, is_beam = (
        len(step.amounts.unknowns),
        _rounded_to(page, step.precision),
        page.structure.kind == "beam",
    )
    real = _("the real beam") if is_beam else _("the real frame")
    locked = _("the held beam") if is_beam else _("the held frame")
    results = [rounded.fv.chain(replace(x.alone if count > 2 else x, guarded=False)) for x in step.amounts.lines]
    yield Heading(plural("Removing the holding force", "Removing the holding forces", count))
    if count == 1:
        yield _(
            "Nothing holds {real} in this way, so add the multiple $c$ of the assumed sway for which $R + cR' = 0$:",
            real=real,
        )
        yield page.working([replace(results[0], rights=(r"-\frac{R}{R'}", *results[0].rights))])
        yield _(
            "The end moments are $M = M^h + cM'$, where $M^h$ belongs to {held} and $M'$ to the assumed sway.",
            held=locked,
        )
    else:
        yield _(
            "Nothing holds {real} in this way, so add multiples $c_j$ of the assumed sways for which every holding "
            r"force vanishes, $R_{i0} + \sum_j R_{ij}\,c_j = 0$:",
            real=real,
        )
        yield rounded.working(step.amounts.equations, 1, valued=True)
        yield from (_("The solution is"), page.working(results))
        yield _(
            r"The end moments are $M = M^h + \sum c_j M'_j$, where $M^h$ belongs to {held} and $M'_j$ to sway $j$.",
            held=locked,
        )
    if len(step.totals) > 1:
        yield _(
            "Each load has its own table, in which the numbers of an assumed sway are multiplied by that load's share "
            "of $c$."
        )
    yield from (superposed(page, step, total, rounded.n) for total in step.totals)
