"""Every command, template and library, once. `make test-lowest` runs this with the oldest libraries allowed."""

import json
import sys

import pytest
import sympy

import derive as api
from derive.publish.templates import Templates
from derive.resources import TEMPLATES
from tests.support.command import cold, warm
from tests.support.tex import printed

BEAM = """
spans: [L]
supports: {A: fixed, B: roller}
loads: [{member: AB, uniform: w}]
"""


@pytest.fixture
def start():
    """Each command loads only what it needs, so one run of these has nothing imported beforehand."""
    return cold if "lowest" in sys.prefix else warm


def test_every_template_parses():
    names = [path.relative_to(TEMPLATES).as_posix() for path in TEMPLATES.rglob("*.j2")]
    assert names
    for name in names:
        assert Templates().environment.get_template(name).name == name


@pytest.mark.parametrize(
    ("command", "shown", "written"),
    [
        ("--help", "solve", None),
        ("--version", "derive", None),
        ("solve --help", "--method", None),
        ("schema problem", "supports", None),
        ("check beam.yaml", "indeterminate", None),
        ("draw beam.yaml --format png", "beam-figure", "beam-figure.png"),
        ("solve beam.yaml --figures svg --method force --method stiffness", "beam.pdf", "beam.pdf"),
        ("theory maxwell", ".pdf", "*.pdf"),
    ],
)
def test_a_command_runs(derive, tmp_path, command, shown, written):
    (tmp_path / "beam.yaml").write_text(BEAM)
    done = derive(*command.split())
    assert done.returncode == 0, done.stderr
    assert shown in done.stdout
    assert written is None or list((tmp_path / "build").glob(written))


@pytest.mark.parametrize("kind", ["book", "exam"])
def test_a_starter_is_typeset(derive, tmp_path, kind):
    done = derive(*derive("new", kind).stdout.split("Next: derive ")[1].split())
    assert done.returncode == 0, done.stderr
    assert printed(tmp_path / ("build/book.pdf" if kind == "book" else "build/exam/papers.pdf"))


def test_a_wrong_option_is_a_usage_error(derive):
    done = derive("solve", "--no-such")
    assert (done.returncode, "--no-such" in done.stderr) == (2, True)


def test_the_api_and_the_json_give_the_propped_cantilevers_reaction(derive, tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM)
    solution = api.solve(tmp_path / "beam.yaml")
    length, load = sympy.symbols("L w", positive=True)
    assert solution.reactions["B"]["Fy"] == 3 * load * length / 8
    assert json.loads(derive("solve", "beam.yaml", "--json").stdout)["reactions"] == solution.to_json()["reactions"]
    assert "<math" in solution._repr_html_()
