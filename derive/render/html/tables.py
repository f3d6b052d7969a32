"""Tables with real header cells."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import accumulate

from derive.document import Table, Text
from derive.notation.width import PADDING

SHORT = 16  # digits; a cell that is no longer stays on one line


def table(block: Table, write: Callable[[Text], str]) -> str:
    starts = set(accumulate(count for _, count in block.groups)) | (
        {block.chart.divider} - {0} if block.chart else set()
    )
    letters = block.align.ljust(len(block.header), block.align[-1])
    notes = block.chart.notes if block.chart else {}

    def written(text: Text) -> str:
        html = write(text)
        return f'<span class="whole">{html}</span>' if html and text.width < SHORT else html

    def cell(html: str, column: int, scope: str = "", span: int = 1) -> str:
        """An empty cell heads nothing."""
        tag, scope = ("th", f' scope="{scope}"') if scope and html else ("td", "")
        look = ("c" if span > 1 else letters[column : column + 1] or "c") + " divided" * (column in starts)
        spanned = f' colspan="{span}"' * (span > 1)
        return f'<{tag}{scope}{spanned} class="{look}">{html}</{tag}>'

    def grouped(texts: Sequence[Text], scope: str) -> str:
        counts = [count for _, count in block.groups]
        placed = zip(texts, accumulate(counts, initial=0), counts, strict=False)
        return "".join(cell(written(text), at, scope or "row" * (not at), count) for text, at, count in placed)

    def row(index: int, texts: Sequence[Text]) -> str:
        below = [written(notes.get((index, j), Text())) for j in range(len(texts))]
        htmls = [
            written(text) + f"<br><small>{note}</small>" * bool(note) for text, note in zip(texts, below, strict=True)
        ]
        cells = "".join(cell(html, j, "row" * (not j and not block.chart)) for j, html in enumerate(htmls))
        ruled = ' class="ruled"' * (index in block.rules)
        return f"<tr{ruled}>{grouped(texts, '') if index in block.spanning else cells}</tr>"

    units = [*map(written, block.subheader), *[""] * len(block.header)]
    heads = ("<br>".join(filter(None, pair)) for pair in zip(map(written, block.header), units, strict=False))
    head = f"<tr>{grouped([text for text, _ in block.groups], 'col')}</tr>" if block.groups else ""
    head += f"<tr>{''.join(cell(html, j, 'col') for j, html in enumerate(heads))}</tr>" if any(block.header) else ""
    body = "".join(row(i, texts) for i, texts in enumerate(block.rows) if any(texts[1:]) or i not in block.optional)
    caption = f"<caption>{written(block.caption)}</caption>" if block.caption else ""
    return f"<table>{caption}{f'<thead>{head}</thead>' * bool(head)}<tbody>{body}</tbody></table>"


def width(block: Table) -> float:
    """An estimate, in widths of a digit."""
    rows = [block.header, *(row for index, row in enumerate(block.rows) if index not in block.spanning)]
    return sum(max(row[j].width for row in rows if j < len(row)) + PADDING for j in range(max(map(len, rows))))
