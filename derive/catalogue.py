"""The wording in force. Derive's own is the English in the code; a gettext catalogue may replace any message of it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Catalogue:
    """The forms of each message, under its context and its English. `form_for` picks the form for a count."""

    forms: Mapping[tuple[str, str], tuple[str, ...]] = field(default_factory=dict)
    form_for: Callable[[int], int] = lambda count: int(count != 1)


_in_force: ContextVar[Catalogue | None] = ContextVar("catalogue", default=None)


@contextmanager
def worded_by(catalogue: Catalogue) -> Iterator[None]:
    token = _in_force.set(catalogue)
    try:
        yield
    finally:
        _in_force.reset(token)


def pgettext(context: str, message: str) -> str:
    catalogue = _in_force.get()
    return catalogue.forms.get((context, message), (message,))[0] if catalogue else message


def gettext(message: str) -> str:
    return pgettext("", message)


def ngettext(one: str, several: str, count: int) -> str:
    catalogue = _in_force.get()
    if catalogue and (forms := catalogue.forms.get(("", one))):
        index = catalogue.form_for(count)
        if index < len(forms) and forms[index]:
            return forms[index]
    return one if count == 1 else several
