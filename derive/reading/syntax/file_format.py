"""The `format` key, which problem, book and exam files share."""

from __future__ import annotations

from derive.reading.syntax.entry import Entry
from derive.reading.syntax.keys import Key

FORMAT = 1
FORMAT_KEY = Key("format", {"type": "integer", "minimum": 1, "maximum": FORMAT}, "The version of the file format.")


def check_format(root: Entry) -> None:
    """Refuses a file from a later Derive before its keys are mistaken for slips."""
    for key, entry in root.pairs("spans: [6, 4]") if root.is_mapping else ():
        if key.word().lower() == "format" and entry.whole(1) > FORMAT:
            cause = f"this file is in format {entry.whole()}, and this version of Derive reads up to format {FORMAT}"
            raise entry.error(cause, "Upgrade Derive.")
