"""Rosters, awkward text, reruns and failures."""

import csv
import html
import os
import re
import subprocess
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pypdfium2
import pytest

from derive.model.exam import Moodle
from derive.publish.exam import moodle, write_exam
from derive.publish.output import Output
from derive.reading.publications.exam import load_exam
from derive.reading.syntax import limits
from derive.render.latex.tex.engine import TexError
from tests.support.exams import PROPPED, exam_file, exam_of, refusal, sheet_of
from tests.support.tex import printed

AWKWARD = r"50% & #1 $x$ \input{a} {1:SA:=b} <b> ]]>"
NAMES = ["=SUM(A1)", r"Élève_2 \bye", "Student 3"]


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture(scope="module")
def quiz(tmp_path_factory):
    """Three students share two variants, whose papers have one page."""
    folder = tmp_path_factory.mktemp("quiz é")
    (folder / "class.csv").write_text("Name,ID\n" + "".join(f"{name},-{i}\n" for i, name in enumerate(NAMES)), "utf-8")
    problem = f"{PROPPED}statement: '{AWKWARD}'"
    file = exam_file(folder, "room: 1", problem, f"title: '{AWKWARD}'\nroster: class.csv\nvariants: 2")
    return file, write_exam(load_exam(file), "quiz", Output(folder / "build"))


def test_each_student_has_a_named_paper_on_a_fresh_sheet(quiz):
    _, written = quiz
    files = ["variant-001-paper.pdf", "variant-002-paper.pdf", "variant-001-paper-2.pdf"]
    with pypdfium2.PdfDocument(written.folder / "papers.pdf") as merged:
        pages = [" ".join(page.get_textpage().get_text_range().split()) for page in merged]
    assert pages == [text for file in files for text in (printed(written.folder / file), "")]
    assert all(name in page for name, page in zip(NAMES, pages[::2], strict=True))
    assert written.faults == () and "share the variants" in written.notes[0]


def test_text_stays_text(quiz):
    _, written = quiz
    assert printed(written.folder / "variant-001-paper.pdf").count(AWKWARD) == 2
    with (written.folder / "answers.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [(row["name"], row["id"]) for row in rows] == [("'=SUM(A1)", "'-0"), (NAMES[1], "'-1"), (NAMES[2], "'-2")]
    assert all(float(row["Q1 M_A (kN*m)"]) < 0 for row in rows)
    text = ElementTree.parse(written.folder / "moodle.xml").findtext("question[@type='cloze']/questiontext/text")
    assert AWKWARD in html.unescape(re.sub("</?span>", "", text)) and "{1:SA" not in text and "<b>" not in text


def test_the_command_gives_the_same_bytes_again(quiz):
    file, written = quiz
    command = [sys.executable, "-m", "derive", "exam", file.name, "--variants", "2", "--seed", "1", "-o", "again"]
    environment = os.environ | {"PYTHONHASHSEED": "12345"}
    done = subprocess.run(command, cwd=file.parent, env=environment, capture_output=True, text=True, check=True)
    assert "3 papers and 2 keys" in done.stdout and "2/2" in done.stderr
    assert contents(file.parent / "again/quiz") == contents(written.folder)


def test_a_failed_run_leaves_the_earlier_one_whole(quiz, tmp_path):
    file, written = quiz
    before, exam = contents(written.folder), load_exam(file)
    (tmp_path / "exam").mkdir()
    (tmp_path / "exam/marker.tex.j2").write_text(r"\undefinedcommand")  # the last thing to be typeset
    with pytest.raises(TexError):
        write_exam(replace(exam, students=()), "quiz", Output(written.folder.parent, tmp_path), 1)
    assert contents(written.folder) == before and os.listdir(written.folder.parent) == ["quiz"]


def test_refusals_come_before_any_work(tmp_path):
    output = Output(tmp_path / "build")
    exam = exam_of(tmp_path, problem=PROPPED + "title: $`\\input{a}`$", top="instructions: $`\\frac{`$")
    assert [each.line for each in refusal(write_exam, exam, "quiz", output).mistakes] == [3, 7]
    with pytest.raises(Exception, match="which is the limit"):
        write_exam(exam, "quiz", output, limits.VARIANTS + 1)
    assert not output.directory.exists()


def test_numerical_questions_for_moodle(tmp_path):
    exam = exam_of(tmp_path, top="moodle: {questions: numerical, tolerance: 2%}")
    assert exam.moodle == Moodle("numerical", pytest.approx(0.02))
    moodle.write_questions(sheet_of(tmp_path, "parts: reactions, points: 6"), 1, exam.moodle, tmp_path)
    assert moodle.write_quiz(exam, "a/b", tmp_path, tmp_path / "quiz.xml") == []
    category, _, moment, _ = ElementTree.parse(tmp_path / "quiz.xml").getroot()
    assert category.findtext("category/text") == "$course$/top/a//b/1"
    assert (moment.get("type"), moment.findtext("defaultgrade")) == ("numerical", "2")
    answers = [[each.get("fraction"), *map(each.findtext, ("text", "tolerance"))] for each in moment.iter("answer")]
    assert answers == [["100", "-20", "0.4"], ["0", "-13.33333", "0.2666667"], ["0", "20", "0.4"]]
    assert "pin B not released" in moment.findtext("answer[2]/feedback/text")
    assert "kN·m" in [each.text for each in moment.iterfind("units/unit/unit_name")]
