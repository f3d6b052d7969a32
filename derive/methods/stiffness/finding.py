"""A requested displacement: read from D at a node, and integrated from the first node within a member."""

from __future__ import annotations

from derive.exact import Exact, Polynomial
from derive.mechanics.flexibility import rigidity_of
from derive.mechanics.span import segments_before
from derive.methods.solution.results import displacement_result
from derive.methods.stiffness.analysis import Analysis
from derive.methods.stiffness.coordinates import Coordinate, X, Y
from derive.methods.stiffness.steps import Displacement
from derive.model import Find, Member
from derive.steps import LENGTH, Integral, Line, Name, Named, Number, Term, product_of, sum_of


def displacement(analysis: Analysis, find: Find) -> Displacement:
    structure, axis = analysis.loading.structure, X if find.component == "dx" else Y
    parts: tuple[Line, ...] = ()
    if find.node is not None and find.component == "rotation":
        turning = structure.turning_member(find.node)
        assert turning is not None
        term = -_named(analysis, analysis.coordinates.rotation(turning, find.node))
    elif find.node is not None:
        moves = analysis.coordinates.translations(find.node)
        term = _combined([(each.direction.dot(axis), _named(analysis, each)) for each in moves])
    else:
        assert find.member is not None
        member = structure.member(find.member)
        along, across, turn = _within(analysis, member, find.at)
        shares = [(member.along.dot(axis), "u", along), (member.top.dot(axis), "v", across)]
        shares = [share for share in shares if share[0]]
        if find.component == "rotation":
            term = -turn
        elif len(shares) == 1 and shares[0][0] == 1:
            term = shares[0][2]
        else:
            parts = tuple(Line.of(Name(letter), moved, dimension=LENGTH) for _, letter, moved in shares)
            term = _combined([(share[0], line.named) for share, line in zip(shares, parts, strict=True)])
    line = displacement_result(find, term)
    span = analysis.loading.span(structure.member(find.member)) if find.member else None
    return Displacement(find, line.result, parts, line, span is not None and bool(span.strain or span.curvature))


def _named(analysis: Analysis, coordinate: Coordinate) -> Term:
    return Named(coordinate.name, analysis.displacements[coordinate.code])


def _combined(multiples: list[tuple[Exact, Term]]) -> Term:
    terms = [-term if share == -1 else product_of(share, term) for share, term in multiples if share]
    return terms[0] if len(terms) == 1 else sum_of(terms)


def _within(analysis: Analysis, member: Member, at: Exact) -> tuple[Term, Term, Term]:
    """The movement of a section along the member and towards its top, and its counter-clockwise rotation."""
    response, span = analysis.response, analysis.loading.span(member)
    near, far = (response.end_translation(member, node) for node in member.nodes)
    slope = (far - near).dot(member.top) / member.length if member.is_bar else -response.end_rotations[member.ends[0]]
    along: list[Term] = [Number(near.dot(member.along)), Number(span.strain) * at]
    across: list[Term] = [
        Number(near.dot(member.top)),
        Number(slope) * at,
        Number(span.curvature) * Number(at) ** 2 / 2,
    ]
    turn: list[Term] = [Number(slope), Number(span.curvature) * at]
    for part in segments_before(response.forces.diagram(member), at, span.assumptions):
        if member.EA is not None:
            along.append(Integral((part.N,), part.start, part.end, member.EA))
        if not (member.is_bar or member.is_rigid):
            rigidity = rigidity_of(member, part, span.assumptions)
            across.append(Integral((part.M, Polynomial.of(at, -1)), part.start, part.end, rigidity))
            turn.append(Integral((part.M,), part.start, part.end, rigidity))
        if member.GA is not None:
            across.append(-Integral((part.V,), part.start, part.end, member.GA))
    return sum_of(along), sum_of(across), sum_of(turn)
