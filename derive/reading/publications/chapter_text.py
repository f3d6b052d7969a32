"""Cutting a chapter's Markdown at its ```derive blocks, and taking its title from it. Line numbers are kept."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from markdown_it import MarkdownIt

from derive.model.book import Content, Prose


def blocks_of(prose: Prose) -> Iterator[tuple[Prose, bool]]:
    """The pieces of the text, each with whether it is the inside of a ```derive block."""
    lines, done = prose.text.split("\n"), 0
    for token in MarkdownIt().parse(prose.text):
        if token.type == "fence" and token.level == 0 and token.info.strip().lower() == "derive" and token.map:
            start, end = token.map
            yield from _unless_blank(replace(prose, text="\n".join(lines[done:start]), line=prose.line + done))
            yield replace(prose, text=token.content, line=prose.line + start + 1), True
            done = end
    yield from _unless_blank(replace(prose, text="\n".join(lines[done:]), line=prose.line + done))


def split_title(content: Sequence[Content]) -> tuple[str, str, list[Content]]:
    """The title and label of an opening `# Title {#label}`, and the content with its headings one level up."""
    first, *rest = content
    assert isinstance(first, Prose)
    heading = re.match(r"(\s*)# +(.+?)(?: *\{#([\w:.-]+)\})? *(?=\n|$)", first.text, re.ASCII)
    if heading is None:
        return "", "", list(content)
    pieces = [replace(first, text=heading[1] + first.text[heading.end() :]), *rest]
    return heading[2], heading[3] or "", [_promoted(each) if isinstance(each, Prose) else each for each in pieces]


def _promoted(prose: Prose) -> Prose:
    lines = prose.text.split("\n")
    for token in MarkdownIt().parse(prose.text):
        if token.type == "heading_open" and token.map:
            lines[token.map[0]] = lines[token.map[0]].replace("##", "#", 1)
    return replace(prose, text="\n".join(lines))


def _unless_blank(prose: Prose) -> list[tuple[Prose, bool]]:
    return [(prose, False)] if prose.text.strip() else []
