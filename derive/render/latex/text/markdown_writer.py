"""Parsed Markdown as LaTeX. It goes on after a mistake, so that all of them are reported at once."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from markdown_it.tree import SyntaxTreeNode as Node

from derive.errors import InputError, Mistake
from derive.render.latex.text import maths
from derive.render.latex.text.direction import Atom
from derive.render.latex.text.escaping import escape, mixed, paragraph
from derive.render.latex.text.markdown_syntax import HEADING_LABEL, LABEL, is_display, label_of
from derive.render.latex.text.markdown_tables import Cell, table

# Takes a label and the LaTeX of the link's text, which may be empty. It may raise an InputError.
Reference = Callable[[str, str], str]

_HEADINGS = {"h1": "section", "h2": "subsection", "h3": "subsubsection"}
_CONTAINERS = {"blockquote": "note", "bullet_list": "itemize", "ordered_list": "enumerate"}
_DEEPEST = 4


def _words(node: Node) -> list[str]:
    """What a reader sees, cut where a line may break."""
    words: list[str] = []
    for leaf in node.walk():
        if leaf.type in ("text", "code_inline"):
            words += leaf.content.split()
        elif leaf.type.startswith("math"):
            words.append(maths.plain(leaf.content))
    return words


@dataclass
class Writer:
    file: str
    first_line: int
    reference: Reference
    mistakes: list[Mistake] = field(default_factory=list)

    def blocks(self, parent: Node, depth: int = 0) -> str:
        latex = ""
        for node in parent.children:
            latex += ("" if not latex else "\n" if _continues(node) else "\n\n") + self.block(node, depth)
        return latex

    def block(self, node: Node, depth: int) -> str:
        if node.type == "paragraph":
            return paragraph(self.inline(node.children[0]), " ".join(_words(node)))
        if node.type == "heading":
            return self.heading(node)
        if node.type in _CONTAINERS:
            return self.container(node, depth + 1)
        if node.type == "table":
            return self.table(node, depth)
        if is_display(node):
            return self.display(node)
        if node.type == "hr":
            return r"\begin{center}\rule{0.3\linewidth}{0.4pt}\end{center}"
        lines = [_code_line(line) for line in node.content.rstrip("\n").expandtabs(4).split("\n")]
        return "\\begin{flushleft}\\small\\ttfamily\n" + "\\\\\n".join(lines) + "\n\\end{flushleft}"

    def heading(self, node: Node) -> str:
        label = label_of(node)
        last = node.children[0].children[-1].token if label else None
        if last:
            last.content = HEADING_LABEL.sub("", last.content)
        latex = rf"\{_HEADINGS.get(node.tag, 'paragraph')}{{{self.inline(node.children[0], in_heading=True)}}}"
        return latex + (rf"\label{{{label}}}" if label else "")

    def container(self, node: Node, depth: int) -> str:
        if depth > _DEEPEST:
            return self.note(node, f"lists and quotes are nested more than {_DEEPEST} deep", "Flatten them.")
        if node.type == "blockquote":
            body = self.blocks(node, depth)
        else:
            start = int(node.attrs.get("start", 1))
            body = "\n".join(
                ("\\item " if start == 1 else f"\\item[{number}.] ") + self.blocks(item, depth)
                for number, item in enumerate(node.children, start)
            )
        return f"\\begin{{{_CONTAINERS[node.type]}}}\n{body}\n\\end{{{_CONTAINERS[node.type]}}}"

    def table(self, node: Node, depth: int) -> str:
        rows = [row.children for part in node.children for row in part.children]
        sides = "".join(str(cell.attrs.get("style", "l")).removeprefix("text-align:")[0] for cell in rows[0])
        return table([[self.cell(cell) for cell in row] for row in rows], sides, may_run_over_pages=depth == 0)

    def cell(self, node: Node) -> Cell:
        words = _words(node)
        return Cell(self.inline(node.children[0]), len(" ".join(words)), max(map(len, words), default=0) + 1)

    def display(self, node: Node) -> str:
        latex = rf"\fitline{{$\displaystyle {self.formula(node)}$}}"
        if label := label_of(node):
            return rf"\begin{{equation}}\label{{{label}}}{latex}\end{{equation}}"
        return rf"\[{latex}\]"

    def inline(self, parent: Node, in_heading: bool = False) -> str:
        return mixed([self.piece(node, in_heading) for node in parent.children])

    def piece(self, node: Node, in_heading: bool) -> str | Atom:
        if node.type == "text":
            return node.content
        if node.type == "softbreak" or (node.type == "hardbreak" and in_heading):
            return " "
        if node.type == "hardbreak":
            return Atom(r"\leavevmode\newline{}", " ")
        if node.type == "math_inline_double" and not in_heading and _block_of(node).type == "paragraph":
            return Atom(self.display(node))
        if node.type.startswith("math"):
            latex = self.formula(node)
            return Atom(maths.with_bookmark(latex, node.content) if in_heading else f"${latex}$")
        if node.type == "code_inline":
            return Atom(rf"\texttt{{{escape(node.content)}}}")
        if node.type == "image":
            return self.note(node, "a picture cannot be put in prose", "Take it out: figures come from the problems.")
        inner = self.inline(node, in_heading)
        if node.type == "link":
            latex = self.link(node, inner)
        else:
            latex = rf"\emph{{{inner}}}" if node.type == "em" else rf"\textbf{{{inner}}}"
        return Atom(latex, " ".join(_words(node)) or "x")

    def link(self, node: Node, text: str) -> str:
        target = str(node.attrs["href"])
        if node.markup == "autolink":
            return rf"\texttt{{{text}}}"
        if not target.startswith("#"):
            # On paper an address has to be read.
            address = rf"\texttt{{{escape(target)}}}"
            return f"{text} ({address})" if text and target else text or address
        if not re.fullmatch(LABEL, target[1:]):
            return self.note(node, f"'{target}' is not a label", "Use letters, digits and - _ : . in a label.", target)
        try:
            return self.reference(target[1:], text)
        except InputError as error:
            return self.placed(error, node, target)

    def formula(self, node: Node) -> str:
        try:
            return maths.checked(node.content)
        except InputError as error:
            return self.placed(error, node, node.content)

    def note(self, node: Node, cause: str, remedy: str, source: str = "![") -> str:
        return self.placed(InputError.of(cause, remedy), node, source)

    def placed(self, error: InputError, node: Node, source: str) -> str:
        """Record mistakes at their line: only blocks know theirs, so look for `source` in the block's text."""
        holder = node
        while not holder.map and holder.parent:
            holder = holder.parent
        line = self.first_line + (holder.map or (0,))[0] + (holder.type == "fence")
        if holder.type == "inline":
            line += holder.content[: max(0, holder.content.find(source))].count("\n")
        self.mistakes += [replace(m, file=self.file, line=line + (m.line or 1) - 1) for m in error.mistakes]
        return ""


def _block_of(node: Node) -> Node:
    """The paragraph, heading or cell that holds this directly, else the emphasis or link around it."""
    parent = node.parent or node
    return parent.parent or parent if parent.type == "inline" else parent


def _continues(node: Node) -> bool:
    """A displayed formula is part of the sentence before it, and so is a "where ..." after it."""
    before = node.previous_sibling
    if before is None or not before.map or not node.map:
        return False
    if is_display(node):
        return before.type == "paragraph" or is_display(before)
    if is_display(before) and node.type == "paragraph":
        return before.map[1] == node.map[0] or node.children[0].content[:1].islower()
    return False


def _code_line(line: str) -> str:
    pieces = (Atom("~" * len(part), " ") if part.isspace() else part for part in re.split(r"(^ +| {2,})", line))
    return r"\mbox{}" + mixed(pieces)
