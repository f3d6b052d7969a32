"""An open web page that follows each save.

A page opened as a file may load a script but fetch nothing. So while it is watched it keeps loading a small one from
beside it, which says whether it is stale or its problem has mistakes. That needs no server.
"""

from __future__ import annotations

import hashlib
import json
import re
from contextlib import suppress
from html import escape
from pathlib import Path
from urllib.parse import quote

SCRIPT = """<script id="derive-watch">
function deriveWatch(state) {
  if (state.mistakes) {
    let box = document.getElementById("derive-mistakes");
    if (!box) {
      box = Object.assign(document.createElement("pre"), {id: "derive-mistakes", role: "alert"});
      box.style = "white-space: pre-wrap; border-left: 4px solid #b00020; padding: 1em";
      document.body.replaceChildren(box);
    }
    if (box.textContent !== state.mistakes) box.textContent = state.mistakes;
  } else if (state.version !== "VERSION" || document.getElementById("derive-mistakes")) location.reload();
}
setInterval(() => {
  const state = Object.assign(document.createElement("script"), {src: "STATE?" + Date.now()});
  state.onload = state.onerror = () => state.remove();
  document.head.append(state);
}, 250);
</script>
"""
EMPTY = '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>%s</title></head><body></body></html>\n'
_SCRIPT = re.compile(r'<script id="derive-watch">.*?</script>\n', re.DOTALL)


class Follower:
    """Of one page. A page that cannot be written just does not follow: the run that makes it reports why."""

    def __init__(self, page: Path) -> None:
        self._page, self._state = page, page.with_name(f"{page.stem}-watch.js")
        self._empty = EMPTY % escape(page.stem)

    def show(self, mistakes: str = "") -> None:
        """After each run. With `mistakes`, the earlier page stays in the file and is only hidden."""
        with suppress(OSError):
            html = self._read()
            version = hashlib.sha256(html.encode(errors="replace")).hexdigest()[:16]
            self._page.parent.mkdir(parents=True, exist_ok=True)
            _write(self._page, html + SCRIPT.replace("VERSION", version).replace("STATE", quote(self._state.name)))
            _write(self._state, f"deriveWatch({json.dumps({'version': version, 'mistakes': mistakes})});\n")

    def stop(self) -> None:
        """Leaves the page as it is written without --watch."""
        with suppress(OSError):
            self._state.unlink(missing_ok=True)
            if (html := self._read()) == self._empty:
                self._page.unlink(missing_ok=True)
            else:
                _write(self._page, html)

    def _read(self) -> str:
        if not self._page.is_file():
            return self._empty
        return _SCRIPT.sub("", self._page.read_text(encoding="utf-8", errors="surrogateescape"))


def _write(file: Path, text: str) -> None:
    """The browser may read it at any moment."""
    partial = file.with_name(f".{file.name}.partial")
    partial.write_text(text, encoding="utf-8", errors="surrogateescape")
    partial.replace(file)
