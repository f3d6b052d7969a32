"""Ordinates and positions along the path: as numbers, as functions of x, and in words."""

from collections.abc import Sequence
from dataclasses import replace
from typing import assert_never

from derive.document import Chain, Paragraph, Table, Text, _, listed, maths
from derive.exact import Exact, Polynomial
from derive.figures.toolkit import values
from derive.mechanics.span import Segment
from derive.methods.force.coefficients import load_term_name
from derive.methods.force.steps import Release
from derive.methods.influence.lines import InfluenceLine, Reach, names_of
from derive.methods.influence.path import Path
from derive.model import ForceRequest, Member, Problem, Reaction, SectionForce
from derive.model.problem import numbers_in
from derive.notation import Notation
from derive.notation.expressions import joined
from derive.present import phrases
from derive.present.page import Contents, Page
from derive.steps import FORCE, LENGTH, Dimension, Linear

MOST_DIGITS = 6  # in a fraction; a longer one reads better as a decimal
MOST_SOLVED = 3  # redundants that are each written out
DASH = Text(("–",))


def value(page: Page, number: Exact, unit: Dimension | None = None, name: str = "") -> Text:
    """A position, ordinate or area. On a symbolic page a root has its decimal beside it, or in its place if long."""
    n, number = page.n, page.n.shown(number, FORCE)
    if n.numeric:
        forms = [n.with_unit(number, unit)]
    elif _is_long(number):
        forms = [values.in_decimals(n, number)]
    elif any(not atom.symbols for atom in number.atoms):
        forms = [n.slashed.exact(number)] * (number.size <= 2) + [values.in_decimals(n, number)]
    else:
        forms = [n.slashed.exact(number)]
    return maths(" = ".join(filter(None, [name, *forms])))


def is_unwieldy(number: Exact) -> bool:
    """With a surd, or a fraction of many digits."""
    return _is_long(number) or any(not atom.symbols for atom in number.atoms)


def _is_long(number: Exact) -> bool:
    return any(len(str(max(abs(c.numerator), c.denominator))) > MOST_DIGITS for c, _product in number.terms())


def in_x(n: Notation, function: Exact, dimension: Dimension | None = FORCE) -> str:
    """In rising powers on a numeric page, and otherwise factored. A force has the values of rigidities put in."""
    curve = Polynomial.in_symbol(function, "x")
    if n.numeric and curve is not None:
        return n.guarded.polynomial(curve, dimension)
    if curve is not None and function.symbols <= {"x"} and curve.degree == 1:
        return n.exact(function) if function.size <= 2 else joined([n.exact(curve(0)), n.exact(function - curve(0))])
    return n.number(function, dimension)


def for_straight_lines(n: Notation, problem: Problem) -> Notation:
    """With whole lengths, a straight line reads better as 1 - x/60 than in decimals."""
    places = numbers_in((problem.structure.nodes, [m.length for m in problem.structure.members], problem.influence))
    is_whole = all(each.is_rational and each.fraction.denominator == 1 for each in places)
    return values.in_fractions(n).slashed if n.numeric and is_whole else n


def scaled(page: Page, rigidity: Exact, name: str) -> str:
    return name if rigidity == 1 else rf"{page.n.exact(rigidity)}\,{name}"


def through_load_terms(releases: Sequence[Release], multiples: Sequence[Exact], sign: int = 1) -> Linear:
    return Linear({load_term_name(releases, row): c * sign for row, c in enumerate(multiples, 1) if c})


def superposition(
    page: Page, line: InfluenceLine, releases: Sequence[Release], multiples: Sequence[Exact], of_terms: bool = False
) -> Chain:
    """The force in the primary structure plus multiples of the redundants, or else of the load terms."""
    form = Linear({release.variable.name: c for release, c in zip(releases, multiples, strict=True)})
    form = through_load_terms(releases, multiples) if of_terms else form
    if all(release.meaning != line.name for release in releases):
        form = Linear.unknown(replace(line.name, upper="0")) + form
    f = page.fv if of_terms and any(map(page.n.needs_values, multiples)) else page.f
    return Chain(page.formula(line.name), (f.linear(form),))


def by_reach(page: Page, header: Sequence[Text], rows: Sequence[tuple[Reach, Sequence[str]]]) -> Table:
    """Functions of x, with a row for each part of the path."""
    body = [[page.label(reach.member.name), limits(page, reach), *map(maths, cells)] for reach, cells in rows]
    return Table([_("Load on"), phrases.with_unit(page, maths("x"), LENGTH), *header], body, keep=2)


def per_unit_load(page: Page, heading: Text, line: InfluenceLine) -> Text:
    return phrases.with_unit(page, heading, line.dimension) if line.dimension.length else heading


def limits(page: Page, reach: Reach | Segment) -> Text:
    start, end = (maths(page.n.slashed.number(at)) for at in (reach.start, reach.end))
    return _("{start} to {end}", start=start, end=end)


def origin(page: Page, path: Path) -> Text:
    return page.label(path[0].member.first.name) if len(path) == 1 else _("the first node in each member's name")


def place(page: Page, member: Member, at: Exact | Text, in_table: bool = False) -> Text:
    """A node, or a distance from one. A beam's table names the member only if it runs from right to left."""
    if isinstance(at, Exact) and (not at or at == member.length):
        return page.label(member.nodes[bool(at)])
    distance, node = value(page, at, LENGTH) if isinstance(at, Exact) else at, page.label(member.first.name)
    if page.structure.kind != "beam" or member.along.x != 1 if in_table else len(page.structure.members) > 1:
        return _("{distance} from {node} on {member}", distance=distance, node=node, member=page.label(member.name))
    return _("{distance} from {node}", distance=distance, node=node)


def described(page: Page, force: ForceRequest) -> Text:
    if isinstance(force, SectionForce) and (force.component, force.at) == ("V", None):
        return _("the shear in panel {member}", member=page.label(force.member))
    return phrases.force(page, force)


def figure_width(page: Page) -> float:
    """In inches: half the page, unless the structure is too long for that."""
    return 3.1 if len(page.structure.members) <= (4 if page.structure.kind == "beam" else 10) else 6.3


def sign_convention(page: Page, path: Path) -> Contents:
    senses = listed(dict.fromkeys(_positive(page, force) for force in page.problem.influence))
    if page.settings.influence_by == "sketch":
        yield _("We count {senses} as positive.", senses=senses)
    else:
        yield _(r"We count {senses} as positive, and write $\eta$ for an ordinate.", senses=senses)
    nodes = {node.name for node in page.structure.nodes}
    letters = (name.index for name in names_of(page.problem).values() if name.index not in nodes)
    if letter := next((each for each in letters if each.islower() and each.upper() in nodes), None):
        yield _(
            "A small letter names a section, so {section} is not the node {node}.",
            section=page.label(letter),
            node=page.label(letter.upper()),
        )
    if path[0].stringer:
        yield _(
            "Each stringer is a simple span, which shares a load between its two floor beams by the lever rule, "
            "so between two panel points every line is straight."
        )
    elif any(leg.member.is_bar for leg in path):
        yield _("The deck passes the load to the panel points, so between two of them every line is straight.")
    yield Paragraph()


def _positive(page: Page, force: ForceRequest) -> Text:
    match force:
        case Reaction():
            return {
                "Fx": _("horizontal reactions to the right"),
                "Fy": _("vertical reactions upwards"),
                "M": _("reaction moments clockwise"),
                "R": _("a roller's reaction when it pushes"),
            }[force.component]
        case SectionForce():
            if force.component != "M":
                return _("tension") if force.component == "N" else _("shears that turn an element clockwise")
            top, member = page.structure.member(force.member).top, page.label(force.member)
            if up := top.y.sign():
                return _("sagging moments") if up > 0 else _("moments in {member} with tension on top", member=member)
            if top.x.sign() == 1:
                return _("moments in {member} with tension on the left", member=member)
            return _("moments in {member} with tension on the right", member=member)
        case _:
            assert_never(force)
