"""Encodings, YAML as it is typed, and the limits of a file."""

import pytest

from derive.errors import InputError
from derive.reading import load_problem, read_problem
from derive.reading.quantities.comparisons import read_comparisons
from derive.reading.syntax import limits
from derive.reading.syntax.decoding import decode
from derive.reading.syntax.tree import load_tree, read_tree
from tests.support.reading import mistakes, read, written

TEXT = written(title="Poutre à deux travées – 30 °C", loads="\n  - {member: AB, moment: 20 kN·m, at: 2}")


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings_and_line_ends(tmp_path, encoding, newline):
    path = tmp_path / "poutre n° é.yaml"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    problem = load_problem(path)
    assert problem == read_problem(TEXT)
    assert problem.title == "Poutre à deux travées – 30 °C"
    assert problem.source.lines == {"units": 1, "spans": 2, "supports": 3, "title": 4, "loads": 5}


@pytest.mark.parametrize(
    ("encoding", "title", "heading"),
    [
        ("cp1251", "Неразрезная балка на трёх опорах", ""),
        ("cp1253", "Συνεχής δοκός δύο ανοιγμάτων", ""),
        ("cp1256", "كمرة مستمرة على ثلاث ركائز", ""),
        ("cp1250", "Belka ciągła, dwa przęsła", ""),
        ("cp1252", "Träger über zwei Felder, Größe m²", ""),
        ("cp1254", "Kiriş örneği ığ", ""),
        ("cp1254", "Sürekli kiriş", ""),
        ("cp1250", "Spojitý nosník, řešení", ""),
        ("cp1250", "Kéttámaszú tartó, erő", ""),
        ("cp1257", "Nepārtraukta sija, šķērsspēks", ""),
        ("cp1252", "José Müller, Søren Ødegård, François Muñoz, Inês Simões", ""),
        ("cp1252", "Þórður Guðmundsson, François Müller", ""),
        ("cp1252", "Viga contínua: reações, exercício nº 2, l’été, 20 °C", ""),
        ("cp1254", "Sürekli kiriş", "# encoding: cp1254\n"),
        ("gbk", "连续梁", "# encoding: gbk\n"),
    ],
)
def test_code_pages(tmp_path, encoding, title, heading):
    (tmp_path / "p.yaml").write_bytes((heading + written(title=title)).encode(encoding))
    assert load_problem(tmp_path / "p.yaml").title == title


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "empty"),
        (b"# nothing\n", "empty"),
        (b"PK\x03\x04word/document.xml", "not plain text"),
        (b"{\\rtf1 spans: [4]}", "not plain text"),
        ("title: 两跨连续梁的弯矩".encode("gbk"), "cannot be told"),
        ("title: kiriş".encode("cp1254"), "cannot be told"),
        ("title: 連続ばり".encode("cp932"), "cannot be told"),
        ("title: 두 경간 연속보".encode("cp949"), "cannot be told"),
        ("title: Travée à côté\n".encode() + b"statement: \xe9", r"p.yaml:2: .*not valid utf-8"),
        (b"\xef\xbb\xbfa: 1\ntitle: \xe9", r"p.yaml:2: .*not valid"),
        (b"# encoding: nonsense\ntitle: \xe9", "no encoding called"),
        (b"a: 1\nb: \x07", r"p.yaml:2: .*control character"),
        (b"#" * (limits.FILE_BYTES + 1), "limit of 2 MB"),
        (b"just some words", "keys with values"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unreadable_files(tmp_path, data, message):
    (tmp_path / "p.yaml").write_bytes(data)
    with pytest.raises(InputError, match=message):
        load_problem(tmp_path / "p.yaml")


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        load_problem(tmp_path / "none.yaml")
    with pytest.raises(InputError, match="folder"):
        load_problem(tmp_path)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(
            (text, text)
            for text in [
                r"50% of P_1 & #2 at $5 \input{x} ~ ^",
                "% & _ # $ \\ { } ~ ^",
                "Example 3: a beam",
                "Problem # 3",
                "[Draft] *new* beam",
                '"Short" span',
                "Müller-Breslau's α",
                "1.10",
                "No",
            ]
        ),
        ("Beam # to be checked", "Beam"),
        ("Beam    # 2 versions", "Beam"),
        ("“Beam: one”", "Beam: one"),
        ("'It''s' # note", "It's"),
        (r'"Find \theta and \nu"', r"Find \theta and \nu"),
        (r'"a\\b \u00e9\nnext"', "a\\b é\nnext"),
        ("|\n  One: two\n  # three", "One: two\n# three"),
        ("A long\n  title", "A long title"),
        ("Trave\u0301e", "Travée"),
    ],
)
def test_titles_stay_as_typed(typed, meant):
    assert read(title=typed).title == meant


@pytest.mark.parametrize(
    "loads",
    [
        "\n\u00a0\u00a0-\u00a0{member:\u00a0AB,\u00a0uniform:\u00a05}",
        "\n  – {member: “AB”, uniform: ‘5’}",
        "\n• {member: AB, uniform: 5}",
        "\n- member: AB\t\n\t\n  uniform: 5",
        "{member: AB, uniform: 5}",
        "[{member:AB, uniform:5}]",
        "[{<<: {member: BC, uniform: 5}, member: AB}]",
    ],
)
def test_pasted_and_loose_layouts(loads):
    assert read(loads=loads) == read(loads="[{member: AB, uniform: 5}]")


def test_a_file_copied_with_its_markdown_fence():
    problem = read_problem(f"```yaml\n{written()}```\n")
    assert problem == read() and problem.source.lines["units"] == 2


def test_aliases():
    assert read(members="{AB: &stiff {EI: 2EI}, BC: *stiff}") == read(EI="2EI")


def laughs():
    return "a0: &a0 [x, x, x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(30))


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("spans: [4]\nloads:\n\t- {node: A, point: 1}\n", 3, "tab"),
        ("spans: [4]\nsupports:\n  A: pin\n\tB: pin\n", 4, "tab"),
        ("title: x\nspans: [4, 5\nsupports: {A: pin}\n", 2, "is closed"),
        ("spans:[4]\nsupports: {A: pin}\n", 1, "space after"),
        ("title: x\nspans = [4]\nsupports: {A: pin}\n", 2, "space after"),
        ("spans: [4]\nsupports:\n    A: pin\n  B: pin\n", 4, "indentation"),
        ("spans: [4]\ntitle: 'open\n", 2, "quotes"),
        ("spans: [4]\n---\nspans: [5]\n", 3, "second document"),
        ("spans: !!python/name:math.pi x\n", 1, "tag"),
        ("spans: *none\n", 1, "not defined"),
        ("spans: &self [*self]\n", 1, "not defined"),
        ("spans: " + "[" * 50_000, 1, "nested deeper"),
        (laughs(), 6, "limit of 100000"),
        ("format: 2\nspans: [4]\nnovelty: 1\n", 1, "Upgrade"),
        (written(spans=[1] * 1001), 2, "limit of 1000"),
        (f"nodes: { {f'N{n}': [n, 0] for n in range(1001)} }", 1, "limit of 1000"),
        (written(loads="[" + f"{{member: all, point: 1, at: {[1] * 100}}}, " * 26 + "]"), 4, "limit of 5000"),
        (written(spans="[L, L]", vary="{L: {from: 1, to: 9, step: 1e-9}}"), 4, "limit of 10000"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_faulty_yaml_and_limits(text, line, message):
    (mistake,) = mistakes(text)
    assert mistake.line == line and message in str(mistake)


def test_a_flood_of_mistakes_is_cut_short():
    found = mistakes(written(loads="\n" + "  - {node: Z, point: 1}\n" * 80))
    assert len(found) == limits.MISTAKES + 1 and "30 more" in found[-1].cause


def test_paths_are_relative_to_the_file(tmp_path):
    (tmp_path / "año 1").mkdir()
    (tmp_path / "año 1" / "p.yaml").write_text(written())
    (tmp_path / "exam.yaml").write_text("- año 1/p.yaml\n- año 1\\p.yaml\n- p.yaml\n", encoding="utf-8")
    first, second, missing = load_tree(tmp_path / "exam.yaml").items()
    assert first.path() == second.path() == tmp_path / "año 1" / "p.yaml"
    with pytest.raises(InputError, match=r"exam.yaml:3: there is no file `p.yaml`"):
        missing.path()


def test_comparisons():
    chain = read_comparisons(read_tree("L ≥ b > a != 2"))
    sides = [(link.left.word(), link.relation, link.right.word()) for link in chain]
    assert sides == [("b", "<=", "L"), ("a", "<", "b"), ("a", "!=", "2")]
    assert [link.holds(0) for link in chain] == [True, False, False]


def test_a_western_word_may_mix_the_letters_of_several_languages():
    assert decode("title: Noël Gödécañ".encode("cp1252")) == "title: Noël Gödécañ"
