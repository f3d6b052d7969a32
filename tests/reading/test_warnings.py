"""Input that has no effect gets one warning, on its own line, and input that has one gets none."""

import re

import pytest

import derive
from derive.answer import answer
from derive.errors import InputError
from derive.reading import load_problem, read_problem
from derive.reading.publications.book import load_book
from derive.reading.publications.exam import load_exam
from derive.solving import work
from tests.support.reading import BEAM, FRAME, mistakes, read, written
from tests.support.solved import ROOT

LOADED = BEAM | {"loads": "[{member: AB, uniform: 5}]"}
HINGED = LOADED | {"hinges": "[B]"}
SIMPLE = LOADED | {"supports": "{A: pin, C: roller}"}
TRUSS = FRAME | {"type": "truss", "supports": "{A: pin, C: pin}", "loads": "[{node: B, point: 5}]"}
TABLE = LOADED | {"method": "moment-distribution"}
LINES = BEAM | {"influence": "[B.Fy]"}
GRID = {
    "type": "grid",
    "nodes": "{A: [-2, 0], B: [2, 0], C: [0, -3], D: [0, 3], E: [0, 0]}",
    "members": "[AB, CD]",
    "supports": "{A: simple, B: simple, C: simple, D: simple}",
    "loads": "[{node: E, point: 5}]",
}
INLINE = "spans: [6], supports: [fixed, roller], loads: [{member: AB, uniform: 10}]"

IDLE = [
    (HINGED, "supports", "{A: fixed, B: {kr: 500}, C: fixed}", "`kr` at B has no effect"),
    (HINGED, "supports", "{A: fixed, B: fixed, C: roller}", "fixing the rotation at B"),
    (TRUSS, "supports", "{A: fixed, C: pin}", "fixing the rotation at A"),
    (LOADED, "supports", "{A: fixed, C: {type: roller, kx: 5}}", "`kx` at C has no effect"),
    (LOADED, "hinges", "[B, C]", "releases nothing at C,"),
    (TRUSS, "hinges", "all", "releases nothing"),
    (LOADED, "members", "{BC: {hinge: C}}", "releases nothing at C"),
    (TRUSS, "members", "{AB: {hinge: A}, BC: {}}", "a bar"),
    (TRUSS, "members", "{AB: {E: 5, EA: 7}, BC: {}}", "E has no effect on AB"),
    (LOADED | {"members": "{AB: {EI: 4e4}, BC: {EI: 2e4}}"}, "EI", "5e4", "no member takes"),
    (LOADED | {"members": "{AB: {EI: 2}, BC: {EI: 1}}"}, "E", "200 GPa", "no member takes"),
    (BEAM, "loads", "[{member: all, uniform: 0}]", "is zero"),
    (BEAM, "loads", "[{member: AB, linear: [0, 0]}]", "is zero"),
    (BEAM, "loads", "[{member: AB, temperature: 5, alpha: 0}]", "`alpha` is zero"),
    (BEAM, "loads", "[{member: AB, temperature: 5, alpha: 1e-5, depth: 1}]", "`depth` has no effect"),
    (BEAM | {"envelope": "{live: 8}"}, "loads", LOADED["loads"], "no part of the results of `envelope`"),
    (BEAM | {"moving": "10"}, "loads", LOADED["loads"], "no part of the results of `moving`"),
    (BEAM, "envelope", "{live: 8, factors: {dead: 1.2}}", "no dead load"),
    (BEAM, "envelope", "{dead: 8, live: 0}", "no live load"),
    (LOADED, "path", "[AB]", "no load travels"),
    (LOADED, "influence_by", "points", "no line"),
    (LINES, "find", "[B.rotation]", "there are none"),
    (LINES, "method", "stiffness", "no `loads`"),
    (LOADED | {"spans": "[L, L]"}, "assume", "[L > 0]", "positive anyway"),
    (LOADED, "numbers", "first", "no load or length"),
    (LOADED | {"decimals": "2"}, "figures", "3", "`decimals` takes its place"),
    (TABLE | {"cycles": "2"}, "tolerance", "0.01", "does not end the table"),
    (TRUSS, "moment_side", "compression", "no member bends"),
    (TABLE, "redundants", "[B.Fy, C.Fy]", "worked by moment-distribution"),
    (TABLE, "coefficients", "products", "`force`"),
    (TABLE, "notation", "named", "`force`"),
    (TABLE, "symmetry", "true", "no symmetry"),
    (LOADED, "cycles", "3", "worked by force"),
    (LOADED, "release", "one", "worked by force"),
    (LOADED, "sway_by", "virtual-work", "`slope-deflection` or `moment-distribution`"),
    (LOADED, "modified", "false", "`slope-deflection` or `moment-distribution`"),
    (SIMPLE, "coefficients", "products", "determinate"),
    (FRAME | {"loads": "[{node: B, moment: 5}]"}, "coefficients", "conjugate-beam", "does not apply"),
    (GRID, "supports", "{A: fork, B: simple, C: simple, D: simple}", "no GJ"),
    (GRID, "rigid", "[A]", "no two beams"),
    (GRID, "hinges", "[A]", "no two members"),
    (GRID, "members", "{AB: {G: 5, GJ: 7}, CD: {}}", "G has no effect"),
    (GRID, "loads", "[{node: A, moment: 0}]", "is zero"),
    (GRID, "cycles", "3", "worked by force"),
]
# What is left of an entry once its idle part is taken out, where anything is.
WITHOUT = {
    "{A: fixed, B: {kr: 500}, C: fixed}": "{A: fixed, C: fixed}",
    "{A: fixed, B: fixed, C: roller}": "{A: fixed, B: pin, C: roller}",
    "{A: fixed, C: pin}": "{A: pin, C: pin}",
    "{A: fixed, C: {type: roller, kx: 5}}": "{A: fixed, C: roller}",
    "{AB: {hinge: A}, BC: {}}": "[AB, BC]",
    "{AB: {E: 5, EA: 7}, BC: {}}": "{AB: {EA: 7}, BC: {}}",
    "[{member: AB, temperature: 5, alpha: 1e-5, depth: 1}]": "[{member: AB, temperature: 5, alpha: 1e-5}]",
    "{A: fork, B: simple, C: simple, D: simple}": GRID["supports"],
    "{AB: {G: 5, GJ: 7}, CD: {}}": "{AB: {GJ: 7}, CD: {}}",
}


def results(text):
    """The answer's numbers, other than zeros and the working: an idle support is listed, and may be a redundant."""

    def numbers(tree, path):
        for key, each in tree.items() if isinstance(tree, dict) else enumerate(tree):
            if isinstance(each, dict | list):
                yield from numbers(each, (*path, key))
            elif key == "exact" and each != "0":
                yield path, each

    return dict(numbers(answer(work(read_problem(text))) | {"working": []}, ()))


@pytest.mark.parametrize(("base", "key", "value", "message"), IDLE, ids=[f"{case[1]}: {case[2]}" for case in IDLE])
def test_one_warning(base, key, value, message):
    text = written(base, **{key: value})
    (warning,) = work(read_problem(text, "p.yaml")).warnings
    assert re.match(rf"p\.yaml:\d+: warning: .*{message}", warning.as_warning, re.S), warning
    assert text.splitlines()[warning.line - 1].startswith(f"{key}:")
    if "has no effect, " in warning.cause or key == "members":
        assert results(text) == results(written(base, **{key: WITHOUT.get(value)}))


@pytest.mark.parametrize(
    "keys",
    [
        HINGED,
        LOADED | {"members": "{AB: {hinge: B}}", "supports": "{A: fixed, B: {type: roller, kr: 5}, C: roller}"},
        LOADED | {"EA": "50", "supports": "{A: fixed, C: {type: roller, kx: 5}}"},
        LOADED | {"E": "3", "I": "5", "members": "{AB: {EI: 2EI}, BC: {EI: EI}}"},
        LOADED | {"influence": "[B.Fy]", "path": "[AB]", "method": "stiffness", "redundants": "[B.Fy, C.Fy]"},
        LOADED | {"method": "[force, moment-distribution]", "cycles": "3", "coefficients": "conjugate-beam"},
        SIMPLE | {"find": "[B.dy]", "coefficients": "products"},
        BEAM | {"loads": "[{member: AB, linear: [0, 5]}]"},
        GRID | {"resting": "[E]", "supports": "{A: fixed, B: simple, C: simple, D: simple}"},
    ],
    ids=str,
)
def test_no_false_alarm(keys):
    assert not work(read(keys)).warnings


def test_the_method_in_use_decides():
    assert not work(read(LOADED, cycles="3"), ["moment-distribution"]).warnings
    assert "`cycles`" in work(read(TABLE, cycles="3"), ["force"]).warnings[0].cause


def test_shipped_files_read_without_warnings():
    for file in [*ROOT.glob("problems/**/*.yaml"), *ROOT.glob("templates/starters/*.yaml")]:
        keys = re.findall(r"^\w+", file.read_text(encoding="utf-8"), re.M)
        if "chapters" in keys:
            whole = load_book(file)
            parts = [item.problem for item in whole.items if item.problem]
        elif "problems" in keys:
            whole = load_exam(file)
            parts = [question.problem for question in whole.questions]
        else:
            whole, parts = load_problem(file), []
        assert not [warning for each in (whole, *parts) for warning in each.warnings], file


def test_the_api_warns_once_at_the_caller():
    keys = {"spans": [6], "supports": ["fixed", "roller"], "loads": [{"node": "B", "moment": 0}], "cycles": 2}
    for run in (lambda: derive.solve(keys), lambda: derive.solve(derive.build(keys))):
        with pytest.warns(derive.InputWarning) as caught:
            run()
        assert [each.filename for each in caught] == [__file__] * 2


def saved(folder, text):
    (folder / "own.yaml").write_text(written(LOADED, method="force", redundants="[B.Fy, C.Fy]"))
    (folder / "whole.yaml").write_text(text)
    return folder / "whole.yaml"


def test_an_exam_warns_of_a_problems_own_keys_alone(tmp_path):
    lines = [
        "cycles: 3",
        "numbers: last",
        "problems:",
        "  - {file: own.yaml, method: stiffness}",
        "  - {file: own.yaml, release: one}",
        "  - {file: own.yaml, path: [AB]}",
        f"  - {{{INLINE}, table: true, cycles: 2, paper: letter}}",
    ]
    exam = load_exam(saved(tmp_path, "\n".join(lines)))
    warnings = [*exam.warnings, *(each for question in exam.questions for each in work(question.problem).warnings)]
    assert [(each.line, each.key) for each in warnings] == [(2, "numbers"), (7, "paper"), (5, "release"), (6, "path")]
    assert {each.file for each in warnings} == {str(tmp_path / "whole.yaml")}


def test_a_book_warns_of_an_entrys_own_keys_alone(tmp_path):
    lines = [
        "title: Notes",
        "cycles: 3",
        "solutions: true",
        "chapters:",
        "- title: One",
        "  content:",
        "  - {example: own.yaml, method: stiffness}",
        "  - {example: own.yaml, show: moment}",
        "  - {text: Words., label: words}",
        "  - {example: own.yaml, release: one}",
    ]
    book = load_book(saved(tmp_path, "\n".join(lines)))
    warnings = [*book.warnings, *(each for item in book.items for each in work(item.problem).warnings)]
    assert [(each.line, each.key) for each in warnings] == [
        (3, "solutions"),
        (8, "show"),
        (9, "label"),
        (10, "release"),
    ]


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("[Closed book., Show your working.]", ("Closed book.", "Show your working.")),
        ("['No notes, no phones]', Allowed: a pen]  # two", ("No notes, no phones]", "Allowed: a pen")),
        ("[Closed book.]", ("Closed book.",)),
        ("[Part A] Answer all, in ink [20]", ("[Part A] Answer all, in ink [20]",)),
        ("'[a, b]'", ("[a, b]",)),
    ],
)
def test_instructions_on_one_line(tmp_path, typed, expected):
    assert load_exam(saved(tmp_path, f"instructions: {typed}\nproblems: [own.yaml]")).instructions == expected


def test_other_text_in_brackets():
    problem = read(title="[Draft, 2]", statement="[Find M., Draw it.]", author="[A. One, B. Two]")
    assert (problem.title, problem.statement) == ("[Draft, 2]", "Find M.\n\nDraw it.")
    assert problem.settings.author == "A. One, B. Two"
    assert read(course="[CE 301, Structures]").settings.course == "CE 301, Structures"
    assert read(statement="[10 marks]").statement == "[10 marks]"


@pytest.mark.parametrize(
    ("key", "value", "unhelpful"),
    [
        ("notes", "Due on Friday", "nodes"),
        ("cases", "[dead, live]", "values"),
        ("codes", "ACI 318", None),
        ("modes", "{first: 1}", None),
        ("roads", "two lanes", None),
    ],
)
def test_a_key_that_only_looks_like_another_is_one_mistake(key, value, unhelpful):
    (mistake,) = mistakes(written(find="[B.dy]", **{key: value}))
    assert mistake.cause == f"unknown key `{key}`"
    assert f"mean `{unhelpful}`" not in mistake.remedy


def test_a_misspelt_key_is_not_also_missing(tmp_path):
    assert len(mistakes(written(LOADED, spans=None, spams="[6, 4]"))) == 1
    for text in ("problms: [own.yaml]", "problems: [own.yaml]\nspeed: fast"):
        with pytest.raises(InputError) as caught:
            load_exam(saved(tmp_path, text))
        assert len(caught.value.mistakes) == 1
