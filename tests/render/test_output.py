import errno
import os
import signal
import stat
from functools import partial

import pytest

from derive.publish.staging import MANIFEST, OutputError, staged
from derive.workers import run_jobs


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text)


def publish(destination, files):
    with staged(destination) as scratch:
        write(scratch, files)


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != MANIFEST)
    return {path.relative_to(folder).as_posix(): path.read_text() for path in files}


OLD = {"a.pdf": "old", "exam/1.pdf": "old", "exam/keys/2.pdf": "old", "z.pdf": "old"}
NEW = {"a.pdf": "new", "b.pdf": "new", "exam/1.pdf": "new", "z.pdf": "new"}


def test_files_are_replaced_and_folders_swapped_whole(tmp_path):
    build = tmp_path / "my build" / "été"
    publish(build, OLD | {"other.pdf": "old"})
    publish(build, NEW)
    assert contents(build) == NEW | {"other.pdf": "old"}
    assert {path.name for path in build.rglob("*") if path.is_dir()} == {"exam"}


@pytest.mark.parametrize("failure", [ValueError, KeyboardInterrupt])
def test_a_failed_block_changes_nothing(tmp_path, failure):
    publish(tmp_path, OLD)
    before = set(tmp_path.rglob("*"))
    for destination in (tmp_path, tmp_path / "new" / "folder"):
        with pytest.raises(failure), staged(destination) as scratch:
            write(scratch, NEW)
            raise failure
    assert contents(tmp_path) == OLD
    assert set(tmp_path.rglob("*")) == before


@pytest.mark.parametrize("failing", range(5))
def test_a_failed_move_puts_everything_back(tmp_path, monkeypatch, failing):
    publish(tmp_path, OLD)
    before = set(tmp_path.rglob("*"))
    replace, calls = os.replace, iter(range(99))

    def locked(source, target):
        if next(calls) == failing:
            raise PermissionError(errno.EACCES, "Permission denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", locked)
    with pytest.raises(OutputError, match="Permission denied"):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == OLD
    assert set(tmp_path.rglob("*")) == before


def publish_and_die(destination, last_move, after):
    replace, calls = os.replace, iter(range(99))

    def fatal(source, target):
        is_last = next(calls) == last_move
        if after or not is_last:
            replace(source, target)
        if is_last:
            os._exit(1)

    os.replace = fatal
    publish(destination, NEW)


@pytest.mark.parametrize("after", [False, True])
@pytest.mark.parametrize("last_move", range(5))
def test_the_parent_takes_back_the_moves_of_a_job_that_died(tmp_path, last_move, after):
    publish(tmp_path, OLD)
    before = set(tmp_path.rglob("*"))
    [(_, outcome)] = run_jobs([partial(publish_and_die, tmp_path, last_move, after)])
    assert "stopped short" in str(outcome)
    assert contents(tmp_path) == OLD
    assert set(tmp_path.rglob("*")) == before


def test_outputs_are_made_in_a_folder_as_open_as_any_other(tmp_path):
    """On Windows a file keeps the permissions of the folder that it was made in."""
    (tmp_path / "usual").mkdir()
    with staged(tmp_path) as scratch:
        modes = {stat.S_IMODE(folder.stat().st_mode) for folder in (scratch, scratch.parent, tmp_path / "usual")}
    assert len(modes) == 1


def test_ctrl_c_during_the_moves_waits_for_them(tmp_path, monkeypatch):
    publish(tmp_path, OLD)
    replace = os.replace
    monkeypatch.setattr(os, "replace", lambda *paths: (signal.raise_signal(signal.SIGINT), replace(*paths)))
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            publish(tmp_path, NEW)
    finally:
        signal.signal(signal.SIGINT, previous)
    assert contents(tmp_path) == NEW


def test_the_users_files_outlive_every_run(tmp_path):
    mine = {"exam/notes.txt": "mine", "exam/marks/ada.csv": "mine"}
    write(tmp_path, mine)
    (tmp_path / "exam/empty").mkdir()
    publish(tmp_path, OLD)
    write(tmp_path, {"exam/keys/mine.txt": "mine"})
    publish(tmp_path, NEW)
    publish(tmp_path, NEW)
    assert contents(tmp_path) == NEW | mine | {"exam/keys/mine.txt": "mine"}
    assert (tmp_path / "exam/empty").is_dir()


@pytest.mark.parametrize("mine", ["exam", "z.pdf/thesis.tex", "exam/1.pdf"])
def test_something_of_the_users_in_the_way_stops_the_run(tmp_path, mine):
    write(tmp_path, {mine: "mine", "a.pdf": "old"})
    with pytest.raises(OutputError, match="Move it"):
        publish(tmp_path, NEW)
    assert contents(tmp_path) == {mine: "mine", "a.pdf": "old"}
    assert not list(tmp_path.glob(".derive-*"))


@pytest.mark.parametrize("destination", ["file", "file/build"])
def test_an_impossible_destination_is_named(tmp_path, destination):
    write(tmp_path, {"file": "mine"})
    with pytest.raises(OutputError, match=f"cannot write to .*{destination}: a file is in the way"):
        publish(tmp_path / destination, NEW)
