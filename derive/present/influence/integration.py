"""The two integrations that give a released structure's deflection, and their constants."""

from derive.document import Chain, Table, Text, _, maths
from derive.methods.influence.integration import IntegratedPath, PathCondition, Side
from derive.notation.expressions import joined
from derive.present.double_integration import substitutions
from derive.present.influence.ordinates import limits, place, scaled
from derive.present.page import Contents, Page


def integration(page: Page, work: IntegratedPath, opening: Text) -> Contents:
    """`opening` names the movement at the release."""
    if any(each.part.reach.member.along.x != 1 for each in work.lengths):
        yield _("On each member, $m$ is multiplied by the cosine of the angle between its $x$ and the right.")
    for each in work.lengths:
        reach, (first, second) = each.part.reach, map(page.formula, each.constants)
        yield _("On {member}, for $x$ from {limits},", member=page.label(reach.member.name), limits=limits(page, reach))
        chains = []
        constants: list[list[str]] = [[], [first], [f"{first}x", second]]
        for times, curve in enumerate((each.curvature, each.once, each.twice)):
            terms = [page.n.guarded.polynomial(curve, None)] * bool(curve) + constants[times]
            name = r"\delta" + "'" * (2 - times) + f"_{{{each.number}}}"
            chains.append(Chain(scaled(page, work.scale, name), (joined(terms) or "0",)))
        yield page.working(chains, columns=1)
    yield _("Each constant needs a condition:")
    rows = []
    for number, condition in enumerate(work.conditions, 1):
        right = ["-" * (condition.sense < 0) + _at(page, condition, condition.other)] if condition.other else []
        right += [page.n.slashed.number(condition.value)] if condition.value or not right else []
        stated = maths(f"{_at(page, condition, condition.side)} = {joined(right)}")
        equation = maths(str(page.fv.equation(condition.equation(work.scale), constant_first=True)))
        rows.append([Text((f"({number})",)), _meaning(page, condition, opening), stated, equation])
    yield Table([Text(), _("Condition"), Text(), _("Equation")], rows, "rl")
    yield from substitutions(page, work.constants)


def _at(page: Page, condition: PathCondition, side: Side) -> str:
    return r"\delta" + "'" * condition.is_slope + f"_{{{side.bent.number}}}({page.n.slashed.number(side.x)})"


def _meaning(page: Page, condition: PathCondition, opening: Text) -> Text:
    node = place(page, condition.side.member, condition.side.x, in_table=True)
    if condition.reason == "release":
        return opening
    if condition.reason == "joint":
        return _("the rise at {node}, by virtual work", node=node)
    if condition.other:
        both = _("same deflection at {node}", node=node), _("same slope at {node}", node=node)
    elif condition.value:
        return _("deflection of support {node}", node=node)
    else:
        both = _("no deflection at {node}", node=node), _("no slope at {node}", node=node)
    return both[condition.is_slope]
