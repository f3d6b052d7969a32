"""The numbers of a book's sections and equations, and what each label refers to, as TeX would count them."""

from __future__ import annotations

from dataclasses import dataclass, field

from markdown_it.tree import SyntaxTreeNode as Node

from derive.document import Text, _, in_context
from derive.model.book import Book, Chapter, Item, Prose
from derive.present.book import in_order
from derive.render.latex.text.markdown_syntax import label_of, parse


@dataclass(frozen=True)
class Target:
    chapter: Chapter
    name: Text  # such as Example 3.2


@dataclass
class References:
    """`chapters` start with the preface, which has no number."""

    book: Book
    chapters: list[Chapter] = field(default_factory=list)
    targets: dict[str, Target] = field(default_factory=dict)
    parsed: dict[Prose, Node] = field(default_factory=dict)
    numbers: dict[Node, str] = field(default_factory=dict)  # of headings and equations in prose
    sections: dict[int, str] = field(default_factory=dict)  # of theory, and of a first exercise's section, by id

    def __post_init__(self) -> None:
        book = self.book
        self.chapters = [Chapter("", "", "", book.preface)] * bool(book.preface) + [*book.chapters, *book.appendices]
        for chapter in self.chapters:
            self._count(chapter)

    def name(self, chapter: Chapter) -> Text:
        if not chapter.number:
            return _("Preface")
        return _numbered(_("Chapter") if chapter.number.isdigit() else _("Appendix"), chapter.number)

    def _count(self, chapter: Chapter) -> None:
        sections = equations = 0

        def section(is_new: bool = True) -> str:
            nonlocal sections
            sections += is_new
            return f"{chapter.number}.{sections}" * bool(chapter.number and sections)

        def define(label: str, name: Text) -> None:
            self.targets[label] = Target(chapter, name)

        def define_section(label: str, number: str) -> None:
            define(label, _numbered(in_context("of a chapter", "Section"), number) if number else self.name(chapter))

        define(chapter.label, self.name(chapter))
        for kind, *entries in in_order(chapter.content):
            for each in filter(None, entries):
                if isinstance(each, Item) and kind in ("theory", "exercises"):
                    self.sections[id(each)] = section()
                    define_section(each.label, self.sections[id(each)])
                elif isinstance(each, Item):
                    define(each.label, item_name(each))
                else:
                    for node in self.parsed.setdefault(each, parse(each.text)).walk():
                        if node.type == "heading":
                            if node.tag == "h1" and (number := section()):
                                self.numbers[node] = number
                            define_section(label_of(node), section(is_new=False))
                        elif label := label_of(node):
                            equations += 1
                            self.numbers[node] = ".".join(filter(None, (chapter.number, str(equations))))
                            define(label, _numbered(_("equation"), f"({self.numbers[node]})"))


def item_name(item: Item) -> Text:
    return _numbered({"example": _("Example"), "exercise": _("Exercise")}.get(item.kind, _("Figure")), item.number)


def _numbered(kind: Text, number: str) -> Text:
    return _("{kind}\N{NO-BREAK SPACE}{number}", kind=kind, number=number)
