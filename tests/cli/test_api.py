import pytest
import sympy

import derive
from tests.support.solved import shipped

L, w, EI, x = sympy.symbols("L w EI x", positive=True)


@pytest.fixture(scope="module")
def solution():
    return derive.solve(shipped("propped-cantilever"))


def test_the_public_names():
    assert all(getattr(derive, name) for name in derive.__all__)
    assert len(derive.__all__) == 12


def test_results_are_sympy_expressions(solution):
    assert solution.reactions["B"]["Fy"] == 3 * w * L / 8
    assert solution.to_json()["reactions"]["B"]["Fy"] == {"exact": "3*L*w/8", "value": None}
    assert solution.end_moments["AB"]["A"] == -w * L**2 / 8
    assert solution.displacements["B"]["rotation"] == -w * L**3 / (48 * EI)
    assert sympy.expand(solution.diagram("AB") - (-w * L**2 / 8 + 5 * w * L * x / 8 - w * x**2 / 2)) == 0


def test_steps(solution):
    step = next(step for step in solution.steps if step.title == "Displacements of the primary structure")
    assert step.results == {"D_10": -w * L**4 / (8 * EI), "d_11": L**3 / (3 * EI)}
    assert r"\int" in step.latex


def test_a_problem_built_in_python():
    problem = derive.build(
        spans=[L],
        supports={"A": "pin", "B": "roller"},
        loads=[{"member": "AB", "uniform": w}],
        values={"L": 6, "w": 0.1},
    )
    solution = derive.solve(problem)
    assert solution.reactions["A"]["Fy"].subs(solution.values) == sympy.Rational(3, 10)
    assert "<svg" in problem._repr_svg_()


def test_pdf_and_notebook_display(solution, tmp_path):
    assert solution.write_pdf(tmp_path / "beam.pdf").read_bytes().startswith(b"%PDF")
    assert "<mfrac>" in solution._repr_html_()


def test_errors():
    with pytest.raises(derive.InputError, match="unstable"):
        derive.solve(derive.build(spans=[4], supports={"A": "roller"}))
    with pytest.raises(derive.NotApplicableError):
        derive.solve(shipped("braced-panel"), "slope-deflection")
