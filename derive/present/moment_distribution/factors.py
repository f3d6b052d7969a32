"""Stiffnesses, and the shares that they give each end at a joint."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from functools import reduce

from derive.document import Heading, Paragraph, Table, Text, _, maths, plural, standing
from derive.exact import ONE, Exact
from derive.methods.moment_distribution.factors import Column, Key
from derive.methods.moment_distribution.multiples import symbolic_part
from derive.methods.moment_distribution.precision import Precision, as_fraction
from derive.methods.moment_distribution.stages import Plan
from derive.methods.moment_distribution.steps import Factored
from derive.model import End
from derive.notation import Notation
from derive.notation.decimals import decimal, rounded
from derive.notation.width import LINE, width
from derive.present import phrases
from derive.present.end_moments.chains import abridged, has_constants
from derive.present.moment_distribution.tables import end_label, entry
from derive.present.page import Contents, Page, presents
from derive.steps import Name

MOST_FIGURES = 15


@presents(Factored)
def factors(step: Factored, page: Page) -> Contents:
    plan, frame, fold = step.plan, step.plan.frame, step.plan.fold
    yield Heading(_("Stiffness and distribution factors"))
    slots = {"structure": phrases.structure(page)}
    if fold.sense > 0:
        yield _("{Structure} is symmetric and its loads are symmetric, so only the left half is worked.", **slots)
        yield _("A joint on the axis does not turn.") if 0 in fold.sides.values() else Paragraph()
    elif fold.sense:
        yield _("{Structure} is symmetric and its loads are antisymmetric, so only the left half is worked.", **slots)
        halved = _(
            "What lies on the axis belongs half to each side, so its stiffness and its moments are halved in the table."
        )
        yield halved if any(each.share != 1 for each in plan.factors.columns) else Paragraph()
    yield from _stiffnesses(page, plan)
    yield _table(page, plan, step.precision)
    shares = step.precision.shares(plan.factors)
    if any(shares[each.key] != step.precision.factor(each.factor) for each in plan.factors.columns):
        yield standing(_("The last digits are chosen so that the factors at each joint add up to one."))
    if walls := [joint.node for joint in frame.joints if joint.is_fixed and joint.ends]:
        yield _(r"A fixed support is never released, so $\mathrm{DF} = 0$ at {at}.", at=phrases.names(page, walls))
    if tied := [joint.node for joint in frame.tied if joint.ends]:
        yield _(
            r"A rigid member takes the whole of any unbalanced moment, so the others have $\mathrm{DF} = 0$ at {at}.",
            at=phrases.names(page, tied),
        )
    if frame.pinned:
        yield plural(
            r"The end at {at} has $\mathrm{DF} = 1$, but nothing is carried over to it.",
            r"The ends at {at} have $\mathrm{DF} = 1$, but nothing is carried over to them.",
            len(frame.pinned),
            at=phrases.names(page, dict.fromkeys(joint.node for joint in frame.pinned)),
        )
    if frame.hanging:
        yield _(r"An overhang has no stiffness, so its $\mathrm{DF}$ is $0$.")
    if plan.wanted:
        yield _("The factors depend on the symbols, so the tables use their given values.")


def _stiffnesses(page: Page, plan: Plan) -> Contents:
    yield standing(_("A joint shares out a moment in proportion to the stiffnesses $K$ that meet there."))
    columns, varying = [each for each in plan.factors.columns if each.lines], plan.fixed.constants
    prismatic = {each.far for each in columns if isinstance(each.key, End) and each.key.member not in varying}
    rules = {
        "fixed": _("$4EI/L$ if its far end is held"),
        "pinned": _("$3EI/L$ if the far end's moment is known"),
        "sliding": _("$EI/L$, with a carry-over factor of $-1$, if one of its ends slides"),
        "symmetric": _("$2EI/L$ if it crosses the axis, since its ends turn in opposite senses"),
        "antisymmetric": _("$6EI/L$ if it crosses the axis, since its ends turn alike"),
    }
    if used := [rule for far, rule in rules.items() if far in prismatic]:
        cases = reduce(lambda others, last: _("{others}, and {last}", others=others, last=last), used)
        yield _("A member has the stiffness {cases}.", cases=page.general(cases))
    if page.structure.joint_springs:
        yield _("A member whose constants were found above has that $K$, modified where its far end is not held.")
    elif varying and any(each.far not in ("fixed", "spring") for each in columns):
        yield _("A non-prismatic member has the $K$ found above, modified where its far end is not held.")
    elif varying:
        yield _("A non-prismatic member has the $K$ found above.")
    if any(each.far == "spring" for each in columns):
        yield _("A rotational spring takes its share like a member.")


def _table(page: Page, plan: Plan, precision: Precision) -> Table:
    n = page.n.decimal if has_constants(each.lines[0] for each in plan.factors.columns if each.lines) else page.n
    # A ratio needs significant figures, wherever the decimal point falls.
    shares, places = precision.shares(plan.factors), None if precision.in_fractions else precision.factor_places
    figures = _fewest_figures(plan, precision, shares)
    valued = n.numeric and bool(plan.wanted)
    sums = {joint: n.valued(line.result) if valued else line.result for joint, line in plan.factors.sums.items()}
    has_guard = any(whole.symbols for whole in sums.values())  # as in 0.2667EI
    n = replace(n, printer=replace(n.printer, figures=figures - (has_guard and n.numeric), decimals=None))
    rules: list[int] = []
    rows: list[list[Text]] = []
    for joint, whole in plan.factors.sums.items():
        rules += [len(rows)] if rows else []
        node, total = page.label(joint.node), maths(n.slashed.exact(sums[joint]))
        for each in (column for column in plan.factors.at[joint] if column.lines):
            stages = replace(page.f, n=n, valued=valued).chain(abridged(page, each.lines[0])).rights
            if len(stages) > 2 and width(" = ".join(stages)) > LINE / 2.5:
                stages = stages[0], stages[-1]
            ratios = _ratios(page, n, each, whole.result, precision, figures)
            share = maths(" = ".join(dict.fromkeys([*ratios, entry(shares[each.key], places, trimmed=True)])))
            carried = maths(entry(precision.factor(each.carry_over), places, trimmed=True))
            rows.append([node, end_label(page, each), maths(" = ".join(stages)), total, share, carried])
            node = total = Text()
    factor = maths(rf"{page.formula(Name('DF'))} = K/\sum K")
    header = [_("Joint"), _("End"), _("Stiffness $K$"), maths(r"\sum K"), factor, _("Carry-over")]
    return Table(header, rows, "cclclc", keep=2, rules=rules)


def _ratios(page: Page, n: Notation, column: Column, whole: Exact, precision: Precision, figures: int) -> list[str]:
    """The stages of a distribution factor before its last: a ratio, in symbols if that is short."""
    factor, is_worked = column.factor, not page.is_brief and column.factor != 1
    is_short = factor.size < 3 or factor.is_number
    stages = [_ratio(column.stiffness, whole, n)] if is_worked and is_short and not n.numeric else []
    if not n.numeric and factor.size < 12:
        stages.append(n.slashed.exact(factor))
    if is_worked and not stages:
        stages.append(_slashed(*(decimal(part, figures) for part in _numbers(column, whole, precision))))
    return stages


def _numbers(column: Column, whole: Exact, precision: Precision) -> list[Fraction]:
    """A stiffness and its joint's sum, without the symbols that they share."""
    parts = [column.stiffness, whole]
    parts = parts if column.factor.is_number else [part.subs(precision.multiples.values) for part in parts]
    return [as_fraction(part / symbolic_part(parts[1])) for part in parts]


def _fewest_figures(plan: Plan, precision: Precision, shares: Mapping[Key, Fraction]) -> int:
    """Of the stiffnesses, with which a calculator gives every share to its last place."""
    columns = [each for each in plan.factors.columns if each.lines]
    ratios = [(*_numbers(each, plan.factors.sums[each.joint].result, precision), shares[each.key]) for each in columns]
    for figures in range(precision.factor_places, MOST_FIGURES + precision.factor_places):
        misses = (Fraction(rounded(k, figures)) / Fraction(rounded(whole, figures)) - df for k, whole, df in ratios)
        if all(abs(miss) * 10**precision.factor_places <= 1 for miss in misses):
            break
    return figures


def _ratio(stiffness: Exact, whole: Exact, n: Notation) -> str:
    """Without the symbols that cancel, such as EI/L."""
    common = symbolic_part(whole) if (stiffness / whole).is_number else ONE
    return _slashed(*(n.slashed.exact(value / common) for value in (stiffness, whole)))


def _slashed(*parts: str) -> str:
    return "/".join(f"({text})" if any(sign in text for sign in ("/", "+", "-", r"\times")) else text for text in parts)
