"""Outputs are made in a scratch folder and moved into place together, so a failed run leaves earlier ones whole."""

from __future__ import annotations

import os
import secrets
import shutil
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from derive.errors import DeriveError
from derive.workers import if_killed

# Lists, in each folder that Derive makes, the files that are its own to replace.
MANIFEST = ".derive-files"


class OutputError(DeriveError):
    """The outputs cannot be put where they were asked for."""

    status = 2


@contextmanager
def staged(destination_dir: Path) -> Iterator[Path]:
    """A scratch folder whose contents move into `destination_dir` if the block succeeds.

    A file replaces its namesake. A sub-folder is swapped whole, so files of an earlier run do not linger in it, but
    whatever else the user keeps there stays.
    """
    destination = destination_dir.absolute()
    made = [folder for folder in (destination, *destination.parents) if not os.path.lexists(folder)]
    # Inside the destination, because a move is atomic only within one file system. Not by mkdtemp: on Windows, files
    # made in its folder can be read by their owner alone, wherever they are moved.
    work = destination / f".derive-{secrets.token_hex(4)}"
    clear_away = partial(_clear_away, work, made)
    with if_killed(clear_away):
        try:
            with _reported(destination_dir):
                destination.mkdir(parents=True, exist_ok=True)
                (work / "new").mkdir(parents=True)
            yield work / "new"
            with _reported(destination_dir), _uninterrupted():
                _publish(work)
            made.clear()
        finally:
            with _reported(destination_dir), _uninterrupted():
                clear_away()


def _publish(work: Path) -> None:
    """Until the last line, the folder "undo" holds all that another process needs to take the moves back."""
    new, destination, undo = work / "new", work.parent, work / "undo"
    entries = sorted(new.iterdir())
    for entry in entries:
        target = destination / entry.name
        _check_kind(entry, target)
        if entry.is_dir():
            (entry / MANIFEST).write_text("\n".join(_files_in(entry)), encoding="utf-8", errors="surrogateescape")
            if target.exists():
                _carry_over(target, entry)
    for record in ("old", "added"):
        (undo / record).mkdir(parents=True)
    for entry in entries:
        target, aside = destination / entry.name, undo / "old" / entry.name
        if not os.path.lexists(target):
            (undo / "added" / entry.name).touch()
        elif entry.is_dir():
            os.replace(target, aside)
        else:
            # The name never goes missing, so a viewer that watches the PDF sees the old or the new.
            _duplicate(target, aside)
        os.replace(entry, target)
    undo.rename(work / "done")


def _clear_away(work: Path, made: list[Path]) -> None:
    """Takes back moves that were left unfinished. If that fails, `work` stays: it holds the only earlier outputs."""
    for record in list(work.glob("undo/*/*")) if os.path.isdir(work) else ():
        entry, target = work / "new" / record.name, work.parent / record.name
        was_moved = not os.path.lexists(entry)
        is_added, is_folder = record.parent.name == "added", record.is_dir() and not record.is_symlink()
        if was_moved and (is_added or is_folder):
            os.replace(target, entry)
        if is_folder or (was_moved and not is_added):
            os.replace(record, target)
    with suppress(OSError):
        (work / "undo").rename(work / "done")
    shutil.rmtree(work, ignore_errors=True)
    for folder in made:
        with suppress(OSError):
            folder.rmdir()


def _check_kind(entry: Path, target: Path) -> None:
    if not os.path.lexists(target):
        return
    if entry.is_dir() != target.is_dir() or (entry.is_dir() and target.is_symlink()):
        found = "link" if target.is_symlink() else "folder" if target.is_dir() else "file"
        raise OutputError(
            f"cannot write {target}: a {found} of that name is in the way\n  Move it, or choose another folder with -o."
        )


def _files_in(folder: Path) -> list[str]:
    paths = (path for path in folder.rglob("*") if path.is_symlink() or not path.is_dir())
    return sorted(name for path in paths if (name := path.relative_to(folder).as_posix()) != MANIFEST)


def _carry_over(earlier: Path, folder: Path) -> None:
    """Put into the new `folder` all that `earlier` holds which Derive did not write."""
    manifest = earlier / MANIFEST
    listed = manifest.read_text(encoding="utf-8", errors="surrogateescape") if manifest.is_file() else ""
    ours = {MANIFEST, *listed.split("\n")}
    our_folders = {parent.as_posix() for name in ours for parent in Path(name).parents}

    def carry(source: Path) -> None:
        # Unlike rglob, iterdir fails on a folder that it cannot read, so nothing is lost unseen.
        for path in source.iterdir():
            name = path.relative_to(earlier).as_posix()
            if path.is_dir() and not path.is_symlink():
                if name not in our_folders:
                    (folder / name).mkdir(parents=True, exist_ok=True)
                carry(path)
            elif name in ours:
                continue
            elif os.path.lexists(folder / name):
                raise OutputError(
                    f"cannot write {path}: a file that Derive did not make has that name\n"
                    "  Move it, or choose another folder with -o."
                )
            else:
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                _duplicate(path, folder / name)

    carry(earlier)
    shutil.copymode(earlier, folder)


def _duplicate(source: Path, target: Path) -> None:
    try:
        os.link(source, target, follow_symlinks=False)
    except (OSError, NotImplementedError):
        shutil.copy2(source, target, follow_symlinks=False)


@contextmanager
def _reported(destination: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = "a file is in the way" if isinstance(error, FileExistsError | NotADirectoryError) else error.strerror
        raise OutputError(
            f"cannot write to {destination}: {cause or error}\n"
            "  Choose a folder that you can write to with -o, and close any program that holds an earlier output open."
        ) from error


@contextmanager
def _uninterrupted() -> Iterator[None]:
    """Hold Ctrl-C back for the moment the moves take, so that the outputs are all of one run."""
    previous = signal.getsignal(signal.SIGINT)
    if previous is None or threading.current_thread() is not threading.main_thread():
        yield
        return
    held: list[int] = []
    signal.signal(signal.SIGINT, lambda number, _frame: held.append(number))
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
        if held:
            signal.raise_signal(signal.SIGINT)
