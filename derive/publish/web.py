"""A document as a web page, within the Jinja2 shell and with the style sheet, which an instructor may replace."""

from __future__ import annotations

import base64
from pathlib import Path

import jinja2
from markupsafe import Markup

from derive.document import Document, Text, in_context
from derive.document.text import Typed
from derive.errors import InputError, Mistake
from derive.model import Settings
from derive.publish.output import Output
from derive.publish.templates import WEB_SHELL, WEB_STYLE, template_file
from derive.render.html import prose
from derive.render.html.writer import Writer
from derive.resources import TEMPLATES

FONT = TEMPLATES / "html" / "derive-math.woff2"


def write(document: Document, folder: Path, stem: str, output: Output) -> Path:
    file = folder / f"{stem}.html"
    title = plain(document.title) or stem
    file.write_text(page(title, body(document, stem), document.settings, output.templates), encoding="utf-8")
    return file


def body(document: Document, untitled: str = "") -> str:
    writer = Writer()
    title = writer.text(document.title) or prose.escape(untitled)
    heading = f'<h1 dir="auto">{title}</h1>\n' * bool(title)
    return heading + writer.document(document.blocks) + writer.pictures.definitions


def embedded(document: Document) -> str:
    """To stand within another page, such as a notebook."""
    return f'<style>{style(None)}</style><div class="derive">{body(document)}</div>'


def page(
    title: str, html: str, settings: Settings, templates: Path | None, navigation: str = "", sheet: str = ""
) -> str:
    """`title` is plain text. The style sheet stands in the page, unless `sheet` gives its address."""
    shell = template_file(WEB_SHELL, templates)
    try:
        source = shell.read_text(encoding="utf-8-sig")
        template = jinja2.Template(source, autoescape=True, trim_blocks=True, undefined=jinja2.StrictUndefined)
        own = {
            "body": Markup(html),
            "navigation": Markup(navigation),
            "style": Markup("" if sheet else style(templates)),
        }
        language = in_context("the language's code, for web pages", "en").plain
        return f"{template.render(title=title, settings=settings, language=language, sheet=sheet, **own)}\n"
    except (jinja2.TemplateError, UnicodeDecodeError) as error:
        remedy = "Save it as UTF-8, and keep to the names that docs/templates.md lists."
        line = error.lineno if isinstance(error, jinja2.TemplateSyntaxError) else None
        raise InputError([Mistake(f"the template cannot be used: {error}", remedy, "", str(shell), line)]) from None


def style(templates: Path | None) -> str:
    """With the font that maths needs, since a phone may have none that can stretch a bracket."""
    font = base64.b64encode(FONT.read_bytes()).decode()
    face = f'@font-face {{ font-family: "Derive Math"; src: url(data:font/woff2;base64,{font}); }}\n'
    return face + template_file(WEB_STYLE, templates).read_text(encoding="utf-8-sig", errors="replace")


def plain(title: Text) -> str:
    parts = (
        prose.plain(x.words) if isinstance(x, Typed) and x.kind != "plain" else Text((x,)).plain for x in title.parts
    )
    return "".join(parts)
