"""Users' words as HTML: titles, statements and Markdown. Nothing in them can act as markup."""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from markdown_it.tree import SyntaxTreeNode as Node

from derive.document.text import TYPED_MATHS
from derive.render.latex.text import maths
from derive.render.latex.text.markdown_syntax import HEADING_LABEL, is_display, label_of

_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
# Each with the share of the letters that tells it. Japanese is mostly in Chinese characters.
_SCRIPTS = [("ja", "[ぁ-ヿ]", 0.1), ("zh", "[一-鿿]", 0.3), ("ko", "[가-힣]", 0.3), ("th", "[ก-๛]", 0.4)]
_SCRIPTS += [("ar", "[\u0620-\u06ff]", 0.4), ("he", "[\u05d0-\u05ea]", 0.4), ("ru", "[Ѐ-ӿ]", 0.4)]
_TAGS = {"bullet_list": "ul", "list_item": "li", "blockquote": "blockquote", "em": "em", "strong": "strong"}
_TAGS |= {name: name for name in ("thead", "tbody", "tr")}


def escape(words: str) -> str:
    return html.escape(_UNPRINTABLE.sub("", words))


def language_of(words: str) -> str:
    """The commonest language of the script that they are mostly in, for a screen reader; empty for Latin and Greek."""
    letters = sum(map(str.isalpha, TYPED_MATHS.sub("", words)))
    return next((code for code, script, share in _SCRIPTS if len(re.findall(script, words)) > share * letters), "")


def runs(text: str) -> Iterator[tuple[str, bool]]:
    """The words and the formulas of a title or a paragraph, and which is a formula. A faulty one raises InputError."""
    for place, piece in enumerate(TYPED_MATHS.split(text.strip())):
        if place % 2:
            maths.checked(piece)
        yield piece, bool(place % 2)


def plain(title: str) -> str:
    """For a window's title bar."""
    return "".join(maths.plain(piece) if is_maths else piece for piece, is_maths in runs(title))


@dataclass
class Markdown:
    """For text that `latex.text.prose.markdown` has accepted, so that one file has the same mistakes in any format.

    `link` takes a label and the link's own HTML, if any. `numbers` are those of headings and formulas.
    """

    inline_maths: Callable[[str], str]
    displayed: Callable[[str, str], str]  # a formula and its number
    link: Callable[[str, str], str]
    numbers: dict[Node, str] = field(default_factory=dict)
    level: int = 2  # of the highest heading

    def children(self, node: Node) -> str:
        return "".join(map(self.node, node.children))

    def node(self, node: Node) -> str:
        kind, label = node.type, label_of(node) if not node.is_root else ""
        anchor = f' id="{escape(label)}"' * bool(label)
        if kind in _TAGS:
            return f"<{_TAGS[kind]}>{self.children(node)}</{_TAGS[kind]}>"
        if is_display(node):
            return f"<div{anchor}>{self.displayed(node.content, self.numbers.get(node, ''))}</div>"
        match kind:
            case "text":
                return escape(node.content)
            case "softbreak" | "hardbreak" | "hr":
                return {"softbreak": " ", "hardbreak": "<br>", "hr": "<hr>"}[kind]
            case "paragraph":
                return self.children(node) if node.hidden else f'<p dir="auto">{self.children(node)}</p>'
            case "heading":
                tag = f"h{min(6, self.level + int(node.tag[1]) - 1)}"
                words = HEADING_LABEL.sub("", self.children(node)) if label else self.children(node)
                words = f"{self.numbers[node]} {words}" if node in self.numbers else words
                return f'<{tag}{anchor} dir="auto">{words}</{tag}>'
            case "ordered_list":
                return f'<ol start="{int(node.attrs.get("start", 1))}">{self.children(node)}</ol>'
            case "table":
                return f'<div class="wide" tabindex="0"><table>{self.children(node)}</table></div>'
            case "th" | "td":
                side = str(node.attrs.get("style", "l")).removeprefix("text-align:")[0]
                tag, scope = ("th", ' scope="col"') if kind == "th" and node.children[0].content else ("td", "")
                return f'<{tag}{scope} class="{side}">{self.children(node)}</{tag}>'
            case "math_inline" | "math_inline_double":
                return self.inline_maths(node.content)
            case "code_inline":
                return f"<code>{escape(node.content)}</code>"
            case "fence" | "code_block":
                return f"<pre>{escape(node.content)}</pre>"
            case "link":
                return self._link(str(node.attrs["href"]), self.children(node))
        return self.children(node)

    def _link(self, target: str, text: str) -> str:
        if target.startswith("#"):
            return self.link(target[1:], text)
        if re.match("https?://|mailto:", target, re.IGNORECASE):
            return f'<a href="{escape(target)}">{text or escape(target)}</a>'
        return f"{text} (<code>{escape(target)}</code>)" if text and target else text or escape(target)
