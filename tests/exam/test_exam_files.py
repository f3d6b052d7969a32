"""Exam files and rosters, as instructors type and save them."""

import codecs
import pickle
from fractions import Fraction
from pathlib import Path

import jsonschema
import pytest
import yaml

from derive.exact import exact
from derive.model.exam import Student
from derive.reading.publications.exam import exam_schema, load_exam
from derive.reading.publications.roster import load_roster
from derive.reading.syntax import limits
from tests.support.exams import PROPPED, exam_file, exam_of, refusal
from tests.support.solved import ROOT


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings_case_and_synonyms(tmp_path, encoding):
    (tmp_path / "poutre é.yaml").write_text(PROPPED)
    text = (
        "TITLE: Épreuve\r\nTime allowed: 1 h\r\nFormula Sheet: Yes\r\nRubric:\r\n  - Allowed: a calculator\r\n"
        "Questions:\r\n  - {File: poutre é.yaml, Marks: 12.5 pts, Requires: No Uplift,"
        " Ask: [Find the Reactions, BMD]}\r\n"
    )
    (tmp_path / "exam.yaml").write_bytes(text.encode(encoding))
    exam = load_exam(tmp_path / "exam.yaml")
    assert (exam.title, exam.duration, exam.formulas, exam.points) == ("Épreuve", "1 h", True, Fraction(25, 2))
    assert exam.instructions == ("Allowed: a calculator",)
    assert [part.kind for part in exam.questions[0].parts] == ["reactions", "moment diagram"]
    assert [each.kind for each in exam.questions[0].conditions] == ["no uplift"]


def test_the_exam_overrides_the_problem_symbol_by_symbol(tmp_path):
    problem = exam_of(tmp_path, "vary: {w: [1, 2]}, method: stiffness", top="detail: brief").questions[0].problem
    assert problem.vary == {"L": (4, 6, 8), "w": (1, 2)}
    assert (problem.methods, problem.settings.detail, problem.settings.numbers) == (("stiffness",), "brief", "first")
    fixed = exam_of(tmp_path, "values: {L: 5000 mm}").questions[0].problem
    assert list(fixed.vary) == ["w"] and fixed.given == {"L": 5, "w": 10}


def test_conditions_come_from_both_files(tmp_path):
    [question] = exam_of(tmp_path, "require: B.Fy < 30", PROPPED + "require: [w != 8]").questions
    places = [(each.text, Path(each.source.file).name, *each.source.lines.values()) for each in question.conditions]
    assert places == [("w != 8", "beam.yaml", 7), ("B.Fy < 30", "quiz.yaml", 2)]


def test_values_that_do_not_fit_an_override_are_refused(tmp_path):
    [question] = exam_of(tmp_path, "find: AB.dy at 3").questions
    question = pickle.loads(pickle.dumps(question))  # as it reaches a worker that is not forked
    assert "off AB" in str(refusal(question.read, {"L": exact(2)}))
    assert question.read({"L": exact(6)}).finds[0].at == 3


def test_all_mistakes_at_once(tmp_path):
    (tmp_path / "good.yaml").write_text(PROPPED)
    (tmp_path / "bad.yaml").write_text(PROPPED.replace("roller", "rolr"))
    (tmp_path / "class.csv").write_text("Name,ID\nStudent 1,7\nStudent 2,7\n")
    lines = [
        "titel: Quiz",
        f"variants: {limits.VARIANTS + 1}",
        "roster: class.csv",
        "problems:",
        "  - {file: missing.yaml}",
        "  - {file: bad.yaml}",
        "  - {file: good.yaml, points: -3}",
        "  - {file: good.yaml, require: [C.Fy > 0]}",
        "  - {file: good.yaml, parts: [reactons]}",
        "  - {file: good.yaml, vary: {q: [1, 2]}}",
    ]
    (tmp_path / "exam.yaml").write_text("\n".join(lines))
    error = refusal(load_exam, tmp_path / "exam.yaml")
    own = [("exam.yaml", line) for line in (1, 2, 5, 7, 8, 9, 10)]
    assert [(Path(each.file).name, each.line) for each in error.mistakes] == [*own, ("bad.yaml", 3), ("class.csv", 3)]
    assert "Did you mean `title`?" in str(error) and "Did you mean `reactions`?" in str(error)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("points: 2,5", "comma"),
        ("points: 1/3", "two decimals"),
        ("points: 10, parts: {reactions: 4, diagrams: 4}", "add up to 8"),
        ("parts: [bar forces]", "has no bars"),
        ("parts: [displacements]", "has no `find`"),
        ("parts: [reactions, reactions]", "twice"),
        ("require: no uplfit", "Did you mean `no uplift`?"),
        ("require: B.Fy < 3 m", "where a force is needed"),
        ("require: B.Fy < A.M", "different dimensions"),
        ("require: B.Fy < 2 A.Fy", "stands alone"),
        ("require: B.Fx < 2", "no reaction B.Fx"),
        ("require: q < 2", "q is not a symbol"),
    ],
)
def test_mistakes_in_a_problem_entry(tmp_path, entry, words):
    [mistake] = refusal(exam_of, tmp_path, entry).mistakes
    assert mistake.line == 2 and words in str(mistake)


def test_a_problem_file_is_not_an_exam(tmp_path):
    assert "not an exam" in str(refusal(load_exam, exam_file(tmp_path).with_name("beam.yaml")))


@pytest.mark.parametrize("file", ["problems/exams/midterm.yaml", "templates/starters/exam.yaml"])
def test_the_schema_takes_the_shipped_exams(file):
    data = yaml.safe_load((ROOT / file).read_text())
    assert len(load_exam(ROOT / file).questions) == len(data["problems"])
    jsonschema.validate(data, exam_schema())
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(data | {"problems": [{"pionts": 3}]}, exam_schema())


ROSTERS = {
    "plain": "Name,ID\nÉlève Un,007\nStudent Two,008\n",
    "semicolons": "STUDENT NAME;Student No.\r\nÉlève Un;007\r\n;\r\nStudent Two;008\r\n",
    "a hint and a title": 'sep=;\nClass list\nid;name\n="007";Élève Un\n\'008;Student Two',
    "no headings": "007,Élève Un\n008,Student Two\n",
    "unknown headings": "Navn,Nummer\nÉlève Un,007\nStudent Two,008\n",
    "moodle": '"First name","Last name","ID number","Email address"\nÉlève,Un,007,a@example.org\nStudent,Two,008,\n',
    "blackboard": '"Last Name"\t"First Name"\t"Username"\t"Student ID"\nUn\tÉlève\t007\t\nTwo\tStudent\t008\t\n',
    "brightspace": "OrgDefinedId,Last Name,First Name,End-of-Line Indicator\n#007,Un,Élève,#\n#008,Two,Student,#\n",
    "canvas": "Student,ID,SIS User ID,Quiz\n,,,Manual Posting\n    Points Possible,,,10\n"
    'Élève Un,51,007,\nStudent Two,52,008,\n"Student, Test",53,,\n',
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("kind", ROSTERS)
def test_rosters(tmp_path, kind, encoding):
    (tmp_path / "class.csv").write_bytes(codecs.encode(ROSTERS[kind], encoding))
    assert load_roster(tmp_path / "class.csv") == (Student("Élève Un", "007"), Student("Student Two", "008"))


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("Name,ID\n", 1, "no students"),
        ("Name,ID\nOne,1\n,2\n", 3, "no name"),
        ("Name,ID\nOne, Student,1\n", 2, "more cells"),
        ("Name\nOne\nOne\n", 3, "first on line 2"),
        ('Name,ID\n"One,1\nTwo,2\n', 2, "never closed"),
        ("Name,ID\nOne,2.02401E+11\n", 2, "rounded"),
        ("a,b,c\n1,2,3\n", 1, "Name,ID"),
        ("Name\n" + "".join(f"Student {i}\n" for i in range(limits.VARIANTS + 1)), 1, "limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_mistakes_in_a_roster(tmp_path, text, line, words):
    (tmp_path / "class.csv").write_text(text)
    [mistake] = refusal(load_roster, tmp_path / "class.csv").mistakes
    assert mistake.line == line and words in str(mistake)
