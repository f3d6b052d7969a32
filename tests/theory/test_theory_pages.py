"""The theory as LaTeX and PDF, and its command."""

from pathlib import Path

import pytest
import typer
from typer.testing import CliRunner

from derive.cli.theory import theory
from derive.errors import InputError
from derive.figures.toolkit.obstacles import overlaps
from derive.methods.theory import TOPICS, derive_theory
from derive.model import Settings
from derive.publish.output import Output, write_latex
from derive.publish.theory import theory_body
from derive.render.latex.gallery import Gallery
from derive.render.latex.tex.texlog import faults_in

HAUNCHED = Path(__file__).parents[2] / "problems" / "members" / "haunched-propped-cantilever.yaml"
PRINTED = {
    "end-stiffness": r"\frac{4EI}{L}",
    "sway-stiffness": r"}{L^{3}}",
    "slope-deflection-equation": r"2\theta_{A} + \theta_{B} - 3\psi",
    "symmetric-stiffness": r"\frac{6EI}{L}",
    "beam-stiffness": r"\frac{12EI}{L^{3}}",
    "non-prismatic-stiffness": r"K_{AB} \ne K_{BA}",
    "fixed-end-moments": r"-\frac{Pab^{2}}{L^{2}}",
    "standard-deflections": r"\frac{5wL^{4}}{384EI}",
}


def run(*arguments):
    app = typer.Typer()
    app.command()(theory)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(scope="module")
def pages():
    gallery = Gallery("figures")
    return gallery, {topic: theory_body(derive_theory(topic), gallery, Settings()) for topic in TOPICS}


@pytest.mark.parametrize("topic", TOPICS)
def test_a_body_has_sketches_and_fits_under_a_heading(pages, topic):
    title, body = pages[1][topic]
    assert title
    assert r"\includegraphics" in body
    assert PRINTED.get(topic, "") in body
    assert not any(heading in body for heading in (r"\section", r"\problemtitle", r"\step"))


def test_no_label_covers_anything(pages):
    assert [found for drawing in pages[0].drawings.values() if (found := overlaps(drawing))] == []


def test_nothing_runs_off_the_page(pages, tmp_path):
    gallery, bodies = pages
    body = "\n\n".join(rf"\problemtitle{{{title}}}" + text for title, text in bodies.values())
    write_latex(tmp_path, "theory", "", body, Settings(paper="letter"), gallery, Output(tmp_path))
    assert not faults_in((tmp_path / "theory.log").read_text(errors="replace"))


def test_without_a_topic_they_are_listed():
    assert [line.split()[0] for line in run().output.splitlines()] == list(TOPICS)


def test_a_topic_on_a_problem_is_named_after_both(tmp_path):
    assert run("maxwell", "--problem", HAUNCHED, "-o", tmp_path).exit_code == 0
    assert (tmp_path / "haunched-propped-cantilever-maxwell.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("arguments", [("end-stiffness", "nonsense"), ("end-stiffness", "--problem", HAUNCHED)])
def test_a_mistake_writes_nothing(tmp_path, arguments):
    with pytest.raises(InputError):
        run(*arguments, "-o", tmp_path)
    assert not list(tmp_path.iterdir())
