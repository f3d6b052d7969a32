"""The schema, the starters and the reference page keep step with the reader."""

import json
import re
from dataclasses import fields
from pathlib import Path

import pytest
import yaml
from jsonschema import Draft7Validator

from derive.model import Settings
from derive.reading import load_problem, read_problem
from derive.reading.schema import problem_schema
from derive.reading.vocabulary import LOAD_KEYS, PROBLEM_KEYS

ROOT = Path(__file__).parents[2]
STARTERS = [ROOT / "templates" / "starters" / f"{kind}.yaml" for kind in ("beam", "frame", "truss")]
PROBLEMS = [
    path
    for path in sorted((ROOT / "problems").rglob("*.yaml"))
    if re.search(r"^(spans|nodes):", path.read_text(encoding="utf-8"), re.M)
]
VALIDATOR = Draft7Validator(json.loads(json.dumps(problem_schema())))


def test_the_schema_is_one():
    Draft7Validator.check_schema(problem_schema())


@pytest.mark.parametrize("path", STARTERS + PROBLEMS, ids=lambda path: path.stem)
def test_shipped_files_validate(path):
    VALIDATOR.validate(yaml.safe_load(path.read_text(encoding="utf-8")))


@pytest.mark.parametrize(
    "data",
    [{"suports": {}}, {"loads": [{"unifrom": 1}]}, {"nodes": {"A": [1, 2, 3]}}, {"figures": 99}, {"format": 2}],
)
def test_the_schema_catches_slips(data):
    assert not VALIDATOR.is_valid(data)


@pytest.mark.parametrize("path", STARTERS, ids=lambda path: path.stem)
def test_starters_read_with_each_suggestion_taken_up(path):
    assert load_problem(path).structure.kind == path.stem
    lines = path.read_text(encoding="utf-8").splitlines()
    suggestions = [index for index, line in enumerate(lines) if index and line.lstrip().startswith("#")]
    assert suggestions
    for index in suggestions:
        text = "\n".join([*lines[:index], lines[index].replace("# ", "", 1), *lines[index + 1 :]])
        assert read_problem(text) != load_problem(path)
        VALIDATOR.validate(yaml.safe_load(text))


def test_the_reference_names_every_key_and_its_examples_read():
    page = (ROOT / "docs" / "problem-file.md").read_text(encoding="utf-8")
    for name in [*PROBLEM_KEYS, *LOAD_KEYS]:
        assert re.search(rf"[`{{ ]{name}[`:]", page), name
    for field in fields(Settings):
        assert f"| `{field.name}` |" in page
    for example in re.findall(r"```yaml\n(.*?)```", page, re.S):
        assert read_problem(example).structure.members
        VALIDATOR.validate(yaml.safe_load(example))
