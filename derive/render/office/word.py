"""A Word file: its styles, its page, and the rules in its tables."""

from __future__ import annotations

import re

from derive.document import in_context
from derive.figures.toolkit.drawing import TEXT_WIDTH
from derive.model import Settings
from derive.render.html.prose import escape
from derive.render.office.direction import directed, marked_runs
from derive.render.office.pandoc import XML, Package, convert

INK, TINT, GREY = "173E6E", "F1F4F9", "595959"
TWIPS = 1440  # to the inch
PAPERS = {"a4": (11906, 16838), "letter": (12240, 15840)}
_BODY = "word/document.xml"
_SPACE = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_ACROSS = round(TEXT_WIDTH * TWIPS)


def word_file(html: str, title: str, settings: Settings, foot: str = "") -> Package:
    """`html` is an `OfficeWriter`'s. `title` and `foot` are plain text."""
    package = convert(html, "docx")
    language = in_context("the language's code, for web pages", "en").plain
    package.describe(title, settings.author, settings.course, language)
    package["word/styles.xml"] = _styles(language)
    number = '<w:fldSimple w:instr="PAGE"><w:r><w:t>1</w:t></w:r></w:fldSimple>'
    references = ""
    for name, tag, left, right in (
        ("header", "hdr", settings.course, _run(settings.author)),
        ("footer", "ftr", foot, number),
    ):
        line = f'<w:pPr><w:pStyle w:val="{name.title()}"/></w:pPr>{_run(left)}<w:r><w:tab/></w:r>{right}'
        package[f"word/{name}1.xml"] = f"{XML}<w:{tag} {_SPACE}><w:p>{marked_runs(line)}</w:p></w:{tag}>"
        package.relate(_BODY, name, name, f"{name}1.xml")
        package.declare(
            f"word/{name}1.xml", f"application/vnd.openxmlformats-officedocument.wordprocessingml.{name}+xml"
        )
        references += f'<w:{name}Reference w:type="default" r:id="{name}"/>'
    width, height = PAPERS[settings.paper]
    side = (width - _ACROSS) // 2
    page = (
        f'<w:sectPr>{references}<w:pgSz w:w="{width}" w:h="{height}"/><w:pgMar w:top="1200" w:right="{side}" '
        f'w:bottom="1100" w:left="{side}" w:header="650" w:footer="550" w:gutter="0"/></w:sectPr>'
    )
    body = re.sub(r"<w:sectPr.*</w:sectPr>", page, package[_BODY], flags=re.DOTALL)
    body = re.sub(r"<w:tbl>.*?</w:tbl>", _table, body, flags=re.DOTALL)
    package[_BODY] = re.sub(r"<w:p>.*?</w:p>", _paragraph, body, flags=re.DOTALL)
    return package


def _paragraph(found: re.Match[str]) -> str:
    if '<w:pStyle w:val="PageBreak"' in found[0]:
        return '<w:p><w:pPr><w:pStyle w:val="Gap"/></w:pPr><w:r><w:br w:type="page"/></w:r></w:p>'
    if re.search('<w:pStyle w:val="(Working|Answer|Note)', found[0]):
        return directed(found[0].replace('<m:jc m:val="center"', '<m:jc m:val="left"'))
    return directed(found[0])


def _table(found: re.Match[str]) -> str:
    """Pandoc rules no single cell, so each has said in its style's name what it needs. A short table stays whole."""

    def cell(own: re.Match[str]) -> str:
        sides = ["top"] * ("Ruled" in own[3]) + ["left"] * ("Divided" in own[3])
        borders = f"<w:tcBorders>{_borders(sides, 4)}</w:tcBorders>" * bool(sides)
        return f'<w:tcPr>{own[1] or ""}{borders}</w:tcPr>{own[2]}<w:pStyle w:val="Cell"/>'

    pattern = r'<w:tcPr(?: ?/>|>(<w:gridSpan[^<>]*>)?</w:tcPr>)(\s*<w:p><w:pPr>)<w:pStyle w:val="Cell(\w*)" ?/>'
    xml = re.sub(pattern, cell, found[0])
    xml = xml.replace("<w:tblLayout", '<w:jc w:val="center"/><w:tblLayout')
    # Its grid is for a page of another width.
    xml = re.sub(r'(?<=<w:gridCol w:w=")\d+', lambda size: str(int(size[0]) * _ACROSS // 7920), xml)
    xml = re.sub(r"<w:tr>(?:<w:trPr>(.*?)</w:trPr>)?", r"<w:tr><w:trPr><w:cantSplit/>\1</w:trPr>", xml)
    rows, mark, last = xml.rpartition("<w:tr>")
    if rows.count(mark) < 20:
        rows = rows.replace('<w:pStyle w:val="Cell"/>', '<w:pStyle w:val="Cell"/><w:keepNext/>')
    return rows + mark + last


def _run(words: str) -> str:
    return f'<w:r><w:t xml:space="preserve">{escape(words)}</w:t></w:r>'


def _borders(sides: list[str], eighths: int, colour: str = GREY, space: int = 0) -> str:
    return "".join(
        f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"/>' for side in sides
    )


def _spaced(before: float, after: float, indent: float = 0, side: str = "") -> str:
    """In points."""
    spacing = f'<w:spacing w:before="{before * 20:.0f}" w:after="{after * 20:.0f}"/>'
    return spacing + f'<w:ind w:left="{indent * 20:.0f}"/>' * bool(indent) + f'<w:jc w:val="{side}"/>' * bool(side)


def _type(points: float, colour: str = "", is_bold: bool = False) -> str:
    size = f'<w:sz w:val="{points * 2:.0f}"/><w:szCs w:val="{points * 2:.0f}"/>'
    return "<w:b/><w:bCs/>" * is_bold + f'<w:color w:val="{colour}"/>' * bool(colour) + size


def _styles(language: str) -> str:
    keep, tint = "<w:keepNext/>", f'<w:shd w:val="clear" w:color="auto" w:fill="{TINT}"/>'
    underlined = f"{keep}<w:pBdr>{_borders(['bottom'], 8, INK, 3)}</w:pBdr>"
    tabbed = f'<w:tabs><w:tab w:val="right" w:pos="{_ACROSS}"/></w:tabs>'
    code = '<w:rFonts w:ascii="Consolas" w:hAnsi="Consolas"/>'
    paragraphs = {
        "Title": (underlined + _spaced(0, 8), _type(18, INK, True)),
        "Subtitle": (_spaced(0, 8), _type(12, GREY)),
        "Body Text": (_spaced(4, 4), ""),
        "First Paragraph": (_spaced(4, 4), ""),
        "Compact": (_spaced(2, 2), ""),
        "Block Text": (_spaced(4, 4, 24), ""),
        "Source Code": (_spaced(4, 4), code),
        "Small": (_spaced(3, 3), _type(9.5)),
        "Group": (keep + _spaced(6, 2), _type(10.5, INK, True)),
        "Points": (keep + _spaced(0, 2, side="right"), _type(9.5, INK)),
        "Equation": (_spaced(4, 4, side="center"), ""),
        "Result": (tint + _spaced(4, 4, side="center"), ""),
        "Working": (_spaced(3, 3, 8), ""),
        "Working Continued": (_spaced(2, 3, 34), ""),
        **{name: (tint + _spaced(3, 3), "") for name in ("Answer", "Note")},
        **{
            f"{name} Continued": (tint + _spaced(3, 3) + '<w:ind w:firstLine="520"/>', "")
            for name in ("Answer", "Note")
        },
        "Figure": (_spaced(6, 6, side="center"), ""),
        "Captioned Figure": (keep + _spaced(6, 2, side="center"), ""),
        "Image Caption": (_spaced(0, 6, side="center"), _type(9.5, GREY)),
        "Table Caption": (keep + _spaced(6, 3, side="center"), _type(9.5, GREY)),
        "Cell": (_spaced(1.5, 1.5), _type(10)),
        "Gap": (_spaced(0, 0), _type(4)),
        "header": (tabbed, _type(9, GREY)),
        "footer": (tabbed, _type(9, GREY)),
    }
    for rank, size in enumerate((14, 12, 11.5, 11, 11, 11)):
        outline = f'{keep}{_spaced(size, 4)}<w:outlineLvl w:val="{rank}"/>'
        paragraphs[f"heading {rank + 1}"] = outline, _type(size, INK, True)

    def style(kind: str, name: str, xml: str) -> str:
        identity = name.title().replace(" ", "")
        return f'<w:style w:type="{kind}" w:styleId="{identity}"><w:name w:val="{name}"/>{xml}</w:style>'

    styles = [
        style("paragraph", name, f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr><w:rPr>{look}</w:rPr>')
        for name, (layout, look) in paragraphs.items()
    ]
    letters = {"Hyperlink": f'<w:color w:val="{INK}"/><w:u w:val="single"/>', "Verbatim Char": code}
    letters["Faint"] = '<w:color w:val="707070"/>'
    styles += [style("character", name, f"<w:rPr>{look}</w:rPr>") for name, look in letters.items()]
    margins = '<w:tblCellMar><w:left w:w="{0}" w:type="dxa"/><w:right w:w="{0}" w:type="dxa"/></w:tblCellMar>'
    rules = f"<w:tblBorders>{_borders(['top', 'bottom'], 8)}{_borders(['insideH'], 2, 'D9D9D9')}</w:tblBorders>"
    head = f'<w:tblStylePr w:type="firstRow"><w:tcPr>{tint}</w:tcPr></w:tblStylePr>'
    middle = '<w:tcPr><w:vAlign w:val="center"/></w:tcPr>'
    styles.append(style("table", "Table", f"<w:tblPr>{rules}{margins.format(70)}</w:tblPr>{middle}{head}"))
    styles.append(style("table", "Figures", f"<w:tblPr>{margins.format(0)}</w:tblPr>"))
    font = f'<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>{_type(11)}<w:lang w:val="{escape(language)}"/>'
    return (
        f"{XML}<w:styles {_SPACE}><w:docDefaults><w:rPrDefault><w:rPr>{font}</w:rPr></w:rPrDefault></w:docDefaults>"
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/><w:qFormat/></w:style>'
        f"{''.join(styles)}</w:styles>"
    )
