"""The fields of `Settings` as keys of any file. A new field needs nothing here: its type and metadata say all."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, Literal, get_args, get_origin, get_type_hints

from derive.model import Settings
from derive.reading.quantities.reader import Quantities
from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import BOOLEAN, TEXT, Key, Schema, Words, list_of

_TYPES = get_type_hints(Settings)


def _kind(hint: Any) -> Any:
    """The type without its `| None`."""
    return next(part for part in get_args(hint) if part is not type(None)) if type(None) in get_args(hint) else hint


def _shape(kind: Any, metadata: Mapping[str, Any]) -> Schema:
    if get_origin(kind) is Literal:
        return Words(map(str, get_args(kind))).schema
    if kind in (int, float):
        bounds = {"minimum": metadata.get("least"), "maximum": metadata.get("most")}
        types = "integer" if kind is int else ["number", "string"]  # YAML 1.1 takes 1e-4 for a string
        return {"type": types, **{name: bound for name, bound in bounds.items() if bound is not None}}
    return BOOLEAN if kind is bool else list_of(TEXT)


SETTING_KEYS = tuple(
    Key(field.name, _shape(_kind(_TYPES[field.name]), field.metadata), field.metadata.get("meaning", ""))
    for field in fields(Settings)
)


def read_settings(entries: Mapping[str, Entry], defaults: Settings | None = None) -> Settings:
    """`defaults` with the settings found among `entries`, which come from `Entry.fields`. Mistakes are noted."""
    chosen = {}
    for field in fields(Settings):
        if entry := entries.get(field.name):
            with entry.attempt():
                chosen[field.name] = _read(entry, _TYPES[field.name], field.metadata)
    if "figures" in chosen:
        chosen.setdefault("decimals", None)  # or inherited decimals would overrule the file's own figures
    return replace(defaults or Settings(), **chosen)


def choices_in(entries: Mapping[str, Entry]) -> dict[str, tuple[str, int | None]]:
    """Where the entries that choose the working stand, for `Source.choices`."""
    keys = ("method", "redundants", *_TYPES)
    return {key: (entry.document.file, entry.line) for key, entry in entries.items() if key in keys}


def warn_of_page_settings(entries: Mapping[str, Entry], whole: str) -> None:
    """In one entry of a book or an exam."""
    for key in filter(entries.__contains__, ("paper", "course", "author")):
        entries[key].warn(f"`{key}` has no effect on one entry", f"Give it at the top, for the whole {whole}.")


def _read(entry: Entry, hint: Any, metadata: Mapping[str, Any]) -> Any:
    kind, least, most = _kind(hint), metadata.get("least"), metadata.get("most")
    if kind is not hint and entry.word().lower() in ("none", "auto"):
        return None
    if get_origin(kind) is Literal:
        choices = {str(choice): choice for choice in get_args(kind)}
        return choices[entry.choice(Words(choices))]
    if kind is bool:
        return entry.boolean()
    if kind is int:
        return entry.whole(least, most)
    return float(Quantities().number(entry, least, most)) if kind is float else ", ".join(entry.texts())
