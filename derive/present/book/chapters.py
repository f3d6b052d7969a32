"""How a chapter is laid out, and what opens the answers at the back."""

from collections.abc import Iterator, Sequence

from derive.document import _
from derive.model.book import Content, Item, Prose
from derive.present.page import Contents


def in_order(content: Sequence[Content]) -> Iterator[tuple[str, Content, Item | None]]:
    """Each entry under its kind. Two figures in a row are a "pair", and "exercises" stands for their heading."""
    rest = list(content)
    while rest:
        each = rest.pop(0)
        if isinstance(each, Prose):
            yield "prose", each, None
        elif each.kind == "figure" and rest and isinstance(second := rest[0], Item) and second.kind == "figure":
            del rest[0]
            yield "pair", each, second
        else:
            if each.kind == "exercise" and each.number.endswith(".1"):
                yield "exercises", each, None
            yield each.kind, each, None


def conventions() -> Contents:
    yield _("An arrow gives the sense of a force or displacement, and (T) or (C) marks tension or compression.")
    yield _("A value with no such mark is positive to the right, upwards, clockwise or in tension.")
    yield _("End moments are clockwise on the member.")
