"""Random rational values for the symbols, and equality of numbers that may be written in two ways."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from random import Random

from derive.exact import Exact, exact
from derive.mechanics.loading import Loading
from derive.model import DistributedLoad, symbols_in

SEED = 1
TRIES = 400


def sample(loading: Loading) -> dict[str, Exact]:
    """The same values on every run. Empty if there are no symbols, or if no values turn up that keep their order."""
    structure = loading.structure
    given = structure.assumptions.values
    names = sorted(symbols_in((structure.nodes, structure.members, structure.restraints, loading.loads)) - {"x"})
    conditions = [each for each in _positive(loading) if each.sign() is None]
    names += sorted(symbols_in(conditions) - set(names))
    random = Random(SEED)
    for attempt in range(TRIES if names else 0):
        values = {name: exact(Fraction(random.randint(20, 400), 17)) for name in names}
        if attempt >= TRIES // 2:  # the order may be one that only the file's own values settle
            values |= {n: given[n] * Fraction(random.randint(990, 1010), 1000) for n in names if n in given}
        try:
            if all(each.subs(values).sign() == 1 for each in conditions):
                return values
        except (ValueError, ZeroDivisionError):
            continue
    return {}


def _positive(loading: Loading) -> Iterator[Exact]:
    """What the working took to be positive."""
    yield from loading.structure.assumptions.positive
    for member in loading.structure.members:
        yield from (end - start for start, end in pairwise(loading.span(member).breaks))
    yield from (load.share for load in loading.loads if isinstance(load, DistributedLoad))


def agree(first: Exact, second: Exact) -> bool:
    """Exact equality. Identities between angles or logarithms escape it, so those are tried at random values."""
    difference = first - second
    if not difference:
        return True
    if all(atom.function in ("", "sqrt") for atom in difference.atoms):
        return False
    random = Random(SEED)
    for _ in range(TRIES):
        values = {name: exact(Fraction(random.randint(20, 400), 17)) for name in sorted(difference.symbols)}
        try:
            return difference.subs(values).sign() == 0
        except (ValueError, ZeroDivisionError):
            continue
    return False
