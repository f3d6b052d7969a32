"""Symbols that stand for angles. In an exact number an angle is in radians; under `angle` and `direction`, degrees."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from derive.exact import PI, ZERO, Exact, function, symbol
from derive.exact.evaluation import replace_atoms

DEGREE = PI / 180


def arguments_in(value: Exact) -> Iterator[Exact]:
    """The angles whose sine or cosine is taken."""
    for atom in sorted(value.atoms, key=lambda atom: atom.name):
        if atom.argument is not None:
            yield from [atom.argument] if atom.function in ("sin", "cos") else arguments_in(atom.argument)


def angle_symbols(argument: Exact) -> set[str]:
    """Those that are angles themselves: theta in `2theta + pi/6`, but none in `a/L` or `pi*theta/180`."""
    alone = [monomial for _, monomial in argument.terms() if sum(monomial.values()) == 1]
    names = {atom.name for monomial in alone for atom in monomial if not atom.function}
    return names - {"x"} if argument.denominator.is_rational else set()


def acute_facts(argument: Exact) -> list[Exact]:
    """What is positive if `argument` is the symbol of an acute angle, or a multiple of it up to two."""
    share = argument / symbol(min(argument.symbols))
    if not share.is_rational or not 0 < share.fraction <= 2:
        return []
    cos, sin = function("cos", argument), function("sin", argument)
    return [cos, sin, sin * cos, sin / cos] if share.fraction <= 1 else [sin]


def arctangents_in(angle: Exact) -> Exact:
    """The terms such as atan(3/4) and -2atan(h/L), which are in radians whatever the others are in."""
    arcs = {atom for atom in angle.atoms if atom.function == "atan"}
    terms = (monomial for _, monomial in angle.terms() if not arcs.isdisjoint(monomial))
    is_sum = angle.denominator.is_rational and all(sum(monomial.values()) == 1 for monomial in terms)
    return angle - replace_atoms(angle, dict.fromkeys(arcs, ZERO)) if arcs and is_sum else ZERO


def cos_and_sin(angle: Exact) -> tuple[Exact, Exact]:
    """Those of an arctangent are ratios of a triangle's sides."""
    cos, sin = function("cos", angle), function("sin", angle)
    if not arctangents_in(angle):
        return cos, sin
    from derive.exact.symbolic import from_sympy

    return from_sympy(cos.sympy.expand(trig=True)), from_sympy(sin.sympy.expand(trig=True))


def in_radians(angle: Exact, values: Mapping[str, Exact]) -> Exact:
    """An angle whose plain numbers, and those of its symbols, are degrees. Multiples of pi are radians already."""
    if PI.atoms.isdisjoint(angle.atoms):
        angle = angle.subs({name: symbol(name) / DEGREE for name in angle.symbols}) * DEGREE
    return angle.subs({name: value * DEGREE if value.is_rational else value for name, value in values.items()})
