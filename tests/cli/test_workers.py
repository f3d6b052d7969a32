import multiprocessing.process
import os
import sys
import tempfile
import time
from functools import partial

import pytest

from derive import workers
from derive.publish.staging import staged
from derive.render.latex.tex.engine import compile_pdf
from derive.workers import if_killed, run_jobs, stop_clock
from tests.support.tex import document


def typeset_forever(destination):
    stop_clock()
    with staged(destination) as scratch:
        compile_pdf(document(scratch, r"\def\a{\a}\a"), time_limit=60)


def wait_for_tex(destination):
    while not list(destination.glob(".derive-*/new/*.log")):
        time.sleep(0.05)


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_an_interrupted_job_leaves_nothing_behind(tmp_path, monkeypatch, ending):
    """Windows' terminate() is a kill: the job gets no chance to unwind."""
    process = multiprocessing.process.BaseProcess
    monkeypatch.setattr(process, "terminate", getattr(process, ending))
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    build = tmp_path / "build"
    jobs = run_jobs([partial(typeset_forever, build), partial(wait_for_tex, build)], processes=2)
    assert next(jobs) == (1, None)
    jobs.close()
    assert not list(tmp_path.iterdir())


def die_inside_one_block(folder):
    with if_killed((folder / "left").touch):
        pass
    with if_killed((folder / "inside").touch):
        os._exit(1)


def test_only_the_clean_ups_still_owed_are_made(tmp_path):
    list(run_jobs([partial(die_inside_one_block, tmp_path)]))
    assert [path.name for path in tmp_path.iterdir()] == ["inside"]


def test_a_clean_up_does_not_stop_the_clock(tmp_path):
    [(_, outcome)] = run_jobs([partial(sleep_inside_a_block, tmp_path)], time_limit=0.2)
    assert "did not finish" in str(outcome)


def sleep_inside_a_block(folder):
    with if_killed(folder.exists):
        time.sleep(60)


@pytest.mark.parametrize(("system", "asked", "most"), [("win32", None, 61), ("win32", 64, 61), ("darwin", None, 128)])
def test_windows_gets_no_more_jobs_than_it_can_wait_on(monkeypatch, system, asked, most):
    monkeypatch.setattr(sys, "platform", system)
    monkeypatch.setattr(os, "cpu_count", lambda: 128)
    assert workers._at_once(asked) == most
