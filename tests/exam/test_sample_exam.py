"""The shipped exam from end to end, with each variant solved again here from its values alone."""

import base64
import csv
import json
import re
from xml.etree import ElementTree

import numpy
import pypdfium2
import pytest

from derive.publish.exam import write_exam
from derive.publish.output import Output
from derive.reading.publications.exam import load_exam
from tests.support.solved import ROOT
from tests.support.tex import printed

COUNT = 3


def beam(L, w, P, delta, E, I):  # noqa: E741
    """The three-moment equations, for sagging moments at A, B and C."""
    a, b, c, EI = 6, L, 6, E * I
    matrix = [[2 * a, a, 0], [a, 2 * (a + b), b], [0, b, 2 * (b + c)]]
    loads = [-w * a**3 / 4, -w * (a**3 + b**3) / 4, -w * b**3 / 4 - 3 * P * c**2 / 8]
    settling = [-6 * EI * delta / a, 6 * EI * delta * (1 / a + 1 / b), -6 * EI * delta / b]
    MA, MB, MC = numpy.linalg.solve(matrix, numpy.add(loads, settling))
    return {"A.M": MA, "A.Fy": w * a / 2 + (MB - MA) / a, "D.Fy": P / 2 + MC / c}


def frame(L, h, w, H):
    """The stiffness equations in the rotations of B and C and the columns' chord rotation, with EI = 1."""
    column, girder = 1 / h, 2 / L
    matrix = [
        [4 * column + 4 * girder, 2 * girder, -6 * column],
        [2 * girder, 4 * girder + 3 * column, -3 * column],
        [-6 * column, -3 * column, 15 * column],
    ]
    B, C, chord = numpy.linalg.solve(matrix, [w * L**2 / 12, -w * L**2 / 12, H * h])
    MA = column * (2 * B - 6 * chord)
    return {"A.M": MA, "D.Fx": 3 * column * (C - chord) / h, "D.Fy": w * L / 2 + (H * h + MA) / L}


def truss(a, H, P):
    """Least work, with the bar AC cut."""
    bars = [(4, H, -0.8), (3, -P, -0.6), (4, 0, -0.8), (3, 0.75 * H, -0.6), (5, 0, 1), (5, -1.25 * H, 1)]
    redundant = -sum(L * N * n for L, N, n in bars) / sum(L * n * n for L, _, n in bars)
    return {"AC.N": redundant, "B.Fy": P + 0.75 * H}


def label(name):
    place, component = name.split(".")
    return f"{place}_{component[1]}" if component[0] == "F" else f"{component}_{place}"


def size(value):
    """As the key prints it."""
    return f"{abs(value) * (1 + 1e-12):.4g}"


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    exam = load_exam(ROOT / "problems/exams/midterm.yaml")
    return write_exam(exam, "midterm", Output(tmp_path_factory.mktemp("exam")), COUNT, 1)


@pytest.fixture(scope="module")
def solved(written):
    """For each variant, each problem's record in answers.json and what it should hold."""
    variants = json.loads((written.folder / "answers.json").read_text())["variants"]
    assert [each["number"] for each in variants] == [1, 2, 3]
    solvers = beam, frame, truss
    return [
        [(p, solve(**p["values"])) for p, solve in zip(each["problems"], solvers, strict=True)] for each in variants
    ]


def test_the_files_and_a_clean_run_of_tex(written):
    papers = [f"variant-00{number}-{kind}.pdf" for number in (1, 2, 3) for kind in ("key", "paper")]
    others = ["answers.csv", "answers.json", "answers.pdf", "moodle.xml", "papers.pdf"]
    assert sorted(path.name for path in written.folder.glob("[!.]*")) == others + papers
    assert written.faults == () and written.notes == ()


def test_every_output_has_the_independent_answers(written, solved):
    with (written.folder / "answers.csv").open(newline="") as file:
        rows = list(csv.DictReader(file))
    marker = printed(written.folder / "answers.pdf")
    for number, (row, problems) in enumerate(zip(rows, solved, strict=True), 1):
        glance = printed(written.folder / f"variant-00{number}-key.pdf").partition("Problem 1.")[0]
        assert (row["name"], row["id"]) == (f"Student {number}", f"000{number}")
        for place, (record, expected) in enumerate(problems, 1):
            for name, value in expected.items():
                where, component = name.split(".")
                answer = record["answer"]
                found = answer["axial"][where] if component == "N" else answer["reactions"][where][component]
                [cell] = [cell for heading, cell in row.items() if heading.startswith(f"Q{place} {label(name)} ")]
                assert found["value"] == pytest.approx(value) and float(cell) == pytest.approx(value, rel=1e-5)
                assert f"= {size(value)} kN" in glance and size(value) in marker


def test_the_conditions_hold_and_no_problem_repeats(solved):
    for (first, _), (_, second), (_, third) in solved:
        assert all(held["Fy"]["value"] >= 0 for held in first["answer"]["reactions"].values())
        assert first["values"]["w"] * first["values"]["L"] ** 2 % 12 == 0
        assert 20 < second["D.Fy"] < 90 and abs(third["AC.N"]) > 5
    assert all(len({str(problems[place][0]["values"]) for problems in solved}) == COUNT for place in range(3))


def test_the_points_in_each_margin_add_up(written):
    for key in written.folder.glob("*-key.pdf"):
        problems = re.split(r"Problem \d\.", printed(key))[1:]
        assert [sum(map(float, re.findall(r"([\d.]+) pt\b", text))) for text in problems] == [35, 40, 25]


def test_a_paper_has_its_own_numbers_and_no_answer(written, solved):
    for number, problems in enumerate(solved, 1):
        path = written.folder / f"variant-00{number}-paper.pdf"
        text = printed(path)
        assert f"Variant {number}" in text and re.findall(r"Student \d", text) == [f"Student {number}"] * 9
        assert f"{problems[1][0]['values']['w']} kN/m" in text and "Formula sheet" in text and "Carry-over" in text
        assert not re.search(r"\d\.\d\d|Solution|Seed|not symmetric", text)
        with pypdfium2.PdfDocument(path) as pdf:
            assert set(pdf.get_metadata_dict(skip_empty=True)) <= {"Creator", "Producer"}
            assert not pdf.count_attachments() and not list(pdf.get_toc())
        # One figure for each problem and six on the formula sheet; none of the key's rides along unseen.
        assert len(re.findall(rb"/Subtype ?/Form", path.read_bytes())) == 3 + 6


def test_moodle_has_each_variant_with_its_figure_and_answers(written, solved):
    quiz = ElementTree.parse(written.folder / "moodle.xml").getroot()
    assert quiz.tag == "quiz" and [each.get("type") for each in quiz] == ["category", *["cloze"] * COUNT] * 3
    for place, variant in ((place, variant) for place in range(3) for variant in range(COUNT)):
        question = quiz[place * (COUNT + 1) + variant + 1]
        text, file = question.findtext("questiontext/text"), question.find("questiontext/file")
        assert f'src="@@PLUGINFILE@@{file.get("path")}{file.get("name")}"' in text
        assert base64.b64decode(file.text).startswith(b"\x89PNG") and file.get("encoding") == "base64"
        number = r"-?\d+(?:\.\d+)?"
        gaps = re.findall(rf"\{{1:NUMERICAL:=({number}):({number})((?:~%0%{number}:{number}#[^~{{}}#]+)*)\}}", text)
        assert len(gaps) == text.count("{") == text.count("}")
        for value in solved[variant][place][1].values():
            assert any([float(n), float(t)] == pytest.approx([value, abs(value) / 100], rel=1e-5) for n, t, _ in gaps)
        assert ("Sway ignored" in text) == (place == 1) and ("Settlement of B reversed" in text) == (place == 0)
