"""The figures of a document: collected while its text is made, and drawn afterwards."""

from __future__ import annotations

import hashlib
import os
import re
from dataclasses import dataclass, field
from pathlib import Path

from derive.figures.toolkit.drawing import Drawing


@dataclass
class Gallery:
    """`folder` is relative to the .tex file. A figure's file is named for its content, so repeats share one."""

    folder: str
    drawings: dict[str, Drawing] = field(default_factory=dict)

    @classmethod
    def beside(cls, stem: str) -> Gallery:
        """For NAME.tex. The folder's name is kept to what TeX reads the same everywhere."""
        plain = re.sub(r"[^A-Za-z0-9-]+", "-", stem).strip("-")
        mark = "" if plain == stem else "-" + hashlib.sha256(stem.encode(errors="replace")).hexdigest()[:6]
        return cls(f"{plain}{mark}-figures".lstrip("-"))

    def include(self, drawing: Drawing) -> str:
        name = drawing.digest[:12]
        self.drawings[name] = drawing
        return rf"\includegraphics{{{self.folder}/{name}.pdf}}"

    def write(self, directory: Path, formats: tuple[str, ...] = ("pdf",)) -> None:
        """Draws each figure that is not in the folder yet."""
        from derive.figures.toolkit.render import render

        folder = directory / self.folder
        folder.mkdir(parents=True, exist_ok=True)
        for name, drawing in self.drawings.items():
            for path in (folder / f"{name}.{suffix}" for suffix in formats):
                if not path.exists():
                    # Other processes may be drawing into the same folder.
                    partial = path.with_stem(f"{name}-{os.getpid()}")
                    render(drawing, partial)
                    partial.replace(path)
