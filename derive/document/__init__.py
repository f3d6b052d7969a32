"""What a page is made of. It holds no markup and no mechanics, so that any writer can set it.

Maths is a string in the common core of TeX's notation, which MathML converters read too. It may also hold the
commands of `text.OWN_COMMANDS`.
"""

from derive.document.blocks import (
    Beside,
    Block,
    Box,
    Chain,
    Chart,
    Content,
    Display,
    Document,
    Figures,
    Heading,
    Insert,
    MakeUp,
    Matrix,
    Panel,
    Paragraph,
    Section,
    Table,
    Working,
    beside,
    blocks_of,
)
from derive.document.text import Text, _, in_context, listed, maths, plural, standing, typed

__all__ = [
    "Beside",
    "Block",
    "Box",
    "Chain",
    "Chart",
    "Content",
    "Display",
    "Document",
    "Figures",
    "Heading",
    "Insert",
    "MakeUp",
    "Matrix",
    "Panel",
    "Paragraph",
    "Section",
    "Table",
    "Text",
    "Working",
    "_",
    "beside",
    "blocks_of",
    "in_context",
    "listed",
    "maths",
    "plural",
    "standing",
    "typed",
]
