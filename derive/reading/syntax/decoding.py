"""Bytes to text, in whatever encoding an editor saved them."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from derive.errors import InputError, Mistake
from derive.reading.syntax import limits
from derive.reading.syntax.code_pages import code_page

# UTF-32 comes first, since its little-endian mark begins with that of UTF-16.
MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
NOT_TEXT = (b"PK\x03\x04", b"%PDF", b"\xd0\xcf\x11\xe0", b"{\\rtf", b"\x1f\x8b")
RESAVE = "Save it as plain text in UTF-8."


def read_text(path: str | Path) -> str:
    """The text of a file, with `\\n` line ends."""
    try:
        with open(path, "rb") as file:
            data = file.read(limits.FILE_BYTES + 1)
    except FileNotFoundError:
        raise _refusal(path, "there is no such file", "Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        reason = "it is a folder" if Path(path).is_dir() else getattr(error, "strerror", None) or error
        raise _refusal(path, f"the file cannot be read: {reason}", "Name a text file that you may read.") from None
    return decode(data, str(path))


def decode(data: bytes, name: str = "") -> str:
    check_size(len(data), name)
    if data.startswith(NOT_TEXT):
        raise _refusal(name, "this is a document or an archive, not plain text", RESAVE)
    encoding = _encoding(data)
    if encoding is None:
        remedy = "Save it in UTF-8, or name the encoding on the first line, as in `# encoding: cp1251`."
        raise _refusal(name, "the file is not in UTF-8, and its encoding cannot be told", remedy)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise _refusal(name, f"there is no encoding called {encoding}", RESAVE) from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise _refusal(name, f"this line is not valid {encoding} text", RESAVE, line) from None
    return re.sub(r"\r+\n|\r", "\n", text).rstrip("\x1a")


def check_size(size: int, name: str) -> None:
    if size > limits.FILE_BYTES:
        cause = f"the file is larger than the limit of {limits.FILE_BYTES // 1_000_000} MB"
        raise _refusal(name, cause, "Check that it is the right file, or split it.")


def _encoding(data: bytes) -> str | None:
    for mark, encoding in MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:400:2].count(0), data[1:400:2].count(0)
    if max(even, odd) > len(data[:400]) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        declared = re.match(rb"#[^\n]{0,40}coding[:=] *([\w-]+)", data)
        if declared:
            return declared[1].decode()
        # UTF-8 with a stray byte stays UTF-8, so that the byte's line is reported and the rest is not garbled.
        letters = re.findall(r"[^\x00-\x7f]", data.decode("utf-8", "replace"))
        return "utf-8" if letters.count("\ufffd") * 3 <= len(letters) else code_page(data)
    return "utf-8"


def _refusal(name: str | Path, cause: str, remedy: str, line: int | None = None) -> InputError:
    return InputError([Mistake(cause, remedy, file=str(name), line=line)])
