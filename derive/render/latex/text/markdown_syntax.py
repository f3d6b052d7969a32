"""The Markdown that Derive reads: CommonMark with tables and maths, and without raw HTML."""

from __future__ import annotations

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from markdown_it.rules_inline import StateInline
from markdown_it.tree import SyntaxTreeNode
from mdit_py_plugins.dollarmath import dollarmath_plugin

LABEL = r"[A-Za-z0-9][A-Za-z0-9:._-]*"
HEADING_LABEL = re.compile(rf"\s*\{{#({LABEL})\}}$")

_INLINE = re.compile(r"\$`(?P<math_inline>[^`]+)`\$|\$\$(?P<math_inline_double>.+?)\$\$", re.DOTALL)
_BLOCK = re.compile(rf"\s*\$\$(.+?)\$\$ *(?:\{{#({LABEL})\}})?\s*", re.DOTALL)


def parse(text: str) -> SyntaxTreeNode:
    return SyntaxTreeNode(_parser().parse(text))


def label_of(node: SyntaxTreeNode) -> str:
    if node.type == "heading":
        found = HEADING_LABEL.search(node.children[0].content)
        return found[1] if found else ""
    return node.info if node.type == "math_block" else ""


def is_display(node: SyntaxTreeNode) -> bool:
    return node.type == "math_block" or (node.type == "fence" and node.info.strip() == "math")


@cache
def _parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"html": False, "typographer": True}).enable(["table", "smartquotes"])
    # Without spaces inside the dollars or digits outside them, "$5 or $6" stays money.
    parser.use(dollarmath_plugin, allow_space=False, allow_digits=False)
    parser.inline.ruler.before("math_inline", "marked_maths", _marked_maths)
    # The plugin's own rule can neither follow a line of text nor stand in a block quote.
    parser.block.ruler.at("math_block", _displayed_maths, {"alt": ["paragraph", "blockquote", "list"]})
    return parser


def _marked_maths(state: StateInline, silent: bool) -> bool:
    found = _INLINE.match(state.src, state.pos, state.posMax)
    if not found or not found.lastgroup:
        return False
    if not silent:
        state.push(found.lastgroup, "math", 0).content = found[found.lastgroup]
    state.pos = found.end()
    return True


def _displayed_maths(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    if state.is_code_block(start) or not state.src.startswith("$$", state.bMarks[start] + state.tShift[start]):
        return False
    source = ""
    for line in range(start, end):
        source += state.getLines(line, line + 1, state.blkIndent, True)
        if state.isEmpty(line) or source.count("$$") > 1:
            break
    found = _BLOCK.fullmatch(source)
    if not found or "$$" in found[1]:
        return False
    if not silent:
        token = state.push("math_block", "math", 0)
        token.content, token.info, token.map = found[1], found[2] or "", [start, line + 1]
        state.line = line + 1
    return True
