"""A PowerPoint file. Pandoc would start a slide at each table or figure, so it makes only the file and the text."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import assert_never

from derive.document import Paragraph, Text, in_context
from derive.figures.toolkit.drawing import INCH
from derive.model import Settings
from derive.render.html.prose import escape
from derive.render.office import layout, writer
from derive.render.office.direction import is_right_to_left
from derive.render.office.layout import ACROSS, MARGIN, Frame, Line, Picture, Shape, Tabular, Words
from derive.render.office.linear import linear
from derive.render.office.pandoc import Package, convert
from derive.render.office.word import GREY, INK, TINT
from derive.render.slides import Slide

UNITS = 914400  # to the inch
DOTS_PER_INCH = 400  # a figure is shown at twice its size
_SIDES = {"l": "l", "c": "ctr", "r": "r"}
_DRAWING_2010 = "http://schemas.microsoft.com/office/drawing/2010/main"
# LibreOffice takes a choice that requires the usual prefix, a14, and then drops the equations among its words.
_CHOICE = (
    '<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">'
    f'<mc:Choice xmlns:a14="{_DRAWING_2010}" xmlns:eq="{_DRAWING_2010}" Requires="eq">%s</mc:Choice>'
    "<mc:Fallback>%s</mc:Fallback></mc:AlternateContent>"
)


@dataclass(frozen=True)
class Cover:
    title: Text
    subtitle: Text


def powerpoint_file(slides: Sequence[Slide | Cover], title: str, settings: Settings) -> Package:
    foot = " · ".join(filter(None, (settings.course, title, settings.author)))
    footer = Words(Frame(MARGIN, 7.05, ACROSS - 1, 0.35), min(11, 1400 / (len(foot) or 1)), [Line(escape(foot))])
    pages = [[*_shapes(slide), footer] for slide in slides]
    lines = (line.html for page in pages for shape in page for line in _lines(shape))
    texts = [html for html in dict.fromkeys(lines) if re.sub(r"</?(bdi|em|strong|span)[^<>]*>|\s", "", html)]
    html = "<h1>-</h1>" + "".join(f"<p>{each}</p>" for each in texts) + "<h1>-</h1>" * (len(pages) - 1)
    package = convert(html, "pptx", "--slide-level=1")
    runs = re.findall(r"<a:p><a:pPr.*?</a:pPr>(.*?)</a:p>", package["ppt/slides/slide1.xml"], re.DOTALL)[1:]
    setter = _Setter(dict(zip(texts, runs, strict=True)))
    for number, page in enumerate(pages, 1):
        name = f"ppt/slides/slide{number}.xml"
        body = next((shape for shape in page[1:-1] if isinstance(shape, Words)), None)
        holders = {id(page[0]): 'type="title"', id(body): 'idx="1"', id(footer): 'type="ftr" idx="11"'}
        xml = ""
        for identity, shape in enumerate(page, 2):
            if isinstance(shape, Picture):
                _attach(package, name, identity, shape)
            own = setter.shape(shape, identity, holders.get(id(shape), ""))
            plain = replace(setter, is_linear=True).shape(shape, identity, holders.get(id(shape), ""))
            xml += own if own == plain else _CHOICE % (own, plain)
        start, end = package[name].index("</p:grpSpPr>"), package[name].rindex("</p:spTree>")
        package[name] = f"{package[name][:start]}</p:grpSpPr>{xml}{_number(number, len(page) + 2)}{package[name][end:]}"
    _widen(package)
    language = in_context("the language's code, for web pages", "en").plain
    package.describe(title, settings.author, settings.course, language)
    return package


def _shapes(slide: Slide | Cover) -> list[Shape]:
    if isinstance(slide, Slide):
        return [layout.heading(slide.title), *layout.shapes(slide)]
    subtitle = layout.shapes(Slide(Text(), [Paragraph(slide.subtitle)]))
    lowered = [replace(each, frame=each.frame._replace(top=each.frame.top + 2.9)) for each in subtitle]
    return [layout.heading(slide.title, 2.3, 1.6, 40), *lowered]


def _lines(shape: Shape) -> Iterator[Line]:
    if isinstance(shape, Tabular):
        yield from (line for row in shape.lines for cell in row for line in cell)
    elif isinstance(shape, Words):
        yield from shape.lines


def _attach(package: Package, slide: str, identity: int, picture: Picture) -> None:
    file = f"media/{picture.drawing.digest}.png"
    if f"ppt/{file}" not in package.parts:
        package.parts[f"ppt/{file}"] = writer.png(picture.drawing, DOTS_PER_INCH)
        package.declare(f"ppt/{file}", "image/png")
    package.relate(slide, f"picture{identity}", "image", f"../{file}")


def _widen(package: Package) -> None:
    """From pandoc's ten inches to the usual 13⅓."""
    for name in package.parts:
        if re.fullmatch(r"ppt/slide(Master|Layout)s/\w+\.xml", name):
            package[name] = re.sub(r' (c?[xy])="(\d+)"', lambda x: f' {x[1]}="{int(x[2]) * 4 // 3}"', package[name])
    size = f'<p:sldSz cx="{_units(layout.WIDTH)}" cy="{_units(layout.HEIGHT)}"/>'
    package["ppt/presentation.xml"] = re.sub("<p:sldSz[^<>]*>", size, package["ppt/presentation.xml"])


@dataclass(frozen=True)
class _Setter:
    runs: Mapping[str, str]  # what pandoc made of each paragraph's HTML
    is_linear: bool = False

    def shape(self, shape: Shape, identity: int, holder: str) -> str:
        match shape:
            case Words():
                colour = GREY if "ftr" in holder else ""
                text = "".join(
                    self._paragraph(line, shape.size, shape.frame.width, colour, layout.SPACING) for line in shape.lines
                )
                return _box(identity, holder, shape.frame, text, shape.is_tinted)
            case Picture():
                return (
                    f'<p:pic><p:nvPicPr><p:cNvPr id="{identity}" name="Figure {identity}" '
                    f'descr="{escape(shape.alternative)}"/><p:cNvPicPr><a:picLocks noChangeAspect="1"/></p:cNvPicPr>'
                    f'<p:nvPr/></p:nvPicPr><p:blipFill><a:blip r:embed="picture{identity}"/><a:stretch><a:fillRect/>'
                    f"</a:stretch></p:blipFill><p:spPr>{_rectangle(shape.frame)}</p:spPr></p:pic>"
                )
            case Tabular():
                return (
                    f'<p:graphicFrame><p:nvGraphicFramePr><p:cNvPr id="{identity}" name="Table {identity}"/>'
                    f"<p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr><p:xfrm>{_place(shape.frame)}</p:xfrm>"
                    '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/table">'
                    f"{self._table(shape)}</a:graphicData></a:graphic></p:graphicFrame>"
                )
            case _:
                assert_never(shape)

    def _table(self, table: Tabular) -> str:
        grid, em, rows = table.grid, table.size / INCH, ""
        margins = f'marL="{_units(0.3 * em)}" marR="{_units(0.3 * em)}" marT="{_units(0.1 * em)}" marB="0"'
        ruled = [not i or row[0].is_ruled for i, row in enumerate(grid.rows)] + [True]
        for i, (row, lines, height) in enumerate(zip(grid.rows, table.lines, table.heights, strict=True)):
            cells = ""
            for cell, own in zip(row, lines, strict=True):
                text = "".join(self._paragraph(line, table.size) for line in own or [Line("")])
                sides = {
                    "L": cell.is_divided,
                    "R": any(x.is_divided and x.column == cell.column + cell.span for x in row),
                }
                sides |= {"T": ruled[i], "B": ruled[i + 1]}
                look = "".join(f'<a:ln{x} w="9525">{_fill(GREY * is_on)}</a:ln{x}>' for x, is_on in sides.items())
                anchor = "b" if cell.sketches else "ctr"  # a sketch lies over the top of its cell
                look = f'<a:tcPr {margins} anchor="{anchor}">{look}{_fill(TINT * (i < grid.heads))}</a:tcPr>'
                span = f' gridSpan="{cell.span}"' * (cell.span > 1)
                cells += f"<a:tc{span}><a:txBody><a:bodyPr/>{text}</a:txBody>{look}</a:tc>"
                empty = self._paragraph(Line(""), table.size)
                cells += f'<a:tc hMerge="1"><a:txBody><a:bodyPr/>{empty}</a:txBody>{look}</a:tc>' * (cell.span - 1)
            rows += f'<a:tr h="{_units(height)}">{cells}</a:tr>'
        columns = "".join(f'<a:gridCol w="{_units(width * em)}"/>' for width in grid.widths)
        return f'<a:tbl><a:tblPr firstRow="{min(grid.heads, 1)}"/><a:tblGrid>{columns}</a:tblGrid>{rows}</a:tbl>'

    def _paragraph(self, line: Line, size: float, width: float = ACROSS, colour: str = "", spacing: float = 0) -> str:
        runs, typed = self.runs.get(line.html, ""), 0.0
        side = f'algn="{_SIDES[line.side]}"'
        if is_right_to_left(runs):
            side = f'algn="{_SIDES[line.side.replace("l", "r")]}" rtl="1"'
        if self.is_linear:
            runs, typed = linear(runs)
            size = min(size, width * INCH / typed) if typed else size
        look = f'sz="{size * 100:.0f}"'
        ink = _fill(INK if line.is_heading else colour) * bool(line.is_heading or colour)
        face = '<a:latin typeface="Courier New"/>' * bool(typed)

        def properties(found: re.Match[str]) -> str:
            bold = ' b="1"' * (line.is_heading and ' b="' not in found[1])
            return f"<a:rPr {look}{bold}{found[1]}>{ink}{face}</a:rPr>"

        runs = re.sub(r"<a:rPr([^<>]*)/>", properties, runs)
        font = f'{ink}<a:latin typeface="Cambria Math"/></a:rPr>'
        runs = re.sub(
            r"(<m:r>(<m:rPr>.*?</m:rPr>)?)(?=<m:t[ >])",
            lambda run: f'{run[1]}<a:rPr {look} i="{not run[2]:d}">{font}',
            runs.replace('<m:jc m:val="center"', '<m:jc m:val="left"') if line.side == "l" else runs,
        )
        return (
            f'<a:p><a:pPr marL="{_units(line.indent * size / INCH)}" indent="0" {side}>'
            f'<a:spcBef><a:spcPts val="{spacing * size * 100:.0f}"/></a:spcBef><a:buNone/></a:pPr>'
            f"{runs}<a:endParaRPr {look}/></a:p>"
        )


def _box(identity: int, holder: str, frame: Frame, text: str, is_tinted: bool = False) -> str:
    """`holder` names the layout's placeholder, if it fills one."""
    kind = f"<p:cNvSpPr/><p:nvPr><p:ph {holder}/></p:nvPr>" if holder else '<p:cNvSpPr txBox="1"/><p:nvPr/>'
    name, anchor = ("Title", "ctr") if "title" in holder else ("Text", "t")
    return (
        f'<p:sp><p:nvSpPr><p:cNvPr id="{identity}" name="{name} {identity}"/>{kind}</p:nvSpPr>'
        f"<p:spPr>{_rectangle(frame)}{_fill(TINT * is_tinted)}</p:spPr><p:txBody>"
        f'<a:bodyPr wrap="square" lIns="0" tIns="0" rIns="0" bIns="0" anchor="{anchor}"><a:noAutofit/></a:bodyPr>'
        f"{text}</p:txBody></p:sp>"
    )


def _number(number: int, identity: int) -> str:
    field = (
        '<a:p><a:pPr algn="r"/><a:fld id="{5D1E0C52-7A34-4B6F-9C11-2F8D3B6A9E70}" type="slidenum">'
        f'<a:rPr sz="1100">{_fill(GREY)}</a:rPr><a:t>{number}</a:t></a:fld></a:p>'
    )
    return _box(identity, 'type="sldNum" idx="12"', Frame(MARGIN + ACROSS - 0.8, 7.05, 0.8, 0.35), field)


def _rectangle(frame: Frame) -> str:
    return f'<a:xfrm>{_place(frame)}</a:xfrm><a:prstGeom prst="rect"><a:avLst/></a:prstGeom>'


def _place(frame: Frame) -> str:
    return '<a:off x="{}" y="{}"/><a:ext cx="{}" cy="{}"/>'.format(*map(_units, frame))


def _fill(colour: str) -> str:
    return f'<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>' if colour else "<a:noFill/>"


def _units(inches: float) -> int:
    return round(inches * UNITS)
