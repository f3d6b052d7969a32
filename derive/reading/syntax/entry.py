"""The entries of a file, each with its line, and the list of mistakes found in them."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, TypeVar

from derive.errors import InputError, Mistake
from derive.exact import Exact
from derive.model import Source
from derive.reading.syntax import limits
from derive.reading.syntax.characters import plain
from derive.reading.syntax.keys import FOREIGN_ADVICE, FOREIGN_KEYS, Keys, Words, quoted
from derive.reading.syntax.unsupported import unsupported

T = TypeVar("T")
BETWEEN_PHRASES = r";|(?<!\d),|,(?!\d)"  # not a comma between digits, which is refused as a decimal one
TRUTH = Words({"true": "yes, on, y, 1", "false": "no, off, n, 0"})


def already_reported() -> InputError:
    """Abandons an entry that rests on a faulty one, without a second message."""
    return InputError([])


@dataclass(eq=False)
class Document:
    file: str
    mistakes: list[Mistake] = field(default_factory=list)
    warnings: list[Mistake] = field(default_factory=list)
    unknown: list[Mistake] = field(default_factory=list)  # the mistakes that are unknown keys
    guesses: bool = True  # whether a misspelt key is read as the nearest

    def read(self, reader: Callable[[], T]) -> T:
        """What `reader` makes of the file, or all its mistakes.

        An unknown key may be a misspelt one or none at all, so a mistake is reported only if it is one either way.
        """
        before = len(self.unknown)
        try:
            with self.apart():
                return reader()
        except InputError as error:
            if not self.guesses or len(self.unknown) == before:
                raise
            guessed = error.mistakes
        self.guesses = False
        try:
            with self.apart():
                return reader()
        except InputError as error:
            raise InputError(each for each in error.mistakes if each in guessed or each in self.unknown) from None
        finally:
            self.guesses = True

    @contextmanager
    def apart(self) -> Iterator[None]:
        """Raises the mistakes noted in the block, and keeps them and its warnings apart from earlier ones."""
        earlier, self.mistakes, self.warnings = (self.mistakes, self.warnings), [], []
        try:
            yield
            self.finish()
        finally:
            self.mistakes, self.warnings = earlier

    @property
    def warned(self) -> tuple[Mistake, ...]:
        """The warnings so far, in the order of the file."""
        return tuple(sorted(dict.fromkeys(self.warnings), key=lambda one: (one.file, one.line or 0)))

    def finish(self) -> None:
        """Raises all the mistakes noted so far, if there are any, in the order of the file."""
        found = sorted(dict.fromkeys(self.mistakes), key=lambda one: (one.file != self.file, one.file, one.line or 0))
        if len(found) > limits.MISTAKES:
            rest = Mistake(
                f"and {len(found) - limits.MISTAKES} more mistakes", "Mend those above first.", file=self.file
            )
            found = [*found[: limits.MISTAKES], rest]
        if found:
            raise InputError(found)


@dataclass(frozen=True, eq=False)
class Entry:
    """A scalar (as text; None if left empty), a list, or a mapping (as pairs). `key` is the key it stands under."""

    document: Document = field(repr=False)
    line: int | None
    key: str
    value: str | Exact | list[Entry] | tuple[tuple[Entry, Entry], ...] | None

    def error(self, cause: str, remedy: str) -> InputError:
        """An error at this entry, to be raised."""
        return InputError([Mistake(cause, remedy, self.key, self.document.file, self.line)])

    def note(self, cause: str, remedy: str) -> None:
        """Records a mistake at this entry, and lets the reading go on."""
        self.document.mistakes += self.error(cause, remedy).mistakes

    def warn(self, cause: str, remedy: str) -> None:
        """Records a warning at this entry. It ends up in the `warnings` of the problem, book or exam."""
        self.document.warnings += self.error(cause, remedy).mistakes

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """Records an InputError raised in the block, at this entry unless it has a place, and goes on after it."""
        try:
            yield
        except InputError as error:
            self.document.mistakes += [mistake.placed(self.document.file, self.line) for mistake in error.mistakes]

    @property
    def is_list(self) -> bool:
        return isinstance(self.value, list)

    @property
    def is_mapping(self) -> bool:
        return isinstance(self.value, tuple)

    @property
    def is_empty(self) -> bool:
        return self.value is None

    def holding(self, text: str) -> Entry:
        """A part of this entry's text, as an entry on the same line."""
        return replace(self, value=text)

    def holding_fields(self, fields: Mapping[str, Entry]) -> Entry:
        """The reverse of `fields`."""
        return replace(self, value=tuple((value.holding(key), value) for key, value in fields.items()))

    def source(self, fields: Mapping[str, Entry] | None = None) -> Source:
        """Where this entry and its fields stand, for errors that are found after reading."""
        lines = {key: each.line for key, each in {"": self, **(fields or {})}.items() if each.line}
        return Source(self.document.file, lines)

    def items(self) -> list[Entry]:
        """The items of a list. A lone value is a list of one."""
        return self.value if isinstance(self.value, list) else [] if self.is_empty else [self]

    def split(self, separators: str = r"[,;]") -> list[Entry]:
        """Like `items`, for names and keywords, which may also be typed as `B, C` without brackets."""
        parts = [(item, part.strip()) for item in self.items() for part in re.split(separators, item.word())]
        return [item.holding(part) for item, part in parts if part]

    def pairs(self, example: str = "{key: value}") -> list[tuple[Entry, Entry]]:
        """The keys and values of a mapping whose keys the user chooses. A list of mappings counts as their union."""
        pairs: dict[str, tuple[Entry, Entry]] = {}
        for item in self.items():
            if not isinstance(item.value, tuple):
                remedy = f"Write it as in `{example}`, with a space after each colon."
                raise item.error(f"{self._subject} must hold keys with values, not {item._shown}", remedy)
            for key, value in item.value:
                if key.word() in pairs:
                    key._note_repeat(pairs[key.word()][0], self.key)
                else:
                    pairs[key.word()] = key, value
        return list(pairs.values())

    def fields(self, keys: Keys) -> dict[str, Entry]:
        """A mapping's values by their main key. Unknown and repeated keys are noted; empty values are left out."""
        found: dict[str, tuple[Entry, Entry]] = {}
        misspelt: dict[str, tuple[Entry, Entry]] = {}
        pairs = self.pairs(f"{next(iter(keys))}: ...")
        self.check_count(len(pairs), limits.KEYS, "keys")
        for key, value in pairs:
            name = keys.meant(key.word())
            # Structures, members and supports have a `type`, and loads a `point`. Elsewhere `gap` means something else.
            if (
                name is None
                and (keys.meant("type") or (keys.meant("point") and key.word() == "gap"))
                and (refusal := unsupported(key.word()))
            ):
                key.note(*refusal)
            elif name is None:
                foreign = FOREIGN_KEYS.meant(key.word())
                near = None if foreign else keys.nearest(key.word())
                stray = value.is_empty and not near and value.line == key.line
                hint = " Several values under one key go in square brackets." if stray else ""
                within = f" in `{self.key}`" if self.key else ""
                remedy = FOREIGN_ADVICE[foreign] if foreign else keys.advice(key.word()) + hint
                key.note(f"unknown key {quoted(key.word())}{within}", remedy)
                key.document.unknown.append(key.document.mistakes[-1])
                if near and key.document.guesses:
                    misspelt[near] = key, value
            elif name in found:
                key._note_repeat(found[name][0], self.key)
            else:
                found[name] = key, value
        self._note_blanks(found)
        return {name: replace(value, key=name) for name, (_, value) in (misspelt | found).items() if not value.is_empty}

    def words(self) -> Iterator[str]:
        """The runs of letters and digits in all the values within."""
        if isinstance(self.value, str | Exact):
            yield from re.findall(r"\w+", self.word())
        else:
            for part in self.value or ():
                yield from (part if isinstance(part, Entry) else part[1]).words()

    def text(self) -> str:
        """Prose, as typed."""
        text = unicodedata.normalize("NFC", self.typed()).strip()
        if re.search(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", text):
            raise self.error(
                f"{self._subject} holds a control character; between double quotes a backslash makes one",
                "Put the text between single quotes, where a backslash stands for itself.",
            )
        return text

    def texts(self) -> Iterator[str]:
        """A text, or those of a list."""
        for item in self.items():
            pairs = item.pairs() if item.is_mapping else []  # YAML takes `Allowed: a calculator` for a mapping
            yield ": ".join(map(Entry.text, pairs[0])) if len(pairs) == 1 and not pairs[0][1].is_empty else item.text()

    def word(self) -> str:
        """A name or keyword, with pasted characters made plain."""
        return plain(self.typed())

    def choice(self, words: Words, what: str = "") -> str:
        meant = words.meant(self.word())
        if meant is None and (refusal := unsupported(self.word())):
            raise self.error(*refusal)
        if meant is None:
            raise self.error(
                f"{self._shown} is not a known {what or f'choice of `{self.key}`'}", words.advice(self.word())
            )
        return meant

    def boolean(self) -> bool:
        meant = None if self.word().startswith("-") else TRUTH.meant(self.word())
        if meant is None:
            raise self.error(f"{self._subject} must be true or false, not {self._shown}", "Write `true` or `false`.")
        return meant == "true"

    def whole(self, least: float | None = None, most: float | None = None) -> int:
        match = re.fullmatch(r"([+-]?\d{1,30})(\.0*)?", self.word())
        if not match:
            raise self.error(f"{self._subject} must be a whole number, not {self._shown}", "Write it in digits alone.")
        self.check_range(int(match[1]), least, most)
        return int(match[1])

    def check_range(self, number: float, least: float | None, most: float | None) -> None:
        if (least is not None and number < least) or (most is not None and number > most):
            bounds = [f"at {side} {bound:g}" for side, bound in (("least", least), ("most", most)) if bound is not None]
            raise self.error(f"{self._subject} cannot be {self._shown}", f"Make it {' and '.join(bounds)}.")

    def check_count(self, count: int, most: int, things: str) -> None:
        if count > most:
            raise self.error(f"{count} {things} are more than the limit of {most}", "Use fewer.")

    def path(self) -> Path:
        """An existing file, named relative to this one, with either kind of slash."""
        typed = self.typed().strip().strip("“”‘’").replace("\\", "/")
        folder = Path(self.document.file).parent
        for form in (typed, unicodedata.normalize("NFC", typed), unicodedata.normalize("NFD", typed)):
            try:
                if (folder / form).is_file():
                    return folder / form
            except OSError:
                break
        raise self.error(f"there is no file {quoted(typed)}", f"Give its path from the folder {folder.absolute()}.")

    def typed(self) -> str:
        """A single value, character for character."""
        if isinstance(self.value, str | Exact):
            return str(self.value)
        if self.is_empty:
            raise self.error(f"{self._subject} has no value", "Give it one, or take it out.")
        remedy = "Take out the brackets or, if they are part of a text, put the text between single quotes."
        raise self.error(f"{self._subject} must be a single value, not {self._shown}", remedy)

    def _note_repeat(self, first: Entry, within: str) -> None:
        remedy = "Keep one, or " + ("start each load with its own `-`." if within == "loads" else "merge the two.")
        before = (f" as {first._shown}" if first.word() != self.word() else "") + (
            f" on line {first.line}" * bool(first.line)
        )
        self.note(f"{self._shown} is given twice" + (f", first{before}" if before else ""), remedy)

    def _note_blanks(self, found: dict[str, tuple[Entry, Entry]]) -> None:
        # A file's section may be left empty, but a blank inside one is a forgotten number.
        for name, (key, value) in found.items():
            if value.is_empty and self.key and key.line:
                key.note(f"`{name}` has no value", "Give it one, or take it out.")

    @property
    def _subject(self) -> str:
        return quoted(self.key) if self.key else "the file"

    @property
    def _shown(self) -> str:
        return "a list" if self.is_list else "a mapping" if self.is_mapping else quoted(self.value or "")


def read_each(entries: Mapping[str, Entry], readers: Mapping[str, Callable[[Entry], object]]) -> dict[str, Any]:
    """What each reader makes of its entry, if that is there and sound. Mistakes are noted."""
    chosen = {}
    for key in filter(entries.__contains__, readers):
        with entries[key].attempt():
            chosen[key] = readers[key](entries[key])
    return chosen
