"""The statics of the conjugate beam. It is taken apart at its hinges, and solved one unknown at a time."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from derive.errors import VerificationError
from derive.exact import ONE, Exact, total
from derive.methods.conjugate_beam.supports import ElasticLoad, Supports, moment_name, reaction_name, shear_name
from derive.methods.elastic_curve.areas import AreaPart, Areas
from derive.methods.elastic_curve.beam import LEFT, RIGHT, Beam, Station
from derive.methods.elastic_curve.curve import Curve, by_name
from derive.steps import ANGLE, LENGTH, Equation, Line, Linear, Name, Named, Number, Step, Term, product_of, sum_of
from derive.steps.sums import times
from derive.steps.terms import Negative


@dataclass(frozen=True)
class Action:
    """A force or couple on a free body. It acts upwards or clockwise if its value times `sense` is positive."""

    name: Name
    station: Station
    sense: int
    is_couple: bool = False


@dataclass(frozen=True)
class ConjugateBody:
    first: Station
    last: Station
    actions: tuple[Action, ...]
    parts: tuple[AreaPart, ...]


@dataclass(frozen=True)
class StaticsSum:
    """Clockwise moments `about` a station, or upward forces if that is None. `left` comes to zero."""

    body: ConjugateBody
    about: Station | None
    left: Term
    put_in: Term  # the same with values for all but the unknown
    found: Line

    @property
    def holds(self) -> bool:
        return not self.left.value and not self.put_in.value


@dataclass(frozen=True)
class ConjugateStatics(Step):
    identity = "conjugate_beam/reactions"
    weight = 4
    load: ElasticLoad
    bodies: tuple[ConjugateBody, ...]
    applied: tuple[Line, ...]  # the shears and moments that stand for the movements of the real supports
    balances: tuple[StaticsSum, ...]
    curve: Curve

    @property
    def printed(self) -> tuple[Line, ...]:
        return (*self.applied, *(balance.found for balance in self.balances))

    def stated_equations(self) -> Sequence[Equation]:
        return [Equation(Linear.written_as(balance.put_in)) for balance in self.balances]


def conjugate_reactions(load: ElasticLoad) -> ConjugateStatics:
    given, beam = load.supports.given, load.areas.beam
    applied = [beam.line(moment_name(at), line.named, LENGTH) for at, line in given.deflections.items()]
    applied += [beam.line(shear_name(at), -line.named, ANGLE) for at, line in given.rotations.items()]
    lines = by_name((*given.at_supports, *applied))
    bodies = free_bodies(load.supports, load.areas.between, {name: bool(x.result) for name, x in lines.items()})
    balances = []
    while any(action.name not in lines for body in bodies for action in body.actions):
        balances.append(_next_balance(beam, bodies, lines))
        lines |= by_name([balances[-1].found])
    for body in bodies:
        for line in _sections(load.areas, body, lines):
            lines.setdefault(line.named.name, line)
    return ConjugateStatics(load, bodies, tuple(applied), tuple(balances), Curve(beam, lines))


def free_bodies(
    supports: Supports, between: Callable[[Station, Station], list[AreaPart]], known: Mapping[Name, bool]
) -> tuple[ConjugateBody, ...]:
    """`known` says of each given shear and moment whether it is anything but zero."""
    beam = supports.given.beam
    cuts = [each.station for each in supports.counterparts if each.deflection or each.rotation]
    ends = pairwise(dict.fromkeys([beam.stations[0], *cuts, beam.stations[-1]]))
    return tuple(ConjugateBody(*pair, _actions(beam, *pair, known), tuple(between(*pair))) for pair in ends)


def _actions(beam: Beam, first: Station, last: Station, known: Mapping[Name, bool]) -> tuple[Action, ...]:
    actions = [Action(reaction_name(at), at, 1) for at in beam.stations[first.index + 1 : last.index] if at.is_hinge]
    for station, sense in ((first, RIGHT), (last, LEFT)):
        shear = shear_name(beam.section(station, sense))
        is_reaction = beam.is_end(station) and shear not in known
        actions.append(Action(reaction_name(station), station, 1) if is_reaction else Action(shear, station, sense))
        actions.append(Action(moment_name(station), station, sense, is_couple=True))
    acting = (action for action in actions if known.get(action.name, True))
    return tuple(sorted(acting, key=lambda action: action.station.index))


def _next_balance(beam: Beam, bodies: tuple[ConjugateBody, ...], known: Mapping[Name, Line]) -> StaticsSum:
    for body in bodies:
        unknown = [action for action in body.actions if action.name not in known]
        centres = [action.station for action in reversed(unknown)]
        for about in (None, *centres):
            open_here = [action for action in unknown if _lever(action, about)]
            if len(open_here) == 1:
                return _balance(beam, body, about, open_here[0], known)
    raise VerificationError("the conjugate beam is not determinate")


def _lever(action: Action, about: Station | None) -> Exact:
    """What a unit value of the action adds to the sum."""
    if about is None:
        return ONE * action.sense * (not action.is_couple)
    return (ONE if action.is_couple else about.x - action.station.x) * action.sense


def summed(body: ConjugateBody, about: Station | None, values: Mapping[Name, Exact]) -> list[Term]:
    """The terms of an equation of equilibrium: those of the actions that have `values`, and of the areas."""
    terms = [
        _term(each, about, values[each.name]) for each in body.actions if each.name in values and _lever(each, about)
    ]
    for part in body.parts:
        if about is None:
            terms.append(part.named)
        else:
            is_left = part.piece.left.index < about.index
            terms.append(part.moment_about(about.x, RIGHT) if is_left else -part.moment_about(about.x, LEFT))
    return terms


def _term(action: Action, about: Station | None, value: Exact) -> Term:
    is_right = about is not None and not action.is_couple and action.station.index > about.index
    sign = -action.sense if is_right else action.sense
    size = product_of(Named(action.name, value), _lever(action, about) * sign)
    return size if sign > 0 else -size


def _balance(
    beam: Beam, body: ConjugateBody, about: Station | None, unknown: Action, known: Mapping[Name, Line]
) -> StaticsSum:
    terms = summed(body, about, {name: line.result for name, line in known.items()})
    value = -total(each.value for each in terms) / _lever(unknown, about)
    terms, own = [each for each in terms if each.value], _term(unknown, about, value)
    left, put_in = sum(terms, own), sum(map(_with_values, terms), own)
    return StaticsSum(body, about, left, put_in, beam.line(unknown.name, value, LENGTH if unknown.is_couple else ANGLE))


def _with_values(term: Term) -> Term:
    """A signed product without its names."""
    if isinstance(term, Negative):
        return -_with_values(term.term)
    return product_of(*(Number(leaf.value) if isinstance(leaf, Named) else leaf for leaf in term.leaves()))


def _sections(areas: Areas, body: ConjugateBody, lines: Mapping[Name, Line]) -> Iterator[Line]:
    """The shear and moment at each station of a body, and the displacements they give.

    They come from what lies to the left, unless the station is reached from a support on its right.
    Each line is to be put into `lines` before the next is asked for.
    """
    beam = areas.beam
    for station in beam.stations[body.first.index : body.last.index + 1]:
        sides = [RIGHT] if station is body.first else [LEFT] if station is body.last else [LEFT, RIGHT]
        start = areas.portions[station].support if station in areas.portions else body.first
        parts, way = areas.between(start, station), LEFT if start.index > station.index else RIGHT
        taken = [each for each in body.actions if (station.index - each.station.index) * way > 0]
        for side in sides:
            section = beam.section(station, side)
            passed = taken + [each for each in body.actions if each.station is station and side == RIGHT]
            terms = [times(_lever(x, None) * way, lines[x.name].named) for x in passed if not x.is_couple]
            terms += [part.named if way == RIGHT else -part.named for part in parts]
            if station is body.last and reaction_name(station) in lines:
                terms = [-lines[reaction_name(station)].named]
            yield beam.line(shear_name(section), sum_of(terms), ANGLE)
            yield beam.line(section.rotation, -lines[shear_name(section)].named, ANGLE, "turn")
        moments = [_moment_of(each, lines[each.name].named, station, way) for each in taken]
        moments += [part.moment_about(station.x, way) for part in parts]
        yield beam.line(moment_name(station), sum_of(moments), LENGTH)
        yield beam.line(station.deflection, lines[moment_name(station)].named, LENGTH, "y")


def _moment_of(action: Action, size: Term, about: Station, way: int) -> Term:
    """Sagging, from an action that lies to the left for `way` 1 and to the right for -1."""
    sign = action.sense * (way if action.is_couple else 1)
    term = product_of(size, _lever(action, about) * way * sign)
    return term if sign > 0 else -term
