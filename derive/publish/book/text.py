"""The LaTeX of what the author wrote: prose, titles and cross-references."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from derive.errors import InputError, Mistake
from derive.methods.theory import require_topic
from derive.model.book import Book, Chapter, Item, Prose
from derive.reading.syntax.keys import nearest
from derive.render.latex.text import prose


@dataclass
class Manuscript:
    """Made before anything is solved, so that the author's mistakes are all reported at once."""

    book: Book
    written: dict[Prose | str, str] = field(default_factory=dict)
    _labels: set[str] = field(default_factory=set)
    _mistakes: list[Mistake] = field(default_factory=list)

    def __post_init__(self) -> None:
        book = self.book
        named: list[Chapter | Item] = [*book.chapters, *book.appendices, *book.items]
        passages = [each for each in book.content if isinstance(each, Prose)]
        for title in (book.title, book.subtitle):
            with self._at(book.file, 1):
                self.written[title] = prose.title(title)
        for each in named:
            with self._at(each.file, each.line):
                self.written[each.title] = prose.title(each.title)
                self._define(each.label)
                if isinstance(each, Item) and each.kind == "theory":
                    require_topic(each.topic)
        for passage in passages:
            for label in prose.labels_in(passage.text):
                with self._at(passage.file, passage.line + passage.text.split(f"{{#{label}}}")[0].count("\n")):
                    self._define(label)
        for passage in passages:
            with self._at(passage.file, passage.line):
                latex = prose.markdown(passage.text, file=passage.file, first_line=passage.line, reference=self._link)
                self.written[passage] = latex
        if self._mistakes:
            raise InputError(self._mistakes)

    def _define(self, label: str) -> None:
        if label in self._labels:
            raise InputError.of(f"the label `{label}` is used twice", "Rename one of them.")
        self._labels |= {label} - {""}

    def _link(self, label: str, text: str) -> str:
        if label not in self._labels:
            near = nearest(label, self._labels)
            remedy = (
                f"Did you mean `{near}`?" if near else f"Give an entry `label: {label}`, or a heading {{#{label}}}."
            )
            raise InputError.of(f"nothing has the label `{label}`", remedy)
        return rf"\hyperref[{label}]{{{text}}}" if text else rf"\autoref{{{label}}}"

    @contextmanager
    def _at(self, file: str, line: int | None) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._mistakes += [each.placed(file, line) for each in error.mistakes]
