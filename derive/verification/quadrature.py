"""A load that is a formula, summed numerically from its spelling, with none of the integrals that the solution used."""

from __future__ import annotations

from collections import ChainMap
from collections.abc import Callable, MutableMapping
from decimal import Decimal
from typing import Any

from derive.exact import Exact
from derive.model.loads import FormulaLoad
from derive.verification.decimals import decimal_of

DIGITS = 24
EDGE = Decimal("1e-26")  # of the loaded length: so much is kept clear of each end, where a root may stop being real


def by_quadrature(
    load: FormulaLoad, plain: Callable[[Exact], Decimal], symbols: MutableMapping[str, str]
) -> list[tuple[Decimal, Decimal]]:
    """The two forces at its ends that are equivalent to it, each with its place."""
    import mpmath

    context, text, start, end = mpmath.mp.clone(), str(load.shape), plain(load.start), plain(load.end)
    context.dps = DIGITS

    def shares(t: Any) -> Any:
        """Those of the two ends, as one complex number."""
        share = min(max(Decimal(context.nstr(t, 2 * DIGITS)), EDGE), 1 - EDGE)
        x = "{}/{}".format(*(start + (end - start) * share).as_integer_ratio())
        return context.mpf(str(decimal_of(text, ChainMap({"x": x}, symbols)))) * context.mpc(1 - t, t)

    found, scale = context.quad(shares, [0, 1]), plain(load.start_size) * plain(load.share) * (end - start)
    return [(Decimal(str(part)) * scale, at) for part, at in ((found.real, start), (found.imag, end))]
