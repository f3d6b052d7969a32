"""Derive's messages, extracted from its code and shells. `make messages` writes them to the catalogue's template."""

import io

from babel.messages import Catalog
from babel.messages.extract import extract_from_file
from babel.messages.pofile import write_po
from jinja2.ext import extract_from_ast

from derive.publish.catalogues import MESSAGES
from derive.publish.templates import Templates
from derive.resources import PACKAGE, TEMPLATES

KEYWORDS = {"_": None, "gettext": None, "plural": (1, 2), "ngettext": (1, 2)}
KEYWORDS |= dict.fromkeys(("in_context", "pgettext"), ((1, "c"), 2))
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

    def add(message, context, place):
        catalog.add(message, context=context, locations=[(place, None)]).flags.clear()

    for file in sorted(PACKAGE.rglob("*.py")):
        for _, message, _, context in extract_from_file("python", file, KEYWORDS):
            add(message, context, file.parent.relative_to(PACKAGE).as_posix())
    for file in sorted(TEMPLATES.rglob("*.j2")):
        tree = Templates().environment.parse(file.read_text(encoding="utf-8"))
        for _, function, strings in extract_from_ast(tree, tuple(KEYWORDS)):
            first, second, *_ = (strings, None) if isinstance(strings, str) else strings
            forms = {"plural": ((first, second), None), "in_context": (second, first)}
            add(*forms.get(function, (first, None)), file.relative_to(TEMPLATES).as_posix())
    written = io.BytesIO()
    write_po(written, catalog, width=None, omit_header=True, include_lineno=False)
    return HEADER + written.getvalue().decode()


if __name__ == "__main__":
    MESSAGES.parent.mkdir(exist_ok=True)
    MESSAGES.write_text(extracted(), encoding="utf-8")
