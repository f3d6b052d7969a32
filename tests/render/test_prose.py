import pytest

from derive.errors import InputError
from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.tex.texlog import faults_in
from derive.render.latex.text.prose import labels_in, markdown, statement, title
from tests.support.tex import PROSE, bookmarks, document, log_of, printed


def table(columns, rows, cell):
    lines = [["Head"] * columns, ["--:"] * columns, *[[cell] * columns] * rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines) + "\n\n"


CHAPTER = r"""# Rotation $\theta_B$ & *more* {#rotation}

The "primary" structure's **redundant** costs $5 or $6, <b>raw</b> \input{x}, `a_b --c`.
Compatibility gives
$$
\begin{aligned} D_{10} + d_{11} X_1 &= 0 \\
- X_1 &= \frac{D_{10}}{d_{11}} \end{aligned}
$$ {#compatibility}
where $`d_{11} > 0`$; see [](#compatibility) and <https://example.org/a_b>.

## Lists

3. [first]
4. second
   - inner

> **Mind** the sign:
> $$
> M = -wL^2/8
> $$

```
if x:   # 100%
    y = {1}
```

### Tables

"""
CHAPTER += table(3, 2, "$x^2$") + table(3, 2, "many words " * 9) + table(16, 2, "1234.567")
CHAPTER += table(2, 70, "row") + table(16, 60, "1234.567") + "$$" + "+".join(["x^2"] * 40) + "$$\n"


def test_a_chapter_compiles_and_nothing_runs_off_the_page(tmp_path):
    tex = document(tmp_path, markdown(CHAPTER), PROSE)
    pdf = compile_pdf(tex)
    assert faults_in(log_of(tex)) == []
    assert bookmarks(pdf) == ["Rotation θ_B & more", "Lists", "Tables"]
    page = printed(pdf)
    assert r"The “primary” structure’s redundant costs $5 or $6, <b>raw</b> \input{x}, a_b --c." in page
    assert "see 1 and" in page
    assert "3. [first] 4. second" in page
    assert page.count("row") == 140
    assert page.count("1234.567") == 16 * 62


def test_a_title_with_maths(tmp_path):
    typed = r"$5 \alpha $x$ for $`\Delta_{B}`$"
    pdf = compile_pdf(document(tmp_path, rf"\section{{{title(typed)}}}", PROSE))
    assert bookmarks(pdf) == [r"$5 \alpha $x$ for Δ_B"]


def test_statement_keeps_paragraphs_and_title_does_not():
    assert statement("\nOne\nline.\r\n \r\n\r\n50% $`x^2`$\n") == "One line.\n\n" + (
        r"50\% \inlinemath{$x^{2}$}{x\textasciicircum{}2}"
    )
    assert title("One\n\ntwo") == "One two"
    assert statement("אב") == r"\rtlparagraph{\righttoleft{\inscript{Hebrew}{אב}}}"


def test_statement_names_every_command_that_is_not_allowed():
    with pytest.raises(InputError) as raised:
        statement("$`\\input{a}`$\n\n$`\\write1`$")
    assert [mistake.cause.split()[0] for mistake in raised.value.mistakes] == [r"\input", r"\write"]


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("# A\n## B\n### C", "\\section{A}\n\n\\subsection{B}\n\n\\subsubsection{C}"),
        ("*a* **b** `c`", r"\emph{a} \textbf{b} \texttt{c}"),
        ("> a", "\\begin{note}\na\n\\end{note}"),
        ("- a\n- b", "\\begin{itemize}\n\\item a\n\\item b\n\\end{itemize}"),
        ("$a_1*b_2*c$ and $`d`$", "$a_{1}*b_{2}*c$ and $d$"),
        (r"\$x\$ `$y$`", r"\$x\$ \texttt{\$y\$}"),
        ("so $$ x $$ and", r"so \[\fitline{$\displaystyle x$}\] and"),
        ("So\n\n```math\nx\n```\n\nwhere", "So\n\\[\\fitline{$\\displaystyle x$}\\]\nwhere"),
        ("[site](https://example.org)", r"site (\texttt{https://example.org})"),
    ],
)
def test_spelling(text, latex):
    assert markdown(text) == latex


def test_links_to_labels_go_through_reference():
    latex = markdown("[the *beam*](#ex:beam), [](#b)", reference=lambda label, text: f"<{label}|{text}>")
    assert latex == r"<ex:beam|the \emph{beam}>, <b|>"
    assert labels_in(CHAPTER) == ["rotation", "compatibility"]


def test_all_mistakes_come_with_file_and_line():
    def reference(label, text):
        raise InputError.of(f"no label {label}", "Define it.")

    lines = ["Text", r"and $\input{a}$", "", "$$", "a +", r"\oops", "$$", "", "- one", "  [](#lost)", ""]
    lines += ["| a |", "|---|", r"| $\def$ |", "", "![picture](a.png)", "", "> > > > > deep"]
    with pytest.raises(InputError) as raised:
        markdown("\n".join(lines), file="chapter.md", first_line=11, reference=reference)
    assert [(mistake.file, mistake.line) for mistake in raised.value.mistakes] == [
        ("chapter.md", line) for line in (12, 16, 20, 24, 26, 28)
    ]


@pytest.mark.parametrize("marks", [("(a)", "(b)"), ("i)", "ii)"), ("1.", "2."), ("-", "-")])
def test_the_parts_of_a_question_start_new_lines(marks):
    assert statement("A beam spans\n6 m.\n{} Find it.\n{} Draw it.".format(*marks)).count("\n\n") == 2
