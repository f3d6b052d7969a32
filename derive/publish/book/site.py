"""A book as a static site: a page of contents, and a page for each chapter."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from urllib.parse import quote

from derive.document import Text, _, typed
from derive.model.book import Book, Chapter
from derive.publish import web
from derive.publish.book.chapters import ChapterWriter
from derive.publish.book.documents import Passage
from derive.publish.book.references import References
from derive.publish.output import Output
from derive.render.html.writer import Writer

SHEET, CONTENTS = "derive.css", "index.html"
_SECTION = re.compile(r'<h2(?: id="(?P<label>[^"]*)")?(?P<rest>[^<>]*>(?P<title>.*?)</h2>)', re.DOTALL)


def write_book(book: Book, passages: Mapping[int, Passage], folder: Path, stem: str, output: Output) -> list[Path]:
    """STEM-site/ holds the whole site, and STEM.html is its contents again. The solutions manual is a site apart."""
    references = References(book)
    written = [_volume(references, passages, folder, stem, output, is_manual=False)]
    if book.solutions:
        written.append(_volume(references, passages, folder, f"{stem}-solutions", output, is_manual=True))
    return written


def _volume(
    references: References, passages: Mapping[int, Passage], folder: Path, stem: str, output: Output, is_manual: bool
) -> Path:
    book, site = references.book, folder / f"{stem}-site"
    chapters = [each for each in references.chapters if each.exercises or not is_manual]
    site.mkdir()
    (site / SHEET).write_text(web.style(output.templates), encoding="utf-8")

    def save(file: Path, title: Text, html: str, navigation: str = "", root: str = "") -> None:
        page = web.page(web.plain(title) or stem, html, book.settings, output.templates, navigation, root + SHEET)
        file.write_text(page, encoding="utf-8")

    entries = []
    for index, chapter in enumerate(chapters):
        # A reader may open any page first, so each gives the standing explanations once.
        setter = ChapterWriter(references, passages, Writer(), _address)
        html, sections = _anchored(setter.solutions(chapter) if is_manual else setter.chapter(chapter))
        navigation = _navigation(setter, chapters[max(0, index - 1) : index], chapters[index + 1 : index + 2])
        save(site / _address(chapter), setter.title(chapter), html + setter.writer.pictures.definitions, navigation)
        entries.append((_address(chapter), setter.writer.text(setter.title(chapter)), sections))

    writer, title = Writer(), typed(book.title, "title")
    subtitle = writer.text(_("Solutions manual") if is_manual else typed(book.subtitle, "title"))
    cover = f'<h1 dir="auto">{writer.text(title or typed(stem))}</h1>' + f"<p>{subtitle}</p>" * bool(subtitle)
    for file, root in ((site / CONTENTS, ""), (folder / f"{stem}.html", quote(site.name) + "/")):
        items = (
            f'<a href="{root}{page}">{name}</a>' + _listed([f'<a href="{root}{page}#{a}">{b}</a>' for a, b in sections])
            for page, name, sections in entries
        )
        save(file, title, f"{cover}<h2>{writer.text(_('Contents'))}</h2>{_listed(list(items))}", root=root)
    return folder / f"{stem}.html"


def _address(chapter: Chapter) -> str:
    kind = "chapter" if chapter.number.isdigit() else "appendix"
    return f"{kind}-{chapter.number.lower()}.html" if chapter.number else "preface.html"


def _anchored(html: str) -> tuple[str, list[tuple[str, str]]]:
    """With an anchor on every section; and their anchors and titles."""
    sections: list[tuple[str, str]] = []

    def anchored(found: re.Match[str]) -> str:
        label = found["label"] or f"_{len(sections) + 1}"  # no author's label starts so
        sections.append((label, re.sub(r"</?a\b[^<>]*>", "", found["title"])))
        return f'<h2 id="{label}"{found["rest"]}'

    return _SECTION.sub(anchored, html), sections


def _navigation(setter: ChapterWriter, before: Sequence[Chapter], after: Sequence[Chapter]) -> str:
    name, text = setter.references.name, setter.writer.text
    links = [(_address(each), _("Previous: {heading}", heading=name(each))) for each in before]
    links += [(CONTENTS, _("Contents"))]
    links += [(_address(each), _("Next: {heading}", heading=name(each))) for each in after]
    return "<nav>" + " ".join(f'<a href="{address}">{text(words)}</a>' for address, words in links) + "</nav>"


def _listed(items: Sequence[str]) -> str:
    return f'<ul class="contents">{"".join(f"<li>{item}</li>" for item in items)}</ul>' * bool(items)
