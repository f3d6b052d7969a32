"""What holds for every presenter and message, whichever method it serves."""

import ast
import pkgutil
from importlib import import_module
from pathlib import Path

from jinja2 import nodes

from derive import methods
from derive.present.page import PRESENTERS, load
from derive.publish.catalogues import MESSAGES, slots_in
from derive.publish.templates import Templates
from derive.resources import PACKAGE, TEMPLATES
from derive.steps import Step
from tests.support.messages import extracted

PROBLEMS = sorted(Path(__file__).parents[2].glob("problems/*/*.yaml"))
PROBLEMS = [file for file in PROBLEMS if file.parent.name not in ("book", "exams")]
# The steps of the first release, whose paths instructors' templates have.
RELEASED = """
comparison conjugate_beam/load conjugate_beam/reactions conjugate_beam/supports double_integration/conditions
double_integration/constants double_integration/integrals double_integration/moments double_integration/solved
elastic_curve/areas elastic_curve/coefficients elastic_curve/given elastic_curve/largest elastic_curve/reading
elastic_curve/survey elastic_curve/undecided end_moments/constants end_moments/end_forces end_moments/finding
end_moments/fixed_end end_moments/overhangs end_moments/recovered end_moments/sways force/axial force/coefficients
force/compatibility force/imposed force/redundants force/solving force/states force/superposition grid/check
grid/classified grid/coefficients grid/compatibility grid/diagrams grid/finding grid/redundants grid/states
grid/statics grid/superposition influence/absolute influence/cases influence/compatibility influence/crossing
influence/envelopes influence/factored influence/flexibility influence/line influence/points influence/principle
influence/sketch influence/statics influence/train moment_area/tangents moment_distribution/combination
moment_distribution/distribution moment_distribution/end_moments moment_distribution/factors
moment_distribution/movements shared/check shared/classified shared/diagrams shared/mechanism shared/non_prismatic
slope_deflection/end_equations slope_deflection/end_moments slope_deflection/equilibrium slope_deflection/solving
slope_deflection/unknowns statics/equations
statics/resultants stiffness/assembly stiffness/axial stiffness/constraints
stiffness/conversion stiffness/displacements stiffness/finding stiffness/fixed_end stiffness/forces stiffness/members
stiffness/numbering stiffness/partition stiffness/reactions theory/bar_stiffness theory/beam_stiffness
theory/distribution_factors theory/end_stiffness theory/fixed_end_moments theory/frame_stiffness theory/maxwell
theory/modified theory/non_prismatic theory/product_integrals theory/slope_deflection theory/standard_deflections
theory/sway_stiffness theory/symmetric_stiffness unit_load/finding
""".split()


def kinds_of(step):
    return [kind for each in step.__subclasses__() for kind in (each, *kinds_of(each))]


def test_every_kind_of_step_has_an_identity_and_a_presenter():
    load()
    for module in pkgutil.walk_packages(methods.__path__, "derive.methods."):
        import_module(module.name)
    own = {kind for kind in kinds_of(Step) if kind.__module__.startswith("derive.")}
    concrete = [kind for kind in own if hasattr(kind, "identity") or not kind.__subclasses__()]
    assert len({kind.identity for kind in concrete}) == len(concrete)
    assert set(concrete) == {kind for kind, _ in PRESENTERS}
    assert set(RELEASED) <= {name for name, _ in PRESENTERS.values()}


def test_the_list_of_messages_is_current():
    assert MESSAGES.read_text(encoding="utf-8") == extracted(), "run `make messages`"


def test_every_message_is_a_literal_whose_slots_are_given():
    count = 0
    for file in sorted(PACKAGE.rglob("*.py")):
        for call in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(call, ast.Call) and getattr(call.func, "id", "") in ("_", "plural", "in_context"):
                messages = [ast.literal_eval(each) for each in call.args[: 1 if call.func.id == "_" else 2]]
                given = {each.arg for each in call.keywords} | ({"count"} if call.func.id == "plural" else set())
                assert None in given or {slot for each in messages for slot in slots_in(each)} <= given, messages
                count += 1
    assert count > 500


def test_the_shells_make_few_decisions():
    kinds = nodes.If, nodes.CondExpr, nodes.Assign, nodes.AssignBlock, nodes.ExprStmt
    trees = [Templates().environment.parse(file.read_text(encoding="utf-8")) for file in TEMPLATES.rglob("*.j2")]
    assert 0 < sum(len(list(tree.find_all(kinds))) for tree in trees) < 150
