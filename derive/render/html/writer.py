"""The one walk over a document's blocks."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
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
    _,
)
from derive.document.text import Inline, Maths, Standing, Styled, Typed, paragraphs
from derive.figures.toolkit import description
from derive.figures.toolkit.drawing import Drawing
from derive.notation.width import LINE, width
from derive.render.html import mathml, prose, tables
from derive.render.html.prose import escape
from derive.render.html.svg import Pictures
from derive.render.latex import standing

STYLES = {"emphasis": "<em>%s</em>", "strong": "<strong>%s</strong>", "faint": '<span class="faint">%s</span>'}
_PUNCTUATED = re.compile(r"\(?<math>(?:(?!</math>).)*</math>[.,;:)]+")  # a line could break before the stop
NARROWEST = 26  # digits that fit across a small phone, whatever the estimate's error
LONGEST_UNBROKEN = 14  # digits of maths in a sentence


@dataclass
class Writer:
    """Of one page. `level` is the rank of a part's heading, and steps are one below."""

    level: int = 2
    pictures: Pictures = field(default_factory=Pictures)
    _steps: int = 0
    _is_marked: bool = False
    _below: int = 0  # how far a step's heading is under `level`, since no rank may be skipped

    def document(self, blocks: Sequence[Block], stepwise: bool = True, marked: bool = False) -> str:
        """A solution or a topic, whose steps count from one. For a book, its standing explanations are `marked`.

        If it is `stepwise`, check boxes let a reader bring the steps in one at a time; the style sheet does the rest.
        """
        self._steps, self._below, self._is_marked = 0, 0, marked
        stops = [index for index, block in enumerate(blocks) if stepwise and _stop(block)]
        html = []
        for index, block in enumerate(blocks):
            if len(stops) > 1 and index == stops[0]:
                html.append(_check_box("stepwise", self.text(_("Show one step at a time"))))
            if len(stops) > 1 and index in stops:
                html.append(_check_box("next", self.text(_("Next: {heading}", heading=_stop(block)))))
            html.append(self.block(block))
        self._is_marked = False
        return "\n".join(filter(None, html))

    def folded(self, summary: Text, blocks: Iterable[Block]) -> str:
        return f"<details><summary>{self.text(summary)}</summary>{self.blocks(blocks)}</details>"

    def blocks(self, blocks: Iterable[Block]) -> str:
        return "\n".join(filter(None, map(self.block, blocks)))

    def block(self, block: Block) -> str:
        match block:
            case Heading():
                return self.heading(block)
            case Paragraph():
                return "".join(self._paragraph(text, block.style) for text in _paragraphs(block.text))
            case Display():
                return self.display(block)
            case Working():
                return self.working(block)
            case Table():
                return _scrolling("table", tables.table(block, self.cell), tables.width(block))
            case Figures():
                return f'<div class="figures">{"".join(map(self.panel, block.panels))}</div>' * bool(block.panels)
            case Beside():
                sketches = self.block(Figures.of(*block.drawings))
                return f'<div class="beside">{sketches}<div>{self.blocks(block.blocks)}</div></div>'
            case Box():
                title = self._ranked(self.text(block.title), 0) if block.title else ""
                return f'<div class="{"answers" if title else "note"}">{title}{self.blocks(block.blocks)}</div>'
            case Section():
                return self.section(block)
            case MakeUp() | Insert():  # both are for print
                return ""
            case _:
                assert_never(block)

    def section(self, block: Section) -> str:
        body, lines = self.blocks(block.blocks), "<br>".join(map(self.text, block.margin))
        margin = f'<p class="margin">{lines}</p>' * bool(lines)
        return f'<section data-step="{escape(block.identity)}">{margin}{body}</section>' * bool(body)

    def heading(self, block: Heading) -> str:
        text = self.text(block.text)
        if block.level == "group":
            return f'<p class="group">{text}</p>'
        if block.level in ("part", "sheet"):
            self._below = 1
            return self._ranked(text, 0, block.level)
        self._steps += block.level == "step"
        return self._ranked(f"{self._steps}. {text}" if block.level == "step" else text, self._below)

    def display(self, block: Display, number: str = "") -> str:
        parts = [block.formula] if isinstance(block.formula, str) else block.formula
        html, widest = [], 0.0
        for part in filter(None, parts):
            if isinstance(part, Matrix):
                html.append(mathml.wrapped(mathml.matrix(part), is_display=True))
                widest = LINE
            else:
                html.append(self.maths(part, is_display=True))
                widest = max(widest, _widest(part))
        formula = "<wbr>".join(html)
        formula = f'<span class="boxed">{formula}</span>' if block.boxed else formula
        return _scrolling("shown", formula + f'<span class="number">({number})</span>' * bool(number), widest)

    def working(self, block: Working) -> str:
        """Lines that are long are aligned on their first equals sign, and short ones share a row."""
        chains = block.chains
        is_short = block.columns > 1 and all(width(str(each)) + each.note.width < LINE / 2.6 for each in chains)
        is_aligned = not is_short and all(0 < width(each.left) < LINE / 3 for each in chains)
        look = "working" + " short" * is_short + " aligned" * is_aligned
        widest = max((_widest(str(chain)) for chain in chains), default=0)
        return _scrolling(look, "".join(map(self._chain, chains)), widest) if chains else ""

    def panel(self, panel: Panel) -> str:
        content = panel.content
        html = self.display(content) if isinstance(content, Display) else self.picture(content, panel.caption)
        caption = f"<figcaption>{self.text(panel.caption)}</figcaption>" if panel.caption else ""
        return f"<figure>{html}{caption}</figure>"

    def picture(self, drawing: Drawing, caption: Text | None = None) -> str:
        return self.pictures.svg(drawing, alternative(drawing, caption))

    def text(self, text: Text) -> str:
        return "".join(map(self._inline, text.parts))

    def cell(self, text: Text) -> str:
        """A table scrolls, so its fractions have room and only its long sums break."""
        is_short = [isinstance(part, Maths) and width(part.source) < LINE / 2 for part in text.parts]
        return "".join(
            self.unbroken(part.source, is_display=True) if isinstance(part, Maths) and short else self._inline(part)
            for part, short in zip(text.parts, is_short, strict=True)
        )

    def maths(self, source: str, is_display: bool = False) -> str:
        if not is_display and width(source) < LONGEST_UNBROKEN:
            return self.unbroken(source)
        stages = ([mathml.wrapped(piece, is_display) for piece in stage] for stage in mathml.stages(source))
        return "<wbr>".join(f'<span class="stage">{"<wbr>".join(own)}</span>' if own[1:] else own[0] for own in stages)

    def unbroken(self, source: str, is_display: bool = False) -> str:
        return mathml.math(source, is_display)

    def _inline(self, part: Inline) -> str:
        match part:
            case str():
                return escape(part.replace("'", "’"))
            case Maths():
                return self.maths(part.source)
            case Styled():
                return STYLES[part.style] % self.text(part.text)
            case Typed():
                runs = [(part.words, False)] if part.kind == "plain" else prose.runs(part.words)
                words = "".join(self.maths(run) if is_maths else escape(run) for run, is_maths in runs)
                language = f' lang="{code}"' if (code := prose.language_of(part.words)) else ""
                if part.kind != "statement":
                    return f"<bdi{language}>{words}</bdi>"
                return f"<span{language}>{words}</span>" if language else words
            case Standing():
                whole = self.text(part.text)
                return standing.marked(part.topic, whole, self.text(part.later)) if self._is_marked else whole
            case Drawing():
                return self.picture(part)
            case _:
                assert_never(part)

    def _paragraph(self, text: Text, style: str) -> str:
        html = _PUNCTUATED.sub(r'<span class="whole">\g<0></span>', self.text(text).strip())
        widest = max((_widest(part.source) for part in text.in_full.parts if isinstance(part, Maths)), default=0)
        is_typed = any(isinstance(part, Typed) and part.kind == "statement" for part in text.parts)
        look = " ".join(["small"] * (style == "small") + ["wide"] * (widest > NARROWEST))
        attributes = f' class="{look}"' * bool(look) + ' tabindex="0"' * (widest > NARROWEST) + ' dir="auto"' * is_typed
        return f"<p{attributes}>{html}</p>" * bool(html)

    def _chain(self, chain: Chain) -> str:
        left = self.maths(chain.left, is_display=True) if chain.left else f"({chain.number})&ensp;" * bool(chain.number)
        right = self.maths(" = ".join([""] * bool(chain.left) + list(chain.rights)), is_display=True)
        note = f' <span class="remark">{self.text(chain.note)}</span>' if chain.note else ""
        return f'<div class="chain"><span>{left}</span><wbr><span>{right}{note}</span></div>'

    def _ranked(self, html: str, below: int, look: str = "") -> str:
        rank = min(6, self.level + below)
        attribute = f' class="{look}"' * bool(look)
        return f"<h{rank}{attribute}>{html}</h{rank}>"


def alternative(drawing: Drawing, caption: Text | None = None) -> str:
    return description.alternative(drawing) or (caption or _("A sketch.")).plain


def _paragraphs(text: Text) -> Iterator[Text]:
    """A statement may hold several, and what follows it runs on from the last."""
    parts: list[Inline] = []
    for part in text.parts:
        if isinstance(part, Typed) and part.kind == "statement":
            *whole, last = paragraphs(part.words) or [""]
            for words in whole:
                yield Text((*parts, Typed(words, "statement")))
                parts = []
            part = Typed(last, "statement")
        parts.append(part)
    yield Text(tuple(parts))


def _stop(block: Block) -> Text:
    """The heading of a step, a topic or the answers."""
    if isinstance(block, Section):
        return next((each.text for each in block.blocks if isinstance(each, Heading)), Text())
    return block.title if isinstance(block, Box) else Text()


def _check_box(look: str, label: str) -> str:
    return f'<label class="{look}"><input type="checkbox" autocomplete="off"> <span>{label}</span></label>'


def _widest(source: str) -> float:
    """Of the parts that no line break can divide, or more."""
    runs, depth = [""], 0
    for token in re.split(r"(\\left(?![a-z])|\\right(?![a-z])|\\[{}]|[][{}()]| [-+=] )", source):
        depth += (token in ("{", "(", "[", r"\left")) - (token in ("}", ")", "]", r"\right"))
        runs += [""] * (not depth and token in (" - ", " + ", " = "))
        runs[-1] += token
    return max(map(width, runs))


def _scrolling(look: str, html: str, widest: float) -> str:
    """What may be wider than a phone scrolls on its own, and takes the focus so that the arrow keys can scroll it."""
    if widest > NARROWEST:
        name = escape(_("Wide: the arrow keys scroll it").plain)
        return f'<div class="{look} wide" tabindex="0" role="group" aria-label="{name}">{html}</div>'
    return f'<div class="{look}">{html}</div>'
