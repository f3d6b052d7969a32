"""The data of a problem as they were given, and then the rigidities that follow from them."""

from __future__ import annotations

from derive.document import Text, _, listed, maths, plural
from derive.exact import Exact, sqrt
from derive.model import Problem
from derive.model.givens import Property, TypedUnit
from derive.notation import Notation
from derive.notation.givens import as_given, printed_unit
from derive.notation.letters import symbol
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.steps import RIGIDITY, Dimension


def properties(page: Page) -> Contents:
    """Each modulus and section that the file has as a number."""
    stated, count = [], len(page.structure.members)
    kinds = phrases.grouped((each.name, each) for each in page.problem.properties)
    for name in sorted(kinds, key=lambda name: (name not in ("E", "G"), name[0] != "E")):
        alike = phrases.grouped(((_property(page.n, each), each.is_partial), each.member) for each in kinds[name])
        for (size, is_partial), members in alike.items():
            value, names = maths(f"{name} = {size}"), phrases.names(page, dict.fromkeys(members))
            if len(name) == 2:  # in words, since the page may use EI for the least of them
                value = _("{rigidity} of {size}", rigidity=_rigidity(name), size=maths(size))
            if is_partial:
                value = _("{value} in part of {members}", value=value, members=names)
            elif len(set(members)) < count:
                value = _("{value} in {members}", value=value, members=names)
            stated.append(value)
    if stated:
        yield plural("The member has {values}.", "The members have {values}.", count, values=listed(stated))


def values(page: Page) -> Contents:
    """The numbers for the symbols, and for the EI and EA that the page keeps as symbols."""
    problem, n = page.problem, page.n
    worked_out = {name: text for name, value in problem.given.items() if (text := _product(page, name, value))}
    taken = listed(maths(_stated(problem, n, *each)) for each in problem.given.items() if each[0] not in worked_out)
    products = listed(maths(_stated(problem, n, *e)) for e in problem.values.items() if e[0] not in problem.given)
    if taken and products:
        yield _("Take {values}, so that {products}.", values=taken, products=products)
    elif taken:
        yield _("Take {values}.", values=taken)
    if worked_out:
        yield _("Here {products}.", products=listed(map(maths, worked_out.values())))
    yield from _assumed(page)


def _assumed(page: Page) -> Contents:
    """The results may hold only for these orders. One that numbers have settled goes without saying."""
    orders = []
    for each in page.problem.assumed:
        if (each.larger - each.smaller).sign() is None:
            relation = r" \le " if each.may_equal else " < "
            orders.append(relation.join(map(page.n.slashed.exact, (each.smaller, each.larger))))
    if orders:
        yield _("Assume that {orders}.", orders=listed(map(maths, dict.fromkeys(orders))))


def _product(page: Page, name: str, value: Exact) -> str:
    """A rigidity from the properties of a member that has it; empty if none does."""
    n, own = page.n, page.problem.properties
    if name not in ("EI", "EA"):
        return ""
    result, moduli = _stated(page.problem, n, name, value), {each.member: each for each in own if each.name == "E"}
    for each in own:
        modulus = moduli.get(each.member)
        if each.name == name[1] and modulus and modulus.value * each.value == value:
            stages = [f"({_property(n, modulus)})({_property(n, each)})"]
            unit = printed_unit(n, Dimension(*each.powers), each.unit)
            if n.units and unit and unit.size != 1 and unit.powers == ((unit.powers[0][0], 4),):
                # The change to the problem's unit of length is a stage of its own.
                own_unit = TypedUnit(((n.units.force, 1), (unit.powers[0][0], 2)), sqrt(unit.size))
                stages.append(as_given(n, value, RIGIDITY, own_unit))
            return result.replace(" = ", " = ".join(["", *stages, ""]), 1)
        if each.name == name and each.value == value:
            return result.replace(" = ", f" = {_property(n, each)} = ", 1)
    return ""


def _stated(problem: Problem, n: Notation, name: str, value: Exact) -> str:
    dimension = Dimension(*powers) if (powers := problem.dimensions.get(name)) else None
    text = as_given(n, value, dimension, unit := problem.given_units.get(name))
    if unit and unit.size != 1 and name[:2] in ("EI", "EA", "GA", "GJ"):  # the working uses it in the problem's units
        text += f" = {as_given(n, value, dimension)}"
    return f"{symbol(name)} = {text}"


def _property(n: Notation, given: Property) -> str:
    return as_given(n, given.value, Dimension(*given.powers), given.unit)


def _rigidity(name: str) -> Text:
    return {
        "EI": _("a flexural rigidity"),
        "EA": _("an axial rigidity"),
        "GJ": _("a torsional rigidity"),
    }[name]
