"""Word and PowerPoint files, read back as XML and as LibreOffice shows them."""

import re
import shutil
import subprocess
import zipfile
from dataclasses import replace
from itertools import combinations
from xml.etree import ElementTree

import pypdfium2
import pytest

from derive.cli import options
from derive.document import Chain, Display, Document, Heading, Matrix, Paragraph, Table, Text, Working, maths, typed
from derive.document.text import OWN_COMMANDS
from derive.errors import BugError, InputError
from derive.model import Settings
from derive.publish import powerpoint, word
from derive.publish.book import build_book
from derive.publish.exam.word import WordPapers
from derive.publish.output import Output
from derive.publish.solution import solution_document
from derive.reading.publications.book import load_book
from derive.render.html import mathml
from derive.render.latex.text import maths_commands as allowed
from derive.render.office import equations, layout, pandoc
from derive.render.office.writer import OfficeWriter
from derive.render.slides import slides
from tests.support.exams import exam_of, sheet_of
from tests.support.solved import solved

# The prop carries 3wL/8 = 22.5 kN, and the wall 5wL/8 = 37.5 kN and wL²/8 = 45 kN·m.
BEAM = "units: kN, m\nspans: [6]\nsupports: {A: fixed, B: roller}\nloads: [{member: AB, uniform: 10}]\n"
ANSWERS = ("22.5", "37.5", "45")
MARKUP = r'<img src="x.png"> *a* \input{b} & $c$ </w:t>'
BODY = "word/document.xml"


def part(file, name=BODY):
    with zipfile.ZipFile(file) as archive:
        return ElementTree.fromstring(archive.read(name))


def slides_in(file):
    with zipfile.ZipFile(file) as archive:
        count = sum(bool(re.fullmatch(r"ppt/slides/slide\d+\.xml", name)) for name in archive.namelist())
    return [part(file, f"ppt/slides/slide{number + 1}.xml") for number in range(count)]


def words(element):
    return "".join(each.text or "" for each in element.iterfind(".//{*}t")).replace("\u200b", "")


def value(element, name="val"):
    return next(text for key, text in element.attrib.items() if key.endswith("}" + name))


def in_word(folder, *blocks):
    return part(word.write(Document(typed("T"), blocks, Settings()), folder, "t", Output()))


@pytest.fixture(scope="module")
def document():
    settings = Settings(paper="letter", course=MARKUP, author="The lecturer")
    return replace(solution_document(solved(BEAM, "moment-distribution")), title=typed(MARKUP), settings=settings)


@pytest.fixture(scope="module")
def files(document, tmp_path_factory):
    folder = tmp_path_factory.mktemp("office")
    return word.write(document, folder, "text", Output()), powerpoint.write(document, folder, "deck", Output())


def test_word_has_equations_headed_tables_described_figures_and_heading_styles(files):
    body = part(files[0])
    shown = " ".join(map(words, body.iterfind(".//{*}oMath")))
    assert all(each in shown for each in ANSWERS) and "\\" not in shown
    tables = [each for each in body.iterfind(".//{*}tbl") if value(each.find(".//{*}tblStyle")) == "Table"]
    assert tables and all(each.find("{*}tr/{*}trPr/{*}tblHeader") is not None for each in tables)
    assert body.find(".//{*}tcBorders/{*}top") is not None
    told = [each.get("descr") for each in body.iterfind(".//{*}docPr")]
    assert len(told) > 2 and all(told) and "10 kN/m" in told[0]
    used = {value(each) for each in body.iterfind(".//{*}pStyle")}
    defined = {value(each, "styleId") for each in part(files[0], "word/styles.xml").iterfind("{*}style")}
    assert {"Title", "Heading1", "Heading2"} <= used <= defined
    assert value(body.find(".//{*}pgSz"), "w") == str(int(8.5 * 1440))


def test_users_text_stays_text(files):
    assert words(part(files[0])).startswith(MARKUP)
    assert words(part(files[0], "word/header1.xml")) == MARKUP + "The lecturer"
    assert words(slides_in(files[1])[0]).startswith(MARKUP)


def test_slides_are_wide_and_every_equation_has_a_plain_form(files):
    size = part(files[1], "ppt/presentation.xml").find("{*}sldSz")
    assert int(size.get("cx")) * 9 == int(size.get("cy")) * 16
    deck = slides_in(files[1])
    for branch, has_equations in (("Choice", True), ("Fallback", False)):
        last = deck[-1].findall(f".//{{*}}{branch}")
        assert all(each in " ".join(map(words, last)) for each in ANSWERS)
        assert all((each.find(".//{*}oMath") is not None) == has_equations for each in last)
    assert any(each.find(".//{*}tbl") is not None for each in deck)
    assert all(each.get("descr") for slide in deck for each in slide.iterfind(".//{*}nvPicPr/{*}cNvPr"))


def test_a_long_step_continues_with_nothing_lost_overlapping_or_outside(document):
    chains = [Chain(f"x_{{{i}}}", (rf"\frac{{{7000 + i}}}{{3}}",)) for i in range(40)]
    table = Table([maths(str(j)) for j in range(20)], [[maths(f"{i}.{j:03}") for j in range(20)] for i in range(30)])
    blocks = [*document.blocks, Heading(Text(("Long",))), Working(chains, columns=1), table]
    shown = ""
    for slide in slides(replace(document, blocks=blocks), layout.ROOM):
        shapes = layout.shapes(slide)
        boxes = [(x, y, x + width - 1e-6, y + height - 1e-6) for x, y, width, height in (each.frame for each in shapes)]
        assert all(a > 0 and b >= layout.TOP and c <= layout.WIDTH and d <= layout.BOTTOM for a, b, c, d in boxes)
        assert not any(a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for a, b in combinations(boxes, 2))
        assert all(each.size >= 10 for each in shapes if not isinstance(each, layout.Picture))
        shown += "".join(str(each.lines) for each in shapes if not isinstance(each, layout.Picture))
    assert all(str(7000 + i) in shown for i in range(40))
    assert all(f"'{i}.{j:03}'" in shown for i in range(30) for j in range(20))


def test_a_long_chain_breaks_at_its_equals_signs(tmp_path):
    side = " + ".join(["1234.5"] * 6)
    lines = map(words, in_word(tmp_path, Working([Chain("M", (side, side, "7407"))])).iterfind(".//{*}oMath"))
    side = side.replace(" ", "")
    assert list(lines) == [f"M={side}", f"={side}=7407"]


def test_a_fraction_longer_than_a_line_is_given_with_a_slash(tmp_path):
    top = " + ".join(f"{1000 + i}a" for i in range(20))
    body = in_word(tmp_path, Display(rf"X = \frac{{{top}}}{{b + c}}"))
    lines = [*map(words, body.iterfind(".//{*}oMath"))]
    assert words(body.find(".//{*}d")) == "b+c"  # within brackets that are no letters
    assert "".join(lines) == f"X=[({top.replace(' ', '')})/b+c]"
    assert max(map(len, lines)) < 65


def test_a_matrix_keeps_its_code_numbers_and_a_wide_one_every_entry(tmp_path):
    coded = Matrix([["a", "b"], ["c", "d"]], beside=[[3, 7]], above=[[3, 7]])
    wide = Matrix([[f"{i}.{j:04}" for j in range(14)] for i in range(2)], beside=[[1, 2]], above=[range(21, 35)])
    body = in_word(tmp_path, Display(["k =", coded]), Display(["K =", wide]))
    assert [[words(cell) for cell in row] for row in body.iterfind(".//{*}mr")] == [
        ["", "3", "7", "", ""],
        ["⎡", "a", "b", "⎤", "3"],
        ["⎣", "c", "d", "⎦", "7"],
    ]
    cells = {words(each) for each in body.iterfind(".//{*}tc")}
    assert cells >= {*wide.cells[0], *wide.cells[1], *map(str, range(21, 35))}


def test_units_stay_upright_and_a_power_applies_to_its_whole_bracket(tmp_path):
    body = in_word(tmp_path, Paragraph(maths(r"(a - 2)^2\ \mathrm{kN}")))
    assert words(body.find(".//{*}sSup/{*}e")) == "(a−2)"
    assert [words(run) for run in body.iterfind(".//{*}r") if run.find(".//{*}nor") is not None][-1] == "kN"


def test_every_allowed_command_converts_and_a_formula_that_does_not_is_an_error():
    sources = [f"{each} {{x}}" for each in (*allowed.SYMBOLS, *allowed.OPERATORS, *allowed.TEXTS, *OWN_COMMANDS)]
    sources += [each + "{x}" * count for each, count in allowed.FUNCTIONS.items()]
    sources += [rf"\left{each} x \right{each}" for each in allowed.DELIMITERS]
    html = "".join(f"<p>{equations.equation(mathml.row(each))}</p>" for each in sources)
    assert pandoc.convert(html, "docx")[BODY].count("<m:oMath>") == len(sources)
    with pytest.raises(BugError, match="0 equations of 1"):
        pandoc.convert("<p><math><mfrac><mi>x</mi></mfrac></math></p>", "docx")


def test_pandoc_reads_no_file(tmp_path, files):
    with zipfile.ZipFile(files[0]) as archive:
        picture = archive.extract(next(name for name in archive.namelist() if name.endswith(".png")), tmp_path)
    assert not [name for name in pandoc.convert(f'<img src="{picture}">', "docx").parts if "media" in name]


def test_without_pandoc_the_message_gives_the_command(monkeypatch):
    monkeypatch.setattr(pandoc, "find_spec", lambda name: None)
    with pytest.raises(InputError, match="pip install pypandoc-binary"):
        options.formats(["pdf,pptx"], None)
    assert options.formats(["html"], None) == ("html",)


def test_a_paper_holds_nothing_of_the_solution_and_its_key_holds_the_points(tmp_path):
    problem = BEAM.replace("[6]", "[6.4]")  # which makes the prop's force 24 kN, and the wall's moment 51.2 kN·m
    entry = "points: 12, parts: [degree: 2, reactions: 10]"
    papers, sheets = WordPapers(exam_of(tmp_path, entry, problem), 1, ()), [sheet_of(tmp_path, entry, problem)]
    papers.key(1, (), sheets, tmp_path / "key.docx")
    papers.paper(1, None, sheets, tmp_path / "paper.docx")
    key, paper = (words(part(tmp_path / f"{name}.docx")) for name in ("key", "paper"))
    assert "51.2" in key and "(a)\xa02\xa0pt" in key
    assert "(b) Find the reactions. [10\xa0points]" in paper
    assert "51.2" not in ElementTree.tostring(part(tmp_path / "paper.docx"), "unicode")
    with zipfile.ZipFile(tmp_path / "paper.docx") as archive:
        assert sum("media" in name for name in archive.namelist()) == 1


def test_a_book_and_its_manual(tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM, encoding="utf-8")
    content = "[{text: 'See [](#ends).'}, {theory: end-stiffness, label: ends}]"
    text = "title: Notes\nsolutions: true\ndetail: brief\n"
    text += f"chapters: [{{title: Beams, content: {content}, exercises: [beam.yaml]}}]"
    (tmp_path / "book.yaml").write_text(text, encoding="utf-8")
    built = build_book(load_book(tmp_path / "book.yaml"), "book", Output(tmp_path, formats=("docx", "pptx")))
    assert [file.name for file in built.files] == ["book.docx", "book-solutions.docx", "book.pptx"]
    body = part(built.files[0])
    links = {value(each, "anchor") for each in body.iterfind(".//{*}hyperlink")}
    assert len(links) == 2 and links <= {value(each, "name") for each in body.iterfind(".//{*}bookmarkStart")}
    assert "22.5" in words(body) and "22.5" in words(part(built.files[1]))
    assert words(slides_in(built.files[2])[1]).startswith("Beams")


@pytest.mark.skipif(not shutil.which("soffice"), reason="no LibreOffice: sudo apt-get install libreoffice")
def test_libreoffice_shows_the_answers_and_no_broken_formula(files, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", tmp_path, *files]
    subprocess.run(command, check=True, capture_output=True)
    for file in files:
        pages = [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(tmp_path / f"{file.stem}.pdf")]
        assert all(each in "".join(pages[-2:]) for each in ANSWERS)
        assert "¿" not in "".join(pages)  # its mark for a formula that it cannot read


def test_arabic_reads_from_the_right_and_its_latin_names_from_the_left(tmp_path):
    blocks = [Paragraph(typed("أوجد f(x) في AB.", "statement")), Paragraph(typed("See جسر (3) & more"))]
    document = Document(typed("جملون (3)"), blocks, Settings())
    paragraphs = part(word.write(document, tmp_path, "t", Output())).findall(".//{*}p")
    assert [each.find("{*}pPr/{*}bidi") is not None for each in paragraphs] == [True, True, False]
    assert [*map(words, paragraphs)] == ["جملون (3)", "أوجد f(x) في AB.", "See جسر (3) & more"]
    rightward = [[words(run) for run in each.findall("{*}r") if run.find(".//{*}rtl") is None] for each in paragraphs]
    assert rightward == [[], ["f(x)", "AB"], ["See ", " & more"]]
    [slide] = slides_in(powerpoint.write(document, tmp_path, "t", Output()))
    sides = [(each.get("rtl"), each.get("algn")) for each in slide.iterfind(".//{*}pPr")]
    assert sides[:3] == [("1", "r"), ("1", "r"), (None, "l")]


def test_a_line_breaks_before_what_it_implies_and_not_within_it():
    chain = Chain("M", ("12A - 288 + 48", r"0 \quad\equalbreak\Rightarrow\quad A = 20"))
    lines = [re.sub("<[^<>]*>", "", line) for line, _ in OfficeWriter(room=18).worked(Working([chain]))]
    assert lines == ["M=12A−288+48=0", "⇒A=20"]
