"""Running text, and the messages that it is made from.

A message is a whole sentence, heading or name. `$...$` in it is maths, `*...*` is emphasised, and `{slot}` outside
maths takes a value; `{Slot}` takes the same value with a capital letter.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from derive.catalogue import gettext, ngettext, pgettext
from derive.figures.toolkit.drawing import Drawing
from derive.notation.letters import as_text
from derive.notation.plain import plain_text
from derive.notation.width import SKETCH, width

# The arrows of a couple, a tick, (T) and (C), and a place where a line of working may break.
OWN_COMMANDS = (r"\clockwise", r"\anticlockwise", r"\checked", r"\tension", r"\compression", r"\equalbreak")
MARKS = re.compile(r"\$(?P<maths>[^$]+)\$|(?<![0-9*])\*(?P<emphasis>[^*\s][^*]*)\*(?![0-9*])|\{(?P<slot>\w+)\}")
TYPED_MATHS = re.compile(r"\$`([^`]+)`\$")
_NEW_PARAGRAPH = re.compile(r"\n\s*\n|\u2029|\n(?= *(?:\(?(?:[a-z]|[ivx]+|\d{1,2})\)|[a-z1-9]\.|[-*•]) )")


@dataclass(frozen=True)
class Maths:
    source: str


@dataclass(frozen=True)
class Styled:
    text: Text
    style: Literal["emphasis", "strong", "faint"]


@dataclass(frozen=True)
class Typed:
    """A user's words. A title or statement may hold $`maths`$, and a statement paragraphs too."""

    words: str
    kind: Literal["plain", "title", "statement"]


@dataclass(frozen=True)
class Standing:
    """See `standing`."""

    text: Text
    later: Text
    topic: str


Inline: TypeAlias = str | Maths | Styled | Typed | Standing | Drawing  # a drawing here is a sketch, as in a table


@dataclass(frozen=True)
class Text:
    parts: tuple[Inline, ...] = ()

    def __bool__(self) -> bool:
        return any(self.parts)

    def join(self, texts: Iterable[Text]) -> Text:
        """As `str.join`, leaving out empty texts. For sentences, values and lists; a sentence itself is one message."""
        parts = [part for text in texts if text for part in (*self.parts, *text.parts)]
        return Text(tuple(parts[len(self.parts) :]))

    def styled(self, style: Literal["emphasis", "strong", "faint"]) -> Text:
        return Text((Styled(self, style),))

    @property
    def in_full(self) -> Text:
        """With its standing explanations as ordinary text."""
        runs = (part.text.in_full.parts if isinstance(part, Standing) else (part,) for part in self.parts)
        return Text(tuple(part for run in runs for part in run))

    @property
    def capitalised(self) -> Text:
        first = self.parts[0] if self.parts else None
        return replace(self, parts=(first[:1].upper() + first[1:], *self.parts[1:])) if isinstance(first, str) else self

    @property
    def plain(self) -> str:
        """For the terminal, and for comparing with what a user types."""
        return "".join(map(_plain, self.parts))

    @property
    def width(self) -> float:
        """An estimate, in widths of a digit."""
        return sum(map(_width, self.parts))

    @property
    def in_maths(self) -> str:
        """For words that stand within a formula."""
        return "".join(part.source if isinstance(part, Maths) else as_text(_plain(part)) for part in self.parts)


Slot: TypeAlias = Text | str | int
SPACE = Text((" ",))


def _(message: str, /, **slots: Slot) -> Text:
    return _filled(gettext(message), slots)


def plural(one: str, several: str, count: int, /, **slots: Slot) -> Text:
    """The form that suits `count`, which is also a slot unless another is given under that name."""
    return _filled(ngettext(one, several, count), {"count": count, **slots})


def in_context(context: str, message: str, /, **slots: Slot) -> Text:
    """For a word that has several meanings."""
    return _filled(pgettext(context, message), slots)


def maths(source: str) -> Text:
    return Text((Maths(source),) if source else ())


def typed(words: str, kind: Literal["plain", "title", "statement"] = "plain") -> Text:
    return Text((Typed(words, kind),) if words else ())


def standing(*sentences: Text, later: Text | None = None, topic: str = "") -> Text:
    """An explanation that holds for any structure. A book prints it once, and in further examples `later` or nothing.

    So one that leads into a formula needs a short lead as `later`. Explanations that contradict each other, as two sign
    conventions do, share a `topic`: each is printed again after the other.
    """
    return Text((Standing(SPACE.join(sentences).in_full, later or Text(), topic),))


def paragraphs(statement: str) -> list[str]:
    """One starts after a blank line, and at a part such as (a) or 1."""
    return [part for part in _NEW_PARAGRAPH.split(re.sub("\r\n?", "\n", statement)) if part.strip()]


def listed(items: Iterable[Text]) -> Text:
    """A, B and C."""
    *others, last = list(items) or [Text()]
    return _("{others} and {last}", others=series(others), last=last) if others else last


def series(items: Iterable[Text]) -> Text:
    """A, B, C."""
    return in_context("between the items of a list", ", ").join(items)


def _filled(message: str, slots: Mapping[str, Slot]) -> Text:
    parts: list[Inline] = []
    position = 0
    for mark in MARKS.finditer(message):
        parts.append(message[position : mark.start()])
        position = mark.end()
        if name := mark["slot"]:
            value = slots[name.lower()]
            text = value if isinstance(value, Text) else Text((str(value),))
            parts += (text.capitalised if name[0].isupper() else text).parts
        else:
            parts.append(
                Maths(mark["maths"]) if mark["maths"] else Styled(_filled(mark["emphasis"], slots), "emphasis")
            )
    return Text(tuple(filter(None, (*parts, message[position:]))))


def _plain(part: Inline) -> str:
    if isinstance(part, Maths):
        return plain_text(part.source)
    if isinstance(part, Styled | Standing | Typed):
        return part.words if isinstance(part, Typed) else part.text.plain
    return part if isinstance(part, str) else ""


def _width(part: Inline) -> float:
    if isinstance(part, Styled | Standing | Drawing):
        return SKETCH if isinstance(part, Drawing) else part.text.width
    return width(part.source if isinstance(part, Maths) else _plain(part))
