import platform
import shutil
import sys
import tempfile
from dataclasses import replace

import pytest

from derive.errors import InputError
from derive.render.latex.tex import engine, programs
from derive.render.latex.tex.engine import TexError, TexTimeoutError, compile_pdf, reuse_auxiliary_files
from derive.render.latex.text.escaping import escape
from tests.support.tex import PROSE, document, log_of, needs_embedded, printed, system

BOOK = r"\tableofcontents\newpage\section{Beams}\label{b} See page \pageref{b}."


@pytest.fixture
def passes(monkeypatch):
    runs = []
    one_pass = engine._Job.one_pass
    monkeypatch.setattr(engine._Job, "one_pass", lambda job: runs.append(job.program) or one_pass(job))
    return runs


def names(folder):
    return {path.name for path in folder.iterdir()} - {"derive-fonts.sty"}


def test_a_plain_document_takes_one_pass_and_leaves_only_its_log(tmp_path, passes):
    tex = document(tmp_path, r"\section{Beam} Propped", PROSE)
    assert printed(compile_pdf(tex)) == "1 Beam Propped"
    assert len(passes) == 1
    assert names(tmp_path) == {"page.tex", "page.pdf", "page.log"}


def test_a_book_settles_and_then_starts_from_its_earlier_files(tmp_path, passes):
    expected = "Contents 1 Beams 2 1 Beams See page 2."
    assert printed(compile_pdf(document(tmp_path / "first", BOOK))) == expected
    assert len(passes) == 2
    again = document(tmp_path / "second", BOOK)
    reuse_auxiliary_files(again, tmp_path / "first")
    assert printed(compile_pdf(again)) == expected
    assert len(passes) == 3


def test_a_damaged_earlier_file_is_dropped(tmp_path):
    (tmp_path / "page.aux").write_text(r"\newlabel{b}{{1}{")
    assert printed(compile_pdf(document(tmp_path, "Beam"))) == "Beam"


@pytest.mark.parametrize("name", ["poutre à béquille", "-50% #1 $HOME ~{a}&^.v2", ".hidden"])
def test_any_name_works(tmp_path, name):
    pdf = compile_pdf(document(tmp_path / name, "Beam", name=name))
    assert (pdf.name, printed(pdf)) == (f"{name}.pdf", "Beam")


@pytest.mark.parametrize("program", ["auto", system("pdflatex")])
def test_the_pdf_depends_on_neither_folder_nor_clock(tmp_path, program, monkeypatch):
    monkeypatch.delenv("SOURCE_DATE_EPOCH", raising=False)
    figure = compile_pdf(document(tmp_path, "Figure", name="figure"), program)
    pdfs = []
    for folder in (tmp_path / "one", tmp_path / "two"):
        tex = document(folder, r"\includegraphics[width=1cm]{figure.pdf}", r"\usepackage{graphicx}")
        shutil.copy(figure, folder)
        pdfs.append(compile_pdf(tex, program).read_bytes())
    assert pdfs[0] == pdfs[1]
    assert b"PTEX.FileName" not in pdfs[0]
    assert b"D:19700101" in pdfs[0]


@needs_embedded
def test_the_users_tex_setup_is_neither_read_nor_written(tmp_path, monkeypatch):
    home = tmp_path / "home"
    (home / "texmf/tex/latex").mkdir(parents=True)
    (home / "texmf/tex/latex/article.cls").write_text(r"\broken")
    for variable in ("HOME", "TEXINPUTS", "TEXMF", "TEXMFCNF", "TEXFORMATS", "TEXMFVAR", "TEXMF_OUTPUT_DIRECTORY"):
        monkeypatch.setenv(variable, str(home))
    before = set(home.rglob("*"))
    assert printed(compile_pdf(document(tmp_path / "work", "Beam"), "embedded")) == "Beam"
    assert set(home.rglob("*")) == before


@needs_embedded
def test_the_embedded_tex_runs_from_an_odd_folder_without_its_execute_bit(tmp_path, monkeypatch):
    real = programs.embedded()
    tree = tmp_path / "José's packages (3.11)"
    tree.symlink_to(real.tree)
    binary = shutil.copyfile(real.binary, tmp_path / "pdflatex")
    monkeypatch.setattr(programs, "embedded", lambda: replace(real, binary=binary, tree=tree))
    assert printed(compile_pdf(document(tmp_path / "work", "Beam"), "embedded")) == "Beam"
    assert not binary.stat().st_mode & 0o111


def move_embedded(monkeypatch, folder):
    real = programs.embedded()
    folder.symlink_to(real.tree)
    moved = replace(real, binary=folder / real.binary.relative_to(real.tree), tree=folder)
    monkeypatch.setattr(programs, "embedded", lambda: moved)
    return moved


def forbid_links(monkeypatch):
    def refuse(link, folder):
        raise PermissionError

    monkeypatch.setattr(programs, "_link", refuse)


@needs_embedded
@pytest.mark.parametrize("name", ["Smith, J", "{old}", "a}b", "10:30", "a;b", "$TEXMF"])
def test_the_embedded_tex_runs_where_every_folder_has_search_path_syntax(tmp_path, monkeypatch, passes, name):
    odd = tmp_path / name
    (odd / "temp").mkdir(parents=True)
    moved = move_embedded(monkeypatch, odd / "tex")
    monkeypatch.setattr(tempfile, "tempdir", str(odd / "temp"))
    assert printed(compile_pdf(document(odd / "work", "Beam"), "embedded")) == "Beam"
    assert not passes[0].tree.parent.exists()
    assert moved.binary.is_file()


@needs_embedded
@pytest.mark.parametrize("program", [system("pdflatex")])
@pytest.mark.parametrize(("name", "characters"), [("Smith, J", ","), ("{old}", "{}")])
def test_without_a_link_the_systems_tex_is_used_or_the_cause_named(
    tmp_path, monkeypatch, passes, program, name, characters
):
    move_embedded(monkeypatch, tmp_path / name)
    forbid_links(monkeypatch)
    tex = document(tmp_path / "work", "Beam")
    assert printed(compile_pdf(tex)) == "Beam"
    assert passes[-1] == programs.installed(program)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(TexError, match=f"the path has '{characters}' in it\n +Install Derive in a folder"):
        compile_pdf(tex)


@needs_embedded
def test_a_damaged_embedded_tex_is_named(tmp_path, monkeypatch):
    (tmp_path / "pdflatex").write_text("not a program")
    damaged = replace(programs.embedded(), binary=tmp_path / "pdflatex")
    monkeypatch.setattr(programs, "embedded", lambda: damaged)
    with pytest.raises(TexError, match=r"did not start: .+\n +Reinstall"):
        compile_pdf(document(tmp_path, "Beam"), "embedded")


@pytest.mark.parametrize("user", ["José Müller", "张伟"])
def test_on_windows_no_path_that_tex_gets_has_the_users_name(tmp_path, monkeypatch, user):
    tree, public = tmp_path / user / "tex", tmp_path / "ProgramData"
    for folder in (tree, public):
        folder.mkdir(parents=True)
    program = programs.Program("pdflatex", tree / "pdflatex.exe", tree)
    program.binary.touch()
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(tempfile, "tempdir", str(tree.parent))
    monkeypatch.setenv("PROGRAMDATA", str(public))
    with programs.scratch_folder() as scratch:
        linked = program.at_a_plain_path(scratch)
        assert linked.binary.is_relative_to(public)
        assert linked.binary.samefile(program.binary)
        assert user not in str(linked.environment(scratch))
        assert "command_line_encoding" not in linked.environment(scratch)
        forbid_links(monkeypatch)
        assert program.at_a_plain_path(scratch).environment(scratch)["command_line_encoding"] == "none"
    assert not list(public.iterdir())


@pytest.mark.parametrize("program", ["auto", system("pdflatex")])
def test_a_document_stays_in_its_folder_and_runs_no_command(tmp_path, program, monkeypatch):
    for variable in ("openin_any", "openout_any", "openin_any_pdflatex", "openout_any_pdflatex"):
        monkeypatch.setenv(variable, "a")
    (tmp_path / "outside.tex").write_text("private")
    body = r"shell \the\pdfshellescape, \InputIfFileExists{../outside}{}{unread}"
    assert printed(compile_pdf(document(tmp_path / "work", body), program)) == "shell 0, unread"
    with pytest.raises(TexError, match="can't write"):
        compile_pdf(document(tmp_path / "work", r"\immediate\openout5=../outside.tex x"), program)
    assert (tmp_path / "outside.tex").read_text() == "private"


@pytest.mark.parametrize(
    ("body", "preamble", "message"),
    [
        (r"One\newpage Two \oops", "", r"page\.tex:3: Undefined control sequence\.\n +near: .*Two \\oops"),
        ("x", r"\usepackage{no-such}", r"Put no-such\.sty beside the document"),
        (r"{\font\f=rm-lmr10 \f x}{\font\f=lmex10 \f\char200}", "", "would be left out"),
        ("", "", "no pages"),
    ],
)
def test_a_failure_is_summarised_and_keeps_the_earlier_pdf(tmp_path, body, preamble, message):
    (tmp_path / "page.pdf").write_text("earlier")
    with pytest.raises(TexError, match=message):
        compile_pdf(document(tmp_path, body, preamble))
    assert (tmp_path / "page.pdf").read_text() == "earlier"
    assert names(tmp_path) == {"page.tex", "page.pdf", "page.log"}


def test_an_endless_document_is_stopped(tmp_path):
    with pytest.raises(TexTimeoutError, match=r"within 0\.3 s"):
        compile_pdf(document(tmp_path, r"\def\a{\a}\a"), time_limit=0.3)
    assert names(tmp_path) <= {"page.tex", "page.log"}


def test_a_wrong_engine_or_file_is_named(tmp_path):
    with pytest.raises(InputError, match="auto, embedded"):
        compile_pdf(tmp_path / "page.tex", "troff")
    with pytest.raises(TexError, match=r"cannot typeset page\.tex"):
        compile_pdf(tmp_path / "page.tex")


@pytest.fixture
def arm_linux(monkeypatch):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(platform, "machine", lambda: "aarch64")


@pytest.mark.parametrize("program", [system("pdflatex")])
def test_arm_linux_uses_the_systems_tex(tmp_path, program, passes, arm_linux, monkeypatch):
    monkeypatch.setenv("TEXINPUTS", str(tmp_path / "elsewhere"))
    tex = document(tmp_path, "Beam")
    assert printed(compile_pdf(tex)) == "Beam"
    assert passes == [programs.installed(program)]
    assert "page.tex" in log_of(tex)


@pytest.mark.parametrize(
    ("text", "program", "message"),
    [
        ("Beam", "auto", "apt-get install texlive-latex-recommended lmodern"),
        ("Beam", "xelatex", "xelatex is not installed\n.*texlive-xetex"),
        ("Балка", "auto", "Cyrillic text .* needs lualatex or xelatex.*\n.*texlive-luatex"),
        ("连续梁", "embedded", "pdflatex cannot print Chinese"),
    ],
)
def test_without_a_fitting_tex_the_message_says_what_to_do(tmp_path, monkeypatch, arm_linux, text, program, message):
    monkeypatch.setenv("PATH", str(tmp_path))
    (tmp_path / "chapter.tex").write_text(escape(text), encoding="utf-8")
    with pytest.raises(TexError, match=message):
        compile_pdf(document(tmp_path, "\\input{chapter} % ملاحظة"), program)
