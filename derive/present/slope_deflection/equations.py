"""The unknowns, the end moments in terms of them, and the equations of equilibrium."""

from collections.abc import Sequence

from derive.document import Chain, Display, Heading, Paragraph, Text, Working, _, maths, plural
from derive.methods.end_moments.frame import Joint
from derive.methods.end_moments.sway_work import SwayWork, are_columns
from derive.methods.slope_deflection.steps import Chosen, EndEquation, EndEquations, Equilibrium, EquilibriumEquation
from derive.notation.expressions import joined
from derive.present import phrases
from derive.present.end_moments.chains import decimal_if_tapered
from derive.present.page import Contents, Page, presents
from derive.steps import ANGLE, MOMENT, RIGIDITY, Name
from derive.steps.terms import Sum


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
        yield Display(rf"M_{{NF}} = \frac{{2EI}}{{L}}\,(2\theta_N + \theta_F - 3\psi) + {fixed}{stop}")
    if step.kinds["modified"]:
        alone = _("Where the moment at the far end $F$ is known, that at the near end $N$ is")
        yield _("and where the far end's moment is known,") if step.kinds["general"] else alone
        yield Display(rf"M_{{NF}} = \frac{{3EI}}{{L}}\,(\theta_N - \psi) + {fixed},")
        yield _("in which the fixed-end moment is that of a propped member.")
    if step.kinds["varying"]:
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
    else:
        yield Paragraph()
    yield _("End by end,") if len(step.equations) > 1 else _("Here")
    yield Working([_end_moment(page, each) for each in step.equations], 1)


def _end_moment(page: Page, equation: EndEquation) -> Chain:
    term, form = equation.written, equation.form
    is_sum = isinstance(term, Sum)
    written = joined([page.f.term(term.parts[0]), page.fv.term(term.parts[1])]) if is_sum else page.f.term(term)
    collected = page.fv.linear(form) if form.coefficients else page.n.quantity(equation.value, MOMENT)
    rights = (collected,) if page.is_brief or written == collected else (written, collected)
    return Chain(page.formula(equation.name), rights)


@presents(Equilibrium)
def equilibrium(step: Equilibrium, page: Page) -> Contents:
    page = decimal_if_tapered(page)
    yield Heading(_("Equilibrium"))
    if joints := [each.about for each in step.joints if isinstance(each.about, Joint)]:
        yield from (_at_joints(page, joints), _as_written(page, step.joints))
    if works := [each.about for each in step.sways if isinstance(each.about, SwayWork)]:
        yield from _by_shear(page, works, step) if all(work.is_shear for work in works) else _by_work(page, works)
        yield _as_written(page, step.sways)
    equations = step.stated_equations()
    if len(equations) <= (1 if page.is_brief else 3):
        changed = plural(
            "Putting in the end moments, and changing the sign of the sway equation, gives",
            "Putting in the end moments, and changing the sign of the sway equations, gives",
            len(works),
        )
        yield changed if works else _("Putting in the end moments gives")
        yield page.working(equations, 1, valued=True)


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
    yield _("The total is zero,")
    yield Display(r"\sum (M_{NF} + M_{FN})\,\psi + \sum P\,u = 0,")
    yield _("which here reads")


def _by_shear(page: Page, works: Sequence[SwayWork], step: Equilibrium) -> Contents:
    sway, nodes = works[0].sway, phrases.names(page, works[0].sway.moves)
    part = _("joint {node}", node=nodes) if len(sway.moves) == 1 else _("the part that joins {nodes}", nodes=nodes)
    if len(works) > 1 and are_columns(works):
        yield _("Each sway has a shear equation: the horizontal forces on its floor balance.")
    elif len(works) > 1:
        yield _("Each sway has a shear equation: on the part that moves, the forces along the sway balance.")
    elif sway.freedom.component == "dx":
        yield _("The shear equation says that the horizontal forces on {part} balance.", part=part)
    else:
        yield _("The shear equation says that the vertical forces on {part} balance.", part=part)
    member = _("each column") if are_columns(works) else _("each member whose chord turns")
    force = _("a force $(M_{NF} + M_{FN})/L$")
    if any(each in step.frame.loading.loaded for work in works for each in work.members):
        force = _("a force $(M_{NF} + M_{FN})/L$, plus the simple-span reaction of any load on it")
    slots = {"member": member, "force": force}
    if any(work.springs for work in works):
        yield _(
            "{Member} contributes, through its shear, {force}, and a spring pulls back with $k$ times its stretch:",
            **slots,
        )
    else:
        yield _("{Member} contributes, through its shear, {force}:", **slots)


def _as_written(page: Page, equations: Sequence[EquilibriumEquation]) -> Working:
    chains = []
    for each in equations:
        note = phrases.bracketed(page.maths(each.unknown))
        if isinstance(each.about, Joint):
            node = page.label(each.about.node)
            note = _("(hinge {node})", node=node) if each.about.is_hinge else _("(joint {node})", node=node)
        chains.append(Chain("", (f"{page.f.term(each.written)} = 0",), note if len(equations) > 1 else Text()))
    return Working(chains, 2)
