"""Installed outside the checkout, Derive still makes a PDF. Its dependencies are borrowed, so no network is needed."""

import os
import shutil
import subprocess
import sys

import pytest

from tests.support.solved import ROOT, shipped


def run(*command, **keywords):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **keywords)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_an_installed_copy_makes_a_pdf(tmp_path, route):
    source, site = tmp_path / "source", tmp_path / "site"
    for folder in ("derive", "templates"):
        shutil.copytree(ROOT / folder, source / folder)
    for file in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / file, source)
    if route == "wheel":
        run(sys.executable, "-m", "build", "--wheel", "--no-isolation", source)
        [requirement] = source.glob("dist/*.whl")
    else:
        git = ["git", "-C", source, "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
        for arguments in (["init"], ["add", "."], ["commit", "-m", "Test"]):
            run(*git, *arguments)
        requirement = f"git+{source.as_uri()}"
    options = ["--no-deps", "--no-index", "--no-build-isolation", "--no-compile", "--target", site]
    run(sys.executable, "-m", "pip", "install", *options, requirement)
    shutil.rmtree(source)

    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    where = run(sys.executable, "-c", "from derive.resources import TEMPLATES; print(TEMPLATES)", **outside)
    assert where.strip() == str(site / "derive" / "templates")
    formats = "pdf,html,slides" if route == "wheel" else "pdf"
    run(site / "bin" / "derive", "solve", shipped("propped-cantilever"), "--to", formats, **outside)
    for name in ("propped-cantilever.html", "propped-cantilever-slides.pdf") * (route == "wheel"):
        assert (tmp_path / "build" / name).stat().st_size > 10_000
    assert (tmp_path / "build/propped-cantilever.pdf").read_bytes().startswith(b"%PDF")
