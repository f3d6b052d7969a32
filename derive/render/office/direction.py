"""Right-to-left words in a Word file, which takes direction from marks on paragraphs and runs and not from letters."""

from __future__ import annotations

import re
from html import unescape

from derive.render.html.prose import escape
from derive.render.latex.text.direction import Atom, reads_right_to_left

_RUN = re.compile(r"<w:r>(?:<w:rPr>((?:(?!</w:rPr>).)*)</w:rPr>)?<w:t(?: [^<>]*)?>([^<>]*)</w:t></w:r>")
# Over the kinds of characters: a stretch of one direction within the other, with the brackets that it opens.
_STRETCH = r"{0}(?:(?:[^{1}()]|\([^{1}()]*\))*(?:[{0}D]|\([^{1}()]*\)))?"


def is_right_to_left(xml: str) -> bool:
    """Of a paragraph of Word or PowerPoint, by its first letter outside equations."""
    return reads_right_to_left(unescape("".join(re.findall(r"<[wa]:t(?: [^<>]*)?>([^<>]*)", xml))))


def directed(paragraph: str) -> str:
    if not is_right_to_left(paragraph):
        return marked_runs(paragraph)
    paragraph = re.sub(r"<w:pStyle [^<>]*>(<w:keepNext ?/>)?(<w:numPr>.*?</w:numPr>)?", r"\g<0><w:bidi/>", paragraph)
    return marked_runs(paragraph, True)


def marked_runs(xml: str, in_right_to_left: bool = False) -> str:
    """Latin names among right-to-left words get runs of their own."""

    def split(run: re.Match[str]) -> str:
        words = unescape(run[2])
        if not in_right_to_left and (words.isascii() or not any(map(reads_right_to_left, words))):
            return run[0]
        is_leftward = in_right_to_left or reads_right_to_left(words)
        kinds = "".join(Atom("", each).kind for each in words)
        xml, start = "", 0
        for place, stretch in enumerate(re.split(f"({_STRETCH.format(*('LR' if is_leftward else 'RL'))})", kinds)):
            look = (run[1] or "") + "<w:rtl/>" * (is_leftward != bool(place % 2))
            own, start = escape(words[start : start + len(stretch)]), start + len(stretch)
            xml += f'<w:r><w:rPr>{look}</w:rPr><w:t xml:space="preserve">{own}</w:t></w:r>' * bool(own)
        return xml

    return _RUN.sub(split, xml)
