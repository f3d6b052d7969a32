"""Pandoc, which the extra `office` installs, and the zip files that it writes."""

from __future__ import annotations

import io
import re
import subprocess
import zipfile
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from shutil import which

from derive.errors import BugError, InputError
from derive.render.html.prose import escape
from derive.render.office.equations import spaced

XML = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def program() -> str:
    """Only the one in pypandoc-binary: another on the machine may be of any age."""
    spec = find_spec("pypandoc")
    if spec and spec.origin and (found := which("pandoc", path=Path(spec.origin).with_name("files"))):
        return found
    remedy = 'Run `pip install ".[office]"` in Derive\'s folder, or `pip install pypandoc-binary`.'
    raise InputError.of("Word and PowerPoint files need the extra `office`, which is not installed", remedy)


@dataclass
class Package:
    """The parts of an Office file, by name. Those in XML are read and set as text."""

    parts: dict[str, bytes]

    def __getitem__(self, name: str) -> str:
        return self.parts[name].decode()

    def __setitem__(self, name: str, xml: str) -> None:
        self.parts[name] = xml.encode()

    def append(self, name: str, xml: str) -> None:
        """As the last child of the part's root."""
        before, mark, end = self[name].rpartition("</")
        self[name] = before + xml + mark + end

    def relate(self, name: str, identity: str, kind: str, target: str) -> None:
        folder, _, file = name.rpartition("/")
        relation = f'<Relationship Id="{identity}" Type="{RELATIONS}/{kind}" Target="{target}"/>'
        self.append(f"{folder}/_rels/{file}.rels", relation)

    def declare(self, name: str, kind: str) -> None:
        self.append("[Content_Types].xml", f'<Override PartName="/{name}" ContentType="{kind}"/>')

    def describe(self, title: str, author: str, subject: str, language: str) -> None:
        """With no date, so that equal documents give equal bytes."""
        facts = {"title": title, "creator": author, "subject": subject, "language": language}
        self["docProps/core.xml"] = (
            f'{XML}<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/" '
            'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties">'
            + "".join(f"<dc:{name}>{escape(words)}</dc:{name}>" for name, words in facts.items())
            + "</cp:coreProperties>"
        )

    def save(self, file: Path) -> Path:
        with zipfile.ZipFile(file, "w") as archive:
            for name, data in self.parts.items():
                archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
        return file


def convert(html: str, kind: str, *options: str) -> Package:
    """In its sandbox pandoc reads no file and no address, so pictures must stand within the HTML."""
    command = [program(), "--sandbox", "--data-dir", str(Path(__file__).parent), "--from=html-auto_identifiers"]
    command += [f"--to={kind}", "--output=-", *options]
    done = subprocess.run(command, input=html.encode(), capture_output=True, check=False)
    said = done.stderr.decode(errors="replace").strip()
    if done.returncode:
        raise BugError(f"pandoc stopped: {said}")
    with zipfile.ZipFile(io.BytesIO(done.stdout)) as archive:
        package = Package({name: archive.read(name) for name in archive.namelist()})
    # Where pandoc cannot convert a formula it prints the TeX, and carries on.
    made = sum(len(re.findall(rb"<m:oMath[ >]", data)) for name, data in package.parts.items() if name.endswith(".xml"))
    if made != (given := len(re.findall("<math[ >]", html))):
        raise BugError(f"pandoc made {made} equations of {given} formulas. {said}")
    for name in package.parts:
        if re.fullmatch(r"word/document.xml|ppt/slides/\w+.xml", name):
            # A picture's second description would be its address, which here is the whole picture.
            package[name] = spaced(re.sub(r' descr="data:image/png;base64,[^"]*"', "", package[name]))
    return package
