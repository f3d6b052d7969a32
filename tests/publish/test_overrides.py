"""An instructor's --templates folder: wording, templates, and what is said of those that have no effect."""

import pylatex
import pytest

import derive
from derive.publish.solution import solution_body
from derive.publish.templates import Templates
from derive.reading import build_problem
from derive.render.latex.gallery import Gallery
from derive.solving import work
from tests.support.tex import printed, system

PROPPED = {"spans": ["L"], "supports": ["fixed", "roller"], "loads": [{"member": "AB", "uniform": "w"}]}
TWO = {"spans": [4, 5], "supports": ["fixed", "roller", "roller"], "loads": [{"member": "AB", "uniform": 3}]}


@pytest.fixture
def mine(tmp_path):
    def write(**files):
        for name, text in files.items():
            path = tmp_path / (name.replace("__", "/") + (".po" if name == "en" else ".tex.j2"))
            path.parent.mkdir(exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return tmp_path

    return write


def body(folder, keys=PROPPED):
    return solution_body(work(build_problem(keys)), Gallery("figures"), folder)


def entry(message, wording):
    return f'msgid "{message}"\nmsgstr "{wording}"\n\n'


def test_one_entry_rewords_one_message_and_stays_text(mine):
    folder = mine(en=entry("Compatibility", r"Fit & 100% \\input{a_b}, *à* $δ^2$".replace("{a_b}", " a_b")))
    assert Templates.of(folder).warnings() == []
    heading = r"\step{Fit \& 100\% \textbackslash{}input a\_b, \emph{à} $δ^{2}$}"
    assert body(folder).replace("^2", "^{2}") == body(None).replace(r"\step{Compatibility}", heading).replace(
        "^2", "^{2}"
    )


@pytest.mark.parametrize(
    ("wording", "latex"), [(r"$\theta$ $\\nu$", r"$\theta$ $\nu$"), ("2*3 and 4*5", "2{*}3 and 4{*}5")]
)
def test_backslashes_and_stars_mean_what_they_look_like(mine, wording, latex):
    assert rf"\step{{{latex}}}" in body(mine(en=entry("Compatibility", wording))).replace(" $ $", "$ $").replace(
        "u $", "u$"
    )


def test_words_within_a_formula_are_messages(mine):
    assert r"\text{i.e.}" in body(mine(en=entry("that is", "i.e.")))


@pytest.mark.parametrize("name", ["mine.po.txt", "shared/check.tex", "shared/check.tex.j2.txt"])
def test_a_file_with_the_wrong_ending_is_named(tmp_path, name):
    (tmp_path / "shared").mkdir()
    (tmp_path / name).write_text("")
    [warning] = Templates.of(tmp_path).warnings()
    assert "ends in .po" in warning.remedy


def test_a_comment_at_the_end_of_a_template_swallows_nothing(mine):
    assert "Mine, 5\\%.\n" in body(mine(shared__check="Mine, 5\\%.\n% a note\n% another"))
    assert "a note" not in body(mine())


def test_slots_may_move_and_the_next_run_sees_a_saved_change(mine):
    folder = mine(en=entry("the vertical reaction at {node}", "{node}'s upward push"))
    assert "$B$'s upward push" in body(folder)
    assert "at $B$, the push" in body(mine(en=entry("the vertical reaction at {node}", "at {node}, the push")))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (entry("the vertical reaction at {node}", "at {joint}"), "has no slot {joint}"),
        (entry("Compatibility", r"$\\input{x}$"), "input"),
        ('msgid "Compatibility"\nmsgstr "a "quote"\n', "not a gettext entry"),
        ('msgid "Compatibility"\nmsgstr "Fit\n', "not a gettext entry"),
        (entry("tangent at {node}", "tangent $t_1$"), "cannot hold $"),
    ],
)
def test_a_faulty_entry_is_refused_at_its_line(mine, text, cause):
    with pytest.raises(derive.InputError) as raised:
        body(mine(en=entry("Check", "Control") + text))
    [mistake] = raised.value.mistakes
    assert cause in mistake.cause
    assert mistake.file.endswith("en.po")
    assert mistake.line in (4, 5)


@pytest.mark.parametrize(
    ("files", "remedy"),
    [
        ({"en": entry("Compatability", "Fit")}, 'Did you mean "Compatibility"?'),
        ({"en": "#, fuzzy\n" + entry("Compatibility", "Fit")}, "take out the mark"),
        ({"force__other": ""}, "force/compatibility"),
        ({"en": 'msgid "The redundant"\nmsgid_plural "The redundants"\nmsgstr[1] "All"\n'}, "Give every form."),
        ({"shared__words": ""}, "catalogue"),
        ({"force__compatability": ""}, "are force/compatibility."),
        ({"check": ""}, "shared/check"),
    ],
)
def test_what_has_no_effect_is_named_with_what_replaces_it(mine, files, remedy):
    folder = mine(**files)
    [warning] = Templates.of(folder).warnings()
    assert remedy in warning.remedy
    assert warning.file.startswith(str(folder))
    assert body(folder) == body(None)


def test_a_steps_template_has_the_documented_names(mine):
    template = r"""<% import "shared/words.tex.j2" as say with context %><% import "force/own.tex.j2" as own %>
\step{<< own.title >>, << detail >>, on << settings.paper >> for the << say.kinds[structure.kind] >>}
<< working(step.elimination.lines) >> << step.elimination.lines[0].result|amount(FORCE) >> << "50%"|text >>
<< ["A", "B"]|map("label")|listed >> << say.force(problem.redundants[0]) >>
<< f.term(step.elimination.lines[0].named) >>
<< table(["a"], [["b"]], "l") >> << matrix([["1"]]) >> << figure(draw.structure.problem(problem, n)) >>"""
    folder = mine(force__solving=template, force__own='<% set title = "Mine" %>')
    assert Templates.of(folder).warnings() == []
    text = body(folder, PROPPED | {"redundants": ["B.Fy"]})
    for expected in (
        r"\step{Mine, normal, on a4 for the beam}",
        r"$3wL/8$ 50\%",
        "$A$ and $B$ the vertical reaction at $B$",
    ):
        assert expected in text
    assert r"\step{The redundant}" not in text


def test_a_shell_orders_the_parts_and_a_part_can_be_replaced(mine):
    shell = '<< page.render("shared/answers", worked=worked) >> << page.render("shared/statement", worked=worked) >>'
    text = body(mine(solution=shell, shared__description="My beam."), TWO)
    assert text.index("Answers") < text.index("My beam.") < text.index("the reactions")
    assert r"\step" not in text


@pytest.mark.parametrize(
    "template",
    [
        "<< layout.results.carries(step) >>",
        '<% import "force/words.tex.j2" as own %>',
        "<< draw.nothing.at() >>",
        "<< 1/0 >>",
    ],
)
def test_a_template_that_fails_is_named_with_its_line(mine, template):
    with pytest.raises(derive.InputError, match=r"(?s)solving.tex.j2:2: the template cannot be used.*catalogue"):
        body(mine(force__solving="\n" + template))


@pytest.mark.parametrize("engine", [system("pdflatex")])
def test_a_solution_goes_into_a_pylatex_document(tmp_path, engine):
    document = pylatex.Document(page_numbers=False)
    with document.create(pylatex.Section("My notes")):
        for keys in (PROPPED, TWO):
            document.append(derive.solve(keys).to_pylatex(figures=tmp_path / "my figures"))
    (tmp_path / "elsewhere").mkdir()
    document.generate_pdf(str(tmp_path / "elsewhere/notes"), compiler=engine)
    text = printed(tmp_path / "elsewhere/notes.pdf")
    assert "My notes" in text
    assert text.count("1. Degree of indeterminacy") == 2
