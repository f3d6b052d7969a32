import pypdfium2
import pytest

from derive.errors import DeriveError, InputError
from derive.publish.book import build_book
from derive.publish.output import Output
from derive.reading.publications.book import load_book
from derive.render.latex.tex.texlog import faults_in

BEAM = "title: {title}\nspans: [L]\nsupports: {{A: {left}, B: roller}}\nloads: [{{member: AB, uniform: {load}}}]\n"
BOOK = "title: 100% statics & more\nauthor: A_1\npaper: letter\ndetail: brief\nchapters: [one.md]\n"
CHAPTER = r"""# Beams {#beams}

See [](#first), [](#set), [](#sum) and [](#later) in [](#beams). \input{x}

$$a = b$$ {#sum}

```derive
- exercise: two.yaml
  label: set
- example: one.yaml
  label: first
  without: [check, diagrams]
- example: {spans: [3, 3], hinges: [B], supports: {A: pin, C: pin}}
  classify: true
```

## Later {#later}
"""
GRID = "{type: grid, nodes: {A: [0, 0], B: [2, 0]}, members: [AB], supports: {A: fixed}, loads: [{node: B, point: 1}]}"


@pytest.fixture
def folder(tmp_path):
    files = {
        "book.yaml": BOOK,
        "one.md": CHAPTER,
        "one.yaml": BEAM.format(title="Propped", left="fixed", load="w"),
        "two.yaml": BEAM.format(title="Simple", left="pin", load="q"),
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def build(folder, templates=None):
    return build_book(load_book(folder / "book.yaml"), "book", Output(folder / "out", templates))


def edit(file, old, new):
    file.write_text(file.read_text().replace(old, new))


def pages(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf.read_bytes())]


def test_two_small_figures_stand_side_by_side(folder):
    figures = "- {figure: one.yaml, show: moment, title: Left}\n- {figure: two.yaml, show: moment, title: Right}\n"
    (folder / "one.md").write_text(f"# Beams\n\n```derive\n{figures}```\n")
    [book] = build(folder).files
    text = pypdfium2.PdfDocument(book.read_bytes())[2].get_textpage()
    left, right = (text.get_charbox(text.search(word).get_next()[0]) for word in ("Left", "Right"))
    assert left[0] < 612 / 2 < right[0]
    assert left[1] == pytest.approx(right[1], abs=1)


def test_an_answer_has_every_equation_that_its_exercise_asks_for(folder):
    beam = "{spans: [6, 8, 6], supports: {A: pin, B: roller, C: roller, D: roller}, influence: [A.Fy, B.Fy, C.Fy]}"
    (folder / "one.md").write_text(f"# Beams\n\n```derive\n- exercise: {beam}\n```\n")
    [book] = build(folder).files
    assert pages(book)[-1].count("from") == 3 * 3


def test_a_book_has_its_parts_in_order(folder):
    edit(folder / "book.yaml", "chapters", "solutions: true\nchapters")
    book, manual = build(folder).files
    cover, contents, *chapter, answers = pages(book)
    text = " ".join(chapter)
    assert cover == "100% statics & more A_1"
    assert "1.1 Later" in contents
    assert r"See Example 1.1, Exercise 1.1, equation (1.1) and Section 1.1 in Chapter 1. \input{x}" in text
    assert text.index("Example 1.1 Propped") < text.index("B can move vertically") < text.index("Exercises")
    assert "Check" not in text
    assert "Ay = qL 2" in answers
    assert "Exercise 1.1 Simple" in " ".join(pages(manual))
    document = pypdfium2.PdfDocument(book.read_bytes())
    assert document[0].get_size() == (612, 792)
    assert {"1 Beams", "Example 1.1 Propped"} <= {mark.get_title() for mark in document.get_toc()}
    assert faults_in((folder / "out/book.log").read_text()) == []


def test_only_what_changed_is_made_again_and_a_failure_loses_nothing(folder):
    assert build(folder).made == 3
    edit(folder / "one.yaml", "spans", "# a comment\nspans")
    edit(folder / "one.md", "Later", "Afterwards")
    assert build(folder).made == 0
    edit(folder / "two.yaml", "uniform: q", "uniform: p")
    built = build(folder)
    assert (built.made, "Ay = pL 2" in pages(built.files[0])[-1]) == (1, True)

    before = built.files[0].read_bytes()
    edit(folder / "one.yaml", "fixed", "free")
    with pytest.raises(
        DeriveError, match=r"(?s)one\.md:10: example 1\.1 .*one\.yaml:4: the structure is unstable"
    ) as caught:
        build(folder)
    assert (caught.value.status, built.files[0].read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("file", "old", "new", "place", "words"),
    [
        ("book.yaml", "chapters", "chapers", "book.yaml:5", "Did you mean `chapters`"),
        ("book.yaml", "one.md", "none.md", "book.yaml:5", "there is no file"),
        ("one.md", "(#first)", "(#frist)", "one.md:3", "Did you mean `first`"),
        ("one.md", "label: set", "label: first", "one.md:8", "used twice"),
        ("one.md", "a = b", r"\input{x}", "one.md:5", "input"),
        ("one.md", "without", "withut", "one.md:12", "Did you mean `without`"),
        ("one.md", "exercise: two.yaml", "theory: maxwel", "one.md:8", "Did you mean maxwell"),
        ("one.md", "exercise: two.yaml", f"figure: {GRID}\n  show: moment", "one.md:9", "not grids"),
        ("one.md", "exercise: two.yaml", f"exercise: {GRID}\n  classify: true", "one.md:9", "not grids"),
        ("one.md", "# Beams {#beams}", "", "book.yaml:5", "no title"),
        ("two.yaml", "pin", "pun", "two.yaml:3", "pun"),
    ],
)
def test_mistakes_name_their_file_and_line(folder, file, old, new, place, words):
    edit(folder / file, old, new)
    with pytest.raises(InputError) as caught:
        build(folder)
    assert any(place in str(each) and words in str(each) for each in caught.value.mistakes), caught.value
    assert not (folder / "out").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_book_reads_the_same_however_it_was_saved(folder, encoding):
    edit(folder / "one.md", "Beams", "Poutres encastrées")
    edit(folder / "book.yaml", "chapters", "Chapters")
    for name in ("book.yaml", "one.md"):
        (folder / name).write_bytes((folder / name).read_text().replace("\n", "\r\n").encode(encoding))
    [chapter] = load_book(folder / "book.yaml").chapters
    assert (chapter.title, chapter.label, len(chapter.exercises)) == ("Poutres encastrées", "beams", 1)


def test_a_catalogue_rewords_the_book_and_a_change_to_it_is_noticed(folder):
    (folder / "mine").mkdir()
    wording = {"Contents": "Inhalt", "Chapter": "Kapitel", "Example": "Beispiel", "Solution": "Weg"}
    (folder / "mine/de.po").write_text("".join(f'msgid "{old}"\nmsgstr "{new}"\n\n' for old, new in wording.items()))
    build(folder, folder / "mine")
    edit(folder / "mine/de.po", "Weg", "Rechnung")
    built = build(folder, folder / "mine")
    text = " ".join(pages(built.files[0]))
    assert built.made == 3 and "rechnung" in text.lower()
    assert all(words in text for words in ("Inhalt", "See Beispiel 1.1", "in Kapitel 1.", "Beispiel 1.1 Propped"))


def test_an_instructors_shells_keep_their_names(folder):
    start = '<% include "book/preamble.tex.j2" %>\\begin{document}<% set chapter = book.chapters[0] %>'
    shells = {
        "preamble": r"\documentclass[<< settings.paper >>paper]{report}\usepackage{derive-book}",
        "book": start + '<< written[chapter.title] >> << chapter.content[0] is a("Prose") >> '
        r"<< piece(chapter.exercises[0]).answer >>\end{document}",
        "manual": start
        + r"<% set made = piece(chapter.exercises[0]) %><< made.title >> << made.solution >>\end{document}",
    }
    (folder / "mine/book").mkdir(parents=True)
    for name, text in shells.items():
        (folder / f"mine/book/{name}.tex.j2").write_text(text)
    edit(folder / "book.yaml", "chapters", "solutions: true\nchapters")
    book, manual = (pages(pdf)[0] for pdf in build(folder, folder / "mine").files)
    assert book.startswith("Beams True") and "Ay = qL 2" in book and manual.startswith("Simple")
