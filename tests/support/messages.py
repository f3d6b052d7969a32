"""Derive's messages, extracted from its code and shells. `make messages` writes them to the catalogue's template."""

import ast
import io

from babel.messages import Catalog
from babel.messages.pofile import write_po
from jinja2.ext import extract_from_ast

from derive.publish.catalogues import MESSAGES
from derive.publish.templates import Templates
from derive.resources import PACKAGE, TEMPLATES

KEYWORDS = ("_", "gettext", "plural", "ngettext", "in_context", "pgettext")
HEADER = """# Derive's messages, written by `make messages`. To reword one, copy its entry into a .po file
# in your --templates folder, and fill in msgstr.
# {name} is a slot, {Name} the same with a capital, $...$ maths and *...* emphasis.
msgid ""
msgstr ""
"Content-Type: text/plain; charset=UTF-8\\n"
"Plural-Forms: nplurals=2; plural=(n != 1);\\n"

"""


def extracted():
    catalog = Catalog(charset="utf-8")

    def add(function, strings, place):
        context, message = strings[:2] if function in ("in_context", "pgettext") else (None, strings[0])
        message = tuple(strings[:2]) if function in ("plural", "ngettext") else message
        catalog.add(message, context=context, locations=[(place, None)]).flags.clear()

    for file in sorted(PACKAGE.rglob("*.py")):
        # Babel's own extractor does not look inside f-strings.
        calls = [each for each in ast.walk(ast.parse(file.read_text(encoding="utf-8"))) if isinstance(each, ast.Call)]
        for call in sorted(calls, key=lambda each: (each.lineno, each.col_offset)):
            strings = [each.value for each in call.args[:2] if isinstance(each, ast.Constant)]
            if getattr(call.func, "id", "") in KEYWORDS and strings and file.name != "catalogue.py":
                add(call.func.id, strings, file.parent.relative_to(PACKAGE).as_posix())
    for file in sorted(TEMPLATES.rglob("*.j2")):
        tree = Templates().environment.parse(file.read_text(encoding="utf-8"))
        for _, function, strings in extract_from_ast(tree, KEYWORDS):
            add(function, [strings] if isinstance(strings, str) else strings, file.relative_to(TEMPLATES).as_posix())
    written = io.BytesIO()
    write_po(written, catalog, width=None, omit_header=True, include_lineno=False)
    return HEADER + written.getvalue().decode()


if __name__ == "__main__":
    MESSAGES.parent.mkdir(exist_ok=True)
    MESSAGES.write_text(extracted(), encoding="utf-8")
