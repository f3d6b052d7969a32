"""Tables of keys and keywords. The readers and the JSON Schemas are both built from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

from derive.reading.syntax.characters import folded

Schema: TypeAlias = dict[str, Any]

TEXT: Schema = {"type": ["string", "number"]}
QUANTITY: Schema = {"type": ["number", "string"]}
BOOLEAN: Schema = {"type": "boolean"}


class Words:
    """Keywords, each with its synonyms separated by commas."""

    def __init__(self, synonyms: Mapping[str, str] | Iterable[str]) -> None:
        self.synonyms = dict(synonyms) if isinstance(synonyms, Mapping) else dict.fromkeys(synonyms, "")
        self._meant = {
            folded(other): name for name, rest in self.synonyms.items() for other in rest.split(",") if other
        }
        self._meant |= {folded(name): name for name in self.synonyms}

    def __iter__(self) -> Iterator[str]:
        return iter(self.synonyms)

    def meant(self, word: str) -> str | None:
        return self._meant.get(folded(word))

    def nearest(self, word: str) -> str | None:
        near = nearest(folded(word), self._meant)
        return None if near is None else self._meant[near]

    def advice(self, word: str) -> str:
        near = self.nearest(word)
        return f"Did you mean `{near}`?" if near else f"Use one of: {', '.join(self)}."

    @property
    def schema(self) -> Schema:
        """Editors offer the main spellings and accept any other, which the reader then judges."""
        return {"anyOf": [{"enum": list(self)}, {"type": "string"}]}


@dataclass(frozen=True)
class Key:
    name: str
    shape: Schema
    meaning: str
    synonyms: str = ""  # separated by commas


class Keys(Words):
    """The keys that one mapping may have."""

    def __init__(self, *keys: Key) -> None:
        self.keys = keys
        super().__init__({key.name: key.synonyms for key in keys})

    @property
    def schema(self) -> Schema:
        described = {key.name: {"description": key.meaning, **key.shape} for key in self.keys}
        others = {
            other.strip(): {"description": f"The same as `{key.name}`."}
            for key in self.keys
            for other in [*key.synonyms.split(","), key.name.replace("_", "-")]
            if other
        }
        return {"type": "object", "properties": others | described, "additionalProperties": False}


# Keys that people expect and no file has. Some are a letter away from one that means something else.
FOREIGN_KEYS = Words(
    {
        "notes": "note, comment, comments, remark, remarks",
        "cases": "load cases",
        "rigid": "",
        "parabolic": "parabola, sinusoidal, sine, formula",
        "slides": "sliding joints, shear releases",
    }
)
RIGID_MEMBER = "For a rigid member, write `members: {BC: {EI: rigid}}`."
FOREIGN_ADVICE = {
    "rigid": RIGID_MEMBER,
    "parabolic": "Give the intensity as a formula in x, as in `distributed: w*x^2/L^2`.",
    "slides": "Give it to the member whose end slides, as in `members: {AB: {slide: [B]}}`.",
    "notes": "Start the line with `#` to make it a comment. A problem prints its `statement`.",
    "cases": "Name the case on each load, as in `{member: AB, uniform: 5, case: dead}`.",
}


def list_of(item: Schema) -> Schema:
    """A list, or a lone item in place of one."""
    return either({"type": "array", "items": item}, item)


def mapping_of(item: Schema) -> Schema:
    return {"type": "object", "additionalProperties": item}


def either(*shapes: Schema) -> Schema:
    return {"anyOf": list(shapes)}


def nearest(word: str, known: Iterable[str]) -> str | None:
    from difflib import get_close_matches

    # One slip in four letters. Longer words share more by chance, as `combinations` does with `conditions`.
    cutoff = 0.75 if len(word) < 6 else 0.8
    return next(iter(get_close_matches(word[:40], list(known), n=1, cutoff=cutoff)), None)


def listing(names: Iterable[str], most: int = 12) -> str:
    names = list(names)
    return ", ".join(names[:most]) + (", ..." if len(names) > most else "")


def quoted(text: object) -> str:
    """A user's text in a message: on one line, and cut short."""
    line = "".join(letter if letter.isprintable() else " " for letter in str(text)[:61])
    return f"`{line[:57]}...`" if len(line) > 60 else f"`{line}`"
