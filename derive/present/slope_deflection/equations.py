"""The unknowns, the end moments in terms of them, and the equations of equilibrium."""

from collections.abc import Sequence
from dataclasses import replace

from derive.document import (
    Beside,
    Chain,
    Content,
    Display,
    Figures,
    Heading,
    Paragraph,
    Text,
    Working,
    _,
    blocks_of,
    maths,
    plural,
    standing,
)
from derive.figures.methods import sway_bodies
from derive.methods.end_moments.frame import Frame, Joint
from derive.methods.end_moments.sway_bodies import BodyBalance, sway_body
from derive.methods.end_moments.sway_work import SwayWork
from derive.methods.slope_deflection.steps import Chosen, EndEquation, EndEquations, Equilibrium, EquilibriumEquation
from derive.model import End
from derive.notation.expressions import joined
from derive.present import phrases
from derive.present.elimination import carried
from derive.present.end_moments.chains import by_formula, decimal_if_tapered
from derive.present.end_moments.sway_bodies import cut_free, summed, turning_joints, why_virtual_work
from derive.present.formulas import Formulas
from derive.present.page import Contents, Page, presents
from derive.steps import ANGLE, MOMENT, RIGIDITY, Name
from derive.steps.sums import added
from derive.steps.terms import Sum

MOST_JOINTS = 4  # drawn, unless the detail is full


@presents(Chosen)
def unknowns(step: Chosen, page: Page) -> Contents:
    frame = step.frame
    turns, sways = [joint.name for joint in frame.free], frame.sway_names
    if not (frame.members or turns or sways):
        return
    yield Heading(_("Unknowns"))
    walls = [joint for joint in frame.joints if joint.is_fixed and joint.ends]
    if still := [joint.node for joint in walls if not joint.ground]:
        at = phrases.names(page, still)
        yield plural("The support at {at} does not turn.", "The supports at {at} do not turn.", len(still), at=at)
    for joint in (each for each in walls if each.ground):
        angle = maths(f"{page.formula(joint.name)} = {page.n.slashed.with_unit(joint.ground, ANGLE)}")
        yield _("The support at {node} turns by the given {angle}.", node=page.label(joint.node), angle=angle)
    if frame.tied:
        yield plural(
            "The joint {at} turns with a rigid member, so its rotation is no unknown.",
            "The joints {at} turn with a rigid member, so their rotations are no unknowns.",
            len(frame.tied),
            at=phrases.names(page, (joint.node for joint in frame.tied)),
        )
    if count := len(frame.pinned):
        at = phrases.names(page, dict.fromkeys(joint.node for joint in frame.pinned))
        known = plural("the end moment at {at} is zero", "the end moments at {at} are zero", count, at=at)
        if any(joint.moment for joint in frame.pinned):
            known = plural(
                "the end moment at {at} is known from statics",
                "the end moments at {at} are known from statics",
                count,
                at=at,
            )
        yield plural(
            "{Known}, so the modified equation applies, and the rotation there is not needed.",
            "{Known}, so the modified equation applies, and the rotations there are not needed.",
            count,
            known=known,
        )
    names = phrases.shortened([*map(page.maths, turns)], 10)
    rotations = plural(
        "the rotation {names}, clockwise positive", "the rotations {names}, clockwise positive", len(turns), names=names
    )
    names = phrases.shortened([*map(page.maths, sways)], 10)
    moves = plural("the sway {names}", "the sways {names}", len(sways), names=names)
    if page.structure.kind == "beam":
        moves = plural("the translation {names}", "the translations {names}", len(sways), names=names)
    if turns and sways:
        yield _("The unknowns are {rotations}, and {sways}.", rotations=rotations, sways=moves)
    elif count := len(turns + sways):
        yield plural("The unknown is {names}.", "The unknowns are {names}.", count, names=rotations if turns else moves)
    else:
        yield _("No unknown is left, and the end moments can be written down at once.")


@presents(EndEquations)
def end_equations(step: EndEquations, page: Page) -> Contents:
    page, motion, fixed = decimal_if_tapered(page), step.frame.kinematics, page.formula(Name("FEM", "NF"))
    yield Heading(_("Slope-deflection equations"))
    if step.kinds["general"]:
        yield _("The moment at the near end $N$ of a member with far end $F$ is")
        stop = "," if step.kinds["modified"] else "."
        yield Display(page.n.general(r"M_{NF} = \frac{2EI}{L}\,(2\theta_N + \theta_F - 3\psi) + ") + fixed + stop)
    if step.kinds["modified"]:
        alone = _("Where the moment at the far end $F$ is known, that at the near end $N$ is")
        yield _("and where the far end's moment is known,") if step.kinds["general"] else alone
        yield Display(page.n.general(r"M_{NF} = \frac{3EI}{L}\,(\theta_N - \psi) + ") + f"{fixed},")
        yield _("in which the fixed-end moment is that of a propped member.")
    if step.frame.guided:
        yield _(
            r"Where an end slides, the shear is known. Eliminating $\psi$ with it leaves, at near end $N$ and far $F$,"
        )
        yield Display(page.n.general(r"M_{NF} = \frac{EI}{L}\,(\theta_N - \theta_F) + ") + f"{fixed},")
        yield _("in which the fixed-end moment is that of a member with a sliding end.")
    if step.kinds["varying"]:
        if page.structure.joint_springs:
            yield _("For a member whose constants were found above, with near end $N$ and far end $F$,")
        else:
            yield _("For a non-prismatic member with near end $N$ and far end $F$,")
        yield Display(r"M_{NF} = K_{NF}\bigl[\theta_N + C_{NF}\,\theta_F - (1 + C_{NF})\,\psi\bigr] + " + f"{fixed}.")
        if step.frame.known:
            yield _(
                "If its far end's moment is known, the stiffness is $K_{NF}(1 - C_{NF}C_{FN})$ and the bracket is "
                r"$\theta_N - \psi$."
            )
    turns = motion.imposed.chords or any(sway.chords for sway in motion.sways)
    yield Paragraph() if turns else _(r"No chord turns, so $\psi = 0$.")
    number = page.n.valued(step.scale)
    if number != step.scale and any(each.form.constant.symbols for each in step.equations):
        value = maths(f"{page.n.exact(step.scale)} = {page.n.guarded.with_unit(number, RIGIDITY)}")
        yield _("The terms that come from imposed movements are known, so put {value} into them.", value=value)
    yield _("End by end,") if len(step.equations) > 1 else _("Here")
    fuller = carried(page, step.system)
    yield Working([_end_moment(fuller if each.form.coefficients else page, each) for each in step.equations], 2)


def _end_moment(page: Page, equation: EndEquation) -> Chain:
    term, form = equation.written, equation.form
    collected = page.fv.linear(form) if form.coefficients else page.n.quantity(equation.value, MOMENT)

    def chain(f: Formulas) -> Chain:
        first, *held = term.parts if isinstance(term, Sum) else [term]
        # With a spring at a joint, EI is no factor of the stiffness, so it takes its number.
        written = joined(
            [
                replace(f, valued=bool(page.structure.joint_springs)).term(first),
                *map(replace(f, valued=True).term, held),
            ]
        )
        rights = (collected,) if page.is_brief or written == collected else (written, collected)
        return Chain(page.formula(equation.name), rights)

    return page.f.with_enough_figures(chain)


@presents(Equilibrium)
def equilibrium(step: Equilibrium, page: Page) -> Contents:
    page = decimal_if_tapered(page)
    equations = step.stated_equations()
    fuller = carried(page, equations)
    sums = Formulas(fuller.n.guarded)  # their terms add up to the numbers of the system
    yield Heading(_("Equilibrium"))
    if joints := [each.about for each in step.joints if isinstance(each.about, Joint)]:
        balance: list[Content] = [_at_joints(page, joints), _as_written(page, sums, step.joints, len(joints) > 1)]
        if not page.is_brief:
            yield standing(_("An end moment is clockwise on its member, so it acts anticlockwise on the joint."))
            yield standing(_("The forces pass through the joint, and are not drawn."))
            drawn = joints if page.is_full else joints[:MOST_JOINTS]
            drawings = [sway_bodies.joint(step.frame, each, page.n) for each in drawn]
            balance = [Beside(drawings, blocks_of(balance))] if len(joints) == 1 else [Figures.of(*drawings), *balance]
        yield from balance
    yield from _along_sways(page, sums, step)
    if len(equations) == 1 and not step.sways:
        yield _("Putting in the end moments gives {equation}.", equation=maths(str(fuller.fv.equation(equations[0]))))
    elif len(equations) <= (1 if page.is_brief else 3):
        changed = plural(
            "Putting in the end moments, and changing the sign of the sway equation, gives",
            "Putting in the end moments, and changing the sign of the sway equations, gives",
            len(step.sways),
        )
        yield changed if step.sways else _("Putting in the end moments gives")
        yield fuller.working(equations, 1, valued=True)


def _at_joints(page: Page, joints: Sequence[Joint]) -> Text:
    at = _("joint {node}", node=page.label(joints[0].node)) if len(joints) == 1 else _("each joint that turns")
    has_spring, has_couple = any(joint.spring for joint in joints), any(joint.couple for joint in joints)
    if has_spring and has_couple:
        return _(
            r"At {joint}, the end moments, with the moment $k_r\theta$ of a spring and less any clockwise couple on "
            "the joint, add up to zero:",
            joint=at,
        )
    if has_spring:
        return _(r"At {joint}, the end moments, with the moment $k_r\theta$ of a spring, add up to zero:", joint=at)
    if has_couple:
        return _("At {joint}, the end moments, less any clockwise couple on the joint, add up to zero:", joint=at)
    return _("At {joint}, the end moments add up to zero:", joint=at)


def _by_work(page: Page, works: Sequence[SwayWork]) -> Contents:
    yield plural(
        r"For the sway, put a pin at every joint and give {structure} that movement with $\Delta = 1$.",
        r"For each sway, put a pin at every joint and give {structure} that movement with $\Delta = 1$.",
        len(works),
        structure=phrases.structure(page),
    )
    yield _(
        r"Each end moment works through its chord's rotation $\psi$, and {load} through its own movement $u$.",
        load=_("each load or spring force $P$") if any(work.springs for work in works) else _("each load $P$"),
    )
    yield turning_joints(works)
    yield _("The total is zero,")
    joints = r" - \sum\theta\sum M" * any(work.joints for work in works)
    yield Display(r"\sum (M_{NF} + M_{FN})\,\psi" + joints + r" + \sum P\,u = 0,")
    yield _("which here reads")


def _along_sways(page: Page, sums: Formulas, step: Equilibrium) -> Contents:
    frame, drawn, are_several = step.frame, set[End](), len(step.sways) > 1
    alike, by_work, works = [], [], []
    for each in step.sways:
        assert isinstance(each.about, SwayWork)
        if each.balance:
            yield from cut_free(page, frame, each.balance.body, drawn)
            yield from _balanced(page, sums, frame, each.balance)
            if each.balance.shears or each.balance.body.rate != 1:
                yield _as_written(page, sums, [each], are_several)
        elif sway_body(frame, each.about.sway):
            alike.append(each)
        else:
            by_work.append(each)
            works.append(each.about)
    if alike:
        yield plural("In the same way, the other sway gives", "In the same way, the other sways give", len(alike))
        yield _as_written(page, sums, alike, are_several)
    if by_work:
        yield Paragraph(why_virtual_work(page, [each.unknown for each in by_work]))
        yield from (*_by_work(page, works), _as_written(page, sums, by_work, are_several))


def _balanced(page: Page, sums: Formulas, frame: Frame, balance: BodyBalance) -> Contents:
    body, forces = balance.body, summed(page, frame, balance.body)
    if balance.shears:
        yield page.working([by_formula(page, line) for line in balance.shears])
    if body.sway.slide:
        yield _("It must be zero:")
        yield Working([Chain("", (f"{sums.term(added(balance.terms))} = 0",))])
        yield _("With the shear put in, this is")
        return
    if any(spring.node in body.sway.moves for spring in frame.springs):
        yield _("A spring pulls back with $k$ times its stretch.")
    yield _("On the free body, {forces} add up to zero:", forces=forces)
    yield Working([Chain("", (f"{sums.term(added(balance.terms))} = 0",))])
    if body.rate != 1:
        divisor = maths(sums.n.number(1 / body.rate))
        put_in = _("With the shears put in, and divided by {divisor}, this is", divisor=divisor)
        yield put_in if balance.shears else _("Divided by {divisor}, this is", divisor=divisor)
    elif balance.shears:
        yield plural("With the shear put in, this is", "With the shears put in, this is", len(balance.shears))


def _as_written(page: Page, sums: Formulas, equations: Sequence[EquilibriumEquation], with_notes: bool) -> Working:
    chains = []
    for each in equations:
        note = phrases.bracketed(page.maths(each.unknown))
        if isinstance(each.about, Joint):
            node = page.label(each.about.node)
            note = _("(hinge {node})", node=node) if each.about.is_hinge else _("(joint {node})", node=node)
        chains.append(Chain("", (f"{sums.term(each.written)} = 0",), note if with_notes else Text()))
    return Working(chains, 2)
