"""What the templates of influence lines ask about their steps."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from derive.document import Chain
from derive.exact import ONE, Exact, Polynomial
from derive.figures import values
from derive.figures.influence import SLIGHT, Dot
from derive.figures.proportions import proportions
from derive.mechanics.forces import Forces
from derive.methods.force.coefficients import flexibility_name, load_term_name
from derive.methods.force.steps import Release
from derive.methods.influence.critical import Absolute, Critical
from derive.methods.influence.equations import Superposed, Travelled
from derive.methods.influence.lines import InfluenceLine, Reach, names_of
from derive.methods.influence.lobes import Lobe, Signs
from derive.methods.influence.moving import Axle
from derive.methods.influence.muller_breslau import Released
from derive.methods.influence.path import path_of, sagging
from derive.methods.influence.points import Station
from derive.methods.influence.steps import ByCompatibility, ByStatics, Plotted, Points
from derive.methods.influence.totals import Combined
from derive.methods.scaling import common_rigidity
from derive.methods.unit_load.work import Work
from derive.model import Problem, Reaction, Restraint, SectionForce, Structure
from derive.model.problem import numbers_in
from derive.notation import Notation
from derive.notation.expressions import bracketed, joined
from derive.present.formulas import Formulas
from derive.steps import FORCE, Dimension, Integral, Line, Linear, Name, force_name

__all__ = ["flexibility_name", "names_of", "path_of", "sagging"]

MOST_DIGITS = 6  # in a fraction; a longer one reads better as a decimal
MOST_LOBES = 6
Row = tuple[Reach, Exact, Exact]  # a column of working, and the ordinate


def value(n: Notation, number: Exact, dimension: Dimension | None = FORCE, unit: bool = False) -> str:
    """A position, ordinate or area. On a symbolic page a root has its decimal beside it, or in its place if long."""
    number = n.shown(number, FORCE)
    if n.numeric:
        return n.with_unit(number, dimension if unit else None)
    exact, decimal = n.slashed.exact(number), values.in_decimals(n, number)
    if any(len(str(max(abs(c.numerator), c.denominator))) > MOST_DIGITS for c, _ in number.terms()):
        return decimal
    if any(not atom.symbols for atom in number.atoms):
        return f"{exact} = {decimal}" if number.size <= 2 else decimal
    return exact


def equalities(n: Notation, lines: Sequence[Line]) -> list[str]:
    return [f"{n.name(line.named.name)} = {value(n, line.result, line.dimension, True)}" for line in lines]


def combination(f: Formulas, force: Combined) -> list[Chain]:
    """The terms of a force's design values, and then their totals."""
    return [replace(f, valued=True).chain(line) for line in (*force.terms, *(each.line for each in force.totals))]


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


def is_straight(line: InfluenceLine) -> bool:
    return all(piece.curve.degree <= 1 for piece in line.pieces)


def has_smooth_peak(lobes: Sequence[Lobe], line: InfluenceLine) -> bool:
    corners = [(piece.member, at) for piece in line.pieces for at in piece.limits]
    return any(lobe.peak and (lobe.peak.member, lobe.peak.at) not in corners for lobe in lobes)


def load_term(n: Notation, work: Work, scale: Exact) -> Chain:
    """A load term times `scale`, with its integrals in s because x is where the load stands."""
    terms = []
    for each in work.contributions:
        term = each.term
        if isinstance(term, Integral):
            limits = rf"\int_{{{n.slashed.number(term.start)}}}^{{{n.slashed.number(term.end)}}}"
            front = scale / term.rigidity
            factors = (n.polynomial(factor, None, "s") for factor in term.factors)
            body = "".join(f"[{text}]" if "(" in text and "frac" not in text else bracketed(text) for text in factors)
            terms.append(rf"{'' if front == ONE else n.exact(front)}{limits}{body}\,ds")
        elif term.value:
            text = Formulas(n).term(term)
            terms.append(text if scale == ONE else n.exact(scale) + bracketed(text))
    left = n.name(work.line.named.name)
    result = in_x(n, work.value * scale, None)
    return Chain(left if scale == ONE else rf"{n.exact(scale)}\,{left}", (*[joined(terms)] * bool(terms), result))


def dots(step: Plotted) -> list[Dot]:
    return [
        (station.member, station.at, ordinate)
        for station in step.stations
        for ordinate in station.ordinates[step.column]
    ]


def visible(signs: Signs, structure: Structure) -> list[Lobe]:
    """Along many spans a line dies away, and only the lobes that show in its plot are worth a row."""
    if len(signs.lobes) <= MOST_LOBES or not all(lobe.peak for lobe in signs.lobes):
        return list(signs.lobes)
    heights = [abs(proportions(structure)(lobe.peak.value)) for lobe in signs.lobes if lobe.peak]
    return [lobe for lobe, height in zip(signs.lobes, heights, strict=True) if height >= SLIGHT * max(heights)]


def rigidity(problem: Problem, inverse: Sequence[Sequence[Exact]]) -> Exact:
    """What displacements are multiplied by in tables: EI, EA, or one if they mix rigidities."""
    return common_rigidity(problem, [entry for row in inverse for entry in row if entry])


def through_load_terms(releases: Sequence[Release], multiples: Sequence[Exact], sign: int = 1) -> Linear:
    return Linear({load_term_name(releases, row): c * sign for row, c in enumerate(multiples, 1) if c})


def primary_name(line: InfluenceLine) -> Name:
    return replace(line.name, upper="0")


def superposition(
    n: Notation,
    line: InfluenceLine,
    releases: Sequence[Release],
    multiples: Sequence[Exact],
    by_load_terms: bool = False,
) -> Chain:
    """The force in the primary structure plus multiples of the redundants, or of the load terms."""
    added = Linear({release.variable.name: c for release, c in zip(releases, multiples, strict=True)})
    added = through_load_terms(releases, multiples) if by_load_terms else added
    is_mixed = any(n.needs_values(each) for each in multiples)
    is_released = any(release.meaning == line.name for release in releases)
    form = added if is_released else Linear.unknown(primary_name(line)) + added
    return Chain(n.name(line.name), (Formulas(n, valued=by_load_terms and is_mixed).linear(form),))


def ordinates(line: InfluenceLine) -> list[Row]:
    return [(piece, piece.ordinate, piece.ordinate) for piece in line.pieces]


def primary_parts(superposed: Superposed) -> list[Row]:
    return [(part.reach, part.primary, part.line.result) for part in superposed.parts]


def deflections(released: Released, scale: Exact) -> list[Row]:
    gap = released.opening.value if released.opening else ONE
    return [(part.reach, part.displacement.y * scale, part.displacement.y / gap) for part in released.shape]


def first_loaded(step: ByCompatibility) -> list[Travelled]:
    return [each for each in step.travelled if any(each.movements)][:1]


def sample_station(step: Points) -> Station:
    """One at which the load strains the structure."""
    structure = step.stations[0].solution.forces.structure
    free = [each for each in step.stations if each.node not in structure.supports]
    return next(iter(free), step.stations[0])


def loaded_restraints(step: ByStatics) -> list[tuple[Restraint, Name]]:
    return _reacting([statics.forces for _, statics in step.solved])


def tabled_restraints(step: Points) -> list[tuple[Restraint, Name]]:
    """The reactions of a determinate structure, from which its other forces follow."""
    asked = {line.name for line in step.lines}
    states = [station.solution.forces for station in step.stations]
    return [] if step.releases else [pair for pair in _reacting(states) if pair[1] not in asked]


def _reacting(states: Sequence[Forces]) -> list[tuple[Restraint, Name]]:
    held = (each for each in states[0].structure.restraints if any(state.reaction(each) for state in states))
    return [(each, force_name(Reaction(each.node, each.component))) for each in held]


def key_axle(critical: Critical, structure: Structure) -> Axle:
    """The axle that says best where the train stands: one on a corner of the line, with the largest share."""
    size = proportions(structure)
    return max(
        critical.axles,
        key=lambda axle: (axle.at in axle.piece.limits and bool(axle.ordinate), abs(size(axle.ordinate))),
    )


def is_at_jump(line: InfluenceLine, critical: Critical, structure: Structure) -> bool:
    axle, force = key_axle(critical, structure), line.force
    is_section = isinstance(force, SectionForce) and (force.member, force.at) == (axle.piece.member.name, axle.at)
    return is_section and force.component == "V"


def is_simple_span(structure: Structure) -> bool:
    upright = [each for each in structure.restraints if each.component != "Fx"]
    return len(structure.members) == 1 and [each.component for each in upright] == ["Fy", "Fy"]


class Lever(NamedTuple):
    """The resultant of the axles on a simple span, its place, and the moment that it gives under one of them."""

    resultant: Exact
    place: str
    moment: str


def by_resultant(absolute: Absolute, structure: Structure, n: Notation) -> Lever:
    """With that axle at x, the moment is the first reaction times x, less the moments of the axles before it."""
    axles, section, length = absolute.critical.axles, absolute.trial.section, absolute.trial.member.length
    resultant, offset = absolute.resultant, absolute.offset
    text, size = n.guarded.slashed.exact, proportions(structure)
    reaction = rf"\frac{{{bracketed(text(resultant))}({text(length - offset)} - x)}}{{{text(length)}}}\,x"
    before = (axle for axle in axles if size(axle.at) < size(section))
    moments = ["-" + bracketed(text(axle.load)) + bracketed(text(section - axle.at)) for axle in before]
    return Lever(resultant, joined(["x", *[text(offset)] * bool(offset)]), joined([reaction, *moments]))
