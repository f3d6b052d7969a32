"""Fixed-end moments of a prismatic member whose one end slides: both ends are held against turning, but that one
passes no shear."""

from __future__ import annotations

from derive.exact import ONE, ZERO, Polynomial
from derive.mechanics.span import intensity
from derive.model import DistributedLoad, End, Member, MemberCouple, MemberLoad, PointLoad
from derive.steps import Integral, Name, Named, Number, Term
from derive.steps.terms import as_term, of_member


def guided_moment(member: Member, end: End, load: MemberLoad, mark: str) -> Term:
    """For a load across the member. `mark` tells like loads apart."""
    length, slides_second = of_member(member, "L", member.length), member.second.name in member.slides
    is_sliding = end.node in member.slides
    if isinstance(load, DistributedLoad):
        term = _spread(member, load, is_sliding, mark)
    else:
        a, b = of_member(member, "a", load.at, mark), of_member(member, "b", member.length - load.at, mark)
        from_held, from_slide = (a, b) if slides_second else (b, a)
        if isinstance(load, MemberCouple):
            return -(Named(Name("M", mark or "0"), load.size) * (from_held if is_sliding else from_slide) / length)
        assert isinstance(load, PointLoad)
        size = of_member(member, "P", load.size, mark)
        term = (size * from_held**2 if is_sliding else size * from_held * (length + from_slide)) / (2 * length)
    return -term if slides_second else term


def _spread(member: Member, load: DistributedLoad, is_sliding: bool, mark: str) -> Term:
    line = intensity(load)
    if line == Polynomial.of(load.start_size) and load.end - load.start == member.length:
        size, length = of_member(member, "w", load.start_size, mark), of_member(member, "L", member.length)
        return size * length**2 / (6 if is_sliding else 3)
    # The formula for a point load w dx, summed over the loaded length.
    a, b = Polynomial.of(ZERO, ONE), Polynomial.of(member.length, -ONE)
    from_held, from_slide = (a, b) if member.second.name in member.slides else (b, a)
    factors = line, from_held, from_held if is_sliding else from_slide + member.length
    return as_term(1) / (2 * Number(member.length)) * Integral(factors, load.start, load.end)
