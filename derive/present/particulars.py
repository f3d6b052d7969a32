"""What a figure in symbols takes for granted: the values that it is drawn for, and the senses of its arrows."""

from collections.abc import Iterable

from derive.document import Text, _, listed, maths
from derive.exact import Exact, symbol
from derive.figures.toolkit import values
from derive.figures.toolkit.isometric import grid_proportions
from derive.figures.toolkit.proportions import proportions, shaping_symbols
from derive.mechanics.loading import Loading
from derive.present.page import Page


def drawn_for(page: Page, loading: Loading, is_caption: bool = False) -> Text:
    """Nothing if the figures have the same shape whatever the symbols stand for."""
    n, structure = page.n, loading.structure
    if page.is_grid:
        shaping, value = shaping_symbols(structure, page.grid.loads), grid_proportions(page.structure, page.grid)
    else:
        shaping, value = shaping_symbols(structure, loading.loads), proportions(structure, loading.loads)

    def assigned(name: str) -> Text:
        return maths(f"{n.exact(symbol(name))} = {n.decimal.exact(value.of(name))}")

    given = shaping & structure.assumptions.values.keys()
    chosen = [assigned(name) for name in sorted(shaping - given, key=str.casefold)]
    if not chosen and (n.numeric or not given):
        return Text()
    if is_caption:
        every = (*(assigned(name) for name in sorted(given, key=str.casefold)), *chosen)
        return _("Drawn for {values}, in consistent units.", values=listed(every))
    if not chosen:
        return _("The figures are drawn for the given values.")
    return _(
        "The shapes of the figures depend on the symbols; they are drawn for {values}, in consistent units.",
        values=listed([_("the given values"), *chosen] if given else chosen),
    )


def open_senses(page: Page, forces: Iterable[Exact]) -> Text:
    """Nothing if every arrow shows the true direction of its force."""
    sizes = [size for size in map(page.n.valued, forces) if size.symbols]
    if any(values.sign_of(page.n, size) is None for size in sizes):
        return _(
            "Where the sign of a force depends on the symbols, its arrow shows the positive sense, and a negative "
            "value acts the other way."
        )
    if page.n.values and any(page.sign(size) is None for size in sizes):
        return _("The arrows point as they do for the given values.")
    return Text()
