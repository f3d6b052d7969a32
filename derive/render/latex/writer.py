"""The one walk over a document's blocks.

It keeps to the commands of the first release's derive.sty, since an instructor's copy of that file may be in use.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from itertools import zip_longest
from typing import assert_never

from derive.document import (
    Beside,
    Block,
    Box,
    Chain,
    Display,
    Figures,
    Heading,
    Insert,
    MakeUp,
    Matrix,
    Panel,
    Paragraph,
    Section,
    Table,
    Text,
    Working,
)
from derive.document.text import Inline, Maths, Standing, Styled, Typed
from derive.figures.toolkit.drawing import TEXT_WIDTH, Drawing
from derive.notation.width import LINE, width
from derive.render.latex import charts, standing, tables, working
from derive.render.latex.commands import command, environment
from derive.render.latex.gallery import Gallery
from derive.render.latex.grouped_tables import grouped_table
from derive.render.latex.matrices import matrix
from derive.render.latex.text import prose
from derive.render.latex.text.direction import Atom
from derive.render.latex.text.escaping import escape, mixed

HEADINGS = {"part": "solutionpart", "step": "step", "topic": "topic", "sheet": "problemtitle"}
PARAGRAPHS = {"plain": "%s", "small": r"{\small %s\par}", "unbroken": "{\\interlinepenalty10000\n%s\\par}"}
STYLES = {"emphasis": r"\emph{%s}", "strong": r"\textbf{%s}", "faint": r"{\color{black!55}%s}"}
BREAKS = {
    "no break": r"\par\nopagebreak",
    "poor break": r"\par\penalty200",
    "good break": r"\par\pagebreak[0]",
    "keep with heading": r"\keepwithnext",
}
NO_BREAK = MakeUp("no break")
HELD = r"{\let\breakablespace\addvspace\def\addvspace{\nobreak\breakablespace}%s}"
GROUP = r"\par{\small\itshape %s\par}\nobreak"
NUMBER = r"\mathopen{\makebox[3em][l]{(%d)}}"
FRAMED = r"\setlength\fboxsep{.6em}\roomy{\fcolorbox{deriveink}{derivetint}{$\displaystyle %s$}}"
CAPTION = r"\par\needroom{5\baselineskip}\addvspace{.6ex}{\centering\small %s\par}\nobreak"
BESIDE = r"""\par\addvspace{.8ex minus .4ex}\noindent\begin{minipage}[c]{%.2f\linewidth}\centering
%s
\end{minipage}\begin{minipage}[c]{%.2f\linewidth}
%s
\end{minipage}\par\addvspace{.8ex minus .4ex}"""
_HARMLESS = re.compile(r"(?:[A-Za-z0-9 .;:()!?/+=']|,(?!,)|-(?!-))*")


@dataclass(frozen=True)
class Writer:
    """`gallery` collects the figures, and `insert` gives the LaTeX of an instructor's template.

    What is written `for_book` has its standing explanations marked, and TeX can read it once they are settled.
    """

    gallery: Gallery
    insert: Callable[[Insert], str]
    for_book: bool = False

    def blocks(self, blocks: Iterable[Block]) -> str:
        """A template's text runs on with the paragraphs around it, as a sentence would."""
        latex, before = "", None
        printed = [block for block in blocks if not isinstance(block, Section) or block.blocks]
        for block, after in zip_longest(printed, printed[1:]):
            is_apart = isinstance(block, Heading | Section) or isinstance(before, Section)
            is_apart = is_apart or (isinstance(block, Paragraph) and isinstance(before, Paragraph))
            if isinstance(after, MakeUp) and after == NO_BREAK:
                written = self._held(block)
            elif isinstance(block, Working) and _runs_on(before, block):
                written = working.run_on(self._row(block.chains[0]))
            elif isinstance(block, Beside) and isinstance(before, Paragraph):
                written = self.block(NO_BREAK) + self.block(block)  # as a figure keeps with the words that lead to it
            else:
                written = self.block(block)
            if written or isinstance(block, Paragraph):
                latex, before = latex + "\n" * (1 + is_apart) + written, block
        return latex.strip()

    def block(self, block: Block) -> str:
        match block:
            case Heading():
                text = self.text(block.text)
                written = GROUP % text if block.level == "group" else command(HEADINGS[block.level], text)
                return "\\clearpage\n" * (block.level == "sheet") + written
            case Paragraph():
                return PARAGRAPHS[block.style] % self.text(block.text) if block.text else ""
            case Display():
                return command("shown", self.formula(block))
            case Working():
                return working.working(list(map(self._row, block.chains)), block.columns, block.keep)
            case Table():
                return self._table(block)
            case Figures():
                return self._figures(block)
            case Beside():
                sketches = "\n".join(command("fitted", self.gallery.include(each)) + r"\par" for each in block.drawings)
                share = round(min(0.5, max([0.29, *(each.width / TEXT_WIDTH for each in block.drawings)])), 2)
                return BESIDE % (share, sketches, 1 - share, self.blocks(block.blocks))
            case Box():
                title = [self.text(block.title)] if block.title else []
                return environment("answers" if title else "note", self.blocks(block.blocks), *title)
            case MakeUp():
                return BREAKS.get(block.advice) or command("needroom", rf"{block.lines}\baselineskip")
            case Section():
                body, lines = self.blocks(block.blocks), r"\\".join(map(self.text, block.margin))
                return f"{command('stepnote', command('exammarks', lines))}\n{body}" if body and lines else body
            case Insert():
                return self.insert(block)
            case _:
                assert_never(block)

    def _held(self, block: Block) -> str:
        """No page ends after it. The space that closes a display is a place to break, unless a penalty comes first."""
        match block:
            case Section():
                return self.block(replace(block, blocks=[*block.blocks, NO_BREAK]))
            case Working():
                return self.block(replace(block, keep=True))
            case Display() | Table() | Figures() | Beside():
                return HELD % self.block(block)
            case _:
                return self.block(block)

    def text(self, text: Text | str) -> str:
        """A template may put LaTeX where a presenter would put `Text`."""
        if isinstance(text, str):
            return text
        parts = text.parts if self.for_book else text.in_full.parts
        pieces = [part if isinstance(part, str) else self._atom(part) for part in parts]
        if all(_HARMLESS.fullmatch(piece) for piece in pieces if isinstance(piece, str)):
            return "".join(piece if isinstance(piece, str) else piece.latex for piece in pieces)
        # In a message, ' is an apostrophe and not a prime.
        return mixed(piece.replace("'", "’") if isinstance(piece, str) else piece for piece in pieces)

    def formula(self, display: Display) -> str:
        parts = [display.formula] if isinstance(display.formula, str) else display.formula
        latex = "".join(matrix(part) if isinstance(part, Matrix) else part for part in parts)
        return FRAMED % latex if display.boxed else latex

    def _atom(self, part: Inline) -> Atom:
        """A whole sentence reads in the direction of its words, and anything else from left to right."""
        return Atom(self._inline(part), part.text.plain) if isinstance(part, Standing) else Atom(self._inline(part))

    def _inline(self, part: Inline) -> str:
        match part:
            case str():
                return escape(part)
            case Maths():
                return f"${part.source}$"
            case Styled():
                is_maths = any(isinstance(each, Maths) for each in part.text.parts)
                return STYLES[part.style] % (
                    r"\boldmath" * (part.style == "strong" and is_maths) + self.text(part.text)
                )
            case Typed():
                return {"plain": escape, "title": prose.title, "statement": prose.statement}[part.kind](part.words)
            case Standing():
                return standing.marked(part.topic, self.text(part.text), self.text(part.later))
            case Drawing():
                return command("sketch", self.gallery.include(part))
            case _:
                assert_never(part)

    def _row(self, chain: Chain) -> working.Row:
        rights = (NUMBER % chain.number + chain.rights[0], *chain.rights[1:]) if chain.number else chain.rights
        return working.Row(chain.left, rights, self.text(chain.note))

    def _table(self, table: Table) -> str:
        caption = CAPTION % self.text(table.caption) + "\n" if table.caption else ""
        if table.groups:
            return caption + grouped_table(table, self.text)
        header, subheader, *rows = ([*map(self.text, row)] for row in (table.header, table.subheader, *table.rows))
        if table.chart:
            notes = {place: self.text(note) for place, note in table.chart.notes.items()}
            return caption + charts.chart(header, rows, notes, table.chart)
        return caption + tables.table(header, rows, table.align, table.keep, table.rules, subheader, bool(table.summed))

    def _figures(self, figures: Figures) -> str:
        panels = [command("panel", self._content(each), self.text(each.caption)) for each in figures.panels]
        if figures.panels and all(isinstance(each.content, Display) for each in figures.panels):
            panels.insert(0, r"\clubpenalty0 \widowpenalty0 \interlinepenalty0")  # a page may end between matrices
        return environment("figures", "\n".join(panels)) if panels else ""

    def _content(self, panel: Panel) -> str:
        if isinstance(panel.content, Display):
            latex = rf"$\displaystyle {self.formula(panel.content)}$"
            return rf"\makebox[{panel.width}in][l]{{\small{latex}}}" if panel.width else latex
        return charts.widened(self.gallery.include(panel.content), panel.width)


def _runs_on(before: Block | None, block: Working) -> bool:
    """Whether one short line ends a sentence of a few words, such as "Hence", and can stand on the same line."""
    if not isinstance(before, Paragraph) or before.style != "plain" or len(block.chains) != 1 or block.keep:
        return False
    lead, [chain] = before.text, block.chains
    is_open = isinstance(lead, Text) and bool(lead) and not lead.plain.endswith((".", ":"))
    return is_open and not (chain.number or chain.note) and lead.width + width(str(chain)) < 0.7 * LINE
