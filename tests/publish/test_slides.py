"""Slides hold all of a document, in portions that fit."""

from dataclasses import replace

import pypdfium2
import pytest

from derive.document import Display, Document, Figures, Heading, Matrix, Paragraph, Table, Text, Working, maths
from derive.figures.toolkit.drawing import Bounds, Drawing, Pen, Stroke
from derive.figures.toolkit.drawing import Text as Lettering
from derive.model import Settings
from derive.publish import slides as pdf_slides
from derive.publish.book.deck import lecture, taught
from derive.publish.book.documents import passage
from derive.publish.book.references import References
from derive.publish.output import Output, write_styles
from derive.publish.solution import solution_document
from derive.reading.publications.book import load_book
from derive.render.latex.tex.engine import compile_pdf
from derive.render.slides import slides
from tests.support.solved import solved
from tests.support.tex import log_of, needs_embedded, printed

BEAM = """
units: kN, m
spans: [6, 6, 6]
supports: {A: fixed, B: roller, C: roller, D: fixed}
loads: [{member: AB, uniform: 10}]
"""


@pytest.fixture(scope="module")
def beam():
    return solution_document(solved(BEAM, "moment-distribution"))


def cut(*blocks):
    return slides(Document(Text(("Title",)), [Heading(Text(("Step",))), *blocks], Settings()), pdf_slides.ROOM)


def found(kind, blocks):
    for block in blocks:
        yield from found(kind, block.blocks) if hasattr(block, "blocks") else [block] * isinstance(block, kind)


def test_every_line_of_working_is_kept_in_order(beam):
    def sides(blocks):
        return [(x.left, right) for each in found(Working, blocks) for x in each.chains for right in x.rights]

    assert sides(slides(beam, pdf_slides.ROOM)) == sides(beam.blocks) != []


def test_the_problem_comes_first_and_each_step_starts_a_slide(beam):
    made = slides(beam, pdf_slides.ROOM)
    headings = [each.text.plain for each in found(Heading, beam.blocks) if each.level == "step"]
    steps = [f"{number}. {heading}" for number, heading in enumerate(headings, 1)]
    assert [each.title.plain for each in made if not each.continued] == ["Problem", *steps, "Answers"]
    assert isinstance(made[0].blocks[-1], Figures)
    assert made[1].structure.width <= pdf_slides.ROOM.aside


def test_a_distribution_table_grows_by_a_cycle_to_a_slide(beam):
    tables = [each for each in found(Table, slides(beam, pdf_slides.ROOM)) if each.groups]
    labels = [[row[0].plain for row in each.rows] for each in tables]
    assert labels[:2] == [["DF", "FEM", "Dist."], ["DF", "FEM", "Dist.", "CO", "Dist."]]
    assert [cell.plain for cell in tables[0].rows[1][1:3]] == ["-30.00", "30.00"]  # wL²/12
    assert ["Sum" in each for each in labels] == [False] * (len(labels) - 1) + [True]


def test_dots_stand_for_the_oldest_stages_of_a_tall_table():
    rows = [[maths(str(i)), maths("1")] for i in range(41)]
    tables = list(found(Table, cut(Table([maths("a"), maths("b")], rows, stages=range(1, 41, 2)))))
    assert [each.rows[-1] for each in tables] == rows[2::2]
    assert tables[-1].rows[:2] == [rows[0], [maths(r"\cdots")] * 2]
    assert len(tables[-1].rows) < 18


def test_a_large_table_is_split_with_every_cell_under_its_heading():
    header = [maths(f"c_{{{j}}}") for j in range(14)]
    rows = [[maths(f"{i}.{j:04}") for j in range(14)] for i in range(20)]
    parts = list(found(Table, cut(Table(header, rows, subheader=[Text()]))))
    shown = {(row[0], *pair) for each in parts for row in each.rows for pair in zip(each.header, row, strict=True)}
    assert shown == {(row[0], *pair) for row in rows for pair in zip(header, row, strict=True)}
    assert all(len(each.rows) < 16 and len(each.header) < 13 for each in parts)


def test_a_large_matrix_is_split_with_its_code_numbers():
    codes = range(1, 19)
    whole = Matrix([[f"{i}.{j:04}" for j in codes] for i in codes], beside=[codes], above=[codes])
    parts = [x for each in found(Display, cut(Display(["K =", whole]))) for x in each.formula if isinstance(x, Matrix)]
    assert sum(len(row) for each in parts for row in each.cells) == 18**2
    assert len(parts) > 3
    for each in parts:
        assert each.cells == [[f"{i}.{j:04}" for j in each.above[0]] for i in each.beside[0]]


def test_a_sign_goes_to_the_next_line_with_its_matrix():
    wide = Matrix([["123456.789"] * 5] * 2)
    [slide] = cut(Display([wide, "=", "", wide]))
    assert [each.formula for each in slide.blocks] == [[wide], ["=", "", wide]]


def test_a_tall_figure_is_cut_where_it_is_blank():
    upper, lower = (Stroke((y * 1j, 100 + (y + 170) * 1j), Pen(1)) for y in (190, 0))
    made = cut(Figures.of(Drawing((upper, lower), (), Bounds(0, 0, 100, 360))))
    drawings = [panel.content for each in found(Figures, made) for panel in each.panels]
    assert [len(each.strokes) for each in drawings] == [1, 1]
    assert all(each.height <= pdf_slides.ROOM.height for each in drawings)


def test_a_tall_figure_with_no_blank_is_shown_in_views_that_overlap():
    made = cut(Figures.of(Drawing((Stroke((0j, 100 + 360j), Pen(1)),), (), Bounds(0, 0, 100, 360))))
    upper, lower = (panel.content.bounds for each in found(Figures, made) for panel in each.panels)
    assert (upper.top, lower.bottom) == pytest.approx((360, 0))
    assert lower.top - upper.bottom > 40


def sketch(width, height, sign=""):
    signs = (Lettering(sign, 10 + 10j, 10),) * bool(sign)
    return Drawing((Stroke((0j, complex(width, height)), Pen(1)),), signs, Bounds(0, 0, width, height))


def test_a_row_of_small_figures_is_spread_and_enlarged():
    made = cut(Figures.of(*[sketch(135, 90)] * 3))
    widths = [[panel.content.bounds.width for panel in each.blocks[0].panels] for each in made]
    assert [*map(len, widths)] == [2, 1]
    assert min(map(min, widths)) > 1.3 * 135


@pytest.mark.parametrize("size", [(135, 90), (290, 70)])
def test_figures_that_add_up_share_a_slide_without_the_structure(beam, size):
    terms = Figures.of(*(sketch(*size, sign) for sign in ("", "=", "+")))
    blocks = [Heading(Text(("Solution",)), "part"), Paragraph(Text(("word " * 80,))), terms]
    [slide] = [each for each in slides(replace(beam, blocks=blocks), pdf_slides.ROOM) if [*found(Figures, [each])]]
    assert sum(len(each.panels) for each in found(Figures, [slide])) == 3
    assert slide.structure is None


def test_the_structure_beside_a_step_is_captioned_as_the_problem(beam):
    assert {each.caption.plain for each in slides(beam, pdf_slides.ROOM)[1:] if each.structure} == {"Problem"}


def test_a_book_has_slides_for_every_chapter_and_for_figures(tmp_path):
    (tmp_path / "beam.yaml").write_text(BEAM)
    (file := tmp_path / "book.yaml").write_text(
        "title: T\nchapters:\n- {title: A, content: [{text: Words.}]}\n"
        "- {title: B, content: [{text: Words.}, {figure: beam.yaml, title: Spans}]}\n"
    )
    (first, none), (second, [item]) = taught(References(load_book(file)))
    assert (first.title, none, second.title) == ("A", [], "B")
    [slide] = slides(lecture(item, passage(item, False, None)), pdf_slides.ROOM)
    assert slide.title.plain == "Figure\xa02.1. Spans"
    assert [type(each) for each in slide.blocks] == [Figures]


@needs_embedded
def test_nothing_runs_off_a_slide(beam, tmp_path):
    """With a line that cannot break, and a paragraph that only TeX can cut."""
    chain = next(found(Working, beam.blocks)).chains[0]
    line = Working([replace(chain, rights=(rf"\frac{{{'1 + ' * 40}1}}{{2}}",))])
    words = Paragraph(Text(("word " * 600,)))
    document = replace(beam, blocks=[*beam.blocks, Heading(Text(("Long " * 30,))), line, words])
    pdf = pdf_slides.write(document, tmp_path, "beam", Output())
    assert pdf.name == "beam-slides.pdf"
    assert "Overfull" not in log_of(pdf)
    assert printed(pdf).count("word") == 600
    with pypdfium2.PdfDocument(pdf) as pages:
        for page in pages:
            width, height = page.get_size()
            text = page.get_textpage()
            boxes = [text.get_rect(i) for i in range(text.count_rects())]
            assert width / height == pytest.approx(16 / 9, abs=1e-3)
            assert all(x0 > 10 and y0 > 0 and x1 < width - 10 and y1 < height for x0, y0, x1, y1 in boxes)
            assert not any(12 < y0 < 17 for _, y0, _, _ in boxes)  # the gap above the foot


@needs_embedded
def test_the_style_leaves_a_class_its_own_note(tmp_path):
    """As Beamer has one."""
    write_styles(tmp_path)
    tex = tmp_path / "talk.tex"
    tex.write_text(
        r"\documentclass{article}\newcommand\note[1]{[#1]}\usepackage{derive}\pagestyle{empty}"
        r"\begin{document}\note{one}\begin{note}two\end{note}\note{three}\end{document}"
    )
    assert printed(compile_pdf(tex, "embedded", 60)) == "[one] two [three]"
