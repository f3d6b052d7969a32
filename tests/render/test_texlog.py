import pytest

from derive.render.latex.tex.engine import compile_pdf
from derive.render.latex.tex.texlog import asks_for_rerun, errors_in, faults_in
from tests.support.tex import document, log_of


def test_faults_of_a_real_run(tmp_path):
    body = r"\noindent\rule{2\linewidth}{1pt}\par\vbox to 1pt{x}\ref{nowhere}\label{a}\label{a}\hbox to 9cm{a b}"
    tex = document(tmp_path, body)
    compile_pdf(tex)
    faults = faults_in(log_of(tex))
    assert [fault.kind for fault in faults] == ["repeated label", "overfull box", "overfull box", "undefined reference"]
    assert "`nowhere'" in str(faults[-1])


def test_a_missing_glyph():
    (fault,) = faults_in("This is LuaHBTeX\nMissing character: There is no 梁 (U+6881) in font lmr!\n")
    assert fault.kind == "missing glyph"


def test_a_log_folded_at_79_columns():
    warning = f"LaTeX Warning: Reference `{'long-label-' * 5}' on page 1 undefined on input line 3."
    assert [str(fault) for fault in faults_in(f"This is pdfTeX\n{warning[:79]}\n{warning[79:]}\n")] == [warning]


def test_errors_leave_out_their_aftermath():
    log = "! LaTeX Error: File `a.sty' not found.\n\n./b.tex:2: Emergency stop.\nl.2 \\begin\n!  ==> Fatal error\n"
    assert errors_in(log) == ["LaTeX Error: File `a.sty' not found.\n    near: \\begin"]


@pytest.mark.parametrize(
    ("line", "asks"),
    [
        ("LaTeX Warning: Label(s) may have changed. Rerun to get cross-references right.", True),
        ("Package longtable Warning: Table widths have changed. Rerun LaTeX.", True),
        ("(rerunfilecheck)                Rerun to get outlines right", True),
        ("Package: rerunfilecheck 2022-07-10 v1.10 Rerun checks for auxiliary files (HO)", False),
        ("LaTeX Warning: There were undefined references.", False),
    ],
)
def test_requests_for_another_pass(line, asks):
    assert asks_for_rerun(line) is asks
