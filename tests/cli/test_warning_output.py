"""Every command prints a problem's warnings once, on standard error, and still succeeds."""

import json

import pytest

PROBLEM = """\
spans: [6]
supports: [fixed, roller]
loads: [{member: AB, uniform: w}]
vary: {w: [1, 2, 3]}
path: [AB]
cycles: 3
EI: [{to: 3, EI: 2EI}, {EI: EI}]
"""
FILES = {
    "p.yaml": PROBLEM,
    "book.yaml": "title: Notes\nchapters: [{title: One, examples: [p.yaml, p.yaml]}]\n",
    "exam.yaml": "variants: 2\nproblems: [{file: p.yaml, room: 0}]\n",
}


@pytest.fixture(autouse=True)
def files(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)


def warned(done):
    assert done.returncode == 0, done.stderr
    return [line.partition(": warning: ")[0] for line in done.stderr.splitlines() if ": warning: " in line]


@pytest.mark.parametrize("command", ["check p.yaml", "exam exam.yaml"])
def test_reading_and_solving_both_warn(derive, command):
    assert warned(derive(*command.split())) == ["p.yaml:5", "p.yaml:6"]


@pytest.mark.parametrize("command", ["draw p.yaml", "theory maxwell non-prismatic-stiffness --problem p.yaml"])
def test_commands_that_use_no_method(derive, command):
    assert warned(derive(*command.split())) == ["p.yaml:5"]


def test_json_stays_clean(derive):
    done = derive("solve", "p.yaml", "--json", "--set", "release=one")
    assert json.loads(done.stdout)["method"] == "force"
    assert warned(done) == ["p.yaml:5", "--set", "p.yaml:6"]


def test_a_book_warns_again_from_its_cache(derive, tmp_path):
    assert warned(derive("book", "book.yaml")) == ["p.yaml:5", "p.yaml:6"]
    (tmp_path / "p.yaml").write_text("# moved down\n" + PROBLEM)
    again = derive("book", "book.yaml")
    assert again.stdout.startswith("0 of 2") and warned(again) == ["p.yaml:6", "p.yaml:7"]
