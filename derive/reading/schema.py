"""JSON Schemas, for completion in editors. They come from the readers' own tables of keys."""

from __future__ import annotations

from copy import deepcopy

from derive.reading.syntax.keys import Keys, Schema, either
from derive.reading.vocabulary import PROBLEM_KEYS


def file_schema(title: str, keys: Keys) -> Schema:
    """The schema of a file with these top-level keys, any of which may be left empty."""
    schema = deepcopy(keys.schema)
    for key in keys.keys:
        schema["properties"][key.name] = {"description": key.meaning, **either(deepcopy(key.shape), {"type": "null"})}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": title, **schema}


def problem_schema() -> Schema:
    return file_schema("Derive problem", PROBLEM_KEYS)
