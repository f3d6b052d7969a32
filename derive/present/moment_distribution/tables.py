"""Tables with a column for each member's end, grouped by joint."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from derive.document import Table, Text, _, maths
from derive.document.text import SPACE
from derive.exact import Exact
from derive.methods.moment_distribution.factors import Column, Key
from derive.methods.moment_distribution.precision import as_fraction, rounded
from derive.methods.moment_distribution.steps import Combination
from derive.methods.moment_distribution.table import DistributionTable
from derive.methods.moment_distribution.tabulation import Total
from derive.notation import Notation
from derive.present.page import Page
from derive.steps import MOMENT

K = TypeVar("K")


def distribution_table(page: Page, table: DistributionTable, exact: Mapping[Key, Exact] | None) -> Table:
    keys = [column.key for column in table.columns]
    places, factor_places = (None, None) if table.in_fractions else (table.places, table.factor_places)
    rows = [_row(_("DF"), keys, table.shares, factor_places, trimmed=True)]
    if not table.carries_halves:
        rows.append(_row(_("COF"), keys, table.carry_overs, factor_places, trimmed=True))
    couples = [len(rows)] if table.couples else []
    if couples:
        rows.append(_row(_("Couple"), dict.fromkeys(each.joint for each in table.columns), table.couples, places))
    rules, optional, by_turns = [*couples], [*couples], page.settings.release == "one"
    for row in table.rows:
        label = {"FEM": _("FEM"), "Dist": _("Dist."), "CO": _("CO")}[row.kind]
        label = SPACE.join([label, page.label(row.joint.node)]) if row.joint else label
        rules += [len(rows)] * (row.kind in ("FEM", "Dist" if by_turns else "CO"))
        optional += [len(rows)] * (by_turns and row.kind != "FEM")
        rows.append(_row(label, keys, row.entries, places))
    summed = _summed(page, table.columns, rows, table, places, exact if table.cycles else None)
    stages = [*rules[len(couples) :], *summed.rules]
    return replace(summed, rules=[*rules, *summed.rules], spanning=couples, optional=optional, stages=stages)


def superposed(page: Page, step: Combination, total: Total, amounts: Notation) -> Table:
    """The held structure's moments, and each assumed sway's times its multiple."""
    columns, rows = step.plan.factors.columns, []
    places = None if step.precision.in_fractions else total.places
    for each in total.addends:
        sway = f"M'_{{{each.number}}}" if len(step.amounts.unknowns) > 1 else "M'"
        amount = amounts.exact(each.amount) if places is not None else f"({amounts.slashed.exact(each.amount)})"
        label = maths(rf"{amount}\,{sway}" if each.number else "M^h")
        rows.append(_row(label, (column.key for column in columns), each.entries, places))
    return _summed(page, columns, rows, total, places, step.exact.get(total.unit))


def _summed(
    page: Page,
    columns: Sequence[Column],
    rows: list[list[Text]],
    table: DistributionTable | Total,
    places: int | None,
    exact: Mapping[Key, Exact] | None,
) -> Table:
    keys, unit = [column.key for column in columns], maths(page.n.unit(MOMENT))
    last = [_row(_("Sum"), keys, table.sums, places)]
    last += [_row(_("Exact"), keys, exact, places)] if exact and places is not None else []
    caption = unit and _("Moments in {unit}", unit=unit)
    if table.unit != 1:
        caption = _("Moments as multiples of {unit}", unit=maths(page.n.slashed.exact(table.unit)))
    joints = [(page.label(joint.node), count) for joint, count in Counter(each.joint for each in columns).items()]
    header = [_("Member"), *(end_label(page, each) for each in columns)]
    return Table(header, rows + last, "lr", rules=[len(rows)], caption=caption, groups=[(_("Joint"), 1), *joints])


def end_label(page: Page, column: Column) -> Text:
    return _("spring") if column.far == "spring" else page.label(column.name.index)


def _row(
    label: Text, keys: Iterable[K], values: Mapping[K, Fraction | Exact], places: int | None, trimmed: bool = False
) -> list[Text]:
    return [label, *(maths(entry(values[key], places, trimmed) if key in values else "") for key in keys)]


def entry(value: Fraction | Exact, places: int | None, trimmed: bool) -> str:
    """Without `places`, a fraction. Unless `trimmed`, a decimal keeps its last zeros, so that a column lines up."""
    if places is None:
        return str(as_fraction(value))
    number = rounded(value, places)
    whole, rest = divmod(abs(int(number * 10**places)), 10**places)
    digits = f"{rest:0{places}}".rstrip("0" * trimmed) if places else ""
    return "-" * (number < 0) + f"{whole}.{digits}".rstrip(".")
