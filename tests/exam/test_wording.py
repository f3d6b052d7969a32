"""An instructor's catalogue, step templates and page shells, in an exam."""

from xml.etree import ElementTree

import pytest

from derive.document import Table, blocks_of
from derive.model.exam import Moodle, Part
from derive.present.exam import key, questions
from derive.publish.exam import moodle, write_exam
from derive.publish.output import Output
from tests.support.exams import PROPPED, exam_of, sheet_of
from tests.support.solved import shipped
from tests.support.tex import printed

FORCE = PROPPED + "method: force\nredundants: [B.Fy]\n"
# Each uses the names that the first release gave its shell.
SHELLS = {
    "batch": r"""<% for each in documents %>\setcounter{page}{1}<< each >>\clearpage
\typeout{derive-exam-pages=\the\numexpr\value{page}-1\relax}<% endfor %>""",
    "heading": "<< exam.title|heading >> << badge|upper >>",
    "problem": "Q<< number >> << points >> << parts|length >>",
    "paper": """<< page.render("exam/heading", exam=exam, badge="No. " ~ number) >> << student is none >>
<< problems|join >> << formulas >>""",
    "key": """Seed << seed >> << number >> << students|length >> << exam.points >>
<% for sheet in sheets %><< sheet.glance >> << "Compatibility" in sheet.key >><% endfor %>""",
    "marker": """<< seed >> << named|length >> << exam.title >>
<% for each in problems %><< each.question.points >> << each.same[0].label|text >>
<% for leading, column in each.tables[0] %><< leading.label|text >> << column|length >> <% endfor %><% endfor %>
<< made[1].variant.number >>""",
}


def folder_of(tmp_path, files):
    for name, text in files.items():
        (tmp_path / "mine" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "mine" / name).write_text(text, encoding="utf-8")
    return tmp_path / "mine"


def catalogue(**wording):
    return {"mine.po": "".join(f'msgid "{old}"\nmsgstr "{new}"\n\n' for old, new in wording.items())}


def asked(sheet, *kinds):
    said = (blocks_of(questions.question(sheet.page.page, Part(kind), kinds)) for kind in kinds)
    return [paragraph.text.plain for [paragraph] in said]


def test_the_first_part_that_needs_the_method_names_it(tmp_path):
    assert asked(sheet_of(tmp_path, "", FORCE), "degree", "shear diagram", "reactions") == [
        "State the degree of static indeterminacy.",
        "Use the force method to draw the shear diagram, with its key values. "
        "Take the vertical reaction at B as the redundant.",
        "Find the reactions.",
    ]


def test_a_blank_table_has_a_column_for_each_member_end(tmp_path):
    sheet = sheet_of(tmp_path, "", shipped("two-spans-one-cycle").read_text(encoding="utf-8") + "cycles: 1")
    [blank] = questions.blank_tables(sheet.page.page)
    assert [(joint.plain, ends) for joint, ends in blank.groups] == [("Joint", 1), ("A", 1), ("B", 2), ("C", 1)]
    assert [row[0].plain for row in blank.rows] == ["Stiffness", "DF", "FEM", "Balance", "Total"]


def test_the_table_of_slips_starts_with_the_right_answers(tmp_path):
    """5wL/8, -wL²/8 and 3wL/8; with B held, wL/2 and -wL²/12."""
    sheet = sheet_of(tmp_path)
    [table] = [x for x in key.likely_mistakes(sheet.page.page, sheet.results, sheet.wrongs) if isinstance(x, Table)]
    assert [[cell.plain for cell in row] for row in table.rows[:2]] == [
        ["None", "25", "-20", "15"],
        ["4EI/L, pin B not released", "20", "-13.33", "20"],
    ]


@pytest.mark.parametrize(
    ("files", "name"),
    [
        (catalogue(Check="Probe"), "Check"),
        (catalogue(Check="Probe"), "Probe"),
        ({"shared/check.tex.j2": r"\step{Probe} It balances."}, "Probe"),
        (catalogue(Check="Probe") | {"shared/steps.tex.j2": "<< page.step(worked.closing[-1]) >>"}, "Check"),
    ],
)
def test_a_scheme_finds_a_reworded_step(tmp_path, files, name):
    sheet = sheet_of(tmp_path, f"points: 20, scheme: {{{name}: 7}}", templates=folder_of(tmp_path, files))
    assert "\\textbf{7}~pt}}\n\\step{Probe}" in sheet.key


def test_moodle_takes_an_instructors_words(tmp_path):
    files = catalogue(**{"Enter each value with its sign, in the unit shown.": "Signs & units <count>."})
    files["exam/part.tex.j2"] = "Give $A_y$~now."
    sheet = sheet_of(tmp_path, "parts: reactions", templates=folder_of(tmp_path, files))
    moodle.write_questions(sheet, 1, Moodle(), tmp_path)
    text = ElementTree.parse(tmp_path / "moodle-1-0001.xml").findtext("questiontext/text")
    assert r"Give \(A_y\) now. Signs &amp; units &lt;count&gt;." in text


def test_an_instructors_shells_keep_their_names(tmp_path):
    mine = folder_of(tmp_path, {f"exam/{name}.tex.j2": text for name, text in SHELLS.items()})
    exam = exam_of(tmp_path, "room: 0, parts: reactions", top="title: Quiz\nseed: 5")
    folder = write_exam(exam, "quiz", Output(tmp_path / "build", mine), 2).folder
    assert printed(folder / "variant-002-paper.pdf").startswith("Quiz NO. 2 True Q1 10 1")
    assert all(words in printed(folder / "variant-002-key.pdf") for words in ("Seed 5 2 0 10", "Problem 1", "True"))
    assert printed(folder / "answers.pdf").startswith("5 0 Quiz 10 A_x A_y 2 M_A 2 B_y 2 2")
