import json
import signal
import subprocess
import sys
import time
from functools import partial

import jsonschema
import pypdfium2
import pytest
import yaml

from derive.render.latex.tex.engine import compile_pdf
from tests.support.solved import shipped

BEAM = "title: {title}\nspans: [L]\nsupports: {{A: fixed, B: roller}}\nloads: [{{member: AB, uniform: w}}]\n"
PROPPED = shipped("propped-cantilever")


def text_of(pdf):
    return " ".join(
        " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(pdf.read_bytes())).split()
    )


def write_beam(path, title="Beam"):
    path.parent.mkdir(exist_ok=True)
    path.write_text(BEAM.format(title=title), encoding="utf-8")
    return path


def test_solve_prints_a_summary_and_writes_a_tex_that_compiles_by_itself(derive, tmp_path):
    done = derive("solve", PROPPED)
    assert (done.returncode, "B_y = 3wL/8 up" in done.stdout) == (0, True)
    moved = (tmp_path / "build").rename(tmp_path / "elsewhere")
    (moved / "propped-cantilever.pdf").unlink()
    assert "Compatibility" in text_of(compile_pdf(moved / "propped-cantilever.tex"))


def test_json_writes_no_file(derive, tmp_path):
    answer = json.loads(derive("solve", PROPPED, "--json").stdout)
    assert answer["reactions"]["B"] == {"Fy": {"exact": "3*L*w/8", "value": None}}
    assert (answer["format"], answer["method"], answer["indeterminacy"]) == (1, "force", {"static": 1, "kinematic": 1})
    assert not list(tmp_path.iterdir())


def test_solving_for_json_imports_no_heavy_library():
    script = (
        "import sys, derive.cli, derive.answer as a, derive.solving as s, derive.reading as r;"
        f"a.answer(s.work(r.load_problem({str(PROPPED)!r})));"
        "print({'sympy', 'matplotlib', 'numpy', 'jinja2', 'pint'} & set(sys.modules))"
    )
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "set()\n"
    )


def test_bad_input_exits_2_and_leaves_the_earlier_output_whole(derive, tmp_path):
    file = write_beam(tmp_path / "my béam.yaml")
    assert derive("solve", file.name, "-o", "out dir").returncode == 0
    before = {path: path.read_bytes() for path in (tmp_path / "out dir").rglob("*") if path.is_file()}
    file.write_text(file.read_text().replace("fixed", "free"))
    done = derive("solve", file.name, "-o", "out dir")
    assert (done.returncode, "my béam.yaml:3: the structure is unstable" in done.stderr) == (2, True)
    assert before == {path: path.read_bytes() for path in (tmp_path / "out dir").rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("arguments", "status", "message"),
    [
        (["--method", "virtual-work"], 3, "Methods that apply: force"),
        (["--method", "guess"], 2, "Choose from force"),
        (["--set", "detail=much"], 2, "--set"),
        (["--set", "detail"], 2, "KEY=VALUE"),
        (["missing.yaml"], 2, "missing.yaml"),
    ],
)
def test_exit_status(derive, arguments, status, message):
    done = derive("solve", PROPPED, "--json", *arguments)
    assert (done.returncode, message in done.stderr) == (status, True)


def test_two_inputs_with_one_name_do_not_overwrite_each_other(derive, tmp_path):
    files = [write_beam(tmp_path / folder / "beam.yaml", folder) for folder in ("week1", "week2")]
    assert derive("solve", *files).returncode == 0
    for folder in ("week1", "week2"):
        assert text_of(tmp_path / "build" / f"{folder}-beam.pdf").startswith(folder)


def test_a_title_prints_as_typed(derive, tmp_path):
    title = r"50% of A&B_1 #2 $3 \input{x} ~^"
    assert derive("solve", write_beam(tmp_path / "beam.yaml", f"'{title}'")).returncode == 0
    assert text_of(tmp_path / "build/beam.pdf").startswith(title)


def test_algebra_that_blows_up_ends_at_the_time_limit(derive, tmp_path):
    count = 40
    spans = ", ".join(f"L{index}" for index in range(count))
    nodes = {f"N{index}": [" + ".join(spans.split(", ")[:index]) or 0, 0] for index in range(count + 1)}
    keys = {
        "nodes": nodes,
        "members": [f"N{index}-N{index + 1}" for index in range(count)],
        "supports": dict.fromkeys(nodes, "roller") | {"N0": "pin"},
        "loads": [{"member": "N0-N1", "uniform": "w"}],
    }
    (tmp_path / "big.yaml").write_text(yaml.safe_dump(keys))
    done = derive("solve", "big.yaml", "--json", "--time-limit", "1")
    assert (done.returncode, "within 1 s" in done.stderr, "`values`" in done.stderr) == (2, True, True)


def test_a_fragment_with_its_figures_in_other_formats(derive, tmp_path):
    assert derive("solve", PROPPED, "--fragment", "--figures", "svg,png", "-o", ".").returncode == 0
    assert "documentclass" not in (tmp_path / "propped-cantilever.tex").read_text()
    assert {path.suffix for path in tmp_path.glob("*-figures/*.*")} >= {".pdf", ".svg", ".png"}
    notes = tmp_path / "notes.tex"
    notes.write_text(
        r"\documentclass{article}\usepackage{derive}\begin{document}Mine.\input{propped-cantilever}\end{document}"
    )
    assert "Superposition" in text_of(compile_pdf(notes))


def test_one_template_can_be_replaced(derive, tmp_path):
    template = tmp_path / "mine/shared/check.tex.j2"
    template.parent.mkdir(parents=True)
    template.write_text(r"\step{Kontrolle}")
    assert derive("solve", PROPPED, "--templates", "mine").returncode == 0
    assert "Kontrolle" in text_of(tmp_path / "build/propped-cantilever.pdf")
    template.write_text("\n<< no_such_thing >>")
    done = derive("solve", PROPPED, "--templates", "mine")
    assert (done.returncode, "check.tex.j2:2" in done.stderr) == (2, True)


def test_check_classifies(derive, tmp_path):
    done = derive("check", shipped("closed-box"))
    assert (done.returncode, "degree 3 (0 external, 3 internal)" in done.stdout) == (0, True)
    assert not list(tmp_path.iterdir())


def test_draw_works_on_a_mechanism_too(derive, tmp_path):
    (tmp_path / "loose.yaml").write_text("spans: [4]\nsupports: {A: roller}\n")
    assert derive("draw", "loose.yaml", "--format", "png").returncode == 0
    assert (tmp_path / "build/loose-figure.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("kind", ["beam", "frame", "truss", "exam", "book"])
def test_a_starter_runs_fits_its_schema_and_is_never_overwritten(derive, tmp_path, kind):
    command = derive("new", kind).stdout.split("Next: derive ")[1].split()
    if kind not in ("exam", "book"):  # test_dependencies.py typesets those
        assert derive(*command).returncode == 0
        assert list(tmp_path.glob("build/**/*.pdf"))
    schema = json.loads(derive("schema", kind if kind in ("exam", "book") else "problem").stdout)
    validator = jsonschema.validators.validator_for(schema)
    if kind != "book":  # which repeats the problem's schema so often that this takes 20 s
        validator.check_schema(schema)
    validator(schema).validate(yaml.safe_load((tmp_path / f"{kind}.yaml").read_text()))
    assert derive("new", kind).returncode == 2


def test_version_and_help(derive):
    assert derive("--version").stdout.startswith("derive 0.")
    assert all(command in derive("--help").stdout for command in ("solve", "check"))


@pytest.mark.skipif(sys.platform == "win32", reason="sends SIGINT")
def test_watch_solves_again_on_save(tmp_path):
    file = write_beam(tmp_path / "beam.yaml")
    command = [sys.executable, "-m", "derive", "solve", file, "--fragment", "--watch", "-o", tmp_path]
    # A shell starts background jobs with Ctrl-C ignored, and the command would inherit that.
    heeding = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, preexec_fn=heeding
    ) as process:
        try:
            assert "Watching" in process.stderr.readline()
            file.write_text(file.read_text().replace("uniform: w", "uniform: q"))
            deadline = time.monotonic() + 120
            while "3qL" not in (tmp_path / "beam.tex").read_text() and time.monotonic() < deadline:
                time.sleep(0.1)
        finally:
            process.send_signal(signal.SIGINT)
        assert "Traceback" not in process.communicate(timeout=60)[1]
    assert "3qL" in (tmp_path / "beam.tex").read_text()


def test_a_simple_beam_takes_three_pages_at_most(derive, tmp_path):
    assert derive("solve", PROPPED).returncode == 0
    assert len(pypdfium2.PdfDocument(tmp_path / "build/propped-cantilever.pdf")) <= 3
