"""Users' maths. It is parsed and written out afresh, so TeX meets only whole formulas made of allowed commands."""

from __future__ import annotations

import difflib
import re
import unicodedata

from derive.errors import InputError, Mistake
from derive.render.latex.text import maths_commands as allowed
from derive.render.latex.text.characters import is_built_in, script_of
from derive.render.latex.text.direction import Atom
from derive.render.latex.text.escaping import escape, mixed

_TOKEN = re.compile(r"\\(?:begin|end)\s*\{[^{}]*\}|\\[A-Za-z]+|\\.|\S", re.DOTALL)
_ROW_GAP = re.compile(r"\[ *-?\d{1,2}(?:\.\d+)? *(?:pt|mm|ex|em) *\]")
_COLUMNS = re.compile(r"\s*\{([lcr| ]*[lcr][lcr| ]*)\}")
_SCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+|[₀-₉]+")
_SINGLES = allowed.CHARACTERS | allowed.SYMBOLS | allowed.OPERATORS | allowed.DELIMITERS | allowed.SPACES
_KNOWN = sorted({*_SINGLES, *allowed.FUNCTIONS, *allowed.TEXTS, *allowed.SIZES, r"\left", r"\right"})
_CLOSERS = ("", "}", "&", "\\\\", r"\right", r"\end")
_DEEPEST = 20


def checked(source: str) -> str:
    """The LaTeX of a formula, without delimiters. An InputError's line counts from the formula's first."""
    return _Parser(source).formula()


def with_bookmark(latex: str, source: str) -> str:
    """A checked formula for a line that may become a heading."""
    return rf"\inlinemath{{${latex}$}}{{{escape(plain(source))}}}"


def plain(source: str) -> str:
    """A formula as text, for a PDF bookmark."""

    def letter(found: re.Match[str]) -> str:
        name = found[1].removeprefix("var").replace("ambda", "amda")
        try:
            return unicodedata.lookup(f"GREEK {'CAPITAL' if name[:1].isupper() else 'SMALL'} LETTER {name}")
        except KeyError:
            symbol = next(
                (typed for typed, name in allowed.ALIASES.items() if name == found[0] and len(typed) == 1), ""
            )
            return found[1] if found[0] in allowed.OPERATORS else symbol

    source = re.sub(r"\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r"(\1)/(\2)", source)
    source = re.sub(r"\((\\?\w+)\)(?=/)|(?<=/)\((\\?\w+)\)", r"\1\2", source)
    return re.sub(r"\\[,:;!]|[{}\\]", "", re.sub(r"\\([A-Za-z]+)", letter, source))


class _Parser:
    def __init__(self, source: str) -> None:
        self.source = unicodedata.normalize("NFC", source)
        self.position = 0
        self.depth = 0

    def formula(self) -> str:
        if "^^" in self.source:
            raise self.error("^^ is not allowed in maths", "Write a power as x^{2}.")
        rows = self.rows()
        self.expect("")
        if len(rows) == 1 and len(rows[0][0]) == 1:
            return rows[0][0][0] or "{}"
        return self.environment("aligned" if any(len(cells) > 1 for cells, _ in rows) else "gathered", rows)

    def peek(self) -> str:
        found = _TOKEN.search(self.source, self.position)
        token = found[0] if found else ""
        if token.startswith((r"\begin", r"\end")) and token.endswith("}"):
            return token[: token.index("{")].rstrip()
        return "\\ " if token[1:].isspace() else allowed.ALIASES.get(token, token)

    def take(self) -> str:
        """Move past the next token, and return it as it was typed."""
        found = _TOKEN.search(self.source, self.position)
        self.position = found.end() if found else len(self.source)
        return found[0] if found else ""

    def expect(self, wanted: str) -> str:
        found, typed = self.peek(), self.take()
        if found == wanted:
            return typed
        if found in ("&", "\\\\"):
            raise self.error(f"{found} is out of place", r"Close each { and \left before it, or write \& for the sign.")
        cause = f"a {wanted} is missing" if wanted else f"{typed} closes nothing"
        raise self.error(cause, r"Pair each { with }, \left with \right, and \begin with \end.")

    def rows(self, ruled: bool = False) -> list[tuple[list[str], str]]:
        """Each row's cells, and what ends it."""
        rows: list[tuple[list[str], str]] = []
        while True:
            rule = self.take() + " " if ruled and self.peek() == r"\hline" else ""
            cells = [rule + self.sequence()]
            while self.peek() == "&":
                self.take()
                cells.append(self.sequence())
            if self.peek() != "\\\\":
                return [*rows, (cells, "")]
            self.take()
            gap = _ROW_GAP.match(self.source, self.position)
            self.position = gap.end() if gap else self.position
            rows.append((cells, " \\\\" + (gap[0] if gap else "[0pt]" if self.peek() in ("[", "*") else "") + " "))

    def sequence(self, until: str = "") -> str:
        pieces: list[str] = []
        scripts = last = ""
        while (token := self.peek()) not in (*_CLOSERS, until):
            if _SCRIPT.match(token):
                self.source = self.source[: self.position] + _SCRIPT.sub(_as_script, self.source[self.position :], 1)
                continue
            if token in ("^", "_", "'"):
                self.take()
                if token in scripts and not (last == "'" and token != "_"):
                    raise self.error(f"two {token} follow one symbol", "Group them with braces, as in x^{a+b}.")
                scripts += "_" if token == "_" else "^'"
                pieces.append(token if token == "'" else token + self.argument(token))
            elif token in allowed.STYLES or (token in (r"\limits", r"\nolimits") and last in allowed.OPERATORS):
                pieces.append(self.take())
            else:
                scripts = ""
                pieces.append(self.atom())
            last = token
        return "".join(piece + " " if re.search(r"\\[A-Za-z]+$", piece) else piece for piece in pieces)

    def argument(self, command: str) -> str:
        token = self.peek()
        if token in (*_CLOSERS, "^", "_", "'"):
            raise self.error(f"{command} lacks an argument", r"Give it in braces, as in x^{2} or \frac{a}{b}.")
        return self.atom() if token == "{" else "{" + self.atom() + "}"

    def atom(self) -> str:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.error(f"groups are nested more than {_DEEPEST} deep", "Split the formula.")
        latex = self.spelled(self.peek(), self.take())
        self.depth -= 1
        return latex

    def spelled(self, token: str, typed: str) -> str:
        if token == "{":
            return "{" + self.sequence() + self.expect("}")
        if token in _SINGLES:
            return token
        if token in allowed.FUNCTIONS:
            index = ""
            if token == r"\sqrt" and self.peek() == "[":
                index = self.take() + "{" + self.sequence(until="]") + "}" + self.expect("]")
            return token + index + "".join(self.argument(token) for _ in range(allowed.FUNCTIONS[token]))
        if token in allowed.TEXTS:
            return token + "{" + self.text(token) + "}"
        if token in allowed.SIZES:
            return token + self.delimiter(token)
        if token == r"\left":
            inside = self.delimiter(token) + self.sequence(until=r"\middle")
            while self.peek() == r"\middle":
                inside += self.take() + self.delimiter(r"\middle") + self.sequence(until=r"\middle")
            return token + inside + self.expect(r"\right") + self.delimiter(r"\right")
        if token == r"\begin" and typed.endswith("}"):
            return self.begun(typed)
        if token == "°":
            return r"{{}^\circ}"
        if not token.isascii() and len(token) == 1 and token.isprintable():
            return token if is_built_in(token) and script_of(token) == "Greek" else rf"\text{{{escape(token)}}}"
        raise self.refusal(typed)

    def delimiter(self, command: str) -> str:
        token = self.peek()
        self.take()
        if token not in allowed.DELIMITERS:
            raise self.error(f"{command} needs a bracket after it", r"Use one of ( ) [ ] \{ \} |, or . for none.")
        return token + " " if token[-1].isalpha() else token

    def text(self, command: str) -> str:
        if self.peek() != "{":
            raise self.error(f"{command} lacks an argument", f"Write {command}{{words}}.")
        self.take()
        pieces: list[str | Atom] = []
        depth = 1
        while True:
            words = re.compile(r"[^\\{}$~]*").match(self.source, self.position)
            assert words
            pieces.append(words[0])
            self.position = words.end()
            token = self.peek()
            typed = self.take() if token else self.expect("}")
            if token in ("{", "}"):
                depth += 1 if token == "{" else -1
                if not depth:
                    return mixed(pieces)
            elif token == "$":
                pieces.append(Atom("$" + (self.sequence(until="$") or "{}") + self.expect("$")))
            elif token in (r"\%", r"\&", r"\#", r"\_", r"\$", r"\{", r"\}"):
                pieces.append(token[1])
            elif token in allowed.SPACES or token == "~":
                pieces.append(Atom(token + "{}"))
            elif token in _SINGLES:
                pieces.append(Atom(f"${token}$"))
            else:
                raise self.error(f"{typed} is not allowed inside {command}", f"Put only words in {command}{{...}}.")

    def begun(self, typed: str) -> str:
        given = typed[typed.index("{") + 1 : -1].strip()
        name = allowed.ENVIRONMENT_ALIASES.get(given, given)
        if name not in allowed.ENVIRONMENTS:
            raise self.error(f"the environment {given} is not allowed", f"Use {', '.join(allowed.ENVIRONMENTS)}.")
        columns = ""
        if name == "array":
            if not (found := _COLUMNS.match(self.source, self.position)):
                raise self.error("an array needs its columns", r"Give them as l, c, r and |: \begin{array}{c|cc}.")
            columns, self.position = found[1], found.end()
        rows = self.rows(ruled=name == "array")
        end = self.expect(r"\end")
        if "".join(end.split()) != rf"\end{{{given}}}":
            raise self.error(f"{typed} is closed by {end}", rf"Close it with \end{{{given}}}.")
        return self.environment(name, rows, columns)

    def environment(self, name: str, rows: list[tuple[list[str], str]], columns: str = "") -> str:
        most = len(re.findall("[lcr]", columns)) or allowed.ENVIRONMENTS[name]
        widest = max(len(cells) for cells, _ in rows)
        if widest > most:
            raise self.error(f"a row has {widest} columns, and this {name} takes {most}", "Take out the extra &.")
        body = "".join(" & ".join(cells) + end for cells, end in rows)
        option = f"{{{columns}}}" if columns else "[c]" if name in ("aligned", "gathered") else ""
        room = rf"\setcounter{{MaxMatrixCols}}{{{widest}}}" if widest > 10 else ""
        return rf"{{{room}\begin{{{name}}}{option}{body}\end{{{name}}}}}"

    def refusal(self, typed: str) -> InputError:
        if len(typed) > 2 and (close := difflib.get_close_matches(typed, _KNOWN, 1, 0.8)):
            return self.error(f"{typed} is not allowed in maths", f"Did you mean {close[0]}?")
        remedy = r"Use common symbols and commands, such as \frac, \sqrt, \sum and Greek letters, and \text for words."
        return self.error(f"{typed if typed.isprintable() else repr(typed)} is not allowed in maths", remedy)

    def error(self, cause: str, remedy: str) -> InputError:
        excerpt = " ".join(self.source[max(0, self.position - 40) : self.position + 20].split())
        line = 1 + self.source[: self.position].rstrip().count("\n")
        return InputError([Mistake(f"{cause}, in: {excerpt}", remedy, line=line)])


def _as_script(found: re.Match[str]) -> str:
    return ("_" if "₀" <= found[0][0] <= "₉" else "^") + "{" + unicodedata.normalize("NFKC", found[0]) + "}"
